# The user's own .zshenv runs as ever. Then zsh is led back to this folder for its .zshrc.
ZDOTDIR=@zdotdir@
[[ -n $ZDOTDIR ]] || unset ZDOTDIR
[[ ! -r ${ZDOTDIR:-~}/.zshenv ]] || builtin source "${ZDOTDIR:-$HOME}/.zshenv"
# The system's file would run before ZDOTDIR is back, and macOS's names the history after it. So it runs later.
_subline_system_rc=/etc/zsh/zshrc
[[ -r $_subline_system_rc ]] || _subline_system_rc=/etc/zshrc
if [[ -o global_rcs && -r $_subline_system_rc ]]; then builtin unsetopt global_rcs; else _subline_system_rc=; fi
_subline_zdotdir=${ZDOTDIR-} ZDOTDIR=@folder@
