// From what the user chose to the changes in their files.
import type { Translation } from "../import/translator";
import { THEMES } from "../library";
import { ScriptError } from "../load/choice";
import { configFile } from "../load/load";
import { visible } from "../render/visible";
import { initLine, kindOf, rcFileOf, type ShellName } from "../shells";
import { MAX_RC_BYTES } from "../shells/shell";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { homeOf, readText, whyUnreadable } from "../system/io";
import { applied, type Edit } from "./edits";
import { instantLineIn, isComment, rivalsIn, sublineLineIn } from "./rc-file";

export interface Change {
  readonly path: string;
  /** Null for a file that does not exist yet. */
  readonly before: string | null;
  readonly after: string;
  readonly edits: readonly Edit[];
}

export type Wish =
  | { readonly kind: "keep" }
  | { readonly kind: "take over"; readonly format: string; readonly file?: string }
  /** For a prompt that cannot be followed once its tool is turned off. */
  | ({ readonly kind: "import"; readonly format: string } & Translation)
  | { readonly kind: "theme"; readonly name: string; readonly hasIcons: boolean; readonly palette?: string };

export interface Plan {
  readonly changes: readonly Change[];
  /** What the user must see to by hand. */
  readonly notes: readonly string[];
}

const HEADING = '# The prompt. "subline setup --undo" takes this back.';
const INSTANT_HEADING = "# A prompt while this file loads. It works best as the first line.";
const DISABLED = "# Replaced by subline: ";

/** Null if there is no such file. */
export function textOf(path: string): string | null {
  if (files.isMissing(path)) return null;
  const text = readText(path, MAX_RC_BYTES);
  if (text === null) throw new ScriptError(visible(`cannot read ${path}: ${whyUnreadable(files.stat(path))}`));
  return text;
}

export const paletteOf = (theme: string): string | undefined =>
  /^include "palettes\/(.*)"/m.exec(THEMES.get(theme) as string)?.[1];

export function themeWith({ name, hasIcons, palette }: Wish & { kind: "theme" }): string {
  const text = (THEMES.get(name) as string).replace('"icons/nerd"', hasIcons ? "$&" : '"icons/text"');
  return palette === undefined ? text : text.replace(/"palettes\/.*"/, `"palettes/${palette}"`);
}

/** By its path, because many systems add ~/.local/bin to PATH only after the rc file has run. */
function commandFor(binary: string, shell: ShellName, environment: Environment): string {
  if (["/usr/bin/subline", "/usr/local/bin/subline"].includes(binary)) return "subline";
  const home = homeOf(environment);
  const short = binary.startsWith(`${home}/`) ? `~${binary.slice(home.length)}` : binary;
  return /^~?[\w/.+-]+$/.test(short) ? short : (kindOf(shell).runs ?? "") + kindOf(shell).words([binary]);
}

/** The line made harmless, or null if that might break the code around it. */
function disabled(line: string, shell: ShellName): string | null {
  const standsAlone = !/^\s|\\$|\b(?:if|then|else|fi|do|done|end|begin)\b|[{}](?:\s|$)/.test(line);
  if (standsAlone) return DISABLED + line;
  // Within other code, `true` takes the command's place, so the shape of that code stays.
  const command =
    /(?:[~$/][^\s"'`()]*\/)?(?:starship|oh-my-posh) init\b|(?<=^|\s)(?:source|\.) (?=.*(?:p10k-instant-prompt|powerlevel10k\.zsh-theme))/;
  return kindOf(shell).use === "common" && command.test(line) ? line.replace(command, "true $&") : null;
}

function rcEdits(
  rc: string,
  line: string,
  wish: Wish,
  shell: ShellName,
  environment: Environment,
  notes: string[],
): Edit[] {
  const own = sublineLineIn(rc, environment);
  const wanted = wish.kind === "take over" ? `--from=${wish.format}${wish.file ? `:${wish.file}` : ""}` : "";
  const isThere = own !== null && (wish.kind === "keep" || own.script === wanted);
  const old = [...(own === null || isThere ? [] : [{ name: "subline", text: own.text }]), ...rivalsIn(rc)];
  const edits = old.flatMap(({ name, text }) => {
    const after = rc.includes(`\\\n${text}`) ? null : disabled(text, shell);
    if (after === null) notes.push(`This line sets up ${name}, and is best removed by hand: ${text.trim()}`);
    return after === null ? [] : [{ before: text, after }];
  });
  const last = rc.split("\n").findLast((text) => !isComment(text) && kindOf(shell).comesLast?.test(text));
  // A line within other code may not have one put before it.
  if (!isThere && last !== undefined && !/^\s/.test(last) && rc.split(last).length === 2)
    return [...edits, { before: last, after: `${HEADING}\n${line}\n${last}` }];
  const gap = rc === "" ? "" : rc.endsWith("\n") ? "\n" : "\n\n";
  return isThere ? edits : [...edits, { before: "", after: `${gap}${HEADING}\n${line}\n` }];
}

/** Writes the instant prompt's line, or keeps the one that is there in step with the `init` line. */
function instantEdits(
  rc: string,
  program: string,
  words: string,
  isWanted: boolean,
  shell: ShellName,
  environment: Environment,
): Edit[] {
  const [old, own] = [instantLineIn(rc, environment), kindOf(shell).instant];
  if (own === undefined || (old === null && !isWanted)) return [];
  const line = own.line(program, words);
  if (old === null) return [{ before: "", after: `${INSTANT_HEADING}\n${line}\n\n`, isAtTop: true }];
  return old.text === line ? [] : [{ before: old.text, after: line }];
}

export function planFor(
  wish: Wish,
  isInstant: boolean,
  shell: ShellName,
  binary: string,
  environment: Environment,
): Plan {
  const changes: Change[] = [];
  const notes: string[] = [];
  if (wish.kind === "import") notes.push(...wish.notes.map((note) => `Note: ${note}.`));
  if (wish.kind === "theme" || wish.kind === "import") {
    const path = configFile(environment);
    const [before, after] = [textOf(path), wish.kind === "theme" ? themeWith(wish) : wish.script];
    if (before !== after) changes.push({ path, before, after, edits: [] });
  }
  const path = rcFileOf(shell, environment);
  const before = textOf(path);
  const file = wish.kind === "take over" && wish.file ? ` --config ${kindOf(shell).words([wish.file])}` : "";
  const options = wish.kind === "take over" ? `--from ${wish.format}${file}` : "";
  const line = initLine(shell, options, commandFor(binary, shell, environment));
  const edits = rcEdits(before ?? "", line, wish, shell, environment, notes);
  const kept = wish.kind === "keep" ? (sublineLineIn(before ?? "", environment)?.script ?? "") : "";
  const early = `instant ${shell} ${kept === "" ? options : kindOf(shell).words([kept])}`.trimEnd();
  if (wish.kind !== "keep" || instantLineIn(before ?? "", environment)?.isCurrent !== true)
    edits.push(
      ...instantEdits(before ?? "", commandFor(binary, shell, environment), early, isInstant, shell, environment),
    );
  if (edits.length > 0 && before !== null && !files.isWritable(path))
    throw new ScriptError(visible(`${path} cannot be written. Add this line to wherever it is made from: ${line}`));
  if (edits.length > 0) changes.push({ path, before, after: applied(before ?? "", edits), edits });
  return { changes, notes };
}
