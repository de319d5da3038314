// Translates a .p10k.zsh into a script.

import { Diagnostic } from "../../compiler/diagnostic";
import { rcFileOf } from "../../shells";
import { files } from "../../system";
import { ifElse, literal, type Text } from "../evaluate/text";
import { Refusal, type Settings, type Translator } from "../translator";
import { type Body, call, part, procedure, statements, when, wrapped } from "../tree/build";
import { restyle } from "../tree/outline";
import { Preamble } from "../tree/script";
import { ask, type Session } from "../zsh/ask";
import { NATIVES as OH_MY_ZSH } from "../zsh/oh-my-zsh";
import { INTERPRETER } from "../zsh/run/commands";
import { Shell } from "../zsh/run/shell";
import { patienceOf, scriptFrom } from "../zsh/script";
import { Config } from "./config";
import { p10kLibrary } from "./library";
import { promptOf, setting } from "./lines";
import { P10K } from "./own-segments";
import { drawn, expansion } from "./text";

/** A prompt reads the config alone. An import also takes what .zshrc sets, if that reads this config. */
function sessionOf(settings: Settings, preamble: Preamble): Session {
  const { origin, text, environment, isForPrompt } = settings;
  const patience = patienceOf(settings);
  const alone = ask({ file: origin, isInteractive: false, readsFile: text !== undefined, patience }, environment);
  const rc = rcFileOf("zsh", environment);
  if (isForPrompt || files.isMissing(rc)) return alone;
  try {
    const whole = ask({ file: rc, isInteractive: true, readsFile: false, patience }, environment);
    const [named, usual] = [whole, alone].map(({ variables }) => variables.get("POWERLEVEL9K_CONFIG_FILE"));
    const isSet = [...whole.variables.keys()].some(
      (name) => name.startsWith("POWERLEVEL9K_") && !whole.exported.has(name),
    );
    if (isSet && (!settings.isNamed || named === usual)) return { ...whole, printed: alone.printed };
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    preamble.notes.add(`settings in ${rc} are left out: ${error.message}`);
  }
  if (text === undefined) throw new Refusal("there is no such file, and .zshrc has no settings of powerlevel10k's");
  return alone;
}

function collapsed(config: Config): Body {
  const sign = (result: string, colour: string): Text => {
    const scope = ["prompt_char", `${result}_VIINS`];
    const source = config.get("CONTENT_EXPANSION", scope) ?? "❯";
    return [
      restyle("text", config.colour("FOREGROUND", scope, colour)),
      ...(expansion(config, "the transient prompt", source, { P9K_CONTENT: literal("❯") }) ?? []),
    ];
  };
  const end = setting(config, "LEFT_SEGMENT_END_SEPARATOR", config.icon("LEFT_SEGMENT_END_SEPARATOR"));
  return [drawn(config, ifElse(call("exit-code"), sign("ERROR", "196"), sign("OK", "76"))), end];
}

export const translate: Translator = (settings) => {
  const preamble = new Preamble();
  const shell = new Shell(sessionOf(settings, preamble), { ...OH_MY_ZSH, p10k: P10K }, preamble, INTERPRETER);
  const config = new Config(shell);
  for (const name of shell.session.functions.keys())
    if (name.startsWith("p10k-on-")) shell.leaveOut(`the hook ${name}`);
  const { left, right } = promptOf(config);
  const way = config.get("TRANSIENT_PROMPT");
  const whole = way === "same-dir" ? preamble.add(procedure("whole-prompt", left)) : left;
  if (way === "same-dir" && statements(right).length > 0)
    shell.leaveOut("the last line's right side, in a finished prompt that stays whole,");
  const body = [
    whole,
    part("right", right),
    way === "always" || way === "same-dir"
      ? wrapped("transient", when(way === "same-dir" && call("is-new-folder"), whole, collapsed(config)))
      : [],
  ];
  return scriptFrom(shell, settings.origin, body, ["powerlevel10k", p10kLibrary()]);
};
