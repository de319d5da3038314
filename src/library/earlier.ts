// Adds the names that only older scripts use to the end of a library file.
import sections from "./earlier.subline" with { type: "text" };

export function withEarlierNames(file: string, text: string): string {
  const section = sections.split(/^# include /m).find((each) => each.startsWith(`"${file}"\n`));
  return section === undefined ? text : `${text}\n#: For older scripts.${section.slice(file.length + 2)}`;
}
