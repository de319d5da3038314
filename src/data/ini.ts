// Reads INI as Python's configparser does, on which aws and gcloud rest, and also keys that stand before any section.
type Section = Map<string, unknown>;

/** `[profile 'my work']` and `[profile my work]` name one section. */
const sectionName = (raw: string): string =>
  raw
    .trim()
    .replace(/^(\S+)\s+(?:(["'])(.*)\2|(.*))$/, (_, kind, _quote, quoted, plain) => `${kind} ${quoted ?? plain}`);

export function parseIni(text: string): Section {
  const top: Section = new Map();
  let section = top;
  let last: { key: string; indent: number } | null = null;
  for (const raw of text.split(/\r\n?|\n/)) {
    const line = raw.trim();
    const indent = raw.length - raw.trimStart().length;
    const separator = line.search(/[=:]/);
    if (line === "" || line[0] === "#" || line[0] === ";") continue;
    if (last !== null && indent > last.indent && line[0] !== "[")
      section.set(last.key, `${section.get(last.key)}\n${line}`);
    else if (line[0] === "[" && line.includes("]")) {
      const written = line.slice(1, line.indexOf("]")).trim();
      const existing = top.get(sectionName(written));
      section = existing instanceof Map ? existing : new Map();
      top.set(sectionName(written), section).set(written, section);
      last = null;
    } else if (separator > 0) {
      last = { key: line.slice(0, separator).trim().toLowerCase(), indent };
      section.set(last.key, line.slice(separator + 1).trim());
    }
  }
  return top;
}
