// Starship's modules for the shell, the user and the machine.
import { quote } from "../write";
import { aliased, all, any, block, branches, not, provided, type Test, variablesSet } from "./code";
import { DEFAULTS } from "./defaults";
import { bodyOf, type Describe, type Look, type Module } from "./module";
import type { Options } from "./options";
import { chosen, constant, type Printed, type Scope, type Variable } from "./writer";

const OVER_SSH = 'is-set("SSH_CONNECTION")';
const atLeast = (value: string, least: number): string => `not(lt(${value}, ${least}))`;

/** For one exit code: the last command's, or one of a pipeline's. */
function statusOf(code: string, options: Options): Module {
  const [mapsSymbols, knowsSignals] = [options.flag("map_symbol"), options.flag("recognize_signal_code")];
  const signal = provided(knowsSignals, `starship-signal(${code})`);
  const style = (key: string): Look => ({ styles: { style: options.optional(key) ?? options.text("style") } });
  return {
    variables: {
      symbol: chosen(
        [`eq(${code}, 0)`, "success_symbol"],
        [mapsSymbols && `eq(${code}, 126)`, "not_executable_symbol"],
        [mapsSymbols && `eq(${code}, 127)`, "not_found_symbol"],
        [mapsSymbols && knowsSignals && `eq(${code}, 130)`, "sigint_symbol"],
        [mapsSymbols && knowsSignals && `and(gt(${code}, 128), lt(${code}, 256))`, "signal_symbol"],
        [true, "symbol"],
      ),
      status: `concat(${code})`,
      int: `concat(${code})`,
      hex_status: `starship-hex(${code})`,
      maybe_int: provided(`not(or(eq(${code}, 0), starship-meaning(${code}), ${signal}))`, `concat(${code})`),
      common_meaning: `starship-meaning(${code})`,
      signal_number: provided(knowsSignals && `gt(${code}, 128)`, `concat(sub(${code}, 128))`),
      signal_name: signal,
    },
    looks: [
      [`eq(${code}, 0)`, style("success_style")],
      [true, style("failure_style")],
    ],
  };
}

const status: Describe = (options, writer) => {
  const single = statusOf("exit-code", options);
  const isPipeline = options.flag("pipestatus") && "gt(count(exit-codes), 1)";
  const pipestatus = (scope: Scope): Printed => {
    const format = options.isSet("pipestatus_segment_format") ? "pipestatus_segment_format" : "format";
    const each = bodyOf({ ...statusOf("code", options), format }, options, writer);
    const separator = bodyOf({ ...statusOf("code", options), format: "pipestatus_separator" }, options, scope.writer);
    return {
      code: `for code, position in exit-codes ${block(`${each}\n${branches([["lt(position, count(exit-codes))", separator]])}`)}`,
      shows: true,
    };
  };
  const looks = single.looks ?? [];
  const piped = looks.map(
    ([test, look]) =>
      [all(isPipeline, test), { ...look, format: "pipestatus_format", variables: { pipestatus } }] as const,
  );
  return {
    ...single,
    when: any("exit-code", options.text("success_symbol") !== "", options.flag("pipestatus") && "pipe-status"),
    looks: [...piped, ...looks],
  };
};

const jobs: Describe = (options) => {
  const [old, forSymbol, forNumber] = ["threshold", "symbol_threshold", "number_threshold"].map((key) =>
    options.number(key),
  );
  if (old !== 1) options.complain("threshold", "this is deprecated; use number_threshold and symbol_threshold");
  const showsNumber = old === 1 ? atLeast("jobs", forNumber) : old === 0 || `gt(jobs, ${old})`;
  const least = Math.min(old, forSymbol, forNumber);
  return {
    when: least >= 0 && (least === 0 || "jobs"),
    variables: {
      symbol: chosen([old === 1 ? atLeast("jobs", forSymbol) : any("jobs", showsNumber), "symbol"]),
      number: provided(showsNumber, "concat(jobs)"),
    },
  };
};

