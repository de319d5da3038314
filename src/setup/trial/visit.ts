// Starts the user's shell on a private terminal, takes it through the scenes, and asks it about its prompt.
import { kindOf, type ShellName } from "../../shells";
import { shellCalled } from "../../shells/detect";
import { filled } from "../../shells/fillings";
import type { TrialKit } from "../../shells/shell";
import { files, now } from "../../system";
import type { Environment } from "../../system/environment";
import { findProgram, homeOf, readText } from "../../system/io";
import { PrivateTerminal } from "../../system/private-terminal";
import { ASKED_FUNCTIONS, ASKED_VARIABLES, LEFT_BY_TOOLS } from "../tools";
import { Answers } from "./answers";
import { type Cell, plainText, Screen } from "./screen";
import { linkRest, put, type Stage } from "./stage";

/** A prompt as a person sees it. */
export interface Look {
  readonly rows: readonly (readonly Cell[])[];
  /** Where typing starts, on the last row. */
  readonly cursor: number;
}

export interface Visit {
  /** One for each scene. */
  readonly looks: readonly Look[];
  /** Each line that the shell has shown. */
  readonly lines: readonly string[];
  readonly answers: Answers;
  /** Milliseconds that the rc file took. */
  readonly startTime: number;
}

/** The shell could not be seen through to the end. The message says why. */
export class Unchecked extends Error {}

export interface Setting {
  readonly shell: ShellName;
  readonly stage: Stage;
  readonly environment: Environment;
  readonly columns: number;
  /** Called all the while. It may throw, to end the visit. */
  tick(): void;
}

const ROWS = 40;
/** Milliseconds for the rc file, and for each scene. */
const [START_PATIENCE, SCENE_PATIENCE] = [10_000, 5000];
/** A prompt that has been still for this long is taken to be whole. Many get a second part from a background job. */
const STILL = 250;
/** Then it is worth asking what the rc file waits for. */
const STALLED = 1000;
const MARK = "subline-scene-";

/** That of a new terminal, as far as prompts go. A multiplexer that the rc file starts must not find the user's sessions. */
function freshEnvironment({ environment, stage }: Setting, folder: string): Environment {
  const stale = ["SUBLINE_INIT", "SUBLINE_PID", "SUBLINE_SHOWN", "SUBLINE_HOOKS", "SUBLINE_PS1", "SUBLINE_PS1_CHANGES"];
  const others = ["PS1", "PROMPT_COMMAND", "COLUMNS", "LINES", "TERM_SESSION_ID", "GIT_DIR", "GIT_WORK_TREE"];
  return environment.with({
    ...Object.fromEntries([...stale, ...others, ...LEFT_BY_TOOLS].map((name) => [name, undefined])),
    TMUX_TMPDIR: folder,
    SCREENDIR: folder,
    ZELLIJ_SOCKET_DIR: folder,
    _ZO_EXCLUDE_DIRS: `${stage.folder}/*`,
    ...(["", "dumb"].includes(environment.get("TERM")) && { TERM: "xterm-256color" }),
    SUBLINE_WATCHER: "0",
    PWD: homeOf(environment),
  });
}

class Visitor {
  readonly screen: Screen;
  readonly terminal: PrivateTerminal;
  private lastOutput = now();

  constructor(
    private readonly setting: Setting,
    argv: string[],
    environment: Environment,
  ) {
    this.screen = new Screen(setting.columns, ROWS, (keys) => this.terminal.type(keys));
    const command = { argv, cwd: homeOf(environment), environment };
    this.terminal = new PrivateTerminal(command, { columns: setting.columns, rows: ROWS }, (text) => {
      this.lastOutput = now();
      this.screen.write(text);
    });
  }

  /** False if it has not come about in time. */
  async until(holds: () => boolean, patience: number): Promise<boolean> {
    for (const end = now() + patience; !holds(); await Bun.sleep(10)) {
      this.setting.tick();
      if (this.terminal.hasEnded()) throw new Unchecked(`it ends the shell${this.lastWords()}`);
      if (now() > end) return false;
    }
    return true;
  }

  private lastWords(): string {
    const line = this.screen.rows.map(plainText).findLast((text) => text !== "");
    return line === undefined ? "" : `, after "${line.trim()}"`;
  }

  private isStill(time: number): boolean {
    if (now() - this.lastOutput < time) return false;
    if (!this.terminal.started().some(({ isBusy }) => isBusy)) return true;
    // Look again in a moment.
    this.lastOutput = now() - time + 50;
    return false;
  }

  /** What the rc file is waiting for, if it would wait for ever. */
  private obstacle(): string | null {
    const { shell } = this.setting;
    const names = this.terminal.started().map(({ name }) => name.replace(/:.*/, ""));
    const line = plainText(this.screen.rows[this.screen.y]).trim();
    const other = names.find(
      (name) => /^(?:tmux|screen|zellij)$/i.test(name) || ![shell, undefined].includes(shellCalled(name, "rare")),
    );
    const nested = names
      .map((name) => shellCalled(name, "common"))
      .find((name) => name !== undefined && name !== shell);
    if (
      other !== undefined ||
      (nested !== undefined && line !== "" && names.every((name) => shellCalled(name, "common")))
    )
      return `it starts ${other ?? nested}`;
    if (this.screen.isTakenOver) return `it starts ${names.at(-1)}, which takes the whole window`;
    return /(?:[?:]|\[y\/n\]|\(y\/n\))$/i.test(line) ? `it asks a question: "${line}"` : null;
  }

