// Asks programs for their versions, and caches the answers.
import { Store } from "../cache/store";
import { files } from "../system";
import { decode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { childEnvironment, stampOf } from "../system/io";
import { describeFailure, succeeded } from "../system/outcome";
import { nameOf, parentOf } from "../system/paths";
import type { Command, FileInfo, Outcome } from "../system/types";
import type { Note } from "./output";
import { MAX_TEXT_BYTES } from "./output";

/** A shim's answer, or a failure, can change while the executable does not. */
export const SHORT_LIFE = 3_600_000;
const DISPATCHERS = ["rustup", "volta-shim", "mise", "proto-shim", "aqua-proxy", "snap"];

/** Whether the program hands over to one of several installed versions. */
export function isShim(path: string): boolean {
  const folder = parentOf(path);
  if (nameOf(folder) === "shims") return true;
  const target = files.readLink(path);
  if (target !== null) return DISPATCHERS.includes(nameOf(target));
  // rustup's proxies may be hard links.
  const rustup = nameOf(path) === "rustup" ? null : files.stat(`${folder}/rustup`);
  return rustup !== null && rustup.inode === files.stat(path)?.inode;
}

/** A program to ask for its version. The answer is cached by the stat of the executable. */
export class Tool {
  readonly entry: string;

  constructor(
    readonly argv: readonly string[],
    info: FileInfo,
    private readonly environment: Environment,
  ) {
    this.entry = Store.name("version", `${stampOf(info)}\0${argv.join("\0")}`);
  }

  /** It runs in `/`, because project files can make a tool run or download code. */
  command(): Command {
    const environment = childEnvironment(this.environment, "/", {
      GOTOOLCHAIN: "local",
      RUSTUP_AUTO_INSTALL: "0",
      MISE_AUTO_INSTALL: "0",
      DOTNET_NOLOGO: "1",
      DOTNET_CLI_TELEMETRY_OPTOUT: "1",
    });
    return { argv: this.argv, cwd: "/", environment, limit: MAX_TEXT_BYTES, withErrors: true };
  }

  cached(note: Note): string | null {
    const [expires, version, failure] = new Store(this.environment).readText(this.entry)?.split("\0") ?? [];
    if (expires === undefined || (expires !== "" && Number(expires) < Date.now())) return null;
    if (failure !== "") note(failure);
    return version;
  }

  remember(outcome: Outcome, note: Note): string {
    const version = succeeded(outcome) ? versionIn(decode(outcome.output)) : "";
    const failure = version !== "" ? "" : succeeded(outcome) ? "it printed no version" : describeFailure(outcome);
    const expires = version === "" || isShim(this.argv[0]) ? Date.now() + SHORT_LIFE : "";
    new Store(this.environment).write(this.entry, `${expires}\0${version}\0${failure}`);
    if (failure !== "") note(failure);
    return version;
  }
}

/** The first dotted number; Java quotes its version, which may have no dot, after echoing its options. */
function versionIn(output: string): string {
  const quoted = /version "(\d[\w.+-]{0,40})"/.exec(output);
  return (
    quoted?.[1] ?? /\d{1,9}(?:\.\d{1,9}){1,4}(?:-?(?:alpha|beta|rc|dev|nightly)[.\d]{0,9})?/.exec(output)?.[0] ?? ""
  );
}
