// The prompt that shows while the rc file loads.
import { describe, expect } from "bun:test";
import { readFileSync } from "node:fs";
import { processesWith } from "../../../scripts/support/processes";
import { initLine, SHELLS } from "../../../scripts/support/shells";
import { kindOf } from "../../../src/shells";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const SCRIPT = 'basename(dir) group { _ git-branch } group { _ $LATE } if not($LATE) " none" stdout("mark") "\\n> "';
const [EARLY, REAL] = ["r main\n>", "r main set\n>"];
/** It holds the rc file until the test lets it go on. */
const PAUSE = "sh -c 'until [ -e ~/go ]; do sleep 0.01; done'";
/** With any prompt, Ctrl-C can be lost while a program is being started. This starts none once it has left its sign. */
const AWAIT_KEY = "sh -c ': > ~/waiting; read line'";

for (const shell of SHELLS) {
  describe(shell, () => {
    const test = needs(shell);
    const line = (program = "subline") =>
      kindOf(shell).instant.line(`${program} instant ${shell} -f ${world.box.path("p.subline")}`);
    const go = () => world.box.write("go", "");
    const start = (middle, { env, program } = {}) => {
      world.box.repository("r");
      world.box.write("p.subline", SCRIPT);
      world.box.program("mark", "touch ~/ran");
      return world.screen(
        shell,
        [line(program), middle, "export LATE=set", initLine(shell, "-f ~/p.subline")].join("\n"),
        { cwd: "r", env },
      );
    };
    const shows = (screen, text) =>
      until(
        () => screen.text() === text,
        () => `${JSON.stringify(text)}, but it shows\n${screen.text()}`,
      );
    const early = () => processesWith(`instant ${shell} -f ${world.box.home}`);

    for (const env of [{}, { SUBLINE_PORTABLE: "1" }]) {
      test(`it shows what is known, and output and typed text are kept once${env.SUBLINE_PORTABLE ? ", portably" : ""}`, async () => {
        const screen = start(`echo hello; echo oops >&2\n${PAUSE}\necho bye`, { env });
        await shows(screen, `hello\noops\n${EARLY}`);
        screen.type("echo typed");
        await shows(screen, `hello\noops\n${EARLY} echo typed`);
        expect(world.has("ran")).toBe(false);
        go();
        await shows(screen, `hello\noops\nbye\n${REAL} echo typed`);
        // The process that drew it is the helper now, and commands print to the terminal itself.
        expect([screen.helpers().length, early().length]).toEqual([0, 1]);
        expect(await screen.run("; sh -c '[ $(tty) = $(tty <&2) ] && echo same'")).toBe(`typed\nsame\n${REAL}`);
        screen.process.kill("SIGKILL");
        await until(() => early().length === 0);
      });
    }

    test("the rc file has the terminal: its name, a question, and a passphrase", async () => {
      const ask =
        "sh -c '[ -t 1 ] && tty > ~/name; printf \"Update? \"; read a; stty -echo; printf Secret: > /dev/tty; read b < /dev/tty; stty echo; echo; echo $a$b > ~/answers'";
      const screen = start(ask);
      await shows(screen, "Update?");
      screen.type("y\r");
      await screen.sees("Secret:");
      screen.type("hush\r");
      await shows(screen, `Update? y\nSecret:\n${REAL}`);
      expect(readFileSync(world.box.path("answers"), "utf8")).toBe("yhush\n");
      expect(await screen.run("tty | cmp - ~/name")).toBe(REAL);
    });

    for (const how of ["exec tmux", "tmux"]) {
      needs(shell, "tmux")(`${how} works`, async () => {
        const screen = start(`${how} -S ~/socket -f /dev/null new 'echo inside; read a'`);
        await screen.sees(/^inside\n/);
        screen.type("\r");
        if (how === "tmux") await screen.sees(`[exited]\n${REAL}`);
        else expect(await screen.process.exited).toBe(0);
      });
    }

    test("after cd, the real prompt has the new folder", () => shows(start("cd src"), "src main set\n>"));

    test("an rc file that exits leaves only its output", async () => {
      const screen = start(`${PAUSE}\necho leaving; exit`);
      await shows(screen, EARLY);
      go();
      // In fish, `exit` ends only the file.
      await until(
        () => screen.text().startsWith("leaving") && !screen.text().includes(EARLY),
        () => screen.text(),
      );
    });

    for (const [what, middle, keys] of [
      ["fails halfway", `${AWAIT_KEY}\nreturn 1`, "\x04"],
      ["is interrupted", AWAIT_KEY, "\x03"],
    ]) {
      test(`an rc file that ${what} leaves a usable shell`, async () => {
        const screen = start(middle);
        await shows(screen, EARLY);
        await until(() => world.has("waiting"));
        screen.type(keys);
        await until(
          () => !screen.text().includes(EARLY) && screen.text() !== "",
          () => screen.text(),
        );
        screen.type("sh -c '[ $(tty) = $(tty <&2) ] && stty -a | grep -c -e -echo.-echoe; echo is-$((1+1))'\r");
        await screen.sees(/\n0\nis-2\n/);
      });
    }

    test("reading the rc file again draws nothing early, and a missing binary is passed over", async () => {
      const screen = start("");
      await shows(screen, REAL);
      expect(await screen.run("source $RC")).toBe(REAL);
      await shows(world.screen(shell, `${line("/none/subline")}\n${initLine(shell, "-e '\"> \"'")}`), ">");
    });

    test("a shell that runs one command gets no stray byte", async () => {
      world.box.write("p.subline", SCRIPT);
      const rc = world.box.write("rc", `${line()}\n`);
      expect(world.box.exec([shell, "-c", `source ${rc}; echo ok`])).toEqual({ out: "ok\n", err: "", code: 0 });
      const screen = world.screen("dash", `${shell} -c 'source ${rc}; echo ok'; PS1='> '`);
      await shows(screen, "ok\n>");
    });

    test("setup writes the line at the top, doctor knows it, and --undo takes it back", () => {
      const run = (...args) => world.box.run([...args, "--shell", shell]).out;
      const rc = world.box.write(kindOf(shell).rcFile, "echo mine\n");
      run("setup", "--yes", "--instant");
      expect(readFileSync(rc, "utf8").split("\n")[1]).toContain(`subline instant ${shell}`);
      expect(run("doctor")).toContain("ok    instant  a prompt shows while the rc file loads\n");
      expect(run("setup", "--yes", "--instant")).toContain("is set up already");
      run("setup", "--undo");
      expect(readFileSync(rc, "utf8")).toBe("echo mine\n");
    });
  });
}
