// bash's many ways to set up a prompt. TEST_BASH may name another build of bash, and TEST_BASH_PREEXEC that script.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { initLine } from "../../../scripts/support/shells";
import { extraIf, useWorld } from "../../support/world";

const world = useWorld();
const program = [process.env.TEST_BASH ?? "bash"];
const REPORT = `[text(red)] { basename(dir) } " [" exit-code "," pipe-status "," $N "]> "`;
const NOTE = 'note() { echo "hook $? $1" >> ~/seen; }';
const lastSeen = () => readFileSync(world.box.path("seen"), "utf8").trim().split("\n").at(-1);

/** An older bash, such as that of macOS, runs subline anew for each prompt. */
const getsHelper = Bun.spawnSync([...program, "-c", "((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404))"]).success;

/** The prompt is the same without a helper, so only this tells that the helper is what a test has tried. */
async function start(options, script = REPORT) {
  const screen = await world.start("bash", script, { program, ...options });
  if (getsHelper) await screen.helper();
  return screen;
}

for (const [form, setting] of Object.entries({
  "a string": `PROMPT_COMMAND='note "$_"'`,
  "a string that ends in ;": `PROMPT_COMMAND='note "$_";'`,
  "a string that ends in a comment": `PROMPT_COMMAND='note "$_" # why'`,
  "an array": `PROMPT_COMMAND=('note "$_"' :)`,
  "read-only": `readonly PROMPT_COMMAND='note "$_"'`,
})) {
  test(`PROMPT_COMMAND may be ${form}`, async () => {
    const screen = await start({ before: `${NOTE}\n${setting}` });
    expect(await screen.run("export N=1; false last")).toBe("~ [1,,1]>");
    expect(lastSeen()).toBe("hook 1 last");
  });
}

for (const setting of [
  "set -euo pipefail",
  "set -o posix",
  "shopt -u promptvars",
  "set -aC; IFS=:",
  "alias read=false printf=false cd=false",
]) {
  test(`works under ${setting}`, async () => {
    const name = "$(touch x)`touch x`\\w!";
    world.box.folder(`in/${name}`);
    const screen = await start({ before: setting });
    expect(await screen.run("builtin cd in/*; ! true")).toBe(`${name} [1,,]>`);
    expect(await screen.run("export N=1; echo alive")).toBe(`alive\n${name} [0,,1]>`);
    expect(world.has(`in/${name}/x`)).toBe(false);
  });
}

test("a name stays text when promptvars is turned on", async () => {
  const cwd = "${_subline_left-}$(touch x)";
  world.box.folder(cwd);
  const screen = await start({ before: "shopt -u promptvars", cwd });
  expect(await screen.run("shopt -s promptvars")).toBe(`${cwd} [0,,]>`);
  expect(world.has(`${cwd}/x`)).toBe(false);
});

test("a hook added later, in front, does not hide the pipe status", async () => {
  const screen = await start({ after: `${NOTE}\nPROMPT_COMMAND="\${PROMPT_COMMAND:+$PROMPT_COMMAND;}note"` });
  expect(await screen.run("true | false | true")).toBe("~ [0,0|1|0,]>");
  expect(lastSeen()).toStartWith("hook");
});

test("the DEBUG trap and the user's PS0 are left alone", async () => {
  const screen = await start({ before: "trap ': mine' DEBUG; PS0='go\\n'" });
  expect(await screen.run("trap -p DEBUG")).toMatch(/^(go\n)?trap -- ': mine' DEBUG\n~ \[0,,\]>$/);
  expect(await screen.run('echo "${PS0:0:2}"')).toMatch(/go\n~/);
});

test("a hook that wraps PS1, as an editor's does, keeps its marks", async () => {
  const editor = `original=$PROMPT_COMMAND
    editor() { eval "$original"; [[ $PS1 == "\${wrapped-}" ]] || { wrapped="<$PS1"; PS1=$wrapped; }; }
    PROMPT_COMMAND=editor`;
  const screen = await start({ after: editor });
  await screen.run("true");
  expect(await screen.run("export N=1")).toBe("<~ [0,,1]>");
});

