// `npm test`: installs the programs that the tests drive, builds the binary, and runs the tests.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build";

/** Each program or folder, and the Debian package that has it. */
const PROGRAMS = {
  git: "git",
  zsh: "zsh",
  fish: "fish",
  tmux: "tmux",
  direnv: "direnv",
  "git-lfs": "git-lfs",
  strace: "strace",
  fzf: "fzf",
  zoxide: "zoxide",
  "/usr/share/zsh-autosuggestions": "zsh-autosuggestions",
  "/usr/share/zsh-syntax-highlighting": "zsh-syntax-highlighting",
  python3: "python3",
  pgrep: "procps",
  tput: "ncurses-bin",
  setpriv: "util-linux",
};

function run(...argv: string[]): number {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return Bun.spawnSync(argv, { cwd: ROOT, env, stdio: ["ignore", "inherit", "inherit"] }).exitCode ?? 1;
}

const missing = Object.entries(PROGRAMS).flatMap(([program, name]) =>
  Bun.which(program) === null && !existsSync(`/${program}`) ? [name] : [],
);
if (missing.length > 0 && process.getuid?.() === 0 && Bun.which("apt-get") !== null) {
  run("apt-get", "update", "-qq");
  run("apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing);
}
const failed = run(process.execPath, join(ROOT, "scripts/build.ts"));
process.exit(failed || run(process.execPath, "test", "--timeout", "120000", ...process.argv.slice(2)));
