// The benchmark of kept prompts: each as the user had it, and after `subline setup --yes`.
import { readFileSync } from "node:fs";
import type { Sandbox } from "../support/sandbox";
import { race, warmUp, withSessions } from "./contenders";
import { ms, printTable, target } from "./measure";
import type { Contender } from "./session";
import { treeOf } from "./trees";

const vcsInfo = (styles: string): Contender => ({
  shell: "zsh",
  rc: `autoload -Uz vcs_info
precmd() { vcs_info }
${styles}
setopt prompt_subst
PROMPT='%F{blue}%~%f%F{green}\${vcs_info_msg_0_}%f <$N> '`,
});

const withBranch = (functions: string): Contender => ({
  shell: "bash",
  rc: String.raw`${functions}
PS1='\[\e[34m\]\w\[\e[32m\]$(branch)\[\e[0m\] <$N> '`,
});

const PROMPTS: Record<string, Contender> = {
  "zsh, `vcs_info`": vcsInfo("zstyle ':vcs_info:git:*' formats ' (%b)'"),
  "zsh, `vcs_info` with `check-for-changes`": vcsInfo(
    "zstyle ':vcs_info:*' check-for-changes true\nzstyle ':vcs_info:git:*' formats ' (%b%u%c)'",
  ),
  "bash, branch": withBranch(
    String.raw`branch() { git branch 2>/dev/null | sed -e '/^[^*]/d' -e 's/* \(.*\)/ (\1)/'; }`,
  ),
  "bash, branch and dirty": withBranch(
    String.raw`dirty() { [[ -n $(git status --porcelain 2>/dev/null) ]] && echo "*"; }
branch() { git branch 2>/dev/null | sed -e '/^[^*]/d' -e "s/* \(.*\)/ (\1$(dirty))/"; }`,
  ),
};

/** Sets the prompt up in a home of its own. Gives the rc file that results, and that home. */
function kept(sandbox: Sandbox, { shell, rc }: Contender, index: number): { after: Contender; HOME: string } {
  const HOME = sandbox.folder(`keeping-${index}`);
  const rcFile = sandbox.write(`${HOME}/.${shell}rc`, `${rc}\n`);
  const { out, err, code } = sandbox.run(["setup", "--yes", "--shell", shell], { cwd: HOME, env: { HOME, N: "0" } });
  const changed = readFileSync(rcFile, "utf8");
  if (code !== 0 || !changed.includes(" init ")) throw new Error(`setup has not kept the prompt: ${out}${err}`);
  return { after: { shell, rc: changed }, HOME };
}

export async function keptPrompts(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 1000);
  const rows: string[][] = [];
  for (const [index, [name, contender]] of Object.entries(PROMPTS).entries()) {
    const { after, HOME } = kept(sandbox, contender, index);
    const times = await withSessions(
      sandbox,
      { before: contender, after },
      { cwd, env: { HOME } },
      async (sessions) => {
        for (const session of Object.values(sessions)) await warmUp(session);
        return race(sessions, 200);
      },
    );
    rows.push([name, ms(times.before.median), ms(times.after.median)]);
    target(`a kept prompt against its time before: ${name}`, times.after.median / times.before.median, 0.7);
  }
  printTable("Kept prompts at 1,000 files, median ms", ["prompt", "before", "after `setup --yes`"], rows);
}
