// Finds, by the words in it, what a piece of zsh may read, call and set. It errs on the side of too much.
import { type Session, stylesOf } from "./ask";

/** The variables that hold the two sides of a prompt. */
export const PROMPTS = /^R?(?:PROMPT|PS1)$/;

/** The words of the code, and those of every function that it may call. */
export function wordsIn(session: Session, source: string): Set<string> {
  const words = new Set<string>();
  const add = (code: string): void => {
    for (const [word] of code.matchAll(/[\w+.:-]+/g)) for (const part of [word, ...word.split(/\W/)]) words.add(part);
    if (/%\(?\d*\(?\d*[vV]/.test(code)) words.add("psvar");
  };
  add(source);
  for (const word of words) {
    add(word === "vcs_info" ? stylesOf(session, word) : bodyOf(session, word));
    // That is how vcs_info names the function of one of its hooks.
    if (session.functions.has(`+vi-${word}`)) words.add(`+vi-${word}`);
  }
  return words;
}

const bodyOf = ({ functions }: Session, name: string): string => functions.get(name)?.body ?? "";

/** The bodies of the functions that the code may call. */
export const bodiesIn = (session: Session, source: string): string[] =>
  [...wordsIn(session, source)].map((word) => bodyOf(session, word)).filter(Boolean);

const ASSIGNMENT =
  /(?:^|[\s;(])([A-Za-z_]\w*)(?:\[[^\]\n]*\])?(?:\+?=|\+\+|--| [-+]?= )|(?:\+\+|\bread(?: -\w+)* |\bunset | -v )([A-Za-z_]\w*)/gm;

const SETS_BY_NAME = /\b(?:typeset -g\w*|eval) "?\$\{?\w+\}?\+?=/;

const VCS_MESSAGES = ["vcs_info_msg_0_", "vcs_info_msg_1_", "vcs_info_msg_2_"];

/** Whether the code expands that variable, or has it in a sum. */
export const reads = (code: string, name: string): boolean =>
  /^[A-Za-z_]\w*$/.test(name) &&
  code.includes(name) &&
  new RegExp(`(?:\\$(?:\\{(?:\\([^)]*\\))?)?[#+~=^]*|\\(\\(.*\\b)${name}\\b`).test(code);

/** The variables that this one function keeps to itself. */
export function localsOf(body: string): string[] {
  const declarations = [...body.matchAll(/^\s*(?:local|typeset|declare|integer|float)(?! -\w*g) (.*)/gm)];
  return declarations.flatMap(([, words]) => [...words.matchAll(/(?:^| )(\w+)/g)].map(([, name]) => name));
}

/** The variables that this one function sets, and does not keep to itself. */
export function setBy(body: string): string[] {
  const locals = localsOf(body);
  const names = [...body.matchAll(ASSIGNMENT)].map(([, name, other]) => name ?? other);
  // A style of vcs_info's is as good as its messages.
  if (/(?:^|[;&|{])\s*vcs_info\b|\bzstyle (?:-e )?["']?:vcs_info/m.test(body)) names.push(...VCS_MESSAGES);
  return names.filter((name) => !locals.includes(name));
}

/** The variables that the function sets, by itself or through any function that it may call. */
export function setWithin(session: Session, name: string): string[] {
  const bodies = bodiesIn(session, name);
  const code = bodies.join("\n");
  // As in `append PS1 text`, where the function sets the variable that it is given.
  const passedPrompts = SETS_BY_NAME.test(code) ? (code.match(/(?<= )R?(?:PROMPT|PS1)(?= |$)/gm) ?? []) : [];
  return [...[name, ...bodies].flatMap(setBy), ...passedPrompts];
}

/** Whether the function is part of Oh My Zsh's machinery, or of a tool whose hooks do not draw. */
export const belongsToOtherTool = (name: string): boolean =>
  /^_?(?:omz|defer_async|subline|zsh|direnv|mise|__)/.test(name);

export const hooksOf = ({ functions, variables }: Session, ...events: string[]): string[] =>
  events
    .flatMap((event) => [event, ...(variables.get(`${event}_functions`) ?? [])])
    .filter((name) => functions.has(name) || name === "vcs_info");

/** Whether the rc file or a theme has defined the function. */
export const isUserDefined = ({ functions }: Session, name: string): boolean =>
  /zshrc|theme|prompt[^/]*$|^$|^zsh$/.test(functions.get(name)?.file ?? "-") && !belongsToOtherTool(name);
