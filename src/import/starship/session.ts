// Starship's modules for the shell, the user and the machine.
import type { Let } from "../../compiler/syntax";
import {
  all,
  any,
  atLeast,
  branches,
  call,
  concat,
  define,
  type Expression,
  each,
  env,
  eq,
  firstOf,
  gt,
  lookup,
  lt,
  not,
  provided,
  type Statement,
  sameText,
  type Test,
  when,
  withNamed,
} from "../tree/build";
import { aliased, isSet, variablesSet } from "./common";
import { DEFAULTS } from "./defaults";
import { bodyOf, type Describe, type Look, type Module } from "./module";
import type { Options } from "./options";
import { chosen, constant, type Printed, type Scope, type Variable } from "./writer";

const OVER_SSH = isSet("SSH_CONNECTION");
const [CODES, JOBS, PERCENT, OS] = ["exit-codes", "jobs", "percent", "starship-os-type"].map((name) => call(name));

/** For one exit code: the last command's, or one of a pipeline's. */
function statusOf(code: Expression, options: Options): Module {
  const [mapsSymbols, knowsSignals] = [options.flag("map_symbol"), options.flag("recognize_signal_code")];
  const [signal, meaning] = [provided(knowsSignals, call("starship-signal", code)), call("exit-meaning", code)];
  const style = (key: string): Look => ({
    styles: { style: { option: options.optional(key) === undefined ? "style" : key } },
  });
  return {
    variables: {
      symbol: chosen(
        [eq(code, 0), "success_symbol"],
        [mapsSymbols && eq(code, 126), "not_executable_symbol"],
        [mapsSymbols && eq(code, 127), "not_found_symbol"],
        [mapsSymbols && knowsSignals && eq(code, 130), "sigint_symbol"],
        [mapsSymbols && knowsSignals && all(gt(code, 128), lt(code, 256)), "signal_symbol"],
        [true, "symbol"],
      ),
      status: concat(code),
      int: concat(code),
      hex_status: call("starship-hex", code),
      maybe_int: provided(not(any(eq(code, 0), meaning, signal)), concat(code)),
      common_meaning: meaning,
      signal_number: provided(knowsSignals && gt(code, 128), call("sub", code, 128)),
      signal_name: signal,
    },
    looks: [
      [eq(code, 0), style("success_style")],
      [true, style("failure_style")],
    ],
  };
}

const status: Describe = (options, writer) => {
  const single = statusOf(call("exit-code"), options);
  const isPipeline = options.flag("pipestatus") && gt(call("count", CODES), 1);
  const pipestatus = (): Printed => {
    const written = (format: string): Statement[] =>
      bodyOf({ ...statusOf(call("code"), options), format }, options, writer);
    const format = written(options.isSet("pipestatus_segment_format") ? "pipestatus_segment_format" : "format");
    const separator = when(lt(call("position"), call("count", CODES)), written("pipestatus_separator"));
    return { code: each("code", CODES, [format, separator], "position"), shows: true };
  };
  const looks = single.looks ?? [];
  const piped = looks.map(
    ([test, look]) =>
      [all(isPipeline, test), { ...look, format: "pipestatus_format", variables: { pipestatus } }] as const,
  );
  return {
    ...single,
    when: any(
      call("exit-code"),
      options.text("success_symbol") !== "",
      options.flag("pipestatus") && call("pipe-status"),
    ),
    looks: [...piped, ...looks],
  };
};

const jobs: Describe = (options) => {
  const [old, forSymbol, forNumber] = ["threshold", "symbol_threshold", "number_threshold"].map((key) =>
    options.number(key),
  );
  if (old !== 1) options.complain("threshold", "this is deprecated; use number_threshold and symbol_threshold");
  const showsNumber = old === 1 ? atLeast(JOBS, forNumber) : old === 0 || gt(JOBS, old);
  const least = Math.min(old, forSymbol, forNumber);
  return {
    when: least >= 0 && (least === 0 || JOBS),
    variables: {
      symbol: chosen([old === 1 ? atLeast(JOBS, forSymbol) : any(JOBS, showsNumber), "symbol"]),
      number: provided(showsNumber, concat(JOBS)),
    },
  };
};

