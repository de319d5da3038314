// Finds a shell's rc file, and reads which prompt that sets up.
import type { Environment } from "../system/environment";
import { expandHome } from "../system/io";

export const isComment = (line: string): boolean => /^\s*#/.test(line);

export interface SublineLine {
  readonly text: string;
  /** The command as it is written, with `~` and `$HOME` expanded. */
  readonly program: string;
  /** The option that names its script, as `--theme=lean`; empty if it names none. */
  readonly script: string;
}

const SUBLINE = /((?:[~$/][^\s"'`()]*\/)?subline)["']?(?: +init\b| +-| *\))/;
const SCRIPT = /\s(-f|--file|--theme|--from|-e|--eval)[ =]+(?:'([^']*)'|"([^"]*)"|([^\s)"'`|]+))/;

const withTilde = (word: string): string => word.replace(/^\$\{?(?:env:)?HOME\}?/, "~");

/** The file that a line's `--config` names, as it is written there; empty if there is none. */
export function configIn(line: string): string {
  const [, ...spellings] =
    /\s(?:--config|-c)[ =]+(?:'([^']*)'|"([^"]*)"|((?:\$\([^)]*\)|[^\s)"'`|])+))/.exec(line) ?? [];
  return withTilde(spellings.find((each) => each !== undefined) ?? "");
}

/** The last line that runs subline for a prompt. */
export function sublineLineIn(rc: string, environment: Environment): SublineLine | null {
  const text = rc
    .split("\n")
    .findLast((line) => !isComment(line) && SUBLINE.test(line) && /init|PS1|PROMPT/.test(line));
  if (text === undefined) return null;
  const expanded = (word: string): string => expandHome(withTilde(word), environment);
  const found = SUBLINE.exec(text) as RegExpExecArray;
  const [, flag, ...spellings] = SCRIPT.exec(text.slice(found.index)) ?? [];
  const option = flag === "-f" ? "--file" : flag === "-e" ? "--eval" : flag;
  const value = spellings.find((each) => each !== undefined) ?? "";
  const file = option === "--from" && configIn(text) ? `:${expanded(configIn(text))}` : "";
  return { text, program: expanded(found[1]), script: flag === undefined ? "" : `${option}=${expanded(value)}${file}` };
}

/** The line of the instant prompt, with the option that names its script. An earlier form starts subline each time. */
export function instantLineIn(rc: string, environment: Environment): (SublineLine & { isCurrent: boolean }) | null {
  const text = rc.split("\n").find((line) => !isComment(line) && /subline["']? +instant\b/.test(line));
  const command = text === undefined ? null : /[^\s(]*subline["']? +instant\b.*/.exec(text)?.[0];
  const asInit = command ? sublineLineIn(command.replace(/(subline["']? +)instant/, "$1init"), environment) : null;
  return asInit && { ...asInit, text: text as string, isCurrent: (text as string).includes("/subline/instant/") };
}

/** Other prompts, by a line that sets each up. Those with a format can be taken over as they are. */
const RIVALS = [
  { name: "starship", format: "starship", line: /\bstarship["']? init\b/ },
  { name: "gitprompt", format: "gitprompt", line: /\$\(gitprompt\b/ },
  { name: "roadrunner", format: "roadrunner", line: /\$\(roadrunner\b/ },
  { name: "generate-prompt", format: "generate-prompt", line: /\$\(generate-prompt\b/ },
  { name: "oh-my-posh", format: "oh-my-posh", line: /\boh-my-posh["']? (?:prompt )?(?:--)?init\b/ },
  {
    name: "powerlevel10k",
    format: "powerlevel10k",
    line: /powerlevel10k\.zsh-theme|^\s*(?:export )?ZSH_THEME=.*powerlevel10k|\b(?:light|load|theme|bundle|plug|zplug) +["']?romkatv\/powerlevel10k/,
  },
  {
    name: "powerlevel10k's instant prompt",
    format: "",
    isInstant: true,
    line: /\b(?:source|\.) .*p10k-instant-prompt/,
  },
  { name: "an Oh My Zsh theme", format: "zsh", line: /^\s*(?:export )?ZSH_THEME=["']?[^\s"']/ },
  { name: "a zsh prompt theme", format: "zsh", line: /^\s*prompt (?!off)\w+\s*$/ },
] as const;

export interface Rival {
  readonly name: string;
  readonly format: string;
  readonly text: string;
  readonly isInstant: boolean;
}

export function rivalsIn(rc: string): Rival[] {
  return rc.split("\n").flatMap((text) => {
    const rival =
      isComment(text) || /\btrue (?:\S*starship|\S*oh-my-posh|source |\. )/.test(text)
        ? undefined
        : RIVALS.find(({ line }) => line.test(text));
    return rival === undefined
      ? []
      : [{ name: rival.name, format: rival.format, text, isInstant: "isInstant" in rival }];
  });
}
