// Leaves to zsh, at each prompt, the code that cannot be translated.
//
// The script carries the functions and variables that the code needs, so it works in any shell. In a zsh that still has
// them itself, those are used instead.

import { LINES } from "../../../../vm/builtins/gives";
import { quote } from "../../../compiler/print";
import { kindOf } from "../../../shells";
import { constant, known, runtimeValue } from "../../evaluate/text";
import { Refusal, type Untranslatable } from "../../translator";
import { call, define, type Expression, nameFrom, withNamed } from "../../tree/build";
import { giving } from "../../tree/kinds";
import { ownerOf, type Session } from "../ask";
import { bodiesIn, reads, wordsIn } from "../reach";
import { type Result, type Shell, scalar } from "./shell";

/** The script's text goes to zsh as one argument. */
const MAX_SAVED = 60_000;
/** The options that change what code means. */
export const MEANINGFUL =
  "shwordsplit ksharrays kshglob rcexpandparam rcquotes globsubst bsdecho forcefloat cbases promptbang".split(" ");
const MODULES = { datetime: /EPOCH|strftime/, stat: /zstat/, terminfo: /terminfo|echoti/, langinfo: /langinfo/ };

export function quoted(word: string): string {
  if (/^[\w/.:@%+-]+$/.test(word)) return word;
  return /[\0-\x1f]|'/.test(word) ? kindOf("zsh").words([word]) : `'${word}'`;
}

