// The one place that decides how git is started.
//
// In a trusted repository that is much as the user would start it. In any other, git is sealed off: it gets a private
// GIT_DIR and reads no config but subline's, so a mistake in subline's readers can only give a wrong count.
// In both, what git writes lands in a scratch folder, from which it sees the repository's objects as borrowed ones.
import { files } from "../../system";
import { decode, encode } from "../../system/bytes";
import type { Environment } from "../../system/environment";
import { childEnvironment, findProgram, removeTree } from "../../system/io";
import { describeFailure, succeeded } from "../../system/outcome";
import { under } from "../../system/paths";
import type { Command, Outcome } from "../../system/types";
import { readHead } from "../discover";
import { GitFailure } from "../failure";
import { isTrue, lastValue } from "../formats/config";
import { refStorageOf } from "../formats/ref-storage";
import { branchName, Refs } from "../formats/refs";
import { type Config, expandPath, readConfig, systemFile, userGitFile } from "../settings";
import { firstUnknown, isPassedVariable, mayBearOnStatus } from "../understood";
import type { WorkTree } from "../work-tree";
import { checkAccepted } from "./acceptance";
import {
  configText,
  customFilters,
  filterSettings,
  type SealedSettings,
  sealedSettings,
  upstreamSettings,
} from "./config";
import { scratchPath, sealedFolder } from "./folder";
import { ASK_MONITOR, isMonitorRunning } from "./monitor";
import type { Task } from "./task";
import { isTrusted, trustedList } from "./trusted";

const MAX_OUTPUT = 32 * 1024 * 1024;

type Variables = Readonly<Record<string, string | undefined>>;

