// Turns the text of a data file into documents, with its numbers as values or as they were typed.
import type { DataFormat } from "../../vm/host";
import { parseIni } from "./ini";
import { parseToml } from "./toml";

const JSON_PIECE = /"(?:[^"\\]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|-?\d[\w.+-]*/g;
const YAML_NUMBER = /([:\-,[][ \t]{0,40})([+-]?\.?\d[\w.+-]{0,60})(?=[ \t]*(?:[,\]}#\r]|$))/gm;

/** Editors and many tools allow comments and a last comma. */
function parseLooseJson(text: string): unknown {
  const plain = text.replace(JSON_PIECE, (piece) => (piece[0] === '"' ? piece : piece[0] === "/" ? " " : `"${piece}"`));
  return JSON.parse(plain.replace(/("(?:[^"\\]|\\.)*"?)|,(?=\s*[}\]])/g, "$1"));
}

function parseJson(text: string, asTyped: boolean): unknown {
  try {
    return asTyped ? parseLooseJson(text) : JSON.parse(text);
  } catch {
    return parseLooseJson(text);
  }
}

function parseYaml(text: string, asTyped: boolean): unknown[] {
  const quoted = asTyped
    ? text.replace(YAML_NUMBER, (whole, before, number) =>
        before.length > 1 || ",[".includes(before) ? `${before}"${number}"` : whole,
      )
    : text;
  const documents = quoted.includes("---") ? quoted.replace(/^%.*/gm, "").split(/^(?:---|\.\.\.)(?=\s|$)/m) : [quoted];
  return documents.map((document) => Bun.YAML.parse(document));
}

/** Throws if the text is not of that format. */
export function documentsIn(text: string, format: Exclude<DataFormat, "xml">, asTyped: boolean): unknown[] {
  if (format === "json") return [parseJson(text, asTyped)];
  if (format === "yaml") return parseYaml(text, asTyped);
  if (format === "ini") return [parseIni(text)];
  return [parseToml(text)];
}
