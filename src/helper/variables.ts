// Keeps track of a shell's exported variables, while having it send as few of them as possible.
//
// The first request holds them all. The helper notes which ones the prompt reads, and gives the shell a numbered list of
// those; later requests hold just that list. If a prompt then reads another, or starts a command, which must get them
// all, its drawing is thrown away and the shell is asked for all of them again.
import { Environment } from "../system/environment";
import { ListingReader } from "./listing";
import type { HelperShell } from "./reply";
import type { Request } from "./request";

/** With a longer list, sending them all is as quick. */
const MAX_LISTED = 150;
/** Git reads whatever variables start so, so the shell also sends their names. */
const GIT = "GIT_";
const FOR_GIT = [
  "HOME",
  "PATH",
  "XDG_CONFIG_HOME",
  "XDG_CACHE_HOME",
  "XDG_RUNTIME_DIR",
  "SUDO_UID",
  "SUBLINE_WATCHER",
  "SUBLINE_WATCH_LIMIT",
];

/**
 * The shell's words for a list. Each variable gives its attributes, `=` and its value; fish has no word for attributes,
 * and names all that it exports instead.
 */
const WORDS: Readonly<Record<HelperShell, (names: readonly string[]) => string>> = {
  bash: (names) => `${names.map((name) => `"\${${name}+\${${name}@a}=$${name}}"`).join(" ")} "\${!${GIT}*}"`,
  zsh: (names) =>
    `${names.map((name) => `"\${${name}+\${(t)${name}}=$${name}}"`).join(" ")} "\${parameters[(I)${GIT}*]}"`,
  fish: (names) => `${names.map((name) => `"=$${name}"`).join(" ")} "$exported"`,
};

function isExported(attributes: string, shell: HelperShell): boolean {
  if (shell === "bash") return attributes.includes("x") && !attributes.includes("a") && !attributes.includes("A");
  return attributes.includes("export") && !attributes.startsWith("a");
}

/** The variables of one request. It notes what is read. Those that were not sent have the values that they last had. */
export class RequestEnvironment extends Environment {
  readonly namesRead = new Set<string>();
  isReadWhole = false;

  constructor(
    entries: string,
    /** Null if all were sent. */
    private readonly sent: ReadonlySet<string> | null,
  ) {
    super(entries);
  }

  override find(name: string): string | undefined {
    this.namesRead.add(name);
    return super.find(name);
  }

  override entries(): string[] {
    this.isReadWhole = true;
    return super.entries();
  }

  /** Whether something was read that may be out of date. */
  get isLacking(): boolean {
    if (this.sent === null || this.isReadWhole) return this.sent !== null;
    for (const name of this.namesRead) if (!this.sent.has(name) && !name.startsWith(GIT)) return true;
    return false;
  }
}

export class Variables {
  private readonly reader = new ListingReader();
  /** As they last came in full; and those of them that are neither listed nor git's. */
  private all = "";
  private unlisted = "";
  private names: string[] = [];
  private listed = new Set<string>();
  /** Git's variables that the shell has, exported or not. */
  private gitNames: string[] = [];
  private number = 0;
  private sendsAll = true;
  private forGit: { key: string; environment: Environment } | null = null;

  /** `hidden` are entries, each with its NUL, that hold although the shell does not send them. */
  constructor(
    private readonly shell: HelperShell,
    private readonly hidden: string,
  ) {}

  /** Null if the request does not hold what the list names. */
  read({ list, variables }: Request): RequestEnvironment | null {
    if (list === "") {
      this.all = (this.shell === "fish" ? variables : this.reader.read(variables)) + this.hidden;
      return new RequestEnvironment(this.all, null);
    }
    const fields = variables.split("\0");
    if (list !== String(this.number) || fields.length !== this.names.length + 1) return null;
    const named = (fields.at(-1) as string).split(" ");
    this.gitNames = named.filter((name) => name.startsWith(GIT));
    if (this.gitNames.some((name) => !this.listed.has(name))) return null;
    let entries = "";
    this.names.forEach((name, i) => {
      const equals = fields[i].indexOf("=");
      const counts =
        this.shell === "fish" ? named.includes(name) : equals > 0 && isExported(fields[i].slice(0, equals), this.shell);
      if (counts) entries += `${name}${fields[i].slice(equals)}\0`;
    });
    return new RequestEnvironment(entries + this.unlisted, this.listed);
  }

  /** What the shell is to send from now on, given what this prompt has read. */
  nextList(request: Request, environment: RequestEnvironment): { list: string; words: string } {
    if (request.list === "") this.learn(environment);
    const list = this.sendsAll ? "" : String(this.number);
    return { list, words: list === request.list || list === "" ? "" : WORDS[this.shell](this.names) };
  }

  private learn({ namesRead, isReadWhole }: RequestEnvironment): void {
    const entries = this.all.split("\0").filter((entry) => entry.includes("="));
    const nameOf = (entry: string): string => entry.slice(0, entry.indexOf("="));
    const wanted = new Set([
      ...this.names,
      ...namesRead,
      ...this.gitNames,
      ...entries.map(nameOf).filter((name) => name.startsWith(GIT)),
    ]);
    // A name becomes part of the shell's code, so it must be a plain one.
    this.sendsAll =
      isReadWhole ||
      wanted.size > MAX_LISTED ||
      [...wanted].some((name) => !/^[A-Za-z][A-Za-z0-9_]*$|^_\w+$/.test(name));
    if (this.sendsAll) return;
    if (wanted.size > this.names.length) this.number++;
    this.names = [...wanted];
    this.listed = wanted;
    this.unlisted = entries.map((entry) => (wanted.has(nameOf(entry)) ? "" : `${entry}\0`)).join("");
  }

  /**
   * The environment for git. It stays the same object while nothing changes that a sealed git depends on, so the
   * watcher need not be told again. A trusted repository's programs may depend on anything.
   */
  environmentForGit(environment: RequestEnvironment, isTrusted: boolean): Environment {
    const key = isTrusted
      ? environment.entries().join("\0")
      : [...FOR_GIT.map((name) => environment.get(name)), ...environment.startingWith(GIT)].join("\0");
    if (this.forGit?.key !== key) this.forGit = { key, environment: new Environment(environment.text) };
    return this.forGit.environment;
  }
}
