// The model test: whatever is done to a repository, and to the watcher, a status that is not stale is git's own.
import { expect, test } from "bun:test";
import { lstatSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { signalWatchers } from "../../../scripts/support/processes";
import { initLine } from "../../../scripts/support/shells";
import { Client } from "../../support/client";
import { expectProperty, waveThrough } from "../../support/property";
import { follow, SCRIPT, truth } from "../../support/status";
import { isNative, needs, runs, until, useWorld } from "../../support/world";

const world = useWorld();
const WATCHED = { SUBLINE_WATCHER: "1" };

/** Stands for a byte that is not UTF-8. */
const STRAY = "¤";
/** More events than the kernel keeps for a watcher that is stopped. */
const BURST = `for i in $(seq $(($(cat /proc/sys/fs/inotify/max_queued_events || echo 0) / 4 + 99))); do : >b1; : >b2; done; rm b1 b2`;
const name = fc.constantFrom("a", "b", "src", "lib", "x.o", "*", "é f", `caf${STRAY}`);
const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => `'${names.join("/")}'`);
const on = (...parts) =>
  fc.tuple(path, path, fc.nat(99)).map(([p, q, n]) =>
    parts
      .join("; ")
      .replaceAll("P", p)
      .replaceAll("Q", q)
      .replace(/(?<![-A-Z])N\b/g, n),
  );
const FOLDER = 'mkdir -p "$(dirname P)"';
const MANY = "for i in $(seq 10); do echo N > src/many/$i; done";
const step = fc.oneof(
  { weight: 5, arbitrary: on(FOLDER, "echo N > P") },
  { weight: 2, arbitrary: on("rm -rf P") },
  { weight: 2, arbitrary: on("mv -T P Q") },
  { weight: 2, arbitrary: on("git add -A", "git commit -qm N") },
  on("mkdir -p P"),
  // Enough tracked files at once that git is asked about them apart from the untracked ones.
  { weight: 3, arbitrary: on(MANY, FOLDER, "echo N > P") },
  on(MANY, "rm -rf src/many/1; mkdir src/many/1", "echo N > src/many/1/f", "echo N > sub/P"),
  on("chmod +x P"),
  on("rm -rf P", "ln -s Q P"),
  on("mv P ../away-N"),
  on("mkdir -p ../new/in", "echo N > ../new/in/f", "mv -T ../new P"),
  on("echo P >> .gitignore"),
  on(FOLDER, 'echo Q > "$(dirname P)/.gitignore"'),
  on("rm -f .gitignore"),
  on("git add -f P"),
  on("git add --intent-to-add P"),
  on("git rm -rq --cached P"),
  on("git commit -qm N"),
  on("git checkout -q side || git checkout -qf side"),
  on("git checkout -q main || git checkout -qf main"),
  on("git checkout -q -- P"),
  on("git reset -q --hard"),
  on("git stash -qu"),
  on("git stash pop -q"),
  on("git merge -q --no-edit side || git merge -q --no-edit origin/main"),
  on("echo N > ../origin/a", "git -C ../origin commit -qam N", "git fetch -q"),
  on("git pack-refs --all"),
  on("git mv P Q"),
  on("git reset -q --soft HEAD~"),
  on("git reset -q HEAD~"),
  on("git switch -q --detach HEAD"),
  on("git update-index --refresh"),
  on("git update-index --assume-unchanged P"),
  on("git update-index --index-version $((3 + N % 2))"),
  on("git update-index --split-index; git update-index --no-split-index"),
  on("git sparse-checkout set --sparse-index src"),
  on("git sparse-checkout disable"),
  { weight: 2, arbitrary: on(FOLDER, "ln a P") },
  { weight: 2, arbitrary: on("echo N >> P") },
  on("ln src/b P && echo N >> P", "rm -f P"),
  on("chmod 000 P; chmod 755 P"),
  on("touch new; git add -N new; rm new"),
  on("mv a new"),
  on("echo P > ../ignore"),
  on("git config includeIf.onbranch:main.path ../../main.inc"),
  on("git config status.showUntrackedFiles no"),
  on("git config --unset status.showUntrackedFiles"),
  on("git config filter.f.clean cat; echo 'x.o filter=f' > .gitattributes"),
  on("git config --remove-section filter.f"),
  on("git config diff.ignoreSubmodules all"),
  on("git config submodule.sub.ignore untracked"),
  { weight: 2, arbitrary: on("echo N > sub/P") },
  on("git -C sub add -A; git -C sub commit -qm N"),
  on("git -C sub reset -q --hard; git -C sub clean -qfd"),
  on("git init -q P"),
  on("cd ../..; mv $ROUND moved; cp -a moved $ROUND; rm -rf moved"),
);

