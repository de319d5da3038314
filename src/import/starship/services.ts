// Starship's modules for clouds, clusters and environments.
import { quote } from "../write";
import { aliased, all, any, detected, isOneOf, not, provided, regex, type Test, truncated, variablesSet } from "./code";
import type { Describe, Look } from "./module";
import type { Options } from "./options";
import { chosen } from "./writer";

const whole = (pattern: string): string => regex(`^${pattern}$`);
const fits = (value: string, pattern: string): Test =>
  any(`eq(${value}, ${quote(pattern)})`, `match(${value}, ${regex(`(^${pattern}$)`)})`);

function renamed(value: string, pattern: string | undefined, alias: string | undefined): string {
  if (alias === undefined || pattern === undefined) return alias === undefined ? value : quote(alias);
  return `if eq(${value}, ${quote(pattern)}) ${quote(alias)} else replace-matching(${value}, ${whole(pattern)}, ${quote(alias)})`;
}

/** The older way to rename: a table of names or patterns. */
function withAliases(value: string, pairs: readonly [string, string][]): string {
  const byPattern = pairs.map(
    ([pattern, alias]) => `if ${fits(value, pattern)} ${renamed(value, pattern, alias)} else `,
  );
  return byPattern.join("") + value;
}

const kubernetes: Describe = (options) => {
  const looksForFiles = ["detect_files", "detect_folders", "detect_extensions"].some(
    (key) => options.list(key).length > 0,
  );
  const rows = options.rows("contexts");
  const tests = rows.map((row) => {
    const user = row.optional("user_pattern");
    return all(fits("kube-context", row.text("context_pattern")), user === undefined || fits("kube-user", user));
  });
  const first = (value: string, kind: string): string =>
    rows
      .map(
        (row, i) =>
          `if ${tests[i]} concat(${renamed(value, row.optional(`${kind}_pattern`), row.optional(`${kind}_alias`))}) else `,
      )
      .join("") + value;
  const lookOf = (row: Options): Look => ({
    styles: { style: row.optional("style") ?? options.text("style") },
    variables: { symbol: chosen([true, "symbol", row.optional("symbol")]) },
  });
  return {
    when: all(looksForFiles ? detected(options) : variablesSet(options).allows, "kube-context"),
    local: [
      'let kube-user = kube-setting("user")',
      `let context-name = ${first("kube-context", "context")}`,
      `let user-name = ${first("kube-user", "user")}`,
    ],
    variables: {
      context: withAliases("context-name", options.pairs("context_aliases")),
      user: withAliases("user-name", options.pairs("user_aliases")),
      namespace: 'kube-setting("namespace")',
      cluster: 'kube-setting("cluster")',
    },
    looks: rows.map((row, i) => [tests[i], lookOf(row)]),
  };
};

const environmentAt = (variable: string, options: Options): string =>
  options.number("truncation_length") > 0
    ? `starship-last(${variable}, ${options.number("truncation_length")})`
    : variable;

