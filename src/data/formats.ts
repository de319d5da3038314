// Turns the text of a data file into documents.
import type { DataFormat } from "../../vm/host";
import { parseIni } from "./ini";
import { parseToml } from "./toml";

/** Editors and many tools allow comments and a last comma. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return Bun.JSONC.parse(text);
  }
}

/** Several documents come back as an array, just as one document that is a list does. So they are cut apart first. */
function parseYaml(text: string): unknown[] {
  const documents = text.includes("---") ? text.replace(/^%.*/gm, "").split(/^(?:---|\.\.\.)(?=\s|$)/m) : [text];
  return documents.map((document) => Bun.YAML.parse(document));
}

/** Throws if the text is not of that format. */
export function documentsIn(text: string, format: DataFormat): unknown[] {
  if (format === "json") return [parseJson(text)];
  if (format === "yaml") return parseYaml(text);
  if (format === "xml") return [Bun.XML.parse(text.trimStart(), { compact: false })];
  return [format === "ini" ? parseIni(text) : parseToml(text)];
}
