// Matches a command, or a function's whole body, against the shapes of the usual git prompts. Any other stays a command.
//
//   body    = step* answer
//   step    = `local NAME` | `NAME=WORD`, with `|| NAME=WORD` and `|| return` after it | a test that returns | answer
//   answer  = a git pipeline | echo | printf | a test | another such function | these under `&&`, `||`, `!` and `if`
//
// These shapes are spelled alike in zsh, whose parser reads them. What only zsh gives a meaning is refused.

import { namesIn } from "../../../compiler/names";
import {
  asValue,
  constant,
  eachForm,
  eachPiece,
  fact,
  ifElse,
  isFilled,
  known,
  literal,
  printable,
  type Text,
  trimmed,
} from "../../evaluate/text";
import { Effect } from "../../notes";
import { orElse, Untranslatable } from "../../translator";
import { all, any, statements, type Test } from "../../tree/build";
import { either, opposite } from "../../tree/logic";
import { decide } from "../../tree/simplify";
import { parseCommands } from "../../zsh/syntax/parser";
import type { Command, Condition, List, Parameter, Part, Word } from "../../zsh/syntax/tree";
import type { Context } from "../context";
import { bracketTest, matches } from "./comparisons";
import { echo, printf, tputCode } from "./printing";
import { type Answer, answerTo, LISTED_BRANCH } from "./questions";

interface Scope {
  readonly names: ReadonlyMap<string, Text>;
  /** `declare -f` prints a body with its aliases expanded. Those in the PS1 itself are expanded at each prompt. */
  readonly isInFunction: boolean;
  /** Nothing runs after this code in its subshell, so it may set variables, and return. */
  readonly isLast: boolean;
}

/** A bound on the work, and on functions that call themselves. */
const MAX_COMMANDS = 200;

function refuse(): never {
  throw new Untranslatable("code that is no idiom");
}

const bare = (command: Command): Command => (command.kind === "with-source" ? bare(command.command) : command);
const statusOf = ({ ok }: Answer): Test => ok ?? refuse();
const typedWord = (word: Word = []): string | null =>
  word.every((part) => part.kind === "text") ? word.map((part) => part.text).join("") : null;

function isReturn(list: List): boolean {
  const command = list.length === 1 ? bare(list[0]) : null;
  return command?.kind === "simple" && /^return(?: \d+)?$/.test(command.words.map(typedWord).join(" "));
}

/** The sides of `a || b || c`. */
function alternativesIn(command: Command): Command[] {
  return command.kind === "or" ? [...alternativesIn(command.left), bare(command.right)] : [bare(command)];
}

function eitherAnswer(test: Test, yes: Answer, no: Answer): Answer {
  const ok = yes.ok === null || no.ok === null ? null : either(test, yes.ok, no.ok);
  return { output: ifElse(test, yes.output, no.output), ok };
}

const after = (first: Answer, second: Answer): Answer => ({ ...second, output: [...first.output, ...second.output] });
const silent = (ok: Test | null): Answer => ({ output: [], ok });

class Matcher {
  asksGit = false;
  private commandCount = 0;

  constructor(private readonly context: Context) {}

  /** What `$(…)` gives. */
  substitution(body: List, scope: Scope): Answer {
    const { output, ok } = this.body(body, { ...scope, isLast: true });
    return { output: trimmed(output, /\n+$/), ok };
  }

  private body([first, ...rest]: List, scope: Scope): Answer {
    if (first === undefined) return silent(true);
    const step = scope.isLast && rest.length > 0 ? this.step(bare(first), scope) : null;
    if (step !== null) return eitherAnswer(step.goesOn, this.body(rest, { ...scope, names: step.names }), silent(null));
    if (rest.length === 0) return this.answer(first, scope);
    return after(this.answer(first, { ...scope, isLast: false }), this.body(rest, scope));
  }

  /** Null for a command that neither sets a variable nor returns. */
  private step(command: Command, scope: Scope): { names: Scope["names"]; goesOn: Test } | null {
    const returnsIf = (test: Test) => (scope.isInFunction ? { names: scope.names, goesOn: opposite(test) } : refuse());
    if (command.kind === "if" && isReturn(command.yes) && command.no.length === 0)
      return returnsIf(this.silentTest(command.test, scope));
    if (command.kind === "and" && isReturn([command.right])) return returnsIf(this.silentTest([command.left], scope));
    const alternatives = alternativesIn(command);
    const returns = command.kind === "or" && isReturn([command.right]);
    const [first, ...others] = returns ? alternatives.slice(0, -1) : alternatives;
    const assigned = this.assignment(first, scope);
    if (assigned === null) return returns ? returnsIf(opposite(this.silentTest([command.left], scope))) : null;
    let { names, ok } = assigned;
    for (const other of others) {
      const next = this.assignment(other, { ...scope, names }) ?? refuse();
      const hasSucceeded = ok ?? refuse();
      const earlier = names;
      const merged = (name: string, value: Text): Text => ifElse(hasSucceeded, earlier.get(name) ?? refuse(), value);
      names = new Map([...next.names].map(([name, value]) => [name, merged(name, value)]));
      ok = next.ok === null ? null : any(hasSucceeded, next.ok);
    }
    return { names, goesOn: returns ? returnsIf(opposite(ok ?? refuse())).goesOn : true };
  }

