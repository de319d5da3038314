// Parses zsh's commands, by recursive descent. What it does not know is `Untranslatable`.
import { Untranslatable } from "../../translator";

import type { Assignment, Command, Condition, List, Word } from "./tree";
import { WordReader } from "./words";

const WORD_ENDS = " \t\n;&|<>)";
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?=[\\s;&|<>()]|$)`, "y");
const LIST_END = new RegExp(`${keyword("then|elif|else|fi|do|done|esac|}").source}|\\)|;[;&|]|$`, "y");
const DECLARES = keyword("local|typeset|declare|export|integer|float|readonly");
/** To expect this is to report the code at that place as unknown. */
const NEVER_MATCHES = /(?!)/y;
const REDIRECTION = /(?:\d|&)?(?:<<<|>>?[&|!]?|<(?![<(])&?)/y;

class Parser extends WordReader {
  program(): List {
    const list = this.list();
    this.expect(/$/y);
    return list;
  }

  /** As between double quotes, which is how zsh reads a prompt. */
  quoted(): Word {
    return this.wordUntil("", "quoted");
  }

  protected commandsOf(source: string): List {
    return parseCommands(source);
  }

  protected commandsInBrackets(): List {
    return this.listUntil(/\)/y);
  }

  private skipBlanks(): void {
    this.take(/(?:[ \t]|\\\n)*(?:#.*)?/y);
  }

  private skipSeparators(): void {
    this.take(/(?:\s|\\\n|#.*|;(?![;&|]))*/y);
  }

  private word(): Word {
    const start = this.at;
    const word = this.wordUntil(WORD_ENDS, "bare", "()");
    if (this.at === start) this.expect(NEVER_MATCHES);
    this.skipBlanks();
    return word;
  }

  private list(): List {
    const commands: Command[] = [];
    for (this.skipSeparators(); this.peek(LIST_END) === undefined; this.skipSeparators())
      commands.push(this.nested(() => this.chain()));
    return commands;
  }

  private listUntil(end: RegExp): List {
    const list = this.list();
    this.expect(end);
    return list;
  }

  private chain(): Command {
    let left = this.pipeline();
    for (let operator = this.take(/&&|\|\|/y); operator !== undefined; operator = this.take(/&&|\|\|/y)) {
      this.skipSeparators();
      left = { kind: operator === "&&" ? "and" : "or", left, right: this.pipeline() };
    }
    return left;
  }

  private pipeline(): Command {
    if (this.take(/! +/y)) return { kind: "not", command: this.nested(() => this.pipeline()) };
    const start = this.at;
    const commands = [this.redirected()];
    while (this.take(/\|(?![|&])\s*/y)) commands.push(this.redirected());
    const command: Command = commands.length === 1 ? commands[0] : { kind: "pipeline", commands };
    return { kind: "with-source", command, source: this.source.slice(start, this.at) };
  }

  private redirected(): Command {
    let isSilent = false;
    let input: Word | null = null;
    let problem = "";
    const redirections = (): void => {
      this.skipBlanks();
      while (this.peek(REDIRECTION) !== undefined) {
        const operator = this.expect(REDIRECTION);
        this.skipBlanks();
        const start = this.at;
        const target = this.word();
        const redirection = operator + this.source.slice(start, this.at).trim();
        // What a command says on standard error is not known, so it must go nowhere, or to the terminal.
        const isHarmless =
          /^(?:2>[|!]?|<)\/dev\/null$|^2>&-$/.test(redirection) || (redirection === "2>&1" && isSilent);
        if (operator === "<<<") input = target;
        else if (/^[1&]?>[&|!]?\/dev\/null$|^1?>&2$/.test(redirection)) isSilent = true;
        else if (!isHarmless) problem = `the redirection ${redirection}`;
      }
    };
    const command = this.compound() ?? this.simple(redirections);
    redirections();
    if (problem !== "") return { kind: "unknown", what: problem };
    return isSilent || input !== null ? { kind: "redirected", command, isSilent, input } : command;
  }

  private compound(): Command | null {
    if (this.take(/\(\(/y)) return { kind: "sum", word: this.sum() };
    if (this.take(/(?:\( *\)|function) *\{/y)) return { kind: "anonymous", body: this.listUntil(/}/y) };
    if (this.take(/\(/y)) return { kind: "subshell", body: this.commandsInBrackets() };
    if (this.take(/\{/y)) return { kind: "block", body: this.listUntil(/}/y) };
    if (this.take(keyword("if"))) return this.conditional();
    if (this.take(keyword("case"))) return this.cases();
    if (this.take(keyword("for"))) return this.loop();
    if (this.take(keyword("while|until"))) {
      for (const end of [/do/y, /done/y]) this.listUntil(end);
      return { kind: "unknown", what: "a loop" };
    }
    if (this.peek(keyword("repeat|select"))) throw new Untranslatable("a loop");
    if (this.take(keyword("\\[\\["))) {
      const condition = this.condition("or");
      this.expect(/]]/y);
      return { kind: "condition", condition };
    }
    const name = this.take(/[\w+.:-]+ *\(\) *\{/y)?.split(/[ (]/)[0];
    if (name === undefined) return null;
    const start = this.at;
    this.listUntil(/}/y);
    return { kind: "function", name, source: this.source.slice(start, this.at - 1) };
  }

  private conditional(): Command {
    const test = this.listUntil(/then/y);
    const yes = this.list();
    const next = this.expect(/elif|else|fi/y);
    let no: List = [];
    if (next === "elif") no = [this.nested(() => this.conditional())];
    else if (next === "else") no = this.listUntil(/fi/y);
    return { kind: "if", test, yes, no };
  }

  private cases(): Command {
    this.skipBlanks();
    const word = this.word();
    this.expect(/in/y);
    const arms: { pattern: Word; body: List }[] = [];
    for (this.skipSeparators(); !this.take(/esac/y); this.skipSeparators()) {
      this.take(/\(/y);
      const pattern = this.wordUntil(")", "bare", "()").map((part) =>
        part.kind === "text" && !part.isQuoted ? { ...part, text: part.text.replaceAll(" ", "") } : part,
      );
      this.expect(/\)/y);
      arms.push({ pattern, body: this.listUntil(/;;|(?=esac)/y) });
    }
    return { kind: "case", word, arms };
  }

  private loop(): Command {
    const names = this.expect(/(?: +\w+)+? +in\b/y)
      .trim()
      .split(/ +/)
      .slice(0, -1);
    const words: Word[] = [];
    this.skipBlanks();
    while (!this.peek(/[\n;]/y)) words.push(this.word());
    this.skipSeparators();
    this.expect(/do/y);
    return { kind: "for", names, words, body: this.listUntil(/done/y) };
  }

  private condition(kind: "or" | "and"): Condition {
    const operands: Condition[] = [];
    do {
      operands.push(kind === "or" ? this.condition("and") : this.nested(() => this.oneCondition()));
      this.skipSeparators();
    } while (this.take(kind === "or" ? /\|\|/y : /&&/y));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private oneCondition(): Condition {
    this.skipSeparators();
    if (this.take(/!\s/y)) return { kind: "not", operands: [this.nested(() => this.oneCondition())] };
    if (this.take(/\(/y)) {
      const inner = this.condition("or");
      this.expect(/\)/y);
      return inner;
    }
    const unary = this.take(/-[a-zA-Z] +/y);
    const left = this.word();
    const operator = unary ?? this.take(/(?:[=!]=|=~?|[<>]|-[a-z]{2}) +/y);
    const operands = unary === undefined && operator !== undefined ? [left, this.word()] : [left];
    return { kind: "test", operator: operator?.trim() ?? "-n", operands };
  }

  private assignment(): Assignment | null {
    if (!this.peek(/[A-Za-z_]\w*(?:\[\S*?\])?\+?=/y)) return null;
    const name = this.expect(/\w+/y);
    const subscript = this.take(/\[/y) ? this.subscript() : null;
    const appends = this.expect(/\+?=/y) === "+=";
    const isArray = this.take(/\(/y) !== undefined;
    const values = isArray ? [] : [this.wordUntil(WORD_ENDS, "bare", "()")];
    if (isArray) for (this.skipSeparators(); !this.take(/\)/y); this.skipSeparators()) values.push(this.word());
    return { name, subscript, appends, isArray, values };
  }

  private simple(redirections: () => void): Command {
    const assignments: Assignment[] = [];
    const words: Word[] = [];
    const start = this.at;
    const declares = this.peek(DECLARES) !== undefined;
    for (redirections(); this.peek(/[\n;&|)]|}(?=\s|$)|$/y) === undefined; redirections()) {
      const assignment = words.length === 0 || declares ? this.assignment() : null;
      if (assignment === null) words.push(this.word());
      else assignments.push(assignment);
    }
    if (this.at === start) this.expect(NEVER_MATCHES);
    return { kind: "simple", assignments, words };
  }
}

export const parseCommands = (source: string): List => new Parser(source).program();
export const parseQuoted = (source: string): Word => new Parser(source).quoted();
