# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Whether each file that the script is made from has the text that the helper last saw.
_subline_is_same_script() {
  local saved=$folder/bash.sources fields stamp file text LC_ALL=C
  [[ -f $saved && -O $saved ]] && builtin mapfile -d '' fields <"$saved" || return
  stamp=${fields-}
  [[ $stamp == @stamp@ ]] || return
  set -- "${fields[@]:2}"
  while (($# > 1)); do
    file=$1 text=$2
    shift 2
    if [[ -f $file ]]; then [[ "=$(<"$file")" == "$text" ]]; else [[ -z $text ]]; fi || return
  done
}

# Sets `picture` and `up` from this folder's file, if its stamp starts with $1 and all that it shows still holds.
_subline_recall() {
  local wanted=$1 file=$_subline_instant${here//\//%} fields text='' LC_ALL=C
  [[ -f $file ]] || file=$_subline_instant
  [[ -f $file && -O $file ]] && builtin mapfile -d '' fields <"$file" && ((${#fields[@]} > 10)) || return
  set -- "${fields[@]}"
  local stamp=$1 place=$2 least_columns=$3 most_columns=$4 fill=$5 all_rows=$6 last_row=$7 way_up=$8
  local head_file=$9 head_text=${10} tests=("${@:11}")
  # The tests end in the stamp again, so a file that is cut short fails.
  [[ $stamp == "$wanted"* && ${tests[-1]} == "$stamp" && $place == "$here" && $least_columns$most_columns != *[!0-9]* ]] &&
    ((10#0$least_columns <= columns && columns <= 10#0$most_columns)) && builtin test "${tests[@]}" || return
  if [[ $head_file ]]; then
    [[ ! -f $head_file ]] || builtin read -r -N 4000 text <"$head_file"
    [[ ${text%$'\n'} == "$head_text" ]] || return
  fi
  if [[ -e $folder/blind-$HOSTNAME ]]; then picture=$last_row; else picture=$all_rows up=$way_up; fi
  picture=${picture//$'\36'/"${spaces// /"$fill"}"}
}

_subline_draw_early() {
  local binary=@binary@ folder=@folder@ words=(@options@) here=${PWD%/} size columns spaces picture='' up=''
  builtin unset -f _subline_draw_early
  # Only as an interactive shell starts: not when the rc file is read again, nor for `bash -ic COMMAND`.
  [[ $- == *i* && -t 0 && -t 1 && ${TERM-dumb} != dumb ]] &&
    [[ -z ${_subline_binary-}${_subline_instant-}${BASH_EXECUTION_STRING-}${GIT_DIR-}${GIT_WORK_TREE-} ]] &&
    [[ -O $folder && ( -O /dev/fd/1 || $EUID == 0 ) ]] &&
    ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || return 0
  # The rc file's line then has subline make this script anew.
  [[ -x $binary ]] || return 1
  # Before 5.0, bash learns the window's size only at its first prompt.
  _subline_measure() { if [[ ${COLUMNS-} ]]; then size="${LINES-} $COLUMNS"; else size=$(command -p stty size); fi; }
  _subline_measure && columns=${size#* } && [[ ${columns:-none} != *[!0-9]* ]] || return 0
  local ssh=${SSH_CONNECTION-}${SSH_CLIENT-}${SSH_TTY-}
  local terminal="$HOSTNAME $TERM ${COLORTERM-} ${TERM_PROGRAM-}${COLORFGBG-}${GNOME_TERMINAL_SCREEN:+gnome} ${NO_COLOR:+plain}"
  _subline_instant="$folder/bash ${terminal//\//%} ${ssh:+ssh} " here=${here:-/}
  words+=(--binary "$binary")
  builtin printf -v spaces '%*s' "$columns" ''
  _subline_is_same_script && _subline_recall @stamp@ || {
    "$binary" picture "${words[@]}" --instant "$_subline_instant" --cwd "$here" --columns "$columns" </dev/null >/dev/null 2>&1 &&
      _subline_recall @format@
  }
  builtin unset -f _subline_is_same_script _subline_recall
  # After output with no final newline, a row's worth of spaces wraps onto a new row.
  [[ -z $picture ]] || builtin printf '%s\r\e[K%s' "$spaces" "$picture"
  _subline_drawn=${picture:+$folder} _subline_drawn_size=$size _subline_drawn_up=$up
  # What has become of it: `shown`, then `erased` or `stayed`.
  _subline_early=${picture:+shown}

  # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
  _subline_watch_output() { command -p touch -m -t 200001010000 /dev/fd/1 "$_subline_drawn/long-ago" 2>/dev/null; }

  # The helper starts meanwhile, and `init` takes it on if it has the same options.
  _subline_coming=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/subline-$$-${EPOCHREALTIME-$RANDOM$RANDOM}
  _subline_coming_as="${words[*]}" _subline_coming_since=$SECONDS
  words+=(--mailbox "$_subline_coming" --instant "$_subline_instant" --cwd "$here")
  (
    builtin cd / || exit
    "$binary" serve --pid $$ "${words[@]}" </dev/null >/dev/null &
    [[ -z $picture ]] || _subline_watch_output
  ) 2>/dev/null

  _subline_is_unwritten() {
    [[ -e $_subline_drawn/long-ago && ! /dev/fd/1 -nt $_subline_drawn/long-ago && ! /dev/fd/1 -ot $_subline_drawn/long-ago ]]
  }

  # Another tool may have moved this element of PROMPT_COMMAND.
  _subline_drop_hook() {
    local i
    for i in ${PROMPT_COMMAND[*]+"${!PROMPT_COMMAND[@]}"}; do
      [[ ${PROMPT_COMMAND[i]} != _subline_erase ]] || unset "PROMPT_COMMAND[$i]"
    done
  }

  # Takes the prompt away, unless something has been printed since.
  _subline_erase() {
    local code=$? size codes blind=$_subline_drawn/blind-$HOSTNAME
    _subline_drop_hook
    [[ $_subline_early == shown && -t 1 ]] || return "$code"
    _subline_measure
    builtin printf -v codes '%*s\r\e[K' "${size#* }" ''
    _subline_early=stayed
    if _subline_is_unwritten; then
      # This tries out whether output would have shown. Linux before 6.5 misses that to /dev/tty, where that can be opened.
      { builtin printf '\e[m' >/dev/tty; } 2>/dev/null || { builtin printf '\e[m'; blind=''; }
      if ! _subline_is_unwritten; then
        # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
        [[ $_subline_drawn_size == "$size" ]] && codes=$'\e8' || codes=$'\r'$_subline_drawn_up
        # tmux moves to its scrollback what is erased from the screen's first cell on.
        codes+=$'\e[K\e[C\e[J\r'
        _subline_early=erased
        [[ ! -e $blind ]] || command -p rm -f -- "$blind" || :
      else
        { : >|"$blind" || :; } 2>/dev/null
        builtin printf '\e[m'
        _subline_is_unwritten || { codes=$'\r\e[K'; [[ $_subline_drawn_up ]] || _subline_early=erased; }
      fi
    fi
    builtin printf %s "$codes"
    return "$code"
  }

  # The init scripts of earlier releases call this.
  _subline_stop() { _subline_erase || :; }

  # `init` calls this, to have the prompt stay until the first real one. But what prints after `init` would then leave it
  # on the screen. Where the last shell has seen that happen, it goes now.
  _subline_hand_over() {
    builtin unset -f _subline_hand_over
    _subline_drop_hook
    if [[ -z $_subline_drawn || ${BLE_VERSION-} ]] || ! _subline_is_unwritten; then
      _subline_erase || :
      _subline_drawn=''
    elif [[ -e ${_subline_instant}prints-late ]]; then
      _subline_erase || :
      _subline_watch_output || :
    fi
  }

  # The first hook calls this.
  _subline_take_back() {
    local sign=${_subline_instant}prints-late
    if _subline_is_unwritten; then
      [[ ! -e $sign ]] || command -p rm -f -- "$sign" || :
      _subline_erase || :
    else
      { : >|"$sign" || :; } 2>/dev/null
    fi
    _subline_drawn=''
  }

  # For an rc file that never comes to `init`. This element outlasts a plain assignment.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)) && [[ $picture && -z ${PROMPT_COMMAND+set} ]]; then
    PROMPT_COMMAND[50]=_subline_erase
  fi
}
_subline_draw_early
# end
