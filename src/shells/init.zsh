[ -n "${ZSH_VERSION-}" ] || echo 'subline: this is the set-up for zsh; name your own shell, as in "subline init bash"' >&2
if [[ -o interactive ]]; then # This is for zsh. In fish, write: subline init fish | source

# A second init may name another script, so the first one's helper goes.
if (( ${+functions[_subline_stop]} )); then _subline_stop; fi
_subline_binary=@binary@
_subline_options=(@options@)
export SUBLINE_INIT=@script@
typeset -g _subline_helper= _subline_in= _subline_out= _subline_unread= _subline_unsure= _subline_flags= _subline_error=
typeset -g _subline_started= _subline_duration= _subline_pipe= _subline_transient= _subline_title=
typeset -g _subline_left=${_subline_left-} _subline_list= _subline_mode= _subline_cwd= _subline_letter=$'\303\251'
typeset -g _subline_words= _subline_settled= _subline_answered= _subline_seen=
typeset -gi _subline_patience=1 _subline_id=0 _subline_failures=0 _subline_status=0 _subline_rows=0
typeset -gA _subline_wraps
typeset -g _subline_has_redraw_hook=${_subline_has_redraw_hook-}
typeset -ga _subline_hooks=(zle-line-pre-redraw)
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
  _subline_helper=${line%% *} _subline_unread= _subline_unsure= _subline_list=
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
      [[ $chunk == ???????"_reply_id=$_subline_id "* ]] && reply=${chunk:7}
    done
    _subline_unread=
    [[ -z $reply ]] || return 0
  done
}

# The code that sends a request. Only `bindkey` can say whether the main keymap is vi's, and only by printing, so its line
# goes ahead. The words for the variables follow.
typeset -g _subline_request='print -n "\0\x03\0"; bindkey -lL main; print -rnN -- "" '"\$'\\1'"' $((++_subline_id)) $kind \
  $_subline_status "$_subline_pipe" "$_subline_duration" ${(%):-%j} "$COLUMNS" "$SUBLINE_TIMEOUT" "$PWD" \
  "$_subline_mode" $#_subline_letter "$_subline_list"'

# Leaves the answer in `reply`. $1 is `prompt` or `redraw`.
_subline_ask() {
  local kind=$1
  if [[ -n $_subline_unsure ]]; then
    print -rnNu $_subline_out -- '' $'\1' $((++_subline_id)) ping $'\2' '' && _subline_receive 1 || return
    reply=
  fi
  _subline_unsure=1
  if [[ -n $_subline_list ]]; then
    eval "$_subline_request $_subline_words"
  else
    eval "$_subline_request ''"
    builtin export
    print -n '\0\x02\0'
  fi >&$_subline_out && _subline_receive $_subline_patience || return
  _subline_unsure=
  [[ $reply == _reply_id=<->' _reply_flags=e'* ]] || return 0
  _subline_list= reply=
  _subline_ask $1
}

_subline_give_up() {
  builtin kill -KILL $_subline_helper 2>/dev/null
  (( ++_subline_failures ))
  _subline_stop
}

