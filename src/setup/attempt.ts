// Tries a change by making it: it writes the files with a record, looks at a new shell, and can take it all back.
import { ScriptError } from "../load/choice";
import { visible } from "../render/visible";
import { damageIn } from "./damage";
import { apply, confirm, takeBack } from "./journal";
import { type Plan, planFor } from "./plan";
import type { Present } from "./present";
import { instantLineIn } from "./rc-file";
import { newErrors, type Pair, pairsOf } from "./trial/compare";
import { withProgress } from "./trial/run";
import { ALL_SCENES, PLACE_SCENES, type SceneName } from "./trial/scenes";
import { type Setting, Unchecked } from "./trial/shell";
import { type Visit, visit } from "./trial/visit";
import { amended, type Draft, firstDraft, remarksOn, showsTwice, whyNotShown } from "./verdict";
import { notesOf, type Wish } from "./wish";

export interface Attempt {
  readonly wish: Wish;
  readonly plan: Plan;
  readonly isNewLook: boolean;
  /** Null if no shell was seen with the change. */
  readonly after: Visit | null;
  /** Why the change does not work; empty if it does. */
  readonly faults: readonly string[];
  readonly remarks: readonly string[];
  readonly pairs: readonly Pair[];
  /** How a prompt that was to be kept differs by more than its notes explain; null if it does not. */
  readonly damage: string | null;
}

export interface Aim {
  readonly isInstant: boolean;
  /** The prompt is not meant to look like the old one. */
  readonly isNewLook: boolean;
}

/** A hook that is turned off may uncover the next thing that is in the way. */
const MAX_AMENDMENTS = 2;
const TRYING = "Trying the new prompt";

export class Trial {
  /** The folder of the record, while a change is on trial. */
  private record: string | null = null;

  constructor(private readonly setting: Pick<Setting, "shell" | "stage" | "environment">) {}

  visitShell(progress: string, isNewLook: boolean): Promise<Visit | Unchecked> {
    const scenes: readonly SceneName[] = isNewLook ? PLACE_SCENES : ALL_SCENES;
    return withProgress(progress, this.setting, (setting) => visit(setting, scenes));
  }

  /** Leaves the change in place, for `keep` or `takeBack`. `announce` is called before each write, and may throw. */
  async attempt(
    present: Present,
    wish: Wish,
    { isInstant, isNewLook }: Aim,
    announce: (plan: Plan, isAmended: boolean) => void,
  ): Promise<Attempt> {
    let draft = firstDraft(present, wish);
    for (let amendments = 0; ; amendments++) {
      const planned = planFor(draft.wish, present.target, { commands: draft.commands, isInstant });
      const plan = { ...planned, notes: [...planned.notes, ...draft.notes] };
      const unverified = {
        wish: draft.wish,
        plan,
        isNewLook,
        after: null,
        faults: [],
        remarks: [],
        pairs: [],
        damage: null,
      };
      announce(plan, amendments > 0);
      if (plan.changes.length > 0) this.record = apply(plan.changes, this.setting.environment);
      if (present.seen === null || plan.byHand !== null) return unverified;
      const after = await this.visitShell(TRYING, isNewLook);
      if (after instanceof Unchecked) return { ...unverified, faults: [after.message] };
      const nextDraft = amendments < MAX_AMENDMENTS ? amended(draft, present, after) : null;
      if (nextDraft === null) return { ...unverified, ...(await this.judge(draft, plan, present, after, isNewLook)) };
      this.takeBack();
      draft = nextDraft;
    }
  }

  private async judge(
    draft: Draft,
    plan: Plan,
    present: Present,
    after: Visit,
    isNewLook: boolean,
  ): Promise<Omit<Attempt, "wish" | "plan" | "isNewLook">> {
    const { target } = present;
    const before = present.seen as Visit;
    const damageAt = ({ looks }: Visit): string | null =>
      isNewLook ? null : damageIn(pairsOf(before.looks, looks), notesOf(draft.wish));
    const seemsDamaged = damageAt(after) !== null;
    const errors = newErrors(before.lines, after.lines);
    const text = plan.changes.find(({ path }) => path === target.path)?.after ?? target.text;
    // The first shell with the change may have had no saved instant prompt to draw yet.
    const isEarlyUnseen = instantLineIn({ ...target, text }) !== null && after.answers.get("_subline_early") === "";
    // An rc file may do something else each time, so an error or a difference must come again.
    const isInDoubt = errors.length > 0 || isEarlyUnseen || seemsDamaged;
    const revisit = isInDoubt ? await this.visitShell(TRYING, isNewLook) : after;
    const lastVisit = revisit instanceof Unchecked ? after : revisit;
    const repeatedErrors = errors.filter((line) => newErrors(lastVisit.lines, [line]).length === 0).slice(0, 3);
    const whyHidden = whyNotShown(after.answers, target);
    const compared = seemsDamaged ? lastVisit : after;
    return {
      after: compared,
      pairs: pairsOf(before.looks, compared.looks),
      damage: damageAt(compared),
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
