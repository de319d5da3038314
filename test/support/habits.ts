// What people's rc files do besides setting a prompt. Each habit leaves something in the home folder.

/** Each is a program of the home's, so that every shell can have it. */
export const PROGRAMS = {
  // A first download, which goes on after the terminal has closed.
  download: "mkdir ~/plugin 2>/dev/null && { trap '' HUP; { echo a; sleep 0.6; echo b; } >~/plugin/file 2>&1 & }; :",
  "tidy-history": '[ ! -f "$1" ] || { awk \'!seen[$0]++\' "$1" >~/tidied && mv ~/tidied "$1"; }',
};

const SH = {
  download: "download",
  lock: "if mkdir ~/lock 2>/dev/null; then trap 'rmdir ~/lock; echo freed >>~/log' EXIT; else echo locked >>~/log; fi",
  interrupt: "trap 'echo interrupted >>~/log' INT",
  "a here-document": `cat >~/advice <<'END'\neval "$(starship init bash)"\nsubline init zsh\nEND`,
  "a string": `advice='\neval "$(starship init zsh)"\n'; echo "$advice" >~/advice-too`,
  "goes to a folder": "mkdir -p ~/project && cd ~/project",
  "a failing last command": "[ -e ~/never ]",
  "its variables": 'echo "${HISTFILE-} ${ZDOTDIR-} ${XDG_CONFIG_HOME-} ${TMUX_TMPDIR-} $PS4" >~/variables',
};

const bashHook = (code) => `PROMPT_COMMAND='${code}'"\${PROMPT_COMMAND:+;$PROMPT_COMMAND}"`;
const zshHook = (name, code) => `${name}() { ${code} }; precmd_functions+=(${name})`;
const fishHook = (name, code) => `function ${name} --on-event fish_prompt; ${code}; end`;

export const HABITS = {
  bash: {
    ...SH,
    "writes the history": bashHook("history -w ~/.bash_history"),
    "shares the history": `shopt -s histappend; ${bashHook("history -a; history -c; history -r")}`,
    "tidies the history": bashHook('tidy-history "$HISTFILE"'),
    "logs the last command": bashHook("history 1 >~/last-command"),
    "a function that is only named": `clean() { rm -rf ~/build/"$1"; }; ${bashHook("[ -e ~/never ] && clean stale")}`,
    "its own folder": 'ln -sfn "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/vimrc" ~/.vimrc',
    "the last folder": bashHook("pwd >~/last-folder"),
    "a prompt from a hook": `draw() { PS1='\\w> '; }; ${bashHook("draw")}`,
    "vi keys": "set -o vi",
    "unset variables are errors": "set -u",
  },
  zsh: {
    ...SH,
    "writes the history": zshHook("save", "fc -W ~/.zsh_history"),
    "writes the history at the end": "zshexit() { fc -W ~/.zsh_history; echo ended >>~/log }",
    "shares the history": "setopt share_history",
    "tidies the history": zshHook("tidy", "tidy-history $HISTFILE"),
    "logs each command":
      "preexec() { print -r -- $1 >>~/log }; zshaddhistory() { [[ $1 != *[a-z]* ]] || print -r -- $1 >>~/log }",
    "a function that is only named": `clean() { rm -rf ~/build/$1 }; ${zshHook("maybe", "[[ ! -e ~/never ]] || clean stale")}`,
    "its own folder": "ln -sfn ${${(%):-%x}:A:h}/vimrc ~/.vimrc",
    "the last folder": zshHook("remember", "pwd >~/last-folder"),
    "a prompt from a hook": zshHook("draw", "PROMPT='%~> '"),
    "vi keys": "bindkey -v",
    "odd options": "setopt no_clobber clobber_empty sh_word_split 2>/dev/null; setopt clobber",
  },
  fish: {
    download: "download",
    lock: "if mkdir ~/lock 2>/dev/null; function free --on-event fish_exit; rmdir ~/lock; echo freed >>~/log; end; end",
    "a string": "echo 'it\\'s\nstarship init fish | source\n' >~/advice",
    "its variables": 'echo "$fish_history $XDG_CONFIG_HOME $__fish_config_dir" >~/variables',
    "goes to a folder": "mkdir -p ~/project; cd ~/project",
    "a universal variable": "set -U seen $seen once",
    "shares the history": fishHook("share", "history save; history merge"),
    "logs each command": "function log --on-event fish_preexec; echo $argv >>~/log; end",
    "its own folder": "ln -sfn (dirname (realpath (status filename)))/vimrc ~/.vimrc",
    "the last folder": fishHook("remember", "pwd >~/last-folder"),
    "a prompt of its own": "function fish_prompt; echo (prompt_pwd)'> '; end",
    "vi keys": "fish_vi_key_bindings",
  },
};

/** What every rc file starts with, and the history that is there before. */
export const USUAL = {
  bash: { first: "", history: ".bash_history", entry: (n) => `old ${n % 40}\n` },
  zsh: {
    first: "HISTFILE=~/.zsh_history HISTSIZE=999 SAVEHIST=999",
    history: ".zsh_history",
    entry: (n) => `old ${n % 40}\n`,
  },
  fish: { first: "", history: ".local/share/fish/fish_history", entry: (n) => `- cmd: old ${n}\n  when: ${1e9 + n}\n` },
};
