// The release binary for Linux on arm64, under emulation, with the native system layer and the watcher.
import { afterAll, expect } from "bun:test";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { buildFor } from "../../scripts/support/cross-build";
import { extraIf, testIf, useWorld } from "../support/world";

const world = useWorld();
const LIBRARIES = "/usr/aarch64-linux-gnu";
const isOtherMachine = process.platform === "linux" && process.arch === "x64";
const hasEmulator = Bun.which("qemu-aarch64") !== null && existsSync(`${LIBRARIES}/lib/libc.so.6`);
const test = (isOtherMachine ? testIf : extraIf)(
  isOtherMachine && hasEmulator,
  "qemu-aarch64 and libc6-arm64-cross on x64",
);

const folder = mkdtempSync(`${tmpdir()}/subline-arm64-`);
afterAll(() => rmSync(folder, { recursive: true }));
let built = null;
async function binary() {
  built ??= buildFor("linux-arm64", `${folder}/subline`);
  await built;
  return `${folder}/subline`;
}

const SCRIPT = `dir _ host _ git-branch " ?" git-untracked " !" git-modified if git-stale " stale" _ entries(".", "s*") _
  read("a") _ real-path("link") _ stdout("cat", input="in") if is-read-only(".") " ro" if same-file("link", "a") " same"`;

test("arm64 shows what this machine's binary shows, by its own system calls", async () => {
  const cwd = world.box.repository("r", "echo x > a; ln -s a link");
  const options = { cwd, env: { SUBLINE_TIMEOUT: "60000", SUBLINE_WATCHER: "0" } };
  const argv = ["qemu-aarch64", "-L", LIBRARIES, "-d", "strace", "-D", world.box.path("calls"), await binary()];
  const wanted = world.show(SCRIPT, options);
  expect(wanted).toContain("main ?1 !1 src x");
  // The second run reads what the first has cached.
  for (let run = 0; run < 2; run++)
    expect(world.box.exec([...argv, "--shell", "plain", "-e", SCRIPT], options)).toEqual({
      out: wanted,
      err: "",
      code: 0,
    });
  // Only the native layer reads this.
  expect(readFileSync(world.box.path("calls"), "latin1")).toContain("/proc/self/cmdline");
});

// The binary starts itself again, which takes an emulator that the kernel knows of. From Linux 6.7, a user namespace
// can have one of its own.
const MOUNT = "mount -t binfmt_misc none /proc/sys/fs/binfmt_misc";
const canRegister = isOtherMachine && hasEmulator && Bun.spawnSync(["sh", "-c", `unshare -Urm ${MOUNT}`]).success;
const ARM64_ELF = String.raw`\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\xb7\x00`;
const MASK = String.raw`\xff\xff\xff\xff\xff\xff\xff\x00\xff\xff\xff\xff\xff\xff\xff\xff\xfe\xff\xff\xff`;

extraIf(canRegister, "qemu-aarch64, and binfmt_misc in a user namespace")(
  "arm64 runs the helper and the watcher",
  async () => {
    world.box.repository("r");
    world.box.program("emulator", `exec qemu-aarch64 -L ${LIBRARIES} "$@"`);
    world.box.write("p", 'git-branch " ?" git-untracked " !" git-modified if git-stale " stale" "> "');
    world.box.program(
      "inside",
      `${MOUNT}; printf %s ':arm64:M::${ARM64_ELF}:${MASK}:${world.box.path("bin/emulator")}:' > /proc/sys/fs/binfmt_misc/register
     exec zsh "$@"`,
    );
    const path = await binary();
    const screen = world.screen("zsh", `eval "$(${path} init zsh -f ~/p)"`, {
      cwd: "r",
      program: ["unshare", "-Urm", "inside"],
      env: { SUBLINE_TIMEOUT: "60000", SUBLINE_WATCHER: "1" },
    });
    await screen.sees("main ?0 !0>");
    expect(await screen.run("touch new; echo x > a")).toBe("main ?1 !1>");
    expect(await screen.run("git add .; git checkout -qb side; rm src/b")).toBe("side ?0 !1>");
    let explained = "";
    for (let tries = 0; tries < 5 && !/watcher: .*watch/.test(explained); tries++)
      explained = await screen.run(`${path} explain -f ~/p | grep watcher:`);
    expect(explained).toMatch(/watcher: (?!not used)/);
    expect(await screen.run("touch more")).toBe("side ?1 !1>");
    expect(await screen.run('echo "helper ${_subline_helper:+runs}"')).toContain("helper runs");
  },
);
