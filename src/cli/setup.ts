// `subline setup`: asks what the user wants, tries it out in their shell, shows the changes, and makes them.

import { THEMES } from "../library";
import { LastingError, ScriptError } from "../load/choice";
import { apply, undo } from "../setup/journal";
import { agrees, Cancelled, ENTER_SCREEN, LEAVE_SCREEN } from "../setup/menu";
import { type Offer, offersFor } from "../setup/offers";
import { planFor, type Target, textOf } from "../setup/plan";
import { type Present, presentIn } from "../setup/present";
import { instantLineIn } from "../setup/rc-file";
import { type Rehearsal, rehearse } from "../setup/rehearsal";
import { comparison, describe, short } from "../setup/report";
import { isUnlike } from "../setup/trial/compare";
import { trying } from "../setup/trial/run";
import { Stage } from "../setup/trial/stage";
import { Unchecked, visit } from "../setup/trial/visit";
import type { Wish } from "../setup/wish";
import { ask } from "../setup/wizard";
import { kindOf, rcFileOf, type ShellName } from "../shells";
import { self } from "../system";
import { withSingleKeys } from "../system/interactive";
import { homeOf, print } from "../system/io";
import { isUtf8, situationOf } from "./context";
import { binaryPath } from "./init";
import { Arguments, INSTANT, oneOf, option, UNDO, UsageError, YES } from "./options";
import { chosenShell } from "./this-shell";

const environment = self.environment();

/** A start that takes this many milliseconds can be felt. */
const SLOW_START = 100;

export const targetFor = (shell: ShellName, path = rcFileOf(shell, environment)): Target => ({
  shell,
  path,
  text: textOf(path),
  binary: binaryPath(),
  environment,
});

class Setup {
  private present: Present;
  /** Why the shell could not be tried, if it could not. */
  private obstacle = "";

  constructor(
    private readonly shell: ShellName,
    private readonly stage: Stage,
    private readonly args: Arguments,
  ) {
    this.present = presentIn(targetFor(shell), null);
  }

  /** With `--yes`, the answer is the usual one. */
  private agrees(question: string, usual = true): boolean {
    return this.args.has("--yes") ? usual : agrees(question, usual);
  }

  async lookAtPresent(): Promise<void> {
    const { shell, stage } = this;
    const { path } = this.present.target;
    const hasTrial = kindOf(shell).trial !== undefined;
    if (hasTrial) print(`To see your prompt, subline runs ${short(path)} in a ${shell} of its own.\n`);
    const seen = await trying("Looking at your prompt", { shell, stage, environment }, (setting) =>
      visit(setting, path, true),
    );
    if (!(seen instanceof Unchecked)) {
      this.present = presentIn(targetFor(shell, seen.answers.get("rc") || path), seen);
      return;
    }
    this.obstacle = seen.message;
    if (!hasTrial) return;
    print(`${short(`Your prompt cannot be checked: ${seen.message}`)}.\n`);
    if (!this.agrees("Go on without checking?")) throw new Cancelled();
  }

  private async rehearse(wish: Wish): Promise<Rehearsal | null> {
    const { shell, stage, present } = this;
    if (present.seen === null) return null;
    const outcome = await trying("Trying the new prompt", { shell, stage, environment }, (setting) =>
      rehearse(setting, present, wish),
    );
    if (!(outcome instanceof Unchecked)) return outcome;
    return { after: present.seen, commands: [], notes: [], faults: [outcome.message] };
  }

  /** Nothing is to change, and the shell has been seen to work. */
  private isInPlace(wish: Wish): boolean {
    const { own, seen, target } = this.present;
    const isShown = seen?.answers.get("shown") === "1";
    if (own === null) return wish.kind === "keep";
    const isUnchanged = planFor(wish, target, { isInstant: this.args.has("--instant") }).changes.length === 0;
    return isUnchanged && (seen === null || isShown || !/ init\b/.test(own.text));
  }

  private wantsInstant(): boolean {
    const { seen, target, rivals } = this.present;
    if (this.args.has("--instant") || rivals.some(({ tool }) => tool.name.endsWith("instant prompt"))) return true;
    if (kindOf(this.shell).instant === undefined || instantLineIn(target.text ?? "", environment) !== null)
      return false;
    const time = seen?.startTime ?? 0;
    return (
      time >= SLOW_START &&
      !this.args.has("--yes") &&
      agrees(`${this.shell} takes ${time} ms to start. Show a prompt meanwhile?`)
    );
  }