_subline_from_helper() {
  [[ -z $_subline_has_hung ]] || return
  repeat 2; do
    reply=
    if [[ -z $_subline_helper ]]; then
      (( _subline_failures < 3 )) || return
      _subline_start 2>/dev/null || { (( ++_subline_failures )); return 1 }
    fi
    if _subline_ask $1; then
      [[ $reply == _reply_id=<->' _reply_flags=x'* ]] || return 0
    elif (( $? == 4 )); then
      _subline_give_up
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
    _subline_run $((_subline_patience + 1)) hook --cwd=$PWD --exit-code=$_subline_status --pipe-status=$_subline_pipe \
      --duration=$_subline_duration --jobs=$jobs --columns=$COLUMNS "--vi-mode=$(bindkey -lL main)$_subline_mode" \
      --letter-length=$#_subline_letter 2>/dev/null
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

# Puts the answer in `reply` to use.
_subline_show() {
  local _reply_id _reply_flags _reply_left _reply_continuation _reply_preamble _reply_error
  local _reply_right _reply_transient _reply_title _reply_rows _reply_list _reply_words
  eval $reply
  _subline_list=$_reply_list
  # The helper names the variables that the script reads, and from now on gets only those.
  [[ -z $_reply_words ]] || _subline_define_precmd "$_reply_words \$'\\2' ''"
  [[ $_reply_flags == $_subline_flags ]] || _subline_adapt $_reply_flags
  [[ $_reply_flags != *p* ]] || _subline_unsure=1
  if [[ $_reply_error != $_subline_error ]] && ! zle; then
    _subline_error=$_reply_error
    [[ -z $_reply_error ]] || print -ru2 -- $_reply_error
  fi
  [[ -z $_reply_title || $_reply_title == $_subline_title ]] || _reply_preamble+=$'\e]2;'$_reply_title$'\a'
  [[ -z $_reply_preamble ]] || print -rn -- $_reply_preamble
  _subline_set_left $_reply_left
  [[ $_reply_flags != *c* ]] || PROMPT2=$_reply_continuation
  [[ $_reply_flags != *r* ]] || RPROMPT=$_reply_right
  _subline_transient=$_reply_transient _subline_title=$_reply_title _subline_rows=${_reply_rows:-0}
  _subline_answered=$_reply_flags:$_reply_list:$_reply_error
}

_subline_adapt() {
  [[ $_subline_flags == *c* && $1 != *c* ]] && PROMPT2='%_> '
  [[ $_subline_flags == *r* && $1 != *r* ]] && RPROMPT=
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  [[ $1 == *v* && $_subline_flags != *v* ]] && VIRTUAL_ENV_DISABLE_PROMPT=1 PROMPT=
  [[ $1 != *v* && $_subline_flags == *v* ]] && unset VIRTUAL_ENV_DISABLE_PROMPT
  [[ $1 == *a* && $_subline_flags != *a* ]] && export CONDA_CHANGEPS1=false && PROMPT=
  [[ $1 != *a* && $_subline_flags == *a* ]] && unset CONDA_CHANGEPS1
  _subline_flags=$1 _subline_settled= _subline_hooks=(zle-line-pre-redraw)
  [[ $1 != *m* ]] || _subline_hooks+=(zle-keymap-select)
  [[ $1 != *t* ]] || _subline_hooks+=(zle-line-finish)
}

# $1 is `prompt` or `redraw`.
_subline_draw() {
  local reply
  _subline_patience=1
  [[ $SUBLINE_TIMEOUT == <-> ]] && _subline_patience=$(( (SUBLINE_TIMEOUT + 1500) / 1000 ))
  _subline_cwd=$PWD
  if _subline_from_helper $1 || _subline_from_one_shot; then
    _subline_show
  else
    _subline_adapt ''
    _subline_set_left '%~ %# '
  fi
}

# The way of any prompt that is not a usual one. $1 is the status of a wait for the helper that has been tried already.
_subline_draw_with_care() {
  local _subline_has_hung=
  if (( $1 == 4 )); then _subline_give_up; _subline_has_hung=1; fi
  _subline_title=
  # Old failures are forgiven, so a helper gets another chance.
  (( _subline_failures > 0 && ++_subline_id % 32 < 2 && _subline_failures-- ))
  _subline_draw prompt
  _subline_wrap_widgets
  _subline_settled=
  [[ -n $_subline_list && $_subline_failures == 0 && $PROMPT == $_subline_left ]] || return 0
  _subline_settled=$_subline_helper:$SUBLINE_TIMEOUT:$widgets[zle-line-pre-redraw]$widgets[zle-keymap-select]$widgets[zle-line-finish]
}

# Each call of a function costs zsh about as much as the helper's whole answer. So the hook itself draws the usual prompt:
# one for which neither the shell's settings nor the kind of answer have changed. $1 are the words for the variables.
# Keys that change the directory may call the hook again, while the line editor is active.
_subline_define_precmd() {
  _subline_words=$1
  functions[_subline_precmd]='
    local code=$? codes="${pipestatus[*]}" kind=prompt reply _reply_id _reply_flags _reply_left _reply_continuation
    local _reply_preamble _reply_error _reply_right _reply_transient _reply_title _reply_list _reply_words
    emulate -L zsh
    if zle; then _subline_draw redraw; return 0; fi
    _subline_status=$code _subline_pipe=$codes _subline_duration= _subline_mode= _subline_seen= _subline_cwd=$PWD
    [[ -z $_subline_started ]] || _subline_duration=${$(( (EPOCHREALTIME - _subline_started) * 1000 ))%.*} _subline_started=
    if [[ $PROMPT != $_subline_left || -z $_subline_list || -n $_subline_unsure$_subline_unread ||
      $_subline_helper:$SUBLINE_TIMEOUT:$widgets[zle-line-pre-redraw]$widgets[zle-keymap-select]$widgets[zle-line-finish] != $_subline_settled ]]; then
      _subline_draw_with_care 0
      return 0
    fi
    _subline_unsure=1
    { '"$_subline_request $1"' } >&$_subline_out && sysread -t $_subline_patience -s 65536 -i $_subline_in reply
    code=$?
    if [[ $reply == ???????_reply_id=$_subline_id\ * && ${reply[1,7]// } == $(( $#reply - 7 )) ]]; then
      eval "_subline_unsure= ${reply:7}"
    fi
    if [[ -n $_subline_unsure || $_reply_flags:$_reply_list:$_reply_error != $_subline_answered ]]; then
      _subline_draw_with_care $code
      return 0
    fi
    [[ -z $_reply_title ]] || printf "\e]2;%s\a" $_reply_title
    [[ -z $_reply_preamble ]] || print -rn -- $_reply_preamble
    PROMPT=$_reply_left _subline_left=$_reply_left _subline_transient=$_reply_transient _subline_title=$_reply_title
    [[ $_reply_flags != *c* ]] || PROMPT2=$_reply_continuation
    [[ $_reply_flags != *r* ]] || RPROMPT=$_reply_right'
}

_subline_preexec() {
  _subline_started=${EPOCHREALTIME-}
  [[ $_subline_flags != *o* ]] || builtin print -n '\e]133;C\a'
}

# zsh moves to the top of the prompt for each reset, and comes down only when it draws. So two resets in a row, of which
# one may be a plugin's, would erase the rows above.
_subline_repaint() {
  zle -R
  zle .reset-prompt
  zle -R
}

# Runs its arguments, and repaints if they changed the prompt.
_subline_repaint_after() {
  local before=$PROMPT$'\0'$RPROMPT
  "$@" || return
  [[ $PROMPT$'\0'$RPROMPT != $before && $CONTEXT == start && $KEYMAP != (menuselect|listscroll|isearch) ]] || return 0
  # A late fact must not wipe out a list of completions.
  [[ $LASTWIDGET == *(complet|list-choices|-or-list|menu)* && $WIDGET == _subline_pushed ]] || _subline_repaint
}

_subline_pushed() {
  emulate -L zsh
  local reply
  _subline_receive 0
  case $?:$reply in
    0:_reply_id=<->' _reply_flags=e'*) _subline_list=; _subline_repaint_after _subline_draw redraw ;;
    0:*) _subline_repaint_after _subline_show ;;
    4:*) ;;
    *) _subline_stop; (( ++_subline_failures )) ;;
  esac
  return 0
}

