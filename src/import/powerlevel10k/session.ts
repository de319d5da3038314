// Powerlevel10k's segments for the shell: the last command, the user, and the programs that it runs within.

import { fact, filledValue, ifElse, literal } from "../evaluate/text";
import { all, any, atLeast, call, env, eq, gt, isOneOf, not, type Test, withNamed } from "../tree/build";
import type { Config } from "./config";
import { type Look, lookOf, type Maker, plain, showing } from "./segment";

const EXIT_CODE = call("exit-code");
const IS_ROOT = call("is-root");
const IS_REMOTE = call("in-ssh");
const IS_SUDO = env("SUDO_COMMAND");

const inMode = (...modes: string[]): Test => isOneOf(call("vi-mode"), modes);

const status: Maker = (config) => {
  const isExtended = config.isOn("STATUS_EXTENDED_STATES");
  const isVerbose = config.isOn("STATUS_VERBOSE", true);
  const signalForm = config.isOn("STATUS_VERBOSE_SIGNAME", true) ? "long" : "short";
  const signals = config.isOn("STATUS_HIDE_SIGNAME") ? "none" : signalForm;
  const showsPipe = config.isOn("STATUS_SHOW_PIPESTATUS", true);
  const codes = filledValue(showsPipe ? call("p10k-all-codes", signals) : call("p10k-codes", EXIT_CODE, signals));
  const showsCodes = isVerbose && !config.isOn("STATUS_CROSS");
  const failure = showsCodes ? lookOf("red yellow1", "CARRIAGE_RETURN", codes) : lookOf("dark red", "FAIL");
  const hidesSuccess = !isVerbose && !config.isOn("STATUS_OK_IN_NON_VERBOSE");
  const looks: Look[] = [
    { ...failure, state: "ERROR_PIPE", test: all(isExtended, EXIT_CODE, call("p10k-was-pipeline")) },
    { ...failure, state: "ERROR_SIGNAL", test: all(isExtended, EXIT_CODE, call("p10k-was-signalled")) },
    { ...failure, state: "ERROR", test: EXIT_CODE },
    { ...lookOf("dark green", "OK", codes), state: "OK_PIPE", test: all(isExtended, call("pipe-status")) },
    { ...lookOf("dark green", "OK"), state: "OK" },
  ];
  const isOff = ({ state = "" }: Look): boolean =>
    !config.isOn(`STATUS_${state}`, true) || (state.startsWith("OK") && hidesSuccess);
  return { shown: true, looks: looks.map((look) => ({ ...look, isOff: isOff(look) })) };
};

const promptChar: Maker = (config) => {
  const modes = [
    ["VICMD", inMode("normal"), "❮"],
    ["VIVIS", inMode("visual"), "Ⅴ"],
    ["VIOWR", config.isOn("PROMPT_CHAR_OVERWRITE_STATE") && inMode("replace"), "▶"],
    ["VIINS", true, "❯"],
  ] as const;
  const looksAfter = (result: string, isResult: Test, colours: string): Look[] =>
    modes.map(([mode, isMode, sign]) => ({
      ...lookOf(colours, "", literal(sign)),
      state: `${result}_${mode}`,
      test: all(isResult, isMode),
    }));
  return { shown: true, looks: [...looksAfter("ERROR", EXIT_CODE, "dark 196"), ...looksAfter("OK", true, "dark 76")] };
};

const viMode: Maker = (config) => {
  const hasWord = (mode: string): boolean => config.get(`VI_${mode}_MODE_STRING`) !== undefined;
  const look = (test: Test, state: string, colours: string, usualWord = ""): Look => {
    const word = config.text(`VI_${state === "NORMAL" ? "COMMAND" : state}_MODE_STRING`, usualWord);
    return { ...lookOf(colours, "", literal(word)), test, state, isOff: word === "" };
  };
  const looks = [
    look(hasWord("VISUAL") && inMode("visual"), "VISUAL", "dark white"),
    look(inMode("normal", "visual"), "NORMAL", "dark white", "NORMAL"),
    look(hasWord("OVERWRITE") && inMode("replace"), "OVERWRITE", "dark blue"),
    look(true, "INSERT", "dark blue", "INSERT"),
  ];
  return { shown: true, looks };
};

const context: Maker = (config) => {
  const usualUser = config.isOn("ALWAYS_SHOW_CONTEXT") ? undefined : config.shell.session.variables.get("DEFAULT_USER");
  const isUsual = typeof usualUser === "string" && call("p10k-is-local-user", usualUser);
  const states = {
    ROOT: IS_ROOT,
    REMOTE_SUDO: all(IS_REMOTE, IS_SUDO),
    REMOTE: IS_REMOTE,
    SUDO: IS_SUDO,
    DEFAULT: true,
  };
  const looks = Object.entries(states).map(([state, test]): Look => {
    const template = config.text(`CONTEXT_${state}_TEMPLATE`, config.get("CONTEXT_TEMPLATE") ?? "%n@%m");
    return { ...lookOf("dark yellow", "", ifElse(isUsual, fact("user"), literal(template))), test, state };
  });
  return { shown: any(not(isUsual), config.isOn("ALWAYS_SHOW_USER")), looks };
};

/** The look of `user` or `host` in one of its states. */
const nameLook = (template: string, test: Test, state: string, icon: string): Look => ({
  ...lookOf("dark yellow", icon, literal(template)),
  test,
  state,
});

