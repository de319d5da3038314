// Starship's module for the directory.
import {
  all,
  any,
  call,
  concat,
  constantOf,
  define,
  type Expression,
  firstOf,
  gt,
  not,
  provided,
  type Statement,
  withNamed,
} from "../tree/build";
import { regex } from "./common";
import type { Describe } from "./module";
import type { Options } from "./options";

const [HERE, FROM_HOME, FROM_ROOT, WHOLE, PATH, CUT] = ["here", "from-home", "from-root", "whole", "path", "cut"].map(
  (name) => call(name),
);

/** Defines `whole` as the path after each substitution in turn. */
function substituted(path: Expression, options: Options): Statement[] {
  const plain = options.pairs("substitutions").map(([from, to]) => ({ from, to, isRegex: false }));
  const rows = options
    .rows("substitutions")
    .map((row) => ({ from: row.text("from"), to: row.text("to"), isRegex: row.flag("regex") }));
  const steps = [...plain, ...rows];
  const name = (i: number): string => (i === steps.length ? "whole" : `step-${i + 1}`);
  const replaced = steps.map(({ from, to, isRegex }, i) => {
    const before = call(name(i));
    return define(
      name(i + 1),
      isRegex
        ? withNamed(call("replace-matching", before, regex(from), to), { most: 1 })
        : call("replace", before, from, to),
    );
  });
  return [define(name(0), path), ...replaced];
}

export const directory: Describe = (options) => {
  const length = Math.max(0, options.number("truncation_length"));
  const initials = options.number("fish_style_pwd_dir_length");
  const isFromRoot = options.flag("truncate_to_repo") && all(FROM_ROOT, not(call("same-file", call("git-root"), "~")));
  const isDeeper = (path: Expression) => length > 0 && gt(call("path-depth", path), length);
  const steps = substituted(provided(isFromRoot, FROM_ROOT, FROM_HOME), options);
  const cut =
    initials > 0 && steps.length === 1
      ? call("initials", call("strip-suffix", FROM_HOME, PATH), initials)
      : options.text("truncation_symbol");
  const rootStyle = options.optional("repo_root_style");
  const root = call("split", FROM_ROOT, "/", 1);
  const atRoot = {
    before_root_path: concat(CUT, call("strip-suffix", PATH, FROM_ROOT)),
    repo_root: root,
    path: call("strip-prefix", FROM_ROOT, root),
  };
  return {
    local: [
      define("here", options.flag("use_logical_path") ? call("cwd") : firstOf(call("real-path", "."), call("cwd"))),
      define("from-home", call("path-from-home", HERE, options.text("home_symbol"))),
      define("from-root", call("path-from-project", HERE)),
      ...steps,
      define("path", length > 0 ? call("last-folders", WHOLE, length) : WHOLE),
      define("cut", provided(any(isFromRoot, isDeeper(WHOLE)), cut)),
    ],
    variables: {
      path: constantOf(cut) === "" ? PATH : concat(CUT, PATH),
      read_only: provided(call("is-read-only", "."), options.text("read_only")),
      symbol: undefined,
    },
    styles: {
      repo_root_style: rootStyle ?? options.text("style"),
      before_repo_root_style: options.optional("before_repo_root_style") ?? options.text("style"),
    },
    looks: [
      [
        rootStyle !== undefined && all(FROM_ROOT, not(isDeeper(FROM_ROOT))),
        { format: "repo_root_format", variables: atRoot },
      ],
    ],
  };
};