  /** Null for another kind of command. */
  private assignment(command: Command, scope: Scope): { names: Scope["names"]; ok: Test | null } | null {
    if (command.kind !== "simple") return null;
    const [keyword, ...declared] = command.words.map(typedWord);
    const isLocal = keyword === "local" && scope.isInFunction;
    if (command.words.length > 0 && !isLocal) return null;
    if (command.assignments.length > 1) refuse();
    const names = new Map(scope.names);
    // Names in capitals may mean something to bash or git, as IFS and GIT_DIR do.
    const checked = (name: string | null): string =>
      name === null ||
      !/^[A-Za-z_]\w*$/.test(name) ||
      /^(?:IFS|PATH|HOME|LANG\w*|LC_\w+|GIT_(?!BRANCH|STATUS)\w+)$/.test(name)
        ? refuse()
        : name;
    for (const name of declared) names.set(checked(name), names.has(name as string) ? refuse() : []);
    let ok: Test | null = true;
    for (const { name, subscript, appends, isArray, values } of command.assignments) {
      if (subscript !== null || appends || isArray) refuse();
      const parts = values[0].map((part) =>
        part.kind === "command" ? this.substitution(part.body, scope) : { output: this.part(part, scope) },
      );
      names.set(
        checked(name),
        parts.flatMap(({ output }) => output),
      );
      for (const part of parts) if ("ok" in part && !isLocal) ok = part.ok;
    }
    return { names, ok };
  }

  private silentTest(list: List, scope: Scope): Test {
    const answer = this.body(list, { ...scope, isLast: false });
    return answer.output.length === 0 ? statusOf(answer) : refuse();
  }

  private answer(wrapped: Command, scope: Scope): Answer {
    if (++this.commandCount > MAX_COMMANDS) refuse();
    const command = bare(wrapped);
    const notLast = { ...scope, isLast: false };
    switch (command.kind) {
      case "simple":
        return this.pipeline([command], scope);
      case "pipeline":
        return this.pipeline(command.commands, scope);
      case "block":
      case "subshell":
        return this.body(command.body, scope);
      case "redirected":
        return command.input === null ? silent(this.answer(command.command, scope).ok) : refuse();
      case "condition":
        return silent(this.condition(command.condition, scope));
      case "not": {
        const negated = this.answer(command.command, notLast);
        return { ...negated, ok: opposite(statusOf(negated)) };
      }
      case "and":
      case "or": {
        const left = this.answer(command.left, notLast);
        const right = this.answer(command.right, scope);
        const [ifOk, ifNot] = command.kind === "and" ? [right, silent(false)] : [silent(true), right];
        return after(left, eitherAnswer(statusOf(left), ifOk, ifNot));
      }
      case "if": {
        const test = this.body(command.test, notLast);
        return after(test, eitherAnswer(statusOf(test), this.body(command.yes, scope), this.body(command.no, scope)));
      }
      default:
        return refuse();
    }
  }

  private pipeline(commands: readonly Command[], scope: Scope): Answer {
    const stages = commands.map((command) => this.words(command, scope));
    const [name, ...args] = stages[0];
    const program = known(name, "a command's name");
    const body = this.context.definitions?.functions.get(program);
    if (body !== undefined && stages.length === 1 && args.length === 0)
      return this.body(parseCommands(body), { ...scope, isInFunction: true });
    const programs = stages.map((words) => {
      const isFunction = this.context.definitions?.functions.has(known(words[0], "a command's name"));
      if (isFunction) refuse();
      return constant(words[0]) === "command" ? words.slice(1) : words;
    });
    if (constant(programs[0][0] ?? []) === "git") {
      this.asksGit = true;
      return answerTo(programs);
    }
    if (stages.length > 1) refuse();
    if (program === "echo") return { output: echo(args), ok: true };
    if (program === "printf") return { output: printf(args), ok: true };
    if (program === "test") return silent(bracketTest(args));
    if (program === "[" && constant(args.at(-1) ?? []) === "]") return silent(bracketTest(args.slice(0, -1)));
    if (program === ":" || program === "true") return silent(true);
    return { output: literal(tputCode(stages[0].map(constant).join(" ")) ?? refuse()), ok: true };
  }

