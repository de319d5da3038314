if [[ -o interactive ]]; then

# A second init may name another script, so the first one's helper goes.
if (( ${+functions[_subline_stop]} )); then _subline_stop; fi
# @settings
typeset -g _subline_helper= _subline_in= _subline_out= _subline_unread= _subline_unsure= _subline_flags= _subline_error=
typeset -g _subline_started= _subline_duration= _subline_pipe= _subline_transient= _subline_title=
typeset -g _subline_left=${_subline_left-} _subline_right=${_subline_right-} _subline_wrapped=${_subline_wrapped-}
typeset -gi _subline_id=0 _subline_failures=0 _subline_status=0 _subline_debris=0
zmodload zsh/datetime 2>/dev/null
zmodload -F zsh/system b:sysopen b:sysread 2>/dev/null || _subline_failures=1000000
setopt prompt_percent

_subline_stop() {
  emulate -L zsh
  [[ -n $_subline_helper ]] || return 0
  _subline_helper=
  zle -F $_subline_in 2>/dev/null
  exec {_subline_in}<&- {_subline_out}>&-
}

# Runs subline from /, as it cannot start in a deleted folder, and prints its first line.
# The subshell around it keeps $! and the job table as they are.
_subline_run() {
  local line output
  # A redirection on `read` itself would wait for the process to end.
  exec {output}< <(builtin cd -q / && exec $_subline_binary "${@[2,-1]}" "${_subline_options[@]}" </dev/null)
  IFS= read -r -t $1 -u $output line && print -rn -- $line
}

