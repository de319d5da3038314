// Fills in spaceship's sections from their rows and the user's settings.

import { asValue, constant, fact, firstCase, ifElse, literal, runtimeValue, type Text } from "../evaluate/text";
import {
  any,
  call,
  constantOf,
  type Expression,
  env,
  eq,
  gt,
  lt,
  type Named,
  nameFrom,
  type Value,
} from "../tree/build";
import { hasStyles } from "../tree/outline";
import { Preamble } from "../tree/script";
import type { Session } from "../zsh/ask";
import { INTERPRETER } from "../zsh/run/commands";
import { folderOf, isInstalled, Shell } from "../zsh/run/shell";
import { styleIn } from "../zsh/run/vcs-info";
import { withEscapesRead } from "../zsh/theme";
import { Config, variableFor } from "./config";
import { isOwn, ownSection } from "./own-sections";
import { around, DEFINITIONS, inOrder, type Placed, placed, type Section } from "./section";
import { OTHER_SECTIONS, type Row, SECTIONS } from "./table";

export const ROWS: ReadonlyMap<string, Row> = new Map(Object.entries({ ...SECTIONS, ...OTHER_SECTIONS }));

/** The words that a section's SHOW takes besides `true` and `false`. */
const SHOW_WORDS = ["always", "charged", "needed"];

/** The setting for one parameter of a section's `def`, as the kind of value that its default is. */
function argumentFor(config: Config, name: string, key: string, usual: Expression): Value | undefined {
  const setting = config.get(name, key);
  if (setting === undefined) return undefined;
  if (key === "show") return setting === "true" || (SHOW_WORDS.includes(setting) ? setting : "needed");
  if (usual.kind === "number") return config.number(name, key);
  if (constantOf(usual) === undefined) return setting === "true";
  const pieces = withEscapesRead(config.shell, config.text("", name, key), variableFor(name, key));
  if (hasStyles(pieces) && name !== "git_status")
    config.shell.preamble.notes.add(`the styles in ${variableFor(name, key)} are left out`);
  return asValue(pieces);
}

function contentOf(config: Config, name: string, more: Named = {}): Expression {
  const definition = call(`spaceship-${nameFrom(name)}`);
  const parameters = Object.entries(DEFINITIONS.defaultsOf(definition.name)).filter(([key]) => !(key in more));
  const args = parameters.map(([key, usual]) => [key, argumentFor(config, name, key, usual)]);
  return DEFINITIONS.called(definition, { ...Object.fromEntries(args), ...more });
}

function lookOf(config: Config, name: string): Section {
  const { color, symbol, prefix, suffix } = ROWS.get(name) as Row;
  return {
    prefix: config.text(prefix ?? config.text("via ", "prompt_default_prefix"), name, "prefix"),
    symbol: symbol === undefined ? [] : config.text(symbol, name, "symbol"),
    colour: color === undefined ? [] : config.text(color, name, "color"),
    suffix: config.text(suffix ?? config.text(" ", "prompt_default_suffix"), name, "suffix"),
  };
}

/** For a part whose prefix and suffix are in its own colour, and always show. */
const enclosed = ({ prefix, suffix, colour }: Section): Section => ({
  prefix: [],
  symbol: prefix,
  after: suffix,
  colour,
  suffix: [],
});

const branchOf = (config: Config, system: string, symbol: string, more: Named = {}): Section => ({
  ...enclosed(lookOf(config, `${system}_branch`)),
  symbol: config.text(config.text(symbol, system, "symbol"), system, "branch_prefix"),
  value: contentOf(config, `${system}_branch`, more),
});

/** Spaceship sets vcs_info's format for a branch, and leaves the one for a rebase or a merge to the user. */
function actionFormat({ shell }: Config): string | undefined {
  const [style] = styleIn(shell, ":vcs_info:git:default:-all-", "actionformats") ?? [];
  const format = style && constant(style)?.replaceAll("%s", "git");
  if (!/%[^ab]/.test(format ?? "")) return format;
  shell.leaveOut("all but %s, %b and %a in vcs_info's actionformats");
  return format?.replace(/%[FK]\{[^}]*\}|%[^ab]/g, "");
}