  private words(command: Command, scope: Scope): Text[] {
    if (command.kind !== "simple" || command.assignments.length > 0 || command.words.length === 0) refuse();
    const name = typedWord(command.words[0]) ?? refuse();
    const alias = scope.isInFunction ? undefined : this.context.definitions?.aliases.get(name);
    if (alias !== undefined && !/^grep --colou?r=auto$/.test(alias)) refuse();
    const args = command.words.slice(1);
    // An unquoted word that turns out empty is no word, which makes no difference to `echo` if it is the only one.
    const mayVanish = name === "echo" && args.filter((word) => !/^-[ne]+$/.test(typedWord(word) ?? "")).length === 1;
    return [literal(name), ...args.map((word) => word.flatMap((part) => this.argumentPart(part, scope, mayVanish)))];
  }

  /** Outside quotes, bash would split the text, and take it for a pattern. A branch's name has no signs for either. */
  private argumentPart(part: Part, scope: Scope, mayVanish: boolean): Text {
    const text = this.part(part, scope);
    if ("isQuoted" in part && part.isQuoted) return text;
    if (part.kind === "text") return /[*?[{~()]/.test(part.text) ? refuse() : text;
    return mayVanish ? eachPiece(text, (content) => (/[*?[\s]/.test(content) ? refuse() : literal(content))) : refuse();
  }

  private part(part: Part, scope: Scope): Text {
    // bash reads `$"…"` as text to translate.
    if (part.kind === "text")
      return part.text === "$" || (!part.isQuoted && part.text.includes("~")) ? refuse() : literal(part.text);
    if (part.kind === "command") return this.substitution(part.body, scope).output;
    return part.kind === "parameter" ? this.parameter(part, scope) : refuse();
  }

  private parameter(
    { flags, prefix, subject, subscripts, modifiers, operator, operands }: Parameter,
    scope: Scope,
  ): Text {
    if (typeof subject !== "string" || flags + prefix !== "" || subscripts.length + modifiers.length > 0) refuse();
    const value = scope.names.get(subject) ?? this.colour(subject);
    if (operator === "") return value;
    if (operator === ":+" || operator === ":-") {
      // Quotes in here mean different things to the two shells.
      const hasQuotes = operands[0].some((part) => part.kind === "text" && /^$|['\\]/.test(part.text));
      const word = hasQuotes ? refuse() : operands[0].flatMap((part) => this.part(part, scope));
      return operator === ":+" ? ifElse(isFilled(value), word) : ifElse(isFilled(value), value, word);
    }
    if (!/^##?$/.test(operator) || typedWord(operands[0]) !== "refs/heads/") refuse();
    const withoutHeads = (pieces: Text): Text => {
      const form = decide(pieces);
      if (constant(form.slice(0, 1)) === "refs/heads/") return form.slice(1);
      return form.length === 0 ? [] : fact("strip-prefix", asValue(form), "refs/heads/");
    };
    return eachForm(value, withoutHeads, ifElse);
  }

  /** A variable from outside the function is taken only if it holds colour codes. */
  private colour(name: string): Text {
    const value = this.context.setting(name) ?? "";
    return /^(?:[\x01\x02]|\\00[12]|\x1b\(B|(?:\x1b|\\[eE]|\\033|\\x1[bB])\[[\d;]*m)+$/.test(value)
      ? literal(value.replaceAll("\x1b(B", ""))
      : refuse();
  }

  private condition(condition: Condition, scope: Scope): Test {
    if (condition.kind !== "test") {
      const tests = condition.operands.map((operand) => this.condition(operand, scope));
      if (condition.kind === "not") return opposite(tests[0]);
      return condition.kind === "and" ? all(...tests) : any(...tests);
    }
    const { operator, operands } = condition;
    const subject = operands[0].flatMap((part) => this.part(part, scope));
    if (operands.length === 1) return bracketTest([literal(operator), subject]);
    if (!/^(?:==?|!=)$/.test(operator)) refuse();
    const quoted = operands[1].map((part) => {
      if (part.kind !== "text") refuse();
      return part.isQuoted ? part.text : part.text.replace(/[^\w/.-]/g, (sign) => (sign === "*" ? "\0" : refuse()));
    });
    const [, start, wanted, end] = /^(\0?)([^\0]*)(\0?)$/.exec(quoted.join("")) ?? refuse();
    const isMatch = matches(subject, wanted, start !== "", end !== "");
    return operator === "!=" ? opposite(isMatch) : isMatch;
  }
}

/** What `$(source)` shows, if it is such an idiom. */
export function idiomFor(source: string, context: Context): Text | null {
  const matcher = new Matcher(context);
  const scope = { names: new Map(), isInFunction: false, isLast: true };
  const shown = orElse(
    () => printable(matcher.substitution(parseCommands(source), scope).output),
    () => null,
  );
  if (shown === null || !matcher.asksGit) return null;
  if (namesIn(statements(asValue(shown))).has(LISTED_BRANCH))
    context.preamble.notes.add(
      "a detached HEAD goes by its tag or commit, where git branch may name the branch that you checked out",
      Effect.DetachedName,
    );
  return shown;
}