_subline_start() {
  local line="$(_subline_run 2 serve --pid $$ --binary $_subline_binary)"
  [[ $line == <1->' /'* ]] || return
  sysopen -rw -o cloexec -u _subline_out ${line#* }/request || return
  # With a writer of its own for the moment, opening the reply pipe cannot block, whatever has become of the helper.
  if ! { sysopen -r -o cloexec -u _subline_in ${line#* }/reply } 0<>${line#* }/reply; then
    exec {_subline_out}>&-
    return 1
  fi
  _subline_helper=${line%% *} _subline_unread= _subline_unsure=
  zle -F -w $_subline_in _subline_pushed
  return 0
}

# Waits $1 seconds for the newest answer to the last request, and leaves it in `reply`. The status is 4 if none comes.
_subline_receive() {
  local chunk
  while :; do
    sysread -t $1 -s 65536 -i $_subline_in chunk || return
    _subline_unread+=$chunk
    [[ $chunk == *$'\n' ]] || continue
    for chunk in ${(f)_subline_unread}; do
      [[ $chunk == "#$_subline_id "* ]] && reply=${chunk:24}
    done
    _subline_unread=
    [[ -z $reply ]] || return 0
  done
}

_subline_ask() {
  if [[ -n $_subline_unsure ]]; then
    print -rnNu $_subline_out -- '' $'\1' $((++_subline_id)) ping $'\2' '' && _subline_receive 1 || return
    reply=
  fi
  _subline_unsure=1
  {
    print -rnN -- '' $'\1' $((++_subline_id)) $1 $_subline_status "$_subline_pipe" "$_subline_duration" \
      ${(%):-%j} "$COLUMNS" "$SUBLINE_TIMEOUT" "$PWD" ''
    if [[ -n $keymap ]]; then print -rn $keymap; else bindkey -lL main; fi
    print -n '\0'
    builtin export
    print -n '\0\x02\0'
  } >&$_subline_out || return
  _subline_receive $patience || return
  _subline_unsure=
}

_subline_from_helper() {
  repeat 2; do
    reply=
    if [[ -z $_subline_helper ]]; then
      (( _subline_failures < 3 )) || return
      _subline_start 2>/dev/null || { (( ++_subline_failures )); return 1 }
    fi
    if _subline_ask $1; then
      [[ $reply == "\$'x"* ]] || return 0
    elif (( $? == 4 )); then
      builtin kill -KILL $_subline_helper 2>/dev/null
      (( ++_subline_failures ))
      _subline_stop
      return 1
    else
      (( ++_subline_failures ))
    fi
    _subline_stop
  done
  return 1
}

_subline_from_one_shot() {
  local jobs=${(%):-%j}
  reply="$(
    [[ -z $SUBLINE_TIMEOUT ]] || export SUBLINE_TIMEOUT
    _subline_run $((patience + 1)) hook --cwd=$PWD --exit-code=$_subline_status --pipe-status=$_subline_pipe \
      --duration=$_subline_duration --jobs=$jobs --columns=$COLUMNS "--vi-mode=${keymap:-$(bindkey -lL main)}" 2>/dev/null
  )"
  [[ -n $reply ]]
}

# What other tools add around the prompt stays.
_subline_set_left() {
  if [[ $PROMPT != $_subline_left && -n $_subline_left && $PROMPT == *$_subline_left* ]]; then
    PROMPT=${PROMPT%%$_subline_left*}$1${PROMPT#*$_subline_left}
  else
    PROMPT=$1
  fi
  _subline_left=$1
}

# Takes flags, the prompt, the continuation prompt, codes to print once, an error, the right and the transient prompt,
# the title, and the rows of debris.
_subline_show() {
  [[ $1 == $_subline_flags ]] || _subline_adapt $1
  [[ $1 != *p* ]] || _subline_unsure=1
  if [[ $5 != $_subline_error ]] && ! zle; then
    _subline_error=$5
    [[ -z $5 ]] || print -ru2 -- $5
  fi
  if [[ -n $8 && $8 != $_subline_title ]]; then
    print -rn -- $4$'\e]2;'$8$'\a'
  elif [[ -n $4 ]]; then
    print -rn -- $4
  fi
  _subline_set_left $2
  [[ $1 != *c* ]] || PROMPT2=$3
  [[ $1 != *r* ]] || RPROMPT=$6
  _subline_right=$6 _subline_transient=$7 _subline_title=$8 _subline_debris=${9:-0}
}

_subline_adapt() {
  [[ $_subline_flags == *c* && $1 != *c* ]] && PROMPT2='%_> '
  [[ $_subline_flags == *r* && $1 != *r* ]] && RPROMPT=
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  [[ $1 == *v* && $_subline_flags != *v* ]] && VIRTUAL_ENV_DISABLE_PROMPT=1 PROMPT=
  [[ $1 != *v* && $_subline_flags == *v* ]] && unset VIRTUAL_ENV_DISABLE_PROMPT
  [[ $1 == *a* && $_subline_flags != *a* ]] && export CONDA_CHANGEPS1=false && PROMPT=
  [[ $1 != *a* && $_subline_flags == *a* ]] && unset CONDA_CHANGEPS1
  _subline_flags=$1
}

# $1 is `prompt` or `redraw`, and $2 the keymap unless that is the main one.
_subline_draw() {
  local reply keymap=$2 patience=1
  [[ $SUBLINE_TIMEOUT == <-> ]] && patience=$(( (SUBLINE_TIMEOUT + 1500) / 1000 ))
  if _subline_from_helper $1 || _subline_from_one_shot; then
    eval "_subline_show $reply"
  else
    _subline_adapt ''
    _subline_set_left '%~ %# '
  fi
}

_subline_precmd() {
  _subline_status=$? _subline_pipe="${pipestatus[*]}"
  emulate -L zsh
  local -i elapsed
  _subline_duration= _subline_title=
  if [[ -n $_subline_started ]]; then
    (( elapsed = (EPOCHREALTIME - _subline_started) * 1000 ))
    _subline_duration=$elapsed _subline_started=
  fi
  # Old failures are forgiven, so a helper gets another chance.
  (( _subline_failures > 0 && ++_subline_id % 32 < 2 && _subline_failures-- ))
  [[ -n $_subline_wrapped ]] || _subline_wrap_widgets
  _subline_draw prompt
}

_subline_preexec() {
  _subline_started=${EPOCHREALTIME-}
  [[ $_subline_flags != *o* ]] || builtin print -n '\e]133;C\a'
}

# Runs its arguments, and repaints if they changed the prompt. A repaint would wipe out a list of completions.
_subline_repaint_after() {
  local before=$PROMPT$'\0'$RPROMPT
  "$@" || return
  [[ $PROMPT$'\0'$RPROMPT != $before && $CONTEXT == start && $KEYMAP != (menuselect|listscroll|isearch) ]] || return 0
  [[ $LASTWIDGET == *(complet|list-choices|-or-list|menu)* && $1 == eval ]] || zle .reset-prompt
}

_subline_pushed() {
  emulate -L zsh
  local reply
  _subline_receive 0
  case $? in
    0) _subline_repaint_after eval "_subline_show $reply" ;;
    4) ;;
    *) _subline_stop; (( ++_subline_failures )) ;;
  esac
  return 0
}

