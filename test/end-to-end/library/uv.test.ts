// A uv project's own Python, from its files and beside the real uv.
import { expect, test } from "bun:test";
import { showIn } from "../../support/library";
import { useWorld, withReal } from "../../support/world";

const world = useWorld();
const show = showIn(world);
const python = (env = {}, cwd = "p") => show('python(icon="")', env, cwd);
const project = (folder, more = "") =>
  world.box.write(
    `${folder}/pyproject.toml`,
    `[project]\nname = "${folder.replaceAll("/", "-")}"\nversion = "1"\n${more}`,
  );
const environment = (folder, version) => world.box.write(`${folder}/pyvenv.cfg`, `version_info = ${version}\n`);

function lockedProject(more = "") {
  world.box.program("python3", "echo Python 3.9.9");
  project("p", more);
  world.box.write("p/uv.lock", "");
}

test("the environment's version shows, and nothing of the project's runs", () => {
  lockedProject();
  environment("p/.venv", "3.12.1");
  for (const name of ["python", "python3", "uv"]) world.box.program(name, "echo > $HOME/ran", "p/.venv/bin");
  world.box.write("p/src/a.py", "");
  const activated = { VIRTUAL_ENV: world.box.path("p/.venv"), PATH: world.box.path("p/.venv/bin") };
  expect([python(), python({}, "p/src"), python(activated)]).toEqual(["3.12.1", "3.12.1", "3.12.1"]);
  expect([show("uv-python-version"), show("uv-environment-settings")]).toEqual([
    "3.12.1",
    world.box.path("p/.venv/pyvenv.cfg"),
  ]);
  expect(world.has("ran")).toBe(false);
});

test("other projects, another virtualenv and the imports' facts keep the Python on PATH", () => {
  lockedProject();
  environment("p/.venv", "3.12.1");
  expect([python({ VIRTUAL_ENV: world.box.folder("other") }), show("python-version")]).toEqual(["3.9.9", "3.9.9"]);
  project("p", "[tool.uv]\nmanaged = false");
  project("q");
  environment("q/.venv", "3.12.1");
  expect([python(), python({}, "q")]).toEqual(["3.9.9", "3.9.9"]);
  const isUv = () => show('if in-uv-project "yes"', {}, "q");
  expect(isUv()).toBe("");
  world.box.write("q/.venv/pyvenv.cfg", "uv = 0.9.0\nversion_info = 3.12.1\n");
  expect([isUv(), python({}, "q")]).toEqual(["yes", "3.12.1"]);
});

test("a pin shows until the environment fits it", () => {
  lockedProject();
  world.box.write(".python-version", "3.8");
  expect(python()).toBe("");
  const pinned = (pin) => {
    world.box.write("p/.python-version", `# Ours.\n${pin}\n`);
    return python();
  };
  expect(["3.12", "pypy@3.10", "cpython-3.13.1-linux-x86_64-gnu", "3.13t", ">=3.9", "key=hunter2"].map(pinned)).toEqual(
    ["3.12", "3.10", "3.13.1", "3.13", "", ""],
  );
  environment("p/.venv", "3.10.4.final.0");
  expect(["3.10", "3.1", "3.12", ">=3.9"].map(pinned)).toEqual(["3.10.4", "3.1", "3.12", "3.10.4"]);
  expect(python({ UV_PYTHON: "3.13" })).toBe("3.13");
  expect(show("uv-python-pin", { UV_PYTHON: "python3.14" })).toBe("3.14");
});

test("UV_PROJECT_ENVIRONMENT is absolute, or starts at the workspace's root", () => {
  lockedProject('[tool.uv.workspace]\nmembers = ["lib"]');
  project("p/lib");
  environment("p/env", "3.11.2");
  environment("far", "3.13.0");
  const withFolder = (folder) => python({ UV_PROJECT_ENVIRONMENT: folder }, "p/lib");
  expect(["env", world.box.path("far")].map(withFolder)).toEqual(["3.11.2", "3.13.0"]);
});

test("a glob that is malformed or costly has no members", () => {
  lockedProject(`[tool.uv.workspace]\nmembers = ["[", "(", "${"*a".repeat(30)}b"]`);
  const folder = `p/${"a".repeat(200)}`;
  project(folder);
  expect(show("uv-root", {}, folder)).toBe(world.box.path(folder));
});

withReal("uv")("the root and the version agree with uv, in and beside a workspace", () => {
  const env = { UV_OFFLINE: "1", UV_PYTHON_DOWNLOADS: "never" };
  const globs = 'members = ["libs/*", "./app", "tools/[a-c]?", "deep/**/end"]\nexclude = ["libs/old"]';
  project("p", `[tool.uv.workspace]\n${globs}`);
  const folders = "libs/a libs/old libs/a/inner app tools/b1 tools/z1 deep/x/y/end apart".split(" ");
  const paths = ["p", ...folders.map((folder) => `p/${folder}`)];
  for (const path of paths.slice(1)) project(path);
  const question = "import platform, os, sys; print(os.path.dirname(sys.prefix), platform.python_version())";
  for (const cwd of paths) {
    const [root, version] = world.box.sh(`uv run -q python -c '${question}'`, { cwd, env }).trim().split(" ");
    expect([cwd, show("uv-root", {}, cwd)]).toEqual([cwd, root]);
    // For a Python that it installed itself, uv may save only two of the three numbers.
    expect([version, version.replace(/\.\d+$/, "")]).toContain(python({}, cwd));
  }
});
