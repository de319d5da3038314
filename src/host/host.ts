// The real `Host`: what a script learns about this machine.
import type { Clock, DataFormat, GitStatus, Host, Place, ShellReport } from "../../vm/host";
import { GitRepository } from "../git/repository";
import { files, self } from "../system";
import type { Environment } from "../system/environment";
import { childEnvironment, expandHome, findProgram, isSettled, opensDialog, readText, stampOf } from "../system/io";
import { parentOf, under } from "../system/paths";
import { nameOfUser } from "../system/users";
import { readField } from "./fields";
import type { Gate } from "./gate";
import type { Note } from "./output";
import { MAX_TEXT_BYTES, tidy } from "./output";
import { isShim, Tool } from "./tools";

const MAX_LISTING = 5000;
const MAX_COLUMNS = 4096;

/** Where and for whom a prompt is drawn. */
export interface Situation {
  readonly environment: Environment;
  readonly place: Place;
  readonly shell: ShellReport;
  /** 0 if the shell did not say. */
  readonly columns: number;
}

let userName: string | null = null;
let lastListing = { key: "", names: [] as string[] };

/** The real machine, for one run of a script. */
export class SystemHost implements Host {
  readonly shell: ShellReport;
  private readonly environment: Environment;
  private knownRepository: GitRepository | null | undefined;
  private knownStatus: GitStatus | null = null;
  private readonly programs = new Map<string, string | null>();
  private knownListing: readonly string[] | null = null;

  constructor(
    private readonly situation: Situation,
    private readonly gate: Gate,
    private readonly note: Note = () => {},
  ) {
    this.shell = situation.shell;
    this.environment = situation.environment;
  }

  columns(): number {
    const stated = this.situation.columns || Math.floor(Number(this.env("COLUMNS")));
    return Math.min(MAX_COLUMNS, (stated > 0 ? stated : self.columns()) || 80);
  }

  env(name: string): string {
    return this.environment.get(name);
  }

  place(): Place {
    return this.situation.place;
  }

  user(): string {
    // Users that only a directory server knows have $USER.
    userName ??= nameOfUser(self.uid());
    return userName || this.env("USER") || this.env("LOGNAME") || String(self.uid());
  }

  hostname(): string {
    return self.hostname();
  }

  isRoot(): boolean {
    return self.uid() === 0;
  }

  os(): string {
    return self.os;
  }

  clock(): Clock {
    return self.clock(this.environment.find("TZ"));
  }

  private locate(path: string): string {
    return path === "" ? "" : under(this.place().physical, expandHome(path, this.environment));
  }

  exists(path: string): boolean {
    return files.stat(this.locate(path)) !== null;
  }

  findUp(names: readonly string[], accept: (path: string) => boolean): string {
    if (this.place().logical === "") return "";
    for (let folder = this.place().logical; ; folder = parentOf(folder)) {
      for (const name of names) {
        const path = under(folder, name);
        if (name !== "" && files.stat(path) !== null && accept(path)) return path;
      }
      if (folder === "/" || folder === "." || names.every((name) => name.startsWith("/"))) return "";
    }
  }

  read(path: string): string {
    const info = files.stat(this.locate(path));
    const text = readText(this.locate(path), MAX_TEXT_BYTES, info);
    if (text === null)
      this.note(info === null ? "there is no such file" : "it is not a readable file of 64 KiB or less");
    return tidy(text ?? "");
  }

  listing(): readonly string[] {
    this.knownListing ??= listNames(this.place().physical);
    return this.knownListing;
  }

  field(path: string, format: DataFormat, keys: readonly string[]): string {
    return readField(this.locate(path), format, keys, this.note);
  }

  private program(name: string): string | null {
    let path = this.programs.get(name);
    if (path === undefined) path = name.includes("/") ? this.locate(name) : findProgram(name, this.environment);
    if (path !== null && name.includes("/") && opensDialog(path, this.environment)) path = null;
    this.programs.set(name, path);
    if (path === null) this.note(`${name} is not on PATH`);
    return path;
  }

  stdout(argv: readonly string[]): string {
    const program = this.program(argv[0]);
    if (program === null) return "";
    const { logical, physical } = this.place();
    // A deleted or closed folder cannot be entered.
    const cwd = files.stat(`${physical}/.`) === null ? "/" : logical;
    const environment = childEnvironment(this.environment, cwd);
    return this.gate.output({ argv: [program, ...argv.slice(1)], cwd, environment, limit: MAX_TEXT_BYTES }, this.note);
  }

  toolVersion(argv: readonly string[]): string {
    const program = this.program(argv[0]);
    const info = program === null ? null : files.stat(program);
    if (program === null || info === null) return "";
    const tool = new Tool([program, ...argv.slice(1)], info, this.environment);
    return tool.cached(this.note) ?? this.gate.version(tool, this.note);
  }

  isShim(name: string): boolean {
    const program = this.program(name);
    return program !== null && isShim(program);
  }

  repository(): GitRepository | null {
    if (this.knownRepository === undefined)
      this.knownRepository = GitRepository.find(this.place().physical, this.environment);
    return this.knownRepository;
  }

  gitStatus(): GitStatus | null {
    const repository = this.repository();
    if (repository !== null) this.knownStatus ??= this.gate.status(repository, this.note);
    return this.knownStatus;
  }
}

/** An unchanged folder is not listed again. */
function listNames(folder: string): readonly string[] {
  const info = files.stat(folder);
  const key = folder + stampOf(info);
  if (lastListing.key === key) return lastListing.names;
  const names = (files.list(folder, MAX_LISTING) ?? []).map((entry) => entry.name);
  lastListing = { key: isSettled(info) ? key : "", names };
  return names;
}
