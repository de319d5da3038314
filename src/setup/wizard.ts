// The questions of `subline setup`: the font, the prompt and its colours.

import { Machine } from "../../vm/machine";
import type { Situation } from "../host/host";
import { oneShotHost } from "../host/one-shot";
import { THEMES } from "../library";
import { summaryOf } from "../library/catalogue";
import { LOOKS } from "../library/looks";
import { type Choice, ScriptError } from "../load/choice";
import { loadScript, withinLimits } from "../load/load";
import { picture } from "../render/picture";
import { abilitiesOf } from "../render/terminal";
import { self } from "../system";
import { BACK, bold, choose, dim } from "./menu";
import type { Offer } from "./offers";
import { choiceFor } from "./offers";
import type { Present } from "./present";
import { drawn } from "./report";
import { paletteOf, type ThemeWish, type Wish } from "./wish";

/** Each has the glyphs of those after it. */
const FONTS = [
  { name: "Nerd Font", sample: "\uf07c \ue0b6\x1b[7m \x1b[0m\ue0b4", seen: "a folder and a round pill" },
  { name: "Powerline", sample: "\ue0a0 \x1b[7m  \x1b[0m\ue0b0", seen: "a branch and a solid arrow" },
  { name: "Unicode", sample: "❯ ✗ ↑", seen: "an angle, a cross and an arrow" },
  { name: "ASCII", sample: "> x ^", seen: "plain characters" },
];
const [NERD, POWERLINE, UNICODE, ASCII] = [0, 1, 2, 3];
const PATIENCE = 300;

/** The plainest font that can draw the theme. Its icons do not count, as it can do without them. */
export function fontFor(theme: string): number {
  const text = THEMES.get(theme) as string;
  if (/\\ue0b[4-9a-f]/.test(text)) return NERD;
  if (/segment\(|\\ue0a/.test(text)) return POWERLINE;
  return theme === "ascii" ? ASCII : UNICODE;
}

/** The prompt as it is here and now, and as it is after a command that failed. */
function drawer(present: Present, situation: Situation): (name: string, wish: () => Wish) => string {
  const known = new Map<string, string>();
  const draw = (choice: Choice, columns: number): string => {
    const script = loadScript(choice, situation.environment);
    const abilities = abilitiesOf((name) => situation.environment.get(name));
    return [{}, { exitCode: 1, duration: 4200 }]
      .map((report) => {
        const host = oneShotHost({ ...situation, columns, shell: { ...situation.shell, ...report } }, PATIENCE);
        const shown = withinLimits(script, situation.environment, () =>
          picture(new Machine(script.program, host), columns, abilities),
        );
        return shown.replace(/^\n/, "");
      })
      .join("\n");
  };
  return (name, wish) => {
    const columns = self.columns() || 80;
    const key = `${columns} ${name}`;
    try {
      if (!known.has(key)) {
        const choice = choiceFor(wish(), present);
        known.set(
          key,
          choice === null ? (present.seen?.looks.slice(1).map(drawn).join("\n") ?? "") : draw(choice, columns),
        );
      }
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      known.set(key, `${error.message}\n`);
    }
    return known.get(key) ?? "";
  };
}

function wishOf(offer: Offer): Wish | null {
  try {
    return offer.wish();
  } catch (error) {
    if (error instanceof ScriptError) return null;
    throw error;
  }
}

const row = (name: string, about: string): string => `${name.padEnd(18)} ${dim(about)}`;

interface Answer {
  readonly offer: Offer;
  readonly wish: Wish;
}

export function ask(
  kept: readonly Offer[],
  present: Present,
  situation: Situation,
  isUnicode: boolean,
  firstTheme?: string,
): Answer {
  const draw = drawer(present, situation);
  const palettes = [...LOOKS.keys()].filter((name) => name.startsWith("palettes/")).map((name) => name.split("/")[1]);

  const askPalette = (wish: ThemeWish): Wish | null => {
    const usual = paletteOf(wish.name);
    if (usual === undefined) return wish;
    const items = palettes.map((name) => row(name, summaryOf(LOOKS.get(`palettes/${name}`) as string)));
    const at = choose("Which colours?", items, palettes.indexOf(usual), (i) =>
      draw(`${wish.name} ${wish.hasIcons} ${i}`, () => ({ ...wish, palette: palettes[i] })),
    );
    return at === BACK ? null : { ...wish, palette: palettes[at] };
  };

  const askPrompt = (font: number): Answer | null => {
    const names = [...THEMES.keys()].filter((name) => fontFor(name) >= font);
    const themes = names.map((name) => {
      const wish = { kind: "theme", name, hasIcons: font === NERD } as const;
      return {
        label: row(name, summaryOf(THEMES.get(name) as string).split(". ")[0]),
        wish: () => wish,
      };
    });
    const offers: Offer[] = [...kept, ...themes];
    let at = names.includes(firstTheme as string) ? kept.length + names.indexOf(firstTheme as string) : 0;
    for (;;) {
      at = choose(
        "Which prompt? It is drawn below, for this folder.",
        offers.map(({ label }) => label),
        at,
        (i) => draw(`${font} ${offers[i].label}`, offers[i].wish),
      );
      if (at === BACK) return null;
      // The picture says why a prompt cannot be kept.
      const wish = wishOf(offers[at]);
      const whole = wish?.kind === "theme" ? askPalette(wish) : wish;
      if (whole !== null) return { offer: offers[at], wish: whole };
    }
  };

  const fonts = FONTS.map(({ name, sample, seen }) => `${sample}   ${seen} ${dim(`(${name})`)}`);
  for (let font = isUnicode ? UNICODE : ASCII; ; ) {
    const chosen = choose(
      `${bold("subline setup")}\n\nChoose the highest line whose signs look as it says.`,
      fonts,
      font,
    );
    if (chosen === BACK) continue;
    font = chosen;
    const answer = askPrompt(font);
    if (answer !== null) return answer;
  }
}
