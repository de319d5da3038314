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
import { encode } from "../system/bytes";
import { BACK, bold, choose, dim } from "./menu";
import { paletteOf, themeWith, type Wish } from "./plan";
import type { Present } from "./present";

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
  if (text.includes("segment(")) return POWERLINE;
  return theme === "ascii" ? ASCII : UNICODE;
}

const textChoice = (wish: Wish & { kind: "theme" }): Choice => ({
  kind: "text",
  name: wish.name,
  bytes: encode(themeWith(wish)),
});

/** The prompt as it is here and now, and as it is after a command that failed. */
function drawer(situation: Situation): (name: string, choose: () => Choice | null) => string {
  const known = new Map<string, string>();
  const draw = (choice: Choice, columns: number): string => {
    const script = loadScript(choice, situation.environment);
    const abilities = abilitiesOf((name) => situation.environment.get(name));
    return [{}, { exitCode: 1, duration: 4200 }]
      .map((report) => {
        const host = oneShotHost({ ...situation, columns, shell: { ...situation.shell, ...report } }, PATIENCE);
        const drawn = withinLimits(script, situation.environment, () =>
          picture(new Machine(script.program, host), columns, abilities),
        );
        return drawn.replace(/^\n/, "");
      })
      .join("\n");
  };
  return (name, choose) => {
    const columns = self.columns() || 80;
    const key = `${columns} ${name}`;
    try {
      const choice = known.has(key) ? null : choose();
      if (choice !== null) known.set(key, draw(choice, columns));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      known.set(key, `${error.message}\n`);
    }
    return known.get(key) ?? "";
  };
}

const row = (name: string, about: string): string => `${name.padEnd(18)} ${dim(about)}`;

export function ask(present: readonly Present[], situation: Situation, isUnicode: boolean, firstTheme?: string): Wish {
  const draw = drawer(situation);
  const palettes = [...LOOKS.keys()].filter((name) => name.startsWith("palettes/")).map((name) => name.split("/")[1]);

  const askPalette = (wish: Wish & { kind: "theme" }): Wish | null => {
    const usual = paletteOf(wish.name);
    if (usual === undefined) return wish;
    const items = palettes.map((name) => row(name, summaryOf(LOOKS.get(`palettes/${name}`) as string)));
    const at = choose("Which colours?", items, palettes.indexOf(usual), (i) =>
      draw(`${wish.name} ${wish.hasIcons} ${i}`, () => textChoice({ ...wish, palette: palettes[i] })),
    );
    return at === BACK ? null : { ...wish, palette: palettes[at] };
  };

  const askPrompt = (font: number): Wish | null => {
    const names = [...THEMES.keys()].filter((name) => fontFor(name) >= font);
    const themes = names.map((name) => {
      const wish = { kind: "theme", name, hasIcons: font === NERD } as const;
      return {
        label: row(name, summaryOf(THEMES.get(name) as string).split(". ")[0]),
        wish: () => wish,
        choice: () => textChoice(wish),
      };
    });
    const offers: Present[] = [...present, ...themes];
    let at = names.includes(firstTheme as string) ? present.length + names.indexOf(firstTheme as string) : 0;
    for (;;) {
      at = choose(
        "Which prompt? It is drawn below, for this folder.",
        offers.map(({ label }) => label),
        at,
        (i) => draw(`${font} ${offers[i].label}`, offers[i].choice),
      );
      if (at === BACK) return null;
      const wish = offers[at].wish();
      const whole = wish.kind === "theme" ? askPalette(wish) : wish;
      if (whole !== null) return whole;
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
    const wish = askPrompt(font);
    if (wish !== null) return wish;
  }
}
