// Plays a person at a shell's prompt, and checks after each thing they do that the screen is still right.
import { existsSync } from "node:fs";
import fc from "fast-check";
import { until } from "../../scripts/support/processes";
import { initLine } from "../../scripts/support/shells";

const FZF = "/usr/share/doc/fzf/examples";
const ZSH_PLUGINS = ["zsh-autosuggestions", "zsh-syntax-highlighting"].map((name) => `/usr/share/${name}/${name}.zsh`);
export const hasPlugins = ["fzf", "zoxide", "direnv"].every((name) => Bun.which(name)) && ZSH_PLUGINS.every(existsSync);

const optional = (path) => (existsSync(path) ? `source ${path}` : "");

/** Ctrl-G goes to the other of two folders. */
const RC = {
  bash: {
    own: `flip() { if [[ $PWD == */north ]]; then cd ~/south; else cd ~/north; fi; }; bind '"\\C-g": "flip\\n"'; bind 'set show-all-if-ambiguous on'`,
    vi: "set -o vi; bind 'set keyseq-timeout 10'; bind -m vi-insert '\"\\C-l\": clear-screen'",
    plugins: `${optional(`${FZF}/key-bindings.bash`)}; eval "$(zoxide init bash)"; eval "$(direnv hook bash)"`.replace(
      /^; /,
      "",
    ),
  },
  zsh: {
    own: "flip() { if [[ $PWD == */north ]]; then cd ~/south; else cd ~/north; fi; zle reset-prompt }; zle -N flip; bindkey '^G' flip",
    vi: "bindkey -v; KEYTIMEOUT=1; bindkey '^U' kill-whole-line; repaint() { zle reset-prompt }; zle -N zle-keymap-select repaint",
    plugins: `${[`${FZF}/key-bindings.zsh`, ...ZSH_PLUGINS].map(optional).join("\n")}\neval "$(zoxide init zsh)"; eval "$(direnv hook zsh)"`,
  },
  fish: {
    own: "function flip; if string match -q '*/north' $PWD; cd ~/south; else; cd ~/north; end; commandline -f repaint; end; bind \\cg flip; bind -M insert \\cg flip",
    vi: "set -g fish_escape_delay_ms 10; fish_vi_key_bindings; bind -M insert \\cc 'commandline \"\"'",
    plugins: `${optional(`${FZF}/key-bindings.fish`)}\nzoxide init fish | source; direnv hook fish | source`,
  },
};

const POSIX = { again: ". $RC", lacks: ["cd from a key"], vi: "", own: "", plugins: "" };
Object.assign(RC, {
  nu: {
    own: "$env.config.keybindings ++= [{modifier: control, keycode: char_g, mode: [emacs vi_insert], event: {send: executehostcommand, cmd: 'cd (if ($env.PWD =~ north$) { `../south` } else { `../north` } | into string)'}}]".replaceAll(
      "`",
      '"',
    ),
    vi: "$env.config.edit_mode = 'vi'",
    again: "source ($nu.data-dir + /vendor/autoload/subline.nu)",
    // Its Tab opens a menu of its own, and its Esc moves no cursor.
    lacks: ["Tab", "Esc"],
    erase: "\x03",
  },
  elvish: {
    own: "set edit:insert:binding[Ctrl-G] = { if (eq $pwd ~/north) { cd ~/south } else { cd ~/north } }; set edit:insert:binding[Ctrl-L] = $edit:clear~",
    again: "eval (slurp < $E:RC)",
    printf: "e:printf",
    // It has menus of its own for the first two, indents a long line, and ends unfinished output itself.
    lacks: ["Tab", "history", "a long line", "output with no final newline"],
  },
  xonsh: {
    own: `@events.on_ptk_create
def flip(bindings, **_):
    bindings.add("c-g")(lambda _: xonsh.dirstack.cd(["../south" if $PWD.endswith("north") else "../north"]) and None)
import xonsh.dirstack`,
    vi: "$VI_MODE = True",
    // It loads its history after each prompt.
    pause: 150,
    lacks: ["Tab"],
  },
  powershell: {
    own: "",
    vi: "",
    again: ". $env:RC",
    erase: "\x03",
    pause: 50,
    lacks: ["Tab", "cd from a key", "type-ahead", "output with no final newline"],
  },
  tcsh: { own: "set autolist", vi: "", lacks: ["cd from a key"] },
  ksh: { ...POSIX, lacks: [...POSIX.lacks, "Tab"] },
  mksh: { ...POSIX, lacks: [...POSIX.lacks, "a long line", "history"] },
  ash: { ...POSIX, tab: "\t\t" },
  // It has no line editor, so what is typed ahead shows before the prompt.
  dash: { ...POSIX, pause: 150, lacks: [...POSIX.lacks, "Tab", "Ctrl-L", "history", "a long line"] },
});

/** The end of any theme's prompt, also in plain ASCII. */
const SIGN = "[❯❱➜▲#$>^\ue0b0] ";
/** That theme ends in its folder, its branch or a cross. */
const ROBBYRUSSELL_END = "(?:[✗x)]|(?:➜|>)  \\w+) ";

export class Person {
  count = 0;
  /** Lines that commands have printed, and that must stay. */
  printed = [];
  folder = "north";

