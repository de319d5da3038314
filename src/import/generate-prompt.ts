// Translates generate-prompt's settings.

import { Diagnostic, type Source, suggestion } from "../compiler/diagnostic";
import { withStyles } from "./bash/colours";
import type { Context } from "./bash/context";
import type { Instructions } from "./bash/escapes";
import { Expander } from "./bash/expansions";
import { LIBRARIES } from "./bash/library";
import { fact } from "./evaluate/text";
import type { Settings, Translator } from "./translator";
import { call, env, isOneOf, sameText } from "./tree/build";
import { lower } from "./tree/lower";
import { branch, code, type Piece, text } from "./tree/outline";
import { Preamble, scriptOf } from "./tree/script";

const ifAny = (facts: readonly string[], yes: readonly Piece[], no: readonly Piece[] = []): Piece =>
  branch(
    facts.map((name) => call(name)),
    yes,
    no,
  );

const colour = (parameters: string): string => `\\[\x1b[${parameters}m\\]`;

export const DEFAULTS = {
  GP_DEFAULT_PROMPT: "\\W $ ",
  GP_GIT_PROMPT: "[\\pR/\\pL/\\pC]\\pk\n$ ",
  GP_UP_TO_DATE: colour("0;32"),
  GP_MODIFIED: colour("0;33"),
  GP_CONFLICT: colour("0;31"),
  GP_NO_DATA: colour("0;37"),
  GP_RESET: colour("0"),
  GP_WD_STYLE: "basename",
  GP_WD_STYLE_GITRELPATH_EXCLUSIVE: ":",
  GP_CONFLICT_STYLE: "(conflict: %d)",
  GP_REBASE_STYLE: "(interactive rebase)",
  GP_A_DIVERGENCE_STYLE: "%d",
  GP_B_DIVERGENCE_STYLE: "%d",
  GP_AB_DIVERGENCE_STYLE: "(%d,-%d)",
};
type Name = keyof typeof DEFAULTS;

/** In characters. Each use of an instruction such as `\pR` expands its styles again, which could grow without bound. */
const MAX_EXPANDED = 256 * 1024;

class Patterns {
  readonly context: Context;
  private expandedLength = 0;

  constructor(private readonly settings: Settings) {
    this.context = { preamble: new Preamble(), setting: settings.setting, hasHiddenColours: false };
  }

  source(name: Name): Source {
    return { name, text: this.settings.setting(name) ?? DEFAULTS[name] };
  }

  /** A variable's PS1 text. */
  pattern(name: Name, instructions?: Instructions): Piece[] {
    const source = this.source(name);
    this.expandedLength += source.text.length;
    if (this.expandedLength > MAX_EXPANDED) throw new Diagnostic(source, 0, "the patterns are too long");
    const expander = new Expander(source, this.context, instructions);
    const translated = expander.pieces();
    if (!this.settings.verbatim) return translated;
    // An instruction inside `$(…)` or `${…}` stays as typed: there, a branch's name would be code.
    let from = 0;
    const pieces = expander.plainInstructions.flatMap(({ at, end, pieces: inner }) => {
      const before = text(source.text.slice(from, at));
      from = end;
      return [before, ...inner];
    });
    return [...pieces, text(source.text.slice(from))];
  }

  /** A style in which each `%d` takes the next count. */
  private counted(name: Name, ...counts: string[]): Piece[] {
    const places = new Map<number, { length: number; pieces: Piece[] }>();
    const remaining = [...counts];
    const nextCount = (): Piece => {
      const count = remaining.shift();
      return count === undefined ? text("0") : code(call(count));
    };
    for (const { 0: found, index } of this.source(name).text.matchAll(/%[%diu]/g)) {
      places.set(index, { length: 2, pieces: [found === "%%" ? text("%") : nextCount()] });
    }
    return this.pattern(name, (_, at) => places.get(at) ?? null);
  }

  private state(name: Name, pieces: readonly Piece[]): Piece[] {
    return [...this.pattern(name), ...pieces, ...this.pattern("GP_RESET")];
  }

  private modifiedIf(facts: string[], pieces: readonly Piece[]): Piece[] {
    return [ifAny(facts, this.state("GP_MODIFIED", pieces), this.state("GP_UP_TO_DATE", pieces))];
  }

