// Powerlevel10k's configs, which zsh reads for subline.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { initLine } from "../../../scripts/support/shells";
import { print } from "../../../src/compiler/print";
import { FOLDER_ICONS, SITE_ICONS, TOOL_ICONS } from "../../../src/import/powerlevel10k/icon-tables";
import { DISTRIBUTIONS, usualIcon } from "../../../src/import/powerlevel10k/icons";
import { expression } from "../../../src/import/tree/build";
import { cellsOf } from "../../support/cells";
import { show } from "../../support/scripts";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("zsh");
const LEAN = `MODE=ascii BACKGROUND= VISUAL_IDENTIFIER_EXPANSION= RIGHT_PROMPT_ELEMENTS=()
  WHITESPACE_BETWEEN_LEFT_SEGMENTS= WHITESPACE_BETWEEN_RIGHT_SEGMENTS= LEFT_SUBSEGMENT_SEPARATOR=' ' RIGHT_SUBSEGMENT_SEPARATOR=' '`;

/** Each setting in capitals gets its prefix. */
const configure = (settings, base = LEAN) =>
  world.box.write(".p10k.zsh", `${base}\n${settings}\n`.replace(/(?<=^|\s)[A-Z][A-Z_0-9]+=/g, "POWERLEVEL9K_$&"));
const run = (cwd, ...args) =>
  world.box.run(["--from", "powerlevel10k", "--shell", "plain", "--columns", "60", ...args], { cwd });
const shown = (...args) => run(...args).out;

test("separators, colours and icons", async () => {
  configure(
    "LEFT_PROMPT_ELEMENTS=(dir status background_jobs) RIGHT_PROMPT_ELEMENTS=() STATUS_OK=false DIR_FOREGROUND=grey93 BACKGROUND_JOBS_BACKGROUND=red",
    "MODE=nerdfont-v3 ICON_PADDING=none",
  );
  expect(await cellsOf(shown(".", "--shell", "raw", "--exit-code", "130", "--jobs", "2"))).toEqual(
    await cellsOf(
      "\x1b[44;38;5;255m \uf015 ~ \x1b[41;34m\ue0b0\x1b[38;5;226m ↵ SIGINT(2) \ue0b1\x1b[36m \uf013 2 \x1b[0;31m\ue0b0\x1b[0m ",
    ),
  );
});

test("two lines in a frame, whose right side goes when it does not fit", () => {
  configure(`LEFT_PROMPT_ELEMENTS=(dir newline prompt_char) RIGHT_PROMPT_ELEMENTS=(command_execution_time newline status)
    MULTILINE_FIRST_PROMPT_PREFIX=/ MULTILINE_LAST_PROMPT_PREFIX=L MULTILINE_FIRST_PROMPT_SUFFIX=7 MULTILINE_FIRST_PROMPT_GAP_CHAR=.
    COMMAND_EXECUTION_TIME_FORMAT='d h m s' PROMPT_CHAR_ERROR_VIINS_CONTENT_EXPANSION=! TRANSIENT_PROMPT=always`);
  const after = (...args) => shown(".", "--duration", "3725000", "--exit-code", "1", ...args);
  expect([
    after("--columns", "20"),
    after("--columns", "12"),
    after("--part", "right"),
    after("--part", "transient"),
  ]).toEqual(["/~........1h 2m 5s7 \nL! ", "/~\nL! ", "1", "! "]);
});

test("each way to shorten the path", () => {
  const cwd = world.box.folder("projects/shop/source/deeper/last");
  world.box.sh("mkdir prose; touch projects/shop/go.mod");
  const ways = {
    "": "…/deeper/last",
    truncate_to_last: "deeper/last",
    truncate_to_first_and_last: "~/projects/…/…/deeper/last",
    truncate_from_right: "~/pr…/sh…/so…/de…/last",
    truncate_middle: "~/pr…ts/shop/so…ce/de…er/last",
    truncate_absolute: "…st",
    "truncate_with_folder_marker SHORTEN_FOLDER_MARKER=x": "~/projects/shop/source/deeper/last",
    "truncate_to_unique DIR_MAX_LENGTH=1": "~/proj*/shop/s*/deeper/last",
    "truncate_to_unique DIR_MAX_LENGTH=99 DIR_TRUNCATE_BEFORE_MARKER=last": "shop/source/deeper/last",
  };
  for (const [way, wanted] of Object.entries(ways)) {
    configure(`LEFT_PROMPT_ELEMENTS=(dir) SHORTEN_DIR_LENGTH=2 SHORTEN_STRATEGY=${way}`);
    expect([way, shown(cwd, "--columns", "200")]).toEqual([way, `${wanted} `]);
  }
});

