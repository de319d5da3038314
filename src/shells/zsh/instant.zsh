# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Whether each file that the script is made from has the text that the helper last saw.
_subline_is_same_script() {
  local saved=$folder/zsh.sources stamp file text
  [[ -f $saved && -O $saved ]] || return
  set -- "${(@0)"$(<$saved)"}"
  stamp=$1
  [[ $stamp == @stamp@ ]] || return
  for file text in "${@[3,-2]}"; do
    if [[ -f $file ]]; then [[ "=$(<$file)" == "$text" ]]; else [[ -z $text ]]; fi || return
  done
}

# Sets `picture` and `up` from this folder's file, if its stamp starts with $1 and all that it shows still holds.
_subline_recall() {
  local wanted=$1 file=$_subline_instant${here//\//%} text
  [[ -f $file ]] || file=$_subline_instant
  [[ -f $file && -O $file ]] || return
  set -- "${(@0)"$(<$file)"}"
  (( $# > 11 )) || return
  local stamp=$1 place=$2 least_columns=$3 most_columns=$4 fill=$5 all_rows=$6 last_row=$7 way_up=$8
  local head_file=$9 head_text=$10 tests=("${@[11,-2]}")
  # The tests end in the stamp again, so a file that is cut short fails.
  [[ $stamp == $wanted* && $tests[-1] == $stamp && $place == $here && $least_columns$most_columns == <-> ]] &&
    (( least_columns <= COLUMNS && COLUMNS <= most_columns )) && builtin test "${tests[@]}" || return
  if [[ -n $head_file ]]; then
    [[ -f $head_file && "$(<$head_file)" == "$head_text" ]] || return
  fi
  if [[ -e $folder/blind-$HOST ]]; then picture=$last_row; else picture=$all_rows up=$way_up; fi
  picture=${picture//$'\36'/${spaces// /$fill}}
}

_subline_draw_early() {
  # Only as an interactive shell starts: not when the rc file is read again, nor for `zsh -ic COMMAND`.
  [[ -o interactive && -t 0 && -t 1 && ${TERM-dumb} != dumb ]] || return 0
  emulate -L zsh -o extended_glob -o no_multibyte
  local binary=@binary@ folder=@folder@ words=(@options@) here=${${PWD%%/#}:-/} spaces=${(l:COLUMNS:)} picture= up=
  [[ -z $_subline_binary$_subline_instant$ZSH_EXECUTION_STRING$GIT_DIR$GIT_WORK_TREE ]] &&
    [[ -O $folder && ( -O /dev/fd/1 || $EUID == 0 ) ]] || return 0
  # The rc file's line then has subline make this script anew.
  [[ -x $binary ]] || return 1
  local terminal="$HOST $TERM $COLORTERM $TERM_PROGRAM$COLORFGBG${GNOME_TERMINAL_SCREEN:+gnome} ${NO_COLOR:+plain}"
  typeset -g _subline_instant="$folder/zsh ${terminal//\//%} ${${SSH_CONNECTION:-$SSH_CLIENT$SSH_TTY}:+ssh} "
  words+=(--binary $binary)
  _subline_is_same_script && _subline_recall @stamp@ || {
    $binary picture $words --instant $_subline_instant --cwd $here --columns $COLUMNS </dev/null >/dev/null 2>&1 &&
      _subline_recall @format@
  }
  # After output with no final newline, a row's worth of spaces wraps onto a new row.
  [[ -z $picture ]] || builtin print -rn -- $spaces$'\r\e[K'$picture
  typeset -g _subline_drawn=${picture:+$folder} _subline_drawn_size="$LINES $COLUMNS" _subline_drawn_up=$up
  # What has become of it: `shown`, then `erased` or `stayed`.
  typeset -g _subline_early=${picture:+shown}

  # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
  _subline_watch_output() { command -p touch -m -t 200001010000 /dev/fd/1 $_subline_drawn/long-ago 2>/dev/null }
  [[ -z $picture ]] || _subline_watch_output

  # The helper starts meanwhile, and `init` takes it on if it has the same options.
  typeset -g _subline_coming=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/subline-$$-${(%):-%D{%s%N}}
  typeset -g _subline_coming_as="$words" _subline_coming_since=$SECONDS
  words+=(--mailbox $_subline_coming --instant $_subline_instant --cwd $here)
  # Unlike `&`, this leaves $! and the job table as they are.
  : <(builtin cd -q / && exec $binary serve --pid $$ $words </dev/null >/dev/null 2>&1)

  _subline_is_unwritten() {
    [[ -e $_subline_drawn/long-ago && ! /dev/fd/1 -nt $_subline_drawn/long-ago && ! /dev/fd/1 -ot $_subline_drawn/long-ago ]]
  }

  # Takes the prompt away, unless something has been printed since.
  _subline_erase() {
    emulate -L zsh -o no_warn_nested_var
    [[ $_subline_early == shown && -t 1 ]] || return 0
    local codes=${(l:COLUMNS:)}$'\r\e[K' blind=$_subline_drawn/blind-$HOST
    typeset -g _subline_early=stayed
    if _subline_is_unwritten; then
      # This tries out whether output would have shown. Linux before 6.5 misses that to /dev/tty, where that can be opened.
      { builtin print -n '\e[m' >/dev/tty } 2>/dev/null || { builtin print -n '\e[m'; blind= }
      if ! _subline_is_unwritten; then
        # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
        [[ $_subline_drawn_size == "$LINES $COLUMNS" ]] && codes=$'\e8' || codes=$'\r'$_subline_drawn_up
        # tmux moves to its scrollback what is erased from the screen's first cell on.
        codes+=$'\e[K\e[C\e[J\r'
        _subline_early=erased
        [[ ! -e $blind ]] || command -p rm -f -- $blind
      else
        [[ -z $blind ]] || { : >|$blind } 2>/dev/null
        builtin print -n '\e[m'
        _subline_is_unwritten || { codes=$'\r\e[K'; [[ -n $_subline_drawn_up ]] || _subline_early=erased }
      fi
    fi
    builtin print -rn -- $codes
  }

  # The init scripts of earlier releases call this.
  _subline_stop() { _subline_erase }

  # `init` calls this, to have the prompt stay until the first real one. But what prints after `init` would then leave it
  # on the screen. Where the last shell has seen that happen, it goes now.
  _subline_hand_over() {
    unfunction _subline_hand_over
    if [[ -z $_subline_drawn ]] || ! _subline_is_unwritten; then _subline_erase; return 0; fi
    if [[ -e ${_subline_instant}prints-late ]]; then _subline_erase; _subline_watch_output; fi
    # zsh itself prints before the hooks, to end an unfinished line.
    [[ ! -o prompt_sp ]] || { builtin unsetopt prompt_sp; typeset -g _subline_had_prompt_sp=yes }
    typeset -ga precmd_functions
    precmd_functions=(_subline_take_back "${precmd_functions[@]}")
    # That function runs before all other hooks.
    if builtin functions -c precmd _subline_their_precmd 2>/dev/null; then
      precmd() { builtin functions -c _subline_their_precmd precmd; _subline_take_back; precmd "$@" }
    fi
    # In case the rest of the rc file drops the hook.
    builtin sched +0 '() { _subline_take_back; return $1 } $?' 2>/dev/null
    return 0
  }

  _subline_take_back() {
    [[ -z ${_subline_had_prompt_sp-} ]] || builtin setopt prompt_sp
    typeset -g _subline_had_prompt_sp=
    [[ -n $_subline_drawn ]] || return 0
    () {
      emulate -L zsh -o no_warn_nested_var
      local sign=${_subline_instant}prints-late
      precmd_functions=(${precmd_functions:#_subline_take_back})
      if _subline_is_unwritten; then
        [[ ! -e $sign ]] || command -p rm -f -- $sign
        _subline_erase
      else
        { : >|$sign } 2>/dev/null
        builtin print -rn -- ${(l:COLUMNS:)}$'\r\e[K'
      fi
      _subline_drawn=
    }
    return 0
  }
}
{ _subline_draw_early } always { unfunction _subline_is_same_script _subline_recall _subline_draw_early }
# end
