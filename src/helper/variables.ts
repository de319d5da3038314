// Keeps track of a shell's exported variables, while having it send as few of them as possible.
//
// The first request holds them all. The helper notes which ones the prompt reads, and gives the shell a numbered list of
// those; later requests hold just that list. If a prompt then reads another, or starts a command, which must get them
// all, its drawing is thrown away and the shell is asked for all of them again.
import { STATUS_VARIABLES } from "../git/sealed/variables";
import type { ShellName } from "../shells/table";
import { Environment } from "../system/environment";
import { ListingReader } from "./listing";
import type { Request } from "./request";

/** With a longer list, sending them all is as quick. */
const MAX_LISTED = 200;
const FOR_STATUS = [...STATUS_VARIABLES, "XDG_CACHE_HOME", "XDG_RUNTIME_DIR", "SUBLINE_WATCHER", "SUBLINE_WATCH_LIMIT"];

interface Spelling {
  /**
   * Code that sends a field for each of `valued`, with its attributes, `=` and its value; and then one that names those
   * of `unset` that are set after all. Most of a list is not, and this is the quicker test.
   */
  code(valued: readonly string[], unset: readonly string[]): string;
  isExported(name: string, attributes: string, present: readonly string[]): boolean;
}

const wordsBy =
  (value: (name: string) => string): Spelling["code"] =>
  (valued, unset) =>
    [...valued.map(value), `"${unset.map((name) => `\${${name}+${name} }`).join("")}"`].join(" ");

/** fish has no word for attributes. It is slow to name all that it exports, so it does that only after a change. */
const fishCode: Spelling["code"] = (valued, unset) => `set -l _subline_names ${valued.join(" ")}
  set -qx _subline_names ${unset.join(" ")}
  test $status = ${unset.length + 1}; and set -qx $_subline_names; or set _subline_names (set --export --names)
  printf '%s\\0' $argv ${valued.map((name) => `"=$${name}"`).join(" ")} "$_subline_names" \\x02`;

/** A shell that is not here always sends them all. */
const SPELLINGS: Readonly<Partial<Record<ShellName, Spelling>>> = {
  bash: {
    code: wordsBy((name) => `"\${${name}+\${${name}@a}=$${name}}"`),
    isExported: (_, attributes) => attributes.includes("x") && !attributes.toLowerCase().includes("a"),
  },
  zsh: {
    code: wordsBy((name) => `"\${(t)${name}}=$${name}"`),
    isExported: (_, attributes) => attributes.includes("export") && !attributes.startsWith("a"),
  },
  fish: {
    code: fishCode,
    isExported: (name, _, present) => present.includes(name),
  },
};

/** The variables of one request. It notes what is read. Those that were not sent have the values that they last had. */
export class RequestEnvironment extends Environment {
  readonly namesRead = new Set<string>();
  isReadWhole = false;
  /** Whether something was read that may be out of date. */
  isLacking = false;

  constructor(
    entries: string,
    /** Null if all were sent. */
    private readonly sent: ReadonlySet<string> | null,
  ) {
    super(entries);
  }

  override find(name: string): string | undefined {
    if (this.sent === null) this.namesRead.add(name);
    else this.isLacking ||= !this.sent.has(name);
    return super.find(name);
  }

  override entries(): string[] {
    this.isReadWhole = true;
    this.isLacking ||= this.sent !== null;
    return super.entries();
  }
}

const nameOf = (entry: string): string => entry.slice(0, entry.indexOf("="));

export class Variables {
  private readonly reader = new ListingReader();
  private readonly spelling: Spelling;
  /** As they last came in full; and those of them that are not on the list. */
  private all = "";
  private unlisted = "";
  private listed = new Set<string>();
  /** The listed names whose values are sent, because they have been seen set; and the others. */
  private valued: string[] = [];
  private unset = new Set<string>();
  private readonly seen = new Set<string>();
  private number = 0;
  private sendsAll = true;
  private forGit: { key: string; environment: Environment } | null = null;

  /** `hidden` are entries, each with its NUL, that hold although the shell does not send them. */
  constructor(
    private readonly shell: ShellName,
    private readonly hidden: string,
  ) {
    this.spelling = SPELLINGS[shell] as Spelling;
  }

  /** Null if the request does not hold the values of all that the list names. */
  read({ list, variables }: Request): RequestEnvironment | null {
    if (list === "") {
      this.all =
        (this.shell === "bash" || this.shell === "zsh" ? this.reader.read(variables) : variables) + this.hidden;
      return new RequestEnvironment(this.all, null);
    }
    const fields = variables.split("\0");
    if (list !== String(this.number) || fields.length !== this.valued.length + 1) return null;
    const present = (fields.at(-1) as string).split(" ");
    const arrived = present.filter((name) => this.unset.has(name));
    for (const name of arrived) this.seen.add(name);
    let entries = "";
    this.valued.forEach((name, i) => {
      const equals = fields[i].indexOf("=");
      if (equals >= 0 && this.spelling.isExported(name, fields[i].slice(0, equals), present))
        entries += `${name}${fields[i].slice(equals)}\0`;
    });
    return arrived.length > 0 ? null : new RequestEnvironment(entries + this.unlisted, this.listed);
  }

  /** What the shell is to send from now on, given what this prompt has read. */
  nextList(request: Request, environment: RequestEnvironment): { list: string; words: string } {
    if (request.list === "" && this.shell in SPELLINGS) this.learn(environment);
    const list = this.sendsAll ? "" : String(this.number);
    if (list === request.list || list === "") return { list, words: "" };
    return { list, words: this.spelling.code(this.valued, [...this.unset]) };
  }

  private learn({ namesRead, isReadWhole }: RequestEnvironment): void {
    const wanted = [...new Set([...this.listed, ...namesRead])];
    // A name becomes part of the shell's code, so it must be a plain one.
    this.sendsAll = isReadWhole || wanted.length > MAX_LISTED || !wanted.every(isPlainName);
    if (this.sendsAll) return;
    const entries = this.all.split("\0").filter((entry) => entry.includes("="));
    this.listed = new Set(wanted);
    for (const name of entries.map(nameOf)) if (this.listed.has(name)) this.seen.add(name);
    this.number++;
    this.valued = wanted.filter((name) => this.seen.has(name));
    this.unset = new Set(wanted.filter((name) => !this.seen.has(name)));
    this.unlisted = entries.map((entry) => (this.listed.has(nameOf(entry)) ? "" : `${entry}\0`)).join("");
  }

  /**
   * The environment for git. It stays the same object while nothing changes that a sealed git depends on, so the
   * watcher need not be told again. A trusted repository's programs may depend on anything.
   */
  environmentForGit(environment: RequestEnvironment, isTrusted: boolean): Environment {
    const needsAll = isTrusted || environment.find("GIT_CONFIG_COUNT") !== undefined;
    const key = (needsAll ? environment.entries() : FOR_STATUS.map((name) => environment.find(name) ?? "\0")).join(
      "\0",
    );
    if (this.forGit?.key !== key) this.forGit = { key, environment: new Environment(environment.text) };
    return this.forGit.environment;
  }
}

const isPlainName = (name: string): boolean => name !== "_" && /^[A-Za-z_]\w*$/.test(name);
