if [[ $- == *i* ]]; then

# A second init may name another script, so the first one's helper goes.
if declare -F _subline_stop >/dev/null; then _subline_stop; fi
# @settings
_subline_helper='' _subline_id=0 _subline_failures=0 _subline_unsure='' _subline_flags='' _subline_error=''
_subline_started=0 _subline_left='$ ' _subline_continuation='> ' _subline_mark='' _subline_jobs='\j'
_subline_status=0 _subline_pipe='' _subline_is_literal=${_subline_is_literal-}
_subline_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))

# PS0 is expanded as a command starts, in the shell itself, so it can note the time and leave the DEBUG trap alone.
if ((_subline_version >= 500)); then
  _subline_ps0='${_subline_mark:$((_subline_started = ${EPOCHREALTIME/[.,]} / 1000, 0))}'
else
  _subline_ps0='${_subline_mark:$((_subline_started = SECONDS * 1000 + 1, 0))}'
fi

_subline_stop() {
  [[ -n ${_subline_helper-} ]] || return 0
  _subline_helper=''
  # The user may have opened a file of their own under one of these numbers.
  if [[ -p /dev/fd/$_subline_out ]]; then eval "exec $_subline_out>&-"; fi
  if [[ -p /dev/fd/$_subline_in ]]; then eval "exec $_subline_in<&-"; fi
}

# Opens file $2 with redirection $1, under a descriptor that commands do not inherit, and leaves its number in `fd`.
# bash has no way to ask for that. But while it redirects a descriptor, it keeps such a copy of the old one,
# and a copy of that copy is the same.
_subline_open() {
  local plain=230 saved
  while [[ -e /dev/fd/$plain || -e /dev/fd/$((plain + 1)) ]]; do plain=$((plain + 1)); done
  fd=$((plain + 1))
  eval "exec $plain$1\"\$2\"" || return
  eval "{
    for ((saved = 10; saved < 255; saved++)); do
      if [[ /dev/fd/\$saved -ef \$2 ]]; then exec $fd<&\$saved; break; fi
    done
  } $plain</dev/null"
  if [[ -e /dev/fd/$fd ]]; then eval "exec $plain<&-"; else fd=$plain; fi
}

# Runs subline from /, as it cannot start in a deleted folder, and prints its first line.
# The subshell around it keeps $! and the job table as they are.
_subline_run() {
  local line seconds=$1
  shift
  set +o posix
  eval 'IFS= builtin read -r -t "$seconds" line < <(
    builtin cd / && exec "$_subline_binary" "$@" "${_subline_options[@]}" </dev/null
  )' && builtin printf %s "$line"
}

_subline_start() {
  local line fd
  line=$(_subline_run 2 serve --pid $$ --binary "$_subline_binary")
  [[ $line == [1-9]*' /'* ]] || return 1
  # With a writer of its own for the moment, opening the reply pipe cannot block, whatever has become of the helper.
  _subline_open '<>' "${line#* }/request" && _subline_out=$fd || return 1
  _subline_helper=${line%% *} _subline_in=$fd _subline_unsure=''
  _subline_open '<' "${line#* }/reply" 0<>"${line#* }/reply" && _subline_in=$fd
}

# Reads up to the answer to a ping, past whatever an interrupt left in the pipe.
_subline_ping() {
  local line
  builtin printf '\0\1\0%s\0ping\0\2\0' $((++_subline_id)) >&"$_subline_out" || return
  while :; do
    builtin read -r -t 1 -u "$_subline_in" line || return
    [[ $line != *"#$_subline_id "* ]] || return 0
  done
}

