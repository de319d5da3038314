// Judges a change by what a new shell has shown with it, and works out what else it takes.

import { kindOf } from "../shells";
import { files } from "../system";
import { rivalsToEnd, type Target, withHomeAsTilde } from "./plan";
import { hooksOf, type Present } from "./present";
import type { Tool } from "./tools";
import type { Answers, Hook } from "./trial/answers";
import { pairsOf, titleFollows } from "./trial/compare";
import type { Visit } from "./trial/visit";
import { needsItsCode, scriptOf, type Wish, withEnding } from "./wish";

/** A wish, and what has been found to go with it. */
export interface Draft {
  readonly wish: Wish;
  /** What the rc file must run before subline, besides what the wish has. */
  readonly commands: readonly string[];
  readonly notes: readonly string[];
}

const describeHook = ({ name, file }: Pick<Hook, "name" | "file">, { environment }: Target): string =>
  file.startsWith("/") ? `${name} (in ${withHomeAsTilde(files.realPath(file) ?? file, environment)})` : name;

/** Why a new shell does not show subline's prompt; null if it does. */
export function whyNotShown(answers: Answers, target: Target): string | null {
  if (answers.get("shown") === "1") return null;
  if (answers.get("SUBLINE_PID") === "") return "it does not come to subline's line";
  const takers = answers.hooks.filter(({ setsPrompt }) => setsPrompt).map((hook) => describeHook(hook, target));
  const file = answers.get("prompt-function");
  if (file !== "") takers.push(describeHook({ name: "fish_prompt", file }, target));
  return `${takers.join(" or ") || "something after subline's line"} takes the prompt back`;
}

/** Turns off the tools that the shell loads by no line that can be changed. */
export function firstDraft({ loaded, seen, target, rivals }: Present, wish: Wish): Draft {
  const ended = rivalsToEnd(wish, target).map(({ tool }) => tool);
  const neededHooks = ("neededHooks" in wish && wish.neededHooks) || [];
  const stillLoaded = needsItsCode(wish) ? [] : loaded.filter((tool) => !ended.includes(tool));
  const kit = kindOf(target.shell).trial?.();
  const offFor = (tool: Tool): string | undefined => {
    // A name that ends in the shell's process id is another in each shell. A plugin manager's events stay.
    const names = hooksOf(tool, (seen as Visit).answers)
      .map(({ name }) => name)
      .filter((name) => !/\d{2}$|install$|update$/.test(name) && !neededHooks.includes(name));
    return tool.off?.[target.shell] ?? (names.length > 0 ? kit?.withoutHooks(names) : undefined);
  };
  const noteFor = (tool: Tool): string => {
    const rival = rivals.find((candidate) => candidate.tool === tool && !candidate.isCompanion);
    const loader =
      rival &&
      `line ${rival.command.number} of ${withHomeAsTilde(rival.file, target.environment)} still loads ${tool.name}`;
    return `${loader ?? `${tool.name} is still loaded`}, and its prompt is then turned off. Without it, a shell starts sooner`;
  };
  const turnedOff = stillLoaded.filter((tool) => offFor(tool) !== undefined);
  const loads = ended.length > 0 ? (kit?.loadsFor?.(target.text ?? "") ?? []) : [];
  return {
    wish,
    commands: [...loads, ...turnedOff.map((tool) => offFor(tool) as string)],
    notes: turnedOff.map(noteFor),
  };
}

const looksSame = (before: Visit, after: Visit): boolean =>
  pairsOf(before.looks, after.looks).every(({ difference }) => difference === null);

const losesTitle = (before: Visit, after: Visit): boolean => titleFollows(before.looks) && !titleFollows(after.looks);

/** The draft with what the shell has shown it to lack; null if it lacks nothing. */
export function amended(draft: Draft, { target, seen }: Present, after: Visit): Draft | null {
  const before = seen as Visit;
  const kit = kindOf(target.shell).trial?.();
  const { answers } = after;
  const isShown = answers.get("shown") === "1";
  const mayTurnOff = !needsItsCode(draft.wish);
  let { wish } = draft;
  const commands: string[] = [];
  const notes: string[] = [];

  const takers = mayTurnOff && !isShown ? answers.hooks.filter(({ setsPrompt }) => setsPrompt) : [];
  if (kit && takers.length > 0) {
    commands.push(kit.withoutHooks(takers.map(({ name }) => name)));
    notes.push(
      ...takers.map((hook) => `${describeHook(hook, target)} would take the prompt back, so it is turned off`),
    );
  }
  const hasOldRight = answers.get("right") !== "" && !answers.get("uses").includes("right");
  if (kit?.withoutRight && mayTurnOff && wish.kind !== "keep" && hasOldRight && !(isShown && looksSame(before, after)))
    commands.push(kit.withoutRight);
  if (isShown && losesTitle(before, after) && scriptOf(wish) !== null && !/^title\b/m.test(scriptOf(wish) as string)) {
    const hasName = before.looks.get("home")?.title.includes("@");
    wish = withEnding(wish, `\ntitle { ${hasName ? '"\\(user)@\\(host): \\(dir)"' : "dir"} }\n`);
    notes.push("the script sets the window's title, so that it goes on following the folder");
  }
  if (commands.length === 0 && wish === draft.wish) return null;
  return { wish, commands: [...draft.commands, ...commands], notes: [...draft.notes, ...notes] };
}

/** What the user should know of a change that works. */
export function remarksOn({ wish }: Draft, { target, seen }: Present, after: Visit): string[] {
  const before = seen as Visit;
  const remarks = after.answers.hooks.flatMap((hook) => {
    if (hook.prints && !looksSame(before, after))
      return [`${describeHook(hook, target)} still prints before each prompt`];
    if (!hook.setsPrompt || needsItsCode(wish)) return [];
    return [
      `${describeHook(hook, target)} still builds a prompt that no longer shows. Without it, each prompt comes sooner`,
    ];
  });
  if (losesTitle(before, after)) remarks.push("the window's title no longer follows the folder");
  return remarks;
}

/** A remark, if the early prompt could not be taken away. */
export const showsTwice = (answers: Answers): string[] =>
  answers.get("_subline_early") === "stayed"
    ? ["the rc file prints something, perhaps only an invisible code, so the instant prompt stays above the real one"]
    : [];
