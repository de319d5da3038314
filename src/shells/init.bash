if [[ $- == *i* ]]; then # This is for bash. In fish, write: subline init fish | source

# A second init may name another script, so the first one's helper goes.
if typeset -f _subline_stop >/dev/null; then _subline_stop; fi
_subline_binary=@binary@
_subline_options=(@options@)
export SUBLINE_INIT=@script@
# @preparations
if [[ -n ${ZSH_VERSION-} ]]; then
# The line for bash has been copied into zsh's rc file. The options start with the protocol and the shell.
eval "$("$_subline_binary" init zsh "${_subline_options[@]:4}")"
else

_subline_helper='' _subline_id=0 _subline_failures=0 _subline_unsure='' _subline_flags='' _subline_error=''
_subline_started=0 _subline_left='$ ' _subline_continuation='> ' _subline_mark='' _subline_jobs='\j'
_subline_list='' _subline_letter=$'\303\251' _subline_keymap='' _subline_patience=1 _subline_settled='' _subline_answered=''
_subline_status=0 _subline_pipe='' _subline_is_literal=${_subline_is_literal-}
_subline_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))

# PS0 is expanded as a command starts, in the shell itself, so it can note the time and leave the DEBUG trap alone.
if ((_subline_version >= 500)); then
  _subline_ps0='${_subline_mark:$((_subline_started = ${EPOCHREALTIME/[.,]} / 1000, 0))}'
  _subline_stop_clock() { _subline_duration=$((${EPOCHREALTIME/[.,]} / 1000 - _subline_started)) _subline_started=0; }
else
  _subline_ps0='${_subline_mark:$((_subline_started = SECONDS * 1000 + 1, 0))}'
  _subline_stop_clock() { _subline_duration=$((SECONDS * 1000 + 1 - _subline_started)) _subline_started=0; }
fi

_subline_stop() {
  [[ -n ${_subline_helper-} ]] || return 0
  _subline_helper='' _subline_settled=''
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
  _subline_helper=${line%% *} _subline_in=$fd _subline_unsure='' _subline_list=''
  _subline_open '<' "${line#* }/reply" 0<>"${line#* }/reply" && _subline_in=$fd
}

# Reads up to the answer to a ping, past whatever an interrupt left: in the pipe, or in the buffer that only -N uses.
_subline_ping() {
  local char seen=''
  builtin printf '\0\1\0%s\0ping\0\2\0' $((++_subline_id)) >&"$_subline_out" || return
  while :; do
    builtin read -r -N 1 -t 1 -u "$_subline_in" char || return
    if [[ $char != $'\n' ]]; then seen+=$char; continue; fi
    [[ $seen != *"_reply_id=$_subline_id "* ]] || return 0
    seen=''
  done
}

# Defines the function that sends a request, with these words for the variables at its end.
_subline_define_send() {
  eval '_subline_send() {
    builtin printf "%s\0" "" '"\$'\\1'"' $((++_subline_id)) prompt "$_subline_status" "$_subline_pipe" \
      "$_subline_duration" "${_subline_jobs@P}" "${COLUMNS-}" "${SUBLINE_TIMEOUT-}" "${PWD-}" "$_subline_keymap" \
      "${#_subline_letter}" "$_subline_list" '"$1"'
  }'
}

_subline_send_all() {
  _subline_define_send ''
  _subline_send
  builtin export -p
  builtin printf '\0\2\0'
}

# Sends a request with function $1, and sets the fields of the answer. The status is above 128 if the helper hangs.
# With a deadline, `read` makes system calls for each byte. A short answer came in one write with its header.
_subline_exchange() {
  _subline_unsure=1
  [[ -p /dev/fd/$_subline_out ]] && "$1" >&"$_subline_out" &&
    builtin read -r -N 7 -t "$_subline_patience" -u "$_subline_in" _reply &&
    if ((_reply < 4000)); then
      builtin read -r -N $((_reply)) -u "$_subline_in" _reply
    else
      builtin read -r -N $((_reply)) -t 1 -u "$_subline_in" _reply
    fi && [[ $_reply == "_reply_id=$_subline_id "* ]] && eval "_subline_unsure= $_reply"
} 2>&-

_subline_ask() {
  if [[ $_subline_unsure ]]; then [[ -p /dev/fd/$_subline_out ]] && _subline_ping 2>&- || return; fi
  if [[ $_subline_list && -z $_reply ]]; then _subline_exchange _subline_send || return; fi
  if [[ -z $_reply || $_reply_flags == e* ]]; then _subline_list=''; _subline_exchange _subline_send_all || return; fi
  _subline_list=$_reply_list
  # The helper names the variables that the script reads, and from now on gets only those.
  [[ -z $_reply_words ]] || _subline_define_send "$_reply_words \$'\\2'"
}

# $1 is the status of an exchange that has been tried already, or 0.
_subline_from_helper() {
  local tries outcome=$1
  for tries in 1 2; do
    if [[ -z $_subline_helper ]]; then
      ((_subline_failures < 3)) || return
      _subline_start 2>/dev/null || { _subline_failures=$((_subline_failures + 1)); _subline_stop; return 1; }
    fi
    ((outcome > 0)) || _subline_ask || outcome=$?
    if ((outcome > 0)); then _subline_failures=$((_subline_failures + 1)); elif [[ $_reply_flags != x* ]]; then return 0; fi
    if ((outcome > 128)); then builtin kill -KILL "$_subline_helper" 2>/dev/null; fi
    _subline_stop
    ((outcome <= 128)) || return 1
    outcome=0 _reply=''
  done
  return 1
}

