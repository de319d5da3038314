// Maps powerlevel10k's settings for the path to the definitions that shorten and draw it.

import type { Call } from "../../compiler/syntax";
import { asValue, literal, type Text } from "../evaluate/text";
import { call, colour, concat, differing, type Expression, expression, type Named, withNamed } from "../tree/build";
import { UNSTYLED } from "../tree/simplify";
import { escaped, folderOf } from "../zsh/run/shell";
import type { Config, Scope } from "./config";
import { namesLike } from "./patterns";

const DEFAULT_MARKERS = `(.bzr|.citc|.git|.hg|.node-version|.python-version|.ruby-version|.shorten_folder_marker|.svn|.terraform|CVS|Cargo.toml|composer.json|go.mod|package.json)`;
/** What `p10k-usual-anchors` stands for. */
const WIZARD_MARKERS = `(.bzr|.citc|.git|.hg|.node-version|.python-version|.go-version|.ruby-version|.lua-version|.java-version|.perl-version|.php-version|.tool-versions|.mise.toml|.shorten_folder_marker|.svn|.terraform|CVS|Cargo.toml|composer.json|go.mod|package.json|stack.yaml)`;

export const shrinksToFit = (config: Config): boolean => config.get("SHORTEN_STRATEGY") === "truncate_to_unique";

const unescapedSetting = (config: Config, name: string, usual: string, scope: Scope = []): Text =>
  escaped(config.shell, literal(config.text(name, usual, scope)), UNSTYLED);

/** The argument `anchors`, unless it is the usual one. */
function anchorsOf(config: Config): Expression | undefined {
  const pattern = config.get("SHORTEN_FOLDER_MARKER") ?? DEFAULT_MARKERS;
  if (pattern === WIZARD_MARKERS) return undefined;
  const names = /^\(([\w.|-]+)\)$/.exec(pattern)?.[1].replaceAll("|", " ");
  if (names === undefined) return expression(pattern && namesLike(config, pattern));
  // Plain names read better than a pattern. They are cut so that no line of the script is too long.
  const lines = names.match(/.{1,50}(?: |$)|.+/g) ?? [];
  return config.shell.preamble.named("anchor-names", call("p10k-names", concat(...lines)));
}

function uniqueFolders(config: Config, path: Expression): Call {
  const [, limit = "0", percent] = /^(\d+)(%)?$/.exec(config.get("DIR_MAX_LENGTH") ?? "") ?? [];
  const keep = config.number("SHORTEN_DIR_LENGTH", 1);
  const options = {
    "max-length": percent ? call("mul", call("columns"), Number(limit) / 100) : Number(limit),
    keep: keep < 0 ? 1 : keep,
    cut: asValue(unescapedSetting(config, "SHORTEN_DELIMITER", "*")),
    anchors: anchorsOf(config),
  };
  const usual = { "max-length": 0, keep: 1, cut: "" };
  const folders = withNamed(call("p10k-unique-folders", path), differing(options, usual));
  const [, which, offset] = /^(first|last)(?::(-?\d+))?$/.exec(config.get("DIR_TRUNCATE_BEFORE_MARKER") ?? "") ?? [];
  if (which === undefined) return folders;
  const from = { offset: Number(offset) || undefined, anchors: options.anchors };
  return withNamed(call("p10k-from-anchor", folders, which), from);
}

/** Null if the path stays whole. */
function shortenedFolders(config: Config, path: Expression): Call | null {
  const strategy = config.get("SHORTEN_STRATEGY")?.replace(/^truncate_/, "");
  const keep = config.number("SHORTEN_DIR_LENGTH", 0);
  const cut = differing({ cut: asValue(unescapedSetting(config, "SHORTEN_DELIMITER", "…")) }, { cut: "…" });
  const keeping = (way: Call, more: Named = {}): Call | null =>
    keep > 0 ? withNamed(way, { keep, ...more, ...cut }) : null;
  if (strategy === "with_package_name") config.shell.leaveOut("the package's name in the directory");
  switch (strategy) {
    case "to_unique":
      return uniqueFolders(config, path);
    case "to_last":
      return withNamed(call("p10k-last-folders", path), { keep: Math.max(1, keep) });
    case "with_folder_marker":
      return withNamed(call("p10k-cut-before-anchors", path), { anchors: anchorsOf(config), ...cut });
    case "to_first_and_last":
      return keeping(call("p10k-cut-inner-folders", path));
    case "middle":
      return keeping(call("p10k-cut-names", path), { ending: keep });
    case "from_right":
    case "with_package_name":
      return keeping(call("p10k-cut-names", path));
    case "absolute":
    case "absolute_chars":
      return keeping(call("p10k-last-characters", path));
    default:
      return keeping(call("p10k-cut-leading-folders", path));
  }
}

/** The arguments of `p10k-draw-path`. Those for cut folders and for anchors go only where there are such. */
function stylesOf(config: Config, scope: Scope, hasCuts: boolean): Named {
  const colourOf = (setting: string): Expression | undefined => {
    const isSet = (config.get(`DIR_${setting}`) ?? config.get(`${scope.join("_")}_${setting}`)) !== undefined;
    return isSet ? colour(config.colour(setting, scope, "")) : undefined;
  };
  const slash = unescapedSetting(config, "PATH_SEPARATOR", "/", scope);
  const slashColour = slash.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  const styles = {
    slash: asValue(slash),
    "slash-text": slashColour?.kind === "restyle" ? colour(slashColour.value) : colourOf("PATH_SEPARATOR_FOREGROUND"),
    "short-text": hasCuts && colourOf("SHORTENED_FOREGROUND"),
    "anchor-text": shrinksToFit(config) && colourOf("ANCHOR_FOREGROUND"),
    "anchor-bold": shrinksToFit(config) && config.get("ANCHOR_BOLD", scope) === "true",
    "last-text": colourOf("PATH_HIGHLIGHT_FOREGROUND"),
    "last-bold": config.get("PATH_HIGHLIGHT_BOLD", scope) === "true",
  };
  return differing(styles, { slash: "/" });
}

export function pathIn(config: Config, scope: Scope): Expression {
  const path = config.isOn("DIR_PATH_ABSOLUTE") ? call("cwd") : folderOf(config.shell);
  const shortened = shortenedFolders(config, path);
  const styles = stylesOf(config, scope, shortened !== null && shortened.name !== "p10k-last-folders");
  let folders = shortened ?? call("p10k-all-folders", path);
  if (config.text("HOME_FOLDER_ABBREVIATION", "~") !== "~")
    folders = call("p10k-home-as", folders, asValue(unescapedSetting(config, "HOME_FOLDER_ABBREVIATION", "~")));
  if (config.isOn("DIR_OMIT_FIRST_CHARACTER")) folders = call("p10k-without-root", folders);
  return withNamed(call("p10k-draw-path", folders), styles);
}
