// Maps the options and variables of starship's module for the directory to the library's definitions.
import { call, differing, type Expression, provided, withNamed } from "../tree/build";
import { regex } from "./common";
import { described } from "./module";
import type { Options } from "./options";

/** The path after each substitution in turn. */
function substituted(path: Expression, options: Options): Expression {
  const pairs = options.pairs("substitutions");
  const step = (before: Expression, row: Options): Expression =>
    row.flag("regex")
      ? withNamed(call("replace-matching", before, regex(row.text("from")), row.text("to")), { most: 1 })
      : call("replace", before, row.text("from"), row.text("to"));
  return options.rows("substitutions").reduce(step, pairs.length === 0 ? path : call("replace", path, ...pairs.flat()));
}

const USUAL = { home: "~", "in-repo": true, length: 3, mark: "", letters: 0 };

function pathOf(options: Options, length: number, here: Expression | undefined): Expression {
  const home = options.text("home_symbol");
  const start = { "in-repo": options.flag("truncate_to_repo"), here };
  const plain = withNamed(call("starship-whole-path"), differing({ home, ...start }, USUAL));
  const changed = substituted(plain, options);
  const isCut = length > 0 || start["in-repo"];
  const letters = isCut && changed === plain ? Math.max(0, options.number("fish_style_pwd_dir_length")) : 0;
  const mark = isCut && letters === 0 ? options.text("truncation_symbol") : "";
  const source = changed === plain ? { home } : { whole: changed };
  return withNamed(call("starship-path"), differing({ ...start, length, mark, letters, ...source }, USUAL));
}

export const directory = described(call("starship-directory"), (options) => {
  const length = Math.max(0, options.number("truncation_length"));
  const here = options.flag("use_logical_path") ? undefined : call("starship-real-cwd");
  const path = pathOf(options, length, here);
  const rootStyle = options.optional("repo_root_style");
  const showsRoot = withNamed(call("starship-shows-repo-root"), differing({ length, here }, USUAL));
  const aroundRoot = {
    before_root_path: withNamed(call("starship-before-repo-root", path), { here }),
    repo_root: withNamed(call("starship-repo-root"), { here }),
    path: withNamed(call("starship-after-repo-root"), { here }),
  };
  return {
    variables: { path, read_only: provided(call("is-read-only", "."), options.text("read_only")), symbol: undefined },
    styles: {
      repo_root_style: rootStyle ?? options.text("style"),
      before_repo_root_style: options.optional("before_repo_root_style") ?? options.text("style"),
    },
    looks: [[rootStyle !== undefined && showsRoot, { format: "repo_root_format", variables: aroundRoot }]],
  };
});
