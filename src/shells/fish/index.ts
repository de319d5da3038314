// fish.
import { RAW } from "../../render/quoting";
import { allBut, type Fields, type ShellKind, type Vocabulary } from "../shell";
import script from "./init.fish" with { type: "text" };
import instant from "./instant.fish" with { type: "text" };

const word = (text: string): string => `'${text.replaceAll("\\", "\\\\").replaceAll("'", "\\'")}'`;

const reply = (fields: Fields): string =>
  Object.keys(fields)
    .map((name) => `set -g _subline_${name} ${word(fields[name])}\n`)
    .join("");

function completions({ commands, options, followers }: Vocabulary): string {
  const described = (help: string): string => `-d ${word(help)}`;
  const lines = [
    ...commands.map(({ name, help }) => `-f -n __fish_use_subcommand -a ${name} ${described(help)}`),
    ...commands
      .filter(({ name }) => followers.has(name))
      .map(({ name }) => `-f -n '__fish_seen_subcommand_from ${name}' -a '${followers.get(name)?.join(" ")}'`),
    ...options.map(({ name, short, value, help }) => {
      const takes = followers.has(name) ? ` -x -a '${followers.get(name)?.join(" ")}'` : value && " -r";
      return `-l ${name.slice(2)}${short && ` -s ${short.slice(1)}`}${takes} ${described(help)}`;
    }),
  ];
  return lines.map((line) => `complete -c subline ${line}\n`).join("");
}

/** fish cannot redirect its own output. So the line reads the rest of the file with a redirection, and ends the first reading. */
const instantLine = (command: string): string =>
  `if not set -q _subline_relay; and sh -c '"$@" 2>/dev/null &' sh ${command} | source; and set -q _subline_relay; source (status filename) &>$_subline_relay; _subline_hand_back; exit; end`;

export const fish: ShellKind = {
  features: allBut("continuation"),
  programs: ["fish"],
  use: "common",
  quoting: { ...RAW, countsParts: true },
  script,
  instant: { script: instant, line: instantLine },
  words: (texts) => texts.map(word).join(" "),
  channel: "mailbox",
  reply,
  patience: 10,
  takesMarks: true,
  setsTitle: true,
  setsPrompt: /\bfunction fish_prompt\b/,
  loads: (command) => `${command} | source`,
  rcFile: ".config/fish/config.fish",
  completions,
};
