// A pseudo-terminal whose output is passed on to the real terminal, through Bun's own.
import * as fs from "node:fs";
import { decode } from "../bytes";
import type { RelayListener } from "../types";
import { attempt, writeAll } from "./files";

const SCREEN_PATIENCE = 3_600_000;
/** Bun does not say which device it is, so a shell on it does. Bytes pass as they are, since the real terminal does the rest. */
const PREPARE = "stty raw -echo -opost min 0 time 10; tty";
const ENV = { PATH: "/usr/bin:/bin" };

export function openRelay(listener: RelayListener): void {
  const open = (): true => {
    const screen = fs.openSync("/dev/tty", "r+");
    const [rows, cols] = Bun.spawnSync(["/bin/sh", "-c", "stty size"], { stdin: screen, env: ENV })
      .stdout.toString()
      .split(" ")
      .map(Number);
    let path = "";
    const data = (terminal: Bun.Terminal, bytes: Uint8Array): void => {
      if (path.endsWith("\n")) {
        listener.written(bytes);
        return;
      }
      path += decode(bytes);
      if (!path.endsWith("\n")) return;
      listener.opened({
        path: path.trim(),
        columns: () => cols,
        toScreen: (text) => void writeAll(screen, text, SCREEN_PATIENCE),
        toReader: (text) => void terminal.write(text),
        // Bun holds it open too, so it lasts as long as this process.
        release: () => {},
      });
    };
    Bun.spawn(["/bin/sh", "-c", PREPARE], {
      terminal: new Bun.Terminal({ rows: rows || 24, cols: cols || 80, data }),
      env: ENV,
      cwd: "/",
    });
    return true;
  };
  if (!attempt(open, false)) listener.opened(null);
}
