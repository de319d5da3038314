// Finds the prompts that the user has already, for `setup` to offer.
import { FORMATS, foreignChoice } from "../import";
import type { Foreign } from "../import/translator";
import { type Choice, ScriptError } from "../load/choice";
import { translate } from "../load/compile";
import { configFile, withText } from "../load/load";
import { kindOf, type ShellName } from "../shells";
import { files } from "../system";
import { encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { expandHome } from "../system/io";
import type { Wish } from "./plan";
import { configIn, isComment, type Rival, rivalsIn } from "./rc-file";

export interface Present {
  readonly label: string;
  /** Throws `ScriptError` if the prompt cannot be kept. */
  wish(): Wish;
  /** Null if it cannot be drawn from here. */
  choice(): Choice | null;
}

function imported(label: string, foreign: Foreign, environment: Environment): Present {
  let known: (Wish & { kind: "import" }) | undefined;
  const wish = (): Wish & { kind: "import" } => {
    known ??= { kind: "import", format: foreign.format, ...translate(withText(foreign), environment) };
    return known;
  };
  return { label, wish, choice: () => ({ kind: "text", name: label, bytes: encode(wish().script) }) };
}

/** A config that stands by itself is followed. One that the rc file adds to, or that is the rc file, is saved as a script. */
function kept(format: string, label: string, rc: string, line: string, environment: Environment): Present {
  const named = expandHome(configIn(line), environment);
  if (named.includes("$")) {
    const refuse = (): never => {
      throw new ScriptError(`subline cannot tell which file ${named} is; write its whole path in the rc file`);
    };
    return { label, wish: refuse, choice: refuse };
  }
  const foreign = foreignChoice(format, environment, named);
  const addsSettings = rc
    .split("\n")
    .some((own) => !isComment(own) && /POWERLEVEL9K_(?!DISABLE_CONF|INSTANT)\w+=|prompt_\w+ *\(\)/.test(own));
  if (FORMATS[format].isInRcFile || (format === "powerlevel10k" && (addsSettings || files.isMissing(foreign.origin))))
    return imported(label, foreign, environment);
  const wish = (): Wish => {
    // A config that cannot be read must not cost the user the prompt that works.
    if (["powerlevel10k", "oh-my-posh"].includes(format)) translate(withText(foreign), environment);
    return { kind: "take over", format, file: named };
  };
  return { label, wish, choice: () => (foreign.isInFile || foreign.text ? foreign : null) };
}

/** The prompts that the user has, and those of them that are in use. `own` is the script of subline's line, if there is one. */
export function presentIn(
  rc: string,
  shell: ShellName,
  own: Choice | null,
  environment: Environment,
): { all: Present[]; used: Present[] } {
  const rivals = new Map<string, Rival>(
    rivalsIn(rc).flatMap((rival) => (rival.format === "" ? [] : [[rival.format, rival]])),
  );
  const keep = (format: string, line = "", label = `Keep my ${format} prompt`): Present =>
    kept(format, label, rc, line, environment);
  // Oh My Zsh's theme is the one that shows only if no other prompt follows it.
  const used = [...rivals.values()]
    .sort((a, b) => Number(FORMATS[a.format].isInRcFile ?? false) - Number(FORMATS[b.format].isInRcFile ?? false))
    .map(({ format, text }) => keep(format, text));
  if (own !== null || files.lstat(configFile(environment)) !== null)
    used.unshift({
      label: "Keep my subline prompt",
      wish: () => ({ kind: "keep" }),
      choice: () => own ?? { kind: "usual" },
    });
  const others = ["starship", "powerlevel10k"].filter(
    (format) => !rivals.has(format) && files.stat(foreignChoice(format, environment).origin) !== null,
  );
  const all = [...used, ...others.map((format) => keep(format))];
  // Most systems' own rc files set one, so it is not taken for the user's choice.
  const { ownPrompt } = kindOf(shell);
  if (own === null && rivals.size === 0 && ownPrompt?.line.test(rc))
    all.push(keep(ownPrompt.format, "", ownPrompt.label));
  return { all, used };
}
