// Powerlevel10k's segments for the shell, the user and the machine.
import { fact, filledValue, firstCase, ifElse, literal, runtimeValue, type Text } from "../evaluate/text";

import {
  all,
  any,
  atLeast,
  call,
  type Expression,
  env,
  eq,
  gt,
  isOneOf,
  lookup,
  lt,
  not,
  sameText,
  type Test,
  withNamed,
} from "../tree/build";
import { unescaped } from "../zsh/syntax/words";
import type { Config } from "./config";
import type { Look, Maker, Segment } from "./segment";

/** A segment with one look. `dark` and `light` stand for the scheme's own colours. */
export function plain(config: Config, shown: Test, colours: string, icon: string, content: Text = []): Segment {
  const [bg, text] = colours.split(" ").map((word) => (word === "dark" || word === "light" ? config[word] : word));
  return { shown, looks: [{ bg, text, icon: icon && `${icon}_ICON`, content }] };
}

/** One that shows a value, wherever that is not empty. */
export const showing = (config: Config, value: Expression, colours: string, icon: string): Segment =>
  plain(config, value, colours, icon, runtimeValue(value));

const isRoot = call("is-root");
const inMode = (...modes: string[]): Test => isOneOf(call("vi-mode"), modes);
const DISTRIBUTIONS =
  `arch raspbian debian ubuntu elementary fedora coreos kali gentoo mageia centos opensuse sabayon slackware
  mint alpine aosc nixos devuan manjaro void artix rhel amzn endeavouros rocky almalinux guix neon`.split(/\s+/);

const status: Maker = (config) => {
  const [code, codes] = [call("exit-code"), call("exit-codes")];
  const isExtended = config.isOn("STATUS_EXTENDED_STATES");
  const isVerbose = config.isOn("STATUS_VERBOSE", true);
  const signals = config.isOn("STATUS_HIDE_SIGNAME")
    ? "none"
    : config.isOn("STATUS_VERBOSE_SIGNAME", true)
      ? "long"
      : "short";
  const content = filledValue(
    config.isOn("STATUS_SHOW_PIPESTATUS", true) ? call("p10k-all-codes", signals) : call("p10k-codes", code, signals),
  );
  const states: [string, Test][] = [
    ["ERROR_PIPE", all(isExtended, code, gt(call("count", codes), 1))],
    ["ERROR_SIGNAL", all(isExtended, code, gt(code, 128))],
    ["ERROR", code],
    ["OK_PIPE", all(isExtended, call("pipe-status"))],
    ["OK", true],
  ];
  const isOn = (state: string): boolean =>
    config.isOn(`STATUS_${state}`, true) &&
    (state.startsWith("ERROR") || isVerbose || config.isOn("STATUS_OK_IN_NON_VERBOSE"));
  const look = ([state, test]: [string, Test]): Look => {
    if (state.startsWith("OK"))
      return { test, state, bg: config.dark, text: "green", icon: "OK_ICON", content: state === "OK" ? [] : content };
    if (isVerbose && !config.isOn("STATUS_CROSS"))
      return { test, state, bg: "red", text: "yellow1", icon: "CARRIAGE_RETURN_ICON", content };
    return { test, state, bg: config.dark, text: "red", icon: "FAIL_ICON" };
  };
  return { shown: true, looks: states.map((state) => ({ ...look(state), isOff: !isOn(state[0]) })) };
};

const promptChar: Maker = (config) => {
  const modes = [
    ["VICMD", inMode("normal"), "❮"],
    ["VIVIS", inMode("visual"), "Ⅴ"],
    ["VIOWR", config.isOn("PROMPT_CHAR_OVERWRITE_STATE") && inMode("replace"), "▶"],
    ["VIINS", true, "❯"],
  ] as const;
  const looks = (result: string, given: Test, text: string): Look[] =>
    modes.map(([mode, test, sign]) => ({
      test: all(given, test),
      state: `${result}_${mode}`,
      bg: config.dark,
      text,
      content: literal(sign),
    }));
  return { shown: true, looks: [...looks("ERROR", call("exit-code"), "196"), ...looks("OK", true, "76")] };
};

