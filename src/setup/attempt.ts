// Tries a change by making it: it writes the files with a record, looks at a new shell, and can take it all back.
import { ScriptError } from "../load/choice";
import { visible } from "../render/visible";
import { kindOf } from "../shells";
import { apply, confirm, takeBack } from "./journal";
import { type Plan, planFor } from "./plan";
import type { Present } from "./present";
import { instantLineIn } from "./rc-file";
import { newErrors } from "./trial/compare";
import { withProgress } from "./trial/run";
import { type Setting, Unchecked } from "./trial/shell";
import type { TrialScene } from "./trial/stage";
import { type Visit, visit } from "./trial/visit";
import { amended, type Draft, firstDraft, remarksOn, showsTwice, whyNotShown } from "./verdict";
import type { Wish } from "./wish";

export interface Attempt {
  readonly wish: Wish;
  readonly plan: Plan;
  /** Null if no shell was seen with the change. */
  readonly after: Visit | null;
  /** Why the change does not work; empty if it does. */
  readonly faults: readonly string[];
  readonly remarks: readonly string[];
}

/** A hook that is turned off may uncover the next thing that is in the way. */
const MAX_AMENDMENTS = 2;
const TRYING = "Trying the new prompt";

export class Trial {
  readonly scenes: readonly TrialScene[];
  /** The folder of the record, while a change is on trial. */
  private record: string | null = null;

  constructor(private readonly setting: Pick<Setting, "shell" | "stage" | "environment">) {
    this.scenes = kindOf(setting.shell).trial === undefined ? [] : setting.stage.scenesFor(setting.shell);
  }

  visitShell(progress: string): Promise<Visit | Unchecked> {
    return withProgress(progress, this.setting, (setting) => visit(setting, this.scenes));
  }

  /** Leaves the change in place, for `keep` or `takeBack`. `announce` is called before each write, and may throw. */
  async attempt(
    present: Present,
    wish: Wish,
    isInstant: boolean,
    announce: (plan: Plan, isAmended: boolean) => void,
  ): Promise<Attempt> {
    let draft = firstDraft(present, wish);
    for (let amendments = 0; ; amendments++) {
      const planned = planFor(draft.wish, present.target, { commands: draft.commands, isInstant });
      const plan = { ...planned, notes: [...planned.notes, ...draft.notes] };
      const unverified = { wish: draft.wish, plan, after: null, faults: [], remarks: [] };
      announce(plan, amendments > 0);
      if (plan.changes.length > 0) this.record = apply(plan.changes, this.setting.environment);
      if (present.seen === null || plan.byHand !== null) return unverified;
      const after = await this.visitShell(TRYING);
      if (after instanceof Unchecked) return { ...unverified, faults: [after.message] };
      const nextDraft = amendments < MAX_AMENDMENTS ? amended(draft, present, after) : null;
      if (nextDraft === null) return { ...unverified, after, ...(await this.judge(draft, plan, present, after)) };
      this.takeBack();
      draft = nextDraft;
    }
  }

  private async judge(
    draft: Draft,
    plan: Plan,
    present: Present,
    after: Visit,
  ): Promise<Pick<Attempt, "faults" | "remarks">> {
    const { target, seen } = present;
    const errors = newErrors((seen as Visit).lines, after.lines);
    const text = plan.changes.find(({ path }) => path === target.path)?.after ?? target.text;
    // The first shell with the change may have had no saved instant prompt to draw yet.
    const isEarlyUnseen = instantLineIn({ ...target, text }) !== null && after.answers.get("_subline_early") === "";
    // An rc file may do something else each time, so an error must come again.
    const revisit = errors.length > 0 || isEarlyUnseen ? await this.visitShell(TRYING) : after;
    const lastVisit = revisit instanceof Unchecked ? after : revisit;
    const repeatedErrors = errors.filter((line) => newErrors(lastVisit.lines, [line]).length === 0).slice(0, 3);
    const whyHidden = whyNotShown(after.answers, target);
    return {
      faults: [
        ...(whyHidden === null ? [] : [whyHidden]),
        ...repeatedErrors.map((line) => `it prints "${line.trim()}"`),
      ],
      remarks: [...(whyHidden === null ? remarksOn(draft, present, after) : []), ...showsTwice(lastVisit.answers)],
    };
  }

  /** Makes the change final. Gives the folder of the backup; null if nothing was written. */
  keep(): string | null {
    const { record } = this;
    this.record = null;
    if (record !== null) confirm(record);
    return record;
  }

  takeBack(): void {
    const { record } = this;
    this.record = null;
    const undone = record === null ? null : takeBack(record);
    if (undone?.isComplete === false) throw new ScriptError(visible(undone.lines.join(".\n"), true));
  }
}
