// The resident helper: one process that draws every prompt of one shell.
import type { ShellReport } from "../../vm/host";
import { LimitError } from "../../vm/limits";
import { GitRepository } from "../git/repository";
import { timeoutOf } from "../host/gate";
import { type Situation, SystemHost } from "../host/host";
import { namedPlace, placeOf, placeOutside } from "../host/place";
import { exitCodesIn, typedIn, viModeNamed } from "../host/report";
import type { Picture } from "../instant/draw";
import type { Choice } from "../load/choice";
import { wrapsAnew } from "../render/terminal";
import { kindOf } from "../shells";
import { ResidentStatus } from "../status/client/resident";
import { files, now, self, system } from "../system";
import { newPrivateFolder, print, stampOf } from "../system/io";
import type { Cancel, Loop } from "../system/types";
import { type Channel, type Listener, openMailbox, openPipes } from "./channels";
import { compose, type Drawn, rowsGained, type Target } from "./compose";
import { Jobs } from "./jobs";
import { LiveScript } from "./live-script";
import { PromptGate } from "./prompt-gate";
import { Repeats } from "./repeats";
import type { Reply } from "./reply";
import type { Protocol, Request } from "./request";
import { type RequestEnvironment, Variables } from "./variables";

export interface HelperOptions extends Target {
  readonly protocol: Protocol;
  readonly choice: Choice;
  readonly shellPid: number;
  /** Where it was started. */
  readonly cwd: string;
  /** The path that the shell starts subline by. */
  readonly binary: string;
  /** Where a shell without pipes leaves its requests. */
  readonly mailbox: string;
}

/** A shell numbers its requests, so a helper that replaces another starts at a higher one. */
const FIRST_REQUESTS = 1;
/** A shell that was interrupted while it started the helper never calls. */
const FIRST_CALL = 10_000;
const IDLE = 2000;
const LAST_OUTPUT = 50;
const PIPE_CAPACITY = self.os === "linux" ? 65536 : 8192;
const SEND_ALL: Reply = { outcome: "send-all", names: "" };

/** A prompt that the shell has asked for. */
interface Prompt {
  readonly request: Request;
  readonly situation: Situation & { readonly environment: RequestEnvironment };
  readonly gate: PromptGate;
  /** Until when the answer may wait for slow facts. */
  readonly deadline: number;
  drawn: Drawn | null;
  rowsToClear: number;
  /** Null once it is answered. */
  cancelWait: Cancel | null;
}

export class Helper implements Listener {
  readonly protocol: Protocol;
  private readonly loop: Loop = system.createLoop();
  private readonly statuses = new ResidentStatus(this.loop, () => this.factArrived());
  private readonly jobs = new Jobs(this.loop, () => this.factArrived());
  private readonly script: LiveScript;
  private readonly variables = new Variables(self.environment());
  private readonly repeats = new Repeats();
  private readonly binaryStamp: string;
  private channel: Channel | null = null;
  private prompt: Prompt | null = null;
  private prompts = 0;
  private shellPid = 0;
  /** That of the instant prompt. While it is `outlasting`, nothing else keeps this process. */
  private relay: "open" | "outlasting" | "closed" = "closed";
  private cancelIdle: Cancel;

  constructor(private readonly options: HelperOptions) {
    this.protocol = options.protocol;
    this.script = new LiveScript(options.choice);
    this.binaryStamp = stampOf(files.stat(options.binary));
    this.cancelIdle = this.loop.after(FIRST_CALL, () => this.end());
  }

  /** False if there is no way to talk to the shell. With pipes, it prints its id and their folder. */
  serve(): boolean {
    const { mailbox, shellPid } = this.options;
    this.loop.detach();
    const folder = mailbox === "" ? newPrivateFolder(self.environment()) : files.makeFolder(mailbox) ? mailbox : null;
    if (!this.open(folder)) return false;
    if (mailbox === "") print(`${self.pid()} ${folder}\n`);
    files.close(1);
    this.follow(shellPid);
    this.run();
    return true;
  }

