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

function segmentFrom(shell: Shell, args: readonly Text[]): Segment {
  const given = new Map<string, Text>();
  for (let i = 0; i < args.length; i++) {
    const [, letters] = /^-([a-z]+)$/.exec(known(args[i], "an option")) ?? [];
    if (letters === undefined) throw new Untranslatable("this use of p10k segment");
    for (const letter of letters) given.set(letter, "re".includes(letter) ? [] : (args[++i] ?? []));
  }
  const [icon, content, condition] = ["i", "t", "c"].map((letter) => given.get(letter));
  const words = ["s", "b", "f"].flatMap((letter) => [...(given.get(letter) ?? []), ...literal("\n")]);
  const looks = (form: Text): Look[] => {
    const [state, bg, text] = known(form, "a colour").split("\n");
    const glyph = given.has("r") ? constant(icon ?? []) : (icon ?? []);
    return [
      {
        state,
        bg: given.has("b") ? bg : "0",
        text: text || "0",
        icon: glyph,
        content: given.has("e") ? expandedAgain(shell, content ?? []) : (content ?? []),
      },
    ];
  };
  return {
    shown: all(...shell.path, condition === undefined || isFilled(expandedAgain(shell, condition))),
    looks: eachForm(words, looks, (test, yes, no) => [
      ...yes.map((look) => ({ ...look, test: all(test, look.test ?? true) })),
      ...no,
    ]),
  };
}

const WHAT = "p10k segment";

/** A segment goes into the output, from where `ownSegments` takes it. */
export const P10K: Native = (shell, [command = [], ...args]) => {
  if (constant(command) !== "segment") throw new Untranslatable(`p10k ${constant(command)}`);
  return printing(opaque(WHAT, segmentFrom(shell, args.map(printable))));
};

const segmentsIn = (output: Text): Segment[] =>
  output.flatMap((piece) =>
    piece.kind === "opaque" && piece.what === WHAT ? (piece.details as Segment) : partsOf(piece).flatMap(segmentsIn),
  );

/** Zsh runs the function, with a `p10k` that prints what it is given. */
function keptSegment(config: Config, name: string, why: Untranslatable): Segment[] {
  const command = `${printSegment}prompt_${name}`;
  const { output } = keep(config.shell, { name, title: `the segment ${name}`, command, hasEscapes: true }, why.message);
  const field = (n: number): Expression => call("p10k-field", asValue(output), n);
  const [bg, text] = [1, 2].map(
    (n) =>
      config.shell.preamble.addAnother(
        define(`${nameFrom(name)}-${n === 1 ? "bg" : "colour"}`, firstOf(field(n), "black")),
      ).name,
  );
  return [
    {
      shown: isFilled(output),
      looks: [
        {
          bg: "",
          text: "",
          runtimeColours: { bg, text },
          icon: runtimeValue(field(3)),
          content: runtimeValue(field(4)),
        },
      ],
    },
  ];
}

/** Null if the config has no such segment. Powerlevel10k's own functions do not count. */
export function ownSegments(config: Config, name: string): readonly Segment[] | null {
  const { shell } = config;
  const command = name.startsWith("custom_") ? config.get(name) : undefined;
  if (command !== undefined) {
    const content = expansion(config, name, `$(${command})`) ?? [];
    return [plain(isFilled(content), "light dark", name.toUpperCase(), content)];
  }
  if (shell.session.functions.get(`prompt_${name}`)?.file.endsWith("/internal/p10k.zsh") !== false) return null;
  const follow = (): Segment[] =>
    segmentsIn(shell.capture(() => callFunction(shell, `prompt_${name}`, []), true).output);
  return orElse(follow, (error) => keptSegment(config, name, error));
}
