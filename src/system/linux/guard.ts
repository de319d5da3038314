// The watchdog that ends a one-shot run which hangs in the system.
import { bind, cString, LIBC, type Native, writeInt64 } from "./libc";

const CLOCK_MONOTONIC = 1;
const SIGEV_THREAD = 2;
const TIMERS = { timer_create: 3, timer_settime: 4 };

/**
 * No script can run while the main thread hangs on a dead mount, so C timers do the work on a thread
 * of their own: one flushes the text, which waits in a stdio buffer, and the next calls `_exit`.
 * A run that ends in time exits without flushing.
 */
export function guard(timeout: number, fallbackText: string): void {
  const timers = bind(LIBC, TIMERS) ?? bind("librt.so.1", TIMERS);
  const pointers = { dlsym: 2, fdopen: 2, fputs: 2 };
  const libc = bind(LIBC, pointers, "ptr") ?? bind("libdl.so.2", pointers, "ptr");
  if (timers === null || libc === null) return;
  const stream = libc.fdopen(1, cString("w"));
  if (!stream) return;
  libc.fputs(cString(fallbackText), stream);
  callLater(timers, timeout, libc.dlsym(0, cString("fflush")), stream);
  callLater(timers, timeout + 20, libc.dlsym(0, cString("_exit")), 1);
}

function callLater(timers: Record<string, Native>, delay: number, routine: number, argument: number): void {
  const event = new Int32Array(16);
  writeInt64(event, 0, argument);
  event[3] = SIGEV_THREAD;
  writeInt64(event, 4, routine);
  const timer = new Int32Array(2);
  if (timers.timer_create(CLOCK_MONOTONIC, event, timer) !== 0) return;
  const when = new Int32Array(8);
  when[4] = delay / 1000;
  when[6] = (delay % 1000) * 1e6;
  // The id is a full 64-bit word, which a double cannot carry.
  timers.timer_settime(new BigUint64Array(timer.buffer)[0] as unknown as number, 0, when, 0);
}