function withinHours(range: string): Test {
  const ends = range.split("-").map((end) => (/^\d\d(?::\d\d){0,2}$/.test(end) ? `${end}:00:00`.slice(0, 8) : ""));
  const [start, end] = ends.length === 2 ? ends : ["", ""];
  const tests = [start !== "" && `gt(time("%T"), "${start}")`, end !== "" && `lt(time("%T"), "${end}")`].filter(
    (test) => test !== false,
  );
  return end !== "" && start >= end ? any(...tests) : all(...tests);
}

const battery: Describe = (options) => {
  const rows = options.isSet("display") ? options.rows("display") : [null];
  const thresholdOf = (row: Options | null): number => (row?.isSet("threshold") ? row.number("threshold") : 10);
  const symbol = (row: Options | null): Variable =>
    chosen(
      ...["full", "charging", "discharging", "empty"].map(
        (state) => [`eq(battery-state, "${state}")`, `${state}_symbol`, row?.optional(`${state}_symbol`)] as const,
      ),
      [true, "unknown_symbol"],
    );
  const looks = rows
    .toSorted((a, b) => thresholdOf(a) - thresholdOf(b))
    .map(
      (row) =>
        [
          `not(gt(percent, ${thresholdOf(row)}))`,
          { styles: { style: row?.optional("style") ?? "red bold" }, variables: { symbol: symbol(row) } },
        ] as const,
    );
  return {
    when: all("percent", looks.at(-1)?.[0] ?? false),
    local: ["let percent = battery-percent"],
    variables: { percentage: 'concat(percent, "%")' },
    looks: looks.map(([test, look], i) => [i === looks.length - 1 || test, look]),
  };
};

const OS_SYMBOLS = Object.entries(DEFAULTS.os.symbols as Record<string, string>);

function osLookup(symbols: readonly (readonly [string, string])[], otherwise: string): string {
  const table = symbols.map((pair, i) => `${i % 5 === 4 ? "\n    " : " "}${pair.map(quote).join(", ")},`);
  return symbols.length === 0 ? otherwise : `lookup(starship-os-type,${table.join("")} ${otherwise})`;
}

export const osSymbolDefinition = (): string => `let starship-os-symbol = ${osLookup(OS_SYMBOLS, '""')}`;

