// The manual's recipes do what their text says, in the states that it speaks of.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build";
import { needs, useWorld } from "../support/world";

const world = useWorld();
const PAGE = readFileSync(join(ROOT, "docs/recipes.md"), "utf8");
const recipe = (heading) => PAGE.split(`## ${heading}\n`)[1].match(/```subline\n(.*?)```/s)[1];
const show = (heading, options = {}) => world.show(recipe(heading), { cwd: "shop", ...options }).trim();

test("url-encode leaves only what means nothing in an address", () => {
  const encoded = (text) => world.show("url-encode($TEXT)", { env: { TEXT: text } });
  expect(["", "aZ09-._~", "a/b c", "%41+&=?#'(*)!", "é🙂\n"].map(encoded)).toEqual([
    "",
    "aZ09-._~",
    "a%2Fb%20c",
    "%2541%2B%26%3D%3F%23%27%28%2A%29%21",
    "%C3%A9%F0%9F%99%82%0A",
  ]);
});

test("a ticket's number as a link", () => {
  const script = world.box.write("p.subline", recipe("A ticket's number as a link"));
  const drawn = (cwd) => world.box.run(["--shell", "raw", "-f", script], { cwd }).out;
  const link = (page, label) => `\x1b]8;;https://tickets.example.com/${page}\x07${label}\x1b[0m\x1b]8;;\x07`;
  world.box.repository("shop", "git switch -qc fix/SHOP-142-totals");
  expect(drawn("shop")).toContain(link("browse/SHOP-142", "SHOP-142"));
  world.box.sh("git switch -qc 'fix/#7&é'", { cwd: "shop" });
  expect(drawn("shop")).toContain(link("search?q=fix%2F%237%26%C3%A9", "fix/#7&é"));
  expect(drawn(".")).not.toContain("tickets");
});

test("credentials that expire", () => {
  world.box.folder("shop");
  const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
  const withMinutes = (minutes) =>
    show("Credentials that expire", { env: { AWS_CREDENTIAL_EXPIRATION: inMinutes(minutes) } });
  expect([60, 10.9, -1].map(withMinutes)).toEqual(["~/shop $", "aws 10m ~/shop $", "aws expired ~/shop $"]);
  world.box.write(".aws/credentials", `[work]\nexpiration = ${inMinutes(-1)}\n`);
  expect(show("Credentials that expire")).toBe("~/shop $");
  expect(show("Credentials that expire", { env: { AWS_PROFILE: "work" } })).toBe("aws expired ~/shop $");
});

test("settings for one repository", () => {
  const shownIn = (cwd) => show("Settings for one repository", { cwd });
  world.box.repository("other", "echo x > a");
  world.box.repository("shop", "echo x > a; git config prompt.label live; git worktree add -q ../fix");
  expect(["shop", "fix", "other"].map(shownIn)).toEqual(["live ~/shop main* $", "live ~/fix fix $", "~/other main* $"]);
  world.box.sh("git config prompt.status off", { cwd: "shop" });
  world.box.program("git", `echo > ${world.box.path("ran")}`);
  expect([shownIn("shop"), world.has("ran")]).toEqual(["live ~/shop main $", false]);
});

for (const shell of ["zsh", "fish"]) {
  needs(shell)(`how a command ended stays under its output in ${shell}`, async () => {
    world.box.program("slow", "sleep 2; echo slept; exit 3");
    const screen = await world.start(shell, recipe("How a command ended, under its output").replaceAll("$ ", "> "));
    screen.type("slow\r");
    await screen.sees(/^> slow\nslept\nexit 3, took [\d.]+s\n~ >$/m);
    screen.type("echo fine\r");
    await screen.sees(/\nfine\n~ >$/);
    screen.type("false\r");
    await screen.sees(/\nexit 1\n~ >$/);
    screen.type("echo end\r");
    const shown = await screen.sees(/\nend\n~ >$/);
    expect(shown.replace(/took [\d.]+s/, "took 2s")).toEndWith(
      "> slow\nslept\nexit 3, took 2s\n> echo fine\nfine\n> false\nexit 1\n> echo end\nend\n~ >",
    );
    screen.type("false\r");
    await screen.sees(/\nexit 1\n~ >$/);
    screen.type("\r");
    await screen.sees(/\nexit 1\n> *\nexit 1\n~ >$/);
  });
}