_subline_from_one_shot() {
  _reply=$(
    set -- $(builtin jobs -p)
    export SUBLINE_TIMEOUT
    _subline_run $((_subline_patience + 1)) hook --cwd "${PWD-}" --exit-code "$_subline_status" --pipe-status "$_subline_pipe" \
      --duration "$_subline_duration" --jobs $# --columns "${COLUMNS-}" --vi-mode "$_subline_keymap" \
      --letter-length "${#_subline_letter}" 2>/dev/null
  ) && [[ -n $_reply ]] && eval "$_reply"
}

# Readline takes the prompt to start in the first column. After output with no final newline, a row's worth of spaces
# wraps onto a new row; otherwise it just fills this one.
_subline_print_preamble() {
  if [[ ${TERM-dumb} != dumb && ${COLUMNS-} == [1-9]* && -z ${_ble_attached-} ]]; then
    builtin printf '%*s\r\e[K%s' "$COLUMNS" '' "$_reply_preamble"
  else
    builtin printf %s "$_reply_preamble"
  fi
} >&2

_subline_show() {
  if [[ $_reply_flags != "$_subline_flags" ]]; then _subline_adapt "$_reply_flags"; fi
  if [[ $_reply_flags == *p* ]]; then _subline_unsure=1; fi
  _subline_print_preamble
  if [[ $_reply_error != "$_subline_error" ]]; then
    _subline_error=$_reply_error
    if [[ $_reply_error ]]; then builtin printf '%s\n' "$_reply_error" >&2; fi
  fi
  _subline_left=$_reply_left _subline_continuation=$_reply_continuation
  # PS1 names a variable, so its text is expanded once and never read as code. What other tools add around it stays.
  if builtin shopt -q promptvars || [[ -o posix ]]; then
    [[ -z $_subline_is_literal && ${PS1-} == *'${_subline_left-'* ]] || PS1='${_subline_left-\$ }'
    _subline_is_literal=''
    [[ ${PS0-} == *"$_subline_ps0"* ]] || PS0=${PS0-}$_subline_ps0
    [[ $_reply_flags != *c* ]] || PS2='${_subline_continuation-> }'
  else
    PS1=${_reply_left//\\/\\\\} PS0=${PS0-} _subline_is_literal=1
    PS0=${PS0//"$_subline_ps0"}
    [[ $_reply_flags != *c* ]] || PS2=${_reply_continuation//\\/\\\\}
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

# Draws the prompt with every check. $1 is the status of an exchange that has been tried already, or 0.
_subline_draw_with_care() {
  local IFS=$' \t\n'
  # ble.sh runs the hooks from its own code, and keeps the command's codes here.
  if [[ ${BLE_PIPESTATUS+set} && ${_ble_attached-1} ]]; then _subline_pipe=${BLE_PIPESTATUS[*]}; fi
  if [[ -o vi ]]; then _subline_keymap=insert; else _subline_keymap=''; fi
  _subline_patience=1 _subline_settled='' _subline_answered=''
  if [[ ${SUBLINE_TIMEOUT-} && $SUBLINE_TIMEOUT != *[!0-9]* ]]; then
    _subline_patience=$(((10#$SUBLINE_TIMEOUT + 1500) / 1000))
  fi
  # Old failures are forgiven, so a helper gets another chance.
  if ((_subline_failures > 0 && ++_subline_id % 32 < 2)); then _subline_failures=$((_subline_failures - 1)); fi
  if ! { ((_subline_version >= 404)) && _subline_from_helper "$1"; } && ! _subline_from_one_shot; then
    PS1='\w \$ '
    return
  fi
  _subline_show
  [[ $_subline_helper && $_subline_list && -z $_subline_is_literal${BLE_PIPESTATUS+set} && $_subline_failures == 0 ]] || return
  _subline_settled=${PS0-}${PS1-}${PS2-}$SHELLOPTS${BASHOPTS-}${SUBLINE_TIMEOUT-}
  _subline_answered=$_reply_flags:$_reply_list:$_reply_error
}

# bash copies a function at each call, so the usual prompt takes a short way: while neither the shell's settings nor
# the kind of answer have changed, all that the checks found last time still holds.
_subline_draw() {
  local _reply='' _reply_flags='' _reply_left='' _reply_continuation='' _reply_preamble='' _reply_error=''
  local _reply_id _reply_list='' _reply_words='' _subline_duration=''
  ((_subline_started == 0)) || _subline_stop_clock
  if [[ $_subline_unsure${PS0-}${PS1-}${PS2-}$SHELLOPTS${BASHOPTS-}${SUBLINE_TIMEOUT-} != "$_subline_settled" ]]; then
    _subline_draw_with_care 0
  elif _subline_exchange _subline_send && [[ $_reply_flags:$_reply_list:$_reply_error == "$_subline_answered" ]]; then
    _subline_left=$_reply_left _subline_continuation=$_reply_continuation
    _subline_print_preamble
  else
    _subline_draw_with_care $((_subline_unsure ? $? : 0))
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
    local _reply _reply_left='' _subline_duration=''
    _subline_from_one_shot && builtin printf %s "$_reply_left" || builtin printf '$ '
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
fi
