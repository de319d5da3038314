// Adds the names that only older scripts use to the end of a library file.
import sections from "./earlier.subline" with { type: "text" };

/** The definitions that older scripts may use from that library file; empty if it has none. */
export function earlierSection(file: string): string {
  const heading = `"${file}"\n`;
  const section = sections.split(/^# include /m).find((candidate) => candidate.startsWith(heading));
  return section?.slice(heading.length) ?? "";
}

export function withEarlierNames(file: string, text: string): string {
  const section = earlierSection(file);
  return section === "" ? text : `${text}\n#: For older scripts.\n${section}`;
}
