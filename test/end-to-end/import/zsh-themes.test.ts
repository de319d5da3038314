// pure and spaceship keep their settings, through `import` and `setup`.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { cellsOf } from "../../support/cells";
import { extraIf, needs, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("zsh");
const { PURE, SPACESHIP } = process.env;
const read = (path) => readFileSync(world.box.path(path), "utf8");

/** Gives the notes. */
function imported(format, rc) {
  // The usual order has a section that asks Docker's server.
  world.box.program("docker", "exit 1");
  world.box.write(".zshrc", `${rc}\n`);
  const { out, err, code } = world.box.run(["import", format]);
  expect([code, code === 0 ? "" : err]).toEqual([0, ""]);
  world.box.write("p.subline", out);
  expect(world.box.run(["check", "-f", world.box.path("p.subline")]).err).toBe("");
  return err;
}

const drawn = (shell, cwd, flags, env) =>
  world.box.run(["--shell", shell, "-f", world.box.path("p.subline"), ...flags], { cwd, env }).out;
const plain = (cwd, flags = [], env = {}) => drawn("plain", cwd, flags, env);

/** The prompt ends as zsh draws that prompt text. */
async function expectEnding(cwd, flags, promptText) {
  const withoutRows = async (output) => (await cellsOf(output)).cells.map((cell) => cell.replace(/^\d+/, ""));
  const wanted = await withoutRows(world.box.exec(["zsh", "-fc", 'print -rnP -- "$1"', "zsh", promptText]).out);
  expect((await withoutRows(drawn("raw", cwd, flags))).slice(-wanted.length)).toEqual(wanted);
}

const BUSY = "echo s > a; git stash -q; echo x > a; echo y > src/b; git add src; touch new";
const MERGING = `git switch -qc topic; echo 1 > a; git commit -qam one; git switch -q main
  echo 2 > a; git commit -qam two; git merge -q topic || true`;

test("pure's colours, signs and switches are carried over, and the closest style wins", async () => {
  world.box.repository("shop", BUSY);
  imported(
    "pure",
    `PURE_PROMPT_SYMBOL='%B>%b' PURE_GIT_STASH_SYMBOL=S PURE_CMD_MAX_EXEC_TIME=1
    zstyle ':prompt:pure:*' color 33; zstyle :prompt:pure:git:stash color cyan more words; zstyle :prompt:pure:path color '#ff0000'; zstyle :prompt:pure:prompt:error color 9
    zstyle :prompt:pure:git:stash show yes; zstyle :prompt:pure:git:dirty detailed on`,
  );
  const flags = ["--exit-code", "1", "--duration", "3600000"];
  await expectEnding("shop", flags, "%F{#ff0000}~/shop %F{33}main*+? %F{cyan more words}S %F{33}1h 0s\n%F{9}%B>%b ");
  expect(plain(".", [], { VIRTUAL_ENV: "/envs/lab" })).toEndWith("~\nlab > ");
});

test("under zsh/nearcolor, pure's hex colours are those that zsh shows", () => {
  imported("pure", "zmodload zsh/nearcolor; zstyle :prompt:pure:path color '#f5b5f4'");
  expect(read("p.subline")).toContain("pure-path(color=219)");
});

test("pure names what it does not understand", () => {
  const notes = imported(
    "pure",
    "PURE_COLOUR=1 PURE_CMD_MAX_EXEC_TIME=soon PURE_GIT_PULL=0; zstyle :prompt:pure:pth color red; zstyle :prompt:pure:git:fetch only_upstream yes",
  );
  expect(notes).toMatch(/not understood.*: PURE_CMD_MAX_EXEC_TIME=soon$/m);
  expect(notes).toMatch(/not understood.*: PURE_COLOUR, zstyle :prompt:pure:pth color$/m);
  expect(notes).not.toContain("fetch");
});

test("pure marks a suspended job, and not one that runs", async () => {
  imported("pure", "PURE_PROMPT_SYMBOL='>'");
  const screen = await world.start("zsh", read("p.subline"));
  screen.type("sleep 60 &\rclear; echo ran-$((1 + 1))\r");
  await screen.sees(/ran-2\n\n[^✦\n]*~\n> *$/);
  screen.type("kill -STOP %1; while [[ $jobstates != susp* ]] sleep 0.1\r");
  await screen.sees(/✦ .*~\n> *$/);
  screen.type("kill -9 %1\r");
});

test("spaceship's order, prefixes and colours are carried over, and the first section has no prefix", async () => {
  world.box.repository("shop", BUSY);
  imported(
    "spaceship",
    `SPACESHIP_PROMPT_ORDER=(exit_code git dir line_sep char) SPACESHIP_EXIT_CODE_SHOW=true SPACESHIP_GIT_SYMBOL=
    SPACESHIP_GIT_STATUS_MODIFIED='%F{yellow}m' SPACESHIP_DIR_COLOR=039 SPACESHIP_CHAR_SYMBOL='\\u276f '
    SPACESHIP_DIR_TRUNC=2 SPACESHIP_DIR_TRUNC_PREFIX=…/ SPACESHIP_PROMPT_DEFAULT_SUFFIX=' | '`,
  );
  const wanted = "%B%F{red}✘3 %fon %F{magenta}main %F{red}[$%F{yellow}m+?]%f | in %F{39}…/shop/src%f | \n%F{red}❯ ";
  await expectEnding("shop/src", ["--exit-code", "3"], wanted);
  expect(plain("shop")).toBe("\nmain [$m+?] | in …/shop | \n❯ ");
  expect(plain(world.box.folder("a/b/c"))).toBe("\n…/b/c | \n❯ ");
});

test("spaceship's config file is read, and its right side stands on the line above the last", () => {
  const order = "SPACESHIP_PROMPT_ORDER=(dir line_sep char) SPACESHIP_RPROMPT_ORDER=(exec_time aws)";
  world.box.write(".config/spaceship.zsh", `${order} SPACESHIP_AWS_SYMBOL=`);
  imported("spaceship", "");
  const shown = plain(".", ["--columns", "30", "--duration", "62500"], { AWS_PROFILE: "work" });
  expect(shown).toBe(`\n~${"1m 2.5s using work  ".padStart(29)}\n➜ `);
});

test("spaceship's usual order shows a project's tools, found up to the top of its repository", () => {
  world.box.program("node", "echo v20.1.0");
  world.box.program("npm", "");
  world.box.write("package.json", '{"version": "9.9.9"}');
  world.box.write("app/package.json", '{"version": "1.2.3"}');
  world.box.repository("other");
  expect(imported("spaceship", "SPACESHIP_USER_SHOW=false")).not.toContain("not understood");
  expect(plain(world.box.folder("app/lib"))).toStartWith("\n~/app/lib is 📦 1.2.3 via ⬢ v20.1.0 ");
  expect(plain("other")).not.toMatch(/📦|⬢/);
});

test("a section of one's own is translated, and what is dropped or not understood is named", () => {
  world.box.write("marked/mark", "");
  const notes = imported(
    "spaceship",
    `SPACESHIP_PROMPT_ORDER=(mine dir ibmcloud ember) SPACESHIP_MINE_SIGN=M SPACESHIP_DIR_COLOUR=red SPACESHIP_ELM_SYMBOL=e
    spaceship_mine() { [[ -f mark ]] || return; spaceship::section --prefix 'is ' --suffix ' ' --symbol $SPACESHIP_MINE_SIGN ine }`,
  );
  expect([plain("marked"), plain(".")]).toEqual(["\nMine in ~/marked ", "\n~ "]);
  expect(notes).toMatch(/no section ember.*ibmcloud.*not understood.*: SPACESHIP_DIR_COLOUR\n/s);
  expect(notes).not.toContain("stays a command");
});

test("import zsh points to the theme's own format", () => {
  for (const theme of ["pure", "spaceship"]) {
    world.box.write(".zshrc", `prompt_${theme}_precmd() { }; precmd_functions+=(prompt_${theme}_precmd)`);
    expect(world.box.run(["import", "zsh"]).err).toContain(`use "subline import ${theme}"`);
  }
});

function setUp(rc) {
  world.box.write(".zshrc", `${rc}\n`);
  const { out, err } = world.box.run(["setup", "--yes", "--shell", "zsh"], { env: { skip_global_compinit: "1" } });
  return out + err;
}

const withPure = extraIf(PURE && Bun.which("zsh"), "zsh, and a checkout of pure in $PURE");
const withSpaceship = extraIf(SPACESHIP && Bun.which("zsh"), "zsh, and a checkout of spaceship in $SPACESHIP");
const SAME = /The prompt is the same at home.*Done\./s;

withPure("setup keeps pure with its settings and what is added to PROMPT, and turns it off", () => {
  const report = setUp(`fpath+=(${PURE}); autoload -U promptinit; promptinit
    zstyle :prompt:pure:path color 208; PURE_PROMPT_SYMBOL=%%
    prompt pure
    PROMPT='%F{green}[%?]%f %B'$PROMPT%b`);
  expect(report).toMatch(SAME);
  expect(report).not.toContain("not the same");
  expect(read(".config/subline/prompt.subline")).toContain("pure-path(color=208)");
  expect(read(".zshrc")).toMatch(/if ! command -v .* then prompt pure; fi/);
});

withSpaceship("setup keeps spaceship with its config file, and turns it off", () => {
  world.box.sh(`cp -R ${SPACESHIP} theme`);
  world.box.write(
    ".spaceshiprc.zsh",
    "SPACESHIP_PROMPT_ORDER=(dir git jobs line_sep char) SPACESHIP_PROMPT_ASYNC=false SPACESHIP_EXIT_CODE_SHOW=true\nspaceship add exit_code",
  );
  const report = setUp("source ~/theme/spaceship.zsh\nspaceship remove jobs");
  expect(report).toMatch(SAME);
  expect(report).not.toContain("not the same");
  expect(read(".config/subline/prompt.subline")).toMatch(/^(?!.*jobs).*spaceship-exit-code/s);
  expect(read(".zshrc")).toContain("then source ~/theme/spaceship.zsh; fi");
  world.box.repository("merging", MERGING);
  const theirs = ". ~/theme/spaceship.zsh; spaceship remove jobs; prompt_spaceship_precmd; print -rnP -- $PROMPT";
  const shown = world.box.exec(["zsh", "-fc", theirs], { cwd: "merging" }).out.replace(/\x1b\[[\d;]*m/g, "");
  expect(world.box.run(["--shell", "plain"], { cwd: "merging" }).out).toBe(shown);
});

test("a file of settings that has the theme's name stays on, and the vi keys that spaceship turned on stay", () => {
  world.box.write("conf/spaceship.zsh", "SPACESHIP_PROMPT_ORDER=(char) SPACESHIP_CHAR_SYMBOL='old> '");
  world.box.write(
    "theme/spaceship.zsh",
    `prompt_spaceship_precmd() { PROMPT=$'\\n%B%(?.%F{green}.%F{red})old> %f%b' }; precmd_functions+=(prompt_spaceship_precmd)
spaceship::section() { }; spaceship_vi_mode_enable() { bindkey -v }`,
  );
  const settings = "source ~/conf/spaceship.zsh\nconf=~/conf; source $conf/spaceship.zsh\n";
  expect(setUp(`${settings}source ~/theme/spaceship.zsh\nspaceship_vi_mode_enable`)).toMatch(SAME);
  expect(read(".zshrc")).toStartWith(settings);
  expect(read(".zshrc")).toMatch(/then source ~\/theme\/spaceship.zsh; fi.*bindkey -v; eval/s);
});
