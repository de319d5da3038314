// Oh-my-posh's segments for the shell, the user and the machine, and the fields that every template has.

import { filledValue, ifElse, literal, runtimeValue, type Text } from "../../evaluate/text";
import { atLeast, call, env, gt, withNamed } from "../../tree/build";
import { same } from "../../tree/keys";
import { repeated } from "../../tree/outline";
import type { Table } from "../config";
import { rendered } from "../template/run";
import { NAMED_LAYOUTS } from "../template/times";
import { type Datum, datumOf, printed, TAG_SIGN } from "../template/values";
import { changedIcons, usualIcons } from "./icons";
import { type Kind, renamed } from "./kind";

export function globalsOf(theme: Table): Record<string, Datum> {
  const maps = theme.table("maps");
  return {
    Root: { test: call("is-root") },
    // As plain text: a script's own `dir` also answers to the folder's other spellings.
    PWD: filledValue(call("concat", call("dir"))),
    AbsolutePWD: filledValue(call("concat", call("cwd"))),
    PSWD: [],
    Folder: filledValue(call("posh-folder")),
    Shell: renamed(call("posh-shell"), maps.pairs("shell_name")),
    UserName: renamed(call("user"), maps.pairs("user_name")),
    HostName: renamed(call("host"), maps.pairs("host_name")),
    OS: runtimeValue(call("posh-os")),
    WSL: { test: env("WSL_DISTRO_NAME") },
    Code: { number: call("exit-code") },
    Jobs: { number: call("jobs") },
    SHLVL: { number: call("posh-shell-level") },
    PromptCount: { number: call("posh-prompt-count") },
    Var: datumOf(theme.raw("var") ?? {}),
  };
}

/** The names in the loop over a pipeline's exit codes. */
const ITEM = "each-code";
const POSITION = "position";

const status: Kind = (options, context) => {
  const code = { number: call(ITEM) };
  const template = options.text("status_template", "{{ .Code }}");
  const codeText = rendered(template, { ...context, fields: { Code: code } }, runtimeValue(code.number));
  const separator = options.text("status_separator", "|");
  const isPlain = same(codeText, printed(code)) && !TAG_SIGN.test(separator);
  const loopBody = [...ifElse(gt(call(POSITION), 1), literal(separator)), ...codeText];
  return {
    enabled: options.isOn("always_enabled") || call("posh-has-failed"),
    template: " {{ .String }} ",
    fields: {
      Error: { test: call("posh-has-failed") },
      String: isPlain
        ? filledValue(call("join", call("posh-codes"), separator))
        : [repeated(ITEM, POSITION, call("posh-codes"), loopBody)],
      Meaning: runtimeValue(call("posh-reason", call("exit-code"))),
    },
  };
};

function systemIconOf(options: Table): Text {
  const head = call("posh-system-icon");
  const usual = usualIcons(head);
  const changed = changedIcons(head, options);
  const byPlatform = options
    .keys()
    .filter((name) => !["linux", "windows", "display_distro_name"].includes(name))
    .map((name) => [name, options.text(name)] as const);
  if (options.isOn("display_distro_name"))
    return renamed(call("posh-platform"), [...byPlatform, ["macos", usual.macos]]);
  if (!TAG_SIGN.test(Object.values(changed).join(""))) {
    const unlisted = byPlatform.filter(([name]) => !Object.hasOwn(usual, name));
    return renamed(call("posh-platform"), unlisted, runtimeValue(withNamed(head, changed)));
  }
  // An argument cannot hold a tag, so the library gives only the icons that the theme leaves alone.
  const listed = withNamed(head, { linux: "" });
  const rest = ifElse(listed, filledValue(listed), literal(options.text("linux", usual.linux)));
  return renamed(call("posh-platform"), byPlatform, rest);
}

const os: Kind = (options) => ({
  enabled: true,
  template: " {{ if .WSL }}WSL at {{ end }}{{.Icon}} ",
  fields: { Icon: systemIconOf(options) },
});

