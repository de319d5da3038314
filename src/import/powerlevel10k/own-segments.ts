// The segments that a config defines for itself: `prompt_NAME` functions, and `custom_NAME` commands.

import {
  asValue,
  constant,
  eachForm,
  isFilled,
  known,
  literal,
  opaque,
  printable,
  runtimeValue,
  type Text,
} from "../evaluate/text";
import { orElse, Untranslatable } from "../translator";
import { all, call, define, type Expression, firstOf, nameFrom } from "../tree/build";
import { partsOf } from "../tree/outline";
import { callFunction } from "../zsh/run/commands";
import { keep } from "../zsh/run/kept";
import { printing } from "../zsh/run/output";
import { expandedAgain } from "../zsh/run/parameters";
import type { Native, Shell } from "../zsh/run/shell";
import type { Config } from "./config";
import printSegment from "./print-segment.zsh" with { type: "text" };
import { type Look, plain, type Segment } from "./segment";
import { expansion } from "./text";

/** The options of a call of `p10k segment`, by their letters. */
function optionsIn(args: readonly Text[]): Map<string, Text> {
  const options = new Map<string, Text>();
  for (let i = 0; i < args.length; i++) {
    const [, letters] = /^-([a-z]+)$/.exec(known(args[i], "an option")) ?? [];
    if (letters === undefined) throw new Untranslatable("this use of p10k segment");
    for (const letter of letters) options.set(letter, "re".includes(letter) ? [] : (args[++i] ?? []));
  }
  return options;
}

function segmentFrom(shell: Shell, options: ReadonlyMap<string, Text>): Segment {
  const option = (letter: string): Text => options.get(letter) ?? [];
  const stateAndColours = ["s", "b", "f"].flatMap((letter) => [...option(letter), ...literal("\n")]);
  const looksOf = (form: Text): Look[] => {
    const [state, bg, text] = known(form, "a colour").split("\n");
    const icon = options.has("r") ? constant(option("i")) : option("i");
    const content = options.has("e") ? expandedAgain(shell, option("t")) : option("t");
    return [{ state, bg: options.has("b") ? bg : "0", text: text || "0", icon, content }];
  };
  return {
    shown: all(...shell.path, !options.has("c") || isFilled(expandedAgain(shell, option("c")))),
    looks: eachForm(stateAndColours, looksOf, (test, yes, no) => [
      ...yes.map((look) => ({ ...look, test: all(test, look.test ?? true) })),
      ...no,
    ]),
  };
}

const SEGMENT_CALL = "p10k segment";

/** A segment goes into the output, from where `ownSegments` takes it. */
export const P10K: Native = (shell, [command = [], ...args]) => {
  if (constant(command) !== "segment") throw new Untranslatable(`p10k ${constant(command)}`);
  return printing(opaque(SEGMENT_CALL, segmentFrom(shell, optionsIn(args.map(printable)))));
};

const segmentsIn = (output: Text): Segment[] =>
  output.flatMap((piece) =>
    piece.kind === "opaque" && piece.what === SEGMENT_CALL
      ? (piece.details as Segment)
      : partsOf(piece).flatMap(segmentsIn),
  );

/** Zsh runs the function, with a `p10k` that prints what it is given. */
function keptSegment(config: Config, name: string, why: Untranslatable): Segment[] {
  const command = `${printSegment}prompt_${name}`;
  const { output } = keep(config.shell, { name, title: `the segment ${name}`, command, hasEscapes: true }, why.message);
  const field = (n: number): Expression => call("p10k-field", asValue(output), n);
  const namedColour = (n: number, ending: string): string =>
    config.shell.preamble.addAnother(define(`${nameFrom(name)}-${ending}`, firstOf(field(n), "black"))).name;
  const runtimeColours = { bg: namedColour(1, "bg"), text: namedColour(2, "colour") };
  const look = { bg: "", text: "", runtimeColours, icon: runtimeValue(field(3)), content: runtimeValue(field(4)) };
  return [{ shown: isFilled(output), looks: [look] }];
}

/** Null if the config has no such segment. Powerlevel10k's own functions do not count. */
export function ownSegments(config: Config, name: string): readonly Segment[] | null {
  const { shell } = config;
  const command = name.startsWith("custom_") ? config.get(name) : undefined;
  if (command !== undefined) {
    const content = expansion(config, name, `$(${command})`) ?? [];
    return [plain(isFilled(content), "light dark", name.toUpperCase(), content)];
  }
  const definition = shell.session.functions.get(`prompt_${name}`);
  if (definition === undefined || definition.file.endsWith("/internal/p10k.zsh")) return null;
  const follow = (): Segment[] =>
    segmentsIn(shell.capture(() => callFunction(shell, `prompt_${name}`, []), true).output);
  return orElse(follow, (error) => keptSegment(config, name, error));
}
