# Only as an interactive shell starts: not when the rc file is read again, nor for `zsh -ic COMMAND`.
if [[ -o interactive && -t 0 && -t 1 && -t 2 && -z ${_subline_relay-}${_subline_binary-}${ZSH_EXECUTION_STRING-} ]] &&
  zmodload zsh/sched && zmodload -F zsh/system b:sysopen && sysopen -rw -o cloexec -u _subline_relay @relay@; then

# The process that draws this prompt is a helper, which `init` takes on if it has the same options.
typeset -g _subline_early=@address@ _subline_stdout _subline_stderr
typeset -ga _subline_early_options=(@options@)
exec {_subline_stdout}>&1 {_subline_stderr}>&2 >&$_subline_relay 2>&1
print -n "\e]subline;start;$$\a"

# Takes the instant prompt away, and gives the shell its terminal back.
_subline_hand_back() {
  emulate -L zsh -o no_warn_nested_var
  (( _subline_relay )) || return 0
  print -nu $_subline_relay '\e]subline;end\a'
  read -ru $_subline_relay -t 1 _subline_early_answer
  # A redirection that the rc file has made stays.
  [[ -t 1 ]] && exec >&$_subline_stdout
  [[ -t 2 ]] && exec 2>&$_subline_stderr
  exec {_subline_relay}>&- {_subline_stdout}>&- {_subline_stderr}>&-
  _subline_relay=0
}

# This runs after the hooks of the first prompt, also where the rc file has failed or was interrupted.
_subline_finish_early() {
  _subline_hand_back
  [[ -z $_subline_had_prompt_sp ]] || setopt prompt_sp
}
sched +0 _subline_finish_early
typeset -ga zshexit_functions
zshexit_functions+=(_subline_hand_back)

# It would take the instant prompt for output with no final newline.
typeset -g _subline_had_prompt_sp=${options[prompt_sp]#off}
unsetopt prompt_sp

fi
