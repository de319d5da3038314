// Reads which prompts an rc file sets up. That can only suggest; a trial tells.

import type { ShellName } from "../shells";
import { MAX_RC_BYTES } from "../shells/shell";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { expandHome, readText } from "../system/io";
import { parentOf } from "../system/paths";
import { type Command, commandsIn } from "./commands";
import { codeLines, quotedParts } from "./quoted";
import { TOOLS, type Tool } from "./tools";

export const isComment = (line: string): boolean => /^\s*#/.test(line);

/** A start-up file, and the shell that reads it. */
export interface RcFile {
  readonly shell: ShellName;
  /** Null if there is no such file yet. */
  readonly text: string | null;
  readonly environment: Environment;
}

/** A command whose strings are code too: it evaluates them, or makes them a prompt or a setting. */
const RUNS_STRINGS =
  /^(?:eval|execx|iex|Invoke-Expression|z\w+|antigen|antibody|plug|source|\.|alias precmd)\b|^\. |^(?:\w+ (?:-\w+ )?)?\w*(?:PS1|PROMPT|prompt|THEME)\w* ?\+?=/;

/** Whether the pattern matches a part of the command that runs, and not one that is only printed or stored. */
function runs(pattern: RegExp | undefined, { text }: Command, shell: ShellName): boolean {
  const found = pattern?.exec(text);
  if (!found) return false;
  return RUNS_STRINGS.test(text) || quotedParts(text, shell)[found.index + found[0].length - 1] === 0;
}

export interface SublineLine {
  readonly text: string;
  readonly command: Command;
  /** The command as it is written, with `~` and `$HOME` expanded. */
  readonly program: string;
  /** The option that names its script, as `--theme=lean`; empty if it names none. */
  readonly script: string;
}

