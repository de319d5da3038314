// Waits for descriptors and timers.
import type { Cancel } from "../types";
import { Call, READABLE, sys } from "./libc";

interface Timer {
  readonly due: number;
  readonly callback: () => void;
}

const FOREVER = 2 ** 31 - 1;
const now = (): number => Bun.nanoseconds() / 1e6;

/** A plain poll(2) loop. Unlike Bun's own, it has no timer that wakes an idle process. */
export class Poller {
  private readonly readers = new Map<number, () => void>();
  private readonly timers = new Set<Timer>();
  private polled = new Int32Array(16);
  /** Seconds that the callbacks of one turn may take before SIGALRM kills the process; 0 for no limit. */
  stuckAfter = 0;

  whenReadable(fd: number, callback: () => void): Cancel {
    this.readers.set(fd, callback);
    return () => {
      if (this.readers.get(fd) === callback) this.readers.delete(fd);
    };
  }

  after(delay: number, callback: () => void): Cancel {
    const timer: Timer = { due: now() + delay, callback };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  /** Waits for something to happen, and calls back. */
  turn(): void {
    let due = Number.POSITIVE_INFINITY;
    for (const timer of this.timers) due = Math.min(due, timer.due);
    if (this.polled.length < this.readers.size * 2) this.polled = new Int32Array(this.readers.size * 4);
    const polled = this.polled;
    const callbacks: (() => void)[] = [];
    for (const [fd, callback] of this.readers) {
      polled[callbacks.length * 2] = fd;
      polled[callbacks.length * 2 + 1] = READABLE;
      callbacks.push(callback);
    }
    if (this.stuckAfter > 0) sys(Call.Alarm, 0);
    sys(Call.Poll, polled, callbacks.length, Math.min(FOREVER, Math.max(0, Math.ceil(due - now()))));
    if (this.stuckAfter > 0) sys(Call.Alarm, this.stuckAfter);
    for (let i = 0; i < callbacks.length; i++) {
      // An earlier callback may have closed this descriptor, and another taken its number.
      if (polled[i * 2 + 1] >>> 16 !== 0 && this.readers.get(polled[i * 2]) === callbacks[i]) callbacks[i]();
    }
    const time = now();
    if (time < due) return;
    for (const timer of [...this.timers]) if (timer.due <= time && this.timers.delete(timer)) timer.callback();
  }
}
