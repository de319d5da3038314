// Every segment, with real files, and with the real tool where one is installed.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { SCENES } from "../src/host/scenes";
import { SEGMENTS, THEMES } from "../src/library";
import { catalogue } from "../src/library/catalogue";
import { lineWidths } from "../src/render/width";
import { looks, runsOf, show as staged } from "./support/scripts";
import { extraIf, useWorld } from "./support/world";

const world = useWorld();
const INCLUDES = [...SEGMENTS.keys()].map((name) => `include "${name}"`).join(" ");
const show = (call, env = {}, cwd = "p", ...args) =>
  world.show(`${INCLUDES} ${call}`, { cwd: world.box.folder(cwd), env }, ...args);

test("every segment has help, and a test here", () => {
  const tests = readFileSync(import.meta.path, "utf8");
  const defined = [...SEGMENTS.values()].flatMap((text) =>
    [...text.matchAll(/^(?:def|let) ([\w-]+)/gm)].map((found) => found[1]),
  );
  expect(catalogue().map(({ name }) => name)).toEqual(defined);
  expect(defined.length).toBeGreaterThanOrEqual(30);
  expect(defined.filter((name) => !new RegExp(`["'\`]${name}["'(]`).test(tests))).toEqual([]);
});

test("directories", () => {
  world.box.repository("a/b/r", "mkdir -p src/x/y");
  expect([show("directory", {}, "a/b"), show("directory(depth=2)", {}, "a/b/r")]).toEqual(["~/a/b", "…/b/r"]);
  expect(
    ["a", "a/b/r", "a/b/r/src", "a/b/r/src/x/y"].map((cwd) => show("project-directory(depth=2)", {}, cwd)),
  ).toEqual(["~/a", "r", "r/src", "r/…/x/y"]);
});

test("git", () => {
  world.box.repository(
    "p",
    "git checkout -qb side; echo 1 > a; git commit -qam 1; git checkout -q main; git branch -qu side",
  );
  expect([show("git-head"), show("git-divergence"), show("git-changes"), show("git-stash")]).toEqual([
    "main",
    "↓1",
    "",
    "",
  ]);
  world.box.sh("echo 2 > a; git stash -q; echo 3 > a; git commit -qam 3; echo x > src/b; touch n m; git add n", {
    cwd: "p",
  });
  expect(show("git-summary")).toBe("main ↑1↓1 *1 +1 !1 ?1");
  world.box.sh("git reset -q --hard; git rebase side || true", { cwd: "p" });
  expect([show("git-operation"), show("git-summary")]).toEqual(["rebase 1/1", "main rebase 1/1 *1 =1 ?1"]);
  world.box.sh("git rebase --abort; git checkout -q --detach", { cwd: "p" });
  expect(show("git-head")).toMatch(/^@[0-9a-f]{7}$/);
  expect(looks('include "git" git-changes', { in: "status still on its way" })).toBe("<-/- dim>+2 !3 ?1");
});

test("the last command and the shell", () => {
  const given = (call, ...args) => show(call, {}, "p", ...args);
  expect(["0", "1", "13", "200"].map((code) => given("exit-status", "--exit-code", code))).toEqual([
    "",
    "1",
    "13",
    "200",
  ]);
  for (const signal of ["HUP", "INT", "KILL", "BUS", "SEGV", "PIPE", "TERM", "USR1", "TSTP", "TTIN"]) {
    expect(given("exit-status", "--exit-code", world.box.sh(`echo $((128 + $(kill -l ${signal})))`))).toBe(signal);
  }
  expect(given("exit-status", "--pipe-status", "1 0")).toBe("1|0");
  expect(["1999", "61000"].map((ms) => given("command-duration", "--duration", ms))).toEqual(["", "1m 1s"]);
  expect(["0", "2"].map((count) => given("background-jobs", "--jobs", count))).toEqual(["", "&2"]);
  expect(given("clock")).toMatch(/^\d\d:\d\d$/);
  expect(
    ["insert", "normal"].map(
      (mode) => given("vi-indicator", "--vi-mode", mode) + given("prompt-sign", "--vi-mode", mode),
    ),
  ).toEqual(["❯", "NORMAL❮"]);
});

