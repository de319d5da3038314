// What was set up or stored with the first release keeps working.
import { expect } from "bun:test";
import { copyFileSync, renameSync, rmSync } from "node:fs";
import { firstReleaseBinary, hasFirstRelease } from "../../scripts/support/first-release";
import { BINARY } from "../../scripts/support/sandbox";
import { SHELLS } from "../../scripts/support/shells";
import { testIf, until, useWorld } from "../support/world";

const world = useWorld();

for (const shell of SHELLS) {
  testIf(Bun.which(shell) && hasFirstRelease(), `${shell} and the project's history`)(
    `a ${shell} that was started under the first release carries on when the binary is replaced`,
    async () => {
      world.box.repository("r", "echo x > a");
      rmSync(world.box.path("bin/subline"));
      copyFileSync(firstReleaseBinary(), world.box.path("bin/subline"));
      const env = { SUBLINE_TIMEOUT: "9000", SUBLINE_WATCHER: "1" };
      const screen = await world.start(shell, 'git-modified exit-code $N "> "', { cwd: "r", env });
      const [old] = screen.helpers();
      copyFileSync(BINARY, world.box.path("new"));
      renameSync(world.box.path("new"), world.box.path("bin/subline"));
      expect(await screen.run("export N=n; false")).toBe("11n>");
      await until(() => screen.helpers().length === 1 && screen.helpers()[0] !== old);
      expect(await screen.run("echo x > src/b")).toBe("20n>");
      // With no helper left, the old script falls back on one-shot runs.
      for (let i = 0; i < 4; i++) {
        for (const pid of screen.helpers()) process.kill(pid, "SIGKILL");
        expect(await screen.run(`export N=${i}`)).toBe(`20${i}>`);
      }
      expect(screen.helpers()).toEqual([]);
    },
  );
}

testIf(hasFirstRelease(), "the project's history")(
  "the first release's themes compile, and print what they did",
  () => {
    world.box.repository("code/r", "echo x > a; touch new");
    for (const theme of ["default", "minimal", "lean", "ascii", "powerline", "rainbow"]) {
      const file = world.box.write(
        "old.subline",
        world.box.exec([firstReleaseBinary(), "help", theme]).out.replace(/^.*\n {2}.*\n\n/, ""),
      );
      const args = ["--shell", "raw", "--columns", "130", "--exit-code", "1"];
      const options = { cwd: "code/r/src", env: { SUBLINE_TIMEOUT: "9000" } };
      const wanted = world.box.exec([firstReleaseBinary(), ...args, "--theme", theme], options);
      expect(world.box.run([...args, "-f", file], options)).toEqual(wanted);
      expect(world.box.run([...args, "--theme", theme], options)).toEqual(wanted);
    }
  },
);
