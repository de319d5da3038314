// Keeps track of a shell's exported variables, while having it send as few of them as possible.
//
// The first request holds them all. The helper notes which ones the prompt reads, and gives the shell their names; later
// requests hold just those, and git's own. If a prompt then reads another, or starts a command, which must get them
// all, its drawing is thrown away and the shell is asked for all of them again.
import { Environment } from "../system/environment";
import { exportedFunctions, ListingReader } from "./listing";
import type { Request } from "./request";

/** With a longer list, sending them all is as quick. */
const MAX_LISTED = 100;
/** An init script always sends the variables that start so, as any one of them may change what git does. */
const ALWAYS_SENT = "GIT_";
/** What a sealed status and the watcher depend on, besides those. */
const FOR_STATUS =
  "HOME PATH SUDO_UID XDG_CONFIG_HOME XDG_CACHE_HOME XDG_RUNTIME_DIR SUBLINE_WATCHER SUBLINE_WATCH_LIMIT".split(" ");

/** The variables of one request. It notes what is read. Those that were not sent have the values that they last had. */
export class RequestEnvironment extends Environment {
  readonly namesRead = new Set<string>();
  isAllRead = false;
  /** Whether something was read that may be out of date. */
  isLacking = false;

  constructor(
    entries: string,
    /** Null if all were sent. */
    readonly sent: ReadonlySet<string> | null,
  ) {
    super(entries);
  }

  override find(name: string): string | undefined {
    if (name.startsWith(ALWAYS_SENT)) return super.find(name);
    if (this.sent === null) this.namesRead.add(name);
    else this.isLacking ||= !this.sent.has(name);
    return super.find(name);
  }

  override startingWith(prefix: string): string[] {
    return prefix === ALWAYS_SENT
      ? super.startingWith(prefix)
      : this.entries().filter((entry) => entry.startsWith(prefix));
  }

  override entries(): string[] {
    this.isAllRead = true;
    this.isLacking ||= this.sent !== null;
    return super.entries();
  }
}

const isPlainName = (name: string): boolean => name !== "_" && /^[A-Za-z_]\w*$/.test(name);

export class Variables {
  private readonly reader = new ListingReader();
  /** bash's exported functions, which a command may call, for an init script that does not send them. */
  private readonly functions: string;
  /** The variables as they last came in full. */
  private all = "";
  /** Those of `all` that the shell no longer sends. */
  private unlisted = "";
  private listed = new Set<string>();
  /** The list as the shell has it. Empty while it is to send them all. */
  private names = "";
  private forGit: { key: string; environment: Environment } | null = null;

  constructor(helperEnvironment: Environment) {
    this.functions = [...helperEnvironment.startingWith("BASH_FUNC_"), ""].join("\0");
  }

  /** Null if the request goes by another list than this helper's. */
  read({ names, variables, functions, definitions }: Request): RequestEnvironment | null {
    // Either `NAME=value` with a NUL after each, or the shell's own listing.
    const exported = variables.includes("\0") ? variables : this.reader.read(variables);
    const entries = definitions === "" ? exported : `SUBLINE_PS1_DEFINITIONS=${definitions}\0${exported}`;
    if (names !== "") return names === this.names ? new RequestEnvironment(entries + this.unlisted, this.listed) : null;
    this.all = entries + (functions === "" ? this.functions : exportedFunctions(functions));
    return new RequestEnvironment(this.all, null);
  }

  /** What the shell is to send from now on, given what this prompt has read. */
  nextNames({ sent, namesRead, isAllRead }: RequestEnvironment): string {
    if (sent !== null) return this.names;
    const wanted = [...new Set([...this.listed, ...namesRead])];
    this.names = isAllRead || wanted.length > MAX_LISTED || !wanted.every(isPlainName) ? "" : wanted.join(" ");
    if (this.names === "") return "";
    this.listed = new Set(wanted);
    const isUnlisted = (entry: string): boolean =>
      !entry.startsWith(ALWAYS_SENT) && !this.listed.has(entry.slice(0, entry.indexOf("=")));
    this.unlisted = this.all.split("\0").filter(isUnlisted).join("\0");
    return this.names;
  }

  /**
   * The environment for git. It stays the same object while nothing changes that a sealed git depends on, so the
   * watcher need not be told again. A trusted repository's programs may depend on anything.
   */
  environmentForGit(environment: RequestEnvironment, isTrusted: boolean): Environment {
    const values = isTrusted
      ? environment.entries()
      : [...environment.startingWith(ALWAYS_SENT), ...FOR_STATUS.map((name) => environment.find(name) ?? "\0")];
    const key = values.join("\0");
    if (this.forGit?.key !== key) this.forGit = { key, environment: new Environment(environment.text) };
    return this.forGit.environment;
  }
}
