# Only as an interactive shell starts: not when the rc file is read again, nor for `bash -ic COMMAND`.
if [[ $- == *i* && -t 0 && -t 1 && -t 2 && -z ${_subline_relay-}${_subline_binary-}${BASH_EXECUTION_STRING-} ]] &&
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) && exec {_subline_relay}<>@relay@; then

# The process that draws this prompt is a helper, which `init` takes on if it has the same options.
_subline_early=@address@
_subline_early_options=(@options@)
exec {_subline_stdout}>&1 {_subline_stderr}>&2 >&"$_subline_relay" 2>&1
builtin printf '\e]subline;start;%s\a' $$

# Takes the instant prompt away, and gives the shell its terminal back.
_subline_hand_back() {
  local code=$? answer
  ((_subline_relay)) || return "$code"
  builtin printf '\e]subline;end\a' >&"$_subline_relay"
  builtin read -r -u "$_subline_relay" -t 1 answer || :
  # A redirection that the rc file has made stays.
  if [[ -t 1 ]]; then exec >&"$_subline_stdout"; fi
  if [[ -t 2 ]]; then exec 2>&"$_subline_stderr"; fi
  exec {_subline_relay}>&- {_subline_stdout}>&- {_subline_stderr}>&-
  _subline_relay=0
  _subline_drop_early_hook
  [[ $(trap -p EXIT) != *_subline_hand_back* ]] || trap - EXIT
}

# For an rc file that fails, is interrupted or exits before `init`. This element outlasts a plain assignment.
_subline_drop_early_hook() { [[ ${PROMPT_COMMAND[50]-} != _subline_hand_back ]] || unset 'PROMPT_COMMAND[50]'; }
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
  PROMPT_COMMAND[50]=_subline_hand_back
else
  # These run only the first element.
  PROMPT_COMMAND=_subline_hand_back${PROMPT_COMMAND:+$'\n'$PROMPT_COMMAND}
fi
trap _subline_hand_back EXIT

fi
