// Two homes get the same untidy rc file. In one, terminals are opened and closed; in the other, subline tries it out.
import { expect } from "bun:test";
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import fc from "fast-check";
import { isIdle, processesWith } from "../../../scripts/support/processes";
import { Sandbox } from "../../../scripts/support/sandbox";
import { Screen } from "../../../scripts/support/screen";
import { initLine, SHELLS } from "../../../scripts/support/shells";
import { kindOf } from "../../../src/shells";
import { HABITS, PROGRAMS, USUAL } from "../../support/habits";
import { expectProperty } from "../../support/property";
import { needs, runs, until } from "../../support/world";

const JOBS = {
  doctor: (shell) => [["doctor", "--shell", shell]],
  setup: (shell) => [
    ["setup", "--yes", "--instant", "--shell", shell],
    ["setup", "--undo"],
  ],
  import: () => [["import", "zsh"]],
};
/** subline's own, and the test's. */
const NOT_COMPARED = /^\.rc\/|^\.(?:cache|config|local\/state)\/subline\//;

function furnished(shell, lines) {
  const box = new Sandbox();
  const { first, history, entry } = USUAL[shell];
  for (const [name, body] of Object.entries(PROGRAMS)) box.program(name, body);
  box.write(history, Array.from({ length: 300 }, (_, n) => entry(n)).join(""));
  box.write("build/work", "work");
  box.write("dotfiles/vimrc", "set number");
  box.write("dotfiles/rc", ["echo >>~/starts", first, ...lines].join("\n"));
  // Without them, fish makes its completions in the background.
  for (const base of [".local/share", ".cache"]) box.folder(`${base}/fish/generated_completions`);
  box.sh(`mkdir -p "$(dirname ${kindOf(shell).rcFile})"; ln -s ~/dotfiles/rc ${kindOf(shell).rcFile}`);
  return box;
}

async function openAndClose(box, shell) {
  const program = ["sh", "-c", `unset ZDOTDIR XDG_CONFIG_HOME ENV RC; exec ${shell} -i`];
  const screen = new Screen(box, "dash", "", { program });
  for (const key of ["", "\r"]) {
    const rows = screen.rows().length;
    screen.type(key);
    await until(
      () => screen.rows().length > rows && /[#$%>❯]$/.test(screen.text()),
      () => screen.text(),
    );
    await until(() => isIdle(screen.process.pid));
  }
  screen.process.terminal.close();
  await screen.process.exited;
  await screen.close();
}

/** Each file and link, once nothing is at work on them. */
async function contentsOf(box) {
  await until(() => processesWith(box.path("bin/download")).length === 0);
  const entries = readdirSync(box.home, { recursive: true, withFileTypes: true }).flatMap((entry) => {
    const path = `${entry.parentPath}/${entry.name}`;
    const name = path.slice(box.home.length + 1);
    if (NOT_COMPARED.test(name) || (entry.isDirectory() && name !== "lock")) return [];
    const content = entry.isSymbolicLink() ? readlinkSync(path) : entry.isFile() ? readFileSync(path, "utf8") : "";
    return [[name, content.replaceAll(box.home, "~")]];
  });
  // A hook that shares the history repeats its lines at each prompt, and the twins do not have as many of those.
  const firsts = (text) => [...new Set(text.split("\n"))].join("\n");
  return Object.fromEntries(entries.map(([name, text]) => [name, name.endsWith("_history") ? firsts(text) : text]));
}

async function compare(shell, job, habits) {
  const lines = habits.map((name) => HABITS[shell][name]);
  // doctor tries only a shell that is set up.
  if (job === "doctor") lines.splice(lines.length >> 1, 0, initLine(shell));
  const [tried, opened] = [furnished(shell, lines), furnished(shell, lines)];
  try {
    const said = JOBS[job](shell).map((args) => tried.run(args));
    expect(said.map(({ out, err }) => out + err).join("")).not.toMatch(
      /not checked|cannot be (?:checked|asked)|internal/,
    );
    expect(existsSync(tried.path("starts"))).toBe(true);
    for (const _ of readFileSync(tried.path("starts"), "utf8")) await openAndClose(opened, shell);
    expect(await contentsOf(tried)).toEqual(await contentsOf(opened));
  } finally {
    tried.remove();
    opened.remove();
  }
}

for (const shell of SHELLS) {
  for (const job of Object.keys(JOBS).filter((name) => name !== "import" || shell === "zsh")) {
    needs(shell)(`in ${shell}, ${job} leaves the home as opening and closing terminals does`, async () => {
      const names = Object.keys(HABITS[shell]);
      const habits = fc.shuffledSubarray(names, { minLength: names.length >> 1 });
      const property = fc.asyncProperty(habits, (chosen) => compare(shell, job, chosen));
      await expectProperty(property, {
        ...runs(1),
        examples: [[names]],
        numRuns: runs(1).numRuns + 1,
        endOnFailure: true,
      });
    });
  }
}
