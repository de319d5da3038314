// `subline completions`: each shell's completion script, from the tables of commands and options.
import { PARTS } from "../../vm/program";
import { FORMATS } from "../import";
import { THEMES } from "../library";
import { SHELLS } from "../render/render";
import { INIT_NAMES } from "../shells/table";
import { print } from "../system/io";
import { COMMANDS } from "./commands";
import { helpTopics } from "./help";
import { ALL_OPTIONS, Arguments, oneOf } from "./options";

const COMPLETED = ["bash", "zsh", "fish"] as const;

/** The words that may follow each of these. */
function followers(): [string, readonly string[]][] {
  return Object.entries({
    init: INIT_NAMES,
    completions: COMPLETED,
    new: [...THEMES.keys()],
    import: Object.keys(FORMATS),
    help: helpTopics(),
    "--theme": [...THEMES.keys()],
    "--from": Object.keys(FORMATS),
    "--shell": [...SHELLS, "sh"],
    "--part": PARTS,
    "--vi-mode": ["insert", "normal", "visual", "replace"],
  });
}

const names = (items: readonly { name: string }[]): string => items.map(({ name }) => name).join(" ");
const cases = (action: (words: string) => string): string =>
  followers()
    .map(([before, words]) => `    ${before}) ${action(words.join(" "))} ;;`)
    .join("\n");

function bash(): string {
  return `_subline_complete() {
  local words=
  case $3 in
${cases((words) => `words='${words}'`)}
    *) if [[ $2 == -* ]]; then words='${names(ALL_OPTIONS)}'; elif ((COMP_CWORD == 1)); then words='${names(COMMANDS)}'; fi ;;
  esac
  local IFS=$' \\n'
  COMPREPLY=($(compgen -W "$words" -- "$2"))
}
complete -o default -F _subline_complete subline
`;
}

function zsh(): string {
  return `#compdef subline
_subline() {
  case $words[CURRENT-1] in
${cases((words) => `compadd -- ${words}`)}
    *)
      if [[ $PREFIX == -* ]]; then compadd -- ${names(ALL_OPTIONS)}
      elif ((CURRENT == 2)); then compadd -- ${names(COMMANDS)}
      else _files
      fi ;;
  esac
}
# This text works both as a file in fpath and through eval.
if [[ \${funcstack[1]-} == _subline ]]; then _subline "$@"; else compdef _subline subline; fi
`;
}

function fish(): string {
  const described = (help: string): string => `-d '${help.replace(/['\\]/g, "\\$&")}'`;
  const choices = new Map(followers());
  const lines = [
    ...COMMANDS.map(({ name, help }) => `-f -n __fish_use_subcommand -a ${name} ${described(help)}`),
    ...COMMANDS.filter(({ name }) => choices.has(name)).map(
      ({ name }) => `-f -n '__fish_seen_subcommand_from ${name}' -a '${choices.get(name)?.join(" ")}'`,
    ),
    ...ALL_OPTIONS.map(({ name, short, value, help }) => {
      const takes = choices.has(name) ? ` -x -a '${choices.get(name)?.join(" ")}'` : value && " -r";
      return `-l ${name.slice(2)}${short && ` -s ${short.slice(1)}`}${takes} ${described(help)}`;
    }),
  ];
  return lines.map((line) => `complete -c subline ${line}\n`).join("");
}

export function completions(argv: readonly string[]): number {
  const shell = oneOf("shell", new Arguments(argv, []).checked(1).words[0], COMPLETED);
  print({ bash, zsh, fish }[shell]());
  return 0;
}
