// Starship's module for the directory.
import { all, call, differing, type Expression, gt, not, provided, type Test, when, withNamed } from "../tree/build";
import { regex } from "./common";
import type { Describe } from "./module";
import type { Options } from "./options";
import type { Variable } from "./writer";

/** The path after each substitution in turn. */
function substituted(path: Expression, options: Options): Expression {
  const pairs = options.pairs("substitutions");
  const step = (before: Expression, row: Options): Expression =>
    row.flag("regex")
      ? withNamed(call("replace-matching", before, regex(row.text("from")), row.text("to")), { most: 1 })
      : call("replace", before, row.text("from"), row.text("to"));
  return options.rows("substitutions").reduce(step, pairs.length === 0 ? path : call("replace", path, ...pairs.flat()));
}

/** Where nothing is substituted, the options that shape the path can be parameters. */
const pathOr =
  (plain: Expression): Variable =>
  ({ writer: { parameters }, options }) => {
    if (parameters === null) return { code: plain, shows: plain };
    const [text, number, flag] = (["text", "number", "flag"] as const).map(
      (kind) => (key: string) => parameters.value(key, options[kind](key), parameters.defaults[kind](key)),
    );
    const path = withNamed(call("starship-path"), {
      length: call("max", 0, number("truncation_length")),
      mark: text("truncation_symbol"),
      letters: call("max", 0, number("fish_style_pwd_dir_length")),
      home: text("home_symbol"),
      "in-repo": flag("truncate_to_repo"),
      here: provided(flag("use_logical_path"), call("cwd"), call("starship-real-cwd")),
    });
    return { code: path, shows: path };
  };

export const directory: Describe = (options) => {
  const length = Math.max(0, options.number("truncation_length"));
  const here = options.flag("use_logical_path") ? undefined : call("starship-real-cwd");
  const start = differing(
    { home: options.text("home_symbol"), "in-repo": options.flag("truncate_to_repo"), here },
    { home: "~", "in-repo": true },
  );
  const plain = withNamed(call("starship-whole-path"), start);
  const whole = substituted(plain, options);
  const letters = whole === plain ? options.number("fish_style_pwd_dir_length") : 0;
  const cutting = differing(
    { length, mark: options.text("truncation_symbol"), letters: Math.max(0, letters) },
    { length: 3, mark: "", letters: 0 },
  );
  const path = withNamed(call("starship-path"), { ...start, ...cutting, whole: whole === plain ? undefined : whole });
  const [fromRoot, rootStyle] = [call("path-from-project", here ?? call("cwd")), options.optional("repo_root_style")];
  const root = call("split", fromRoot, "/", 1);
  const atRoot = {
    before_root_path: call("strip-suffix", path, fromRoot),
    repo_root: root,
    path: call("strip-prefix", fromRoot, root),
  };
  return {
    variables: {
      path: whole === plain ? pathOr(path) : path,
      read_only: chosenText(call("is-read-only", "."), "read_only"),
      symbol: undefined,
    },
    styles: {
      repo_root_style: rootStyle ?? options.text("style"),
      before_repo_root_style: options.optional("before_repo_root_style") ?? options.text("style"),
    },
    looks: [
      [
        rootStyle !== undefined && all(fromRoot, length === 0 || not(gt(call("path-depth", fromRoot), length))),
        { format: "repo_root_format", variables: atRoot },
      ],
    ],
  };
};

/** An option that is no format, where the test holds. */
const chosenText =
  (test: Test, key: string): Variable =>
  ({ writer: { parameters }, options }) => {
    const text = parameters?.value(key, options.text(key), parameters.defaults.text(key)) ?? options.text(key);
    return { code: when(test, text), shows: all(test, typeof text === "string" ? text !== "" : text) };
  };