const viMode: Maker = (config) => {
  const look = (test: Test, state: string, text: string, word: string): Look => ({
    test,
    state,
    bg: config.dark,
    text,
    content: literal(word),
    isOff: word === "",
  });
  const hasWord = (mode: string): boolean => config.get(`VI_${mode}_MODE_STRING`) !== undefined;
  return {
    shown: true,
    looks: [
      look(hasWord("VISUAL") && inMode("visual"), "VISUAL", "white", config.text("VI_VISUAL_MODE_STRING", "")),
      look(inMode("normal", "visual"), "NORMAL", "white", config.text("VI_COMMAND_MODE_STRING", "NORMAL")),
      look(hasWord("OVERWRITE") && inMode("replace"), "OVERWRITE", "blue", config.text("VI_OVERWRITE_MODE_STRING", "")),
      look(true, "INSERT", "blue", config.text("VI_INSERT_MODE_STRING", "INSERT")),
    ],
  };
};

const context: Maker = (config) => {
  const [remote, sudo] = [call("in-ssh"), env("SUDO_COMMAND")];
  const usualUser = config.isOn("ALWAYS_SHOW_CONTEXT") ? undefined : config.shell.session.variables.get("DEFAULT_USER");
  const isUsual = typeof usualUser === "string" && all(sameText(call("user"), usualUser), not(remote));
  const states = { ROOT: isRoot, REMOTE_SUDO: all(remote, sudo), REMOTE: remote, SUDO: sudo, DEFAULT: true };
  const look = ([state, test]: [string, Test]): Look => {
    const template = config.text(`CONTEXT_${state}_TEMPLATE`, config.get("CONTEXT_TEMPLATE") ?? "%n@%m");
    return { test, state, bg: config.dark, text: "yellow", content: ifElse(isUsual, fact("user"), literal(template)) };
  };
  return { shown: any(not(isUsual), config.isOn("ALWAYS_SHOW_USER")), looks: Object.entries(states).map(look) };
};

/** Yellow on dark, with an icon for each state. */
const withStates = (config: Config, template: string, states: readonly (readonly [Test, string, string])[]): Look[] =>
  states.map(([test, state, icon]) => ({
    test,
    state,
    bg: config.dark,
    text: "yellow",
    icon: `${icon}_ICON`,
    content: literal(template),
  }));

function levels(
  config: Config,
  value: Expression,
  [warning, critical]: number[],
  icon: string,
  content: Text,
  usual: [string, string],
): Look[] {
  const look = (test: Test, state: string, bg: string, text: string): Look => ({
    test,
    state,
    bg,
    text,
    icon,
    content,
  });
  return [
    look(atLeast(value, critical), "CRITICAL", "red", icon === "DISK_ICON" ? "white" : config.dark),
    look(atLeast(value, warning), "WARNING", "yellow", config.dark),
    look(true, "NORMAL", ...usual),
  ];
}

const battery: Maker = (config) => {
  const [percent, state] = [call("battery-percent"), call("battery-state")];
  if (config.isOn("BATTERY_VERBOSE", true)) config.shell.leaveOut("the time that the battery has left");
  const states = [
    ["CHARGED", any(sameText(state, "full"), all(sameText(state, "charging"), eq(percent, 100))), "green"],
    ["CHARGING", sameText(state, "charging"), "yellow"],
    ["LOW", lt(percent, config.number("BATTERY_LOW_THRESHOLD", 10)), "red"],
    ["DISCONNECTED", true, config.light],
  ] as const;
  const look = ([name, test, text]: (typeof states)[number]): Look => {
    const key = [`BATTERY_${name}_STAGES`, "BATTERY_STAGES"].find((setting) => config.get(setting));
    const given = key && config.shell.session.variables.get(`POWERLEVEL9K_${key}`);
    const stages = typeof given === "string" ? [...unescaped(given)] : (given ?? []).map(unescaped);
    const icon = () =>
      firstCase(
        stages.map((stage, i) => [
          i === stages.length - 1 || lt(percent, (100 * (i + 1)) / stages.length),
          literal(stage),
        ]),
      );
    return {
      test,
      state: name,
      bg: config.dark,
      text,
      icon: stages.length > 0 ? icon : "BATTERY_ICON",
      content: [...runtimeValue(percent), ...literal("%%")],
    };
  };
  const most = config.number("BATTERY_HIDE_ABOVE_THRESHOLD", 999);
  return { shown: all(percent, most > 100 || lt(percent, most)), looks: states.map(look) };
};