test("the root's slash and the home's sign follow their settings, however the path is shortened", () => {
  configure(
    "LEFT_PROMPT_ELEMENTS=(dir) DIR_OMIT_FIRST_CHARACTER=true HOME_FOLDER_ABBREVIATION=home DIR_PATH_HIGHLIGHT_BOLD=true",
  );
  expect([shown("/usr/bin"), shown("/"), shown(".")]).toEqual(["usr/bin ", "/ ", "home "]);
});

test("what takes a list of folders takes a plain path too, and a count below 1 cuts nothing", () => {
  const cwd = world.box.folder("projects/shop/last");
  world.box.sh("touch projects/shop/go.mod");
  const drawn = (path) =>
    world.box.run(["--shell", "plain", "-e", `include "powerlevel10k" p10k-draw-path(${path})`], { cwd }).out;
  const wanted = {
    dir: "~/projects/shop/last",
    "shorten(dir)": "~/p/s/last",
    '"/"': "/",
    '""': "",
    '"cut/a/b", slash=">"': "cut>a>b",
    'p10k-home-as(dir, "H")': "H/projects/shop/last",
    'p10k-without-root("/usr/bin")': "usr/bin",
    'p10k-from-anchor(dir, "last")': "shop/last",
    "p10k-cut-inner-folders(dir, keep=-1)": "~/projects/shop/last",
    "p10k-cut-inner-folders(dir, keep=0)": "~/projects/shop/last",
  };
  expect(Object.fromEntries(Object.keys(wanted).map((path) => [path, drawn(path)]))).toEqual(wanted);
  expect(world.box.run(["help", "p10k-last-folders"]).out).toMatch(/only\s+for\s+`?p10k-draw-path/);
});

test("the colours of the directory's icon, slashes and classes are arguments on its line", async () => {
  configure(`LEFT_PROMPT_ELEMENTS=(dir) DIR_FOREGROUND=1 DIR_VISUAL_IDENTIFIER_EXPANSION=@ DIR_VISUAL_IDENTIFIER_COLOR=101
    DIR_PATH_SEPARATOR_FOREGROUND=102 DIR_PATH_HIGHLIGHT_FOREGROUND=103 DIR_HOME_PATH_HIGHLIGHT_FOREGROUND=104`);
  const script = world.box.run(["import", "powerlevel10k"]).out;
  const [layout, definitions] = script.split("where {");
  expect(layout.match(/=10\d/g).sort()).toEqual(["=101", "=102", "=103", "=104"]);
  expect(definitions).not.toMatch(/10\d/);
  const drawn = (cwd) => cellsOf(world.box.run(["--shell", "raw", "-e", script], { cwd }).out);
  expect(await drawn(world.box.folder("a"))).toEqual(
    await cellsOf("\x1b[38;5;101m@ \x1b[31m~\x1b[38;5;102m/\x1b[38;5;103ma\x1b[0m "),
  );
  expect(await drawn(".")).toEqual(await cellsOf("\x1b[38;5;101m@ \x1b[38;5;104m~\x1b[0m "));
});

test("p10k-path, which older imports call, takes all its parameters", async () => {
  const cwd = world.box.folder("projects/shop/source/deeper/last");
  world.box.sh("mkdir prose; touch projects/shop/go.mod projects/shop/source/deeper/go.mod");
  const path = (args, shell = "plain", where = cwd) =>
    world.box.run(["--shell", shell, "-e", `include "powerlevel10k" p10k-path(dir, ${args})`], { cwd: where }).out;
  const wanted = {
    '"count"': "~/projects/shop/source/deeper/last",
    '"count", keep=2, cut=".."': "../deeper/last",
    '"last", keep=2, slash=" > "': "deeper > last",
    '"ends", keep=2, home="H"': "H/projects/…/…/deeper/last",
    '"start", keep=2': "~/pr…/sh…/so…/de…/last",
    '"middle", keep=2': "~/pr…ts/shop/so…ce/de…er/last",
    '"characters", keep=7': "…er/last",
    '"markers", marker="^last$"': "~/…/deeper/last",
    '"unique", keep=1, cut="", marker=p10k-usual-anchors, most=30': "~/proj/shop/source/deeper/last",
    '"unique", keep=1, marker="^go", most=99, from="first", offset=1': "source/deeper/last",
    '"unique", keep=1, marker="^go", most=99, from="last"': "deeper/last",
  };
  expect(Object.fromEntries(Object.keys(wanted).map((args) => [args, path(args)]))).toEqual(wanted);
  expect(path('"start", omits-root=true', "plain", "/usr/bin")).toBe("usr/bin");
  const styles =
    "slash-text=red, short-text=green, anchor-text=yellow, anchor-bold=true, last-text=blue, last-bold=true";
  expect(await cellsOf(path(`"unique", cut="", keep=1, ${styles}`, "raw", world.box.path("projects/shop")))).toEqual(
    await cellsOf("\x1b[1;33m~\x1b[0;31m/\x1b[32mproj\x1b[31m/\x1b[1;34mshop"),
  );
});

test("the library's icons and systems are those of the importer's tables", () => {
  for (const mode of ["nerdfont-complete", "nerdfont-v3"])
    for (const { settings, iconOf } of [FOLDER_ICONS, SITE_ICONS, TOOL_ICONS])
      for (const [key, setting] of Object.entries(settings)) {
        const icon = show(`include "powerlevel10k" ${print([iconOf(expression(key), mode === "nerdfont-v3")])}`);
        expect([mode, key, icon]).toEqual([
          mode,
          key,
          usualIcon(setting, { mode, isPadded: false, hasLegacySpacing: false }),
        ]);
      }
  const systems = world.box
    .run(["help", "p10k-os"])
    .out.split("concat(")[1]
    .match(/[a-z]+/g);
  expect(systems.sort()).toEqual(["macos", ...DISTRIBUTIONS.map((name) => name.toLowerCase())].sort());
});

test("a segment of nothing but spaces shows", () => {
  configure("LEFT_PROMPT_ELEMENTS=(dir spacer dir); prompt_spacer() { p10k segment -t '  ' }");
  expect(shown(".")).toBe("~    ~ ");
});

test("names and versions that read as one number are told apart", () => {
  const cwd = world.box.repository("r", "git branch 1.1; git switch -qc 1.10 --track 1.1");
  world.box.sh("mkdir .pyenv; echo 3.1 > .pyenv/version; echo 3.10 > r/.python-version");
  configure("LEFT_PROMPT_ELEMENTS=(vcs pyenv)");
  expect(shown(cwd)).toMatch(/^1\.10 :1\.1 .*3\.10 $/);
});

test("the Kubernetes context, with its namespace or as a cloud's cluster", () => {
  const label = (settings, namespace) => {
    const context = `{cluster: gke_p_eu_main, namespace: "${namespace}"}`;
    world.box.write(".kube/config", `current-context: "1.1"\ncontexts:\n- name: "1.1"\n  context: ${context}`);
    world.box.sh("mkdir -p bin; touch bin/kubectl; chmod +x bin/kubectl");
    configure(`LEFT_PROMPT_ELEMENTS=(kubecontext) ${settings}`);
    const env = { PATH: `${world.box.path("bin")}:${world.box.env.PATH}` };
    return world.box.run(["--from", "powerlevel10k", "--shell", "plain"], { env }).out;
  };
  const hiding = "KUBECONTEXT_SHOW_DEFAULT_NAMESPACE=false";
  expect([
    label("", "default"),
    label(hiding, "default"),
    label(hiding, "1.1"),
    label(hiding, "1.10"),
    label("KUBECONTEXT_SHORTEN=(eks gke)", "web"),
  ]).toEqual(["1.1/default ", "1.1 ", "1.1 ", "1.1/1.10 ", "main "]);
});

test("folders give way from the left, to leave room for typing and the right prompt", () => {
  const cwd = world.box.folder("alpha/bravo/charlie");
  configure(`LEFT_PROMPT_ELEMENTS=(dir) RIGHT_PROMPT_ELEMENTS=(status) SHORTEN_STRATEGY=truncate_to_unique SHORTEN_DELIMITER=
    DIR_MAX_LENGTH=80 DIR_MIN_COMMAND_COLUMNS=10 DIR_MIN_COMMAND_COLUMNS_PCT=0`);
  expect([37, 36, 32].map((columns) => shown(cwd, "--exit-code", "100", "--columns", String(columns)))).toEqual([
    "~/alpha/bravo/charlie ",
    "~/a/bravo/charlie ",
    "~/a/b/charlie ",
  ]);
});

test("git, by its usual wording and by a formatter of the config's own", () => {
  const cwd = world.box.repository(
    "r",
    "git commit -q --allow-empty -m 'wip: more'; git gc -q; git switch -qc '%n'; echo x > a; touch u v",
  );
  configure("LEFT_PROMPT_ELEMENTS=(vcs) VCS_UNTRACKED_MAX_NUM=-1");
  expect(shown(cwd)).toBe("%n ! ?2 ");
  configure(
    String.raw`LEFT_PROMPT_ELEMENTS=(vcs) VCS_DISABLE_GITSTATUS_FORMATTING=true VCS_CONTENT_EXPANSION='$\{$((words(1)))+$said}'
    words() {
      local out="%2F$\{VCS_STATUS_LOCAL_BRANCH//\%/%%}"
      [[ $VCS_STATUS_COMMIT_SUMMARY == wip* ]] && out+=" wip"
      (( $1 && VCS_STATUS_NUM_UNSTAGED )) && out+=" ~$VCS_STATUS_NUM_UNSTAGED"
      (( VCS_STATUS_STASHES )) && out+=" stashed"
      typeset -g said=$out
    }
    functions -M words`.replaceAll("$\\{", "${"),
  );
  expect([shown(cwd), shown(".")]).toEqual(["%n wip ~1 ", " "]);
});

test("classes, commands that show a segment, and segments of the config's own", () => {
  configure(`LEFT_PROMPT_ELEMENTS=(aws mine custom_word_joined) AWS_SHOW_ON_COMMAND='aws|tofu' AWS_CLASSES=('*prod*' PROD '*' OTHER)
    AWS_PROD_CONTENT_EXPANSION='\${P9K_AWS_PROFILE:u}!' CUSTOM_WORD='echo word'
    prompt_mine() { [[ -n $STAGE ]] || return; p10k segment -f 2 -t "on $STAGE" }`);
  const typing = (typed, env) =>
    world.box.run(["--from", "powerlevel10k", "--shell", "plain", "--typed", typed], { env }).out;
  expect([
    typing("tofu", { AWS_PROFILE: "prod", STAGE: "test" }),
    typing("aws", { AWS_PROFILE: "dev" }),
    typing("ls", { AWS_PROFILE: "dev" }),
  ]).toEqual(["PROD! on testword ", "dev word ", "word "]);
});

test("zsh runs a segment whose colour only the prompt knows", async () => {
  configure(`LEFT_PROMPT_ELEMENTS=(stage) LEFT_SEGMENT_SEPARATOR=
    prompt_stage() { p10k segment -f $(rev <<< $TINT) -c '$STAGE' -e -t 'on $STAGE' }`);
  const script = world.box.run(["import", "powerlevel10k"]).out;
  const drawn = (env) => cellsOf(world.box.run(["--shell", "raw", "-e", script], { env }).out);
  expect(await drawn({ TINT: "der", STAGE: "test" })).toEqual(await cellsOf("\x1b[31mon test\x1b[0m "));
  expect(await drawn({ TINT: "der" })).toEqual(await cellsOf(" "));
});

test("version managers show what differs from their usual choice", () => {
  configure("LEFT_PROMPT_ELEMENTS=(pyenv rbenv asdf)");
  world.box.sh(
    "mkdir -p .pyenv .rbenv .asdf/plugins/nodejs p; echo 3.12 | tee .pyenv/version > p/.python-version; echo 3.3.1 > p/.ruby-version; echo nodejs 22.1 > p/.tool-versions",
  );
  expect([shown("p"), shown(".")]).toEqual(["3.3.1 22.1 ", " "]);
});

test("zsh reads the config only when it has changed, and away from the folder", () => {
  const count = () => readFileSync(world.box.path("log"), "utf8");
  configure("LEFT_PROMPT_ELEMENTS=(dir); pwd >> ~/log");
  expect([shown("."), shown("/usr"), count()]).toEqual(["~ ", "/usr ", "/\n"]);
  configure("LEFT_PROMPT_ELEMENTS=(dir dir); pwd >> ~/log");
  expect([shown("."), count()]).toEqual(["~ ~ ", "/\n/\n"]);
});

test("a config that fails, hangs or asks the network gets a message", () => {
  const message = (settings) =>
    configure(settings) &&
    run(".")
      .err.split("\n")[0]
      .replace(/.*p10k.zsh: /, "");
  expect([message("if"), message("sleep 30")]).toEqual([
    expect.stringMatching(/^zsh ended while it read this: .*parse error/),
    "zsh did not finish reading this within 0.8 s",
  ]);
  configure("LEFT_PROMPT_ELEMENTS=(public_ip dir)");
  expect(world.box.run(["check", "--from", "powerlevel10k"]).err).toBe(
    "warning: the segment public_ip, which asks the network or a daemon, is left out\n",
  );
  expect(world.box.run(["import", "powerlevel10k", "--config", "none.zsh"]).err).toMatch(
    /^subline: cannot read .*none.zsh: /,
  );
});

test("setup follows the config, or saves it with the rc file's settings, and keeps the instant prompt", () => {
  const rc = "source ~/.cache/p10k-instant-prompt-me.zsh\nsource ~/p/powerlevel10k.zsh-theme\nsource ~/.p10k.zsh\n";
  const setUp = (text) => {
    world.box.write(".zshrc", text);
    const { code } = world.box.run(["setup", "--yes", "--shell", "zsh"]);
    return [code, readFileSync(world.box.path(".zshrc"), "utf8")];
  };
  configure("exit");
  expect(setUp(rc)).toEqual([1, rc]);
  configure("LEFT_PROMPT_ELEMENTS=(dir)");
  expect(setUp(rc)[1]).toMatch(
    /instant zsh --from powerlevel10k.*if ! command[^;]*; then source ~\/.cache.*if ! command[^;]*; then source ~\/p\/.*init zsh --from powerlevel10k/s,
  );
  setUp(`${rc}POWERLEVEL9K_HOME_FOLDER_ABBREVIATION=home\n`);
  expect(world.box.run(["--shell", "plain"]).out).toBe("home ");
});

for (const shell of ["bash", "zsh", "fish"]) {
  needs("zsh", shell)(`it is ${shell}'s prompt, and follows an edit`, async () => {
    configure("LEFT_PROMPT_ELEMENTS=(dir prompt_char) PROMPT_CHAR_CONTENT_EXPANSION='>'");
    const screen = world.screen(shell, initLine(shell, "--from powerlevel10k"));
    await screen.sees("~ >");
    configure("LEFT_PROMPT_ELEMENTS=(status prompt_char) PROMPT_CHAR_CONTENT_EXPANSION='>'");
    expect(await screen.run("sh -c 'exit 7'")).toBe("7 >");
  });
}

