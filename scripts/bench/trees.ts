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
  return committed(sandbox, root);
}

function committed(sandbox: Sandbox, root: string): string {
  // Files as new as the index would be read again by every status.
  sandbox.sh("find . -type f -exec touch -t 202001010000 {} +; git init -q; git add .; git commit -qm all", {
    cwd: root,
  });
  // The kernel would otherwise write the tree out during the timings.
  sandbox.sh("sync");
  return root;
}

/**
 * 60,000 files shaped as in a real project: most folders are small and a few huge, some are a dozen levels deep,
 * ignore files lie all over, and 10,000 more files are ignored.
 */
export function unevenTree(sandbox: Sandbox): string {
  const root = sandbox.path("tree-uneven");
  if (existsSync(root)) return root;
  let state = 1;
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const folders = [root];
  sandbox.write(`${root}/.gitignore`, "node_modules/\n*.o\n*.log\n/build\n");
  sandbox.write(`${root}/.gitattributes`, "* text=auto\n*.png binary\n");
  for (let files = 0; files < 60_000; ) {
    const parent = folders[Math.floor(random() * folders.length)];
    const folder = `${parent.split("/").length > root.split("/").length + 12 ? root : parent}/module-${folders.length}`;
    folders.push(folder);
    if (random() < 0.05) sandbox.write(`${folder}/.gitignore`, "generated-*\n!generated-keep\n");
    for (let left = Math.min(4000, Math.floor(2 / (1 - random()) ** 0.9)); left > 0; left--) {
      sandbox.write(`${folder}/source-file-${files++}.c`, "line\n".repeat(files % 100));
    }
  }
  for (let i = 0; i < 10_000; i++)
    sandbox.write(
      i % 2 === 0 ? `${root}/node_modules/p${i % 700}/${i}.js` : `${folders[i % folders.length]}/${i}.o`,
      "",
    );
  return committed(sandbox, root);
}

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
  return theme.replace(/git-(changes|divergence)|vcs-changes/g, '""').replace("{ vcs }", "{ _ vcs-head }");
}
