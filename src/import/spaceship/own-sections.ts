// The sections that the user or a plugin defines, as functions named `spaceship_NAME`.

import {
  constant,
  eachPiece,
  fact,
  ifElse,
  isFilled,
  joinedWith,
  literal,
  printable,
  type Text,
} from "../evaluate/text";
import { orElse, Untranslatable } from "../translator";
import { type Body, call, type Test, when } from "../tree/build";
import { lower } from "../tree/lower";
import { UNSTYLED } from "../tree/simplify";
import type { Session } from "../zsh/ask";
import { callFunction } from "../zsh/run/commands";
import { keep } from "../zsh/run/kept";
import { printing } from "../zsh/run/output";
import { escaped, type Native, Shell, scalar } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { unescaped } from "../zsh/syntax/words";
import type { Config } from "./config";
import { type Placed, promptTextOf, type Section, spelledOut } from "./section";

/** Whether a function of that file is spaceship's, or its vi plugin's. */
export const isSpaceships = (file: string): boolean =>
  /\/(?:(?:sections|lib)\/\w+\.zsh|spaceship-vi-mode\.plugin\.zsh)$/.test(file);

export function isOwn({ functions }: Session, name: string): boolean {
  const definition = functions.get(`spaceship_${name}`);
  return definition !== undefined && !isSpaceships(definition.file);
}

/** From the options of `spaceship::section`. */
function fromOptions(args: readonly Text[]): Section {
  const options: Record<string, Text> = {};
  const words: Text[] = [];
  for (let i = 0; i < args.length; i++) {
    const [, option] = /^--(color|prefix|suffix|symbol)$/.exec(constant(args[i]) ?? "") ?? [];
    if (option === undefined) words.push(args[i]);
    else options[option] = args[++i] ?? [];
  }
  const { color = [], prefix = [], suffix = [], symbol = [] } = options;
  return { colour: color, prefix, suffix, symbol, content: joinedWith(words, literal(" ")) };
}

/** From the arguments of `spaceship::section::v3`, of which two are a colour and the content. */
function fromPositions([colour = [], prefix = [], content, suffix = []]: readonly Text[]): Section {
  return content === undefined
    ? { colour, prefix: [], symbol: [], content: prefix, suffix }
    : { colour, prefix, symbol: [], content, suffix };
}

/** The section as prompt text. Throws `Untranslatable`. */
function followed(config: Config, name: string, hasPrefix: Test): Text {
  const { shell } = config;
  const drawing =
    (read: (args: readonly Text[]) => Section): Native =>
    (_, args) => {
      const section = read(args.map((arg) => eachPiece(arg, (content) => literal(unescaped(content)))));
      const isShown = isFilled([...section.symbol, ...(section.content ?? [])]);
      return printing(ifElse(isShown, promptTextOf(config, section, hasPrefix)));
    };
  const natives: Record<string, Native> = {
    ...shell.natives,
    "spaceship::section": drawing(isBeforeVersion4(shell.session) ? fromPositions : fromOptions),
    "spaceship::section::v4": drawing(fromOptions),
    "spaceship::section::v3": drawing(fromPositions),
    "spaceship::is_git": () => printing([], call("in-work-tree")),
  };
  const inner = new Shell(shell.session, natives, shell.preamble, shell.interpreter);
  inner.set("RETVAL", scalar(fact("exit-code")));
  const { output } = inner.capture(() => callFunction(inner, `spaceship_${name}`, []), true);
  const source = printable(output);
  // What cannot be drawn must fail here, where the function can still stay a command.
  lower(printable(escaped(inner, source, UNSTYLED)));
  for (const [definition, note] of inner.notesFor) shell.notesFor.set(definition, note);
  return source;
}

export const isBeforeVersion4 = ({ variables }: Session): boolean =>
  /^[0-3]\./.test(String(variables.get("SPACESHIP_VERSION")));

/** What zsh prints for the section. Throws `Untranslatable`. */
function kept({ shell }: Config, name: string, hasPrefix: boolean, why: string): Text {
  if (!shell.session.functions.has("spaceship::section::render")) throw new Untranslatable(why);
  const command = `RETVAL=$?; setopt extended_glob; _spaceship_prompt_opened=${hasPrefix}
spaceship::section::render "$(spaceship_${name})"`;
  return keep(shell, { name, title: `the section ${name}`, command, hasEscapes: true }, why).output;
}

/** Null, with a note, if it can neither be translated nor stay a command. */
export function ownSection(config: Config, name: string): Placed | null {
  const translated = (): Placed => ({
    shown: isFilled(followed(config, name, true)),
    draw: (hasPrefix) => spelledOut(config, name, followed(config, name, hasPrefix)),
  });
  const asCommand = ({ message }: Untranslatable): Placed => {
    const drawn = (hasPrefix: boolean): Body => lower(kept(config, name, hasPrefix, message));
    return {
      shown: isFilled(kept(config, name, true, message)),
      draw: (hasPrefix) => when(hasPrefix, drawn(true), drawn(false)),
    };
  };
  return attempt(config.shell, `the section ${name}`, () => orElse(translated, asCommand));
}