test("with same-dir, the first prompt in a folder stays whole", async () => {
  configure("LEFT_PROMPT_ELEMENTS=(dir prompt_char) PROMPT_CHAR_CONTENT_EXPANSION='>' TRANSIENT_PROMPT=same-dir");
  const screen = world.screen("zsh", initLine("zsh", "--from powerlevel10k"));
  await screen.sees("~ >");
  for (const line of ["true", "cd /usr", "true"]) await screen.run(line);
  expect(screen.text().replace(/ #\d\./g, "")).toBe("~ > true\n> cd /usr\n/usr > true\n/usr >");
});

test("a pattern in CONTENT_EXPANSION reaches across a change of colour", () => {
  configure(`LEFT_PROMPT_ELEMENTS=(vcs) VCS_GIT_HOOKS=(git-aheadbehind) VCS_BRANCH_ICON= VCS_INCOMING_CHANGES_ICON=:⇣ VCS_OUTGOING_CHANGES_ICON=:⇡
    VCS_COMMITS_AHEAD_MAX_NUM=1 VCS_COMMITS_BEHIND_MAX_NUM=1 VCS_CONTENT_EXPANSION='\${\${\${P9K_CONTENT/⇣* :⇡/⇣⇡}// }//:/ }'`);
  const commit = (message) => `git commit -q --allow-empty -m ${message}`;
  world.box.repository("r", `git switch -qc up; ${commit("a")}; git switch -q main; ${commit("b")}; git branch -qu up`);
  expect(shown("r")).toBe("main ⇣⇡ ");
});

test("commits to push count only where a push remote is named, as in gitstatus", () => {
  configure(
    `LEFT_PROMPT_ELEMENTS=(vcs) VCS_CONTENT_EXPANSION='$VCS_STATUS_PUSH_COMMITS_AHEAD/$VCS_STATUS_PUSH_COMMITS_BEHIND'`,
  );
  world.box.repository("origin");
  world.box.sh("git clone -q origin r; git -C r commit -q --allow-empty -m next");
  expect(shown("r")).toBe("0/0 ");
  world.box.sh("git -C r config remote.pushDefault origin");
  expect(shown("r")).toBe("1/0 ");
});

test("the system's Node shows as nvm's only where nvm is installed", () => {
  configure("LEFT_PROMPT_ELEMENTS=(nvm dir)");
  const env = { NVM_DIR: world.box.folder(".nvm") };
  const prompt = () => world.box.run(["--from", "powerlevel10k", "--shell", "plain"], { env }).out;
  expect(prompt()).toBe("~ ");
  world.box.write(".nvm/nvm.sh", "");
  expect(prompt()).toBe("system ~ ");
});