  constructor(world, { shell, theme, locale, isVi, plugins }) {
    world.box.sh(
      "mkdir -p south/pear1 south/pear2; [ -d north ] || { cp -r south north; git init -q north; touch north/new; }",
    );
    const rc = RC[shell];
    const lines = [
      isVi && rc.vi,
      rc.own,
      plugins === "before" && rc.plugins,
      initLine(shell, `--theme ${theme}`),
      plugins === "after" && rc.plugins,
    ];
    this.rc = rc;
    this.sign = theme === "robbyrussell" ? ROBBYRUSSELL_END : SIGN;
    this.isVi = isVi && Boolean(rc.vi);
    this.screen = world.screen(shell, lines.filter(Boolean).join("\n"), {
      cwd: "north",
      env: { LANG: undefined, ...locale },
    });
  }

  async expect(what, holds) {
    await until(
      holds,
      () =>
        `${what}. The screen shows:\n${this.screen.text()}\nwith the cursor after: ${this.screen.beforeCursor().slice(-40)}|`,
    );
  }

  /** The cursor stands right after the prompt and this text. */
  seesLine(typed, after = "") {
    const pattern = new RegExp(`${after}[^]*${this.sign}${typed}$`);
    return this.expect(`the line does not read "${typed}"`, () => pattern.test(this.screen.beforeCursor()));
  }

  async type(text) {
    this.screen.type(text);
    await this.seesLine(text);
  }

  async erase() {
    this.screen.type(this.rc.erase ?? "\x15");
    await this.seesLine("");
  }

  /** A command whose output does not show in its own text. */
  nextOutput(format = "%s-%s\\n") {
    this.printed.push(`out-${++this.count}x`);
    return `${this.rc.printf ?? "printf"} '${format}' out ${this.count}x`;
  }

  async run(command) {
    this.screen.type(`${command}\r`);
    await this.seesLine("", this.printed.at(-1));
    await Bun.sleep(this.rc.pause ?? 0);
  }

  async check() {
    await Bun.sleep(this.rc.pause ?? 0);
    const word = `w${++this.count}`;
    await this.type(word);
    await this.expect(
      "the directory is not current",
      () =>
        this.screen
          .beforeCursor()
          .match(/north|south/g)
          ?.at(-1) === this.folder,
    );
    await this.expect("output was lost", () => this.printed.every((line) => this.screen.text().includes(line)));
    await this.expect("the init script shows", () => !/_subline|_reply|subline:/.test(this.screen.text()));
    await this.erase();
  }
}

export const ACTIONS = {
  "a command": (person) => person.run(person.nextOutput()),
  "a failure": (person) => person.run(`${person.nextOutput()}; sh -c 'exit 1'`),
  "output with no final newline": (person) => person.run(person.nextOutput("%s-%s")),
  "empty Enter": (person) => person.screen.type("\r\r"),
  "the rc file again": (person) => person.run(`${person.rc.again ?? "source $RC"}; ${person.nextOutput()}`),
  async "type-ahead"(person) {
    person.screen.type(`${person.nextOutput()}; sh -c 'sleep 0.1'\r`);
    await person.expect("the command did not start", () => person.screen.text().includes(person.printed.at(-1)));
    await person.run(person.nextOutput());
  },
  async "Ctrl-C"(person) {
    await person.type("dropped");
    await person.screen.interrupt();
    await person.seesLine("");
    // An interrupt also throws away what is typed just after it.
    await Bun.sleep(30);
  },
  async "Ctrl-L"(person) {
    person.screen.type("\x0c");
    person.printed = [];
  },
  async Tab(person) {
    await person.type("ls pear");
    person.screen.type(person.rc.tab ?? "\t");
    await person.expect("nothing was listed", () =>
      /pear1\/? +(\S+ +)?pear2/.test(person.screen.rows().slice(-4).join("\n")),
    );
    await person.seesLine("ls pear");
    await person.erase();
  },
  async Esc(person) {
    if (!person.isVi) return;
    await person.type("abc");
    person.screen.type("\x1b");
    await person.expect("Esc did not move the cursor", () => /[^c] ab$/.test(person.screen.beforeCursor()));
    person.screen.type("A");
    await person.seesLine("abc");
    await person.erase();
  },
  async history(person) {
    await person.run(person.nextOutput());
    person.screen.type("\x1b[A");
    await person.seesLine(`printf '.*' out ${person.count}x`);
    await person.erase();
  },
  async "a long line"(person) {
    const line = `: ${"0123456789".repeat(17)}`;
    await person.type(line);
    person.screen.type("\x7f".repeat(100));
    await person.seesLine(line.slice(0, -100));
    await person.erase();
  },
  async resizing(person) {
    const { screen } = person;
    screen.raw = "";
    screen.resize(screen.terminal.cols === 80 ? 100 : 80);
    await Bun.sleep(80);
  },
  async "cd from a key"(person) {
    person.screen.type("\x07");
    person.folder = person.folder === "north" ? "south" : "north";
    await person.expect(
      "the key did not change the prompt",
      () =>
        person.screen
          .beforeCursor()
          .match(/north|south/g)
          ?.at(-1) === person.folder,
    );
  },
};

export const LOCALES = [{ LANG: "C.UTF-8" }, {}, { LC_ALL: "C" }, { LANG: "xx_XX.UTF-8" }];
export const actions = fc.array(fc.constantFrom(...Object.keys(ACTIONS)), { minLength: 12, maxLength: 16 });
