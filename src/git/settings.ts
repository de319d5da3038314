// Reads all the config that git would read for a repository: the system's, the user's and its own, with includes.
import { files, self } from "../system";
import type { Environment } from "../system/environment";
import { baseFolder, expandHome, homeOf, readText } from "../system/io";
import { parentOf, under } from "../system/paths";
import type { GitFolders } from "./discover";
import { GitFailure } from "./failure";
import { isTrue, lastValue, MAX_CONFIG_BYTES, parseConfig, type Setting, subsectionOf } from "./formats/config";
import { settingsInVariables } from "./sealed/variables";

const MAX_FILES = 128;
const MAX_DEPTH = 10;
const MAX_PATTERN = 4096;
/** Before a path, this has git pass over the setting while there is no such file. */
const OPTIONAL = ":(optional)";

export interface Config {
  /** In git's order, so the last value of a key counts. */
  readonly all: readonly Setting[];
  /** Those that do not come from the repository. */
  readonly user: readonly Setting[];
  /** The repository's main file without its includes, from which alone git takes the format. */
  readonly format: readonly Setting[];
  /** Every file that was looked for. */
  readonly paths: readonly string[];
}

/** What the conditions of `includeIf` are about. */
export interface Subject extends GitFolders {
  /** The full name of the branch; empty if there is none. */
  readonly branch: string;
  readonly typedGitDir: string;
}

/** A file in `~/.config/git`, or empty. */
export function userGitFile(environment: Environment, name: string): string {
  const base = baseFolder(environment, "XDG_CONFIG_HOME", ".config");
  return base && `${base}/git/${name}`;
}

const prefixOf = (program: string): string => parentOf(parentOf(program));

/** A path from a setting, with `~`, `~user` and `%(prefix)` filled in. Throws `GitFailure` for an unknown user. */
export function expandPath(path: string, program: string, environment: Environment): string {
  if (path.startsWith(OPTIONAL)) return expandPath(path.slice(OPTIONAL.length), program, environment);
  if (path.startsWith("%(prefix)/"))
    return prefixOf(files.realPath(program) ?? program) + path.slice("%(prefix)".length);
  const name = path.startsWith("~") ? path.slice(1).split("/")[0] : "";
  if (name === "") return expandHome(path, environment);
  const { homeOfUser } = require("../system/users") as typeof import("../system/users");
  const home = homeOfUser(name) ?? (name === environment.get("USER") ? homeOf(environment) : undefined);
  if (home === undefined) throw new GitFailure(`the home of ${name} is not in /etc/passwd`);
  return home + path.slice(name.length + 1);
}

/** Git has the place compiled in: /etc for the system's own git, else under its prefix. */
export function systemFile(name: string, program: string): string {
  const isSystemGit = program === "/usr/bin/git" || program === "/bin/git";
  const underPrefix = isSystemGit
    ? []
    : [program, files.realPath(program) ?? program].map((path) => `${prefixOf(path)}/etc/${name}`);
  return underPrefix.find((path) => files.stat(path) !== null) ?? `/etc/${name}`;
}

function systemFiles(program: string, environment: Environment): string[] {
  if (isTrue(environment.get("GIT_CONFIG_NOSYSTEM"))) return [];
  const systemConfig = environment.find("GIT_CONFIG_SYSTEM") ?? systemFile("gitconfig", program);
  if (self.os !== "darwin" || program !== "/usr/bin/git") return [systemConfig];
  // Apple's git reads a file of its own first.
  const { developerFolder } = require("../system/stubs") as typeof import("../system/stubs");
  const folder = developerFolder(environment, files);
  return folder === undefined ? [systemConfig] : [`${folder}/usr/share/git-core/gitconfig`, systemConfig];
}

function globalFiles(environment: Environment): string[] {
  const override = environment.find("GIT_CONFIG_GLOBAL");
  const home = homeOf(environment);
  return override === undefined ? [userGitFile(environment, "config"), home && `${home}/.gitconfig`] : [override];
}

class Reader {
  readonly paths: string[] = [];
  asksForUrls = false;

  constructor(
    private readonly subject: Subject | null,
    private readonly program: string,
    private readonly environment: Environment,
    /** The remotes' URLs; null while they are being looked for. */
    private readonly urls: readonly string[] | null,
  ) {}

  /** One file, without its includes. Git passes over a file of the user's that it may not read, but no other. */
  file(path: string, mayBeUnreadable: boolean): Setting[] {
    this.paths.push(path);
    if (this.paths.length > MAX_FILES) throw new GitFailure(`the config has more than ${MAX_FILES} files`);
    const info = files.stat(path);
    if (path === "/dev/null" || (info === null && (mayBeUnreadable || files.isMissing(path)))) return [];
    const text = readText(path, MAX_CONFIG_BYTES, info);
    if (text === null && mayBeUnreadable && info?.kind === "file" && info.size <= MAX_CONFIG_BYTES) return [];
    const settings = text === null ? null : parseConfig(text);
    if (settings === null) throw new GitFailure(`${path} cannot be read as git's config`);
    return settings;
  }