  private directory(): Piece[] {
    const style = this.source("GP_WD_STYLE").text;
    if (style === "basename") return [code(call("basename", call("cwd")))];
    if (style === "cwd") return [...fact("dir")];
    if (style === "gitrelpath_inclusive") return [...fact("git-name"), ...fact("strip-suffix", call("git-dir"), "/")];
    if (style !== "gitrelpath_exclusive") return this.pattern("GP_WD_STYLE");
    return [...this.pattern("GP_WD_STYLE_GITRELPATH_EXCLUSIVE"), code(call("strip-prefix", call("git-dir"), "/"))];
  }

  private divergence(name: Name, ...counts: string[]): Piece[] {
    return [ifAny(["git-conflicts"], [], [ifAny(counts, this.counted(name, ...counts))])];
  }

  private plain(letter: string): Piece[] | null {
    if (letter === "r") return [...fact("git-name")];
    if (letter === "l") return [ifAny(["git-detached"], [text("HEAD")], fact("git-branch"))];
    if (letter === "c") return this.directory();
    if (letter === "p") return [branch([call("is-root"), sameText(env("USER"), "root")], [text("#")], [text("$")])];
    if (letter === "k") return [ifAny(["git-conflicts"], this.counted("GP_CONFLICT_STYLE", "git-conflicts"))];
    if (letter === "a") return this.divergence("GP_A_DIVERGENCE_STYLE", "git-ahead");
    if (letter === "b") return this.divergence("GP_B_DIVERGENCE_STYLE", "git-behind");
    if (letter === "d") return this.divergence("GP_AB_DIVERGENCE_STYLE", "git-ahead", "git-behind");
    if (letter !== "i") return null;
    return [branch(isOneOf(call("git-state"), ["rebase", "am"]), this.pattern("GP_REBASE_STYLE"))];
  }

  /** What `\p` and the letter show. A capital adds the colour of the repository's state. Null for an unknown letter. */
  instruction(letter: string): Piece[] | null {
    if (!/^[RLCPK]$/.test(letter)) return this.plain(letter);
    const plain = this.plain(letter.toLowerCase()) as Piece[];
    if (letter === "L") return this.modifiedIf(["git-staged"], plain);
    if (letter === "C" || letter === "P") return this.modifiedIf(["git-modified"], plain);
    if (letter === "K") return [ifAny(["git-conflicts"], this.state("GP_CONFLICT", plain))];
    const againstUpstream = ifAny(
      ["git-upstream"],
      this.modifiedIf(["git-ahead", "git-behind"], plain),
      this.state("GP_NO_DATA", plain),
    );
    return [ifAny(["git-conflicts"], this.state("GP_CONFLICT", plain), [againstUpstream])];
  }
}

/** Other programs have variables that start with `GP_` too, so only one that is nearly a setting is named. */
function noteMisspeltSettings({ environment }: Settings, preamble: Preamble): void {
  for (const entry of environment.startingWith("GP_")) {
    const [name] = entry.split("=");
    const hint = Object.hasOwn(DEFAULTS, name) ? "" : suggestion(name, Object.keys(DEFAULTS));
    if (hint !== "") preamble.notes.add(`${name} is no setting${hint}`);
  }
}

export const translate: Translator = (settings) => {
  const patterns = new Patterns(settings);
  const inRepository = patterns.pattern("GP_GIT_PROMPT", (source, at) => {
    if (!source.startsWith("\\p", at)) return null;
    const pieces = patterns.instruction(source.charAt(at + 2));
    if (pieces === null)
      patterns.context.preamble.notes.add(`${source.slice(at, at + 3)} is no instruction, and shows as it is written`);
    return pieces && { length: 3, pieces };
  });
  const pieces = [ifAny(["git-commit"], inRepository, patterns.pattern("GP_DEFAULT_PROMPT"))];
  const { preamble, hasHiddenColours } = patterns.context;
  noteMisspeltSettings(settings, preamble);
  const source = patterns.source("GP_GIT_PROMPT");
  return settings.verbatim
    ? scriptOf(source, lower(pieces))
    : scriptOf(source, lower(withStyles(pieces, hasHiddenColours)), preamble, ...LIBRARIES);
};
