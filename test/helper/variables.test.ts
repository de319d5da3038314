// The helper reads the variables as each shell lists them.
import { expect } from "bun:test";
import fc from "fast-check";
import { ListingReader } from "../../src/helper/listing";
import { shellWord } from "../../src/shells/bash/words";
import { decode } from "../../src/system/bytes";
import { Environment } from "../../src/system/environment";
import { needs, runs, useWorld } from "../support/world";

const world = useWorld();
const special = fc.constantFrom(
  ..."\\'\"$`\n\t =()!-Cnt".split("").map((char) => char.charCodeAt(0)),
  0x1c,
  0x7f,
  0x9c,
  0xdc,
  0xa7,
  0xc3,
  0xa9,
);
const values = fc
  .array(fc.oneof(special, fc.integer({ min: 1, max: 255 })))
  .map((bytes) => decode(new Uint8Array(bytes)));

for (const [shell, list] of [
  ["bash", "export -p"],
  ["bash", "set -o posix; export -p"],
  ["zsh", "export"],
]) {
  for (const locale of ["C", "C.UTF-8"]) {
    needs(shell)(`any value comes through ${shell}'s "${list}" in the ${locale} locale`, () => {
      // zsh's listing is ambiguous for a stray byte 0xdc, and for C1 controls.
      const isClear = (value) => shell !== "zsh" || !/[\x80-\x9f\udcdc]/u.test(value);
      const wanted = fc.sample(values.filter(isClear), runs(400));
      const script = `${wanted.map((value, i) => `export V${i}=${shellWord(value)}\n`).join("")}export UNSET; ${list}`;
      const { stdout } = Bun.spawnSync([shell], {
        stdin: Buffer.from(script),
        env: { ...world.box.env, LANG: locale },
      });
      const reader = new ListingReader();
      for (const listing of [decode(stdout), `${decode(stdout)}\n`]) {
        const environment = new Environment(reader.read(listing));
        expect(wanted.map((_, i) => environment.find(`V${i}`))).toEqual(wanted);
      }
    });
  }
}