  async start(loaded: string): Promise<void> {
    const isLoaded = (): boolean => {
      if (files.stat(loaded) !== null) return true;
      if (!this.isStill(STALLED)) return false;
      const obstacle = this.obstacle();
      if (obstacle !== null) throw new Unchecked(obstacle);
      this.lastOutput = now();
      return false;
    };
    if (await this.until(isLoaded, START_PATIENCE)) return;
    const waiting = this.terminal.started().at(-1)?.name;
    throw new Unchecked(
      this.obstacle() ??
        `it has not ended after ${START_PATIENCE / 1000} s; ${waiting} is still running${this.lastWords()}`,
    );
  }

  /** Waits for a prompt below that row. One that never rests, as with a spinner, is taken as it is. */
  async prompt(rowAbove: () => number | null, still: number): Promise<Look> {
    const { screen } = this;
    const isThere = (): boolean => (rowAbove() ?? screen.y) < screen.y;
    await this.until(() => isThere() && this.isStill(screen.x > 0 ? still : STALLED), SCENE_PATIENCE);
    if (!isThere()) throw new Unchecked(`no prompt came within ${SCENE_PATIENCE / 1000} s${this.lastWords()}`);
    return {
      rows: screen.rows.slice((rowAbove() as number) + 1, screen.y + 1).map((row) => [...row]),
      cursor: screen.x,
    };
  }

  /** Each command starts with a space, which keeps it out of most histories that are not the shell's own. */
  async scene(number: number): Promise<Look> {
    this.terminal.type(` _subline_scene ${number}; /bin/sh "$_subline_stage/scene-${number}"\r`);
    const mark = (): number | null => {
      const at = this.screen.rows.findLastIndex((row) => plainText(row) === `${MARK}${number}`);
      return at < 0 ? null : at;
    };
    return await this.prompt(mark, STILL);
  }
}

/** With `isUsual`, a shell that knows better where its rc file is goes by that. Throws `Unchecked`. */
export async function visit(setting: Setting, rc: string, isUsual = false): Promise<Visit> {
  const { shell, stage } = setting;
  const { programs, trial } = kindOf(shell);
  const program = findProgram(programs[0], setting.environment);
  if (trial === undefined) throw new Unchecked(`subline cannot try ${shell} out`);
  if (program === null) throw new Unchecked(`${shell} is not installed`);

  const folder = stage.newFolder();
  const environment = freshEnvironment(setting, folder);
  const launch: ReturnType<TrialKit["launch"]> = trial().launch(folder, environment);
  const fillings = {
    rc: [rc],
    copy: [isUsual ? "" : rc],
    folder: [folder],
    variables: ASKED_VARIABLES,
    functions: ASKED_FUNCTIONS,
    places: stage.scenes.map((scene) => scene.folder),
    zdotdir: [environment.get("ZDOTDIR")],
  };
  for (const [name, text] of Object.entries(launch.files)) put(`${folder}/${name}`, filled(text, shell, fillings));
  for (const [name, real] of Object.entries(launch.links ?? {})) linkRest(real, `${folder}/${name}`);
  for (const [i, { exitCode }] of stage.scenes.entries())
    put(`${folder}/scene-${i + 1}`, `printf '\\n${MARK}${i + 1}\\n'; exit ${exitCode}`);

  const started = now();
  const visitor = new Visitor(setting, [program, ...launch.words], environment.with(launch.variables ?? {}));
  let answers: Answers | null = null;
  try {
    await visitor.start(`${folder}/loaded`);
    const startTime = Math.round(now() - started);
    await visitor.prompt(() => -1, 50);
    const looks: Look[] = [];
    for (let number = 1; number <= stage.scenes.length; number++) looks.push(await visitor.scene(number));
    const lines = visitor.screen.rows.map(plainText).filter((line) => line !== "" && !/subline[-_]scene/.test(line));
    visitor.terminal.type(" _subline_report\r");
    const read = (): string => readText(`${folder}/answers`, 1 << 22) ?? "";
    if (!(await visitor.until(() => read().endsWith("end\0\0"), SCENE_PATIENCE)))
      throw new Unchecked("the shell did not say what its prompt is");
    answers = new Answers(launch.links ? read().replaceAll(`${folder}/config`, launch.links.config) : read());
    return { looks, lines, answers, startTime };
  } finally {
    // An agent hides its environment.
    const agent = answers?.get("SSH_AGENT_PID") ?? "";
    const isNew =
      agent !== "" &&
      agent !== environment.get("SSH_AGENT_PID") &&
      (files.stat(answers?.get("SSH_AUTH_SOCK") ?? "")?.changed ?? 0) > Date.now() - (now() - started);
    await visitor.terminal.close(isNew ? [Number(agent)] : []);
  }
}
