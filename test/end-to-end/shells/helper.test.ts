// What holds in all three shells under `subline init`.
import { describe, expect } from "bun:test";
import { copyFileSync, readdirSync, readFileSync, readlinkSync, renameSync, rmSync } from "node:fs";
import { processesWith } from "../../../scripts/support/processes";
import { BINARY } from "../../../scripts/support/sandbox";
import { initLine, SHELLS } from "../../../scripts/support/shells";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const REPORT = `dir " [" exit-code "," pipe-status "," jobs "," $N "]> "`;
const HOSTILE = ["$(touch x)", "`touch x`", "\\044(touch x)", "%F{red}a%f", "a\\b\\\\c!!", "${x:=y}'\"", "(touch x)"];

for (const [shell, env] of SHELLS.flatMap((name) => [
  [name, {}],
  [name, { SUBLINE_PORTABLE: "1" }],
])) {
  const test = needs(shell);
  const status = shell === "fish" ? "$status" : "$?";
  const again = shell === "bash" ? "bash --rcfile $RC" : shell === "zsh" ? "zsh -d" : "fish";
  const start = (script, options = {}) => world.start(shell, script, { ...options, env: { ...env, ...options.env } });

  describe(`${shell}${env.SUBLINE_PORTABLE ? ", portable" : ""}`, () => {
    test("reports the exit code, pipe status, jobs, directory and environment", async () => {
      const screen = await start(REPORT);
      expect(screen.text()).toBe("~ [0,,0,]>");
      expect(await screen.run("sh -c 'exit 3'")).toBe("~ [3,,0,]>");
      expect(await screen.run(`echo ${status}`)).toBe("3\n~ [0,,0,]>");
      expect(await screen.run("false | true")).toBe("~ [0,1|0,0,]>");
      expect(await screen.run("export N='a \"b\" é'; cd bin")).toBe('~/bin [0,,0,a "b" é]>');
      expect(await screen.run("cat &")).toMatch(/,1,a "b" é\]>$/);
      expect(screen.helpers()).toHaveLength(1);
    });

    test("a variable that the script comes to read, or a command needs, is current", async () => {
      world.box.repository("r", "touch new");
      const screen = await start('if $ON env($ON) if $RUN stdout("sh", "-c", "echo $B") git-untracked "> "', {
        cwd: "r",
        env: { SUBLINE_TIMEOUT: "9000" },
      });
      const local = shell === "fish" ? "set -g A own" : "A=own";
      for (const [command, shown] of [
        [`${local}; export ON=A`, "1>"],
        ["export A=a", "a1>"],
        ["export B=b; export ON=B", "b1>"],
        ["export GIT_CONFIG_PARAMETERS=\"'status.showUntrackedFiles=no'\"", "b0>"],
        ["export ON=not-a-name", "0>"],
        ["export ON= RUN=1 B=c", "c0>"],
        ["export B=d", "d0>"],
      ]) {
        expect(await screen.run(command)).toBe(shown);
      }
    });

    test("measures a command, and an empty line resets the duration", async () => {
      const screen = await start(`if gt(duration, 150) "slow" else if not(duration) "none" "> "`);
      expect(await screen.run("sleep 0.2")).toBe("slow>");
      screen.type("\r");
      await screen.sees("slow>\nnone>");
    });

    test("names stay text", async () => {
      const screen = await start(`basename(dir) "> " title { dir }`);
      for (const [i, name] of [...HOSTILE, "a\x1b[31mb", "a\nb", "日本e\u0301"].entries()) {
        world.box.folder(`${i}/${name}`);
        expect(await screen.run(`cd ~/${i}/*`)).toBe(`${name.replace("\x1b", "␛").replace("\n", "␊")}>`);
        expect(readdirSync(world.box.path(`${i}/${name}`))).toEqual([]);
      }
      expect(screen.title).toBe("~/9/日本e\u0301");
    });

    test("a deleted directory gets a prompt, also from a new helper", async () => {
      world.box.folder("gone");
      const screen = await start(REPORT, { cwd: "gone" });
      expect(await screen.run("rmdir ~/gone")).toBe("~/gone [0,,0,]>");
      process.kill(screen.helpers()[0], "SIGKILL");
      expect(await screen.run("export N=1")).toBe("~/gone [0,,0,1]>");
      expect(screen.helpers()).toHaveLength(1);
    });

    test("follows edits to the script and its includes, and reports a broken one once", async () => {
      world.box.write("part.subline", '"one"');
      const screen = await start('include "./part.subline" "> "');
      world.box.write("part.subline", '"two"');
      expect(await screen.run("true")).toBe("two>");
      world.box.write("p.subline", "git-brnch");
      expect(await screen.run("true")).toMatch(/p\.subline:1:1: unknown name.*\n.*\n.*\ntwo>$/s);
      expect(await screen.run("true")).toBe("two>");
      process.kill(screen.helpers()[0], "SIGKILL");
      expect(await screen.run("true")).toBe("two>");
      world.box.write("p.subline", '"three> "');
      expect(await screen.run("true")).toBe("three>");
    });

    test("a second init leaves one helper, and a nested shell has its own", async () => {
      const screen = await start(REPORT, { after: initLine(shell, "-f ~/p.subline") });
      const first = await screen.helper();
      expect(await screen.run("source $RC; false")).toBe("~ [1,,0,]>");
      await until(() => screen.helpers().length === 1 && screen.helpers()[0] !== first);
      expect(await screen.run(`env N=in ${again}`)).toBe("~ [0,,0,in]>");
      expect(await screen.run("exit 4")).toEndWith("~ [4,,0,]>");
      await until(() => processesWith(`${world.box.home}/p.subline`).length === 1);
    });

    test("exec of the shell itself swaps the helper", async () => {
      const screen = await start(REPORT);
      const first = await screen.helper();
      expect(await screen.run(`exec env N=again ${again}`)).toBe("~ [0,,0,again]>");
      await until(() => screen.helpers().length === 1 && screen.helpers()[0] !== first);
    });

    for (const [how, end] of Object.entries({
      exit: (screen) => screen.type("exit\r"),
      exec: (screen) => screen.type("exec cat\r"),
      "kill -9": (screen) => screen.process.kill("SIGKILL"),
      "a closed terminal": (screen) => screen.process.terminal.close(),
    })) {
      test(`the helper ends on ${how}, and leaves no file`, async () => {
        const screen = await start(REPORT);
        expect(screen.helpers()).toHaveLength(1);
        end(screen);
        await until(() => screen.helpers().length === 0);
        expect(readdirSync(world.box.path(".tmp")).filter((name) => name.startsWith("subline"))).toEqual([]);
      });
    }

    test("the helper is invisible, outlives subshells, and holds no directory", async () => {
      const screen = await start(REPORT, { cwd: "bin" });
      const helper = await screen.helper();
      const last = shell === "fish" ? "$last_pid" : "$! | tr -d 0";
      const subshell = shell === "fish" ? "fish -c exit" : "(exit); : $(exit)";
      expect(await screen.run(`${subshell}; jobs 2>&1 | grep -v 'no jobs'; wait; echo pid ${last}`)).toMatch(/^pid\n~/);
      expect(await screen.run("sh -c 'ls /dev/fd/ | xargs'")).toMatch(/^0 1 2 3\n/);
      expect(screen.helpers()).toEqual([helper]);
      if (process.platform === "linux") expect(readlinkSync(`/proc/${helper}/cwd`)).toBe("/");
    });

    test("Ctrl-C and Ctrl-Z leave the helper running and in step", async () => {
      const screen = await start(REPORT);
      const helper = await screen.helper();
      for (const key of ["\x03", "\x1a"]) {
        screen.type(`sh -c 'echo started ${key.charCodeAt(0)}; exec cat'\r`);
        await screen.sees(`\nstarted ${key.charCodeAt(0)}`);
        screen.type(key);
        await screen.sees("]>");
      }
      expect(await screen.run("export N=5")).toBe("~ [0,,1,5]>");
      expect(screen.helpers()).toEqual([helper]);
    });

    test("an answer that comes after an interrupt is dropped", async () => {
      const screen = await start(REPORT, { env: { SUBLINE_TIMEOUT: "5000" } });
      const helper = await screen.helper();
      process.kill(helper, "SIGSTOP");
      screen.type("export N=old; echo asked\r");
      await screen.sees("\nasked");
      screen.type("\x03");
      process.kill(helper, "SIGCONT");
      screen.type("\r");
      await screen.sees("old]>");
      screen.type("export N=new\r");
      await screen.sees("~ [0,,0,new]>");
      expect(await screen.run("export N=newer")).toBe("~ [0,,0,newer]>");
    });

    test("a hung helper is replaced; one that keeps dying gives way to one-shot runs, then to a plain prompt", async () => {
      rmSync(world.box.path("bin/subline"));
      copyFileSync(BINARY, world.box.path("bin/subline"));
      const screen = await start(REPORT);
      const hung = await screen.helper();
      process.kill(hung, "SIGSTOP");
      expect(await screen.run("export N=1")).toBe("~ [0,,0,1]>");
      await until(() => !screen.helpers().includes(hung));
      for (let i = 2; i < 6; i++) {
        for (const pid of screen.helpers()) process.kill(pid, "SIGKILL");
        expect(await screen.run(`export N=${i}; false | true`)).toBe(`~ [0,1|0,0,${i}]>`);
      }
      expect(screen.helpers()).toEqual([]);
      rmSync(world.box.path("bin/subline"));
      screen.type("echo still here\r");
      await screen.sees(/\nstill here\n\S+ [#$%]$/);
    });

    test("a replaced binary takes over", async () => {
      const screen = await start(REPORT);
      const old = await screen.helper();
      copyFileSync(BINARY, world.box.path("new"));
      renameSync(world.box.path("new"), world.box.path("bin/subline"));
      expect(await screen.run("export N=1")).toBe("~ [0,,0,1]>");
      await until(() => screen.helpers().length === 1 && screen.helpers()[0] !== old);
    });

    test("an environment larger than a pipe arrives whole", async () => {
      const big = "x".repeat(100_000);
      const screen = await start(`if eq($A, $B) truncate($A, 3) $N "> "`, { env: { A: big, B: big } });
      expect(await screen.run("export N=1")).toBe("xx…1>");
      process.kill(screen.helpers()[0], "SIGSTOP");
      expect(await screen.run("export N=2")).toBe("xx…2>");
    });

    test("a hung git or command does not hold the shell, starts no pile, and ends with it", async () => {
      world.box.repository("r");
      const hang = `while :; do sleep 1; done`;
      world.box.program("git", hang);
      world.box.program("hang", hang);
      const screen = await start(`stdout("hang") if git-stale "stale" $N "> "`, { cwd: "r" });
      screen.type("\r".repeat(30));
      expect(await screen.run("export N=1")).toBe("stale1>");
      const running = () => processesWith(`/bin/sh ${world.box.home}/bin/`);
      await until(() => running().length === 2);
      screen.process.kill("SIGKILL");
      await until(() => running().length === 0);
    });

    test("one repository's status never shows in another", async () => {
      world.box.repository("dirty", "echo x > a");
      world.box.repository("clean");
      const screen = await start(`git-name ":" git-modified if git-stale "?" "> "`, {
        cwd: "dirty",
        env: { SUBLINE_TIMEOUT: shell === "bash" ? "9000" : "0" },
      });
      await screen.sees("dirty:1>");
      screen.raw = "";
      await screen.run("cd ../clean");
      await screen.sees("clean:0>");
      expect(screen.raw).not.toContain("clean:1");
    });

    test("draws the right prompt, the title and a fill", async () => {
      const screen = await start(`"a" fill("─") "b\\n> " right { [text(red)] { "R" $N } } title { "T " dir }`, {
        columns: 40,
      });
      await screen.sees(new RegExp(`^a${"─".repeat(38)}b\n> {36,38}R$`));
      await until(() => screen.title === "T ~");
      screen.type("echo hi");
      await screen.sees(/\n> echo hi +R$/);
    });

    test("sends prompt marks and the directory, unless told not to", async () => {
      world.box.folder("a b");
      const screen = await start('"> "');
      screen.raw = "";
      await screen.run("cd a*; false");
      if (shell === "fish" && !world.box.sh("fish --version").includes("version 3.")) {
        // fish 4 sends its own, whatever subline is told, so none may come twice.
        const bare = world.screen(shell, "function fish_prompt; echo '> '; end");
        await bare.sees(">");
        bare.raw = "";
        await bare.run("cd a*; false");
        for (const mark of ["]133;C", "]133;D;1", "]7;file:"])
          expect(screen.raw.split(mark)).toHaveLength(bare.raw.split(mark).length);
        return;
      }
      expect(screen.raw).toMatch(
        /\]133;C\x07.*\]133;D;1\x07.*\]7;file:\/\/[^\x07]*\/a%20b\x07.*\]133;A\x07> \x1b\]133;B\x07/s,
      );
      await screen.run("export SUBLINE_MARKS=0");
      screen.raw = "";
      await screen.run("true");
      const quiet = await start('"> "', { flags: "--no-marks" });
      await quiet.run("true");
      expect(screen.raw + quiet.raw).not.toMatch(/\]133;|\]7;/);
    });

    needs(shell, "python3")("a virtualenv's name shows once", async () => {
      world.box.sh("python3 -m venv --without-pip snake");
      const activate = `source ~/snake/bin/activate${shell === "fish" ? ".fish" : ""}`;
      const showing = 'include "environments" virtualenv "> "';
      expect(await (await start(showing)).run(activate)).toBe("snake>");
      expect((await start(showing, { after: activate })).text()).toBe("snake>");
      const silent = await start('$N "> "');
      expect(await silent.run(activate)).toBe("(snake) >");
      expect(await silent.run("export N=1")).toBe("(snake) 1>");
      expect(await silent.run("deactivate")).toBe("1>");
    });

    needs(shell, "direnv")("what direnv exports shows at once", async () => {
      world.box.write("project/.envrc", "export N=loaded");
      const hook = shell === "fish" ? "direnv hook fish | source" : `eval "$(direnv hook ${shell})"`;
      for (const place of ["before", "after"]) {
        const screen = await start(REPORT, { [place]: hook });
        expect(await screen.run("direnv allow project; cd project; false | true")).toEndWith(
          "~/project [0,1|0,0,loaded]>",
        );
      }
    });

    test("does nothing in a shell that is not interactive", () => {
      const hooks = shell === "fish" ? "functions -a" : "typeset -f";
      const result = world.box.exec([shell, "-c", `${initLine(shell, "")}; ${hooks} | grep -c _subline; echo done`], {
        env,
      });
      expect(result).toEqual({ out: "0\ndone\n", err: "", code: 0 });
    });

    if (shell !== "fish") {
      test("draws the continuation prompt", async () => {
        const screen = await start('"> " continuation { "more$(x) " }');
        screen.type("echo 'a\r");
        expect(await screen.sees("more$(x)")).toBe("> echo 'a\nmore$(x)");
      });

      test("keeps $_ and $? for the next command, and forks nothing", async () => {
        const screen = await start(REPORT);
        await screen.run("false last");
        expect(await screen.run("echo $? $_")).toStartWith("1 last\n");
        if (process.platform !== "linux") return;
        const childFaults = () => readFileSync(`/proc/${screen.process.pid}/stat`, "utf8").split(" ")[10];
        const before = childFaults();
        await screen.run("export N=1");
        expect(childFaults()).toBe(before);
      });
    }

    if (shell !== "bash") {
      test("draws at once with what it knows, and repaints only while nothing is typed", async () => {
        world.box.program("slow", "read line < ~/gate; echo $line");
        world.box.sh("mkfifo gate");
        const screen = await start(`$N ":" stdout("slow") "> "`);
        screen.type("echo typed");
        await screen.sees(":> echo typed");
        world.box.sh("echo first > gate");
        await Bun.sleep(500);
        expect(screen.text()).toBe(":> echo typed");
        expect(await screen.run("; export N=1")).toBe("typed\n1:first>");
        world.box.sh("echo second > gate");
        await screen.sees("\n1:second>");
      });

      test("a finished prompt collapses", async () => {
        const screen = await start('"long\\nprompt> " right { "R" } transient { "$ " }');
        screen.type("echo hi\r");
        await screen.sees(/^\$ echo hi\nhi\nlong\nprompt> +R$/);
      });

      test("shows the vi mode", async () => {
        const screen = await start('vi-mode "> "', {
          after: shell === "zsh" ? "bindkey -v; KEYTIMEOUT=1" : "fish_vi_key_bindings",
        });
        await screen.sees(/^insert>$/);
        screen.type("\x1b");
        await screen.sees(/^normal>$/);
        screen.type("i");
        await screen.sees(/^insert>$/);
      });
    }
  });
}
