// A pseudo-terminal whose output is passed on to the real terminal.
import type { Relay, RelayListener } from "../types";
import { openPath, writeAll } from "./files";
import { Call, Open, sys } from "./libc";
import type { Poller } from "./poller";

enum Request {
  GetModes = 0x5401,
  SetModes = 0x5402,
  GetSize = 0x5413,
  SetSize = 0x5414,
  GetNumber = 0x80045430,
  Lock = 0x40045431,
}

/** Offsets in `struct termios`. */
const [OUTPUT_FLAGS, LOCAL_FLAGS, READ_TIME, READ_LEAST] = [4, 12, 17 + 5, 17 + 6];
/** As after Ctrl-S, the terminal may take nothing for a while. */
const SCREEN_PATIENCE = 3_600_000;
const FLAGS = Open.ReadWrite | Open.NoTerminal;

export const openScreen = (): number => openPath("/dev/tty", FLAGS);

export function openRelay(screen: number, poller: Poller, listener: RelayListener): Relay | null {
  const master = screen < 0 ? -1 : openPath("/dev/ptmx", FLAGS | Open.NonBlocking);
  const number = new Int32Array(1);
  if (
    master < 0 ||
    sys(Call.Ioctl, master, Request.Lock, number) < 0 ||
    sys(Call.Ioctl, master, Request.GetNumber, number) < 0
  )
    return null;
  const path = `/dev/pts/${number[0]}`;
  // Until the shell has opened it, it would read as ended.
  const placeholder = openPath(path, FLAGS);
  // Bytes pass as they are, since the real terminal does the rest.
  const modes = new Uint8Array(64);
  if (sys(Call.Ioctl, placeholder, Request.GetModes, modes) < 0) return null;
  for (const at of [OUTPUT_FLAGS, LOCAL_FLAGS]) modes.fill(0, at, at + 4);
  modes[READ_LEAST] = 0;
  modes[READ_TIME] = 10;
  sys(Call.Ioctl, placeholder, Request.SetModes, modes);
  const columns = (): number => {
    const size = new Int32Array(2);
    sys(Call.Ioctl, screen, Request.GetSize, size);
    sys(Call.Ioctl, master, Request.SetSize, size);
    return size[0] >>> 16;
  };
  const buffer = new Uint8Array(65536);
  const stop = poller.whenReadable(master, () => {
    const got = sys(Call.Read, master, buffer, buffer.length);
    if (got > 0) return listener.written(buffer.slice(0, got));
    stop();
    for (const fd of [master, screen]) sys(Call.Close, fd);
    listener.closed();
  });
  columns();
  return {
    path,
    columns,
    toScreen: (bytes) => void writeAll(screen, bytes, SCREEN_PATIENCE),
    toReader: (bytes) => void writeAll(master, bytes, 0),
    release: () => void sys(Call.Close, placeholder),
  };
}