/** Each shows while its variable is set: its colours, and whether the value shows too. */
const NESTED: Readonly<Record<string, readonly [string, string, string, boolean?]>> = {
  ranger: ["RANGER_LEVEL", "dark yellow", "RANGER", true],
  yazi: ["YAZI_LEVEL", "dark yellow", "YAZI", true],
  nnn: ["NNNLVL", "6 dark", "NNN", true],
  lf: ["LF_LEVEL", "6 dark", "LF", true],
  xplr: ["XPLR_PID", "6 dark", "XPLR"],
  vim_shell: ["VIMRUNTIME", "green dark", "VIM"],
  midnight_commander: ["MC_TMPDIR", "dark yellow", "MIDNIGHT_COMMANDER"],
  chezmoi_shell: ["CHEZMOI", "blue dark", "CHEZMOI"],
  direnv: ["DIRENV_DIR", "dark yellow", "DIRENV"],
  docker_machine: ["DOCKER_MACHINE_NAME", "magenta dark", "", true],
};

const levelIn = (name: string): Expression => call("p10k-level", env(name));

export const SESSION: Readonly<Record<string, Maker>> = {
  ...Object.fromEntries(
    Object.entries(NESTED).map(([name, [variable, colours, icon, showsValue]]): [string, Maker] => [
      name,
      (config) =>
        plain(
          config,
          showsValue ? levelIn(variable) : env(variable),
          colours,
          icon,
          showsValue ? runtimeValue(levelIn(variable)) : [],
        ),
    ]),
  ),
  status,
  prompt_char: promptChar,
  vi_mode: viMode,
  context,
  battery,
  user: (config) => ({
    shown: true,
    looks: withStates(config, config.text("USER_TEMPLATE", "%n"), [
      [isRoot, "ROOT", "ROOT"],
      [env("SUDO_COMMAND"), "SUDO", "SUDO"],
      [true, "DEFAULT", "USER"],
    ]),
  }),
  host: (config) => ({
    shown: true,
    looks: withStates(config, config.text("HOST_TEMPLATE", "%m"), [
      [call("in-ssh"), "REMOTE", "SSH"],
      [true, "LOCAL", "HOST"],
    ]),
  }),
  root_indicator: (config) => plain(config, isRoot, "dark yellow", "ROOT"),
  ssh: (config) => plain(config, call("in-ssh"), "dark yellow", "SSH"),
  dir_writable: () => ({
    shown: call("is-read-only", "."),
    looks: [{ state: "FORBIDDEN", bg: "red", text: "yellow1", icon: "LOCK_ICON" }],
  }),
  history: (config) => plain(config, true, "grey50 dark", "", fact("history-number")),
  time(config) {
    if (config.isOn("TIME_UPDATE_ON_COMMAND")) config.shell.leaveOut("drawing the time again as a command starts");
    return plain(config, true, "light dark", "TIME", literal(config.text("TIME_FORMAT", "%D{%H:%M:%S}")));
  },
  date: (config) => plain(config, true, "light dark", "DATE", literal(config.text("DATE_FORMAT", "%D{%d.%m.%y}"))),
  background_jobs(config) {
    const hasNumber =
      config.isOn("BACKGROUND_JOBS_VERBOSE", true) &&
      (config.isOn("BACKGROUND_JOBS_VERBOSE_ALWAYS") || gt(call("jobs"), 1));
    return plain(config, call("jobs"), "dark cyan", "BACKGROUND_JOBS", ifElse(hasNumber, fact("jobs")));
  },
  command_execution_time(config) {
    const [duration, least] = [call("duration"), config.number("COMMAND_EXECUTION_TIME_THRESHOLD", 3) * 1000];
    const asClock = (config.get("COMMAND_EXECUTION_TIME_FORMAT") ?? "H:M:S") === "H:M:S" || undefined;
    const content = withNamed(call("p10k-duration", config.number("COMMAND_EXECUTION_TIME_PRECISION", 2)), {
      "as-clock": asClock,
    });
    const segment = plain(
      config,
      least > 0 ? atLeast(duration, least) : not(call("is-first-prompt")),
      "red yellow1",
      "EXECUTION_TIME",
      filledValue(content),
    );
    return { ...segment, variables: { P9K_COMMAND_DURATION_SECONDS: runtimeValue(call("div", duration, 1000)) } };
  },
  os_icon(config) {
    const pairs = DISTRIBUTIONS.map((name) => [name, config.icon(`LINUX_${name.toUpperCase()}_ICON`)] as const).filter(
      ([, glyph]) => glyph !== config.icon("LINUX_ICON"),
    );
    const family = call("match", call("distribution-id"), ["macos", ...pairs.map(([name]) => name)].join("|"));
    return plain(
      config,
      true,
      "black white",
      "",
      runtimeValue(lookup(family, [["macos", config.icon("APPLE_ICON")], ...pairs], config.icon("LINUX_ICON"))),
    );
  },
  nix_shell(config) {
    const byPath = config.isOn("NIX_SHELL_INFER_FROM_PATH") && call("match", env("PATH"), "(?:^|:)/nix/store/");
    return plain(config, any(levelIn("IN_NIX_SHELL"), byPath), "4 dark", "NIX_SHELL", fact("p10k-nix"));
  },
  toolbox(config) {
    const name = call("p10k-toolbox");
    return {
      ...plain(config, name, "dark yellow", "TOOLBOX", runtimeValue(name)),
      variables: { P9K_TOOLBOX_NAME: runtimeValue(name) },
    };
  },
  disk_usage(config) {
    const [used, warning] = [call("disk-percent"), config.number("DISK_USAGE_WARNING_LEVEL", 90)];
    const limits = [warning, config.number("DISK_USAGE_CRITICAL_LEVEL", 95)];
    const shown = all(used, !config.isOn("DISK_USAGE_ONLY_WARNING") || atLeast(used, warning));
    return {
      shown,
      looks: levels(
        config,
        used,
        limits,
        "DISK_ICON",
        [...runtimeValue(used), ...literal("%%")],
        [config.dark, "yellow"],
      ),
    };
  },
  load(config) {
    const value = call("load-over", config.number("LOAD_WHICH", 5));
    const limits = [config.number("LOAD_WARNING_PCT", 50), config.number("LOAD_CRITICAL_PCT", 70)];
    const share = call("div", call("mul", value, 100), call("processor-count"));
    return {
      shown: value,
      looks: levels(config, share, limits, "LOAD_ICON", runtimeValue(value), ["green", config.dark]),
    };
  },
  ram: (config) =>
    plain(
      config,
      call("memory-report"),
      "yellow dark",
      "RAM",
      runtimeValue(call("p10k-size", call("memory-bytes", "MemAvailable"))),
    ),
  swap: (config) =>
    plain(config, call("memory-report"), "yellow dark", "SWAP", runtimeValue(call("p10k-size", call("swap-used")))),
  cpu_arch: (config) => plain(config, call("processor-kind"), "yellow dark", "ARCH", fact("processor-kind")),
  ip(config) {
    config.shell.leaveOut("the choice of an interface, and its traffic, in ip");
    return {
      ...plain(config, call("local-ip"), "cyan dark", "NETWORK", fact("local-ip")),
      variables: { P9K_IP_IP: fact("local-ip"), P9K_IP_INTERFACE: fact("p10k-interface") },
    };
  },
  proxy(config) {
    const names = ["all", "http", "https", "ftp"].flatMap((kind) => [`${kind}_proxy`, `${kind.toUpperCase()}_PROXY`]);
    const address = call("or", ...names.map(env));
    return plain(
      config,
      address,
      "dark blue",
      "PROXY",
      runtimeValue(call("match", address, "^(?:\\w+://)?(?:.*@)?([^/]+)")),
    );
  },
  todo(config) {
    const [total, shown] = [call("p10k-todo-total"), call("p10k-todo-shown")];
    const isHidden = any(
      config.isOn("TODO_HIDE_ZERO_TOTAL") && eq(total, 0),
      config.isOn("TODO_HIDE_ZERO_FILTERED") && eq(shown, 0),
    );
    const segment = plain(
      config,
      all(total, not(isHidden)),
      "grey50 dark",
      "TODO",
      filledValue(call("p10k-todo-count")),
    );
    return {
      ...segment,
      variables: { P9K_TODO_TOTAL_TASK_COUNT: runtimeValue(total), P9K_TODO_FILTERED_TASK_COUNT: runtimeValue(shown) },
    };
  },
  timewarrior: (config) => plain(config, call("p10k-tracking"), "grey 255", "TIMEWARRIOR", fact("p10k-tracked")),
  taskwarrior(config) {
    const [late, waiting] = ["+OVERDUE", "+PENDING"].map((filter) => call("p10k-tasks", filter));
    const segment = plain(config, waiting, "6 dark", "TASKWARRIOR", filledValue(call("p10k-task-count")));
    return {
      ...segment,
      variables: {
        P9K_TASKWARRIOR_OVERDUE_COUNT: runtimeValue(late),
        P9K_TASKWARRIOR_PENDING_COUNT: runtimeValue(waiting),
      },
    };
  },
};