const SET_UP = `git clone -q origin r; git config -f main.inc core.excludesFile "$PWD/ignore"; cd r
  git -c protocol.file.allow=always submodule add -q ../origin sub; git commit -qm sub
  git checkout -qb side; echo side > a; git commit -qam side; git checkout -q main`;

const pace = fc.constantFrom("at once", "at once", "at rest", "at rest", "not waited for");
const mishap = fc.oneof(
  { weight: 24, arbitrary: fc.constant("") },
  fc.constant("SIGKILL"),
  fc.constant("SIGSTOP"),
  fc.constant("overflow"),
  {
    weight: 4,
    arbitrary: fc.constant("SIGCONT"),
  },
);

function isLinked(file) {
  try {
    const info = lstatSync(world.box.path(file));
    return info.isFile() && info.nlink > 1;
  } catch {
    return false;
  }
}

function isUnwatched(cwd, folder) {
  const git = (...args) => world.box.exec(["git", ...args], { cwd });
  if (git("ls-files", `:(literal)${folder}/`).out !== "") return false;
  return (
    git("config", "status.showUntrackedFiles").out === "no\n" || git("check-ignore", "--no-index", folder).code === 0
  );
}

/** The manual's limit: a write through a hard link in an unwatched folder shows only after the next full status. */
const mayWriteUnseen = (cwd, command) =>
  [...command.matchAll(/(?:>|chmod \S+) '([^']+\/[^']+)'/g)].some(
    ([, file]) => (command.startsWith("ln ") || isLinked(`${cwd}/${file}`)) && isUnwatched(cwd, dirname(file)),
  );

const LINES = 'git-lines-added _ git-lines-removed if git-stale "?"';

function trueLines(cwd) {
  const git = (args) => world.box.exec(["git", ...args.split(" ")], { cwd }).out;
  if (git("ls-files --unmerged") !== "") return null;
  const rows = [...git("diff-index HEAD --numstat -M --ignore-submodules=all").matchAll(/^(\d+)\t(\d+)\t/gm)];
  return [1, 2].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0)).join(" ");
}

async function oneShot(cwd, script = SCRIPT) {
  const env = { ...world.box.env, ...WATCHED, SUBLINE_TIMEOUT: "20000" };
  const argv = ["subline", "--shell", "plain", "--cwd", world.box.path(cwd), "-e", script];
  return await Bun.spawn(argv, { env, cwd: "/", stdin: "ignore" }).stdout.text();
}

