// bash under ble.sh. It runs where $BLE_SH names a built ble.sh.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { userInfo } from "node:os";
import { initLine } from "../../../scripts/support/shells";
import { extraIf, needs, useWorld } from "../../support/world";

const world = useWorld();
const test = extraIf(process.env.BLE_SH, "$BLE_SH to name a built ble.sh");
const LOAD = `source -- '${process.env.BLE_SH}' --attach=none; bleopt complete_auto_complete= exec_errexit_mark= exec_elapsed_mark=`;
const INIT = initLine("bash", "-f ~/p.subline");
const start = (script, ...lines) => {
  world.box.write("p.subline", script);
  return world.screen("bash", lines.join("\n"), { env: { USER: userInfo().username } });
};

for (const [order, lines] of Object.entries({
  "before ble-attach": [LOAD, INIT, "ble-attach"],
  "after ble-attach": [LOAD, "ble-attach", INIT],
  "with ble.sh attaching by itself": [LOAD.replace(" --attach=none", ""), INIT],
})) {
  test(`${order}: the facts arrive, names stay text, the right prompt stays, and a prompt collapses`, async () => {
    world.box.folder("$(touch x)`touch x`\\u");
    const script =
      'basename(dir) _ exit-code _ pipe-status if gt(duration, 200) " slow" "\\n> " right { "edge" } transient { "T> " }';
    const screen = start(script, ...lines);
    await screen.sees(/[>#$](?: +edge)?$/);
    screen.type("echo $((6 * 7))x\r");
    await screen.sees(/42x\n~ 0.*\n> +edge$/);
    screen.type("cd ~/?\\(*; sleep 0.3; true | false\r");
    await screen.sees(/\nT> cd .*false\n\$\(touch x\)`touch x`\\u 1 0\|1 slow\n> +edge$/);
    screen.type("true");
    await screen.sees(/\n> true +edge$/);
    expect(world.box.sh("find . -name x")).toBe("");
  });
}

test("a finished prompt has a right side", async () => {
  const screen = start('"long> " transient { "T> " } transient-right { "at " time("%Y") }', LOAD, INIT, "ble-attach");
  await screen.sees("long>");
  screen.type("true\r");
  await screen.sees(/T> true +at \d{4}\nlong>$/);
});

test("the prompt follows the vi mode", async () => {
  const screen = start('vi-mode "> "', LOAD, "set -o vi", INIT, "ble-attach");
  await screen.sees(/^insert>/m);
  screen.type("abc\x1b");
  await screen.sees(/^normal> abc/m);
  screen.type("v");
  await screen.sees(/^visual> abc/m);
});

needs("bash")("setup puts its line before ble-attach, and takes it back from there", () => {
  const rc = "source ~/ble.sh --attach=none\n[[ ! ${BLE_VERSION-} ]] || ble-attach\n";
  const path = world.box.write(".bashrc", rc);
  world.box.run(["setup", "--yes", "--shell", "bash", "--theme", "default"]);
  expect(readFileSync(path, "utf8")).toMatch(/init bash\)"; fi\n\[\[ .* ble-attach\n$/);
  world.box.write(".bashrc", `x=1\n${readFileSync(path, "utf8")}`);
  world.box.run(["setup", "--undo"]);
  expect(readFileSync(path, "utf8")).toBe(`x=1\n${rc}`);
});

test("setup and doctor can try it out", () => {
  world.box.write(".bashrc", `${LOAD}\nPS1='old$ '\nble-attach\n`);
  const options = { env: { USER: userInfo().username, SHELL: "/bin/bash" }, timeout: 90_000 };
  expect(world.box.run(["setup", "--yes", "--theme", "lean"], options).out).toContain("Done.");
  expect(world.box.run(["doctor"], options).out).toContain("a new bash shows subline's prompt");
});