# After each key: it may have changed the vi mode or the directory.
_subline_follow() {
  emulate -L zsh
  local mode=$_subline_mode
  _subline_seen=$PWD$KEYMAP$REGION_ACTIVE$ZLE_STATE
  [[ $_subline_flags == *m* ]] && case $KEYMAP:$REGION_ACTIVE:$ZLE_STATE in
    vicmd:0:*) mode=normal ;;
    vicmd:*|visual:*) mode=visual ;;
    (main|viins):*overwrite*) mode=replace ;;
    (main|viins):*) mode= ;;
  esac
  [[ $mode == $_subline_mode && $PWD == $_subline_cwd ]] && return 0
  _subline_mode=$mode
  _subline_repaint_after _subline_draw redraw
}

_subline_collapse() {
  emulate -L zsh
  [[ $_subline_flags == *t* && $CONTEXT == start ]] || return 0
  _subline_set_left $_subline_transient
  [[ $_subline_flags != *r* ]] || RPROMPT=
  _subline_repaint
}

# Calls the widget that hook $1 had before. That may be a plugin's wrapper around an earlier wrap of subline's, so each
# call within a call goes one wrap further back.
_subline_call_wrapped() {
  local _subline_level=_subline_level_${1//-/_}
  local $_subline_level=$(( ${(P)_subline_level:-${_subline_wraps[$1]} + 1} - 1 ))
  local _subline_wrapped=_subline_before_${1}_${(P)_subline_level}
  if zle -l "$_subline_wrapped"; then zle "$_subline_wrapped" -- "${@:2}" || :; fi
}

_subline_zle-keymap-select() { _subline_follow; _subline_call_wrapped zle-keymap-select "$@" }
_subline_zle-line-finish() { _subline_call_wrapped zle-line-finish "$@"; _subline_collapse }
_subline_zle-line-pre-redraw() {
  [[ ${PWD-}$KEYMAP$REGION_ACTIVE$ZLE_STATE == "$_subline_seen" ]] || _subline_follow
  [[ -z $_subline_has_redraw_hook ]] || _subline_call_wrapped zle-line-pre-redraw "$@"
}

# A terminal that wraps its lines anew pushes the top of a full-width prompt above where zsh clears.
# Some do not wrap anew, and some clear the prompt themselves.
_subline_resized() {
  emulate -L zsh
  local before=$PROMPT$'\0'$RPROMPT
  _subline_draw redraw
  if (( _subline_rows > 0 )) && [[ $SUBLINE_REFLOW != 0 && $CONTEXT == start ]] &&
    [[ -n $TMUX || $SUBLINE_REFLOW == 1 || -z $XTERM_VERSION && $TERM != (linux|dumb|st*|*kitty*|*ghostty*|foot*) ]]; then
    print -n "\e[${_subline_rows}A"
  elif [[ $PROMPT$'\0'$RPROMPT == $before ]]; then
    return 0
  fi
  zle .reset-prompt
  zle -R
}

# This runs at each prompt, so that it wraps what the rest of the rc file defines, also when that is read again.
_subline_wrap_widgets() {
  local hook
  for hook in $_subline_hooks; do
    [[ ${widgets[$hook]} != user:_subline_$hook ]] && (( ${_subline_wraps[$hook]:-0} < 100 )) || continue
    _subline_wraps[$hook]=$(( ${_subline_wraps[$hook]:-0} + 1 ))
    zle -l $hook && zle -A $hook _subline_before_${hook}_${_subline_wraps[$hook]} &&
      [[ $hook == *redraw ]] && _subline_has_redraw_hook=1
    zle -N $hook _subline_$hook
  done
  [[ -z ${_subline_wraps[winch]} ]] || return 0
  _subline_wraps[winch]=1
  [[ ${functions[TRAPWINCH]} == *_subline_* ]] && return 0
  (( ${+functions[TRAPWINCH]} )) && functions[_subline_old_winch]=$functions[TRAPWINCH]
  setopt no_local_traps
  TRAPWINCH() {
    if zle; then zle _subline_resized; fi
    if (( ${+functions[_subline_old_winch]} )); then _subline_old_winch "$@"; fi
  }
}

() {
  emulate -L zsh
  _subline_wraps[winch]=
  _subline_define_precmd ''
  zle -N _subline_pushed
  zle -N _subline_resized
  typeset -ga precmd_functions preexec_functions
  precmd_functions=(${precmd_functions:#_subline_precmd} _subline_precmd)
  preexec_functions=(${preexec_functions:#_subline_preexec} _subline_preexec)
}

fi
