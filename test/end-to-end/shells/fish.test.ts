// What is particular to fish under `subline init`.
import { expect } from "bun:test";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("fish");

test("sets no universal variable", async () => {
  const screen = await world.start("fish", '"> " right { "r" } transient { "> " }');
  expect(await screen.run("set -U --names | grep -ci subline")).toStartWith("0\n");
});

test("its folder is private, and keeps no copy of the environment", async () => {
  await world.start("fish", '"> "', { env: { TOKEN: "hunter2" } });
  const folder = world.box.path(
    `.tmp/${readdirSync(world.box.path(".tmp")).find((name) => name.startsWith("subline"))}`,
  );
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  expect(
    readdirSync(folder)
      .map((name) => readFileSync(`${folder}/${name}`, "utf8"))
      .join(),
  ).not.toContain("hunter2");
});

test("carries on when its folder is cleaned away", async () => {
  const screen = await world.start("fish", '$N "> "');
  expect(await screen.run("rm -rf ~/.tmp/subline-*; set -x N 1")).toBe("1>");
  await until(() => screen.helpers().length === 1);
});

test("lists arrive as other programs get them", async () => {
  const screen = await world.start("fish", '$A "|" $MYPATH "> "');
  expect(await screen.run("set -x A one 'it\\'s' ''; set -x MYPATH /a '/b c'")).toBe("one it's |/a:/b c>");
});

test("a user's own binding of Enter stays", async () => {
  const screen = await world.start("fish", '"> " transient { "$ " }', {
    before: "bind \\r 'commandline -a \" mine\"; commandline -f execute'",
  });
  screen.type("echo\r");
  // Before 4.1, collapsing needs the Enter key.
  const sign = /version (3|4\.0)\./.test(world.box.sh("fish --version")) ? ">" : "$";
  expect(await screen.sees(/\nmine\n>$/)).toStartWith(`${sign} echo mine`);
});

const COLLAPSING = '"top\\n> " transient { "$ " }';

test("an empty line and a command that was typed ahead collapse too", async () => {
  const screen = await world.start("fish", COLLAPSING);
  screen.type("\r");
  await screen.sees(/^\$\ntop\n>$/);
  screen.type("echo started; sleep 0.3\r");
  await screen.sees("\nstarted");
  screen.type("echo early\r");
  expect((await screen.sees("$ echo early\nearly\ntop\n>")).match(/top/g)).toHaveLength(1);
});

test("a filled line with a joined emoji is not cut", async () => {
  const screen = await world.start("fish", '"start 👩\u200d💻 👍🏽" fill("-") "\\n> "');
  expect(screen.text()).toStartWith("start");
});

needs("fish", "python3")("the prompt stays when a virtualenv from before init is left", async () => {
  world.box.sh("python3 -m venv --without-pip snake");
  const screen = await world.start("fish", '"mine> "', { before: "source ~/snake/bin/activate.fish" });
  expect(await screen.run("deactivate")).toBe("mine>");
});
