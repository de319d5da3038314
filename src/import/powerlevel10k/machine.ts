// Powerlevel10k's segments for the machine: its system, memory, load, battery and network.

import { firstCase, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, atLeast, call, type Expression, lookup, lt, type Test } from "../tree/build";
import { unescaped } from "../zsh/syntax/words";
import type { Config } from "./config";
import { DISTRIBUTIONS } from "./icons";
import { type Look, lookOf, type Maker, plain, showing } from "./segment";

const inPercent = (value: Expression): Text => [...runtimeValue(value), ...literal("%%")];

/** The icon for the battery's charge, if the config has a row of those for this state. */
function stageIcon(config: Config, state: string): Text | undefined {
  const key = [`BATTERY_${state}_STAGES`, "BATTERY_STAGES"].find((setting) => config.get(setting));
  if (key === undefined) return undefined;
  const setting = config.shell.session.variables.get(`POWERLEVEL9K_${key}`) ?? [];
  const stages = typeof setting === "string" ? [...unescaped(setting)] : setting.map(unescaped);
  const isAtMost = (stage: number): Test =>
    stage === stages.length - 1 || lt(call("battery-percent"), (100 * (stage + 1)) / stages.length);
  return firstCase(stages.map((glyph, stage) => [isAtMost(stage), literal(glyph)]));
}

const battery: Maker = (config) => {
  if (config.isOn("BATTERY_VERBOSE", true)) config.shell.leaveOut("the time that the battery has left");
  const percent = call("battery-percent");
  const look = (test: Test, state: string, colours: string): Look => ({
    ...lookOf(colours, "", inPercent(percent)),
    test,
    state,
    icon: stageIcon(config, state) ?? "BATTERY_ICON",
  });
  const looks = [
    look(call("p10k-is-charged"), "CHARGED", "dark green"),
    look(call("p10k-is-charging"), "CHARGING", "dark yellow"),
    look(lt(percent, config.number("BATTERY_LOW_THRESHOLD", 10)), "LOW", "dark red"),
    look(true, "DISCONNECTED", "dark light"),
  ];
  const hideAbove = config.number("BATTERY_HIDE_ABOVE_THRESHOLD", 999);
  return { shown: all(percent, hideAbove > 100 || lt(percent, hideAbove)), looks };
};

export const MACHINE: Readonly<Record<string, Maker>> = {
  battery,
  os_icon(config) {
    const usual = config.icon("LINUX_ICON");
    const icons = DISTRIBUTIONS.map((name) => [name.toLowerCase(), config.icon(`LINUX_${name}_ICON`)] as const);
    const distinctIcons = [["macos", config.icon("APPLE_ICON")] as const, ...icons].filter(
      ([, icon]) => icon !== usual,
    );
    return plain(true, "black white", "", lookup(call("p10k-os"), distinctIcons, usual));
  },
  disk_usage(config) {
    const percent = call("disk-percent");
    const isCritical = atLeast(percent, config.number("DISK_USAGE_CRITICAL_LEVEL", 95));
    const isWarning = atLeast(percent, config.number("DISK_USAGE_WARNING_LEVEL", 90));
    const looks = [
      { ...lookOf("red white", "DISK", inPercent(percent)), state: "CRITICAL", test: isCritical },
      { ...lookOf("yellow dark", "DISK", inPercent(percent)), state: "WARNING", test: isWarning },
      { ...lookOf("dark yellow", "DISK", inPercent(percent)), state: "NORMAL" },
    ];
    return { shown: all(percent, !config.isOn("DISK_USAGE_ONLY_WARNING") || isWarning), looks };
  },
  load(config) {
    const minutes = config.number("LOAD_WHICH", 5);
    const average = call("load-over", minutes);
    const reaches = (setting: string, usual: number): Test =>
      atLeast(call("p10k-load-percent", minutes), config.number(setting, usual));
    const looks = [
      { ...lookOf("red dark", "LOAD", average), state: "CRITICAL", test: reaches("LOAD_CRITICAL_PCT", 70) },
      { ...lookOf("yellow dark", "LOAD", average), state: "WARNING", test: reaches("LOAD_WARNING_PCT", 50) },
      { ...lookOf("green dark", "LOAD", average), state: "NORMAL" },
    ];
    return { shown: average, looks };
  },
  ram: () => showing(call("p10k-free-memory"), "yellow dark", "RAM"),
  swap: () => showing(call("p10k-used-swap"), "yellow dark", "SWAP"),
  cpu_arch: () => showing(call("processor-kind"), "yellow dark", "ARCH"),
  ip(config) {
    config.shell.leaveOut("the choice of an interface, and its traffic, in ip");
    const variables = { P9K_IP_IP: call("local-ip"), P9K_IP_INTERFACE: call("p10k-interface") };
    return showing(call("local-ip"), "cyan dark", "NETWORK", variables);
  },
  proxy: () => plain(call("p10k-proxy"), "dark blue", "PROXY", call("p10k-proxy-host")),
};
