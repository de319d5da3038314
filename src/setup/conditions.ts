// Finds where an rc file chooses its prompt by the terminal that it is in. A saved script has only this terminal's.
import { type Note, remark } from "../import/notes";
import { PROMPTS } from "../import/zsh/reach";
import { commandsIn } from "./commands";
import { withHomeAsTilde } from "./plan";
import type { Present } from "./present";

const TELLS_TERMINAL = /\$\{?\+?(SSH_(?:CONNECTION|CLIENT|TTY)|TMUX|STY|ZELLIJ|TERM_PROGRAM|INSIDE_EMACS|VSCODE_\w+)\b/;
const ASSIGNS = /^(?:(?:export|local|typeset(?: -\w+)?) )?(\w+)\+?=/;
const SETS_HOOK =
  /^(?:function )?(?:precmd|chpwd)\b|^add-zsh-hook (?:precmd|chpwd)|^zstyle ["']?:vcs_info|^prompt \w|^ZSH_THEME=/;

export function conditionalPromptNotes({ target, texts }: Present): Note[] {
  return texts.flatMap(([path, text]) => {
    const commands = commandsIn(text, target.shell);
    const nameSetBy = (command: string): string => ASSIGNS.exec(command)?.[1] ?? "";
    const promptCode = commands.flatMap(({ text }) => (PROMPTS.test(nameSetBy(text)) ? text : [])).join("\n");
    const bearsOnPrompt = (command: string): boolean => {
      const name = nameSetBy(command);
      const isInPrompt = name !== "" && new RegExp(`\\$\\{?${name}\\b`).test(promptCode);
      return PROMPTS.test(name) || isInPrompt || SETS_HOOK.test(command);
    };
    return commands.flatMap(({ text, number, conditions }) => {
      const variable = TELLS_TERMINAL.exec(conditions.join(" "))?.[1];
      if (variable === undefined || !bearsOnPrompt(text)) return [];
      const place = `line ${number} of ${withHomeAsTilde(path, target.environment)}`;
      return remark(`${place} makes the prompt depend on $${variable}, but the script has only this terminal's prompt`);
    });
  });
}