function withinHours(range: string): Test {
  const ends = range.split("-").map((end) => (/^\d\d(?::\d\d){0,2}$/.test(end) ? `${end}:00:00`.slice(0, 8) : ""));
  const [start, end] = ends.length === 2 ? ends : ["", ""];
  const now = call("time", "%T");
  const tests = [start !== "" && gt(now, start), end !== "" && lt(now, end)].filter((test) => test !== false);
  return end !== "" && start >= end ? any(...tests) : all(...tests);
}

const battery: Describe = (options) => {
  const rows = options.isSet("display") ? options.rows("display") : [null];
  const thresholdOf = (row: Options | null): number => (row?.isSet("threshold") ? row.number("threshold") : 10);
  const symbol = (row: Options | null): Variable =>
    chosen(
      ...["full", "charging", "discharging", "empty"].map(
        (state) => [eq(call("battery-state"), state), `${state}_symbol`, row?.optional(`${state}_symbol`)] as const,
      ),
      [true, "unknown_symbol"],
    );
  const looks = rows
    .toSorted((a, b) => thresholdOf(a) - thresholdOf(b))
    .map(
      (row) =>
        [
          not(gt(PERCENT, thresholdOf(row))),
          { styles: { style: row?.optional("style") ?? "red bold" }, variables: { symbol: symbol(row) } },
        ] as const,
    );
  return {
    when: all(PERCENT, looks.at(-1)?.[0] ?? false),
    local: [define("percent", call("battery-percent"))],
    variables: { percentage: concat(PERCENT, "%") },
    looks: looks.map(([test, look], i) => [i === looks.length - 1 || test, look]),
  };
};

const OS_SYMBOLS = Object.entries(DEFAULTS.os.symbols as Record<string, string>);

export const osSymbolDefinition = (): Let => define("starship-os-symbol", lookup(OS, OS_SYMBOLS));

const system: Describe = (options) => {
  const given = new Map(options.pairs("symbols").map(([name, symbol]) => [name.toLowerCase(), symbol]));
  const changed = OS_SYMBOLS.flatMap(([name, usual]): [string, string][] => {
    const symbol = given.get(name.toLowerCase()) ?? usual;
    return symbol === usual ? [] : [[name, symbol]];
  });
  const isFormat = ([, symbol]: [string, string]): boolean => /[[\]()\\$]/.test(symbol);
  const plain = lookup(
    OS,
    changed.filter((pair) => !isFormat(pair)),
    call("starship-os-symbol"),
  );
  const formats = changed.filter(isFormat).map(([name, symbol]) => [eq(OS, name), "symbols", symbol] as const);
  const symbol = (scope: Scope): Printed => ({
    code: branches([any(...formats.map(([test]) => test)), chosen(...formats)(scope).code], [true, plain]),
    shows: false,
  });
  return {
    variables: {
      symbol,
      type: OS,
      name: call("starship-os-name"),
      version: call("starship-os-version"),
      codename: call("os-release", "VERSION_CODENAME"),
    },
  };
};

const shellLevel: Describe = (options) => {
  const [level, offset] = [env("SHLVL"), options.number("repeat_offset")];
  const times = options.flag("repeat") ? call("sub", level, offset) : 1 - offset;
  const symbol = (scope: Scope): Printed => {
    const once = chosen([true, "symbol"])(scope);
    return times === 1 ? once : { ...once, code: each("n", call("numbers", 1, call("min", times, 100)), once.code) };
  };
  return {
    when: all(call("add", level, 0.5), atLeast(level, options.number("threshold")), offset === 0 || gt(times, 0)),
    variables: { symbol, shlvl: level },
  };
};

const memory: Describe = (options) => {
  const [total, swap] = ["MemTotal", "SwapTotal"].map((name) => call("memory-bytes", name));
  const used = call("starship-memory-used");
  return {
    when: all(total, atLeast(PERCENT, options.number("threshold"))),
    local: [define("percent", call("percent-of", used, total))],
    variables: {
      ram: call("starship-usage", used, total),
      ram_pct: concat(PERCENT, "%"),
      swap: provided(swap, call("starship-usage", call("swap-used"), swap)),
      swap_pct: provided(swap, concat(call("percent-of", call("swap-used"), swap), "%")),
    },
  };
};

/** The fields that starship writes otherwise than strftime does. */
const TIME_FIELDS: Readonly<Record<string, string>> = { r: "%-I:%M:%S %p", c: "%Y M%m %-d, %a %T", x: "%Y M%m %-d" };

