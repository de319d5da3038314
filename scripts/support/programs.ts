// Installs the shells and other programs that the tests and the benchmark drive.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build";

/** Each program or folder, and the Debian package that has it. */
const DEBIAN = {
  git: "git",
  zsh: "zsh",
  fish: "fish",
  elvish: "elvish",
  xonsh: "xonsh",
  "/usr/lib/python3/dist-packages/prompt_toolkit": "python3-prompt-toolkit",
  "/usr/lib/python3/dist-packages/pygments": "python3-pygments",
  tcsh: "tcsh",
  ksh93: "ksh",
  mksh: "mksh",
  dash: "dash",
  busybox: "busybox",
  tmux: "tmux",
  direnv: "direnv",
  "git-lfs": "git-lfs",
  hg: "mercurial",
  fossil: "fossil",
  strace: "strace",
  fzf: "fzf",
  zoxide: "zoxide",
  nvim: "neovim",
  "/usr/share/zsh-autosuggestions": "zsh-autosuggestions",
  "/usr/share/zsh-syntax-highlighting": "zsh-syntax-highlighting",
  python3: "python3",
  pgrep: "procps",
  tput: "ncurses-bin",
  setpriv: "util-linux",
  ...(process.arch === "x64" && { "qemu-aarch64": "qemu-user", "/usr/aarch64-linux-gnu/lib": "libc6-arm64-cross" }),
};
/** Those of them that Homebrew has under the same name. */
const HOMEBREW = "fish elvish xonsh mksh tmux direnv git-lfs mercurial fzf zoxide neovim".split(" ");
/** Debian lacks it, and it is too large to be a dependency of every build. */
const NUSHELL = `@nushell/${process.platform}-${process.arch}`;
const NUSHELL_VERSION = "0.115.1";
const TOOLS = join(ROOT, "node_modules/.cache/tools");

export function run(...argv: string[]): number {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return Bun.spawnSync(argv, { cwd: ROOT, env, stdio: ["ignore", "inherit", "inherit"] }).exitCode ?? 1;
}

const isMissing = (program: string): boolean => Bun.which(program) === null && !existsSync(`/${program}`);

/** Installs what it can, and adds to PATH. A test whose program is still missing says so. */
export function installPrograms(): void {
  const missing = Object.entries(DEBIAN).flatMap(([program, name]) => (isMissing(program) ? [name] : []));
  if (missing.length > 0 && process.getuid?.() === 0 && !isMissing("apt-get")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing);
  }
  const brewed = missing.filter((name) => HOMEBREW.includes(name));
  if (brewed.length > 0 && process.platform === "darwin" && !isMissing("brew")) run("brew", "install", ...brewed);

  const folder = join(TOOLS, "node_modules", NUSHELL, "bin");
  if (!isMissing("nu")) return;
  if (!existsSync(folder)) run("npm", "install", "--silent", "--prefix", TOOLS, `${NUSHELL}@${NUSHELL_VERSION}`);
  process.env.PATH = `${process.env.PATH}:${folder}`;
}
