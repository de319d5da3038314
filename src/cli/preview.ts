// `subline themes` and `subline preview`: scripts drawn in made-up situations.

import { Machine } from "../../vm/machine";
import { needsOf } from "../helper/needs";
import { SCENES, type Scene, SceneHost } from "../host/scenes";
import { THEMES } from "../library";
import { summaryOf } from "../library/catalogue";
import { type Choice, type Script, ScriptError } from "../load/choice";
import { warningsOf } from "../load/compile";
import { loadScript, withinLimits } from "../load/load";
import { picture } from "../render/picture";
import { layOut, render } from "../render/render";
import { abilitiesOf } from "../render/terminal";
import { visible } from "../render/visible";
import { initLine } from "../shells";
import { usersShell } from "../shells/detect";
import { self, system } from "../system";
import { print } from "../system/io";
import type { ExitCode } from "./commands";
import { Arguments, SCRIPT_OPTIONS, SITUATION_OPTIONS, WATCH } from "./options";
import { namedOrShellsChoice } from "./this-shell";

const COLUMNS = SITUATION_OPTIONS.filter(({ name }) => name === "--columns");
const WATCH_INTERVAL = 150;
const CLEAR_SCREEN = "\x1b[H\x1b[2J";

const environment = self.environment();
const variable = (name: string): string => environment.get(name);

const columnsOf = (args: Arguments): number =>
  Math.min(4096, Math.max(0, args.number("--columns")) || self.columns() || 80);

function show(script: Script, scene: Scene, args: Arguments, variables?: typeof variable): string {
  const columns = columnsOf(args);
  const host = new SceneHost(scene, columns, variables);
  return withinLimits(script, environment, () =>
    picture(new Machine(script.program, host), columns, abilitiesOf(variable)),
  );
}

export function themes(argv: readonly string[]): number {
  const args = new Arguments(argv, COLUMNS).checked(0);
  const scene = SCENES.find(({ title }) => title === "dirty") as Scene;
  for (const [name, text] of THEMES) {
    const shown = show(loadScript({ kind: "theme", name }, environment), scene, args, (name) =>
      ["SUBLINE_BACKGROUND", "COLORFGBG"].includes(name) ? variable(name) : "",
    );
    print(`${name}: ${summaryOf(text)}\n${shown.replace(/^\n/, "")}\n`);
  }
  const line = initLine(usersShell(environment), "--theme NAME");
  print(`Choose one with: subline setup\nTry one with: ${line}\nMake it your own with: subline new NAME\n`);
  return 0;
}

function gallery(choice: Choice, args: Arguments): string {
  const script = loadScript(choice, environment);
  const placeholderNote = needsOf(script.program).uses.includes("own-code")
    ? "\nOnly your shell knows its variables and functions. Here each shows as its <name>.\n"
    : "";
  const customParts = script.program.ownParts.map((part) => {
    const host = new SceneHost(SCENES[2], columnsOf(args), variable);
    const spans = withinLimits(script, environment, () => new Machine(script.program, host).run(part));
    return `\n# part ${visible(part)}\n${render(layOut(spans, host.columns), abilitiesOf(variable))}\n`;
  });
  return (
    SCENES.map((scene) => `# ${scene.title}\n${show(script, scene, args, variable)}`).join("\n") +
    customParts.join("") +
    placeholderNote +
    warningsOf(script, environment)
  );
}

export function preview(argv: readonly string[]): ExitCode {
  const args = new Arguments(argv, [...SCRIPT_OPTIONS, ...COLUMNS, WATCH]).checked(1);
  args.number("--columns");
  const choice = namedOrShellsChoice(args, !args.has("--watch"));
  if (!args.has("--watch")) {
    print(gallery(choice, args));
    return 0;
  }
  // Polling follows every way in which an editor saves, and the includes and the terminal's width too.
  const loop = system.createLoop();
  let shown = "";
  const refresh = (): void => {
    let text: string;
    try {
      text = gallery(choice, args);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      text = `${error.message}\n`;
    }
    if (text !== shown)
      print(`${self.isTerminal(1) ? CLEAR_SCREEN : ""}${text}\nWatching for changes; Ctrl-C ends it.\n`);
    shown = text;
    loop.after(WATCH_INTERVAL, refresh);
  };
  refresh();
  loop.run();
  return null;
}
