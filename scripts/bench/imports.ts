// The benchmark of imports: how their time grows with the config, and how quick their scripts are.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { binaryOf, LAST_RELEASE } from "../support/releases";
import { BINARY, type Sandbox } from "../support/sandbox";
import { MARK, PATIENT, race, resident, scriptFile, warmUp, withSessions } from "./contenders";
import { interleave, ms, printTable, type Trial, target } from "./measure";
import { running } from "./one-shot";
import type { Contender } from "./session";
import { projectIn } from "./trees";

/** A kind of config that can grow. */
interface Growing {
  readonly format: string;
  readonly file: string;
  readonly usualSize: number;
  /** Has one entry for each number. */
  text(numbers: readonly number[]): string;
}

const GROWING: Record<string, Growing> = {
  "zsh, tests that return early": {
    format: "zsh",
    file: ".zshrc",
    usualSize: 10,
    text: (numbers) =>
      `f() {\n${numbers.map((n) => `[[ -e f${n} ]] && { echo ${n}; return }\n`).join("")}}; setopt prompt_subst; PROMPT='$(f)>'`,
  },
  "powerlevel10k, `DIR_CLASSES`": {
    format: "powerlevel10k",
    file: ".p10k.zsh",
    usualSize: 20,
    text: (numbers) =>
      [
        `POWERLEVEL9K_DIR_CLASSES=(${numbers.map((n) => `'~/p${n}(|/*)' C${n} ''`).join(" ")})`,
        ...numbers.map((n) => `POWERLEVEL9K_DIR_C${n}_FOREGROUND=${n}`),
      ].join("\n"),
  },
  "oh-my-posh, segments": {
    format: "oh-my-posh",
    file: "theme.json",
    usualSize: 30,
    text(numbers) {
      const segments = numbers.map((n) => ({
        type: "text",
        style: "powerline",
        powerline_symbol: ">",
        background: String(n % 256),
        template: `{{ if .Env.V${n} }} {{ .Env.V${n} }} {{ end }}`,
      }));
      return JSON.stringify({ blocks: [{ type: "prompt", alignment: "left", segments }] });
    },
  },
  "starship, modules": {
    format: "starship",
    file: ".config/starship.toml",
    usualSize: 30,
    text: (numbers) => numbers.map((n) => `[env_var.V${n}]\nstyle = "${n % 256}"\n`).join(""),
  },
};

export async function importing(sandbox: Sandbox): Promise<void> {
  const rows: string[][] = [];
  for (const [name, { format, file, usualSize, text }] of Object.entries(GROWING)) {
    const ofSize = (size: number): Trial => {
      const HOME = sandbox.folder(`${format}-${size}`);
      const config = sandbox.write(`${HOME}/${file}`, text([...Array(size).keys()]));
      const argv = [BINARY, "import", format, ...(format === "zsh" ? [] : ["--config", config])];
      return running(sandbox, argv, { cwd: HOME, env: { HOME } });
    };
    const { usual, large } = await interleave({ usual: ofSize(usualSize), large: ofSize(usualSize * 10) }, 12);
    rows.push([name, String(usualSize), ms(usual.median), ms(large.median)]);
    target(`importing ten times as much: ${name}`, large.median / usual.median, 10);
  }
  printTable("`subline import`, median ms", ["config", "usual size", "at that size", "at ten times"], rows);
}

/** The arguments of `import`, for those of the other tools' configs that are at hand. */
function configsIn(sandbox: Sandbox): Record<string, string[]> {
  const { POWERLEVEL10K, OH_MY_ZSH } = process.env;
  const posh = Bun.which("oh-my-posh");
  const theme = posh && join(realpathSync(posh), "../../themes/jandedobbeleer.omp.json");
  const agnoster = `ZSH=${OH_MY_ZSH}; ZSH_THEME=agnoster; zstyle :omz:update mode disabled; source $ZSH/oh-my-zsh.sh`;
  sandbox.write("agnoster/.zshrc", agnoster);
  return {
    "starship's default": ["starship"],
    ...(POWERLEVEL10K && {
      "powerlevel10k's rainbow": ["powerlevel10k", "--config", `${POWERLEVEL10K}/config/p10k-rainbow.zsh`],
    }),
    ...(theme && { "oh-my-posh's jandedobbeleer": ["oh-my-posh", "--config", theme] }),
    ...(OH_MY_ZSH && { "Oh My Zsh's agnoster": ["zsh"] }),
  };
}

/** Each release runs the script that it has imported itself. */
export async function importedPrompts(sandbox: Sandbox): Promise<void> {
  const { cwd, env } = projectIn(sandbox);
  const project = { cwd, env: { ...env, SUBLINE_WATCHER: "1" } };
  const rows: string[][] = [];
  for (const [name, words] of Object.entries(configsIn(sandbox))) {
    const contenders: Record<string, Contender> = {};
    const trials: Record<string, Trial> = {};
    for (const [release, binary] of Object.entries({ now: BINARY, before: binaryOf(LAST_RELEASE) })) {
      const imported = sandbox.exec([binary, "import", ...words], { env: { HOME: sandbox.path("agnoster") } });
      if (imported.code !== 0) throw new Error(`cannot import ${name}: ${imported.err}`);
      const script = `${imported.out}\n${MARK}`;
      const { rc } = resident(sandbox, "zsh", script, PATIENT);
      contenders[release] = { shell: "zsh", rc: rc.replace("subline init", `${binary} init`) };
      trials[release] = running(sandbox, [binary, "--shell", "zsh", "-f", scriptFile(sandbox, script)], project);
    }
    const helped = await withSessions(sandbox, contenders, project, async (sessions) => {
      for (const session of Object.values(sessions)) await warmUp(session);
      return race(sessions, 300);
    });
    const once = await interleave(trials, 200);
    rows.push([name, ...[helped.now, helped.before, once.now, once.before].map(({ median }) => ms(median))]);
    target(`${name} under init, against the last release`, helped.now.median / helped.before.median, 1.05);
    target(`${name} one-shot, against the last release`, once.now.median / once.before.median, 1.05);
  }
  printTable(
    "Imported prompts in a Node and Python project, median ms",
    ["config", "`subline init`, zsh", "the last release", "one-shot", "the last release"],
    rows,
  );
}
