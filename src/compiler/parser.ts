// Turns tokens into the syntax tree, by recursive descent.
import { BUILTINS } from "../../vm/builtins";
import { MAX_NESTING } from "../../vm/limits";
import { Diagnostic, quoted, type Source } from "./diagnostic";
import { Scanner, type Token, type TokenKind } from "./scanner";
import type { Argument, Block, Call, Def, Expression, For, If, Let, Parameter, ParsedFile, Statement } from "./syntax";

const KEYWORDS = ["if", "else", "let", "def"];
/** These shape the syntax after them, unless the script has taken the name for itself. */
const SHADOWABLE = [
  "include",
  "for",
  ...BUILTINS.filter((builtin) => builtin.body !== "").map((builtin) => builtin.name),
];

export type Includer = (path: string, at: number) => ParsedFile;

export class Parser {
  private readonly scanner: Scanner;
  private current: Token;
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly include: Includer,
    /** The `SHADOWABLE` names that are taken here. An included file shares the list. */
    private readonly shadowed: string[],
  ) {
    this.scanner = new Scanner(source);
    this.current = this.scanner.next();
  }

  file(): Statement[] {
    const statements: Statement[] = [];
    while (!this.check("end")) statements.push(this.statement());
    return statements;
  }

  private advance(): Token {
    const token = this.current;
    this.current = this.scanner.next();
    return token;
  }

  private check(kind: TokenKind): boolean {
    return this.current.kind === kind;
  }

  private checkWord(word: string): boolean {
    return this.current.kind === "name" && this.current.text === word;
  }

  private match(kind: TokenKind): boolean {
    if (!this.check(kind)) return false;
    this.advance();
    return true;
  }

  private consume(kind: TokenKind, wanted: string): Token {
    return this.check(kind) ? this.advance() : this.expected(wanted);
  }

  private fail(at: number, message: string): never {
    throw new Diagnostic(this.source, at, message);
  }

  private expected(wanted: string): never {
    const { kind, text, at } = this.current;
    const found = kind === "end" ? "the end of the script" : kind === "string" ? "a string" : quoted(text);
    return this.fail(at, `expected ${wanted}, found ${found}`);
  }

  /** One level deeper, in a scope of its own. */
  private nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) this.fail(this.current.at, `more than ${MAX_NESTING} levels of nesting`);
    const shadowedOutside = this.shadowed.length;
    const result = parse();
    this.shadowed.length = shadowedOutside;
    this.depth--;
    return result;
  }

  /** The items between the current token and its closing partner. */
  private enclosed<T>(close: TokenKind, item: () => T): T[] {
    return this.nested(() => {
      const open = this.advance();
      const items: T[] = [];
      while (!this.match(close)) {
        if (this.check("end")) this.fail(open.at, `this "${open.text}" is never closed`);
        items.push(item());
        if (close === "}" || this.match(",")) continue;
        if (close === ")" && !this.check(")") && !this.check("end")) this.expected('"," or ")"');
      }
      return items;
    });
  }

  private statement(): Statement {
    if (this.check("{") || this.check("[")) return this.block();
    if (this.checkWord("if")) return this.if();
    if (this.checkWord("let")) return this.let();
    if (this.checkWord("def")) return this.def();
    const { kind, text, at } = this.current;
    if (this.checkWord("else")) this.fail(at, 'this "else" has no "if"; a body of several statements needs braces');
    if (kind !== "name" || !SHADOWABLE.includes(text) || this.shadowed.includes(text)) return this.expression();
    if (text === "for") return this.for();
    if (text !== "include") return { kind: "wrapped", call: this.call(), block: this.block(), at };
    if (this.depth > 0) this.fail(at, "include belongs at the top level");
    this.advance();
    const path = this.consume("string", "a name or path in quotes");
    return { kind: "include", file: this.include(path.text, path.at), at };
  }

  private block(): Block {
    const at = this.current.at;
    const styles = this.check("[") ? this.enclosed("]", () => this.expression()) : [];
    if (!this.check("{")) this.expected('"{"');
    return { kind: "block", styles, body: this.enclosed("}", () => this.statement()), at };
  }

  private if(): If {
    const at = this.current.at;
    const body = (): Statement =>
      this.check("{") || this.check("[") ? this.block() : this.nested(() => this.statement());
    const branches: { test: Expression; body: Statement }[] = [];
    do {
      this.advance();
      branches.push({ test: this.expression(), body: body() });
      if (!this.checkWord("else")) return { kind: "if", branches, otherwise: null, at };
      this.advance();
    } while (this.checkWord("if"));
    return { kind: "if", branches, otherwise: body(), at };
  }

  /** What follows the word `for`, up to its block or value. */
  private loopHead(): Pick<For, "item" | "position" | "list"> {
    const item = this.newName().text;
    const position = this.match(",") ? this.newName().text : "";
    if (!this.checkWord("in")) this.expected('"in", as in: for part in pieces(dir, "/") { part }');
    this.advance();
    return { item, position, list: this.expression() };
  }

  private for(): For {
    const at = this.advance().at;
    const head = this.loopHead();
    return { kind: "for", ...head, block: this.blockWith([head.item, head.position]), at };
  }

  private gather(): Expression {
    const at = this.advance().at;
    // `env(for)` reads a variable of that name.
    if (this.check(")")) return { kind: "call", name: "for", args: [], at };
    const head = this.loopHead();
    if (this.check("{")) this.fail(this.current.at, "as a value, for takes no braces: for n in list(1, 2) mul(n, n)");
    return { kind: "gather", ...head, value: this.expression(), at };
  }

  /** A block in which these names are taken. */
  private blockWith(names: readonly string[]): Block {
    const shadowedOutside = this.shadowed.length;
    for (const name of names) this.shadow(name);
    const block = this.block();
    this.shadowed.length = shadowedOutside;
    return block;
  }

  private newName(): Token {
    const name = this.consume("name", "a name");
    if (KEYWORDS.includes(name.text)) this.fail(name.at, `${quoted(name.text)} is a keyword, and cannot be a name`);
    return name;
  }

  private shadow(name: string): void {
    if (SHADOWABLE.includes(name) && !this.shadowed.includes(name)) this.shadowed.push(name);
  }

  private let(): Let {
    const at = this.advance().at;
    const name = this.newName().text;
    this.consume("=", '"="');
    const value = this.expression();
    this.shadow(name);
    return { kind: "let", name, value, at };
  }

  private def(): Def {
    const at = this.advance().at;
    const name = this.newName().text;
    const parameters = this.check("(") ? this.enclosed(")", () => this.parameter()) : [];
    const block = this.blockWith(parameters.map((parameter) => parameter.name));
    this.shadow(name);
    return { kind: "def", name, parameters, block, at };
  }

  private parameter(): Parameter {
    const { text, at } = this.newName();
    return { name: text, fallback: this.match("=") ? this.expression() : null, at };
  }

  private expression(): Expression {
    const { kind, text, at } = this.current;
    if (this.checkWord("for") && !this.shadowed.includes(text)) return this.nested(() => this.gather());
    if (kind === "name") return text === "if" ? this.nested(() => this.choice()) : this.call();
    if (kind === "=") this.fail(at, "to compare two values, write eq(a, b); to name one, let name = value");
    if (kind !== "string" && kind !== "number" && kind !== "colour" && kind !== "variable") this.expected("a value");
    this.advance();
    return { kind, text, at };
  }

  private choice(): Expression {
    const { at } = this.current;
    const branches: { test: Expression; value: Expression }[] = [];
    do {
      this.advance();
      // `env(if)` reads a variable of that name.
      if (branches.length === 0 && this.check(")")) return { kind: "call", name: "if", args: [], at };
      branches.push({ test: this.expression(), value: this.branchValue() });
      if (!this.checkWord("else")) return { kind: "choice", branches, otherwise: null, at };
      this.advance();
    } while (this.checkWord("if"));
    return { kind: "choice", branches, otherwise: this.branchValue(), at };
  }

  private branchValue(): Expression {
    if (this.check("{")) this.fail(this.current.at, "as a value, if takes no braces: if git-clean green else yellow");
    return this.expression();
  }

  private call(): Call {
    const { text, at } = this.advance();
    return { kind: "call", name: text, args: this.check("(") ? this.enclosed(")", () => this.argument()) : [], at };
  }

  private argument(): Argument {
    const value = this.expression();
    const isKey = value.kind === "call" && value.args.length === 0 && this.match("=");
    return isKey ? { key: value.name, value: this.expression(), at: value.at } : { key: "", value, at: value.at };
  }
}