  /** From the top of the rc file: prints the code that starts the instant prompt, and waits for `init` to take it on. */
  serveEarly(script: (relay: string, address: string) => string): void {
    const { Stage } = require("../instant/stage") as typeof import("../instant/stage");
    let stage: InstanceType<typeof Stage> | null = null;
    this.loop.openRelay({
      opened: (relay) => {
        if (relay === null || !this.open(newPrivateFolder(self.environment()))) return this.quit();
        stage = new Stage(
          relay,
          (pid) => {
            this.cancelIdle();
            this.relay = "open";
            this.follow(pid, () => stage?.end());
            return this.drawEarly(relay.columns() || 80);
          },
          () => this.loop.after(LAST_OUTPUT, relay.release),
        );
        print(script(relay.path, `${self.pid()} ${this.channel?.folder}`));
        files.close(1);
      },
      written: (bytes) => stage?.written(bytes),
      closed: () => {
        if (this.relay === "outlasting") this.quit();
        this.relay = "closed";
        // The rc file may never have come to `init`.
        if (this.prompt === null) this.cancelIdle = this.loop.after(FIRST_CALL, () => this.end());
      },
    });
    this.run();
  }

  private drawEarly(columns: number): Picture | null {
    const { drawInstant } = require("../instant/draw") as typeof import("../instant/draw");
    const environment = self.environment();
    const place = placeOf(this.options.cwd, environment.get("PWD"), environment);
    const shell = {
      exitCode: 0,
      pipeStatus: [],
      duration: 0,
      jobs: 0,
      viMode: "",
      name: this.options.shell,
      isFirstPrompt: true,
    };
    // The watcher can start meanwhile too.
    this.loop.after(0, () => {
      const tree = GitRepository.find(place, environment)?.workTree();
      if (tree) this.statuses.warmUp(tree, environment);
    });
    try {
      const program = this.script.early(environment);
      const typed = kindOf(shell.name).features.includes("typing") ? [] : undefined;
      return program && drawInstant(program, { environment, place, columns, shell: { ...shell, typed } });
    } catch (error) {
      if (error instanceof LimitError) return null;
      throw error;
    }
  }

  private open(folder: string | null): boolean {
    const hasMailbox = kindOf(this.options.shell).channel === "mailbox";
    if (folder !== null)
      this.channel = hasMailbox
        ? openMailbox(this.loop, this, folder, () => this.shellPid)
        : openPipes(this.loop, this, folder);
    return this.channel !== null;
  }

  private follow(shellPid: number, onExec?: () => void): void {
    this.shellPid = shellPid;
    // What the shell printed last may still be on its way through the relay.
    this.loop.onGone(shellPid, () =>
      this.relay === "closed" ? this.quit() : this.loop.after(LAST_OUTPUT, () => this.quit()),
    );
    // Pipes close on `exec` by themselves.
    if (onExec === undefined && kindOf(this.options.shell).channel !== "mailbox") return;
    this.loop.onExec(shellPid, () => {
      onExec?.();
      this.end();
    });
  }

  private run(): void {
    try {
      this.loop.run();
    } catch {
      // Standard error is closed. The shell starts another helper, or a one-shot run.
      this.quit();
    }
  }

  /** A program that took the shell's place during the rc file still prints through the relay. */
  end(): void {
    if (this.relay === "closed" || this.prompt !== null) this.quit();
    this.relay = "outlasting";
  }

  private quit(): never {
    this.statuses.stop();
    this.loop.cancelAll();
    this.channel?.close();
    return self.exit(0);
  }

  request(request: Request): void {
    this.cancelIdle();
    this.cancelIdle = this.loop.after(IDLE, () => Bun.gc(true));
    if (this.prompt !== null) {
      this.prompt.cancelWait?.();
      this.prompt.cancelWait = null;
    }
    if (request.kind === "quit") this.quit();
    this.statuses.anticipate(
      request.kind === "prompt" && this.prompt?.request.cwd === request.cwd && this.prompt.gate.hasStatus,
    );
    const stamp = stampOf(files.stat(this.options.binary));
    const environment = request.kind === "ping" ? null : this.variables.read(request);
    if (request.kind === "ping") this.send(request, { outcome: "pong" });
    else if (stamp !== "" && stamp !== this.binaryStamp) this.send(request, { outcome: "restart" });
    else if (environment === null) this.send(request, SEND_ALL);
    else this.begin(request, environment);
  }

