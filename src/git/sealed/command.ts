// The one place that decides how git is started.
//
// In a trusted repository that is much as the user would start it. In any other, git is sealed off: it gets a private
// GIT_DIR and reads no config but subline's, so a mistake in subline's readers can only give a wrong count.
import { files, self } from "../../system";
import type { Environment } from "../../system/environment";
import { childEnvironment, findProgram, removeTree } from "../../system/io";
import { describeFailure, succeeded } from "../../system/outcome";
import { under } from "../../system/paths";
import type { Outcome } from "../../system/types";
import { readHead } from "../discover";
import { GitFailure } from "../failure";
import { isTrue, lastValue } from "../formats/config";
import { branchName, Refs } from "../formats/refs";
import { type Config, expandPath, readConfig, userGitFile } from "../settings";
import type { WorkTree } from "../work-tree";
import { checkAccepted } from "./acceptance";
import { configText, filterSettings, type SealedSettings, sealedSettings, upstreamSettings } from "./config";
import { MONITOR_SOCKET, scratchPath, sealedFolder } from "./folder";
import type { Task } from "./task";
import { isTrusted, trustedList } from "./trusted";
import { HARMLESS_VARIABLES } from "./variables";

const MAX_OUTPUT = 32 * 1024 * 1024;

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
  private readonly program: string;
  private readonly head: string;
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
    this.head = head;
    this.refs = new Refs(tree, head);
    this.branch = this.refs.headTarget();
    this.config = readConfig(
      { gitDir: tree.gitDir, commonDir: tree.commonDir, branch: this.branch },
      program,
      environment,
    );
    this.seal = isTrusted(tree, environment) ? null : sealedSettings(this.config);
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
    const sections = [
      "core.",
      "attr.",
      "diff.",
      "extensions.",
      "filter.",
      "lfs.extension.",
      "sparse.",
      "status.",
      "submodule.",
    ];
    const bearing = this.config.all.filter(({ key }) => sections.some((section) => key.startsWith(section)));
    return `${this.seal === null}\0${configText(bearing)}`;
  }

  /** The files from which the fingerprint and the upstream follow. */
  configFiles(): string[] {
    return [...this.config.paths, trustedList(this.environment)];
  }

  /** The files outside the work tree that hold rules for ignoring and attributes. */
  ruleFiles(): string[] {
    const { root, commonDir } = this.tree;
    const chosen = (key: string, usual: string): string => {
      const value = this.setting(key);
      return value === undefined
        ? userGitFile(this.environment, usual)
        : value && under(root, expandPath(value, this.program, this.environment));
    };
    const own = [`${commonDir}/info/exclude`, `${commonDir}/info/attributes`];
    return [
      chosen("core.excludesfile", "ignore"),
      chosen("core.attributesfile", "attributes"),
      "/etc/gitattributes",
      ...own,
    ];
  }

  /** Git's built-in monitor is used if it runs already. A sealed git could only start one that serves nobody else. */
  private usesMonitor(): boolean {
    const socket = isTrue(this.setting("core.fsmonitor")) ? files.lstat(`${this.tree.gitDir}/${MONITOR_SOCKET}`) : null;
    return socket?.kind === "socket" && socket.owner === self.uid();
  }

  private sealedVariables(
    seal: SealedSettings,
    { skipsFilters, index }: RunOptions,
  ): Record<string, string | undefined> {
    const settings = [
      ...seal.settings,
      ...upstreamSettings(this.config, branchName(this.branch)),
      ...filterSettings(seal.missingFilters, !skipsFilters),
      { key: "core.fsmonitor", value: index === undefined && this.usesMonitor() ? "true" : "" },
    ];
    const variables: Record<string, string | undefined> = {};
    for (const entry of this.environment.startingWith("GIT_")) {
      const name = entry.slice(0, entry.indexOf("="));
      if (!HARMLESS_VARIABLES.includes(name)) variables[name] = undefined;
    }
    variables.GIT_DIR = sealedFolder(this.tree, this.head, configText(settings), this.environment);
    variables.GIT_CONFIG_NOSYSTEM = "1";
    variables.GIT_CONFIG_GLOBAL = "/dev/null";
    return variables;
  }

  *run(args: readonly string[], options: RunOptions = {}): Task<Outcome> {
    const { root, gitDir, commonDir } = this.tree;
    const own = {
      GIT_DIR: gitDir,
      GIT_COMMON_DIR: this.environment.get("GIT_COMMON_DIR") === "" ? undefined : commonDir,
    };
    const variables: Record<string, string | undefined> = {
      ...(this.seal === null ? own : this.sealedVariables(this.seal, options)),
      GIT_WORK_TREE: root,
      GIT_INDEX_FILE: options.index ?? this.tree.index,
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
    // git-lfs stores each file that it is asked about.
    const hasLfs = this.seal?.hasLfs ?? this.config.all.some(({ key }) => key.startsWith("filter.lfs."));
    const storage = hasLfs ? scratchPath(this.environment) : null;
    const settings = ["-c", "core.hooksPath=/dev/null", ...(storage === null ? [] : ["-c", `lfs.storage=${storage}`])];
    try {
      const outcome = yield {
        argv: [this.program, "--no-optional-locks", ...settings, ...args],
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
      if (storage !== null) removeTree(storage);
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