function gitStatus(config: Config, look: Section): Section {
  const marks = Object.entries(DEFINITIONS.defaultsOf("spaceship-git-status")).flatMap(([state, usual]) =>
    ifElse(call("spaceship-git-is", state), config.text(constantOf(usual) as string, "git_status", state)),
  );
  const value = contentOf(config, "git_status");
  const isStyled = hasStyles(withEscapesRead(config.shell, marks, "a mark of git_status"));
  return { ...enclosed(look), value, content: isStyled ? marks : undefined };
}

function char(config: Config, look: Section): Section {
  const symbol = (kind: string): Text => config.text(config.text("➜ ", "char_symbol"), "char_symbol", kind);
  const failed = call("exit-code");
  return {
    ...look,
    content: ifElse(call("is-root"), symbol("root"), ifElse(failed, symbol("failure"), symbol("success"))),
    colour: ifElse(failed, config.text("red", "char_color_failure"), config.text("green", "char_color_success")),
  };
}

function battery(config: Config, look: Section): Section {
  const isIn = (state: string): Expression => eq(call("battery-state"), state);
  const percent = call("battery-percent");
  return {
    ...look,
    value: contentOf(config, "battery"),
    symbol: firstCase([
      [isIn("charging"), config.text("⇡", "battery_symbol_charging")],
      [isIn("discharging"), config.text("⇣", "battery_symbol_discharging")],
      [true, config.text("•", "battery_symbol_full")],
    ]),
    colour: firstCase([
      [any(eq(percent, 100), isIn("full")), literal("green")],
      [lt(percent, config.number("battery_threshold") ?? 10), literal("red")],
      [true, literal("yellow")],
    ]),
  };
}

function jobs(config: Config, look: Section): Section {
  const amount = [...config.text("", "jobs_amount_prefix"), ...fact("jobs"), ...config.text("", "jobs_amount_suffix")];
  const isCounted = gt(call("jobs"), config.number("jobs_amount_threshold") ?? 1);
  return { ...look, value: call("jobs"), content: ifElse(isCounted, amount) };
}

function docker(config: Config, look: Section): Section {
  const { prefix, suffix } = lookOf(config, "docker_context");
  const context = isShown(config, "docker_context") ? call("spaceship-docker-context") : undefined;
  const after = context && ifElse(context, [...prefix, ...runtimeValue(context), ...suffix]);
  return { ...look, value: contentOf(config, "docker", { context }), after };
}

function kubectlContext(config: Config, look: Section): Section {
  const value = contentOf(config, "kubectl_context");
  const groups = config.list("kubectl_context_color_groups") ?? [];
  const cases = groups.flatMap((colour, i) =>
    i % 2 === 0 && i + 1 < groups.length ? [[call("zsh-matches", value, groups[i + 1]), literal(colour)] as const] : [],
  );
  return { ...look, value, colour: firstCase([...cases, [true, look.colour]]) };
}

