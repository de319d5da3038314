// The two commands that init scripts start: the helper, and the one-shot run that stands in for it.

import { compose, type Target } from "../helper/compose";
import { LiveScript } from "../helper/live-script";
import { HELPER_SHELLS, replyText } from "../helper/reply";
import { PROTOCOLS, type Protocol } from "../helper/request";
import { oneShotHost } from "../host/one-shot";
import { self } from "../system";
import { print } from "../system/io";
import type { ExitCode } from "./commands";
import { choiceOf, situationOf } from "./context";
import { Arguments, NO_MARKS, oneOf, option, SCRIPT_OPTIONS, SITUATION_OPTIONS } from "./options";
import { GRACE, oneShotTimeout } from "./prompt";

const OPTIONS = [
  ...SCRIPT_OPTIONS,
  ...SITUATION_OPTIONS,
  NO_MARKS,
  ...["--protocol", "--shell", "--pid", "--binary", "--mailbox", "--letter-length"].map((name) =>
    option(name, "VALUE", ""),
  ),
];

function targetOf(args: Arguments): Target & { readonly protocol: Protocol } {
  const protocol = oneOf("protocol", args.get("--protocol"), PROTOCOLS);
  return { protocol, shell: oneOf("shell", args.get("--shell"), HELPER_SHELLS), marks: !args.has("--no-marks") };
}

export function serve(argv: readonly string[]): ExitCode {
  const args = new Arguments(argv, OPTIONS).checked(0);
  const { Helper } = require("../helper/helper") as typeof import("../helper/helper");
  const helper = new Helper({
    ...targetOf(args),
    choice: choiceOf(args, false),
    shellPid: args.number("--pid"),
    binary: args.get("--binary") ?? self.executable(),
    mailbox: args.get("--mailbox") ?? "",
  });
  return helper.serve() ? null : 1;
}

export function hook(argv: readonly string[]): number {
  const args = new Arguments(argv, OPTIONS).checked(0);
  const target = targetOf(args);
  const timeout = oneShotTimeout();
  self.guard(timeout + GRACE, "");
  const situation = situationOf(args, target.shell);
  const host = oneShotHost(situation, timeout);
  const circumstances = {
    hasRun: (args.get("--duration") ?? "") !== "",
    countsBytes: args.get("--letter-length") === "2",
  };
  const script = new LiveScript(choiceOf(args, false));
  const { result, error } = script.run(situation.environment, (program) =>
    compose(program, host, target, circumstances),
  );
  print(replyText({ ...result.reply, error }, target.shell, target.protocol));
  return 0;
}
