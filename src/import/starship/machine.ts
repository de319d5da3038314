// Maps the options and variables of starship's modules for the machine to the library's definitions.
import { all, any, branches, call, concat, gt, lookup, not, sameText } from "../tree/build";
import { aliased } from "./common";
import { systemNamed } from "./defaults";
import { isPlainText } from "./format";
import { type Describe, described, type Look, type Modules, simple } from "./module";
import type { Options } from "./options";
import { firstOption, type Printed, type Scope } from "./writer";

const battery: Describe = (options) => {
  const percent = call("battery-percent");
  const thresholdOf = (row: Options | null): number => (row?.isSet("threshold") ? row.number("threshold") : 10);
  const lookOf = (row: Options | null): Look => {
    const symbols = ["full", "charging", "discharging", "empty"].map(
      (state) => [sameText(call("battery-state"), state), `${state}_symbol`, row?.optional(`${state}_symbol`)] as const,
    );
    const symbol = firstOption(...symbols, [true, "unknown_symbol"]);
    return { styles: { style: row?.optional("style") ?? "red bold" }, variables: { symbol } };
  };
  const rows = options.isSet("display") ? options.rows("display") : [null];
  const looks = rows
    .toSorted((a, b) => thresholdOf(a) - thresholdOf(b))
    .map((row) => [not(gt(percent, thresholdOf(row))), lookOf(row)] as const);
  return {
    when: all(percent, looks.at(-1)?.[0] ?? false),
    variables: { percentage: concat(percent, "%") },
    looks: looks.map(([test, look], i) => [i === looks.length - 1 || test, look]),
  };
};

const system: Describe = (options) => {
  const type = call("starship-os-type");
  const symbols = [...new Map(options.pairs("symbols").map(([name, text]) => [systemNamed(name) as string, text]))];
  const plain = lookup(
    type,
    symbols.filter(([, text]) => isPlainText(text)),
    call("starship-os-symbol"),
  );
  const formats = symbols
    .filter(([, text]) => !isPlainText(text))
    .map(([name, text]) => [sameText(type, name), "symbols", text] as const);
  const symbol = (scope: Scope): Printed => ({
    code: branches([any(...formats.map(([test]) => test)), firstOption(...formats)(scope).code], [true, plain]),
    shows: false,
  });
  return {
    variables: {
      symbol,
      type,
      name: call("starship-os-name"),
      version: call("starship-os-version"),
      codename: call("os-release", "VERSION_CODENAME"),
    },
  };
};

export const MACHINE: Modules = {
  battery: described(call("starship-battery"), battery),
  os: described(call("starship-os"), system),
  memory_usage: simple(call("starship-memory-usage"), call("starship-memory-usage-applies"), {
    ram: call("starship-ram"),
    ram_pct: concat(call("starship-memory-usage-percent"), "%"),
    swap: call("starship-swap"),
    swap_pct: call("starship-swap-share"),
  }),
  hostname: simple(call("starship-hostname"), call("starship-shows-machine"), {
    ssh_symbol: () => firstOption([call("starship-is-remote"), "ssh_symbol"]),
    hostname: aliased(call("starship-host"), "aliases"),
  }),
  localip: simple(call("starship-localip"), call("starship-shows-machine"), { localipv4: call("starship-address") }),
  container: simple(call("starship-container"), call("container-name"), { name: call("container-name") }),
  netns: simple(call("starship-netns"), call("namespace-name"), { name: call("namespace-name") }),
};
