// Translates the settings of pure, the zsh theme, into calls of the definitions in its library file.

import { asValue, ifElse, literal, type Text } from "../evaluate/text";
import { Effect } from "../notes";
import type { Translator } from "../translator";
import { type Body, block, call, concat, type Named, onOwnLine, part, styled, when } from "../tree/build";
import { lower } from "../tree/lower";
import { code, hasStyles, OFF, restyle } from "../tree/outline";
import { Preamble } from "../tree/script";
import { NATIVES } from "../zsh/oh-my-zsh";
import { INTERPRETER } from "../zsh/run/commands";
import { folderOf, Shell } from "../zsh/run/shell";
import { noteDetachedName } from "../zsh/run/vcs-info";
import { scriptFrom } from "../zsh/script";
import { colourOf, Definitions, noteReplaced, sessionFor, settingIn, withEscapesRead } from "../zsh/theme";
import { additionsIn, customTexts } from "./additions";
import { Config } from "./config";
import { LIBRARY } from "./library";

const DEFINITIONS = new Definitions(LIBRARY);
const GREY = colourOf("242");

const piece = (name: string, args: Named): Body => onOwnLine(DEFINITIONS.called(call(name), args));

/** Unlike pure's other signs, this one may hold prompt escapes. */
function sign(config: Config): Body {
  const read = (name: string, usual: string): string => config.variable(name) || usual;
  const symbol = read("PROMPT_SYMBOL", "❯");
  const viSymbol = read("PROMPT_VICMD_SYMBOL", "❮");
  const shown = (source: Text | string): Text => withEscapesRead(config.shell, source, "pure's sign");
  if (!hasStyles(shown(symbol + viSymbol)))
    return piece("pure-sign", {
      symbol: asValue(shown(symbol)),
      "vi-symbol": asValue(shown(viSymbol)),
      color: config.colour("prompt:success"),
      "error-color": config.colour("prompt:error"),
    });
  const colour = (name: string, usual: string): string => `%F{${config.colourWord(name) ?? usual}}`;
  const source = [
    ...ifElse(call("exit-code"), literal(colour("prompt:error", "red")), literal(colour("prompt:success", "magenta"))),
    ...ifElse(call("pure-in-vi-command"), literal(viSymbol), literal(symbol)),
    ...literal("%f "),
  ];
  return block(lower(shown(source)));
}

function git(config: Config): Body {
  const stash = piece("pure-stash", { symbol: config.variable("GIT_STASH_SYMBOL"), color: config.colour("git:stash") });
  const pieces = [
    piece("pure-branch", {
      color: config.colour("git:branch"),
      "dirty-color": config.colour("git:dirty"),
      detailed: config.isOn("git:dirty", "detailed", false),
      "with-untracked": config.variable("GIT_UNTRACKED_DIRTY") !== "0",
    }),
    piece("pure-action", { color: config.colour("git:action") }),
    piece("pure-arrows", {
      down: config.variable("GIT_DOWN_ARROW") || undefined,
      up: config.variable("GIT_UP_ARROW") || undefined,
      color: config.colour("git:arrow"),
    }),
    when(config.isOn("git:stash", "show", false), stash),
  ];
  const fetches = config.number("GIT_PULL") !== 0;
  if (!config.isOn("git", "show", true)) return [];
  const { notes } = config.shell.preamble;
  if (fetches) notes.add("pure's git fetch is left out, so the arrows show what your own last fetch has found");
  noteDetachedName(config.shell);
  return pieces;
}

function environment(config: Config): Body {
  const showsPython = config.isOn("environment:virtualenv", "show", true);
  // Pure sets this to a number of its own. Any other value means that something else shows the virtualenv.
  const isPures = /^(?:12|20|)$/.test(settingIn(config.shell.session, "VIRTUAL_ENV_DISABLE_PROMPT") ?? "");
  return piece("pure-environment", {
    color: config.colour("virtualenv"),
    "with-nix": config.isOn("environment:nix-shell", "show", true),
    "with-virtualenv": showsPython && isPures,
    "with-conda": showsPython,
  });
}

function layoutOf(config: Config): Body {
  const { shell } = config;
  const withHost = config.isOn("host", "show", true);
  const identity = piece("pure-identity", {
    color: config.colour("user"),
    "root-color": config.colour("user:root"),
    "host-color": config.colour("host"),
    "with-host": withHost,
  });
  const node = piece("pure-node", {
    symbol: config.style("environment:node_version", "symbol"),
    color: config.colour("node_version"),
  });
  const path = folderOf(shell);
  const [prefix, suffix] = customTexts(
    shell,
    config.colour("custom:prefix") ?? GREY,
    config.colour("custom:suffix") ?? GREY,
  );
  const additions = additionsIn(shell);
  const ending = sign(config);
  const title = [when(withHost && call("pure-names-user"), concat("(", call("host"), ") ")), path];
  const showsTitle = config.isOn("title", "show", true);
  if (showsTitle) shell.leaveOut("the running command in the window's title", Effect.Remark);
  shell.leaveOut("%_ in $PROMPT2", Effect.Remark);
  const firstLine = [
    prefix,
    piece("pure-jobs", { symbol: config.variable("SUSPENDED_JOBS_SYMBOL"), color: config.colour("suspended_jobs") }),
    when(call("pure-names-user"), identity),
    piece("pure-path", {
      color: config.colour("path"),
      "dims-slashes": config.isOn("path:separator", "dim", false),
      path,
    }),
    git(config),
    when(config.isOn("environment:node_version", "show", false), node),
    piece("pure-duration", { over: config.number("CMD_MAX_EXEC_TIME"), color: config.colour("execution_time") }),
    suffix,
  ];
  // A style that the user's text leaves on lasts, but for the text's colour, which pure ends.
  const own = (body: Body): Text => [code(body), restyle("text", OFF)];
  const prompt = [
    ...additions.beforeFirstLine,
    ...own(firstLine),
    ...additions.newline,
    ...additions.beforeSecondLine,
    ...own([environment(config), ending]),
    ...additions.end,
  ];
  return [
    "\n",
    lower(prompt),
    part("right", additions.right),
    part("continuation", [styled([call("text", config.colour("prompt:continuation") ?? GREY)], "… "), ending]),
    part("title", showsTitle ? title : []),
  ];
}

export const translate: Translator = (settings) => {
  const session = sessionFor(settings);
  const shell = new Shell(session, NATIVES, new Preamble(), INTERPRETER);
  const config = new Config(shell);
  const layout = layoutOf(config);
  config.noteUnread();
  const themeFile = session.functions.get("prompt_pure_state_setup")?.file;
  noteReplaced(shell, /^(?:prompt_pure_(?!precustom|setup)\w+|print)$/, (file) => file === themeFile);
  return scriptFrom(shell, "pure's settings", layout, LIBRARY);
};
