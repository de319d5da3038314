// The resident helper: one process that draws every prompt of one shell.
import { timeoutOf } from "../host/gate";
import { type Situation, SystemHost } from "../host/host";
import { namedPlace } from "../host/place";
import { exitCodesIn, viModeNamed } from "../host/report";
import type { Choice } from "../load/choice";
import { ResidentStatus } from "../status/resident";
import { files, now, self, system } from "../system";
import { stampOf } from "../system/io";
import type { Cancel, Loop } from "../system/types";
import { type Channel, type Listener, openMailbox, openPipes } from "./channels";
import { compose, type Drawn, rowsGained, type Target } from "./compose";
import { Jobs } from "./jobs";
import { LiveScript } from "./live-script";
import { PromptGate } from "./prompt-gate";
import { Flag, NO_REPLY, type Reply, type Request, replyText } from "./protocol";
import { VariableReader } from "./variables";

export interface HelperOptions extends Target {
  readonly choice: Choice;
  readonly shellPid: number;
  /** The path that the shell starts subline by. */
  readonly binary: string;
  /** Where fish leaves its requests. */
  readonly mailbox: string;
}

/** Milliseconds to wait for slow facts. bash cannot repaint, so it waits longer. */
const PATIENCE = { bash: 100, zsh: 5, fish: 5 };
/** A shell that was interrupted while it started the helper never calls. */
const FIRST_CALL = 10_000;
const IDLE = 2000;
const PIPE_CAPACITY = self.os === "linux" ? 65536 : 8192;

/** A prompt that the shell has asked for. */
interface Prompt {
  readonly request: Request;
  readonly situation: Situation;
  readonly round: PromptGate;
  /** Until when the answer may wait for slow facts. */
  readonly deadline: number;
  drawn: Drawn | null;
  /** Null once it is answered. */
  cancelWait: Cancel | null;
}

export class Helper implements Listener {
  private readonly loop: Loop = system.createLoop();
  private readonly statuses = new ResidentStatus(this.loop, () => this.factArrived());
  private readonly background = new Jobs(this.loop, () => this.factArrived());
  private readonly script: LiveScript;
  private readonly variables: VariableReader;
  private readonly binaryStamp: string;
  private channel: Channel | null = null;
  private prompt: Prompt | null = null;
  private rounds = 0;
  private rowsToClear = 0;
  private cancelIdle: Cancel;

  constructor(private readonly options: HelperOptions) {
    this.script = new LiveScript(options.choice);
    // `export -p` leaves out exported functions, which an imported PS1 may call.
    const functions = self.environment().startingWith("BASH_FUNC_");
    this.variables = new VariableReader(options.shell, functions.map((entry) => `${entry}\0`).join(""));
    this.binaryStamp = stampOf(files.stat(options.binary));
    this.cancelIdle = this.loop.after(FIRST_CALL, () => this.end());
  }

  /** False if there is no way to talk to the shell. */
  serve(): boolean {
    const { shell, shellPid, mailbox } = this.options;
    this.loop.detach();
    this.channel = shell === "fish" ? openMailbox(this.loop, this, mailbox, shellPid) : openPipes(this.loop, this);
    if (this.channel === null) return false;
    files.close(1);
    this.loop.onGone(shellPid, () => this.end());
    // The other shells' pipes close on `exec`.
    if (shell === "fish") this.loop.onExec(shellPid, () => this.end());
    try {
      this.loop.run();
    } catch {
      // Standard error is closed. The shell starts another helper, or a one-shot run.
      this.end();
    }
    return true;
  }

  end(): never {
    this.statuses.stop();
    this.loop.cancelAll();
    this.channel?.close();
    return self.exit(0);
  }

