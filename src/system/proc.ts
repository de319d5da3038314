// What both system layers read from /proc, where there is one.
/** Gives a file's text, or null. */
export type ProcReader = (path: string) => string | null;

/** Each job is a process group of the shell's children. The prompt's own run is none. */
export function jobsOf(shellPid: number, read: ProcReader): number {
  const groupOf = (pid: string | number): string => {
    const stat = read(`/proc/${pid}/stat`) ?? "";
    const [state, , group = ""] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? "" : group;
  };
  const children = (read(`/proc/${shellPid}/task/${shellPid}/children`) ?? "").trim().split(" ");
  const groups = new Set(children.filter((pid) => pid !== "").map(groupOf));
  for (const other of ["", groupOf("self"), groupOf(shellPid)]) groups.delete(other);
  return groups.size;
}

const MAX_LINEAGE = 64;

/** The names of a process, its parent, and so on. */
export function lineageBy(pid: number, find: (pid: number) => { name: string; parent: number } | null): string[] {
  const names: string[] = [];
  for (let found = find(pid); found !== null && names.length < MAX_LINEAGE; ) {
    names.push(found.name);
    found = found.parent > 1 ? find(found.parent) : null;
  }
  return names;
}

export const lineageOf = (pid: number, read: ProcReader): string[] =>
  lineageBy(pid, (id) => {
    const stat = read(`/proc/${id}/stat`) ?? "";
    const end = stat.lastIndexOf(")");
    return end < 0
      ? null
      : { name: stat.slice(stat.indexOf("(") + 1, end), parent: Number(stat.slice(end).split(" ")[2]) };
  });
