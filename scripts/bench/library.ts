// The benchmark of the library: what a theme with every segment costs.
import { SEGMENTS } from "../../src/library";
import { catalogue } from "../../src/library/catalogue";
import { BINARY, type Sandbox } from "../support/sandbox";
import { MARK, PATIENT, race, resident, scriptFile, theme, withSessions } from "./contenders";
import { interleave, ms, printTable, target } from "./measure";
import { running } from "./one-shot";
import { projectIn } from "./trees";

/** These repeat others; and the last starts a program at every prompt, as it must to be right. */
const LEFT_OUT = ["languages", "tools", "nested-shells", "vcs", "git-summary", "sudo"];

export async function everySegment(sandbox: Sandbox): Promise<void> {
  const includes = [...SEGMENTS.keys()].map((name) => `include "${name}"`).join("\n");
  const segments = catalogue().filter(
    ({ name, signature }) => !/\([\w-]+[,)]/.test(signature) && !LEFT_OUT.includes(name),
  );
  const scripts = {
    "the default theme": `${theme("default")} ${MARK}`,
    "the same, including the whole library": `${includes} ${theme("default")} ${MARK}`,
    [`${segments.length} segments`]: `${includes} ${segments.map(({ name }) => `group { _ ${name} }`).join("\n")} ${MARK}`,
  };
  const each = <T>(make: (script: string) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(scripts).map(([name, script]) => [name, make(script)]));
  const { cwd, env } = projectIn(sandbox);
  // Where git is too quick to earn a watcher, its time would be in every row, and shrink the ratios.
  const project = { cwd, env: { ...env, SUBLINE_WATCHER: "1" } };
  const contenders = each((script) => resident(sandbox, "zsh", script, PATIENT));
  const helped = Object.values(await withSessions(sandbox, contenders, project, (sessions) => race(sessions, 300)));
  const trials = each((script) =>
    running(sandbox, [BINARY, "--shell", "zsh", "-f", scriptFile(sandbox, script)], project),
  );
  const once = Object.values(await interleave(trials, 200));
  const rows = Object.keys(scripts).map((name, i) => [name, ms(helped[i].median), ms(once[i].median)]);
  printTable("In a Node and Python project, median ms", ["script", "`subline init`, zsh", "one-shot"], rows);
  target("every segment, against the default theme, under init", helped[2].median / helped[0].median, 1.5);
  target("every segment, against the default theme, one-shot", once[2].median / once[0].median, 1.3);
}
