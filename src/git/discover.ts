// Finds the repository that a folder belongs to, by git's own rules.
import { files } from "../system";
import type { Environment } from "../system/environment";
import { readText } from "../system/io";
import { isAtOrBelow, parentOf, under, withoutFinalSlash } from "../system/paths";
import { isTrue } from "./formats/config";

const SMALL_FILE = 16 * 1024;

export interface GitFolders {
  readonly gitDir: string;
  /** Shared by linked worktrees; otherwise the same as `gitDir`. */
  readonly commonDir: string;
}

export interface Location extends GitFolders {
  /** The folder that holds `.git`, if that is how the repository was found. */
  readonly top: string | null;
  readonly isNamedByEnvironment: boolean;
}

export interface Found {
  readonly location: Location;
  /** As `readHead` gives it. */
  readonly head: string;
}

export function isObjectId(text: string): boolean {
  if (text.length !== 40 && text.length !== 64) return false;
  for (let i = 0; i < text.length; i++) if (!"0123456789abcdef".includes(text[i])) return false;
  return true;
}

/** A one-line file's text. Only line ends are cut, as in git: a path may end in a space. */
export function readLine(path: string, info = files.stat(path)): string | null {
  const text = readText(path, SMALL_FILE, info);
  if (text === null) return null;
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\n" || text[end - 1] === "\r")) end--;
  return text.slice(0, end);
}

/** An object id, or `ref: ` and a name. Null if the folder has no HEAD that git would accept. */
export function readHead(gitDir: string): string | null {
  const path = `${gitDir}/HEAD`;
  const info = files.lstat(path);
  const head = info?.kind === "link" ? `ref:${files.readLink(path)}` : (readLine(path, info) ?? "");
  if (!head.startsWith("ref:")) return isObjectId(head.trimEnd().toLowerCase()) ? head.trimEnd().toLowerCase() : null;
  const target = head.slice("ref:".length).trim();
  return target.startsWith("refs/") ? `ref: ${target}` : null;
}

/** Variables that put parts of a repository elsewhere; empty where they are not set. */
interface Overrides {
  readonly commonDir: string;
  readonly objects: string;
}

const NO_OVERRIDES: Overrides = { commonDir: "", objects: "" };

function open(gitDir: string, top: string | null, isNamedByEnvironment: boolean, overrides: Overrides): Found | null {
  const head = readHead(gitDir);
  if (head === null) return null;
  const shared = overrides.commonDir || readLine(`${gitDir}/commondir`);
  const commonDir = shared === null ? gitDir : (files.realPath(under(gitDir, shared)) ?? "");
  const isFolder = (path: string): boolean => files.stat(path)?.kind === "folder";
  if (commonDir === "" || !isFolder(overrides.objects || `${commonDir}/objects`) || !isFolder(`${commonDir}/refs`))
    return null;
  return { location: { gitDir, commonDir, top, isNamedByEnvironment }, head };
}

/** Where a file such as a submodule's `.git` points. */
function gitFileTarget(path: string): string | null {
  const line = readLine(path);
  return line?.startsWith("gitdir: ") ? files.realPath(under(parentOf(path), line.slice("gitdir: ".length))) : null;
}

/** The repository of `folder/.git`. "broken" is a `.git` file that leads to none, at which git stops looking. */
export function openDotGit(folder: string, overrides: Overrides = NO_OVERRIDES): Found | "broken" | null {
  const dotGit = under(folder, ".git");
  const kind = files.stat(dotGit)?.kind;
  if (kind !== "file") return kind === "folder" ? open(dotGit, folder, false, overrides) : null;
  const gitDir = gitFileTarget(dotGit);
  return (gitDir === null ? null : open(gitDir, folder, false, overrides)) ?? "broken";
}

function openNamed(path: string, overrides: Overrides): Found | null {
  const gitDir = files.stat(path)?.kind === "file" ? gitFileTarget(path) : files.realPath(path);
  return gitDir === null ? null : open(gitDir, null, true, overrides);
}

/** For a git folder, or a file that points to one. */
export const gitFoldersAt = (path: string): GitFolders | undefined => openNamed(path, NO_OVERRIDES)?.location;

/** The deepest ceiling above the folder, or empty. */
function ceilingAbove(folder: string, environment: Environment): string {
  let deepest = "";
  let followsLinks = true;
  for (const entry of environment.get("GIT_CEILING_DIRECTORIES").split(":")) {
    if (entry === "") followsLinks = false;
    if (!entry.startsWith("/")) continue;
    const ceiling = followsLinks ? (files.realPath(entry) ?? "") : withoutFinalSlash(entry);
    if (ceiling.length > deepest.length && ceiling !== folder && isAtOrBelow(folder, ceiling)) deepest = ceiling;
  }
  return deepest;
}

function crossesMount(cwd: string, top: string): boolean {
  const device = files.stat(top)?.device;
  for (let folder = cwd; folder !== top; folder = parentOf(folder))
    if (files.stat(folder)?.device !== device) return true;
  return false;
}

/** `cwd` is a physical path. */
export function discover(cwd: string, environment: Environment): Found | null {
  const pathIn = (name: string): string => environment.get(name) && under(cwd, environment.get(name));
  const overrides = { commonDir: pathIn("GIT_COMMON_DIR"), objects: pathIn("GIT_OBJECT_DIRECTORY") };
  if (environment.find("GIT_DIR") !== undefined) {
    return openNamed(pathIn("GIT_DIR"), overrides);
  }
  if (cwd === "") return null;
  const ceiling = ceilingAbove(cwd, environment);
  for (let folder = cwd; folder !== ceiling; folder = parentOf(folder)) {
    const found = openDotGit(folder, overrides) ?? open(folder, null, false, overrides);
    if (found === "broken") return null;
    if (found !== null) {
      const isConfined = folder !== cwd && !isTrue(environment.get("GIT_DISCOVERY_ACROSS_FILESYSTEM"));
      return isConfined && crossesMount(cwd, folder) ? null : found;
    }
    if (folder === "/") break;
  }
  return null;
}
