// The benchmark of one-shot runs.
import { rmSync } from "node:fs";
import { compile as compileScript } from "../../src/compiler/compile";
import { GitRepository } from "../../src/git/repository";
import { SEGMENTS, THEMES } from "../../src/library";
import { Environment } from "../../src/system/environment";
import { compile, NATIVE } from "../build";
import { BINARY, type RunOptions, type Sandbox } from "../support/sandbox";
import { clock, interleave, ms, printTable, type Trial, target, timed } from "./measure";
import { GIT_STATUS, projectIn, treeOf, withoutStatus } from "./trees";

export async function oneShot(sandbox: Sandbox): Promise<void> {
  const emptyProgram = sandbox.write("empty.js", "");
  await compile(emptyProgram, sandbox.path("empty"), NATIVE);
  await compile(emptyProgram, sandbox.path("empty-default"), {});
  const oneCall = 'Bun.FFI.dlopen("libc.so.6", { _exit: { args: ["i32"], returns: "void" } }).symbols._exit(0)';
  await compile(sandbox.write("one-call.js", oneCall), sandbox.path("one-call"), NATIVE);
  const cwd = treeOf(sandbox, 1000);
  const larger = { cwd: treeOf(sandbox, 10_000) };
  const script = (name: string): string => sandbox.write(`${name}.subline`, withoutStatus(THEMES.get(name) as string));
  const powerline = [BINARY, "--shell", "bash", "-f", script("powerline")];
  const format = { GITPROMPT_FORMAT: "#B([@b#R%h]#B) " };
  const imported = sandbox.write("imported.subline", sandbox.run(["import", "gitprompt"], { env: format }).out);

  const run = (argv: string[], options: RunOptions = { cwd }): Trial => {
    const settings = { cwd: options.cwd, env: { ...sandbox.env, PWD: options.cwd, ...options.env } };
    return () => {
      const start = clock();
      const { success } = Bun.spawnSync(argv, settings);
      if (!success) throw new Error(`${argv.join(" ")} failed`);
      return clock() - start;
    };
  };
  const cold = run(powerline, { cwd, env: { XDG_CACHE_HOME: sandbox.path("cold") } });
  const project = projectIn(sandbox);
  const times = await interleave(
    {
      "empty Bun program, built like subline": run([sandbox.path("empty")]),
      "empty Bun program, default build": run([sandbox.path("empty-default")]),
      "a Bun program that makes one system call": run([sandbox.path("one-call")]),
      "powerline without status, warm": run(powerline),
      "the same, cold": () => {
        rmSync(sandbox.path("cold"), { recursive: true, force: true });
        return cold();
      },
      "the same, warm, on the portable fallback": run(powerline, { cwd, env: { SUBLINE_PORTABLE: "1" } }),
      "powerline with status, 1k files": run([BINARY, "--shell", "bash", "--theme", "powerline"]),
      "plain git status, 1k files": run(GIT_STATUS),
      "powerline with status, 10k files": run([BINARY, "--shell", "bash", "--theme", "powerline"], larger),
      "plain git status, 10k files": run(GIT_STATUS, larger),
      "--from gitprompt": run([BINARY, "--shell", "bash", "--from", "gitprompt"], { cwd, env: format }),
      "its import": run([BINARY, "--shell", "bash", "-f", imported], { cwd, env: format }),
      "rainbow without status, Node and Python project": run(
        [BINARY, "--shell", "bash", "--columns", "160", "-f", script("rainbow")],
        project,
      ),
    },
    400,
  );
  const [empty, plainEmpty, , warm, chilled, , status, git, largerStatus, largerGit, from, asScript, rich] =
    Object.values(times).map(({ median }) => median);
  const rows = Object.entries(times).map(([name, { median }]) => [
    name,
    ms(median),
    (median / empty).toFixed(2),
    (median / plainEmpty).toFixed(2),
  ]);
  printTable("One-shot runs, start to exit", ["case", "median ms", "× empty", "× empty, default build"], rows);

  // The script itself reads the kernel's figure, just before it ends.
  let peak = 0;
  for (const theme of ["powerline", "rainbow"]) {
    const text = `${THEMES.get(theme)} "\\n" match(read("/proc/self/status"), "VmHWM:\\\\s*(\\\\d+)")`;
    peak = Math.max(peak, Number(sandbox.run(["--shell", "plain", "-e", text], project).out.split("\n").at(-1)) / 1024);
  }
  target("one-shot, warm, against an empty program", warm / empty, 1.15);
  target("one-shot, cold, against an empty program", chilled / empty, 1.5);
  target("one-shot, what status adds, 1k files, against plain git status", (status - warm) / git, 1.1);
  target("one-shot, what status adds, 10k files, against plain git status", (largerStatus - warm) / largerGit, 1.1);
  target("one-shot, richest theme, against an empty program", rich / empty, 1.4);
  target("--from, against the same prompt as a script", from / asScript, 1.1);
  target("one-shot, peak memory, cold", peak, 30, "MB");
}

/** In this process, because start-up would hide the difference. */
export async function scaling(sandbox: Sandbox): Promise<void> {
  const compiling = (copies: number): Trial => {
    const text = (THEMES.get("default") as string).replace(/^include.*\n/gm, "").repeat(copies);
    const source = {
      name: "bench",
      text: `include "directory" include "environments" include "git" include "shell"\n${text}`,
    };
    return () => timed(() => compileScript(source, { library: SEGMENTS, open: () => "" }));
  };
  const lookingUp = (refs: number): Trial => {
    const create = `seq ${refs} | sed "s|.*|$(git rev-parse HEAD) refs/tags/t&|" | LC_ALL=C sort -k2 >> .git/packed-refs`;
    const root = sandbox.repository(`refs-${refs}`, `git pack-refs --all; ${create}`);
    return () => timed(() => GitRepository.find(root, new Environment(""))?.commit());
  };
  const { short, long, few, many } = await interleave(
    { short: compiling(50), long: compiling(500), few: lookingUp(10_000), many: lookingUp(100_000) },
    100,
  );
  target("compiling a script ten times as long", long.median / short.median, 10);
  target("a look-up in ten times the packed refs", many.median / few.median, 1.3);
}
