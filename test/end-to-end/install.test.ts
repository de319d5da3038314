// Each way of installing, from a copy of the checkout, into a prefix outside it.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { ROOT } from "../../scripts/build";
import { useWorld } from "../support/world";

const world = useWorld();

/** npm keeps its own settings and cache, so that it finds its registry. */
function install(script) {
  const settings = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cache|userconfig)$)/.test(name),
  );
  const copy = `git -C "${ROOT}" ls-files -co --exclude-standard | tar -C "${ROOT}" -cf - -T - | tar -xf -`;
  world.box.sh(`git init -q; ${copy}; git add .; git commit -qm copy`, { cwd: world.box.folder("copy") });
  const PATH = process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":");
  world.box.sh(script, {
    cwd: "copy",
    env: { ...Object.fromEntries(settings), PATH, PWD: undefined, TO: world.box.path("prefix") },
  });
}

for (const [way, script] of Object.entries({
  "a clone": 'PREFIX=$TO npm run -s install-local | grep -q "prefix/bin is not on your PATH"',
  "a tarball": 'npm pack --silent && npm install -g --prefix "$TO" ./subline-*.tgz',
  "a git URL": 'npm install -g --prefix "$TO" "git+file://$PWD"',
})) {
  test(`installing from ${way} puts the native binary on PATH`, () => {
    install(script);
    world.box.sh("rm -rf copy");
    const binary = world.box.path("prefix/bin/subline");
    expect(readFileSync(binary).subarray(0, 2).toString()).not.toBe("#!");
    expect(
      world.box.exec([binary, "--shell", "plain", "--theme", "minimal"], { env: { PATH: "/nonexistent" } }).out,
    ).toBe("\n~\n▲ ");
  }, 600_000);
}
