// Works on paths as text.
// node:path would add a millisecond to each start.

export function parentOf(path: string): string {
  const slash = path.lastIndexOf("/");
  return slash < 0 ? "." : path.slice(0, slash) || "/";
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `path` itself if it is absolute. `..` is left for the system, which knows the symlinks. */
export function under(folder: string, path: string): string {
  if (path.startsWith("/")) return path;
  const rest = path.startsWith("./") ? path.slice(2) : path;
  return folder.endsWith("/") ? folder + rest : `${folder}/${rest}`;
}

export function isAtOrBelow(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function withoutFinalSlash(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}
