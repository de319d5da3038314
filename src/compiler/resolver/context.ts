// Where the resolver is: in which file, scope and definition. Errors and warnings are reported through it.
import { Diagnostic } from "../diagnostic";
import type { Library } from "../includes";
import type { Report } from "../report";
import type { ParsedFile, Statement } from "../syntax";
import type { Definition, Place } from "../tree";
import { Scope } from "./scope";
import { withWhereFirst } from "./where";

export class Context {
  /** Each comes after all that it uses. */
  readonly definitions: Definition[] = [];
  /** Library names lie outside the script's own, so a new segment never breaks an old script. */
  readonly libraryScope = new Scope(null);
  /** What the icon sets and palettes define. */
  readonly looks = new Scope(null);
  /** The names of the `def`s around this place. */
  readonly openDefs: string[] = [];
  scope = new Scope(this.libraryScope);
  file: ParsedFile;
  /** Collects what the open definition refers to, or else what the script's parts do. */
  uses: Definition[] = [];

  constructor(
    readonly script: ParsedFile,
    readonly library: Library,
    readonly report: Report,
  ) {
    this.file = script;
  }

  place(at: number): Place {
    return { file: this.file, at };
  }

  /** Gives up on the value or statement. */
  fail(at: number, message: string): never {
    throw new Diagnostic(this.file.source, at, message);
  }

  /** Reports an error, if there is a message, and goes on if more are wanted. */
  refuse(at: number, message: string | null): void {
    if (message !== null) this.report.error(new Diagnostic(this.file.source, at, message));
  }

  warn(at: number, findMessage: () => string | null): void {
    if (this.report.wants !== "everything" || this.file.library !== null) return;
    const message = findMessage();
    if (message !== null) this.report.warnings.add(new Diagnostic(this.file.source, at, message));
  }

  eachStatementOf(file: ParsedFile, resolve: (statement: Statement, next: Statement | undefined) => void): void {
    const outer = this.file;
    this.file = file;
    const statements = withWhereFirst(file, this.report);
    for (const [i, statement] of statements.entries()) resolve(statement, statements[i + 1]);
    this.file = outer;
  }

  inScope<T>(scope: Scope, resolve: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = resolve();
    this.scope = outer;
    return result;
  }

  /** The name comes into scope only after its own body. */
  define(definition: Definition, resolveBody: () => void): void {
    const outer = this.uses;
    this.uses = definition.uses;
    resolveBody();
    this.uses = outer;
    this.definitions.push(definition);
    this.scope.define(definition);
  }
}
