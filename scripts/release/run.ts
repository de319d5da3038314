// `npm run release -- [TARGET …] [--url ADDRESS] [--out FOLDER]`: the packages, in dist/release.
// With `--index` it builds nothing, and writes only the checksums, the formula and the installer for the archives there.
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build, ROOT } from "../build";
import { writeIndex } from "./listing";
import { packageFor, TARGETS } from "./packages";

const options = { url: { type: "string", default: "" }, out: { type: "string" }, index: { type: "boolean" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (!positionals.every((target) => TARGETS.includes(target)) || !/^(?:https?:\/\/[\w.:/~%+@-]+)?$/.test(values.url)) {
  console.error(
    `The targets are: ${TARGETS.join(", ")}. The address starts with https://, and has no quotes or spaces.`,
  );
  process.exit(2);
}
const out = values.out === undefined ? join(ROOT, "dist/release") : resolve(values.out);
if (!values.index) {
  if (values.out === undefined) rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  // This machine's binary writes the completions.
  await build();
  for (const target of positionals.length > 0 ? positionals : TARGETS) await packageFor(target, out);
}
for (const line of writeIndex(out, values.url.replace(/\/$/, ""))) console.log(line);