test("the user and host show only where they matter", () => {
  const context = (options) => staged('include "system" ' + "context", options);
  const special = [
    { in: "remote" },
    { isRoot: () => true },
    { env: { container: "podman" } },
    { exists: (path) => path === "/.dockerenv" },
  ];
  expect([{}, ...special].map(context)).toEqual(["", "you@server", "you@laptop", "you@laptop", "you@laptop"]);
  expect(show("in-container", { container: "lxc" })).toBe("lxc");
});

test("battery", () => {
  const battery = (below) =>
    staged(`include "system" battery(below=${below})`, {
      os: () => "darwin",
      stdout: () => " -InternalBattery-0 (id=1)\t42%; discharging; 1:00",
    });
  expect([battery(101), battery(30)]).toEqual(["bat 42%", ""]);
  if (process.platform !== "linux") return;
  const call = `battery(folder="${world.box.home}/sys")`;
  expect(show(call)).toBe("");
  world.box.write("sys/BAT1/capacity", "87\n");
  world.box.write("sys/BAT1/status", "Charging\n");
  expect(show(call)).toBe("bat 87%+");
});

for (const [call, env, wanted] of [
  ["virtualenv", { VIRTUAL_ENV: "/envs/shop-3" }, "shop-3"],
  ["virtualenv", { VIRTUAL_ENV: "/code/shop/.venv", VIRTUAL_ENV_PROMPT: "(.venv) " }, "shop"],
  ["virtualenv", { VIRTUAL_ENV: "/code/shop/.venv", VIRTUAL_ENV_PROMPT: "chosen" }, "chosen"],
  ["conda", { CONDA_DEFAULT_ENV: "/opt/envs/ml" }, "ml"],
  ["conda", { CONDA_DEFAULT_ENV: "base" }, ""],
  ["nix-shell", { IN_NIX_SHELL: "impure" }, "nix impure"],
  ["direnv", { DIRENV_DIR: "-/code/shop" }, "direnv shop"],
  ["docker", { DOCKER_HOST: "ssh://me:hunter2@far:22", DOCKER_CONTEXT: "other" }, "docker far:22"],
  ["docker", { DOCKER_HOST: "unix:///run/docker.sock" }, ""],
  [
    "aws",
    { AWS_PROFILE: "dev", AWS_REGION: "a", AWS_DEFAULT_REGION: "b", AWS_SECRET_ACCESS_KEY: "hunter2" },
    "aws dev:a",
  ],
]) {
  test(`${call} with ${JSON.stringify(env)}`, () => expect([show(call, env), show(call)]).toEqual([wanted, ""]));
}

const withReal = (program) => extraIf(Bun.which(program) !== null);

test("kubernetes merges KUBECONFIG as kubectl does", () => {
  world.box.write(
    ".kube/config",
    "current-context: dev\ncontexts:\n- name: dev\n  context: {cluster: c}\nusers:\n- name: u\n  user: {token: hunter2}\n",
  );
  world.box.write("one", "current-context: prod\n");
  world.box.write(
    "two",
    "current-context: dev\ncontexts:\n- name: dev\n- name: prod\n  context:\n    namespace: shop\n",
  );
  const KUBECONFIG = ["missing", "one", "two"].map((name) => world.box.path(name)).join(":");
  expect([show("kubernetes"), show("kubernetes", { KUBECONFIG })]).toEqual(["k8s dev", "k8s prod:shop"]);
});

withReal("kubectl")("kubernetes, set up by kubectl if installed", () => {
  world.box.sh("kubectl config set-context live --namespace shop; kubectl config use-context live");
  expect(show("kubernetes")).toBe("k8s live:shop");
});

