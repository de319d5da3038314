// `subline setup`: asks what the user wants, shows the changes, and makes them.
import { THEMES } from "../library";
import { ScriptError } from "../load/choice";
import { configFile } from "../load/load";
import { visible } from "../render/visible";
import { apply, undo } from "../setup/journal";
import { Cancelled, ENTER_SCREEN, LEAVE_SCREEN, nextKey } from "../setup/menu";
import { type Plan, planFor, textOf, type Wish } from "../setup/plan";
import { presentIn } from "../setup/present";
import { instantLineIn, rivalsIn, sublineLineIn } from "../setup/rc-file";
import { startTimeOf } from "../setup/start-time";
import { ask } from "../setup/wizard";
import { INIT_NAMES, kindOf, rcFileOf, type ShellName, standsFor, usualName } from "../shells";
import { usersShell } from "../shells/detect";
import { self } from "../system";
import { withSingleKeys } from "../system/interactive";
import { homeOf, print } from "../system/io";
import { choiceIn, isUtf8, situationOf } from "./context";
import { binaryPath } from "./init";
import { Arguments, INSTANT, oneOf, option, UNDO, UsageError, YES } from "./options";

const environment = self.environment();
const short = (text: string): string => visible(text.replaceAll(`${homeOf(environment)}/`, "~/"));

function describe({ changes, notes }: Plan, wish: Wish): string {
  const marked = (mark: string, text: string): string[] =>
    text.split("\n").flatMap((line) => (line === "" ? [] : [`  ${mark} ${visible(line)}`]));
  const lines = changes.flatMap(({ path, before, edits }) => [
    edits.length > 0
      ? `${before === null ? "Create" : "Change"} ${short(path)}:`
      : `${before === null ? "Create" : "Replace"} ${short(path)} with ${wish.kind === "theme" ? `the ${wish.name} theme` : "your prompt, translated"}.`,
    ...edits.flatMap(({ before, after }) =>
      before !== "" && after.endsWith(`\n${before}`)
        ? [...marked("+", after.slice(0, -before.length)), ...marked(" ", before)]
        : [...marked("-", before), ...marked("+", after)],
    ),
  ]);
  return [...lines, ...notes.map(short)].map((line) => `${line}\n`).join("");
}

function agrees(question: string): boolean {
  print(`\n${question} [Y/n] `);
  for (;;) {
    const key = nextKey().toLowerCase();
    if (key === "\n" || key === "y" || key === "n") return print(`${key === "n" ? "no" : "yes"}\n`) && key !== "n";
  }
}

/** A start that takes this many milliseconds can be felt. */
const SLOW_START = 100;

function wantsInstant(rc: string, shell: ShellName): boolean {
  if (kindOf(shell).instant === undefined || instantLineIn(rc, environment) !== null) return false;
  const time = startTimeOf(shell, environment);
  return time >= SLOW_START && agrees(`${shell} takes ${time} ms to start. Show a prompt meanwhile?`);
}

function carryOut(wish: Wish, isInstant: boolean, shell: ShellName, confirm: () => boolean): number {
  const plan = planFor(wish, isInstant, shell, binaryPath(), environment);
  print(describe(plan, wish));
  if (plan.changes.length === 0) return print(`${shell} is set up already, so nothing was changed.\n`) ? 0 : 1;
  if (!confirm()) throw new Cancelled();
  const backup = apply(plan.changes, environment);
  const editing = wish.kind === "take over" ? "" : `To change the prompt, edit ${short(configFile(environment))}.\n`;
  print(`\nDone. Start a new ${shell} to see it.\n${editing}`);
  print(`"subline setup --undo" takes this back; the backup is in ${short(backup)}.\n`);
  return 0;
}

/** The one that `--shell` names, or else the user's. */
export function chosenShell(args: Arguments): ShellName {
  return args.has("--shell")
    ? standsFor(oneOf("shell", usualName(args.get("--shell")), INIT_NAMES))
    : usersShell(environment);
}

export function setup(argv: readonly string[]): number {
  const args = new Arguments(argv, [
    YES,
    UNDO,
    INSTANT,
    option("--shell", "NAME", ""),
    option("--theme", "NAME", ""),
  ]).checked(0);
  if (homeOf(environment) === "") throw new ScriptError("there is no home folder to set up: set HOME");
  if (args.has("--undo"))
    return print(
      undo(environment)
        .map((line) => `${short(line)}.\n`)
        .join(""),
    )
      ? 0
      : 1;
  const shell = chosenShell(args);
  const theme = args.has("--theme") ? oneOf("theme", args.get("--theme"), [...THEMES.keys()]) : undefined;
  if (args.has("--instant") && kindOf(shell).instant === undefined)
    throw new UsageError(`${shell} has no instant prompt`);
  const rc = textOf(rcFileOf(shell, environment)) ?? "";
  const own = sublineLineIn(rc, environment);
  const { all, used } = presentIn(rc, shell, own && choiceIn(own.script), environment);
  const isInstant = args.has("--instant") || rivalsIn(rc).some((rival) => rival.isInstant);
  const isUnicode = isUtf8(environment) && environment.get("TERM") !== "linux";
  if (args.has("--yes")) {
    const usual: Wish = { kind: "theme", name: theme ?? "default", hasIcons: true };
    return carryOut(theme === undefined ? (used[0]?.wish() ?? usual) : usual, isInstant, shell, () => true);
  }
  if (!self.isTerminal(0) || !self.isTerminal(1))
    throw new UsageError("setup needs a terminal for its questions; --yes takes the defaults");
  try {
    return withSingleKeys(() => {
      let wish: Wish;
      print(ENTER_SCREEN);
      try {
        wish = ask(all, situationOf(args, shell), isUnicode, theme);
      } finally {
        print(LEAVE_SCREEN);
      }
      return carryOut(wish, isInstant || wantsInstant(rc, shell), shell, () => agrees("Make these changes?"));
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    print("\nNothing was changed.\n");
    return 130;
  }
}
