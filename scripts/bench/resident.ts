// The benchmark of the helper: the round trip of a prompt under `subline init`, and a shell's first prompt.
import { binaryOf, LAST_RELEASE, type Release } from "../support/releases";
import type { Sandbox } from "../support/sandbox";
import { SHELLS, type ShellName } from "../support/shells";
import {
  both,
  EXACT,
  EXACT_MARK,
  handWritten,
  MARK,
  PATIENT,
  race,
  resident,
  scriptFile,
  settle,
  theme,
  warmUp,
  withSessions,
} from "./contenders";
import { interleave, ms, printTable, type Timing, target } from "./measure";
import { type Contender, Session } from "./session";
import { treeOf, withoutStatus } from "./trees";
import { stopWatchers } from "./watcher";

/** The release with the quickest round trip. */
const QUICKEST: Release = "b8d1553";

/** With its own default theme, and `more` after that. */
function asRelease(release: Release, sandbox: Sandbox, shell: ShellName, more: string, before = ""): Contender {
  const binary = binaryOf(release);
  const { rc } = resident(sandbox, shell, `${sandbox.exec([binary, "help", "default"]).out} ${more}`, before);
  return { shell, rc: rc.replace("subline init", `${binary} init`) };
}

export async function roundTrip(sandbox: Sandbox): Promise<void> {
  const columns: Record<string, Timing>[] = [];
  const plain = withoutStatus(theme("default"));
  for (const shell of SHELLS) {
    const exact = resident(sandbox, shell, EXACT, PATIENT);
    const contenders = {
      "a fixed prompt": handWritten(shell),
      "`subline init`, exact": exact,
      "the last release, exact": asRelease(LAST_RELEASE, sandbox, shell, EXACT_MARK, PATIENT),
      [`${QUICKEST}, exact`]: asRelease(QUICKEST, sandbox, shell, EXACT_MARK, PATIENT),
      "`subline init`, no status": resident(sandbox, shell, `${plain} ${MARK}`),
      "one-shot, no status": handWritten(
        shell,
        `subline --shell ${shell === "bash" ? "readline" : shell} -f ${scriptFile(sandbox, plain)}`,
      ),
      "`$(/bin/true)`": handWritten(shell, "/bin/true"),
    };
    await withSessions(sandbox, contenders, { cwd: treeOf(sandbox, 10_000) }, async (sessions) => {
      await settle(sessions["`subline init`, exact"]);
      const times = await race(sessions, 300);
      columns.push(times);
      const [, withStatus, before, quickest, usual, once] = Object.values(times).map(({ median }) => median);
      if (shell === "fish") target("fish, against its one-shot prompt", usual / once, 0.5);
      target(`${shell} under init, against the last release`, withStatus / before, 1.05);
      target(`${shell} under init, against ${QUICKEST}`, withStatus / quickest, 1.15);
    });
  }
  const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((times) => both(times[name]))]);
  printTable("Enter to prompt at 10k files, median ms (99th percentile)", ["prompt", ...SHELLS], rows);
}

/** The other shells that talk to their helper through files. */
export async function mailboxes(sandbox: Sandbox): Promise<void> {
  const fixed = {
    nu: "$env.PROMPT_COMMAND = {|| $'<($env.N)> ' }; $env.PROMPT_COMMAND_RIGHT = ''",
    elvish: "set edit:prompt = { put '<'$E:N'> ' }; set edit:rprompt = { }",
  };
  const rows: string[][] = [];
  for (const shell of ["nu", "elvish"] as const) {
    const contenders = {
      fixed: { shell, rc: fixed[shell] },
      exact: resident(sandbox, shell, EXACT),
      "before, exact": asRelease(LAST_RELEASE, sandbox, shell, EXACT_MARK),
    };
    const options = { cwd: treeOf(sandbox, 10_000), env: { SUBLINE_TIMEOUT: "60000" } };
    const times = await withSessions(sandbox, contenders, options, async (sessions) => {
      for (const session of Object.values(sessions)) await warmUp(session);
      return race(sessions, 100);
    });
    rows.push([shell, ...Object.values(times).map(both)]);
    if (shell === "nu") target("nu under init, against its fixed prompt", times.exact.median / times.fixed.median, 3);
  }
  printTable(
    "Enter to prompt at 10k files, median ms (99th percentile)",
    ["shell", "a fixed prompt", "`subline init`, exact", "the last release, exact"],
    rows,
  );
}

export async function firstPrompt(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 10_000);
  const starting = (contender: Contender) => async (): Promise<number> => {
    // The harder case: no other shell has started the watcher.
    await stopWatchers(sandbox);
    const session = new Session(sandbox, contender, { cwd });
    const time = await session.ready;
    // Long enough for git to finish, and to leave its time in the cache.
    await Bun.sleep(80);
    await session.close();
    return time;
  };
  const rows: string[][] = [];
  for (const shell of SHELLS) {
    const hooked = resident(sandbox, shell, `${theme("default")} ${MARK}`);
    const saved = sandbox.write(`saved.${shell}`, sandbox.sh(/subline init [^)|]*/.exec(hooked.rc)?.[0] as string));
    const trials = {
      bare: starting(handWritten(shell)),
      now: starting(hooked),
      fromFile: starting({ shell, rc: `source ${saved}` }),
      before: starting(asRelease(LAST_RELEASE, sandbox, shell, MARK)),
    };
    const { bare, now, fromFile, before } = await interleave(trials, 30);
    rows.push([shell, ...[bare, now, fromFile, before].map(({ median }) => ms(median))]);
    if (shell === "zsh") target("zsh's first prompt, against the last release", now.median / before.median, 1.15);
  }
  printTable(
    "A shell's start to its first prompt at 10k files, median ms",
    ["shell", "a fixed prompt", "`subline init`", "its output, from a file", "the last release"],
    rows,
  );
}
