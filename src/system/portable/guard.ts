// The watchdog that ends a one-shot run which hangs in the system.
import { attempt } from "./files";

// The watchdog holds the run's output open, so it must end with the run: at its exit, or by a terminal's signal.
const WATCHDOG = `trap 'kill -KILL $!; exit' HUP INT QUIT TERM
PATH=/usr/bin:/bin
sleep "$1" >/dev/null &
wait $! && kill -0 $PPID && printf %s "$2" && kill -KILL $PPID`;

/** No script can run while the main thread hangs on a dead mount, so another process keeps the time. */
export function guard(timeout: number, fallbackText: string): void {
  const argv = ["/bin/sh", "-c", WATCHDOG, "subline-watchdog", (timeout / 1000).toFixed(3), fallbackText];
  const watchdog = attempt(() => Bun.spawn(argv, { cwd: "/", env: {}, stdio: ["ignore", "inherit", "ignore"] }), null);
  process.on("exit", () => watchdog?.kill("SIGTERM"));
}
