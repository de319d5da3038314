// Moves the definitions of a `where` block ahead of the statements that use them.

import { Diagnostic, quoted } from "./diagnostic";
import { neededBy } from "./names";
import type { Def, Let, ParsedFile, Statement, Wrapped } from "./syntax";

const isWhere = (statement: Statement): statement is Wrapped =>
  statement.kind === "wrapped" && statement.call.name === "where";
const isDefinition = ({ kind }: Statement): boolean => kind === "let" || kind === "def";

/** They come after the includes and definitions with which the file opens, and so can use those. Their own order is free. */
export function withWhereFirst({ statements, source }: ParsedFile): readonly Statement[] {
  const blocks = statements.filter(isWhere);
  if (blocks.length === 0) return statements;
  const definitions = blocks.flatMap(({ block }) => block.body);
  const stray =
    blocks.flatMap(({ call, block }) => [...call.args, ...block.styles])[0] ??
    definitions.find((each) => !isDefinition(each));
  if (stray !== undefined) throw new Diagnostic(source, stray.at, '"where" holds only definitions, with let or def');
  const byName = new Map((definitions as (Def | Let)[]).map((each) => [each.name, each]));
  const twin = (definitions as (Def | Let)[]).find((each) => byName.get(each.name) !== each);
  if (twin !== undefined) throw new Diagnostic(source, twin.at, `"where" defines ${quoted(twin.name)} twice`);
  const uses = [...byName.keys()].map((name): Statement => ({ kind: "call", name, args: [], at: 0 }));
  const start = statements.findIndex((each) => each.kind !== "include" && !isDefinition(each));
  return [
    ...statements.slice(0, start),
    ...neededBy(uses, byName),
    ...statements.slice(start).filter((each) => !isWhere(each)),
  ];
}
