// Tries a planned change out in the user's shell, and turns off what is found to be in its way.

import { kindOf } from "../shells";
import type { ShellKind } from "../shells/shell";
import { files } from "../system";
import { nameOf, parentOf } from "../system/paths";
import { planFor, rivalsToEnd, shortened, type Target } from "./plan";
import { hooksOf, type Present } from "./present";
import type { Tool } from "./tools";
import type { Answers, Hook } from "./trial/answers";
import { differenceOf, newErrors } from "./trial/compare";
import { linkRest, put } from "./trial/stage";
import { type Setting, type Visit, visit } from "./trial/visit";
import { needsItsCode, scriptOf, type Wish } from "./wish";

export interface Rehearsal {
  readonly after: Visit;
  /** What the rc file must run before subline, besides what the wish has. */
  readonly commands: readonly string[];
  readonly notes: readonly string[];
  /** Why the change does not work; empty if it does. */
  readonly faults: readonly string[];
}

const named = ({ name, file }: Hook, { environment }: Target): string =>
  file.startsWith("/") ? `${name} (in ${shortened(files.realPath(file) ?? file, environment)})` : name;

/** Why a new shell does not show subline's prompt; null if it does. */
export function whyNotShown(answers: Answers, target: Target): string | null {
  if (answers.get("shown") === "1") return null;
  const takers = answers.hooks.filter(({ setsPrompt }) => setsPrompt).map((hook) => named(hook, target));
  if (answers.get("SUBLINE_PID") === "") return "it does not come to subline's line";
  return `${takers.join(" or ") || "something after subline's line"} takes the prompt back`;
}

/** Turns off the tools that the shell loads by no line that can be changed. */
function turnedOff({ loaded, seen, target, rivals }: Present, wish: Wish): { commands: string[]; notes: string[] } {
  const ended = rivalsToEnd(wish, target.text ?? "").map(({ tool }) => tool);
  const needsHooks = wish.kind === "script" && wish.script.includes('\ninclude "zsh"');
  const left = needsItsCode(wish) ? [] : loaded.filter((tool) => !ended.includes(tool));
  const offFor = (tool: Tool): string | undefined => {
    // A name that ends in the shell's process id is another in each shell. A plugin manager's events stay.
    const names = hooksOf(tool, (seen as Visit).answers)
      .map(({ name }) => name)
      .filter((name) => !/\d{2}$|install$|update$/.test(name) && !needsHooks);
    return (
      tool.off?.[target.shell] ??
      (names.length > 0
        ? kindOf(target.shell)
            .trial?.()
            .withoutHooks([...new Set(names)])
        : undefined)
    );
  };
  const noteFor = (tool: Tool): string => {
    const rival = rivals.find((each) => each.tool === tool && !each.isCompanion);
    const loader =
      rival && `line ${rival.command.number} of ${shortened(rival.file, target.environment)} still loads ${tool.name}`;
    return `${loader ?? `${tool.name} is still loaded`}, and its prompt is then turned off. Without it, a shell starts sooner`;
  };
  const ending = left.filter((tool) => offFor(tool) !== undefined);
  return { commands: ending.map((tool) => offFor(tool) as string), notes: ending.map(noteFor) };
}

/** The shell with the planned rc file. Its copy lies among links to its neighbours, which it may load by its own path. */
async function visitWith(setting: Setting, wish: Wish, target: Target, commands: readonly string[]): Promise<Visit> {
  const [folder, script] = [setting.stage.newFolder(), scriptOf(wish)];
  const scriptFile = script === null ? undefined : put(`${setting.stage.newFolder()}/prompt.subline`, script);
  const change = planFor(wish, target, { commands, scriptFile }).changes.find(({ path }) => path === target.path);
  const real = files.realPath(target.path) ?? target.path;
  const copy = put(`${folder}/${nameOf(real)}`, change?.after ?? target.text ?? "");
  linkRest(parentOf(real), folder);
  return await visit(setting, copy);
}

/** Throws `Unchecked`. */
export async function rehearse(setting: Setting, present: Present, wish: Wish): Promise<Rehearsal> {
  const [{ target }, before] = [present, present.seen as Visit];
  const { withoutHooks, withoutRight } = (kindOf(target.shell).trial as NonNullable<ShellKind["trial"]>)();
  const { commands, notes } = turnedOff(present, wish);
  const isSame = ({ looks }: Visit): boolean => looks.every((look, i) => differenceOf(before.looks[i], look) === null);
  const isLeftOver = (seen: Visit): boolean =>
    wish.kind !== "keep" &&
    !needsItsCode(wish) &&
    seen.answers.get("right") !== "" &&
    !seen.answers.get("uses").includes("right") &&
    !(isSame(seen) && seen.answers.get("shown") === "1");

  let after = await visitWith(setting, wish, target, commands);
  const takers =
    after.answers.get("shown") === "1" || needsItsCode(wish)
      ? []
      : after.answers.hooks.filter(({ setsPrompt, name }) => setsPrompt && name !== "fish_prompt");
  const more = [
    ...(takers.length > 0 ? [withoutHooks(takers.map(({ name }) => name))] : []),
    ...(withoutRight && isLeftOver(after) ? [withoutRight] : []),
  ];
  if (more.length > 0) {
    commands.push(...more);
    notes.push(...takers.map((hook) => `${named(hook, target)} would take the prompt back, so it is turned off`));
    after = await visitWith(setting, wish, target, commands);
  }

  for (const hook of after.answers.hooks) {
    if (hook.prints && !isSame(after)) notes.push(`${named(hook, target)} still prints before each prompt`);
    else if (hook.setsPrompt && !needsItsCode(wish) && hook.name !== "fish_prompt")
      notes.push(
        `${named(hook, target)} still builds a prompt that no longer shows. Without it, each prompt comes sooner`,
      );
  }
  const hidden = whyNotShown(after.answers, target);
  const errors = newErrors(before.lines, after.lines);
  // An rc file may do something else each time, so an error must come again.
  const again = errors.length === 0 ? [] : (await visitWith(setting, wish, target, commands)).lines;
  const lasting = errors.filter((line) => newErrors(again, [line]).length === 0).slice(0, 3);
  const faults = [...(hidden === null ? [] : [hidden]), ...lasting.map((line) => `it prints "${line.trim()}"`)];
  return { after, commands, notes, faults };
}