function definitionOf(session: Session, name: string): string[] {
  const { body, file } = session.functions.get(name) ?? {};
  if (body === undefined) return [];
  if (body.startsWith("builtin autoload") || /^\/usr\/(?:local\/)?share\/zsh\//.test(file ?? ""))
    return [`autoload -Uz ${name}`];
  // Oh My Zsh's wrapper shows only what its background job has found for the shell's own PROMPT.
  if (body.includes("_OMZ_ASYNC_OUTPUT") && session.functions.has(`_omz_${name}`))
    return [`${name}() { _omz_${name} }`];
  const lines = body.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  // Once the theme is off, a function of such a name would be Oh My Zsh's, so the theme's must replace it.
  const unlessThere =
    file?.endsWith(".zsh-theme") && /prompt_(?:info|status)$|^(?:parse_)?git_/.test(name)
      ? ""
      : `(( $+functions[${name}] )) || `;
  return [`${unlessThere}${quoted(name)}() {\n${lines}\n}`];
}

function assignmentOf(shell: Shell, name: string): string[] {
  const { session, variables } = shell;
  if (session.maps.has(name) && name !== "terminfo" && name !== "langinfo") {
    const pairs = [...session.variables].filter(([key]) => key.startsWith(`${name}[`));
    const words = pairs.flatMap(([key, value]) => [key.slice(name.length + 1, -1), value as string]);
    return [`(( $+${name} )) || typeset -A ${name}=(${words.map(quoted).join(" ")})`];
  }
  const saved = session.variables.get(name);
  if (
    !variables.has(name) &&
    (saved === undefined || /^(?:PATH|R?PROMPT2?|RPS1)$/.test(name) || shell.isFromEnvironment(name))
  )
    return [];
  const { items, isArray } = variables.get(name) ?? scalar([]);
  const words = variables.has(name) ? items.map((item) => known(item, `$${name}`)) : [saved ?? ""].flat();
  const value =
    isArray || (Array.isArray(saved) && !variables.has(name)) ? `(${words.map(quoted).join(" ")})` : quoted(words[0]);
  // Oh My Zsh gives a theme's settings other values once the theme is off.
  const isAlwaysSet = variables.has(name) || name.startsWith("ZSH_THEME_");
  return [isAlwaysSet ? `${name}=${value}` : `(( $+${name} )) || ${name}=${value}`];
}

/** The code, with the text of each variable that it may run by `eval`. */
function withEvaluated(shell: Shell, source: string): string {
  const code = [source, ...bodiesIn(shell.session, source)].join("\n");
  const names = [...code.matchAll(/\beval "?\$\{?(\w+)/g)].map(([, name]) => name);
  const valuesOf = (name: string): readonly (string | undefined)[] =>
    shell.variables.get(name)?.items.map(constant) ?? [shell.session.variables.get(name) ?? ""].flat();
  return [source, ...names.flatMap(valuesOf)].join("\n");
}

/** Sets up what the code needs. Throws `Untranslatable` if some of that is known only at the prompt. */
function savedFor(shell: Shell, source: string): string[] {
  const { session } = shell;
  const words = [...wordsIn(session, source)];
  const code = [source, ...bodiesIn(session, source)].join("\n");
  const isStyleRead = (owner: string): boolean =>
    owner === "vcs_info"
      ? words.includes(owner)
      : owner !== "" && owner !== "completion" && code.includes(`:${owner}:`);
  const promptOptions = /\bprint -\w*P|\(%%\)/.test(code) ? ["promptsubst"] : [];
  const options = [...MEANINGFUL, "extendedglob", "nullglob", ...promptOptions].filter((name) =>
    session.options.has(name),
  );
  return [
    ...(options.length > 0 ? [`setopt ${options.join(" ")}`] : []),
    ...Object.entries(MODULES).flatMap(([name, sign]) => (sign.test(code) ? [`zmodload zsh/${name}`] : [])),
    ...(words.includes("vcs_info") ? ["autoload -Uz vcs_info"] : []),
    ...session.styles.filter((command) => isStyleRead(ownerOf(command))),
    ...[...session.folders].map(([name, path]) => `hash -d ${quoted(name)}=${quoted(path)}`),
    ...source
      .split(/[\s|;&(]+/)
      .flatMap((word) =>
        isAlias(shell, word) ? [`alias ${quoted(word)}=${quoted(session.aliases.get(word) as string)}`] : [],
      ),
    ...words.flatMap((name) => definitionOf(session, name)),
    ...words.filter((name) => reads(code, name) || name === "psvar").flatMap((name) => assignmentOf(shell, name)),
  ].filter(Boolean);
}

/** Whether the word is an alias that matters. Oh My Zsh's for `grep` only adds options for colours and folders. */
export const isAlias = ({ session }: Shell, word: string): boolean =>
  session.aliases.has(word) && !/^(?:grep --colou?r=auto|whence)/.test(session.aliases.get(word) as string);

/** A string that shows its lines as they are. */
const inLines = (lines: readonly string[]): Expression => {
  const text = lines.join("\n").toWellFormed();
  const escapedLines = text.split("\n").map((line) => quote(line).slice(1, -1));
  return { kind: "string", text, typed: `"${escapedLines.join("\n")}"`, at: 0 };
};

export interface Kept {
  /** The script's definition is named after this. */
  readonly name: string;
  /** What a note to the user calls the code. */
  readonly title: string;
  readonly command: string;
  /** Code that runs before the saved definitions. */
  readonly before?: readonly string[];
  /** Whether the output is prompt text, in which the code's own escapes are to be read. */
  readonly hasEscapes: boolean;
}

/** Throws `Refusal`, or `Untranslatable` if the code cannot run apart from what stands around it. */
export function keep(shell: Shell, { name, title, command, before = [], hasEscapes }: Kept, why: string): Result {
  const saved = [...before, ...savedFor(shell, withEvaluated(shell, command))];
  const code = [...saved, command].join("\n");
  if (/\b(?:zpty|coproc|async_job|zle -F)\b/.test(code))
    throw new Refusal(
      `${title} is filled in by a background job of the theme's, which a script cannot keep; choose a theme with "subline setup"`,
    );
  if (code.length > MAX_SAVED) throw new Refusal(`${title} needs more than ${MAX_SAVED} characters of zsh code`);
  // Any other percent sign in the output comes from a name, and stays text.
  const letters = new Set([...code.matchAll(/%[-\d]*([A-Za-z{}()<>~/?#*!@.%])/g)].map(([, letter]) => letter));
  const escapes = hasEscapes && letters.size > 0 ? [...letters].sort().join("") : undefined;
  const run = withNamed(call("zsh-command", inLines([command])), {
    escapes,
    saved: saved.length > 0 ? inLines(saved) : undefined,
  });
  const result = shell.preamble.addAnother(define(`run-${nameFrom(name.replace(/^_+|\W/g, "")).slice(0, 40)}`, run));
  const styles = hasEscapes && /[FKBUS{]/.test(escapes ?? "") ? ". A style that it leaves on ends with it" : "";
  shell.keptCode.set(result.name, command);
  shell.notesFor.set(
    result.name,
    `${title}, for ${why}, stays a command: zsh runs it in the folder at each prompt, which is slow and not sealed${styles}`,
  );
  return { output: runtimeValue(giving(LINES, call("zsh-output", result))), ok: call("zsh-succeeded", result) };
}

/** For a command within code that is being followed. Throws `why` again if it needs more than the script can give it. */
export function keepCommand(shell: Shell, source: string, why: Untranslatable): Result {
  if (
    /\$\{?[#+]?[\d@*]/.test(source.replace(/'[^']*'/g, "")) ||
    (/\$\{?(?:\?|status)/.test(source) && shell.progress.ok !== null)
  )
    throw why;
  const command = source.trim();
  const name = command.split(/\s/).find((word) => word !== "command") ?? "";
  const hasEscapes = shell.session.functions.has(name) || /\b(?:echo|printf?|eval)\b/.test(command);
  return keep(shell, { name, title: `$(${command.split("\n")[0].slice(0, 60)})`, command, hasEscapes }, why.message);
}
