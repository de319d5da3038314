// Oh-my-posh's segments for the shell, the user and the machine, and the fields that every template has.

import { hasMarkup } from "../../evaluate/changes";
import { asValue, fact, filledValue, firstCase, ifElse, literal, runtimeValue, type Text } from "../../evaluate/text";
import { any, atLeast, call, type Expression, env, lookup, numberOrZero, provided, sameText } from "../../tree/build";
import { same } from "../../tree/keys";
import { repeated } from "../../tree/outline";
import type { Table } from "../config";
import { rendered } from "../template/run";
import { NAMED_LAYOUTS } from "../template/times";
import { counted, type Datum, datumOf, printed, TAG_SIGN } from "../template/values";
import type { Kind } from "./kind";
import { type Wording, worded } from "./wording";

const DISTRIBUTIONS = `alma \uf31d almalinux \uf31d alpine \uf300 android \ue70e aosc \uf301 arch \uf303 centos \uf304 coreos \uf305
  debian \uf306 deepin \uf321 devuan \uf307 elementary \uf309 endeavouros \uf322 fedora \uf30a gentoo \uf30d kali \uf327
  mageia \uf310 manjaro \uf312 mint \u{f08ed} neon \uf331 nixos \uf313 opensuse \uf314 opensuse-tumbleweed \uf314
  raspbian \uf315 redhat \uf316 rocky \uf32b sabayon \uf317 slackware \uf319 ubuntu \uf31b void \uf32e zorin \uf32f macos \uf179`;

/** The name, or what the pairs put in its place. That may hold tags. */
export function renamed(
  name: Expression,
  pairs: readonly (readonly [string, string])[],
  otherwise: Text = runtimeValue(name),
): Text {
  return firstCase([...pairs.map(([old, shown]) => [sameText(name, old), literal(shown)] as const), [true, otherwise]]);
}

export function globalsOf(theme: Table): Record<string, Datum> {
  const mapped = (name: string, key: string): Text => renamed(call(name), theme.table("maps").pairs(key));
  return {
    Root: { test: call("is-root") },
    PWD: fact("dir"),
    AbsolutePWD: fact("cwd"),
    PSWD: [],
    Folder: filledValue(call("posh-folder")),
    Shell: mapped("posh-shell", "shell_name"),
    UserName: mapped("user", "user_name"),
    HostName: mapped("host", "host_name"),
    OS: runtimeValue(provided(sameText(call("os"), "darwin"), "darwin", call("posh-platform"))),
    WSL: { test: env("WSL_DISTRO_NAME") },
    Code: counted("exit-code"),
    Jobs: counted("jobs"),
    SHLVL: { number: numberOrZero(env("SHLVL")) },
    PromptCount: { number: provided(call("is-first-prompt"), 1, 2) },
    Var: datumOf(theme.raw("var") ?? {}),
  };
}

const status: Kind = (options, context) => {
  const one = rendered(
    options.text("status_template", "{{ .Code }}"),
    { ...context, fields: { Code: { number: call("each-code") } } },
    fact("each-code"),
  );
  const later = ifElse(call("gt", call("position"), 1), literal(options.text("status_separator", "|")));
  const hasFailed = any(call("exit-code"), call("pipe-status"));
  return {
    enabled: options.isOn("always_enabled") || hasFailed,
    template: " {{ .String }} ",
    fields: {
      Error: { test: hasFailed },
      String:
        same(one, printed({ number: call("each-code") })) && !hasMarkup(later, TAG_SIGN)
          ? filledValue(call("join", call("posh-codes"), options.text("status_separator", "|")))
          : [repeated("each-code", "position", call("posh-codes"), [...later, ...one])],
      Meaning: fact("posh-reason", call("exit-code")),
    },
  };
};

