// The questions by which the user designs a prompt, each with a picture of every answer.
import { type Design, type Shape, scriptFor } from "./design";
import { ASCII, NERD, POWERLINE } from "./fonts";
import { BACK, choose } from "./menu";
import { PALETTE_CHOICES, type Wish } from "./wish";

interface Question {
  readonly text: string;
  /** A question with fewer than two answers is not asked. */
  answers(design: Design, font: number): readonly (readonly [string, Partial<Design>])[];
}

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

const SHAPES_BY_FONT: Readonly<Record<number, Shape[] | undefined>> = {
  [NERD]: ["angled", "round", "slanted", "flat"],
  [POWERLINE]: ["angled", "flat"],
};

function shapes(key: "joints" | "ends"): Question["answers"] {
  return ({ style }, font) => {
    if (style === "lean") return [];
    return (SHAPES_BY_FONT[font] ?? []).map((shape) => [capitalised(shape), { [key]: shape }]);
  };
}

const QUESTIONS: readonly Question[] = [
  {
    text: "Which style?",
    answers: () => [
      ["Lean: coloured text", { style: "lean" }],
      ["Bar: one grey band", { style: "bar" }],
      ["Rainbow: a colour for each segment", { style: "rainbow" }],
    ],
  },
  { text: "Which joints between the segments?", answers: shapes("joints") },
  { text: "Which ends?", answers: shapes("ends") },
  {
    text: "How many lines?",
    answers: () => [
      ["Two", { lines: 2 }],
      ["One", { lines: 1, hasFrame: false }],
    ],
  },
  {
    text: "A frame?",
    answers: ({ lines }) =>
      lines === 1
        ? []
        : [
            ["No frame", { hasFrame: false }],
            ["A frame", { hasFrame: true }],
          ],
  },
  {
    text: "How much room between prompts?",
    answers: () => [
      ["Compact", { isSparse: false }],
      ["Sparse: an empty line before each", { isSparse: true }],
    ],
  },
  { text: "Which colours?", answers: () => PALETTE_CHOICES.map(({ name, label }) => [label, { palette: name }]) },
  {
    text: "Icons?",
    answers: (_, font) =>
      font === NERD
        ? [
            ["Icons", { hasIcons: true }],
            ["Words", { hasIcons: false }],
          ]
        : [],
  },
  {
    text: "A clock?",
    answers: () => [
      ["No clock", { clock: "" }],
      ["24 hours", { clock: "%H:%M" }],
      ["12 hours", { clock: "%I:%M %p" }],
    ],
  },
  {
    text: "Should a finished prompt collapse, to leave more room?",
    answers: () => [
      ["No", { isTransient: false }],
      ["Yes", { isTransient: true }],
    ],
  },
];

const wishFor = (design: Design): Wish => ({
  kind: "script",
  script: scriptFor(design),
  about: "your design",
  notes: [],
});

export function firstDesign(font: number): Design {
  const shape = font <= POWERLINE ? "angled" : "flat";
  return {
    style: "lean",
    joints: shape,
    ends: shape,
    lines: 2,
    hasFrame: false,
    isSparse: false,
    palette: "auto",
    clock: "",
    hasIcons: font === NERD,
    isTransient: false,
    isAscii: font === ASCII,
  };
}

export const firstWish = (font: number): Wish => wishFor(firstDesign(font));

/** Null if the user goes back from the first question. Going back keeps the answers. */
export function askDesign(font: number, draw: (wish: Wish) => string): Wish | null {
  let design = firstDesign(font);
  let direction = 1;
  for (let step = 0; step < QUESTIONS.length; step += direction) {
    if (step < 0) return null;
    const answers = QUESTIONS[step].answers(design, font);
    if (answers.length < 2) continue;
    const designs = answers.map(([, change]) => ({ ...design, ...change }));
    const marked = designs.findIndex((candidate) => scriptFor(candidate) === scriptFor(design));
    const at = choose(
      QUESTIONS[step].text,
      answers.map(([label]) => label),
      marked,
      (i) => draw(wishFor(designs[i])),
    );
    direction = at === BACK ? -1 : 1;
    if (at !== BACK) design = designs[at];
  }
  return wishFor(design);
}