const ALWAYS: Variables = {
  GIT_OPTIONAL_LOCKS: "0",
  GIT_NO_LAZY_FETCH: "1",
  // An empty list allows no protocol.
  GIT_ALLOW_PROTOCOL: "",
  GIT_TERMINAL_PROMPT: "0",
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

export interface RunOptions {
  /** Another index than the repository's. */
  readonly index?: string;
  readonly input?: Uint8Array;
  readonly meanwhile?: () => void;
  /** Git compares a file as it is where its filter is missing, instead of failing. */
  readonly skipsFilters?: boolean;
}

/** The output of a run that must succeed. */
export function outputOf(outcome: Outcome): Uint8Array {
  if (succeeded(outcome)) return outcome.output;
  throw new GitFailure(`git failed: ${describeFailure(outcome)}`, outcome.ending === "late");
}

/** Git for one work tree, as its HEAD and config are now. It takes no locks and uses no network. */
export class Git {
  readonly refs: Refs;
  readonly config: Config;
  /** Null in a trusted repository. */
  readonly seal: SealedSettings | null;
  /** A setting or variable that may bear on the status, and that subline does not understand. Usually empty. */
  readonly unknown: string;
  private readonly program: string;
  private readonly branch: string;

  /** Throws `GitFailure`. */
  constructor(
    readonly tree: WorkTree,
    readonly environment: Environment,
    isSubmodule = false,
  ) {
    const program = findProgram("git", environment);
    const head = readHead(tree.gitDir);
    if (program === null) throw new GitFailure("git is not on PATH");
    if (head === null) throw new GitFailure("HEAD cannot be read");
    if (!isSubmodule) checkAccepted(tree, program, environment);
    this.program = program;
    this.refs = new Refs(refStorageOf(tree, head, environment));
    this.branch = this.refs.headTarget();
    this.config = readConfig({ ...tree, branch: this.branch }, program, environment);
    this.seal = isTrusted(tree, environment) ? null : sealedSettings(this.config, this.refs.storage);
    this.unknown = firstUnknown(this.config.all, environment);
  }

  setting(key: string): string | undefined {
    return lastValue(this.config.all, key);
  }

  get listsUntracked(): boolean {
    const value = this.setting("status.showuntrackedfiles") ?? "normal";
    return value === "normal" || value === "all" || isTrue(value);
  }

  get idLength(): number {
    return lastValue(this.config.format, "extensions.objectformat") === "sha256" ? 32 : 20;
  }

  /** Equal for two gits that judge every file alike, given the same rule files. */
  fingerprint(): string {
    const bears = (key: string): boolean =>
      mayBearOnStatus(key) || key.startsWith("extensions.") || key.startsWith("lfs.extension.");
    return `${this.seal === null}\0${this.unknown}\0${configText(this.config.all.filter(({ key }) => bears(key)))}`;
  }

  /** The files from which the fingerprint and the upstream follow. */
  configFiles(): string[] {
    return [...this.config.paths, trustedList(this.environment)];
  }

  /** The files outside the work tree that hold rules for ignoring and attributes. */
  ruleFiles(): string[] {
    const { root, commonDir } = this.tree;
    // An earlier value counts while a later one names an optional file that is missing.
    const configured = this.config.all
      .filter(({ key, value }) => value !== "" && (key === "core.excludesfile" || key === "core.attributesfile"))
      .map(({ value }) => under(root, expandPath(value, this.program, this.environment)));
    const defaults = ["ignore", "attributes"].map((name) => userGitFile(this.environment, name));
    const system = systemFile("gitattributes", this.program);
    return [...configured, ...defaults, system, `${commonDir}/info/exclude`, `${commonDir}/info/attributes`];
  }

  /** Git's built-in monitor is asked only if it runs already, and a program in its place only where that is trusted. */
  private monitorSettings({ index }: RunOptions): readonly string[] {
    const setting = this.setting("core.fsmonitor") ?? "";
    if (!isTrue(setting)) return [`core.fsmonitor=${this.seal === null ? setting : ""}`];
    // A trusted git would hand the setting down, and try to start a monitor in each submodule.
    const handsDown = this.seal === null && !files.isMissing(`${this.tree.root}/.gitmodules`);
    return index === undefined && !handsDown && isMonitorRunning(this.tree.gitDir) ? ASK_MONITOR : ["core.fsmonitor="];
  }

  private sealedVariables(seal: SealedSettings, { skipsFilters }: RunOptions): Variables {
    const settings = [
      ...seal.settings,
      ...upstreamSettings(this.config, branchName(this.branch)),
      ...filterSettings(seal.missingFilters, !skipsFilters),
    ];
    const dropped = this.environment.startingWith("GIT_").filter((entry) => !isPassedVariable(entry));
    return {
      ...Object.fromEntries(dropped.map((entry) => [entry.slice(0, entry.indexOf("=")), undefined])),
      GIT_DIR: sealedFolder(this.tree, this.refs.storage, configText(settings), this.environment),
      GIT_CONFIG_NOSYSTEM: "1",
      GIT_CONFIG_GLOBAL: "/dev/null",
      // Nobody reads its messages, and loading a locale is a part of its start.
      LC_ALL: "C",
    };
  }

  private folderVariables(options: RunOptions): Variables {
    if (this.seal !== null) return this.sealedVariables(this.seal, options);
    return {
      GIT_DIR: this.tree.typedGitDir,
      GIT_COMMON_DIR: this.environment.get("GIT_COMMON_DIR") === "" ? undefined : this.tree.commonDir,
    };
  }

  private get objectFolder(): string {
    return this.environment.get("GIT_OBJECT_DIRECTORY") || `${this.tree.commonDir}/objects`;
  }

  private objectVariables(scratch: string): Variables {
    // A filter such as git-annex may point a ref at an object that it writes, which must then not be thrown away.
    if (this.seal === null && customFilters(this.config).length > 0) return {};
    const quoted = `"${this.objectFolder.replaceAll("\\", "\\\\").replaceAll('"', '\\"')}"`;
    const borrowed = [quoted, this.environment.get("GIT_ALTERNATE_OBJECT_DIRECTORIES")];
    return { GIT_OBJECT_DIRECTORY: scratch, GIT_ALTERNATE_OBJECT_DIRECTORIES: borrowed.join(":") };
  }

  /** `git rev-list`, for the caller to run. It writes nothing, and so needs no scratch folder. */
  historyCommand(args: readonly string[]): Command {
    const { root } = this.tree;
    const variables = { ...this.folderVariables({}), GIT_OBJECT_DIRECTORY: this.objectFolder, ...ALWAYS };
    return {
      argv: [this.program, "-c", "core.fsmonitor=", "rev-list", ...args, "--"],
      cwd: root,
      environment: childEnvironment(this.environment, root, variables),
      limit: MAX_OUTPUT,
    };
  }

  /** Those of the paths that the rules ignore. */
  *ignored(paths: readonly string[]): Task<Set<string>> {
    // The `./` keeps a name from reading as pathspec magic.
    const input = encode(paths.map((path) => `./${path}\0`).join(""));
    const { output } = yield* this.run(["check-ignore", "--no-index", "--stdin", "-z"], { input });
    return new Set(
      decode(output)
        .split("\0")
        .map((path) => path.slice("./".length)),
    );
  }

  *run(args: readonly string[], options: RunOptions = {}): Task<Outcome> {
    const { root } = this.tree;
    const scratch = scratchPath(this.environment);
    const variables: Variables = {
      ...this.folderVariables(options),
      ...this.objectVariables(scratch),
      ...ALWAYS,
      GIT_WORK_TREE: root,
      GIT_INDEX_FILE: options.index ?? this.tree.index,
    };
    // git-lfs stores each file that it is asked about.
    const settings = ["core.hooksPath=/dev/null", `lfs.storage=${scratch}/lfs`, ...this.monitorSettings(options)];
    if (!files.makeFolder(scratch)) throw new GitFailure("there is no folder in which subline can write");
    try {
      const outcome = yield {
        argv: [this.program, "--no-optional-locks", ...settings.flatMap((setting) => ["-c", setting]), ...args],
        cwd: root,
        environment: childEnvironment(this.environment, root, variables),
        limit: MAX_OUTPUT,
        input: options.input,
        meanwhile: options.meanwhile,
      };
      // Without its HEAD, git would take the branch for an empty one.
      if (files.lstat(`${variables.GIT_DIR}/HEAD`) === null)
        throw new GitFailure("git's folder was removed while it ran");
      return outcome;
    } finally {
      if (!files.removeFolder(scratch)) removeTree(scratch);
    }
  }
}

/** The environment for a submodule's git, without the variables that describe the outer repository. */
export function submoduleEnvironment(environment: Environment): Environment {
  const outer = [
    "DIR",
    "COMMON_DIR",
    "WORK_TREE",
    "INDEX_FILE",
    "OBJECT_DIRECTORY",
    "ALTERNATE_OBJECT_DIRECTORIES",
    "GRAFT_FILE",
    "SHALLOW_FILE",
  ];
  return environment.with(Object.fromEntries(outer.map((name) => [`GIT_${name}`, undefined])));
}
