# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Sets `picture` and `up` from this folder's file, if that starts with $1 and all that it shows still holds.
_subline_recall() {
  local file=$_subline_instant${PWD//\//%} fields text='' branch='' LC_ALL=C
  [[ -f $file ]] || file=$_subline_instant
  [[ -f $file && -O $file ]] && builtin mapfile -d '' fields <"$file" && [[ ${fields-} == "$1"* ]] || return
  # A stamp, the folder, the least width, a fill's glyph, all rows, the last row, the way up, HEAD's path and its text.
  # The rest is a test, which ends in the stamp again.
  set -- "${fields[@]}"
  [[ $# -gt 10 && ${!#} == "$1" && $2 == "$PWD" && ${3:-none} != *[!0-9]* ]] && ((columns >= 10#$3)) &&
    builtin test "${@:10}" || return
  if [[ $8 ]]; then
    [[ ! -f $8 ]] || builtin read -r -N 4000 text <"$8"
    branch=${text#ref: refs/heads/} branch=${branch%$'\n'}
    # With no text to compare, any plain name will do.
    [[ $9 && $text == "$9" || -z $9 && $text == ref:* && $branch != *[!A-Za-z0-9/._+@-]* && ${#branch} -le 64 ]] || return
  fi
  if [[ -e $folder/blind-$HOSTNAME ]]; then picture=$6; else picture=$5 up=$7; fi
  picture=${picture//$'\34'/"$branch"} picture=${picture//$'\35'/${branch//?/$'\b'}}
  picture=${picture//$'\36'/"${spaces// /"$4"}"}
}

_subline_draw_early() {
  local binary=@binary@ folder=@folder@ words=(@options@) size columns spaces picture='' up=''
  # Only as an interactive shell starts: not when the rc file is read again, nor for `bash -ic COMMAND`.
  [[ $- == *i* && -t 0 && -t 1 && ${TERM-dumb} != dumb ]] &&
    [[ -z ${_subline_binary-}${_subline_instant-}${BASH_EXECUTION_STRING-}${GIT_DIR-}${GIT_WORK_TREE-} ]] &&
    [[ -x $binary && -O $folder && ( -O /dev/fd/1 || $EUID == 0 ) ]] &&
    ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || return
  # Before 5.0, bash learns the window's size only at its first prompt.
  _subline_measure() { if [[ ${COLUMNS-} ]]; then size="${LINES-} $COLUMNS"; else size=$(command -p stty size); fi; }
  _subline_measure && columns=${size#* } && [[ ${columns:-none} != *[!0-9]* ]] || return
  local ssh=${SSH_CONNECTION-}${SSH_CLIENT-}${SSH_TTY-}
  local terminal="$HOSTNAME $TERM ${COLORTERM-} ${TERM_PROGRAM-} ${NO_COLOR:+plain} ${ssh:+ssh} "
  _subline_instant="$folder/bash ${terminal//\//%}"
  words+=(--binary "$binary")
  builtin printf -v spaces '%*s' "$columns" ''
  if ! _subline_recall @stamp@; then
    "$binary" picture "${words[@]}" --instant "$_subline_instant" --cwd "$PWD" --columns "$columns" </dev/null >/dev/null 2>&1
    _subline_recall @format@
  fi
  # After output with no final newline, a row's worth of spaces wraps onto a new row.
  [[ -z $picture ]] || builtin printf '%s\r\e[K%s' "$spaces" "$picture"
  _subline_drawn=${picture:+$folder} _subline_drawn_size=$size _subline_drawn_up=$up

  # The helper starts meanwhile, and `init` takes it on if it has the same options.
  _subline_coming=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/subline-$$-${EPOCHREALTIME-$RANDOM$RANDOM}
  _subline_coming_as="${words[*]}" _subline_coming_since=$SECONDS
  words+=(--mailbox "$_subline_coming" --instant "$_subline_instant" --cwd "$PWD")
  (
    builtin cd / || exit
    "$binary" serve --pid $$ "${words[@]}" </dev/null >/dev/null &
    # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
    [[ -z $picture ]] || command -p touch -m -t 200001010000 /dev/fd/1 "$folder/long-ago"
  ) 2>/dev/null

  _subline_is_unwritten() {
    [[ -e $_subline_drawn/long-ago && ! /dev/fd/1 -nt $_subline_drawn/long-ago && ! /dev/fd/1 -ot $_subline_drawn/long-ago ]]
  }

  # Every init script starts by calling this. It takes the prompt away, unless something has been printed since.
  _subline_stop() {
    local code=$? size codes
    [[ ${PROMPT_COMMAND[50]-} != _subline_stop ]] || unset 'PROMPT_COMMAND[50]'
    [[ $_subline_drawn && -t 1 ]] || return "$code"
    _subline_measure
    builtin printf -v codes '%*s\r\e[K' "${size#* }" ''
    # Each write here tries out whether such output would have shown. Linux before 6.5 misses that to /dev/tty.
    if ! _subline_is_unwritten; then
      :
    elif { builtin printf '\e[m' >/dev/tty || :; } 2>/dev/null; ! _subline_is_unwritten; then
      # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
      [[ $_subline_drawn_size == "$size" ]] && codes=$'\e8\e[J' || codes=$'\r'$_subline_drawn_up$'\e[J'
    else
      { : >|"$_subline_drawn/blind-$HOSTNAME" || :; } 2>/dev/null
      builtin printf '\e[m'
      _subline_is_unwritten || codes=$'\r\e[K'
    fi
    builtin printf %s "$codes"
    _subline_drawn=''
    return "$code"
  }

  # For an rc file that never comes to `init`. This element outlasts a plain assignment.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)) && [[ $picture && -z ${PROMPT_COMMAND+set} ]]; then
    PROMPT_COMMAND[50]=_subline_stop
  fi
}
_subline_draw_early || :
unset -f _subline_recall _subline_draw_early
# end