export const SERVICES: Readonly<Record<string, Describe>> = {
  kubernetes,
  aws: (options) => ({
    when: all(
      "or(starship-aws-profile, starship-aws-region)",
      options.flag("force_display") || "starship-aws-can-sign-in",
    ),
    variables: {
      profile: aliased("starship-aws-profile", options.pairs("profile_aliases")),
      region: aliased("starship-aws-region", options.pairs("region_aliases")),
      duration: provided(
        "starship-aws-seconds",
        `if gt(starship-aws-seconds, 0) starship-duration(mul(starship-aws-seconds, 1000)) else ${quote(options.text("expiration_symbol"))}`,
      ),
    },
  }),
  azure: (options) => ({
    when: "azure-subscription",
    variables: {
      subscription: aliased("azure-subscription", options.pairs("subscription_aliases")),
      username: "azure-user",
    },
  }),
  gcloud: (options) => ({
    when: all(variablesSet(options).allows, "gcloud-configuration", 'not(eq(gcloud-configuration, "NONE"))'),
    local: ['let account = gcloud-setting("core", "account")'],
    variables: {
      account: 'split(account, "@", 1)',
      domain: 'split(account, "@", 2)',
      region: aliased('gcloud-setting("compute", "region")', options.pairs("region_aliases")),
      project: aliased('gcloud-setting("core", "project")', options.pairs("project_aliases")),
      active: "gcloud-configuration",
    },
  }),
  openstack: () => ({
    when: 'is-set("OS_CLOUD")',
    // starship puts the variable before the files, unlike the openstack command.
    variables: { cloud: "$OS_CLOUD", project: "or($OS_PROJECT_NAME, openstack-project)" },
  }),
  nats: () => ({ when: "nats-context", variables: { name: "nats-context" } }),
  docker_context: (options) => ({
    when: all(
      !options.flag("only_with_files") || detected(options),
      "name",
      not(any(isOneOf("name", ["default", "desktop-linux"]), 'starts(name, "unix://")')),
    ),
    local: [
      'let name = or($DOCKER_MACHINE_NAME, replace-matching($DOCKER_HOST, "(//[^/:]*):[^/]*@", "$1@"), docker-context)',
    ],
    variables: { context: "name" },
  }),
  conda: (options) => ({
    when: all(
      "trim($CONDA_DEFAULT_ENV)",
      not(options.flag("ignore_base") && 'eq($CONDA_DEFAULT_ENV, "base")'),
      variablesSet(options).allows,
    ),
    variables: { environment: environmentAt("$CONDA_DEFAULT_ENV", options) },
  }),
  spack: (options) => ({ when: "trim($SPACK_ENV)", variables: { environment: environmentAt("$SPACK_ENV", options) } }),
  guix_shell: () => ({ when: 'is-set("GUIX_ENVIRONMENT")' }),
  singularity: () => ({ when: 'is-set("SINGULARITY_NAME")', variables: { env: "$SINGULARITY_NAME" } }),
  meson: (options) => ({
    when: "and(eq($MESON_DEVENV, 1), trim($MESON_PROJECT_NAME))",
    variables: { project: truncated("$MESON_PROJECT_NAME", options) },
  }),
  nix_shell: (options) => ({
    when: any(
      isOneOf("$IN_NIX_SHELL", ["pure", "impure"]),
      options.flag("heuristic") && 'contains(concat(":", $PATH), ":/nix/store")',
    ),
    variables: {
      state: chosen(
        ['eq($IN_NIX_SHELL, "pure")', "pure_msg"],
        ['eq($IN_NIX_SHELL, "impure")', "impure_msg"],
        [true, "unknown_msg"],
      ),
      name: "$name",
      level: "$NIX_SHELL_LEVEL",
    },
  }),
  direnv: (options) => ({
    when: all(any(variablesSet(options).allows, detected(options)), "found"),
    // direnv only compares the file with its list of allowed ones, and runs nothing.
    local: ['let report = stdout("direnv", "status")', 'let found = match(report, "^Found RC path (.*)")'],
    variables: {
      symbol: quote(options.text("symbol")),
      rc_path: "found",
      allowed: `lookup(match(report, "^Found RC allowed (.*)"), ${[
        ["0", "allowed"],
        ["true", "allowed"],
        ["2", "denied"],
      ]
        .map(([word, key]) => `"${word}", ${quote(options.text(`${key}_msg`))}`)
        .join(", ")}, ${quote(options.text("not_allowed_msg"))})`,
      loaded: `if contains(report, "No .envrc or .env loaded") ${quote(options.text("unloaded_msg"))} else ${quote(options.text("loaded_msg"))}`,
    },
  }),
  mise: (options) => ({
    when: all(detected(options), "mise-may-run"),
    variables: {
      symbol: quote(options.text("symbol")),
      health: `if mise-is-healthy ${quote(options.text("healthy_symbol"))} else ${quote(options.text("unhealthy_symbol"))}`,
    },
  }),
};