  request(request: Request): void {
    const { shell, binary } = this.options;
    this.cancelIdle();
    this.cancelIdle = this.loop.after(IDLE, () => Bun.gc(true));
    if (this.prompt !== null) {
      this.prompt.cancelWait?.();
      this.prompt.cancelWait = null;
    }
    if (request.kind === "quit") this.end();
    if (request.kind === "ping") {
      this.send(request, NO_REPLY);
      return;
    }
    const stamp = stampOf(files.stat(binary));
    if (stamp !== "" && stamp !== this.binaryStamp) {
      this.send(request, { ...NO_REPLY, flags: Flag.Restart });
      return;
    }

    const last = this.prompt;
    const isSame = request.kind === "redraw" && last?.request.cwd === request.cwd;
    const round = isSame ? last.round : new PromptGate(++this.rounds, this.statuses, this.background);
    const deadline = now() + (isSame ? 0 : (timeoutOf(request.timeout) ?? PATIENCE[shell]));
    const situation = this.situationOf(request);
    const [before, after] = [last?.situation.columns ?? 0, situation.columns];
    this.rowsToClear =
      isSame && last.drawn !== null && after > 0 && after < before ? rowsGained(last.drawn.runs, before, after) : 0;
    const prompt: Prompt = { request, situation, round, deadline, drawn: null, cancelWait: null };
    this.prompt = prompt;
    this.draw(prompt);
    // Timers tick in whole milliseconds, and must not run over.
    if (isWorthWaiting(prompt))
      prompt.cancelWait = this.loop.after(Math.floor(deadline - now()), () => this.answer(prompt));
    else this.answer(prompt);
  }

  private situationOf(request: Request): Situation {
    const environment = this.variables.read(request.variables);
    const shell = {
      exitCode: Number(request.exitCode) || 0,
      pipeStatus: exitCodesIn(request.pipeStatus),
      duration: Math.max(0, Math.trunc(Number(request.duration)) || 0),
      jobs: Number(request.jobs) || 0,
      viMode: viModeNamed(request.keymap),
    };
    const place = namedPlace(request.cwd.startsWith("/") ? request.cwd : "/", environment);
    return { environment, place, shell, columns: Number(request.columns) || 0 };
  }

  private draw(prompt: Prompt): Drawn {
    const { request, situation, round } = prompt;
    const { result, error } = this.script.run(situation.environment, (program) => {
      round.startRun();
      return compose(program, new SystemHost(situation, round), this.options, request.duration !== "");
    });
    prompt.drawn = error === "" ? result : { ...result, reply: { ...result.reply, error } };
    return prompt.drawn;
  }

  private answer(prompt: Prompt): void {
    prompt.cancelWait?.();
    prompt.cancelWait = null;
    const { reply } = prompt.drawn as Drawn;
    const isRedraw = prompt.request.kind === "redraw";
    this.send(
      prompt.request,
      isRedraw ? { ...reply, preamble: "", rowsToClear: this.rowsToClear > 0 ? String(this.rowsToClear) : "" } : reply,
    );
  }

  private textOf(request: Request, reply: Reply): string {
    const isLarge = request.variables.length * 2 > PIPE_CAPACITY;
    return replyText(isLarge ? { ...reply, flags: reply.flags + Flag.PingFirst } : reply, this.options.shell);
  }

  private send(request: Request, reply: Reply): void {
    this.channel?.send(request.id, this.textOf(request, reply));
  }

  private factArrived(): void {
    const prompt = this.prompt;
    if (prompt === null || prompt.round.missing.length === 0) return;
    const old = (prompt.drawn as Drawn).reply;
    const { reply } = this.draw(prompt);
    if (prompt.cancelWait !== null) {
      if (!isWorthWaiting(prompt)) this.answer(prompt);
    } else if (this.options.shell !== "bash" && JSON.stringify(reply) !== JSON.stringify(old)) {
      this.channel?.push(prompt.request.id, this.textOf(prompt.request, { ...reply, preamble: "" }));
    }
  }
}

function isWorthWaiting({ round, deadline }: Prompt): boolean {
  return round.missing.some((expected) => now() + expected < deadline);
}