const executionTime: Maker = (config) => {
  const threshold = config.number("COMMAND_EXECUTION_TIME_THRESHOLD", 3) * 1000;
  const shown = threshold > 0 ? atLeast(call("duration"), threshold) : not(call("is-first-prompt"));
  const digits = config.number("COMMAND_EXECUTION_TIME_PRECISION", 2);
  const isClock = (config.get("COMMAND_EXECUTION_TIME_FORMAT") ?? "H:M:S") === "H:M:S";
  const content = filledValue(withNamed(call("p10k-duration", digits), { "as-clock": isClock || undefined }));
  return plain(shown, "red yellow1", "EXECUTION_TIME", content, { P9K_COMMAND_DURATION_SECONDS: call("p10k-seconds") });
};

function hasTodos(config: Config): Test {
  const hidesNone = config.isOn("TODO_HIDE_ZERO_TOTAL") && eq(call("p10k-todo-total"), 0);
  const hidesFiltered = config.isOn("TODO_HIDE_ZERO_FILTERED") && eq(call("p10k-todo-shown"), 0);
  return all(call("p10k-todo-total"), not(any(hidesNone, hidesFiltered)));
}

export const SESSION: Readonly<Record<string, Maker>> = {
  status,
  prompt_char: promptChar,
  vi_mode: viMode,
  context,
  command_execution_time: executionTime,
  user(config) {
    const template = config.text("USER_TEMPLATE", "%n");
    const others = [nameLook(template, IS_SUDO, "SUDO", "SUDO"), nameLook(template, true, "DEFAULT", "USER")];
    return { shown: true, looks: [nameLook(template, IS_ROOT, "ROOT", "ROOT"), ...others] };
  },
  host(config) {
    const template = config.text("HOST_TEMPLATE", "%m");
    const looks = [nameLook(template, IS_REMOTE, "REMOTE", "SSH"), nameLook(template, true, "LOCAL", "HOST")];
    return { shown: true, looks };
  },
  root_indicator: () => plain(IS_ROOT, "dark yellow", "ROOT"),
  ssh: () => plain(IS_REMOTE, "dark yellow", "SSH"),
  history: () => plain(true, "grey50 dark", "", call("history-number")),
  time(config) {
    if (config.isOn("TIME_UPDATE_ON_COMMAND")) config.shell.leaveOut("drawing the time again as a command starts");
    return plain(true, "light dark", "TIME", literal(config.text("TIME_FORMAT", "%D{%H:%M:%S}")));
  },
  date: (config) => plain(true, "light dark", "DATE", literal(config.text("DATE_FORMAT", "%D{%d.%m.%y}"))),
  background_jobs(config) {
    const isWorthCounting = config.isOn("BACKGROUND_JOBS_VERBOSE_ALWAYS") || gt(call("jobs"), 1);
    const showsCount = config.isOn("BACKGROUND_JOBS_VERBOSE", true) && isWorthCounting;
    return plain(call("jobs"), "dark cyan", "BACKGROUND_JOBS", ifElse(showsCount, fact("jobs")));
  },
  ranger: () => showing(call("p10k-ranger"), "dark yellow", "RANGER"),
  yazi: () => showing(call("p10k-yazi"), "dark yellow", "YAZI"),
  nnn: () => showing(call("p10k-nnn"), "6 dark", "NNN"),
  lf: () => showing(call("p10k-lf"), "6 dark", "LF"),
  xplr: () => plain(env("XPLR_PID"), "6 dark", "XPLR"),
  vim_shell: () => plain(env("VIMRUNTIME"), "green dark", "VIM"),
  midnight_commander: () => plain(env("MC_TMPDIR"), "dark yellow", "MIDNIGHT_COMMANDER"),
  chezmoi_shell: () => plain(env("CHEZMOI"), "blue dark", "CHEZMOI"),
  direnv: () => plain(env("DIRENV_DIR"), "dark yellow", "DIRENV"),
  docker_machine: () => showing(env("DOCKER_MACHINE_NAME"), "magenta dark", ""),
  nix_shell(config) {
    const isOnPath = config.isOn("NIX_SHELL_INFER_FROM_PATH") && call("p10k-nix-is-on-path");
    return plain(any(call("p10k-in-nix-shell"), isOnPath), "4 dark", "NIX_SHELL", call("p10k-nix"));
  },
  toolbox: () => showing(call("p10k-toolbox"), "dark yellow", "TOOLBOX", { P9K_TOOLBOX_NAME: call("p10k-toolbox") }),
  todo: (config) =>
    plain(hasTodos(config), "grey50 dark", "TODO", filledValue(call("p10k-todo-count")), {
      P9K_TODO_TOTAL_TASK_COUNT: call("p10k-todo-total"),
      P9K_TODO_FILTERED_TASK_COUNT: call("p10k-todo-shown"),
    }),
  timewarrior: () => plain(call("p10k-tracking"), "grey 255", "TIMEWARRIOR", call("p10k-tracked")),
  taskwarrior: () =>
    plain(call("p10k-tasks", "+PENDING"), "6 dark", "TASKWARRIOR", filledValue(call("p10k-task-count")), {
      P9K_TASKWARRIOR_OVERDUE_COUNT: call("p10k-tasks", "+OVERDUE"),
      P9K_TASKWARRIOR_PENDING_COUNT: call("p10k-tasks", "+PENDING"),
    }),
};
