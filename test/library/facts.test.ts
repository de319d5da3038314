// The library's facts that are no segments, and those with more than one source.
import { expect, test } from "bun:test";
import { showIn } from "../support/library";
import { needs, useWorld } from "../support/world";

const world = useWorld();
const show = showIn(world);

for (const [call, wanted] of [
  ['path-from-home(cwd, "H")', "H/p"],
  ['last-folders("/a/b/c", 2) _ last-folders("/a/b", 2)', "b/c /a/b"],
  ['initials("~/.config/nvim/", 1)', "~/.c/n/"],
  [
    'signal-name(130) _ signal-name(138, system="darwin") _ signal-name(138, system="linux") signal-name(1)',
    "INT BUS USR1",
  ],
  ["exit-meaning(127) exit-meaning(3)", "NOTFOUND"],
  ['version-part("1.02.3", 2)', "2"],
  ["decimals(1.5, 2) _ decimals(2, 1) _ decimals(2.6, 0)", "1.50 2.0 3"],
  ['regex-for("a+")', "a\\+"],
  ['if is-installed("sh") "yes" if is-installed("no-such-program") "no"', "yes"],
  ['manager-root("rbenv")', "~/.rbenv"],
  ['manager-default("rbenv")', "system"],
]) {
  test(call, () => expect(show(call)).toBe(wanted));
}

test("the path from the project also goes by way of a link", () => {
  world.box.repository("real", "ln -s real ../p");
  expect(show("path-from-project(cwd)", {}, "p/src")).toBe("p/src");
});

test("a virtualenv's chosen name is also in pyvenv.cfg", () => {
  world.box.write("env/pyvenv.cfg", "home = /usr/bin\nprompt = 'billing'\n");
  expect(show("virtualenv", { VIRTUAL_ENV: world.box.path("env") })).toBe("billing");
});

test("java follows JAVA_HOME, also as a launcher, but never into the project", () => {
  world.box.program("java", 'echo "version \\"${JAVA_HOME##*/}\\""');
  world.box.program("java", "echo 'version \"8.1\"'", "p/jdk/bin");
  const homes = ["/none/17.0", "/none/21.0", world.box.path("p/jdk"), "jdk"];
  expect(homes.map((JAVA_HOME) => show("java-version", { JAVA_HOME }))).toEqual(["17.0", "21.0", "8.1", ""]);
});

test("a named toolchain has its own release, not a dated one's", () => {
  for (const [name, version] of [
    ["nightly-2020-01-01", "1.42.0"],
    ["nightly", "1.95.0"],
  ])
    world.box.program(
      "rustc",
      `echo rustc ${version}-nightly`,
      `.rustup/toolchains/${name}-x86_64-unknown-linux-gnu/bin`,
    );
  world.box.program("rustup", "exit 1");
  world.box.sh("ln -s rustup bin/rustc");
  expect(show("rust-release", { RUSTUP_TOOLCHAIN: "nightly" })).toBe("1.95.0-nightly");
});

test("pyenv's choice and a project's framework", () => {
  world.box.program("pyenv", "echo pyenv 2");
  world.box.write("p/.python-version", "lab");
  world.box.write("p/My App.csproj", "<TargetFramework>net8.0</TargetFramework>");
  expect(["pyenv-name", "target-framework"].map((call) => show(call))).toEqual(["lab", "net8.0"]);
});

test("AWS credentials, and how long they last", () => {
  world.box.write(".aws/config", "[profile a]\nsource_profile = b\n[profile b]\ncredential_process = x\n");
  expect([show('aws-can-sign-in("a")'), show('aws-can-sign-in("c")')]).toEqual(["yes", ""]);
  const AWS_SESSION_EXPIRATION = new Date(Date.now() + 100_000).toISOString();
  expect(Number(show('aws-seconds-left("a")', { AWS_SESSION_EXPIRATION }))).toBeWithin(80, 101);
});

test("a program that has not answered has neither failed nor succeeded", () => {
  const script =
    'for code in list("sleep 2", "true", "false") { if succeeds("sh", "-c", code, every=9) "S" if fails("sh", "-c", code, every=9) "F" "," }';
  expect(world.show(script.replace('"sleep 2", ', ""))).toBe("S,F,");
  expect(world.show(script, { env: { SUBLINE_TIMEOUT: "50" } })).toBe(",S,F,");
});

test("a number is given as it was typed, whatever stands around it", () => {
  world.box.write("a.yaml", 'text: "ports 80, 2.1, and more"\nother: 2.100\nversion: 2.10\n');
  world.box.write("a.json", '// 1.5\n{"a": 1.5, "b": 1.50,}');
  expect(world.show('yaml("a.yaml", "version") _ json("a.json", "b")')).toBe("2.10 1.50");
});

test("a name in a folder is found by a regular expression", () => {
  world.box.write("p/Gemfile.lock", "");
  expect(show('entry-matching(".", "^Gem.*k$") "," entry-matching(".", "^x")')).toBe("Gemfile.lock,");
});

test("the last commit, the config and the letters of the status are those that git shows", () => {
  const cwd = world.box.repository(
    "p",
    `GIT_AUTHOR_DATE='@1000000000 +0100' git commit -q --allow-empty -m 'Mend the lid' -m more
     git config remote.Up.url https://me:secret@example.invalid/x; git worktree add -q ../linked`,
  );
  const facts = 'git-subject _ git-time _ git-setting("REMOTE.Up.URL") git-setting("remote.up.url")';
  for (const step of ["true", "git gc -q"]) {
    world.box.sh(step, { cwd });
    expect(show(facts)).toBe("Mend the lid 1000000000 https://example.invalid/x");
  }
  expect(show("git-folder", {}, "linked")).toBe(`${cwd}/.git/worktrees/linked`);
  world.box.sh("echo x > a; git add a; echo y > a; rm src/b; touch u v", { cwd });
  expect(show("git-letters").split("\n").sort()).toEqual([" D", "??", "??", "MM"]);
});

needs("direnv")("direnv's file, and whether that is allowed, are as direnv has them", () => {
  const file = world.box.write("p/.envrc", "export A=1\n");
  const both = () => [
    ["direnv-file", "direnv-permission"].map((call) => show(call, {}, "p/sub")).join(" "),
    /^Found RC allowed (?:0|true)/m.test(world.box.sh("direnv status", { cwd: "p/sub" })),
  ];
  expect(both()).toEqual([`${file} not allowed`, false]);
  world.box.sh("direnv allow p");
  expect(both()).toEqual([`${file} allowed`, true]);
  world.box.write("p/.envrc", "export A=2\n");
  expect(both()).toEqual([`${file} not allowed`, false]);
  world.box.write(".config/direnv/direnv.toml", `[whitelist]\nprefix = ["/none", "${world.box.home}/p"]`);
  expect(both()).toEqual([`${file} allowed`, true]);
  // Only a newer direnv keeps a list of what is denied.
  world.box.write(`.local/share/direnv/deny/${Bun.CryptoHasher.hash("sha256", `${file}\n`, "hex")}`, "");
  expect(show("direnv-permission")).toBe("denied");
});

test("asdf's plugins", () => {
  for (const name of ["zig", "ruby"]) world.box.folder(`.asdf/plugins/${name}`);
  expect(show("asdf-plugins")).toBe("ruby zig");
});

test("a name is cut to a length, if there is one", () => {
  expect(['cut-to-length("feature", 4)', 'cut-to-length("feature", $MOST)'].map((call) => show(call))).toEqual([
    "fea…",
    "feature",
  ]);
});
