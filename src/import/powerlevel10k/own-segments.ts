// The segments that a config defines for itself: `prompt_NAME` functions, and `custom_NAME` commands.

import { all } from "../tree/build";
import { constant, eachForm, isFilled, known, type Text, typed, Untranslatable } from "../tree/text";
import { callFunction } from "../zsh/run/commands";
import { printing } from "../zsh/run/output";
import { expandedAgain } from "../zsh/run/parameters";
import type { Native, Shell } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import type { Config } from "./config";
import { expansion, type Look, type Segment } from "./segment";
import { plain } from "./session";

let drawn: Segment[] = [];

function segmentFrom(shell: Shell, args: readonly Text[]): Segment {
  const given = new Map<string, Text>();
  for (let i = 0; i < args.length; i++) {
    const [, letters] = /^-([a-z]+)$/.exec(known(args[i], "an option")) ?? [];
    if (letters === undefined) throw new Untranslatable("this use of p10k segment");
    for (const letter of letters) given.set(letter, "re".includes(letter) ? [] : (args[++i] ?? []));
  }
  const [icon, content, condition] = ["i", "t", "c"].map((letter) => given.get(letter));
  const words = ["s", "b", "f"].flatMap((letter) => [...(given.get(letter) ?? []), ...typed("\n")]);
  const looks = (form: Text): Look[] => {
    const [state, bg, text] = known(form, "a colour").split("\n");
    const own = given.has("r") ? constant(icon ?? []) : () => icon ?? [];
    return [
      {
        state,
        bg: given.has("b") ? bg : "0",
        text: text || "0",
        icon: own,
        content: given.has("e") ? expandedAgain(shell, content ?? []) : content,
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

export const NATIVES: Readonly<Record<string, Native>> = {
  p10k(shell, [command, ...args]) {
    if (constant(command ?? []) !== "segment") throw new Untranslatable(`p10k ${constant(command ?? [])}`);
    drawn.push(segmentFrom(shell, args));
    return printing([]);
  },
};

/** Null if the config has no such segment. Powerlevel10k's own functions do not count. */
export function ownSegments(config: Config, name: string): readonly Segment[] | null {
  const { shell } = config;
  const command = name.startsWith("custom_") ? config.get(name) : undefined;
  if (command !== undefined) {
    const content = expansion(config, name, `$(${command})`) ?? [];
    return [plain(config, isFilled(content), "light dark", name.toUpperCase(), content)];
  }
  if (shell.session.functions.get(`prompt_${name}`)?.file.endsWith("/internal/p10k.zsh") !== false) return null;
  drawn = [];
  return attempt(shell, `the segment ${name}`, () =>
    shell.capture(() => callFunction(shell, `prompt_${name}`, []), true),
  )
    ? drawn
    : [];
}
