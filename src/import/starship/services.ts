// Starship's modules for clouds, clusters and environments.
import {
  all,
  any,
  call,
  choice,
  concat,
  define,
  type Expression,
  env,
  expression,
  firstOf,
  gt,
  isOneOf,
  lookup,
  not,
  provided,
  sameText,
  type Test,
  type Value,
} from "../tree/build";
import { aliased, detected, isSet, regex, truncated, variablesSet } from "./common";
import type { Describe, Look } from "./module";
import type { Options } from "./options";
import { chosen } from "./writer";

const fits = (value: Expression, pattern: string): Test =>
  any(sameText(value, pattern), call("match", value, regex(`(^${pattern}$)`)));

function renamed(value: Expression, pattern: string | undefined, alias: string | undefined): Value {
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
  const [context, user] = [call("kube-context"), call("kube-setting", "user")];
  const looksForFiles = ["detect_files", "detect_folders", "detect_extensions"].some(
    (key) => options.list(key).length > 0,
  );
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
    variables: { symbol: chosen([true, "symbol", row.optional("symbol")]) },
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

function environmentAt(variable: string, options: Options): Expression {
  const length = options.number("truncation_length");
  return length > 0 ? call("last-folders", env(variable), length) : env(variable);
}

const isFilled = (variable: string): Test => call("trim", env(variable));

export const SERVICES: Readonly<Record<string, Describe>> = {
  kubernetes,
  aws: (options) => {
    const [profile, region, seconds] = ["profile", "region", "seconds"].map((name) => call(`starship-aws-${name}`));
    const left = provided(
      gt(seconds, 0),
      call("starship-duration", call("mul", seconds, 1000)),
      options.text("expiration_symbol"),
    );
    return {
      when: all(any(profile, region), options.flag("force_display") || call("aws-has-credentials", profile)),
      variables: {
        profile: aliased(profile, options.pairs("profile_aliases")),
        region: aliased(region, options.pairs("region_aliases")),
        duration: provided(seconds, left),
      },
    };
  },
  azure: (options) => ({
    when: call("azure-subscription"),
    variables: {
      subscription: aliased(call("azure-subscription"), options.pairs("subscription_aliases")),
      username: call("azure-user"),
    },
  }),
  gcloud: (options) => {
    const [active, account] = [call("gcloud-configuration"), call("gcloud-setting", "core", "account")];
    return {
      when: all(variablesSet(options).allows, active, not(sameText(active, "NONE"))),
      variables: {
        account: call("split", account, "@", 1),
        domain: call("split", account, "@", 2),
        region: aliased(call("gcloud-setting", "compute", "region"), options.pairs("region_aliases")),
        project: aliased(call("gcloud-setting", "core", "project"), options.pairs("project_aliases")),
        active,
      },
    };
  },
  openstack: () => ({
    when: isSet("OS_CLOUD"),
    // starship puts the variable before the files, unlike the openstack command.
    variables: { cloud: env("OS_CLOUD"), project: firstOf(env("OS_PROJECT_NAME"), call("openstack-project")) },
  }),
  nats: () => ({ when: call("nats-context"), variables: { name: call("nats-context") } }),
  docker_context: (options) => {
    const context = call("name");
    const isLocal = any(isOneOf(context, ["default", "desktop-linux"]), call("starts", context, "unix://"));
    return {
      when: all(!options.flag("only_with_files") || detected(options), context, not(isLocal)),
      local: [define("name", firstOf(env("DOCKER_MACHINE_NAME"), call("docker-address"), call("docker-context")))],
      variables: { context },
    };
  },
  conda: (options) => ({
    when: all(
      isFilled("CONDA_DEFAULT_ENV"),
      not(options.flag("ignore_base") && sameText(env("CONDA_DEFAULT_ENV"), "base")),
      variablesSet(options).allows,
    ),
    variables: { environment: environmentAt("CONDA_DEFAULT_ENV", options) },
  }),
  spack: (options) => ({
    when: isFilled("SPACK_ENV"),
    variables: { environment: environmentAt("SPACK_ENV", options) },
  }),
  guix_shell: () => ({ when: isSet("GUIX_ENVIRONMENT") }),
  singularity: () => ({ when: isSet("SINGULARITY_NAME"), variables: { env: env("SINGULARITY_NAME") } }),
  meson: (options) => ({
    when: all(sameText(env("MESON_DEVENV"), "1"), isFilled("MESON_PROJECT_NAME")),
    variables: { project: truncated(env("MESON_PROJECT_NAME"), options) },
  }),
  nix_shell: (options) => {
    const [pure, impure] = ["pure", "impure"].map((kind) => sameText(env("IN_NIX_SHELL"), kind));
    return {
      when: any(pure, impure, options.flag("heuristic") && call("contains", concat(":", env("PATH")), ":/nix/store")),
      variables: {
        state: chosen([pure, "pure_msg"], [impure, "impure_msg"], [true, "unknown_msg"]),
        name: env("name"),
        level: env("NIX_SHELL_LEVEL"),
      },
    };
  },
  direnv: (options) => {
    const message = (key: string): string => options.text(`${key}_msg`);
    return {
      when: all(any(variablesSet(options).allows, detected(options)), call("direnv-file")),
      variables: {
        symbol: expression(options.text("symbol")),
        rc_path: call("direnv-file"),
        allowed: lookup(
          call("direnv-leave"),
          [
            ["allowed", message("allowed")],
            ["denied", message("denied")],
          ],
          message("not_allowed"),
        ),
        loaded: provided(call("direnv-is-loaded"), message("loaded"), message("unloaded")),
      },
    };
  },
  mise: (options) => ({
    when: all(detected(options), call("mise-may-run"), any(call("mise-is-healthy"), call("mise-is-unhealthy"))),
    variables: {
      symbol: expression(options.text("symbol")),
      health: provided(call("mise-is-healthy"), options.text("healthy_symbol"), options.text("unhealthy_symbol")),
    },
  }),
};
