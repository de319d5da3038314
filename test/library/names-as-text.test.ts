// The library tells apart two names that would be equal as numbers, such as 1.10 and 1.1.
import { expect, test } from "bun:test";
import { THEMES } from "../../src/library";
import { showIn } from "../support/library";
import { useWorld } from "../support/world";

const world = useWorld();
const show = showIn(world);

test("a branch that follows another", () => {
  world.box.repository(
    "p",
    "git switch -qc 1.10; git remote add origin none; git config branch.1.10.remote origin; git config branch.1.10.merge refs/heads/1.1",
  );
  expect(show("git-tracking")).toBe(":origin/1.1");
});

test("a virtualenv's name and its folder's", () => {
  expect(show("virtualenv", { VIRTUAL_ENV: "/envs/3.1", VIRTUAL_ENV_PROMPT: "(3.10) " })).toBe("3.10");
});

test("rustup's toolchains", () => {
  for (const name of ["1.7", "1.70"]) world.box.folder(`.rustup/toolchains/${name}-x86_64-unknown-linux-gnu`);
  expect(show("rust-toolchain-folder", { RUSTUP_TOOLCHAIN: "1.70" })).toBe("1.70-x86_64-unknown-linux-gnu");
});

test("a folder and the repository's, in a theme", () => {
  world.box.repository("1.10/1.1");
  expect(world.show(THEMES.get("hydro"), { cwd: "1.10/1.1/src" })).toStartWith("~/1/1.1/src ");
});
