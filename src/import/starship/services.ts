// Maps starship's modules for clouds, clusters and environments to the library's definitions.
import { LINE } from "../../../vm/builtins/gives";
import { all, any, call, choice, define, type Expression, env, provided, sameText, type Test } from "../tree/build";
import { giving } from "../tree/kinds";
import { aliased, DETECT_KEYS, detected, isSet, regex, truncated, variablesSet } from "./common";
import { type Describe, described, type Look, type Modules, simple } from "./module";
import type { Options } from "./options";
import { constant, firstOption } from "./writer";

const fits = (value: Expression, pattern: string): Test =>
  any(sameText(value, pattern), call("match", value, regex(`(^${pattern}$)`)));

function renamed(value: Expression, pattern: string | undefined, alias: string | undefined): Expression | string {
  if (alias === undefined || pattern === undefined) return alias ?? value;
  return provided(sameText(value, pattern), alias, call("replace-matching", value, regex(`^${pattern}$`), alias));
}

/** The older way to rename: a table of names or patterns. */
const withAliases = (value: Expression, pairs: readonly [string, string][]): Expression =>
  choice(...pairs.map(([pattern, alias]) => [fits(value, pattern), renamed(value, pattern, alias)] as const), [
    true,
    value,
  ]);

const kubernetes: Describe = (options) => {
  const context = call("kube-context");
  const user = call("kube-setting", "user");
  const looksForFiles = DETECT_KEYS.some((key) => options.list(key).length > 0);
  const rows = options.rows("contexts");
  const tests = rows.map((row) =>
    all(fits(context, row.text("context_pattern")), !row.isSet("user_pattern") || fits(user, row.text("user_pattern"))),
  );
  const byRows = (value: Expression, kind: string): Expression => {
    const names = rows.map((row) => renamed(value, row.optional(`${kind}_pattern`), row.optional(`${kind}_alias`)));
    return choice(...names.map((name, i) => [tests[i], name] as const), [true, value]);
  };
  const lookOf = (row: Options): Look => ({
    styles: { style: row.optional("style") ?? { option: "style" } },
    variables: { symbol: firstOption([true, "symbol", row.optional("symbol")]) },
  });
  return {
    when: all(looksForFiles ? detected(options) : variablesSet(options).allows, context),
    local: [define("context-name", byRows(context, "context")), define("user-name", byRows(user, "user"))],
    variables: {
      context: withAliases(call("context-name"), options.pairs("context_aliases")),
      user: withAliases(call("user-name"), options.pairs("user_aliases")),
      namespace: call("kube-setting", "namespace"),
      cluster: call("kube-setting", "cluster"),
    },
    looks: rows.map((row, i) => [tests[i], lookOf(row)]),
  };
};

export const SERVICES: Modules = {
  kubernetes: described(call("starship-kubernetes"), kubernetes),
  aws: simple(call("starship-aws"), call("starship-aws-applies"), {
    profile: aliased(call("starship-aws-profile"), "profile_aliases"),
    region: aliased(call("starship-aws-region"), "region_aliases"),
    duration: call("starship-aws-duration"),
  }),
  azure: simple(call("starship-azure"), call("azure-subscription"), {
    subscription: aliased(call("azure-subscription"), "subscription_aliases"),
    username: call("azure-user"),
  }),
  gcloud: simple(call("starship-gcloud"), call("starship-gcloud-applies"), {
    account: call("starship-gcloud-account"),
    domain: call("starship-gcloud-domain"),
    region: aliased(call("starship-gcloud-region"), "region_aliases"),
    project: aliased(call("starship-gcloud-project"), "project_aliases"),
    active: call("gcloud-configuration"),
  }),
  openstack: simple(call("starship-openstack"), isSet("OS_CLOUD"), {
    cloud: env("OS_CLOUD"),
    project: call("starship-openstack-project"),
  }),
  nats: simple(call("starship-nats"), call("nats-context"), { name: call("nats-context") }),
  docker_context: simple(call("starship-docker-context"), call("starship-docker-context-applies"), {
    context: giving(LINE, call("starship-docker-context-name")),
  }),
  conda: simple(call("starship-conda"), call("starship-conda-applies"), {
    environment: giving(LINE, call("starship-conda-environment")),
  }),
  spack: simple(call("starship-spack"), call("starship-spack-applies"), {
    environment: call("starship-spack-environment"),
  }),
  guix_shell: simple(call("starship-guix-shell"), isSet("GUIX_ENVIRONMENT")),
  singularity: simple(call("starship-singularity"), isSet("SINGULARITY_NAME"), { env: env("SINGULARITY_NAME") }),
  meson: simple(call("starship-meson"), call("starship-meson-applies"), {
    project: (options) => truncated(env("MESON_PROJECT_NAME"), options),
  }),
  nix_shell: simple(call("starship-nix-shell"), call("starship-nix-shell-applies"), {
    state: (options) =>
      firstOption(
        [sameText(env("IN_NIX_SHELL"), "pure"), "pure_msg"],
        [!options.flag("heuristic") || sameText(env("IN_NIX_SHELL"), "impure"), "impure_msg"],
        [true, "unknown_msg"],
      ),
    name: env("name"),
    level: env("NIX_SHELL_LEVEL"),
  }),
  direnv: simple(call("starship-direnv"), call("starship-direnv-applies"), {
    symbol: (options) => constant(options.text("symbol")),
    rc_path: call("direnv-file"),
    allowed: call("starship-direnv-allowed"),
    loaded: call("starship-direnv-loaded"),
  }),
  mise: simple(call("starship-mise"), call("starship-mise-applies"), {
    symbol: (options) => constant(options.text("symbol")),
    health: call("starship-mise-health"),
  }),
};