const system: Describe = (options) => {
  const own = new Map(options.pairs("symbols").map(([name, symbol]) => [name.toLowerCase(), symbol]));
  const changed = OS_SYMBOLS.map(
    ([name, usual]) => [name, own.get(name.toLowerCase()) ?? usual, usual] as const,
  ).filter(([, symbol, usual]) => symbol !== usual);
  const isFormat = (symbol: string): boolean => /[[\]()\\$]/.test(symbol);
  const plain = osLookup(
    changed.map(([name, symbol]) => [name, isFormat(symbol) ? "" : symbol]),
    "starship-os-symbol",
  );
  const formats = changed
    .filter(([, symbol]) => isFormat(symbol))
    .map(([name, symbol]) => [`eq(starship-os-type, "${name}")`, "symbols", symbol] as const);
  const symbol = (scope: Scope): Printed => ({
    code: `${plain}\n${chosen(...formats)(scope).code}`.trim(),
    shows: false,
  });
  return {
    variables: {
      symbol,
      type: "starship-os-type",
      name: "starship-os-name",
      version: "starship-os-version",
      codename: 'os-release("VERSION_CODENAME")',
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

const SHELLS = ["bash", "fish", "zsh", "nu", "elvish", "xonsh", "tcsh"];

export const SESSION: Readonly<Record<string, Describe>> = {
  status,
  jobs,
  battery,
  os: system,
  character: () => ({
    variables: {
      symbol: chosen(
        ['eq(vi-mode, "normal")', "vimcmd_symbol"],
        ['eq(vi-mode, "visual")', "vimcmd_visual_symbol"],
        ['eq(vi-mode, "replace")', "vimcmd_replace_symbol"],
        ["exit-code", "error_symbol"],
        [true, "success_symbol"],
      ),
    },
  }),
  cmd_duration: (options) => {
    if (options.flag("show_notifications")) options.complain("show_notifications", "subline sends no notifications");
    return {
      when: options.number("min_time") >= 0 && atLeast("duration", options.number("min_time")),
      variables: {
        duration: `starship-duration(duration${options.flag("show_milliseconds") ? ", with-ms=true" : ""})`,
      },
    };
  },
  username: (options) => {
    const { wanted, barred } = variablesSet(options);
    return {
      when: all(
        any(
          options.flag("show_always"),
          "is-root",
          "in-ssh",
          'and(is-set("LOGNAME"), not(eq($LOGNAME, user)))',
          wanted,
        ),
        not(barred),
      ),
      variables: { user: aliased("user", options.pairs("aliases")) },
      styles: { style: options.text("style_user") },
      looks: [["is-root", { styles: { style: options.text("style_root") } }]],
    };
  },
  hostname: (options) => ({
    when: all(!options.flag("ssh_only") || OVER_SSH, variablesSet(options).allows),
    variables: {
      ssh_symbol: chosen([OVER_SSH, "ssh_symbol"]),
      hostname: aliased(
        options.text("trim_at") === "" ? "hostname" : `split(hostname, ${quote(options.text("trim_at"))}, 1)`,
        options.pairs("aliases"),
      ),
    },
  }),
  localip: (options) => ({
    when: !options.flag("ssh_only") || OVER_SSH,
    variables: { localipv4: 'or(local-ip, "NetworkUnreachable")' },
  }),
  shlvl: (options) => {
    const offset = options.number("repeat_offset");
    const times = options.flag("repeat") ? `sub($SHLVL, ${offset})` : String(1 - offset);
    const symbol = (scope: Scope): Printed => {
      const once = chosen([true, "symbol"])(scope);
      return times === "1"
        ? once
        : {
            ...once,
            code: `for each in pieces(repeat(_, sub(min(${times}, 100), 1)), _) ${block(once.code)}\n${branches([[`eq(${times}, 1)`, once.code]])}`,
          };
    };
    return {
      when: all("add($SHLVL, 0.5)", atLeast("$SHLVL", options.number("threshold")), offset === 0 || `gt(${times}, 0)`),
      variables: { symbol, shlvl: "$SHLVL" },
    };
  },
  shell: (options) => ({
    variables: {
      ...Object.fromEntries(
        Object.keys(DEFAULTS.shell)
          .filter((key) => key.endsWith("_indicator"))
          .map((key) => [key, constant(options.text(key))]),
      ),
      indicator: chosen(...SHELLS.map((name) => [`eq(shell-name, "${name}")`, `${name}_indicator`] as const), [
        true,
        "unknown_indicator",
      ]),
    },
  }),
  time: (options) => {
    const format = quote(timeFormatOf(options));
    const zone = options.text("utc_time_offset");
    const time =
      zone === "local"
        ? `time(${format})`
        : `or(time(${format}, zone=${quote(zone.replace(/^\+/, ""))}), time(${format}))`;
    return { when: withinHours(options.text("time_range")), variables: { time } };
  },
  memory_usage: (options) => {
    const swap = (value: string): string => provided('memory-bytes("SwapTotal")', value);
    return {
      when: all('memory-bytes("MemTotal")', atLeast("percent", options.number("threshold"))),
      local: ['let percent = round(div(mul(100, starship-memory-used), memory-bytes("MemTotal")))'],
      variables: {
        ram: 'starship-usage(starship-memory-used, memory-bytes("MemTotal"))',
        ram_pct: 'concat(percent, "%")',
        swap: swap('starship-usage(swap-used, memory-bytes("SwapTotal"))'),
        swap_pct: swap('concat(round(div(mul(100, swap-used), memory-bytes("SwapTotal"))), "%")'),
      },
    };
  },
  container: () => ({ when: "container-name", variables: { name: "container-name" } }),
  netns: () => ({ when: "namespace-name", variables: { name: "namespace-name" } }),
  sudo: (options) => ({ when: options.flag("use_legacy_check") ? 'succeeds("sudo", "-nv", in="/")' : "sudo-is-ready" }),
};
