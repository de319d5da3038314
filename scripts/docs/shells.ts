// The tables in the manual's page on shells, from the table of shells.

import { initLine, kindOf, SHELL_NAMES } from "../../src/shells";
import { FEATURES } from "../../src/shells/shell";
import { markdownTable } from "../support/markdown";

const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

export function withShellTables(page: string): string {
  const lines = SHELL_NAMES.map((name) => [name, code(`~/${kindOf(name).rcFile}`), code(initLine(name))]);
  const features = SHELL_NAMES.map((name) => {
    const { channel, features, patience } = kindOf(name);
    const marks = [channel !== "none", ...FEATURES.map((feature) => features.includes(feature))];
    return [name, ...marks.map((has) => (has ? "yes" : "")), `${patience} ms`];
  });
  return page
    .replace(/(?<=<!-- lines -->\n).*(?=<!-- \/lines -->)/s, () => markdownTable(["shell", "rc file", "line"], lines))
    .replace(/(?<=<!-- table -->\n).*(?=<!-- \/table -->)/s, () =>
      markdownTable(["shell", "helper", ...FEATURES, "waits"], features),
    );
}
