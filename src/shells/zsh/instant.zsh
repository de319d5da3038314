# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Sets `picture` and `up` from this folder's file, if that starts with $1 and all that it shows still holds.
_subline_recall() {
  local file=$_subline_instant${PWD//\//%} text branch
  [[ -f $file ]] || file=$_subline_instant
  [[ -f $file && -O $file && "${text::=$(<$file)}" == $1* ]] || return
  # A stamp, the folder, the least width, a fill's glyph, all rows, the last row, the way up, HEAD's path and its text.
  # The rest is a test, which ends in the stamp again.
  set -- "${(@0)text}"
  [[ $# -gt 10 && $@[-2] == $1 && $2 == $PWD && $3 == <-> && $COLUMNS -ge $3 ]] && builtin test "${@[10,-2]}" || return
  if [[ -n $8 ]]; then
    text=
    [[ ! -f $8 ]] || builtin read -r -u0 -k 4000 text <$8
    branch=${${text#ref: refs/heads/}%$'\n'}
    # With no text to compare, any plain name will do.
    [[ -n $9 && $text == $9 || -z $9 && $text == ref:* && $branch == [A-Za-z0-9/._+@-](#c1,64) ]] || return
  fi
  if [[ -e $folder/blind-$HOST ]]; then picture=$6; else picture=$5 up=$7; fi
  picture=${${${picture//$'\34'/$branch}//$'\35'/${branch//?/$'\b'}}//$'\36'/${spaces// /$4}}
}

() {
  # Only as an interactive shell starts: not when the rc file is read again, nor for `zsh -ic COMMAND`.
  [[ -o interactive && -t 0 && -t 1 && ${TERM-dumb} != dumb ]] || return 0
  emulate -L zsh -o extended_glob -o no_multibyte
  local binary=@binary@ folder=@folder@ words=(@options@) spaces=${(l:COLUMNS:)} picture= up=
  [[ -z $_subline_binary$_subline_instant$ZSH_EXECUTION_STRING$GIT_DIR$GIT_WORK_TREE ]] &&
    [[ -x $binary && -O $folder && ( -O $TTY || $EUID == 0 ) ]] || return 0
  local terminal="$HOST $TERM $COLORTERM $TERM_PROGRAM ${NO_COLOR:+plain} ${${SSH_CONNECTION:-$SSH_CLIENT$SSH_TTY}:+ssh} "
  typeset -g _subline_instant="$folder/zsh ${terminal//\//%}"
  words+=(--binary $binary)
  if ! _subline_recall @stamp@; then
    $binary picture $words --instant $_subline_instant --cwd $PWD --columns $COLUMNS </dev/null >/dev/null 2>&1
    _subline_recall @format@
  fi
  # After output with no final newline, a row's worth of spaces wraps onto a new row.
  [[ -z $picture ]] || builtin print -rn -- $spaces$'\r\e[K'$picture
  typeset -g _subline_drawn=${picture:+$folder} _subline_drawn_size="$LINES $COLUMNS" _subline_drawn_up=$up

  # The helper starts meanwhile, and `init` takes it on if it has the same options.
  typeset -g _subline_coming=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/subline-$$-${(%):-%D{%s%N}}
  typeset -g _subline_coming_as="$words" _subline_coming_since=$SECONDS
  words+=(--mailbox $_subline_coming --instant $_subline_instant --cwd $PWD)
  # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
  [[ -z $picture ]] || command -p touch -m -t 200001010000 $TTY $folder/long-ago 2>/dev/null
  # Unlike `&`, this leaves $! and the job table as they are.
  : <(builtin cd -q / && exec $binary serve --pid $$ $words </dev/null >/dev/null 2>&1)

  _subline_is_unwritten() {
    [[ -e $_subline_drawn/long-ago && ! $TTY -nt $_subline_drawn/long-ago && ! $TTY -ot $_subline_drawn/long-ago ]]
  }

  # Every init script starts by calling this. It takes the prompt away, unless something has been printed since.
  _subline_stop() {
    emulate -L zsh
    [[ -n $_subline_drawn && -t 1 ]] || return 0
    local codes=${(l:COLUMNS:)}$'\r\e[K'
    # Each write here tries out whether such output would have shown. Linux before 6.5 misses that to /dev/tty.
    if ! _subline_is_unwritten; then
      :
    elif { builtin print -n '\e[m' >/dev/tty } 2>/dev/null; ! _subline_is_unwritten; then
      # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
      [[ $_subline_drawn_size == "$LINES $COLUMNS" ]] && codes=$'\e8\e[J' || codes=$'\r'$_subline_drawn_up$'\e[J'
    else
      { : >|$_subline_drawn/blind-$HOST } 2>/dev/null
      builtin print -n '\e[m'
      _subline_is_unwritten || codes=$'\r\e[K'
    fi
    builtin print -rn -- $codes
    _subline_drawn=
  }
}
unfunction _subline_recall
# end
