// Gives each module, and each segment of a powerline, one line of the script. What does not fit there gets a name.
import { print } from "../../compiler/print";
import type { Call, Expression } from "../../compiler/syntax";
import {
  type Body,
  call,
  constantOf,
  differing,
  type Named,
  onOwnLine,
  procedure,
  type Statement,
  styled,
  withNamed,
  wrapped,
} from "../tree/build";
import { idiomatic } from "../tree/idioms";
import { fitsOnLine, type Preamble } from "../tree/script";
import type { Run } from "./powerline";
import { blocksOn, commonestTextColour, inSegment, isStyled } from "./styled-code";
import type { Palette } from "./styles";

/** A module, or another piece of a format. */
export interface Item {
  readonly name: string;
  readonly body: readonly Statement[];
}

export const definitionOf = ({ name, body }: Item, preamble: Preamble): Call =>
  preamble.addAnother(procedure(`my-${name}`, body));

/** Its test and its style stand on the line, if it has just one of each. */
export function lineOf(item: Item, preamble: Preamble): Statement[] {
  const [only, ...others] = item.body;
  const isTested = only.kind === "if" && only.branches.length === 1 && only.otherwise === null;
  if (others.length > 0 || !(isTested || isStyled(only))) return [onOwnLine(definitionOf(item, preamble))];
  const { test, body } = isTested ? only.branches[0] : { test: true, body: only };
  const styles = body.kind === "block" ? body.styles : [];
  const content = body.kind === "block" ? body.body : body;
  return preamble.oneLine(item.name, test, (inner) => styled(styles, inner), content);
}

/** Writes the runs of segments in all parts of one script. */
export class RunWriter {
  private hasSetSeparators = false;

  constructor(
    private readonly palette: Palette,
    private readonly preamble: Preamble,
  ) {}

  /** A long value in it gets a name, so that the text around that can stay on the segment's line. */
  private shortened({ name, body }: Item): readonly Statement[] {
    const isLong = (tree: Statement): tree is Call => tree.kind === "call" && !fitsOnLine([tree]);
    return body.map((tree) => (isLong(tree) ? this.preamble.named(`my-${name}`, tree) : tree));
  }

  private segment(bg: Expression, shape: Named, items: readonly Item[]): Statement {
    const text = commonestTextColour(items.flatMap(({ body }) => blocksOn(bg, body)));
    // starship draws the glyphs around a segment even if nothing shows in it.
    const head = withNamed(call("segment"), { bg, text, ...shape, shows: "always" });
    const contents = items.map(({ name, body }) => ({
      name,
      body: this.shortened({ name, body: inSegment(body, { bg, text }) }),
    }));
    const inline = wrapped(
      head,
      contents.map(({ body }) => body),
    );
    if (contents.length === 0 || !/\n./.test(print(idiomatic([inline])))) return inline;
    if (contents.length === 1) return wrapped(head, definitionOf(contents[0], this.preamble));
    const lines = contents.map((item) => lineOf(item, this.preamble));
    return wrapped(head, this.preamble.addAnother(procedure(`${contents[0].name}-and-more`, lines)));
  }

  private separators({ start, end, points }: Run, joint: string | undefined): Call {
    const glyphs =
      points === "left"
        ? { "right-start": start, right: joint, close: end }
        : { open: start, left: joint, "left-end": end };
    const needed = this.hasSetSeparators ? glyphs : differing(glyphs, { open: "", close: "" });
    this.hasSetSeparators = true;
    return withNamed(call("separators"), needed);
  }

  /**
   * `items` are those of each segment. `usualWay` is where joints point unless they are told; null if that is unsure.
   * Null if nothing in the run has the background that its glyphs suggest.
   */
  write(run: Run, items: readonly (readonly Item[])[], usualWay: Run["points"]): Body | null {
    const { segments } = run;
    if (!segments.some(({ bg }, i) => items[i].some(({ body }) => blocksOn(bg, body).length > 0))) return null;
    if (segments.length === 1) return this.segment(segments[0].bg, { open: run.start, close: run.end }, items[0]);
    // Between two of one colour, `separators` would draw a thin joint.
    const isUniform = segments
      .slice(1)
      .every(({ joint, bg }, i) => joint === segments[1].joint && !this.palette.isSameColour(bg, segments[i].bg));
    const points = run.points === usualWay ? undefined : (run.points ?? undefined);
    return [
      onOwnLine(this.separators(run, isUniform ? segments[1].joint : undefined)),
      segments.map(({ bg, joint }, i) =>
        this.segment(bg, { joint: isUniform || i === 0 ? undefined : joint, points }, items[i]),
      ),
    ];
  }
}

/** Whether a segment after these statements could touch one among them. */
export function mayEndInSegment(body: readonly Statement[]): boolean {
  const isSegment = (tree: Statement): boolean => tree.kind === "wrapped" && tree.call.name === "segment";
  const last = body.findLast((tree) => isSegment(tree) || Boolean(constantOf(tree)));
  return last !== undefined && isSegment(last);
}
