// The benchmark of the instant prompt: a shell's start, behind an rc file that takes 400 ms.
import { kindOf } from "../../src/shells";
import type { Sandbox } from "../support/sandbox";
import { initLine, SHELLS } from "../support/shells";
import { handWritten, MARK, scriptFile, theme } from "./contenders";
import { interleave, ms, printTable, type Trial, target } from "./measure";
import { type Contender, Session } from "./session";
import { treeOf, withoutStatus } from "./trees";

export async function instantPrompt(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 1000);
  // The instant prompt shows no variable, so its mark is spelt out.
  const script = `-f ${scriptFile(sandbox, `${withoutStatus(theme("default"))} "<0>" ${MARK}`)}`;
  const until =
    (contender: Contender, moment: (session: Session) => Promise<number>): Trial =>
    async () => {
      const session = new Session(sandbox, contender, { cwd });
      const time = await moment(session);
      await Bun.sleep(450);
      await session.close();
      return time;
    };
  const prompt = (session: Session): Promise<number> => session.ready;
  const command = (session: Session): Promise<number> => session.firstCommand();
  const rows: string[][] = [];
  for (const shell of SHELLS) {
    const plain = { shell, rc: `sleep 0.4\n${initLine(shell, script)}` };
    const instant = { shell, rc: `${kindOf(shell).instant?.line(`subline instant ${shell} ${script}`)}\n${plain.rc}` };
    const once = { shell, rc: `subline --shell plain ${script} >/dev/null\n${handWritten(shell).rc}` };
    const times = await interleave(
      {
        once: until(once, prompt),
        instant: until(instant, prompt),
        commandWith: until(instant, command),
        commandWithout: until(plain, command),
      },
      12,
    );
    rows.push([shell, ...Object.values(times).map(({ median }) => ms(median))]);
    target(`${shell}'s instant prompt, against one one-shot run`, times.instant.median / times.once.median, 1.5);
    target(`${shell}'s first command, against none`, times.commandWith.median / times.commandWithout.median, 1);
  }
  printTable(
    "A shell's start with an rc file of 400 ms, median ms",
    ["shell", "an rc file of one one-shot run", "instant prompt", "first command", "first command, no instant prompt"],
    rows,
  );
}
