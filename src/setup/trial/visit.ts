// Takes the user's shell through the scenes, and asks it about its prompt.
import { files, now } from "../../system";
import { Answers } from "./answers";
import { plainText } from "./screen";
import { type Look, type Setting, TrialShell, Unchecked } from "./shell";
import type { TrialScene } from "./stage";

export interface Visit {
  /** One for each scene. Null where the shell could not be made to fail. */
  readonly looks: readonly (Look | null)[];
  /** Each line that the shell has shown. */
  readonly lines: readonly string[];
  readonly answers: Answers;
  /** Milliseconds that the rc file took. */
  readonly startTime: number;
}

/** A prompt is complete after this many quiet milliseconds. Many get a second part from a background job. */
const QUIET_TIME = 250;
/** For a prompt that is not looked at. */
const SHORT_QUIET_TIME = 50;

/** The id of the ssh-agent that the shell names, if its socket is newer than the shell. */
function newAgentsIn(answers: Answers, { environment }: Setting, since: number): number[] {
  const pid = answers.get("SSH_AGENT_PID");
  const made = files.stat(answers.get("SSH_AUTH_SOCK"))?.changed ?? 0;
  return /^[1-9]\d*$/.test(pid) && pid !== environment.get("SSH_AGENT_PID") && made > since ? [Number(pid)] : [];
}

/** Throws `Unchecked`. */
export async function visit(setting: Setting, scenes: readonly TrialScene[]): Promise<Visit> {
  const { home } = setting.stage;
  const started = now();
  const opened = Date.now();
  const shell = new TrialShell(setting);
  let agents: number[] = [];
  try {
    await shell.loaded();
    const startTime = Math.round(now() - started);
    await shell.untilQuiet(SHORT_QUIET_TIME);
    const looks: (Look | null)[] = [];
    for (const { folder, fails } of scenes) {
      looks.push(await shell.promptIn(folder, fails, QUIET_TIME));
      if (looks.at(-1) === null && !fails) throw shell.noPrompt();
    }
    // A hook may save the last folder, for the next terminal to open in.
    if (scenes.at(-1)?.folder !== home.folder || looks.at(-1) === null)
      await shell.promptIn(home.folder, false, SHORT_QUIET_TIME);
    const lines = shell.screen.rows.map(plainText).filter((line) => line !== "");
    shell.step("report", []);
    if (!(await shell.until(() => shell.read("answers").endsWith("end\0\0"))))
      throw new Unchecked("the shell did not say what its prompt is");
    await shell.awaitBackgroundJobs();
    // A hook that is rewriting the history must not be cut short.
    await shell.untilQuiet(SHORT_QUIET_TIME);
    const changes = shell.kit.changesIn?.(shell.read("trace")) ?? [];
    const answers = new Answers(shell.read("answers"), changes, shell.screen.marks);
    agents = newAgentsIn(answers, setting, opened);
    return { looks, lines, answers, startTime };
  } finally {
    await shell.close(agents);
  }
}

/** What the rc file prints, and the output of `code`, which runs after it and before any hook. Throws `Unchecked`. */
export async function afterRcFile(
  setting: Setting,
  code: string,
  patience: number,
): Promise<{ printed: string; output: string }> {
  const shell = new TrialShell(setting, code);
  try {
    await shell.loaded(patience);
    await shell.untilQuiet(SHORT_QUIET_TIME);
    await shell.awaitBackgroundJobs();
    const end = shell.screen.marks[0]?.row ?? 0;
    return { printed: shell.screen.rows.slice(0, end).map(plainText).join("\n"), output: shell.read("output") };
  } finally {
    await shell.close();
  }
}
