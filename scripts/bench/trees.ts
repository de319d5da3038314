// The repositories and projects that the benchmark runs in.
import { existsSync } from "node:fs";
import type { Sandbox } from "../support/sandbox";

/** A clean repository with that many files, twenty to a folder, three folders deep. */
export function treeOf(sandbox: Sandbox, files: number): string {
  const root = sandbox.path(`tree-${files}`);
  if (existsSync(root)) return root;
  for (let i = 0; i < files; i++) {
    const folder = Math.floor(i / 20);
    sandbox.write(
      `${root}/a${Math.floor(folder / 400)}/b${Math.floor(folder / 20) % 20}/c${folder % 20}/file-${i}.txt`,
      `${i % 100}\n`,
    );
  }
  // Files as new as the index would be read again by every status.
  sandbox.sh("find . -type f -exec touch -t 202001010000 {} +; git init -q; git add .; git commit -qm all", {
    cwd: root,
  });
  // The kernel would otherwise write the tree out during the timings.
  sandbox.sh("sync");
  return root;
}

export const FILE_IN_TREE = "a0/b0/c0/file-0.txt";
export const GIT_STATUS = ["git", "--no-optional-locks", "status", "--porcelain=v2", "--branch"];

/** A Node and Python project with an active virtualenv. */
export function projectIn(sandbox: Sandbox): { cwd: string; env: Record<string, string> } {
  const cwd = sandbox.path("code/project");
  if (!existsSync(cwd)) {
    sandbox.write(
      `${cwd}/package.json`,
      JSON.stringify({ name: "project", version: "1.2.3", dependencies: { a: "1" } }),
    );
    sandbox.write(`${cwd}/pyproject.toml`, '[project]\nname = "project"\nversion = "1.2.3"\n');
    sandbox.repository(cwd, "python3 -m venv --without-pip .venv");
  }
  return { cwd, env: { VIRTUAL_ENV: `${cwd}/.venv`, PATH: `${cwd}/.venv/bin:${sandbox.env.PATH}` } };
}

/** A theme without the calls that need `git status`. */
export function withoutStatus(theme: string): string {
  return theme.replace(/git-(changes|divergence)/g, '""');
}