/** The sections that take more than their row. Each gets what the row gives. */
const SPECIAL: Readonly<Record<string, ((config: Config, look: Section) => Section) | undefined>> = {
  time(config, look) {
    const usual = config.isOn(false, "time_12hr") ? "%D{%r}" : "%D{%T}";
    return { ...look, content: config.get("time_format") ? config.text("", "time_format") : literal(usual) };
  },
  user: (config, look) => ({
    ...look,
    value: contentOf(config, "user"),
    colour: ifElse(call("is-root"), config.text("red", "user_color_root"), look.colour),
  }),
  dir: (config, look) => ({
    ...look,
    value: contentOf(config, "dir", { path: folderOf(config.shell) }),
    alwaysShows: true,
    lock: { symbol: config.text(" \ue0a2", "dir_lock_symbol"), colour: config.text("red", "dir_lock_color") },
  }),
  host: (config, look) => ({
    ...look,
    value: contentOf(config, "host"),
    colour: ifElse(env("SSH_CONNECTION"), config.text("green", "host_color_ssh"), look.colour),
  }),
  git_branch: (config) => branchOf(config, "git", "\ue0a0 ", { "action-format": actionFormat(config) }),
  git_status: gitStatus,
  hg_branch: (config) => branchOf(config, "hg", "☿ "),
  docker,
  docker_context: (config, look) => ({
    ...enclosed(look),
    value: contentOf(config, "docker_context"),
    colour: config.text("cyan", "docker_color"),
  }),
  kubectl_context: kubectlContext,
  battery,
  jobs,
  char,
  vi_mode: (config, look) => ({
    ...look,
    value: call("vi-mode"),
    content: ifElse(
      eq(call("vi-mode"), "normal"),
      config.text("[N]", "vi_mode_normal"),
      config.text("[I]", "vi_mode_insert"),
    ),
  }),
};

/** The sections that are made of others. */
const PARTS: Readonly<Record<string, readonly string[] | undefined>> = {
  git: ["git_branch", "git_status", "git_commit"],
  hg: ["hg_branch", "hg_status"],
  kubectl: ["kubectl_version", "kubectl_context"],
};

function isShown(config: Config, name: string): boolean {
  const setting = config.get(name, "show");
  return setting === undefined ? !ROWS.get(name)?.isOff : setting !== "false";
}

function filledIn(config: Config, name: string): Section {
  const look = lookOf(config, name);
  return SPECIAL[name]?.(config, look) ?? { ...look, value: contentOf(config, name) };
}

function ofParts(config: Config, name: string, usualParts: readonly string[]): Placed | null {
  const parts = sectionsNamed(config, config.list(name, "order") ?? usualParts);
  // git and hg show only with their branch.
  const [, main] = parts.find(([part]) => /_(?:branch|context)$/.test(part)) ?? [];
  if (main === undefined) return null;
  return around(config, name, lookOf(config, name), main.shown, inOrder(config, parts, false));
}

/** Null for one that never shows. */
function sectionNamed(config: Config, name: string): Placed | null {
  const { shell } = config;
  if (isOwn(shell.session, name)) return ownSection(config, name);
  const row = ROWS.get(name);
  if (row === undefined) {
    shell.preamble.notes.add(`spaceship has no section ${name}, so that is left out`);
    return null;
  }
  if (name === "async") {
    if (config.isOn(true, "prompt_async") && isShown(config, name))
      shell.leaveOut("the mark for sections still on their way");
    return null;
  }
  if (name === "line_sep") return config.isOn(true, "prompt_separate_line") ? { shown: true, draw: () => "\n" } : null;
  if (name === "vi_mode" && !shell.session.functions.has("spaceship_vi_mode")) return null;
  if (name !== "char" && !isShown(config, name)) return null;
  if (row.leftOut !== undefined) {
    if (isInstalled(shell, row.leftOut)) shell.leaveOut(`the section ${name}`);
    else config.unusedSections.add(name);
    return null;
  }
  const parts = PARTS[name];
  if (parts !== undefined) return ofParts(config, name, parts);
  return placed(config, name, filledIn(config, name));
}

/** The variables that spaceship's own sections read, whether or not they show. */
export function settingsOfSections(session: Session): ReadonlySet<string> {
  // The notes of this reading go nowhere.
  const config = new Config(new Shell(session, {}, new Preamble(), INTERPRETER));
  for (const name of ROWS.keys()) {
    isShown(config, name);
    filledIn(config, name);
    if (name in PARTS) config.list(name, "order");
  }
  return config.read;
}

export const sectionsNamed = (config: Config, names: readonly string[]): [string, Placed][] =>
  names.flatMap((name): [string, Placed][] => {
    const section = sectionNamed(config, name);
    return section === null ? [] : [[name, section]];
  });