function timeFormatOf(options: Options): string {
  const format = options.optional("time_format") ?? (options.flag("use_12hr") ? "%r" : "%T");
  return format.replace(/%([-_0^#]?)([\d.:]*)([A-Za-z%])/g, (field, flag, more, letter) => {
    if ("fqNQ".includes(letter) || (more !== "" && field !== "%:z"))
      options.complain("time_format", `subline has no ${field}, and shows it as it is written`);
    if (flag === "#") return letter === "p" ? "%P" : `%${letter}`;
    return TIME_FIELDS[letter] ?? field;
  });
}

const SHELLS = ["bash", "fish", "zsh", "nu", "elvish", "xonsh", "tcsh", "powershell"];
const MODE = call("vi-mode");

export const SESSION: Readonly<Record<string, Describe>> = {
  status,
  jobs,
  battery,
  os: system,
  shlvl: shellLevel,
  memory_usage: memory,
  character: () => ({
    variables: {
      symbol: chosen(
        [eq(MODE, "normal"), "vimcmd_symbol"],
        [eq(MODE, "visual"), "vimcmd_visual_symbol"],
        [eq(MODE, "replace"), "vimcmd_replace_symbol"],
        [call("exit-code"), "error_symbol"],
        [true, "success_symbol"],
      ),
    },
  }),
  cmd_duration: (options) => {
    const duration = withNamed(call("starship-duration", call("duration")), {
      "with-ms": options.flag("show_milliseconds") || undefined,
    });
    const notifies =
      options.flag("show_notifications") && atLeast(call("duration"), options.number("min_time_to_notify"));
    const notice = withNamed(call("notify", concat("Command execution took ", duration)), {
      title: "Command finished",
    });
    return {
      when: options.number("min_time") >= 0 && atLeast(call("duration"), options.number("min_time")),
      variables: { duration },
      besides: when(notifies, notice),
    };
  },
  username: (options) => {
    const { wanted, barred } = variablesSet(options);
    const isAnother = all(isSet("LOGNAME"), not(sameText(env("LOGNAME"), call("user"))));
    return {
      when: all(any(options.flag("show_always"), call("is-root"), call("in-ssh"), isAnother, wanted), not(barred)),
      variables: { user: aliased(call("user"), options.pairs("aliases")) },
      styles: { style: { option: "style_user" } },
      looks: [[call("is-root"), { styles: { style: { option: "style_root" } } }]],
    };
  },
  hostname: (options) => {
    const name =
      options.text("trim_at") === "" ? call("hostname") : call("split", call("hostname"), options.text("trim_at"), 1);
    return {
      when: all(!options.flag("ssh_only") || OVER_SSH, variablesSet(options).allows),
      variables: { ssh_symbol: chosen([OVER_SSH, "ssh_symbol"]), hostname: aliased(name, options.pairs("aliases")) },
    };
  },
  localip: (options) => ({
    when: !options.flag("ssh_only") || OVER_SSH,
    variables: { localipv4: firstOf(call("local-ip"), "NetworkUnreachable") },
  }),
  shell: (options) => {
    const keys = Object.keys(DEFAULTS.shell).filter((key) => key.endsWith("_indicator"));
    const indicators = SHELLS.map((name) => [eq(call("shell-name"), name), `${name}_indicator`] as const);
    const indicator = chosen(...indicators, [true, "unknown_indicator"]);
    return { variables: { ...Object.fromEntries(keys.map((key) => [key, constant(options.text(key))])), indicator } };
  },
  time: (options) => {
    const [local, zone] = [call("time", timeFormatOf(options)), options.text("utc_time_offset")];
    const time = zone === "local" ? local : firstOf(withNamed(local, { zone: zone.replace(/^\+/, "") }), local);
    return { when: withinHours(options.text("time_range")), variables: { time } };
  },
  container: () => ({ when: call("container-name"), variables: { name: call("container-name") } }),
  netns: () => ({ when: call("namespace-name"), variables: { name: call("namespace-name") } }),
  sudo: (options) => ({
    when: options.flag("use_legacy_check")
      ? withNamed(call("succeeds", "sudo", "-nv"), { in: "/" })
      : call("sudo-is-ready"),
  }),
};
