// The benchmark of one-shot runs.
import { rmSync } from "node:fs";
import { compile as compileScript } from "../../src/compiler/compile";
import { GitRepository } from "../../src/git/repository";
import { SEGMENTS, THEMES } from "../../src/library";
import { Environment } from "../../src/system/environment";
import { compile, NATIVE } from "../build";
import { binaryOf, LAST_RELEASE } from "../support/releases";
import { BINARY, type RunOptions, type Sandbox } from "../support/sandbox";
import { clock, interleave, ms, printTable, type Trial, target, timed } from "./measure";
import { GIT_STATUS, projectIn, treeOf, withoutStatus } from "./trees";

/** Times a program from its start to its exit. */
export function running(sandbox: Sandbox, argv: string[], { cwd, env }: RunOptions): Trial {
  const settings = { cwd, env: { ...sandbox.env, PWD: cwd, ...env } };
  return () => {
    const start = clock();
    const { success } = Bun.spawnSync(argv, settings);
    if (!success) throw new Error(`${argv.join(" ")} failed`);
    return clock() - start;
  };
}

export async function oneShot(sandbox: Sandbox): Promise<void> {
  await compile(sandbox.write("empty.js", ""), sandbox.path("empty"), NATIVE);
  const cwd = treeOf(sandbox, 1000);
  const unwatched = { cwd, env: { SUBLINE_WATCHER: "0" } };
  // Both releases must be able to compile it.
  const script = withoutStatus(sandbox.exec([binaryOf(LAST_RELEASE), "help", "powerline"]).out);
  const before = binaryOf(LAST_RELEASE);
  const plain = ["--shell", "bash", "-f", sandbox.write("plain.subline", script)];
  const powerline = [BINARY, ...plain];
  const withStatus = ["--shell", "bash", "--theme", "powerline"];
  const format = { GITPROMPT_FORMAT: "#B([@b#R%h]#B) " };
  const imported = sandbox.write("imported.subline", sandbox.run(["import", "gitprompt"], { env: format }).out);

  const run = (argv: string[], options: RunOptions = { cwd }): Trial => running(sandbox, argv, options);
  const cold = run(powerline, { cwd, env: { XDG_CACHE_HOME: sandbox.path("cold") } });
  const project = projectIn(sandbox);
  const times = await interleave(
    {
      "an empty Bun program, built like subline": run([sandbox.path("empty")]),
      "subline, no status": run(powerline),
      "the last release, no status": run([before, ...plain]),
      "subline, no status, cold cache": () => {
        rmSync(sandbox.path("cold"), { recursive: true, force: true });
        return cold();
      },
      "subline, no status, portable fallback": run(powerline, { cwd, env: { SUBLINE_PORTABLE: "1" } }),
      "subline, sealed git at 1k files, no watcher": run([BINARY, ...withStatus], unwatched),
      "the last release, sealed git": run([before, ...withStatus], unwatched),
      "plain `git status`": run(GIT_STATUS),
      "`--from gitprompt`": run([BINARY, "--shell", "bash", "--from", "gitprompt"], { cwd, env: format }),
      "the same, imported as a script": run([BINARY, "--shell", "bash", "-f", imported], { cwd, env: format }),
    },
    300,
  );
  const [, warm, warmBefore, , , sealed, sealedBefore, , from, asScript] = Object.values(times).map(
    ({ median }) => median,
  );
  const rows = Object.entries(times).map(([name, { median }]) => [name, ms(median)]);
  printTable("One-shot runs, start to exit", ["case", "median ms"], rows);

  // The script itself reads the kernel's figure, just before it ends.
  let peak = 0;
  for (const theme of ["powerline", "rainbow"]) {
    const text = `${THEMES.get(theme)} "\\n" match(read("/proc/self/status"), "VmHWM:\\\\s*(\\\\d+)")`;
    peak = Math.max(peak, Number(sandbox.run(["--shell", "plain", "-e", text], project).out.split("\n").at(-1)) / 1024);
  }
  target("one-shot, warm, against the last release", warm / warmBefore, 1.05);
  target("one-shot with a sealed git at 1k files, against the last release", sealed / sealedBefore, 1.05);
  target("--from, against the same prompt as a script", from / asScript, 1.1);
  target("one-shot, peak memory, cold", peak, 30, "MB");
}

/** In this process, because start-up would hide the difference. */
export async function scaling(sandbox: Sandbox): Promise<void> {
  const compiling = (copies: number): Trial => {
    const source = { name: "bench", text: (THEMES.get("default") as string).repeat(copies) };
    return () => timed(() => compileScript(source, { library: SEGMENTS, open: () => "" }));
  };
  const lookingUp = (refs: number): Trial => {
    const create = `seq ${refs} | sed "s|.*|$(git rev-parse HEAD) refs/tags/t&|" | LC_ALL=C sort -k2 >> .git/packed-refs`;
    const root = sandbox.repository(`refs-${refs}`, `git pack-refs --all; ${create}`);
    return () =>
      timed(() => GitRepository.find({ physical: root, logical: root, home: "" }, new Environment(""))?.commit());
  };
  const { short, long, few, many } = await interleave(
    { short: compiling(50), long: compiling(500), few: lookingUp(10_000), many: lookingUp(100_000) },
    100,
  );
  target("compiling a script ten times as long", long.median / short.median, 10);
  target("a look-up in ten times the packed refs", many.median / few.median, 1.3);
}