  withIncludes(settings: readonly Setting[], path: string, depth = 0): Setting[] {
    const all: Setting[] = [];
    for (const setting of settings) {
      all.push(setting);
      const { key, value } = setting;
      const condition = key.endsWith(".path") ? subsectionOf(key, "includeif") : null;
      if (key !== "include.path" && (condition === null || !this.conditionHolds(condition, path))) continue;
      if (depth >= MAX_DEPTH) throw new GitFailure(`${path} has includes that are too deep, or form a cycle`);
      const target = under(parentOf(path), expandPath(value, this.program, this.environment));
      for (const included of this.withIncludes(this.file(target, false), target, depth + 1)) all.push(included);
    }
    return all;
  }

  usersFiles(): Setting[] {
    return [...systemFiles(this.program, this.environment), ...globalFiles(this.environment)]
      .filter((path) => path.startsWith("/"))
      .flatMap((path) => this.withIncludes(this.file(path, true), path));
  }

  private conditionHolds(condition: string, path: string): boolean {
    const { wildmatch } = require("./formats/wildmatch") as typeof import("./formats/wildmatch");
    const after = (start: string): string | null =>
      condition.startsWith(start) ? condition.slice(start.length) : null;
    const withDescendants = (pattern: string): string => (pattern.endsWith("/") ? `${pattern}**` : pattern);
    if (this.subject === null || condition.length > MAX_PATTERN) return false;
    const { branch, gitDir, typedGitDir } = this.subject;

    const url = after("hasconfig:remote.*.url:");
    this.asksForUrls ||= url !== null;
    if (url !== null) return this.urls?.some((remoteUrl) => wildmatch(url, remoteUrl.slice(0, MAX_PATTERN))) ?? false;
    const name = after("onbranch:");
    if (name !== null)
      return branch.startsWith("refs/heads/") && wildmatch(withDescendants(name), branch.slice("refs/heads/".length));
    const written = after("gitdir:") ?? after("gitdir/i:");
    if (written === null) return false;

    const home = files.realPath(homeOf(this.environment)) ?? "";
    const folder = parentOf(files.realPath(path) ?? path).replace(/[\\*?[]/g, "\\$&");
    let pattern = written.startsWith("~/")
      ? home + written.slice(1)
      : expandPath(written, this.program, this.environment);
    if (pattern.startsWith("./")) pattern = folder + pattern.slice(1);
    else if (!pattern.startsWith("/")) pattern = `**/${pattern}`;
    pattern = withDescendants(pattern);
    const fold = (text: string): string => (after("gitdir/i:") === null ? text : text.toLowerCase());
    return [typedGitDir, files.realPath(gitDir) ?? gitDir].some((spelling) => wildmatch(fold(pattern), fold(spelling)));
  }
}

/** The settings that git heeds before it has accepted a repository. Throws `GitFailure`. */
export function readProtectedConfig(program: string, environment: Environment): Setting[] {
  const reader = new Reader(null, program, environment, null);
  return [...reader.usersFiles(), ...reader.withIncludes(settingsInVariables(environment), "/")];
}

/** `program` is git's path. Throws `GitFailure`. */
export function readConfig(
  subject: Subject,
  program: string,
  environment: Environment,
  urls: readonly string[] | null = null,
): Config {
  const reader = new Reader(subject, program, environment, urls);
  const mainFile = `${subject.commonDir}/config`;
  const worktreeFile = `${subject.gitDir}/config.worktree`;
  const fromUser = reader.usersFiles();
  const format = reader.file(mainFile, false);
  const local = reader.withIncludes(format, mainFile);
  const hasWorktreeConfig = isTrue(lastValue(format, "extensions.worktreeconfig"));
  const worktree = hasWorktreeConfig ? reader.withIncludes(reader.file(worktreeFile, false), worktreeFile) : [];
  const fromVariables = reader.withIncludes(settingsInVariables(environment), "/");
  const all = fromUser.concat(local, worktree, fromVariables);
  if (!reader.asksForUrls || urls !== null)
    return { all, user: fromUser.concat(fromVariables), format, paths: reader.paths };
  const found = all.filter(({ key }) => key.endsWith(".url") && subsectionOf(key, "remote") !== null);
  return readConfig(
    subject,
    program,
    environment,
    found.slice(0, MAX_FILES).map(({ value }) => value),
  );
}