export const SYSTEM_ICON: Wording = {
  name: "posh-system-icon",
  help: "An icon for the system. Each argument is that of one kind, and `linux` serves for the rest.",
  icons: {
    ...Object.fromEntries([...DISTRIBUTIONS.matchAll(/(\S+) (\S+)/g)].map(([, name, icon]) => [name, icon])),
    linux: "\uf17c",
  },
  text(icon) {
    const pairs = Object.keys(SYSTEM_ICON.icons)
      .slice(0, -1)
      .map((name) => [name, icon(name)] as const);
    if (pairs.some(([, glyph]) => hasMarkup(glyph, TAG_SIGN)) || hasMarkup(icon("linux"), TAG_SIGN))
      return firstCase([
        ...pairs.map(([name, glyph]) => [sameText(call("posh-platform"), name), glyph] as const),
        [true, icon("linux")],
      ]);
    return runtimeValue(
      lookup(
        call("posh-platform"),
        pairs.map(([name, glyph]) => [name, asValue(glyph)]),
        asValue(icon("linux")),
      ),
    );
  },
};

const os: Kind = (options) => {
  const isNamed = options.isOn("display_distro_name");
  const isOwn = (name: string): boolean =>
    !/^(?:linux|windows|display_distro_name)$/.test(name) && (isNamed || !Object.hasOwn(SYSTEM_ICON.icons, name));
  const given = options
    .keys()
    .filter(isOwn)
    .map((name) => [name, options.text(name)] as const);
  const platform = call("posh-platform");
  const Icon = isNamed
    ? renamed(platform, [...given, ["macos", SYSTEM_ICON.icons.macos]])
    : renamed(platform, given, worded(SYSTEM_ICON, options, {}, runtimeValue));
  return { enabled: true, template: " {{ if .WSL }}WSL at {{ end }}{{.Icon}} ", fields: { Icon } };
};

const battery: Kind = (options) => {
  const state = call("battery-state");
  const icons = Object.entries({
    discharging: "discharging",
    charging: "charging",
    full: "charged",
    "not charging": "not_charging",
  });
  return {
    enabled: call("battery-percent"),
    template: " {{ if not .Error }}{{ .Icon }}{{ .Percentage }}{{ end }}{{ .Error }} ",
    fields: {
      Error: [],
      Percentage: counted("battery-percent"),
      State: { fields: { String: fact("posh-title", state) } },
      Icon: renamed(
        state,
        icons.map(([name, key]) => [name, options.text(`${key}_icon`)]),
        [],
      ),
    },
  };
};

const sysinfo: Kind = (options) => {
  const bytes = (name: string): Expression => call("memory-bytes", name);
  const share = (part: string, whole: string): Datum => ({
    number: call("div", call("mul", 100, call(part)), bytes(whole)),
  });
  const sizes = {
    PhysicalTotalMemory: "MemTotal",
    PhysicalAvailableMemory: "MemAvailable",
    PhysicalFreeMemory: "MemFree",
    SwapTotalMemory: "SwapTotal",
    SwapFreeMemory: "SwapFree",
  };
  return {
    enabled: call("memory-report"),
    template: " {{ round .PhysicalPercentUsed .Precision }} ",
    fields: {
      ...Object.fromEntries(Object.entries(sizes).map(([field, name]) => [field, { number: bytes(name) }])),
      ...Object.fromEntries([1, 5, 15].map((minutes) => [`Load${minutes}`, { number: call("load-over", minutes) }])),
      Precision: { number: options.number("precision", 2) },
      PhysicalPercentUsed: share("memory-used", "MemTotal"),
      SwapPercentUsed: share("swap-used", "SwapTotal"),
    },
  };
};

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
      Ms: counted("duration"),
      FormattedMs: filledValue(call("posh-duration", options.text("style", "austin"))),
    },
  }),
  "nix-shell": () => ({
    enabled: call("posh-nix"),
    template: "via {{ .Type }}-shell",
    fields: { Type: fact("posh-nix") },
  }),
};
