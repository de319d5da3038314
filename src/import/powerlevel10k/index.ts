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
import { promptOf } from "./lines";
import { P10K } from "./own-segments";
import { drawn, drawnSetting, expansion } from "./text";
import { noteUnreadSettings } from "./unread";

/** A prompt reads the config alone. An import also takes what .zshrc sets, if that reads this config. */
function sessionOf(settings: Settings, preamble: Preamble): Session {
  const { origin, text, environment, isForPrompt } = settings;
  const patience = patienceOf(settings);
  const alone = ask({ file: origin, isInteractive: false, readsFile: text !== undefined, patience }, environment);
  const rc = rcFileOf("zsh", environment);
  if (isForPrompt || files.isMissing(rc)) return alone;
  try {
    const withRc = ask({ file: rc, isInteractive: true, readsFile: false, patience }, environment);
    const isSetting = (name: string): boolean => name.startsWith("POWERLEVEL9K_") && !withRc.exported.has(name);
    const configFileOf = ({ variables }: Session): unknown => variables.get("POWERLEVEL9K_CONFIG_FILE");
    const readsThisConfig = !settings.isNamed || configFileOf(withRc) === configFileOf(alone);
    if ([...withRc.variables.keys()].some(isSetting) && readsThisConfig) return { ...withRc, printed: alone.printed };
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    preamble.notes.add(`settings in ${rc} are left out: ${error.message}`);
  }
  if (text === undefined) throw new Refusal("there is no such file, and .zshrc has no settings of powerlevel10k's");
  return alone;
}

function collapsedPrompt(config: Config): Body {
  const sign = (result: string, colour: string): Text => {
    const scope = ["prompt_char", `${result}_VIINS`];
    const source = config.get("CONTENT_EXPANSION", scope) ?? "❯";
    return [
      restyle("text", config.colour("FOREGROUND", scope, colour)),
      ...(expansion(config, "the transient prompt", source, { P9K_CONTENT: literal("❯") }) ?? []),
    ];
  };
  const end = drawnSetting(config, "LEFT_SEGMENT_END_SEPARATOR");
  return [drawn(config, ifElse(call("exit-code"), sign("ERROR", "196"), sign("OK", "76"))), end];
}

export const translate: Translator = (settings) => {
  const preamble = new Preamble();
  const shell = new Shell(sessionOf(settings, preamble), { ...OH_MY_ZSH, p10k: P10K }, preamble, INTERPRETER);
  const config = new Config(shell);
  for (const name of shell.session.functions.keys())
    if (name.startsWith("p10k-on-")) shell.leaveOut(`the hook ${name}`);
  noteUnreadSettings(config);
  const { left, right } = promptOf(config);
  const transient = config.get("TRANSIENT_PROMPT");
  const isSameDirOnly = transient === "same-dir";
  const fullPrompt = isSameDirOnly ? preamble.add(procedure("whole-prompt", left)) : left;
  if (isSameDirOnly && statements(right).length > 0)
    shell.leaveOut("the last line's right side, in a finished prompt that stays whole,");
  const body = [fullPrompt, part("right", right)];
  if (isSameDirOnly || transient === "always")
    body.push(wrapped("transient", when(isSameDirOnly && call("is-new-folder"), fullPrompt, collapsedPrompt(config))));
  return scriptFrom(shell, settings.origin, body, ["powerlevel10k", p10kLibrary()]);
};
