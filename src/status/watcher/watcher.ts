// The watcher: one process for all of a user's shells and one-shot runs, which owns the watches and runs git.
import { files, now, self, system } from "../../system";
import { Environment } from "../../system/environment";
import { isPrivateFolder } from "../../system/io";
import type { Cancel, Connection, EventSource, ServerLoop } from "../../system/types";
import { lineOf, MAX_MESSAGE_BYTES, MessageReader, type Question, socketName } from "../protocol";
import type { Tracker } from "./tracker";
import { Trackers } from "./trackers";

/** How long the watcher stays after its last shell, which may be about to start another helper. */
const AFTER_SHELL = 1000;
const AFTER_ONE_SHOT = 10 * 60_000;
/** A watcher that is stuck this long on one repository makes way for a new one, which the others can use. */
const STUCK_SECONDS = 10;
const IDLE = 2000;

interface Client {
  readonly connection: Connection;
  environment: Environment;
  /** The question that still lacks its final answer. */
  open: { id: number; tracker: Tracker; ticket: number } | null;
}

class Watcher {
  private readonly source: EventSource | null;
  private readonly trackers: Trackers;
  private readonly clients = new Set<Client>();
  private neededUntil = 0;
  private release: Cancel | null = null;
  private cancelEnd: Cancel | null = null;
  private cancelIdle: Cancel | null = null;

  constructor(
    private readonly loop: ServerLoop,
    private readonly folder: string,
  ) {
    this.source = loop.eventSource(folder);
    this.trackers = new Trackers({ loop, source: this.source, onAnswer: (tracker) => this.answered(tracker) });
  }

  serve(name: string, first: Question): void {
    this.release = this.loop.listen(
      this.folder,
      name,
      (connection) => this.accept(connection),
      () => this.end(),
    );
    if (this.release === null) this.end();
    try {
      this.loop.dieIfStuck(STUCK_SECONDS);
      this.noteUse(first);
      this.endWhenUnused();
      this.loop.after(0, () => this.trackers.for(first.tree, new Environment(first.variables ?? "")).warmUp());
      this.loop.run();
    } catch {
      // Each client then runs git itself, and starts another watcher.
      this.end();
    }
  }

  private end(): never {
    this.release?.();
    this.trackers.stop();
    this.loop.cancelAll();
    return self.exit(0);
  }

  private noteUse({ isOneShot }: Question): void {
    if (isOneShot) this.neededUntil = now() + AFTER_ONE_SHOT;
  }

  private endWhenUnused(): void {
    this.cancelEnd?.();
    this.cancelEnd =
      this.clients.size > 0 ? null : this.loop.after(Math.max(AFTER_SHELL, this.neededUntil - now()), () => this.end());
  }

  private accept(connection: Connection): void {
    const client: Client = { connection, environment: new Environment(""), open: null };
    const reader = new MessageReader<Question>();
    const stop = this.loop.whenReadable(connection, () => {
      const bytes = connection.receive(0);
      const questions = bytes && reader.add(bytes);
      for (const question of questions ?? []) {
        if (this.source === null) this.ask(client, question);
        else this.source.catchUp(() => this.ask(client, question));
      }
      if (questions !== null) return;
      stop();
      connection.close();
      this.clients.delete(client);
      this.endWhenUnused();
    });
    this.clients.add(client);
    this.endWhenUnused();
  }

  private ask(client: Client, question: Question): void {
    if (!this.clients.has(client)) return;
    if (question.variables !== undefined) client.environment = new Environment(question.variables);
    const tracker = this.trackers.for(question.tree, client.environment);
    client.open = { id: question.id, tracker, ticket: tracker.ask(client.environment, question.withLines ?? false) };
    this.reply(client, false);
    this.noteUse(question);
    this.collectGarbageWhenIdle();
  }

  private reply(client: Client, onlyIfFinal: boolean): void {
    if (client.open === null) return;
    const answer = client.open.tracker.answerFor(client.open.ticket);
    if (answer.isFinal || !onlyIfFinal) client.connection.send(lineOf({ id: client.open.id, answer }));
    if (answer.isFinal) client.open = null;
  }

  private answered(tracker: Tracker): void {
    for (const client of this.clients) if (client.open?.tracker === tracker) this.reply(client, true);
    this.collectGarbageWhenIdle();
  }

  private collectGarbageWhenIdle(): void {
    this.cancelIdle?.();
    this.cancelIdle = this.loop.after(IDLE, () => Bun.gc(true));
  }
}

/** `subline --watcher FOLDER`, with its first question on standard input. */
export function serve([folder]: readonly string[]): number | null {
  const watching = system.watching();
  const input = folder === undefined ? null : files.readStream(0, MAX_MESSAGE_BYTES, 1000);
  const [first] = (input && new MessageReader<Question>().add(input)) ?? [];
  if (first === undefined || !isPrivateFolder(folder)) return 2;
  const loop = watching.createLoop();
  loop.detach();
  new Watcher(loop, folder).serve(socketName(watching), first);
  return null;
}