  private begin(request: Request, environment: RequestEnvironment): void {
    const last = this.prompt;
    const isSame = request.kind === "redraw" && last?.request.cwd === request.cwd;
    const gate = isSame ? last.gate : new PromptGate(++this.prompts, this.statuses, this.jobs, this.variables);
    const deadline = now() + (isSame ? 0 : (timeoutOf(request.wait) ?? kindOf(this.options.shell).patience));
    const history = {
      isFirstPrompt: last === null && Number(request.id) <= FIRST_REQUESTS,
      isNewFolder: last?.request.cwd !== request.cwd,
    };
    const situation = situationOf(request, environment, this.options.shell, isSame ? last.situation.shell : history);
    const [before, after] = [last?.situation.columns ?? 0, situation.columns];
    const hasNarrowed = isSame && after > 0 && after < before;
    const wraps = (): boolean =>
      request.reflow === "1" || (request.reflow !== "0" && wrapsAnew((name) => environment.get(name)));
    const rowsToClear = hasNarrowed && last.drawn !== null && wraps() ? rowsGained(last.drawn.runs, before, after) : 0;
    const prompt: Prompt = { request, situation, gate, deadline, drawn: null, rowsToClear, cancelWait: null };
    this.draw(prompt);
    if (!environment.isLacking) this.prompt = prompt;
    // Timers tick in whole milliseconds, and must not run over.
    if (isWorthWaiting(prompt))
      prompt.cancelWait = this.loop.after(Math.floor(deadline - now()), () => this.answer(prompt));
    else this.answer(prompt);
  }

  private draw(prompt: Prompt): void {
    const { request, situation, gate } = prompt;
    const { result, error } = this.script.run(situation.environment, (program) => {
      gate.startRun(situation.environment);
      return compose(program, new SystemHost(situation, gate), this.options, request);
    });
    prompt.drawn = error === "" ? result : { ...result, drawing: { ...result.drawing, error } };
  }

  /** Only the first reply to a request may print, or move the cursor. */
  private replyTo({ request, situation: { environment }, drawn, rowsToClear }: Prompt, isFirst: boolean): Reply {
    if (environment.isLacking) return SEND_ALL;
    const { drawing } = drawn as Drawn;
    return {
      outcome: "drawn",
      ...drawing,
      preamble: isFirst && request.kind === "prompt" ? drawing.preamble : "",
      rows: isFirst && rowsToClear > 0 ? String(rowsToClear) : "",
      names: this.variables.nextNames(environment),
    };
  }

  private answer(prompt: Prompt): void {
    prompt.cancelWait?.();
    prompt.cancelWait = null;
    this.send(prompt.request, this.replyTo(prompt, true));
  }

  private textOf(request: Request, reply: Reply): string {
    const ping = request.variables.length * 2 > PIPE_CAPACITY ? "yes" : "";
    return this.protocol.reply({ ...reply, ping }, kindOf(this.options.shell));
  }

  private send(request: Request, reply: Reply): void {
    this.channel?.send(request.id, this.textOf(request, this.repeats.withoutRepeats(request, reply)));
  }

  private factArrived(): void {
    const { prompt } = this;
    if (prompt === null || prompt.gate.missing.length === 0) return;
    const old = JSON.stringify(prompt.drawn?.drawing);
    this.draw(prompt);
    const hasChanged = prompt.situation.environment.isLacking || JSON.stringify(prompt.drawn?.drawing) !== old;
    if (prompt.cancelWait !== null) {
      if (!isWorthWaiting(prompt)) this.answer(prompt);
    } else if (hasChanged && kindOf(this.options.shell).features.includes("repainting")) {
      this.repeats.forget();
      this.channel?.push(prompt.request.id, this.textOf(prompt.request, this.replyTo(prompt, false)));
    }
  }
}

function situationOf(
  request: Request,
  environment: RequestEnvironment,
  name: string,
  { isFirstPrompt, isNewFolder }: Pick<ShellReport, "isFirstPrompt" | "isNewFolder">,
): Prompt["situation"] {
  const shell = {
    exitCode: Number(request["exit-code"]) || 0,
    pipeStatus: exitCodesIn(request["pipe-status"]),
    duration: Math.max(0, Math.trunc(Number(request.duration)) || 0),
    jobs: Number(request.jobs) || 0,
    history: Number(request.history) || 0,
    viMode: viModeNamed(request["vi-mode"]),
    name,
    isFirstPrompt,
    isNewFolder,
    isCleared: request.cleared !== "",
    typed: typedIn(request.typed),
  };
  const place = request.location
    ? placeOutside(request.location)
    : namedPlace(request.cwd.startsWith("/") ? request.cwd : "/", environment);
  return { environment, place, shell, columns: Number(request.columns) || 0 };
}

function isWorthWaiting({ gate, deadline, situation }: Prompt): boolean {
  return !situation.environment.isLacking && gate.missing.some((expected) => now() + expected < deadline);
}