withReal("direnv")("direnv, set up by direnv if installed", () => {
  world.box.write("p/.envrc", "");
  const script = `direnv allow; eval "$(direnv export bash)"; subline --shell plain -e '${INCLUDES} direnv'`;
  expect(world.box.sh(script, { cwd: "p" })).toBe("direnv p");
});

withReal("docker")("docker, set up by docker if installed", () => {
  world.box.sh("docker context create far --docker host=unix://$HOME/socket; docker context use far");
  expect(show("docker")).toBe("docker far");
  const env = { DOCKER_HOST: `unix://${world.box.home}/other`, DOCKER_CONTEXT: "far" };
  expect([show("docker", env), world.box.sh("docker context show", { env })]).toEqual(["", "default\n"]);
});

test("cloud settings files", () => {
  world.box.write(".docker/config.json", '{"auths": {"r": {"auth": "hunter2"}}, "currentContext": "colima"}');
  world.box.write(
    ".aws/config",
    "[default]\nregion = eu-west-1\n[profile dev]\nregion=us-east-2\ns3 =\n  max_queue_size = 1\n",
  );
  world.box.write(".config/gcloud/active_config", "work");
  world.box.write(".config/gcloud/configurations/config_work", "[core]\naccount = a\nproject = shop-1\n");
  expect([show("docker"), show("aws"), show("aws", { AWS_PROFILE: "dev" }), show("gcloud")]).toEqual([
    "docker colima",
    "aws eu-west-1",
    "aws dev:us-east-2",
    "gcp shop-1",
  ]);
  expect([show("gcloud", { CLOUDSDK_ACTIVE_CONFIG_NAME: "none" }), show("terraform")]).toEqual(["", ""]);
  world.box.write("p/main.tf", "");
  expect(show("terraform")).toBe("tf default");
  world.box.write("p/.terraform/environment", "staging");
  expect([show("terraform"), show("terraform", { TF_WORKSPACE: "ci" })]).toEqual(["tf staging", "tf ci"]);
});

for (const [file, content] of Object.entries({
  "package.json": '\ufeff{"version": "1.2.3"}',
  "Cargo.toml": '[package]\nversion.workspace = true\n[workspace.package]\nversion = "1.2.3"',
  "pyproject.toml": '[tool.poetry]\nversion = "1.2.3"\n[tool.uv]\nexclude-newer = 2025-01-01T00:00:00Z',
})) {
  test(`the package's version in ${file}`, () => {
    world.box.write(`p/${file}`, content);
    expect(show("package-version")).toBe("v1.2.3");
  });
}

