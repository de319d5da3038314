// Moves the definitions of a `where` block ahead of the statements that use them.

import { Diagnostic, quoted } from "../diagnostic";
import { neededBy } from "../names";
import type { Report } from "../report";
import type { Def, Let, ParsedFile, Statement, Wrapped } from "../syntax";

export const isWhere = (statement: Statement): statement is Wrapped =>
  statement.kind === "wrapped" && statement.call.name === "where";
const isDefinition = (statement: Statement): statement is Def | Let =>
  statement.kind === "let" || statement.kind === "def";

/** They come after the includes and definitions with which the file opens, and so can use those. Their own order is free. */
export function withWhereFirst({ statements, source }: ParsedFile, report: Report): readonly Statement[] {
  const blocks = statements.filter(isWhere);
  if (blocks.length === 0) return statements;
  const content = blocks.flatMap(({ block }) => block.body);
  const stray =
    blocks.flatMap(({ call, block }) => [...call.args, ...block.styles])[0] ??
    content.find((statement) => !isDefinition(statement));
  if (stray !== undefined)
    report.error(new Diagnostic(source, stray.at, '"where" holds only definitions, with let or def'));
  const definitions = content.filter(isDefinition);
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  for (const twin of definitions.filter((definition) => byName.get(definition.name) !== definition))
    report.error(new Diagnostic(source, twin.at, `"where" defines ${quoted(twin.name)} twice`));
  const uses = [...byName.keys()].map((name): Statement => ({ kind: "call", name, args: [], at: 0 }));
  const layoutStart = statements.findIndex((statement) => statement.kind !== "include" && !isDefinition(statement));
  return [
    ...statements.slice(0, layoutStart),
    ...neededBy(uses, byName),
    ...statements.slice(layoutStart).filter((statement) => !isWhere(statement)),
  ];
}
