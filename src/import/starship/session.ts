// Maps the options and variables of starship's modules for the shell to the library's definitions.
import {
  all,
  any,
  atLeast,
  call,
  concat,
  type Expression,
  each,
  env,
  eq,
  gt,
  localTime,
  lt,
  not,
  provided,
  type Statement,
  sameText,
  type Test,
  when,
  withNamed,
} from "../tree/build";
import { aliased, variablesSet } from "./common";
import { type Behaviour, bodyOf, type Describe, described, type Look, type Modules, simple } from "./module";
import type { Options } from "./options";
import { constant, firstOption, type Printed, type Scope } from "./writer";

/** For one exit code: the last command's, or one of a pipeline's. */
function statusOf(code: Expression, options: Options): Behaviour {
  const knowsSignals = options.flag("recognize_signal_code");
  const isSuccess = (options.text("success_symbol") !== "" || options.flag("pipestatus")) && eq(code, 0);
  const failure = call("starship-failure", code);
  const isMapped = (name: string): Test => options.flag("map_symbol") && sameText(failure, name);
  const style = (key: string): Look => ({ styles: { style: { option: options.isSet(key) ? key : "style" } } });
  return {
    variables: {
      symbol: firstOption(
        [isSuccess, "success_symbol"],
        [isMapped("not-executable"), "not_executable_symbol"],
        [isMapped("not-found"), "not_found_symbol"],
        [knowsSignals && isMapped("sigint"), "sigint_symbol"],
        [knowsSignals && isMapped("signal"), "signal_symbol"],
        [true, "symbol"],
      ),
      status: concat(code),
      int: concat(code),
      hex_status: call("starship-hex", code),
      maybe_int: call("starship-unnamed-code", code),
      common_meaning: call("exit-meaning", code),
      signal_number: provided(knowsSignals, call("starship-signal-number", code)),
      signal_name: provided(knowsSignals, call("starship-signal", code)),
    },
    looks: [
      [isSuccess, style("success_style")],
      [true, style("failure_style")],
    ],
  };
}

const status: Describe = (options, writer) => {
  const codes = call("exit-codes");
  const pipestatus = (): Printed => {
    const written = (format: string): Statement[] =>
      bodyOf({ ...statusOf(call("code"), options), format }, options, writer);
    const format = written(options.isSet("pipestatus_segment_format") ? "pipestatus_segment_format" : "format");
    const separator = when(lt(call("position"), call("count", codes)), written("pipestatus_separator"));
    return { code: each("code", codes, [format, separator], "position"), shows: true };
  };
  const { variables, looks = [] } = statusOf(call("exit-code"), options);
  const isPipeline = options.flag("pipestatus") && gt(call("count", codes), 1);
  const pipelineLooks = looks.map(
    ([test, look]) =>
      [all(isPipeline, test), { ...look, format: "pipestatus_format", variables: { pipestatus } }] as const,
  );
  const hasFailed = any(call("exit-code"), options.flag("pipestatus") && call("pipe-status"));
  return {
    when: options.text("success_symbol") !== "" || hasFailed,
    variables,
    looks: [...pipelineLooks, ...looks],
  };
};

const jobs: Describe = (options) => {
  const count = call("jobs");
  const old = options.number("threshold");
  const forSymbol = options.number("symbol_threshold");
  const forNumber = options.number("number_threshold");
  if (old !== 1) options.complain("threshold", "this is deprecated; use number_threshold and symbol_threshold");
  const least = Math.min(old, forSymbol, forNumber);
  const reaches = (threshold: number): Test => threshold <= Math.min(least, 1) || atLeast(count, threshold);
  const showsNumber = old === 1 ? reaches(forNumber) : old === 0 || gt(count, old);
  return {
    when: least >= 0 && (least === 0 || count),
    variables: {
      symbol: firstOption([old === 1 ? reaches(forSymbol) : any(count, showsNumber), "symbol"]),
      number: provided(showsNumber, concat(count)),
    },
  };
};

const shellLevel: Describe = (options) => {
  const offset = options.number("repeat_offset");
  const times = options.flag("repeat") ? call("sub", env("SHLVL"), offset) : 1 - offset;
  const symbol = (scope: Scope): Printed => {
    const once = firstOption([true, "symbol"])(scope);
    return times === 1 ? once : { ...once, code: each("n", call("numbers", 1, call("min", times, 100)), once.code) };
  };
  return {
    when: all(call("starship-shlvl-applies"), offset === 0 || gt(times, 0)),
    variables: { symbol, shlvl: env("SHLVL") },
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

function isInTimeRange(range: string): Test {
  const ends = range
    .split("-")
    .map((end) => (/^\d\d(?::\d\d){0,2}$/.test(end) ? `${end}:00:00`.slice(0, 8) : undefined));
  if (ends.length !== 2 || ends.every((end) => end === undefined)) return true;
  return withNamed(call("starship-is-between"), { start: ends[0], end: ends[1] });
}

const time: Describe = (options) => {
  const format = timeFormatOf(options);
  const zone = options.text("utc_time_offset").replace(/^\+/, "");
  const now = zone === "local" ? localTime(format) : call("starship-time-in", zone, format);
  return { when: isInTimeRange(options.text("time_range")), variables: { time: now } };
};

const SHELLS = ["bash", "fish", "zsh", "nu", "elvish", "xonsh", "tcsh", "powershell"];

const shell: Describe = (options) => {
  const keys = [...SHELLS, "ion", "cmd", "unknown"].map((name) => `${name}_indicator`);
  const indicators = SHELLS.map((name) => [sameText(call("shell-name"), name), `${name}_indicator`] as const);
  const indicator = firstOption(...indicators, [true, "unknown_indicator"]);
  return { variables: { ...Object.fromEntries(keys.map((key) => [key, constant(options.text(key))])), indicator } };
};

const promptSign = firstOption(
  [sameText(call("vi-mode"), "normal"), "vimcmd_symbol"],
  [sameText(call("vi-mode"), "visual"), "vimcmd_visual_symbol"],
  [sameText(call("vi-mode"), "replace"), "vimcmd_replace_symbol"],
  [call("exit-code"), "error_symbol"],
  [true, "success_symbol"],
);

export const SESSION: Modules = {
  status: described(call("starship-status"), status),
  jobs: described(call("starship-jobs"), jobs),
  shlvl: described(call("starship-shlvl"), shellLevel),
  shell: described(call("starship-shell"), shell),
  time: described(call("starship-time"), time),
  character: described(call("starship-character"), () => ({ variables: { symbol: promptSign } })),
  sudo: simple(call("starship-sudo"), call("starship-sudo-applies")),
  cmd_duration: described(call("starship-cmd-duration"), (options) => {
    const withMs = options.flag("show_milliseconds") || undefined;
    return {
      when: options.number("min_time") >= 0 && atLeast(call("duration"), options.number("min_time")),
      variables: { duration: withNamed(call("starship-duration", call("duration")), { "with-ms": withMs }) },
      besides: when(options.flag("show_notifications"), call("starship-notify")),
    };
  }),
  username: described(call("starship-username"), (options) => {
    const { wanted, barred } = variablesSet(options);
    return {
      when: all(any(options.flag("show_always"), call("starship-username-applies"), wanted), not(barred)),
      variables: { user: aliased(call("user"), "aliases")(options) },
      styles: { style: { option: "style_user" } },
      looks: [[call("is-root"), { styles: { style: { option: "style_root" } } }]],
    };
  }),
};
