// Explains a name that the script does define, but not where it is used.
import { lineAt, quoted } from "../diagnostic";
import { type Library, libraryDefining } from "../includes";
import type { Block, Def, Let, ParsedFile, Statement, Wrapped } from "../syntax";
import type { Place } from "../tree";
import { isOwnLook } from "./looks";
import { isWhere } from "./where";

interface Found extends Place {
  /** Null at the top level. */
  readonly block: Block | null;
  readonly isInWhere: boolean;
}

const defines = (statement: Statement, name: string): statement is Def | Let =>
  (statement.kind === "let" || statement.kind === "def") && statement.name === name;

function blocksIn(statement: Statement | null): Block[] {
  switch (statement?.kind) {
    case "block":
      return [statement];
    case "wrapped":
    case "for":
      return [statement.block];
    case "def":
      return blocksIn(statement.body);
    case "if":
      return [...statement.branches.map(({ body }) => body), statement.otherwise].flatMap(blocksIn);
    default:
      return [];
  }
}

/** In the file, and in the user's own files that it includes. */
function definitionsOf(name: string, file: ParsedFile): Found[] {
  const search = (statements: readonly Statement[], block: Block | null, isInWhere: boolean): Found[] =>
    statements.flatMap((statement): Found[] => {
      if (defines(statement, name)) return [{ file, at: statement.at, block, isInWhere }];
      if (statement.kind === "include")
        return statement.file.library === null ? definitionsOf(name, statement.file) : [];
      return blocksIn(statement).flatMap((inner) => search(inner.body, inner, isWhere(statement)));
    });
  return search(file.statements, null, false);
}

const holds = (block: Block | null, at: number): boolean => block !== null && block.at <= at && at <= (block.end ?? 0);

/** Whether a library file defines the name, itself or through its own includes. */
const brings = (file: ParsedFile, name: string): boolean =>
  file.statements.some(
    (statement) => defines(statement, name) || (statement.kind === "include" && brings(statement.file, name)),
  );

function lateInclude(name: string, { file }: Place): string | null {
  const include = file.statements.find((statement) => statement.kind === "include" && brings(statement.file, name));
  if (include === undefined) return null;
  return `the include that brings it comes too late, on line ${lineAt(file.source, include.at)}; move that to the top`;
}

function advice(found: Found, use: Place): string {
  const { source, statements } = found.file;
  const line = `line ${lineAt(source, found.at)}`;
  if (source !== use.file.source) return `it is defined later, on ${line} of ${source.name}`;
  const look = statements.find((statement) => isOwnLook(statement) && holds((statement as Wrapped).block, use.at));
  if (look !== undefined && found.block !== (look as Wrapped).block)
    return `a palette or icons block is read before the rest of the script; move the one on ${line} into the block`;
  const isUsedInWhere = statements.some((statement) => isWhere(statement) && holds(statement.block, use.at));
  if (found.isInWhere && isUsedInWhere) return `its definition on ${line} needs this one, and there is no recursion`;
  if (found.isInWhere)
    return `it is in the where block, on ${line}, which the file's opening definitions cannot use; move this one there too`;
  if (found.block !== null && !holds(found.block, use.at))
    return `the one on ${line} lasts only to the end of its block; define it before that block`;
  if (isUsedInWhere && found.block === null)
    return `a where block sees only the definitions that open the file; move the one on ${line} into the block`;
  if (found.at < use.at) return "a definition cannot use itself";
  return `it is defined further down, on ${line}; move that up${found.block === null ? ", or into a where { … } block" : ""}`;
}

/** The message; null if the script has no such definition. */
export function outOfReach(name: string, use: Place, script: ParsedFile, library: Library): string | null {
  const definitions = definitionsOf(name, script);
  const isInUsesFile = ({ file }: Found): boolean => file.source === use.file.source;
  const isAround = (found: Found): boolean =>
    found.block === null || found.isInWhere || (isInUsesFile(found) && holds(found.block, use.at));
  const around = definitions.find(isAround);
  // A `def` may have a local of a library's name by chance, and then the missing include is the likelier cause.
  const nearest = around ?? (libraryDefining(name, library) === "" ? definitions.find(isInUsesFile) : undefined);
  const reason = (around && isInUsesFile(around) ? null : lateInclude(name, use)) ?? (nearest && advice(nearest, use));
  return reason === undefined ? null : `unknown name ${quoted(name)}; ${reason}`;
}
