// Shows tide or hydro, and its import, on two terminals, and compares what they hold.
import { cpSync } from "node:fs";
import { until } from "../../scripts/support/processes";
import { Screen } from "../../scripts/support/screen";

const FISH = ".config/fish";
const DEEP = "code/shop/src/components/navigation/dropdown-menus/internationalisation/translations";

/** Each is typed at the prompt of the one before. */
export const SCENES = {
  home: "cd ~",
  "a hidden folder": "cd ~/.config/fish",
  "outside home": "cd /usr/share",
  clean: "cd ~/code/clean",
  "every count": "cd ~/code/shop/src",
  "a long path": `cd ~/${DEEP}`,
  detached: "cd ~/code/detached",
  "a rebase": "cd ~/code/rebase",
  "a project": "cd ~/code/app/lib",
  "exit code 1": "cd ~/code/clean; false",
  "a signal": "sh -c 'exit 130'",
  "a pipeline": "false | true",
  "a job": "sleep 59 &",
};

export function furnish(box) {
  box.repository("code/clean", "git checkout -qb feature/a-name-that-is-rather-long");
  box.repository(
    "code/shop",
    `git checkout -qb up; git commit -qm up --allow-empty; git checkout -q main; git branch -qu up
    git commit -qm mine --allow-empty; echo 1 >a; git stash -q; echo 2 >a; touch new staged; git add staged`,
  );
  box.repository("code/detached", "git checkout -q --detach");
  box.repository(
    "code/rebase",
    `git checkout -qb other; echo 1 >a; git commit -qam one; git checkout -q main; echo 2 >a; git commit -qam two
    git rebase other >/dev/null 2>&1 || true`,
  );
  for (const folder of [DEEP, "code/shop/src/compiler", "code/app/lib"]) box.folder(folder);
  box.write("code/app/package.json", "{}");
  box.program("node", "echo v20.1.0");
}

export function install(box, checkout) {
  box.folder(".local/share/fish/generated_completions");
  box.folder(".cache/fish/generated_completions");
  // fish sets its usual colours at its very first prompt.
  box.exec(["fish", "-ic", "emit fish_prompt"]);
  for (const folder of ["conf.d", "functions"])
    cpSync(`${checkout}/${folder}`, box.path(`${FISH}/${folder}`), { recursive: true });
}

/** Each row as text, and then the look of each cell that shows one. The time of day is blanked. */
function pictureOf({ terminal }) {
  const buffer = terminal.buffer.active;
  const rows = [];
  for (let y = 0; y <= buffer.cursorY; y++) {
    const line = buffer.getLine(buffer.baseY + y);
    const looks = Array.from({ length: terminal.cols }, (_, x) => {
      const cell = line.getCell(x);
      const onInk = cell.getChars().trim()
        ? [cell.getFgColor(), +!!cell.isBold(), +!!cell.isDim(), +!!cell.isItalic()]
        : [];
      return [cell.getBgColor(), +!!cell.isUnderline(), +!!cell.isInverse(), ...onInk].join();
    });
    rows.push({
      text: line
        .translateToString()
        .replace(/\d\d(:\d\d)+( [AP]M)?/, "TIME")
        .trimEnd(),
      looks,
    });
  }
  return { rows, cursor: buffer.cursorX };
}

/** Both prompts finish in a fish that runs in the background, and may have ended without being waited for. */
async function settled(screen) {
  const isBusy = () => {
    const processes = Bun.spawnSync(["ps", "-o", "stat=,comm=", "-s", String(screen.process.pid)]).stdout.toString();
    return /^[RD]/m.test(processes) || processes.match(/^S.* fish$/gm)?.length > 1;
  };
  for (let last = null; last !== screen.raw || !screen.text() || isBusy(); await Bun.sleep(200)) last = screen.raw;
}

/** A busy fish can miss the news that a universal variable has changed, until it sets one itself. */
const CATCH_UP = "for mode in default insert; bind -M $mode \\cg 'set -U caught_up (random)'; end";

async function finalPicture(screen) {
  await settled(screen);
  screen.type("\x07");
  await settled(screen);
  return pictureOf(screen);
}

async function picturesIn(box, rc, scenes, columns) {
  const program = ["env", `XDG_CONFIG_HOME=${box.path(".config")}`, "fish", "-C", `${CATCH_UP}; ${rc}`];
  const env = { COLORTERM: "truecolor", SUBLINE_TIMEOUT: "5000", USER: box.sh("id -un").trim() };
  const screen = new Screen(box, "fish", "", { program, env, columns });
  const pictures = [];
  try {
    await settled(screen);
    for (const [n, command] of scenes.entries()) {
      screen.type(`printf '\\e[H\\e[2J\\e]2;%s\\a' scene-${n}; ${command}\r`);
      await until(() => screen.raw.includes(`\x1b]2;scene-${n}\x07`));
      pictures.push(await finalPicture(screen));
      if (command.endsWith("&")) screen.type("kill (jobs -p)\r");
    }
    // A command leaves the finished prompt on the screen, collapsed if it is transient.
    await settled(screen);
    screen.type("printf '\\e[H\\e[2J'\r");
    await settled(screen);
    screen.type("true\r");
    return [...pictures, await finalPicture(screen)];
  } finally {
    await screen.close();
  }
}

/** For each scene, its name, the real prompt and subline's. */
export async function compare(box, format, scenes = SCENES, columns = 90) {
  // What an rc file makes universal takes effect only in the next shell.
  box.exec(["fish", "-ic", "true"]);
  const imported = box.run(["import", format], { env: { COLORTERM: "truecolor" } });
  if (imported.code !== 0) throw new Error(imported.err);
  const script = box.write("imported.subline", imported.out);
  const quiet = "set -g fish_greeting; set -g fish_autosuggestion_enabled 0";
  const withSubline = `${quiet}; functions -e _hydro_prompt; subline init fish -f ${script} | source`;
  const commands = Object.values(scenes);
  const [real, ours] = await Promise.all([quiet, withSubline].map((rc) => picturesIn(box, rc, commands, columns)));
  return [...Object.keys(scenes), "finished"].map((name, n) => ({ name, real: real[n], ours: ours[n] }));
}
