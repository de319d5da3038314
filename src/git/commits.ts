// Reads a commit's subject, time and tree from the repository's files.
import { decode, NO_BYTES } from "../system/bytes";
import { Objects } from "./formats/objects";

/** An id names one content for ever, so a helper reads each commit once. */
let last = { id: "", subject: "", time: 0, tree: "" };

/** Empty where the commit cannot be read. */
export function commitFacts(id: string, objectFolder: string): { subject: string; time: number; tree: string } {
  if (id === last.id) return last;
  const text = decode((id && new Objects(objectFolder).read("commit", id)) || NO_BYTES);
  const facts = {
    id,
    subject: /\n\n+(.*)/.exec(text)?.[1] ?? "",
    time: Number(/^author .*> (\d+) /m.exec(text)?.[1] ?? 0),
    tree: /^tree (\w+)\n/.exec(text)?.[1] ?? "",
  };
  if (text !== "") last = facts;
  return facts;
}