test("a malformed or huge file hides its segment and nothing else", () => {
  const bomb = [
    "a0: &a0 [x, x]",
    ...Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`),
    "current-context: *a40",
  ].join("\n");
  for (const content of ["{ [", `{"version": "1"${" ".repeat(2 ** 20)}}`, "[".repeat(500_000), bomb]) {
    world.box.write("p/package.json", content);
    world.box.write("p/Cargo.toml", `a = ${content}`);
    world.box.write(".kube/config", content);
    expect(show('"<" package-version kubernetes ">"')).toBe("<>");
  }
});

/** Segment, program, the arguments that it must get, a project file, and its output. */
const LANGUAGES = [
  ["python", "python3", "--version", "a.py", "Python 3.12.1"],
  ["node", "node", "--version", "package.json", "v3.12.1"],
  ["bun", "bun", "--version", "bun.lock", "3.12.1"],
  ["deno", "deno", "--version", "deno.json", "deno 3.12.1 (stable, release, x86_64)\nv8 13.0.1"],
  ["go", "go", "version", "go.mod", "go version go3.12.1 linux/amd64"],
  ["rust", "rustc", "--version", "Cargo.toml", "rustc 3.12.1 (90b35a623 2024-11-26)"],
  ["ruby", "ruby", "--version", "Gemfile", "ruby 3.12.1p20 (2022-04-12 revision 4491bb740a)"],
  ["java", "java", "-version", "pom.xml", 'openjdk version "3.12.1" 2025-04-15'],
  ["php", "php", "--version", "composer.json", "PHP 3.12.1 (cli)"],
  ["dotnet", "dotnet", "--version", "a.csproj", "3.12.1"],
  ["elixir", "elixir", "--short-version", "mix.exs", "3.12.1"],
  ["lua", "lua", "-v", "a.lua", "Lua 3.12.1  Copyright (C) 1994-2022"],
  ["zig", "zig", "version", "build.zig", "3.12.1"],
];

for (const [segment, program, argument, file, output] of LANGUAGES) {
  describe(segment, () => {
    test("shows in its project, if the tool is there", () => {
      const env = { PATH: world.box.path("bin") };
      world.box.write(`p/${file}`, "");
      expect(show(segment, env)).toBe("");
      world.box.program(program, `[ "$*" = '${argument}' ] && echo '${output}' >&2`);
      expect([show(`${segment}(icon="")`, env), show(segment, env, "elsewhere")]).toEqual(["3.12.1", ""]);
      expect(show("languages", env)).toBe(` ${show(segment, env)}`);
    });

    withReal(program)(`agrees with ${program}, if installed`, () => {
      world.box.write(`p/${file}`, "");
      const env = {
        HOME: process.env.HOME,
        XDG_CACHE_HOME: world.box.path("cache"),
        XDG_CONFIG_HOME: world.box.path("config"),
      };
      const { out, err, code } = world.box.exec([program, argument], { cwd: "/", env });
      const shown = show(`${segment}(icon="")`, env);
      if (code === 0)
        expect([shown, out + err]).toEqual([expect.stringMatching(/^\d+\.\d+/), expect.stringContaining(shown)]);
      else expect(shown).toBe("");
    });
  });
}

test("a version is asked for once per executable, outside the project", () => {
  world.box.write("p/package.json", "{}");
  world.box.program("node", "pwd >> ~/calls; echo v1.0.0");
  expect([show("node"), show("node")]).toEqual(["node 1.0.0", "node 1.0.0"]);
  expect(readFileSync(world.box.path("calls"), "utf8")).toBe("/\n");
  world.box.program("node", "echo v2.0.0");
  expect(show("node")).toBe("node 2.0.0");
});

test("behind a shim, the project's pin counts, and the shim does not run", () => {
  const env = { PATH: world.box.path("shims") };
  for (const program of ["python3", "node", "rustc", "tool"])
    world.box.program(program, "echo > $HOME/ran; echo 9.9.9", "shims");
  for (const file of ["a.py", "a.js", "a.rs"]) world.box.write(`p/sub/${file}`, "");
  world.box.write("p/.python-version", "3.10.4\n3.9\n");
  world.box.write("p/.tool-versions", "ruby 3.3.0\nnodejs 20.1.0 18.0.0\n");
  world.box.write("p/rust-toolchain.toml", '[toolchain]\nchannel = "nightly-2025-01-01"');
  world.box.write("p/mise.toml", '[tools]\ntool = "4"');
  expect(show("languages", env, "p/sub")).toBe(" node 20.1.0 py 3.10.4 rust nightly-2025-01-01");
  expect(show('runtime("t", "tool", "tool", tool-version("tool"))', env)).toBe("t4");
  expect(world.has("ran")).toBe(false);
  world.box.write("p/.python-version", "aws_secret_access_key=hunter2");
  expect(show("python", env, "p/sub")).toBe("py 9.9.9");
});

const tools = (entry) => `[tools]\n${entry}\n`;
/** Within a folder, each overrides those after it. */
const MISE_FILES = [
  ".mise.local.toml",
  "mise.local.toml",
  ".mise.toml",
  "mise.toml",
  "mise/config.toml",
  ".mise/config.toml",
  ".config/mise.toml",
  ".config/mise/config.toml",
  ".tool-versions",
];
const pinning = (file, version) => (file.endsWith(".toml") ? tools(`node = "${version}"`) : `nodejs ${version}\n`);

/** Files in a project whose folder `sub` gets Node 20.1.0. */
const PINS = {
  "a list": { "mise.toml": tools('node = ["20.1.0", "18.0.0"]') },
  "a table": { "mise.toml": tools('node = { version = "20.1.0" }') },
  "a list of tables": { "mise.toml": tools('node = [{ version = "20.1.0" }]') },
  "a section": { "mise.toml": '[tools.node]\nversion = "20.1.0"\n' },
  "a quoted alias": { "mise.toml": tools('"nodejs"="20.1.0"') },
  "a prefix": { ".tool-versions": "node prefix:20.1.0 # why\n" },
  "a nearer file": { "mise.local.toml": tools('node = "18.0.0"'), "sub/.tool-versions": "node 20.1.0\n" },
  "a nearer file for other tools": {
    "mise.toml": tools('node = "20.1.0"'),
    "sub/mise.toml": `${tools('ruby = "3.3.0"')}[env]\n_.path = "node_modules/.bin"\n`,
  },
  ...Object.fromEntries(
    MISE_FILES.slice(1).map((loser, i) => [
      `${MISE_FILES[i]} over ${loser}`,
      { [MISE_FILES[i]]: pinning(MISE_FILES[i], "20.1.0"), [loser]: pinning(loser, "18.0.0") },
    ]),
  ),
};

describe("mise's pins", () => {
  const write = (files) => {
    for (const [file, text] of Object.entries({ ...files, "sub/a.js": "" })) world.box.write(`p/${file}`, text);
  };

  for (const [name, files] of Object.entries(PINS)) {
    test(name, () => {
      write(files);
      world.box.program("node", "echo 9.9.9", "shims");
      expect(show("node", { PATH: world.box.path("shims") }, "p/sub")).toBe("node 20.1.0");
    });

    withReal("mise")(`${name}, as mise reads it if installed`, () => {
      write(files);
      const env = { MISE_OFFLINE: "1", MISE_TRUSTED_CONFIG_PATHS: world.box.path("p") };
      const { out } = world.box.exec(["mise", "tool", "node", "--requested"], { cwd: world.box.path("p/sub"), env });
      expect(out).toMatch(/^(?:prefix:)?20\.1\.0\s/);
    });
  }

  test("a task's command is no version", () => {
    write({ "mise.toml": '[tasks.build]\nrun = """\nnode build.js\n"""\n' });
    world.box.program("node", "echo 9.9.9", "shims");
    expect(show("node", { PATH: world.box.path("shims") }, "p/sub")).toBe("node 9.9.9");
  });
});

test("find-up-matching passes over folders, other text and a broken pattern", () => {
  world.box.write("p/b", "wanted");
  world.box.write("p/sub/a", "other");
  world.box.folder("p/sub/b");
  const found = (pattern) => show('find-up-matching($PATTERN, "", "a", "b")', { PATTERN: pattern }, "p/sub");
  expect(["^want", "e", "absent", "("].map(found)).toEqual([world.box.path("p/b"), world.box.path("p/sub/a"), "", ""]);
});

for (const [name, text] of THEMES) {
  test(`the ${name} theme fits 60 columns in every situation`, () => {
    for (const { title } of SCENES)
      expect(Math.max(...lineWidths(runsOf(text, { in: title, columns: 60 })))).toBeLessThan(54);
    if (name === "ascii") for (const { title } of SCENES) expect(staged(text, { in: title })).toMatch(/^[ -~]+$/);
  });
}

test("no theme moves when a stale status turns out unchanged", () => {
  for (const [name, text] of THEMES) {
    if (name !== "minimal") expect(staged(text, { in: "status still on its way" })).toBe(staged(text, { in: "dirty" }));
  }
});