  private finish(wish: Wish, rehearsal: Rehearsal | null, isNewLook: boolean): number {
    const { shell, present, stage } = this;
    const faults = rehearsal?.faults ?? [];
    if (rehearsal !== null && present.seen !== null && faults.length === 0)
      print(`${comparison(stage.scenes, present.seen, rehearsal.after, isNewLook)}\n`);
    const plan = planFor(wish, present.target, {
      commands: rehearsal?.commands,
      isInstant: faults.length === 0 && this.wantsInstant(),
    });
    print(describe({ ...plan, notes: [...plan.notes, ...(rehearsal?.notes ?? [])] }, wish));
    for (const fault of faults) print(`${short(`A new ${shell} does not work with this: ${fault}`)}.\n`);
    if (faults.length > 0 && (plan.changes.length === 0 || !this.agrees("Make these changes all the same?", false)))
      throw new ScriptError("nothing was changed");
    if (faults.length === 0 && !this.agrees("Make these changes?")) throw new Cancelled();

    stage.remove();
    const backup = apply(plan.changes, environment);
    if (rehearsal === null)
      print(`\nWritten, but not checked: ${short(this.obstacle)}. ${isNewLook ? "The look changes. " : ""}`);
    else print(faults.length > 0 ? "\nWritten. " : "\nDone. ");
    print(`Start a new ${shell} to see it.\nTo change the prompt, run "subline edit".\n`);
    print(`"subline setup --undo" takes this back; the backup is in ${short(backup)}.\n`);
    return 0;
  }

  private alreadyDone(): number {
    return print(`${this.shell} is set up already, so nothing was changed.\n`) ? 0 : 1;
  }

  private async carryOut(wish: Wish, isNewLook: boolean): Promise<number> {
    return this.isInPlace(wish) ? this.alreadyDone() : this.finish(wish, await this.rehearse(wish), isNewLook);
  }

  /** The offer's wish and how it went, or why it cannot be had. */
  private async attempt(offer: Offer): Promise<readonly [Wish, Rehearsal | null] | string> {
    try {
      const wish = offer.wish();
      const rehearsal = this.isInPlace(wish) ? null : await this.rehearse(wish);
      if (rehearsal === null || offer.hasConfig || !("notes" in wish)) return [wish, rehearsal];
      const isLost = this.present.seen?.looks.every((look, i) => isUnlike(look, rehearsal.after.looks[i]));
      return rehearsal.faults[0] ?? (isLost ? "too little of it can be carried over" : [wish, rehearsal]);
    } catch (error) {
      if (!(error instanceof ScriptError) || (offer.hasConfig && !(error instanceof LastingError))) throw error;
      return error.message.split(/\n|; choose/)[0];
    }
  }

  /** Keeps the prompt if it can, and else takes the default theme. */
  async unasked(theme: string | undefined): Promise<number> {
    const [offer] = theme === undefined ? offersFor(this.present).used : [];
    const outcome = offer && (await this.attempt(offer));
    if (typeof outcome === "object")
      return this.isInPlace(outcome[0]) ? this.alreadyDone() : this.finish(...outcome, false);
    if (outcome !== undefined) print(`${short(`Your prompt cannot be kept: ${outcome}`)}.\n`);
    return await this.carryOut({ kind: "theme", name: theme ?? "default", hasIcons: true }, true);
  }

  async asked(theme: string | undefined): Promise<number> {
    const { used, others } = offersFor(this.present);
    const situation = { ...situationOf(this.args, this.shell), environment: this.present.environment };
    const isUnicode = isUtf8(environment) && environment.get("TERM") !== "linux";
    let answer: ReturnType<typeof ask>;
    print(ENTER_SCREEN);
    try {
      answer = ask([...used, ...others], this.present, situation, isUnicode, theme);
    } finally {
      print(LEAVE_SCREEN);
    }
    return await this.carryOut(answer.wish, !used.includes(answer.offer));
  }
}

export async function setup(argv: readonly string[]): Promise<number> {
  const options = [YES, UNDO, INSTANT, option("--shell", "NAME", ""), option("--theme", "NAME", "")];
  const args = new Arguments(argv, options).checked(0);
  if (homeOf(environment) === "") throw new ScriptError("there is no home folder to set up: set HOME");
  if (args.has("--undo")) {
    const lines = undo(environment).map((line) => `${short(line)}.\n`);
    return print(lines.join("")) ? 0 : 1;
  }
  const shell = chosenShell(args);
  const theme = args.has("--theme") ? oneOf("theme", args.get("--theme"), [...THEMES.keys()]) : undefined;
  if (args.has("--instant") && kindOf(shell).instant === undefined)
    throw new UsageError(`${shell} has no instant prompt`);
  if (!args.has("--yes") && !(self.isTerminal(0) && self.isTerminal(1)))
    throw new UsageError("setup needs a terminal for its questions; --yes takes the defaults");

  const stage = new Stage(environment);
  const run = async (): Promise<number> => {
    const steps = new Setup(shell, stage, args);
    await steps.lookAtPresent();
    return await (args.has("--yes") ? steps.unasked(theme) : steps.asked(theme));
  };
  try {
    return await (args.has("--yes") ? run() : withSingleKeys(run));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    print("\nNothing was changed.\n");
    return 130;
  } finally {
    stage.remove();
  }
}