const SUBLINE = /((?:[~$/][^\s"'`()]*\/)?subline)["']?(?: +init\b| +-| *\))/;
const INSTANT = /subline["']? +instant\b/;
const SCRIPT = /(?<! save)\s(-f|--file|--theme|--from|-e|--eval)[ =]+(?:\$?'([^']*)'|"([^"]*)"|([^\s)"'`|]+))/;
const LONG_OPTIONS: Readonly<Record<string, string | undefined>> = { "-f": "--file", "-e": "--eval" };
const CONFIG = /\s(?:--config|-c)[ =]+(?!'command)/;
const CLOSERS: Readonly<Record<string, string | undefined>> = { "(": ")", "{": "}", '"': '"', "'": "'", "`": "`" };

const withTilde = (word: string): string => word.replace(/^\$\{?(?:env:)?HOME\b\}?/, "~");

/** The word that the text starts with, with all that its quotes and brackets hold. */
function firstWord(text: string): string {
  const awaited: string[] = [];
  let end = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    const closer = awaited.at(-1);
    if (closer === undefined && /[\s)|;]/.test(char)) break;
    const opens = closer !== "'" && (closer !== '"' || /^\$[({]/.test(text.slice(at - 1, at + 1)));
    if (char === closer) awaited.pop();
    else if (char === "\\" && closer !== "'") at++;
    else if (opens && CLOSERS[char] !== undefined) awaited.push(CLOSERS[char]);
    // A quote that is never closed belongs to the command around this one.
    if (awaited.length === 0) end = at + 1;
  }
  return text.slice(0, end);
}

/** The word after a line's `--config`, as it is written there; empty if there is none. */
export function configWordIn(line: string): string {
  const option = CONFIG.exec(line);
  return option === null ? "" : firstWord(line.slice(option.index + option[0].length));
}

/** The file that a line's `--config` names; empty if there is none, and null if only the shell can work it out. */
export function configIn(line: string): string | null {
  const word = configWordIn(line);
  const [, singleQuoted] = /^\$?'([^']*)'$/.exec(word) ?? [];
  if (singleQuoted !== undefined) return withTilde(singleQuoted);
  const path = withTilde(word.replace(/^"([^"]*)"/, "$1"));
  return /[$`('"\\]/.test(path) ? null : path;
}

/** The test that `setup` puts around each command that it writes or turns off. */
const IS_INSTALLED = /(?:command -[vq]|Get-Command|which|has-external|'command -v|if \(echo) .*subline\b/;

/** The last line that runs subline for a prompt. */
export function sublineLineIn({ text: rc, shell, environment }: RcFile): SublineLine | null {
  const command = commandsIn(rc ?? "", shell).findLast(
    (candidate) =>
      runs(SUBLINE, candidate, shell) &&
      /init|PS1|PROMPT/.test(candidate.line) &&
      (/ init\b/.test(candidate.text) || !IS_INSTALLED.test(candidate.text)) &&
      !INSTANT.test(candidate.text),
  );
  if (command === undefined) return null;
  const { text } = command;
  const expanded = (word: string): string => expandHome(withTilde(word), environment);
  const found = SUBLINE.exec(text) as RegExpExecArray;
  const [, flag, ...spellings] = SCRIPT.exec(text.slice(found.index)) ?? [];
  const option = LONG_OPTIONS[flag] ?? flag;
  const value = spellings.find((spelling) => spelling !== undefined) ?? "";
  // Where the shell works out the config's path, `init` has left the outcome in a variable.
  const config =
    configIn(text) ?? /^--from=[^:]*:(.*)/s.exec(environment.get("SUBLINE_INIT"))?.[1] ?? configWordIn(text);
  const file = option === "--from" && config !== "" ? `:${expanded(config)}` : "";
  const script = flag === undefined ? "" : `${option}=${expanded(value)}${file}`;
  return { text: command.line, command, program: expanded(found[1]), script };
}

/** The command of `init` with other options for its script. */
export function withScript(command: string, options: string): string {
  const bare = command.replace((CONFIG.exec(command)?.[0] ?? "") + configWordIn(command), "").replace(SCRIPT, "");
  return bare.replace(/ init +\w+/, (start) => `${start} ${options}`.trimEnd());
}

export interface InstantLine {
  readonly text: string;
  /** From 1. */
  readonly number: number;
  /** The option that names its script, as `--theme=lean`; empty if it names none. */
  readonly script: string;
  /** False for the line that earlier releases wrote, which starts subline each time. */
  readonly isCurrent: boolean;
}

export function instantLineIn(file: RcFile): InstantLine | null {
  const lines = codeLines(file.text ?? "", file.shell);
  const at = lines.findIndex((line) => {
    const found = isComment(line) ? null : INSTANT.exec(line);
    return found !== null && quotedParts(line, file.shell)[found.index + found[0].length - 1] === 0;
  });
  if (at < 0) return null;
  const text = lines[at];
  const [, program, options] = /([^\s(]*subline)["']? +instant\b(.*)/.exec(text) as RegExpExecArray;
  const asInit = sublineLineIn({ ...file, text: `${program} init${options}` });
  return { text, number: at + 1, script: asInit?.script ?? "", isCurrent: text.includes("/subline/instant/") };
}

/** A command that sets up another prompt, or goes with one. */
export interface Rival {
  readonly tool: Tool;
  readonly command: Command;
  readonly isCompanion: boolean;
}

/** Earlier releases put `true` before a command, to turn it off. */
const isTurnedOff = ({ text, conditions }: Command): boolean =>
  /\btrue (?:\S*starship|\S*oh-my-posh|source |\. )/.test(text) ||
  [text, ...conditions].some((test) => IS_INSTALLED.test(test));

/** The file that the command loads, as it is written there; empty if it is no such command. */
const sourcedWord = ({ text }: Command): string => /^(?:source|\.) +(.+)$/.exec(text)?.[1].replace(/["']/g, "") ?? "";

/** The folders in which package managers and the themes' own instructions put a theme. */
const INSTALLED_THEME =
  /(?:-prompt|sindresorhus\W+pure|\/(?:opt|share|lib|themes|modules)\/[\w-]+)\/[^/]+$|\.zsh-theme$/;

/** Whether the command loads a file that only has the name of the tool's. Where in doubt it does, and so stays on. */
function loadsOtherFile({ code }: Tool, command: Command, environment: Environment): boolean {
  const word = sourcedWord(command);
  if (code === undefined || word === "") return false;
  const path = expandHome(withTilde(word), environment);
  if (!path.startsWith("/") || path.includes("$")) return !INSTALLED_THEME.test(path);
  const text = readText(path, MAX_RC_BYTES);
  return text !== null && !code.test(text);
}

export function rivalsIn({ text, shell, environment }: RcFile): Rival[] {
  const commands = commandsIn(text ?? "", shell).filter((command) => !isTurnedOff(command));
  const found = commands.flatMap((command, i): Rival[] => {
    const tool = TOOLS.find((candidate) => runs(candidate.command, command, shell));
    if (tool === undefined || loadsOtherFile(tool, command, environment)) return [];
    // zinit's `ice` applies to the next plugin, whichever that is.
    const ice = /^z\w+ ice\b/.test(commands[i - 1]?.text ?? "")
      ? [{ tool, command: commands[i - 1], isCompanion: true }]
      : [];
    return [...ice, { tool, command, isCompanion: false }];
  });
  const companions = commands.flatMap((command) => {
    const rival = found.find(({ tool }) => tool.companion?.test(command.text));
    return rival === undefined ? [] : [{ tool: rival.tool, command, isCompanion: true }];
  });
  return [...found, ...companions];
}

const MAX_SOURCED = 60;

/** The files that the rc file loads by a plain path, and those beside it that the shell loads by itself, with their text. */
export function sourcedBy(path: string, { text: rc, shell, environment }: RcFile): Map<string, string> {
  const found = new Map([[path, rc ?? ""]]);
  const add = (file: string): void => {
    const text = found.size < MAX_SOURCED && !found.has(file) ? readText(file, MAX_RC_BYTES) : null;
    if (text !== null) found.set(file, text);
  };
  for (const { name } of files.list(`${parentOf(path)}/conf.d`, MAX_SOURCED) ?? [])
    add(`${parentOf(path)}/conf.d/${name}`);
  for (const text of found.values()) {
    for (const command of commandsIn(text, shell)) {
      const word = sourcedWord(command);
      const file = expandHome(withTilde(word.replace(/^\$\{?ZDOTDIR(?::-[^}]*)?\}?/, parentOf(path))), environment);
      if (file.startsWith("/") && !file.includes("$")) add(file);
    }
  }
  found.delete(path);
  return found;
}