const PREEXEC_HOOKS = "precmd() { echo pre; }; precmd_functions+=(precmd); preexec() { echo exec; }";

test("joins bash-preexec's list of hooks", async () => {
  // As far as subline sees it, this is what that script does.
  const standIn = `bash_preexec_imported=defined; returning() { return $1; }
    PROMPT_COMMAND='s=$? BP_PIPESTATUS=("\${PIPESTATUS[@]}"); for f in "\${precmd_functions[@]}"; do returning $s; $f; done'`;
  const screen = await start({ before: `${standIn}\n${PREEXEC_HOOKS}` });
  await screen.run("true");
  expect(await screen.run("true | false")).toBe("pre\n~ [1,0|1,]>");
});

for (const place of ["before", "after"]) {
  const script = process.env.TEST_BASH_PREEXEC;
  extraIf(script, "$TEST_BASH_PREEXEC")(`works with the real bash-preexec, loaded ${place} init`, async () => {
    const screen = await start({ [place]: `source ${script}\n${PREEXEC_HOOKS}` });
    await screen.run("true");
    expect(await screen.run("true | false")).toMatch(/^exec\n(pre\n)+~ \[1,0\|1,\]>$/);
  });
}

test("a file that the user opens under the helper's number gets no request", async () => {
  const screen = await start();
  await screen.run('n=${_subline_out-9}; eval "exec $n>&-"; eval "exec $n>~/mine"');
  expect(await screen.run("export N=1")).toBe("~ [0,,1]>");
  expect(readFileSync(world.box.path("mine"), "utf8")).toBe("");
});

extraIf(getsHelper, "bash 4.4")("waits for a quick fact, but not for one that is known to be slow", async () => {
  world.box.program("fact", '[ -z "$SLOW" ] || sleep 1.2; echo "$N"');
  const screen = await start({ before: "SUBLINE_TIMEOUT=1000" }, 'stdout("fact") "> "');
  expect(await screen.run("export N=1")).toBe("1>");
  expect(await screen.run("export N=2 SLOW=1")).toBe("1>");
  expect(await screen.run("sleep 0.6; export N=3 SLOW=")).toBe("2>");
});

test("--from ps1 keeps the prompt that was set", async () => {
  const screen = world.screen("bash", `PS1='\\W mine> '\n${initLine("bash", "--from ps1")}`, { program });
  await screen.sees("~ mine>");
  expect(await screen.run("source $RC; cd bin")).toBe("bin mine>");
  expect(await screen.run("[[ $PS1 == *_subline_left* ]] && echo ours")).toBe("ours\nbin mine>");
});

test("after output with no final newline, the prompt starts on a row of its own", async () => {
  const screen = await start({ columns: 30 }, '"a" fill("-") "\\n> "');
  screen.type("printf hello\r");
  await screen.sees(`printf hello\nhello\na${"-".repeat(29)}\n>`);
});

test("takes the pipe status that ble.sh has kept", async () => {
  const screen = await start({ before: "BLE_PIPESTATUS=(0 7 0)" });
  expect(await screen.run("true")).toBe("~ [0,0|7|0,]>");
});

test("a one-shot prompt is measured right without a UTF-8 locale", async () => {
  const rc = `PROMPT_COMMAND='PS1=$(subline -e "\\"❯日❯ \\"")'`;
  const screen = world.screen("bash", rc, { program, columns: 20, env: { LANG: undefined } });
  await screen.sees("❯日❯");
  screen.type(`${"x".repeat(30)}\x01y`);
  await screen.sees(`❯日❯ y${"x".repeat(14)}\n${"x".repeat(16)}`);
});

extraIf(getsHelper, "bash 4.4")(
  "a command gets the functions that are exported after the helper has started",
  async () => {
    const screen = await start({ env: { SUBLINE_TIMEOUT: "9000" } }, 'stdout("bash", "-c", "f") "> "');
    expect(await screen.run("f() { if :; then echo 'a}'; fi; }; export -f f")).toBe("a}>");
  },
);
