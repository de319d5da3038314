// Decides which facts an instant prompt may show, and notes how a shell can tell later that they still hold.
import { type Builtin, Lasts } from "../../vm/builtins/declare";
import type { Listing } from "../../vm/host";
import type { Tracer } from "../../vm/machine";
import { TRUE, UNKNOWN } from "../../vm/value";
import { readHead } from "../git/discover";
import { settledLight } from "../host/background";
import { CLOSED } from "../host/gate";
import { type Situation, SystemHost } from "../host/host";
import { files } from "../system";
import { readText } from "../system/io";
import { parentOf, under } from "../system/paths";

const namesIn = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** The login and the terminal set these. The rc file may change any other. */
const SETTLED_VARIABLES = namesIn("HOME USER LOGNAME TERM TERM_PROGRAM COLORTERM");
/** Each session has other values, so only whether they are set lasts. */
const SSH_VARIABLES = namesIn("SSH_CONNECTION SSH_CLIENT SSH_TTY");
/** The shells read no more of a file. */
const MAX_HEAD_BYTES = 4000;

/** The file that changes when the branch does. */
export interface HeadFile {
  readonly path: string;
  readonly text: string;
}

/** A host that starts no program. */
export class EarlyHost extends SystemHost {
  /** Each is the arguments of a shell's `test`, by their text. */
  readonly tests = new Map<string, readonly string[]>();
  /** Null outside a repository, and where no one file tells the branch. */
  readonly headFile: HeadFile | null;
  /** Whether the script has read `columns`. */
  hasReadWidth = false;
  hasListed = false;

  /** `picture` is the file that the drawing is saved as. */
  constructor(
    situation: Situation,
    private readonly picture: string,
  ) {
    super(situation, CLOSED);
    const { logical, physical } = situation.place;
    const repository = super.repository();
    this.noteTest(true, true, logical, "-ef", physical);
    for (let folder = physical; ; folder = parentOf(folder)) {
      for (const name of [".git", "HEAD"]) this.exists(under(folder, name));
      if (folder === "/" || folder === repository?.root()) break;
    }
    this.headFile = repository && headFileOf(repository.gitFolder());
  }

  /** The same host in a window of that width. */
  inWidth(columns: number): EarlyHost {
    return Object.create(this, { columns: { value: () => columns } });
  }

  override listing(folder: string): Listing {
    this.hasListed = true;
    this.noteTest(false, true, this.locate(folder), "-nt", this.picture);
    return super.listing(folder);
  }

  /** Only what the variables say is the same in each shell that shows this picture. */
  override inSsh(): boolean {
    return [...SSH_VARIABLES].some((name) => this.env(name) !== "");
  }

  override exists(path: string): boolean {
    return this.noteTest(super.exists(path), path !== "", "-e", this.locate(path));
  }

  override isFolder(path: string): boolean {
    return this.noteTest(super.isFolder(path), path !== "", "-d", this.locate(path));
  }

  override isReadOnly(path: string): boolean {
    return (
      !this.noteTest(files.isWritable(this.locate(path)), path !== "", "-w", this.locate(path)) && this.exists(path)
    );
  }

  /** Gives `UNKNOWN` for each fact that may have changed by the time that a shell shows it. */
  readonly tracer: Tracer = (fact, [first], read) => {
    if (this.holdsInNewShell(fact, first?.text ?? "")) return read();
    return fact.name === "git-stale" ? TRUE : UNKNOWN;
  };

  /** Whether the fact is the same in each new shell of this terminal and folder, or else covered by a test. */
  private holdsInNewShell({ name, lasts }: Builtin, argument: string): boolean {
    switch (lasts) {
      case Lasts.Forever:
      case Lasts.Session:
      case Lasts.Paths:
      case Lasts.Command:
        return true;
      case Lasts.Window:
        this.hasReadWidth = true;
        return true;
      case Lasts.Appearance:
        return settledLight(this) !== undefined;
      case Lasts.Variable:
        if (SSH_VARIABLES.has(argument)) return name === "is-set" || !this.isSet(argument);
        return SETTLED_VARIABLES.has(argument);
      case Lasts.Checkout:
        return this.repository() === null || this.headFile !== null;
      case Lasts.Commit: {
        const repository = this.repository();
        return repository === null || (this.headFile !== null && repository.head().detached);
      }
      case Lasts.Repository:
        return this.repository() === null;
      case Lasts.Clock:
      case Lasts.Prompt:
        return false;
    }
  }

  private noteTest(result: boolean, isWorthNoting: boolean, ...words: string[]): boolean {
    if (isWorthNoting) this.tests.set(words.join(" "), result ? words : ["!", ...words]);
    return result;
  }
}

function headFileOf(gitFolder: string): HeadFile | null {
  const isReftable = readHead(gitFolder) === "ref: refs/heads/.invalid";
  const path = `${gitFolder}/${isReftable ? "reftable/tables.list" : "HEAD"}`;
  const text = readText(path, MAX_HEAD_BYTES, files.lstat(path));
  return text === null || text.includes("\0") ? null : { path, text: text.replace(/\n$/, "") };
}
