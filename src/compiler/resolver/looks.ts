// Finds a script's icon sets and palettes. They hold for the whole script, wherever their lines stand.
import { Diagnostic, quoted } from "../diagnostic";
import type { Report } from "../report";
import type { ParsedFile, Statement, Wrapped } from "../syntax";

export type LookKind = "icons" | "palettes";

export const lookKindOf = ({ library }: ParsedFile): LookKind | undefined =>
  (["icons", "palettes"] as const).find((kind) => library?.startsWith(`${kind}/`));

/** Whether it is a block with a palette or icons of the user's own. */
export const isOwnLook = (statement: Statement): boolean =>
  statement.kind === "wrapped" && ["palette", "icons"].includes(statement.call.name);

/** The block's definitions, as if they were a file. */
function asFile({ call, block }: Wrapped, file: ParsedFile, report: Report): ParsedFile {
  const isFitting = (statement: Statement): boolean =>
    statement.kind === "let" && (call.name === "palette" || statement.name.endsWith("-icon"));
  const stray = [...call.args, ...block.styles][0] ?? block.body.find((statement) => !isFitting(statement));
  const example = call.name === "palette" ? "let red = #e06c75" : 'let node-icon = "js "';
  if (stray !== undefined)
    report.error(new Diagnostic(file.source, stray.at, `${quoted(call.name)} holds only lines such as ${example}`));
  return { ...file, statements: block.body.filter(isFitting) };
}

/** Of the built-in ones, the last of each kind wins, so a line after a theme changes the theme. The user's own come on top. */
export function looksOf(script: ParsedFile, report: Report): ParsedFile[] {
  const builtIn = new Map<LookKind, ParsedFile>();
  const ownLooks: ParsedFile[] = [];
  const visit = (file: ParsedFile): void => {
    for (const statement of file.statements) {
      if (isOwnLook(statement)) ownLooks.push(asFile(statement as Wrapped, file, report));
      if (statement.kind !== "include") continue;
      const kind = lookKindOf(statement.file);
      if (kind !== undefined) builtIn.set(kind, statement.file);
      else if (statement.file.library === null) visit(statement.file);
    }
  };
  visit(script);
  return [...builtIn.values(), ...ownLooks];
}