/** The option that holds the icon, by the battery's state. */
const BATTERY_ICONS = {
  discharging: "discharging_icon",
  charging: "charging_icon",
  full: "charged_icon",
  "not charging": "not_charging_icon",
};

const battery: Kind = (options) => {
  const icons = Object.entries(BATTERY_ICONS).map(([state, option]) => [state, options.text(option)] as const);
  return {
    enabled: call("posh-has-battery"),
    template: " {{ if not .Error }}{{ .Icon }}{{ .Percentage }}{{ end }}{{ .Error }} ",
    fields: {
      Error: [],
      Percentage: { number: call("posh-charge") },
      State: { fields: { String: runtimeValue(call("posh-title", call("battery-state"))) } },
      Icon: renamed(call("battery-state"), icons, []),
    },
  };
};

const sysinfo: Kind = (options) => ({
  enabled: call("memory-report"),
  template: " {{ round .PhysicalPercentUsed .Precision }} ",
  fields: {
    PhysicalTotalMemory: { number: call("posh-memory", "MemTotal") },
    PhysicalAvailableMemory: { number: call("posh-memory", "MemAvailable") },
    PhysicalFreeMemory: { number: call("posh-memory", "MemFree") },
    PhysicalPercentUsed: { number: call("posh-memory-percent"), fraction: "measured" },
    SwapTotalMemory: { number: call("posh-memory", "SwapTotal") },
    SwapFreeMemory: { number: call("posh-memory", "SwapFree") },
    SwapPercentUsed: { number: call("posh-swap-percent"), fraction: "measured" },
    Load1: { number: call("posh-load", 1), fraction: "measured" },
    Load5: { number: call("posh-load", 5), fraction: "measured" },
    Load15: { number: call("posh-load", 15), fraction: "measured" },
    Precision: { number: options.number("precision", 2) },
  },
});

export const SESSION: Readonly<Record<string, Kind>> = {
  status,
  exit: status,
  os,
  battery,
  sysinfo,
  text: () => ({ enabled: true, template: " ", fields: {} }),
  root: () => ({ enabled: call("is-root"), template: " \uf0e7 ", fields: {} }),
  session: () => ({
    enabled: true,
    template: " {{ if .SSHSession }}\ueba9 {{ end }}{{ .UserName }}@{{ .HostName }} ",
    fields: { SSHSession: { test: call("in-ssh") } },
  }),
  shell: (options) => ({
    enabled: true,
    template: " {{ .Name }} ",
    fields: {
      Name: renamed(
        call("posh-shell"),
        options.pairs("mapped_shell_names").map(([name, shown]) => [name.toLowerCase(), shown]),
      ),
    },
  }),
  time(options) {
    const layout = options.text("time_format", "15:04:05");
    return {
      enabled: true,
      template: " {{ .CurrentDate | date .Format }} ",
      fields: { CurrentDate: { zone: "" }, Format: literal(NAMED_LAYOUTS[layout] ?? layout) },
    };
  },
  executiontime: (options) => ({
    enabled:
      options.isOn("always_enabled") ||
      options.number("threshold", 500) <= 0 ||
      atLeast(call("duration"), options.number("threshold", 500)),
    template: " {{ .FormattedMs }} ",
    fields: {
      Ms: { number: call("duration") },
      FormattedMs: filledValue(call("posh-duration", options.text("style", "austin"))),
    },
  }),
  vimode: () => ({
    enabled: call("posh-vi-mode"),
    template: " {{ .Mode }} ",
    fields: { Mode: runtimeValue(call("posh-vi-mode")), Keymap: runtimeValue(call("posh-keymap")) },
  }),
  "nix-shell": () => ({
    enabled: call("posh-nix"),
    template: "via {{ .Type }}-shell",
    fields: { Type: runtimeValue(call("posh-nix")) },
  }),
};
