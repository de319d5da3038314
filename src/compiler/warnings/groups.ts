// Finds fixed text that a group or a segment can never print, because no data stands beside it.
import { Diagnostic } from "../diagnostic";
import {
  alternativesOf,
  bodiesOf,
  type CheckedScript,
  type Definition,
  type Place,
  type Step,
  type Term,
} from "../tree";

type Group = Extract<Step, { kind: "group" }>;

/** What a call of that builtin gives for `shows=`; null for any other step. */
function showsOf(step: Step | undefined, builtin: "segment" | "every-segment"): Term | null {
  if (step?.kind !== "do" || step.builtin.name !== builtin) return null;
  return step.args[step.builtin.parameters.indexOf("shows=")];
}

const mayShowText = (shows: Term | null): boolean =>
  shows !== null && shows.kind !== "absent" && !(shows.kind === "text" && shows.text === "data");

const letsSegmentsShowText = (step: Step): boolean =>
  mayShowText(showsOf(step, "every-segment")) || bodiesOf(step).some((body) => body.some(letsSegmentsShowText));

/** `isUsual` says whether `every-segment` may have made it so. */
function printsWithoutData({ body }: Group, isUsual: boolean): boolean {
  const shows = showsOf(body[0], "segment");
  return shows?.kind === "absent" ? isUsual : mayShowText(shows);
}

/** Where a literal stands that has something to show. */
function placeOfText(term: Term): Place[] {
  const isShown = term.kind === "text" ? term.text.trim() !== "" : term.kind === "number" && Number(term.text) !== 0;
  return isShown && "place" in term && term.place !== undefined ? [term.place] : [];
}

const textsIn = (steps: readonly Step[]): Place[] =>
  steps.flatMap((step) => (step.kind === "print" ? placeOfText(step.term) : bodiesOf(step).flatMap(textsIn)));

class GroupCheck {
  readonly warnings: Diagnostic[] = [];
  private readonly givesData = new Set<Definition>();
  /** A `def` may be called under any `every-segment` of the script. */
  private readonly maySegmentsShowText: boolean;

  constructor({ definitions, parts }: CheckedScript) {
    const procedures = definitions.filter((definition) => definition.kind === "procedure");
    const bodies = [...procedures.map(({ body }) => body), ...parts];
    this.maySegmentsShowText = bodies.some((body) => body?.some(letsSegmentsShowText));
    // Each comes after all that it uses, so none is gone through twice.
    for (const definition of definitions) {
      const { value } = definition;
      const isData = value !== null ? this.mayBeData(value) : "body" in definition && this.anyData(definition.body);
      if (isData) this.givesData.add(definition);
    }
    for (const { body, place } of procedures) {
      if (place.file.library === null) this.checkSteps(body, this.maySegmentsShowText);
    }
    for (const steps of parts) this.checkSteps(steps ?? [], false);
  }

  private mayBeData(term: Term): boolean {
    switch (term.kind) {
      case "text":
      case "number":
      case "absent":
        return false;
      case "load":
        return term.variable.isParameter || this.givesData.has(term.variable);
      case "apply":
        return this.givesData.has(term.procedure);
      case "capture":
        return this.mayPrintData(term.call);
      case "join":
        return term.terms.some((piece) => this.mayBeData(piece));
      case "or":
      case "choice":
        return alternativesOf(term).some((alternative) => this.mayBeData(alternative));
      default:
        return true;
    }
  }

  private mayPrintData(step: Step): boolean {
    if (step.kind === "print") return this.mayBeData(step.term);
    if (step.kind === "do") return step.builtin.draws && this.mayBeData(step.args[0]);
    if (step.kind === "call") return this.givesData.has(step.procedure);
    if (step.kind === "group" && printsWithoutData(step, this.maySegmentsShowText)) return true;
    return bodiesOf(step).some((body) => this.anyData(body));
  }

  private anyData(steps: readonly Step[]): boolean {
    return steps.some((step) => this.mayPrintData(step));
  }

  private checkSteps(steps: readonly Step[], showsTextAtStart: boolean): void {
    let showsText = showsTextAtStart;
    for (const step of steps) {
      if (step.kind === "group" && !printsWithoutData(step, showsText)) this.checkGroup(step);
      for (const body of bodiesOf(step)) this.checkSteps(body, showsText);
      showsText ||= letsSegmentsShowText(step);
    }
  }

  private checkGroup({ body, place }: Group): void {
    const name = showsOf(body[0], "segment") === null ? "group" : "segment";
    if (!this.anyData(body)) {
      const shows = body.every(({ kind }) => kind === "do") ? "always" : "text";
      const advice = name === "segment" ? `write segment(shows="${shows}")` : "leave out the word group";
      this.warn(place, `this ${name} can never print, because it holds only fixed text; ${advice}`);
    }
    for (const lost of this.textsWithoutData(body))
      this.warn(lost, `this never prints, because the ${name} around it then holds only fixed text; write as-data(…)`);
  }

  /** The texts in branches that hold no data, where nothing outside the branch could make up for that. */
  private textsWithoutData(steps: readonly Step[]): Place[] {
    const [step, ...otherData] = steps.filter((candidate) => this.mayPrintData(candidate));
    if (step === undefined || otherData.length > 0 || step.kind === "group" || step.kind === "for") return [];
    if (step.kind === "print") return step.term.kind === "get" ? [] : alternativesOf(step.term).flatMap(placeOfText);
    return bodiesOf(step).flatMap((body) =>
      this.anyData(body) ? this.textsWithoutData(body) : textsIn(body).slice(0, 1),
    );
  }

  private warn({ file, at }: Place, message: string): void {
    this.warnings.push(new Diagnostic(file.source, at, message));
  }
}

export const textLostInGroups = (script: CheckedScript): Diagnostic[] => new GroupCheck(script).warnings;