_subline_redraw() {
  emulate -L zsh
  _subline_repaint_after _subline_draw redraw ${(M)KEYMAP:#vi*}
}

_subline_keymap_select() {
  if [[ $_subline_flags == *m* && $KEYMAP == (main|vi*) ]]; then _subline_redraw; fi
  if zle -l _subline_old_keymap_select; then zle _subline_old_keymap_select -- "$@"; fi
}

_subline_line_finish() {
  if zle -l _subline_old_line_finish; then zle _subline_old_line_finish -- "$@"; fi
  [[ $_subline_flags == *t* && $CONTEXT == start ]] || return 0
  emulate -L zsh
  _subline_set_left $_subline_transient
  [[ $_subline_flags != *r* ]] || RPROMPT=
  zle .reset-prompt
}

# A terminal that wraps its lines anew pushes the top of a full-width prompt above where zsh clears.
# Some do not wrap anew, and some clear the prompt themselves.
_subline_resized() {
  emulate -L zsh
  local before=$PROMPT$'\0'$RPROMPT
  _subline_draw redraw ${(M)KEYMAP:#vi*}
  if (( _subline_debris > 0 )) && [[ $SUBLINE_REFLOW != 0 && $CONTEXT == start ]] &&
    [[ -n $TMUX || $SUBLINE_REFLOW == 1 || -z $XTERM_VERSION && $TERM != (linux|dumb|st*|*kitty*|*ghostty*|foot*) ]]; then
    print -n "\e[${_subline_debris}A"
  elif [[ $PROMPT$'\0'$RPROMPT == $before ]]; then
    return 0
  fi
  zle .reset-prompt
  zle -R
}

# This waits for the first prompt, so that it wraps what the rest of the rc file defines.
_subline_wrap_widgets() {
  _subline_wrapped=1
  zle -N _subline_pushed
  zle -N _subline_resized
  zle -l zle-keymap-select && zle -A zle-keymap-select _subline_old_keymap_select
  zle -N zle-keymap-select _subline_keymap_select
  zle -l zle-line-finish && zle -A zle-line-finish _subline_old_line_finish
  zle -N zle-line-finish _subline_line_finish
  (( ${+functions[TRAPWINCH]} )) && functions[_subline_old_winch]=$functions[TRAPWINCH]
  setopt no_local_traps
  TRAPWINCH() {
    if zle; then zle _subline_resized; fi
    if (( ${+functions[_subline_old_winch]} )); then _subline_old_winch "$@"; fi
  }
}

() {
  emulate -L zsh
  typeset -ga precmd_functions preexec_functions
  precmd_functions=(${precmd_functions:#_subline_precmd} _subline_precmd)
  preexec_functions=(${preexec_functions:#_subline_preexec} _subline_preexec)
}

fi
