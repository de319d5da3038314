# Loads the rc file for a trial, and says what it has made of the prompt. With a binary named, no instant prompt is drawn.
_subline_stock=${PS1-} _subline_binary=none _subline_stage=@folder@ _subline_places=('' @places@)
[[ ! -r @rc@ ]] || builtin source @rc@
HISTFILE=/dev/null 2>/dev/null
builtin set +e

_subline_scene() { builtin cd -- "${_subline_places[$1]}"; }

_subline_tell() { builtin printf '%s\0' "$1" "$2"; }

_subline_report() {
  local _subline_name _subline_file IFS=$' \t\n'
  builtin set -f +u
  for _subline_name in @variables@; do _subline_tell "$_subline_name" "${!_subline_name}"; done
  for _subline_name in @functions@; do _subline_tell "$_subline_name" "$(builtin declare -f "$_subline_name")"; done
  _subline_tell prompt "$PS1"
  _subline_tell stock "$_subline_stock"
  _subline_tell left "$_subline_left"
  [[ $PS1 != *subline[_\ ]left* && $PS1 != *_subline_print* && ${SUBLINE_SHOWN-} != 1 ]] || _subline_tell shown 1
  for _subline_name in ${PROMPT_COMMAND[*]//[;&|]/ } ${precmd_functions[*]} ${preexec_functions[*]}; do
    [[ $_subline_name != _subline_* ]] && _subline_file=$(builtin shopt -s extdebug; builtin declare -F -- "$_subline_name") || continue
    builtin printf 'hook\0%s\t%s\t' "$_subline_name" "${_subline_file#* * }"
    (PS1=unchanged; "$_subline_name" </dev/null; builtin printf '\37%s' "$PS1")
    builtin printf '\0'
  done
  _subline_tell end ''
} >|@folder@/answers 2>/dev/null

: >|@folder@/loaded