for (const SUBLINE_PORTABLE of isNative ? ["", "1"] : ["1"])
  test(`whenever git-stale is false the counts are git's, for every client, and it does become false${SUBLINE_PORTABLE && ", portably"}`, async () => {
    world.box.env.SUBLINE_PORTABLE = SUBLINE_PORTABLE;
    const clients = [await Client.start(world.box, SCRIPT, WATCHED), await Client.start(world.box, SCRIPT, WATCHED)];
    world.screens.push(...clients);
    let round = 0;
    const steps = fc.array(fc.tuple(step, pace, mishap), { minLength: 25, maxLength: 40 });
    const property = fc.asyncProperty(steps, async (actions) => {
      const cwd = `${++round}/r`;
      world.box.repository(`${round}/origin`, `mkdir src/many; ${MANY}; git add .; git commit -qm many`);
      world.box.sh(SET_UP, { cwd: `${round}` });
      const done = [];
      for (const [command, pace, mishap] of actions) {
        if (mishap !== "") signalWatchers(world.box.home, mishap === "overflow" ? "SIGSTOP" : mishap);
        // Such a name cannot be looked up from here, so any earlier link may be to it.
        const isUnseen =
          mayWriteUnseen(cwd, command) ||
          (command.includes(STRAY) && [...done, command].some((own) => /\bln [^-]/.test(own)));
        const line = `${mishap === "overflow" ? `${BURST}; ` : ""}${command}${isUnseen ? "; touch .git/info/exclude" : ""}`;
        world.box.exec(["bash", "-c", line.replaceAll(STRAY, "'$'\\351''")], { cwd, env: { ROUND: round } });
        if (mishap === "overflow") signalWatchers(world.box.home, "SIGCONT");
        done.push(`${line} # ${pace} ${mishap}`);
        const first = await clients[0].prompt(cwd, 0);
        if (pace === "not waited for" && first.endsWith("?")) {
          waveThrough("the status was stale, and not waited for", 1 / actions.length);
          continue;
        }
        const shown = await Promise.all([
          first.endsWith("?") ? clients[0].exact(cwd) : first,
          clients[1].exact(cwd),
          oneShot(cwd),
        ]);
        const wanted = truth(world, cwd);
        // Only a filter that may not run excuses a stale status, where git itself has one.
        const mayBeStale = world.box.exec(["git", "config", "filter.f.clean"], { cwd }).code === 0;
        for (const each of shown) {
          if (mayBeStale && each.endsWith("?")) waveThrough("a filter may not run", 1 / actions.length / shown.length);
          else expect(each, done.join("\n")).toBe(wanted);
        }
        if (pace !== "at rest") continue;
        const lines = round % 2 === 0 && !mayBeStale && !wanted.endsWith("?") ? trueLines(cwd) : null;
        if (lines !== null) expect(await oneShot(cwd, LINES), done.join("\n")).toBe(lines);
        await Bun.sleep(60);
      }
      signalWatchers(world.box.home, "SIGCONT");
    });
    await expectProperty(property, { ...runs(12), mostWaved: 0.4, endOnFailure: true });
  }, 3_600_000);

/** Changes that are only looked for at a prompt, or after which the tree is not watched or its status is stale. */
const NOT_PUSHED = /\.\.\/ignore|\$ROUND|filter\.f|split-index|\bln [^-]|chmod 000|showUntrackedFiles/;

for (const SUBLINE_PORTABLE of isNative ? ["", "1"] : ["1"])
  needs("zsh")(`a waiting prompt comes to show git's counts${SUBLINE_PORTABLE && ", portably"}`, async () => {
    world.box.env.SUBLINE_PORTABLE = SUBLINE_PORTABLE;
    const script = world.box.write("p.subline", `redraw-on-change ${SCRIPT} ">"`);
    let round = 0;
    const pushed = step.filter((command) => !NOT_PUSHED.test(command));
    const property = fc.asyncProperty(fc.array(pushed, { minLength: 20, maxLength: 30 }), async (commands) => {
      const cwd = `${++round}/r`;
      world.box.repository(`${round}/origin`, `mkdir src/many; ${MANY}; git add .; git commit -qm many`);
      world.box.sh(SET_UP, { cwd: `${round}` });
      const screen = world.screen("zsh", initLine("zsh", `-f ${script}`), { cwd, env: WATCHED });
      for (const [i, command] of [":", ...commands].entries()) {
        world.box.exec(["bash", "-c", command.replaceAll(STRAY, "'$'\\351''")], { cwd });
        const wanted = `${truth(world, cwd)}>`;
        await until(
          () => screen.text() === wanted,
          () => `${wanted} but ${screen.text()} after\n${commands.slice(0, i).join("\n")}`,
        );
      }
    });
    await expectProperty(property, { ...runs(3), endOnFailure: true });
  });

for (const SUBLINE_PORTABLE of isNative ? ["", "1"] : [])
  test(`a folder that is made while events overflow is watched${SUBLINE_PORTABLE && ", portably"}`, async () => {
    world.box.env.SUBLINE_PORTABLE = SUBLINE_PORTABLE;
    world.box.repository("r");
    const { check } = await follow(world, "r");
    for (let i = 0; i < 4; i++) await check("sleep 0.1");
    expect(signalWatchers(world.box.home, "SIGSTOP")).toHaveLength(1);
    world.box.sh(`${BURST}; mkdir src/new; touch src/new/f`, { cwd: "r" });
    signalWatchers(world.box.home, "SIGCONT");
    for (const command of ["sleep 0.3", "sleep 0.3", "rm src/new/f", "touch src/new/$'\\351'"]) await check(command);
  });
