// The benchmark beside oh-my-posh, on its own themes. It must be on PATH, with its themes in `../themes`.

import { readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ASK_OTHERS } from "../../src/import/oh-my-posh/segment";
import type { Sandbox } from "../support/sandbox";
import { initLine } from "../support/shells";
import { race, warmUp, withSessions } from "./contenders";
import { ms, printTable, target } from "./measure";
import { treeOf } from "./trees";

const SIZES = [
  { files: 1000, name: "1k", rounds: 50, most: 0.1 },
  { files: 100_000, name: "100k", rounds: 15, most: 0.02 },
];

/** With the mark at the end of its prompt, and without the segments that subline leaves out. */
function marked(text: string): string {
  const theme = JSON.parse(text) as { blocks: { type: string; segments: { type: string }[] }[] };
  const blocks = theme.blocks.map((block) => ({
    ...block,
    segments: block.segments.filter(({ type }) => !ASK_OTHERS.includes(type)),
  }));
  const mark = { type: "text", style: "plain", template: "{{ .Env.N }}>" };
  return JSON.stringify({ ...theme, blocks: [...blocks, { type: "prompt", alignment: "left", segments: [mark] }] });
}

export async function poshThemes(sandbox: Sandbox): Promise<void> {
  const program = Bun.which("oh-my-posh");
  if (program === null) return console.log("\noh-my-posh is not on PATH, so its section is left out.");
  const rows: string[][] = [];
  for (const size of SIZES) {
    const cwd = treeOf(sandbox, size.files);
    const manifest = sandbox.write(`${cwd}/package.json`, '{"name": "shop", "version": "1.2.3"}');
    for (const name of ["jandedobbeleer", "atomic"]) {
      const theme = readFileSync(join(realpathSync(program), `../../themes/${name}.omp.json`), "utf8");
      const config = `--config ${sandbox.write(`${name}.json`, marked(theme))}`;
      const contenders = {
        subline: { shell: "zsh", rc: initLine("zsh", `--from oh-my-posh ${config}`) },
        posh: { shell: "zsh", rc: initLine("zsh", config, "oh-my-posh") },
      } as const;
      const options = { cwd, env: { SUBLINE_TIMEOUT: "60000" } };
      const { subline, posh } = await withSessions(sandbox, contenders, options, async (sessions) => {
        await warmUp(sessions.subline);
        return race(sessions, size.rounds);
      });
      rows.push([`${name}, ${size.name}`, ms(subline.median), ms(posh.median)]);
      target(`oh-my-posh's ${name} at ${size.name}`, subline.median / posh.median, size.most);
    }
    rmSync(manifest);
  }
  printTable(
    `Oh-my-posh's themes in a Node project, median ms (${sandbox.sh("oh-my-posh version").trim()})`,
    ["theme, files", "`subline init`", "`oh-my-posh init`"],
    rows,
  );
}