# Leaves the helper's answer in `reply`. The status is above 128 if it hangs.
_subline_ask() {
  [[ -p /dev/fd/$_subline_out ]] || return
  if [[ $_subline_unsure ]]; then _subline_ping || return; fi
  _subline_unsure=1
  {
    builtin printf '%s\0' '' $'\1' $((++_subline_id)) prompt "$_subline_status" "$_subline_pipe" "$duration" \
      "${_subline_jobs@P}" "${COLUMNS-}" "${SUBLINE_TIMEOUT-}" "${PWD-}" "$keymap"
    builtin export -p
    builtin printf '\0\2\0'
  } >&"$_subline_out"
  builtin read -r -N 24 -t "$patience" -u "$_subline_in" reply || return
  [[ $reply == "#$_subline_id "* ]] || return
  # With a deadline, `read` makes system calls for each byte. A short reply came in one write with its header.
  local length=$((${reply#* }))
  if ((length < 4000)); then
    builtin read -r -N "$length" -u "$_subline_in" reply || return
  else
    builtin read -r -N "$length" -t 1 -u "$_subline_in" reply || return
  fi
  _subline_unsure=''
}

_subline_from_helper() {
  local tries
  for tries in 1 2; do
    if [[ -z $_subline_helper ]]; then
      ((_subline_failures < 3)) || return
      _subline_start 2>/dev/null || { _subline_failures=$((_subline_failures + 1)); _subline_stop; return 1; }
    fi
    if _subline_ask 2>&-; then
      [[ $reply == "\$'x"* ]] || return 0
    elif (($? > 128)); then
      builtin kill -KILL "$_subline_helper" 2>/dev/null
      _subline_failures=$((_subline_failures + 1))
      _subline_stop
      return 1
    else
      _subline_failures=$((_subline_failures + 1))
    fi
    _subline_stop
  done
  return 1
}

_subline_from_one_shot() {
  reply=$(
    set -- $(builtin jobs -p)
    export SUBLINE_TIMEOUT
    _subline_run $((patience + 1)) hook --cwd "${PWD-}" --exit-code "$_subline_status" --pipe-status "$_subline_pipe" \
      --duration "$duration" --jobs $# --columns "${COLUMNS-}" --vi-mode "$keymap" 2>/dev/null
  ) && [[ -n $reply ]]
}

# Takes flags, the prompt, the continuation prompt, codes to print once, and an error.
_subline_show() {
  if [[ $1 != "$_subline_flags" ]]; then _subline_adapt "$1"; fi
  if [[ $1 == *p* ]]; then _subline_unsure=1; fi
  if [[ $5 != "$_subline_error" ]]; then
    _subline_error=$5
    if [[ $5 ]]; then builtin printf '%s\n' "$5" >&2; fi
  fi
  if [[ $4 ]]; then builtin printf %s "$4" >&2; fi
  _subline_left=$2 _subline_continuation=$3
  # PS1 names a variable, so its text is expanded once and never read as code. What other tools add around it stays.
  if builtin shopt -q promptvars || [[ -o posix ]]; then
    [[ -z $_subline_is_literal && ${PS1-} == *'${_subline_left-'* ]] || PS1='${_subline_left-\$ }'
    _subline_is_literal=''
    [[ ${PS0-} == *"$_subline_ps0"* ]] || PS0=${PS0-}$_subline_ps0
    [[ $1 != *c* ]] || PS2='${_subline_continuation-> }'
  else
    PS1=${2//\\/\\\\} PS0=${PS0-} _subline_is_literal=1
    PS0=${PS0//"$_subline_ps0"}
    [[ $1 != *c* ]] || PS2=${3//\\/\\\\}
  fi
}

_subline_adapt() {
  if [[ $_subline_flags == *c* && $1 != *c* ]]; then PS2='> '; fi
  if [[ $1 == *o* ]]; then _subline_mark=$'\e]133;C\a'; else _subline_mark=''; fi
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  if [[ $1 == *v* && $_subline_flags != *v* ]]; then VIRTUAL_ENV_DISABLE_PROMPT=1 PS1=''; fi
  if [[ $1 != *v* && $_subline_flags == *v* ]]; then unset VIRTUAL_ENV_DISABLE_PROMPT; fi
  if [[ $1 == *a* && $_subline_flags != *a* ]]; then export CONDA_CHANGEPS1=false; PS1=''; fi
  if [[ $1 != *a* && $_subline_flags == *a* ]]; then unset CONDA_CHANGEPS1; fi
  _subline_flags=$1
}

_subline_draw() {
  local reply='' duration='' keymap='' patience=1 IFS=$' \t\n'
  if ((_subline_started > 0)); then
    if ((_subline_version >= 500)); then duration=${EPOCHREALTIME/[.,]}; else duration=$((SECONDS * 1000000 + 1000)); fi
    duration=$((duration / 1000 - _subline_started)) _subline_started=0
  fi
  if [[ -o vi ]]; then keymap=insert; fi
  if [[ ${SUBLINE_TIMEOUT-} && $SUBLINE_TIMEOUT != *[!0-9]* ]]; then patience=$(((10#$SUBLINE_TIMEOUT + 1500) / 1000)); fi
  # Old failures are forgiven, so a helper gets another chance.
  if ((_subline_failures > 0 && ++_subline_id % 32 < 2)); then _subline_failures=$((_subline_failures - 1)); fi
  if { ((_subline_version >= 404)) && _subline_from_helper; } || _subline_from_one_shot; then
    eval "_subline_show $reply"
  else
    PS1='\w \$ '
  fi
}

# It returns the status that it was called with, for the hooks after it.
_subline_capture() {
  _subline_status=$? _subline_pipe="${PIPESTATUS[@]}"
  return "$_subline_status"
}

_subline_prompt() {
  _subline_status=$? _subline_pipe="${PIPESTATUS[@]}"
  _subline_draw || :
}

_subline_after_preexec() {
  _subline_status=$? _subline_pipe="${BP_PIPESTATUS[@]-}"
  _subline_draw || :
}

_subline_can_hook() {
  local PROMPT_COMMAND
}

_subline_hooks="${PROMPT_COMMAND[*]-} ${precmd_functions[*]-}"
if [[ $_subline_hooks == *_subline_* ]]; then
  :
elif [[ -n ${bash_preexec_imported-}${__bp_imported-} ]]; then
  precmd_functions+=(_subline_after_preexec)
elif ! _subline_can_hook 2>/dev/null; then
  # It is read-only, so the prompt itself has to start a one-shot run.
  _subline_print() {
    _subline_status=$? _subline_pipe="${PIPESTATUS[@]}"
    local reply duration='' keymap='' patience=1
    _subline_from_one_shot && eval "set -- $reply" && builtin printf %s "$2" || builtin printf '$ '
  }
  shopt -s promptvars
  PS1='$(_subline_print)'
elif ((_subline_version >= 501)); then
  # Each element sees the command's own $?, $_ and PIPESTATUS. Other tools edit the first, so it is left to them.
  PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]-}
  PROMPT_COMMAND+=(_subline_prompt)
else
  PROMPT_COMMAND='_subline_capture "$_" && : "$_"'$'\n'${PROMPT_COMMAND-}$'\n''_subline_draw || :'
fi
unset _subline_hooks

fi
