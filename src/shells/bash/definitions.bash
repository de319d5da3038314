# What a PS1 draws on, exported or not: src/import/bash/definitions.ts reads it.

# Notes the words of PS1 text $1, and of the short functions that it calls, and which of them are used as variables.
_subline_scan_ps1() {
  local _subline_text=$1 _subline_word _subline_body _subline_at=0 _subline_calls=0 _subline_queue
  # With the signs of patterns among the separators, no word is taken for a pattern.
  local IFS=$' \t\n;|&!()<>{}[]*?$=#%/@`\\"\''
  _subline_queue=($1) _subline_words=() _subline_variables=()
  while ((_subline_at < ${#_subline_queue[@]} && _subline_at < 1000)); do
    _subline_word=${_subline_queue[_subline_at++]}
    [[ $_subline_word == [[:alpha:]_]* && $_subline_word != _subline_* ]] || continue
    [[ "/${_subline_words[*]-} " != *[/\ ]"$_subline_word "* ]] || continue
    _subline_words+=("$_subline_word")
    if builtin declare -F -- "$_subline_word" >/dev/null && [[ $1 == *'$('* || $1 == *'`'* ]] && ((_subline_calls++ < 8)); then
      _subline_body=$(builtin declare -f -- "$_subline_word")
      if ((${#_subline_body} < 1500)); then _subline_queue+=($_subline_body) _subline_text+=$_subline_body; fi
    fi
  done
  for _subline_word in ${_subline_words[@]+"${_subline_words[@]}"}; do
    _subline_word=${_subline_word%%[![:alnum:]_]*}
    [[ $_subline_text == *"\$$_subline_word"* || $_subline_text == *"\${$_subline_word"* ]] || continue
    if builtin declare -p -- "$_subline_word" >/dev/null; then _subline_variables+=("$_subline_word"); fi
  done
  _subline_scanned=$1
} 2>/dev/null

# Prints those functions and aliases as they are now, and the variables that are settings, colours or PS1 text.
# Other variables may change with each prompt, and the script asks for them.
_subline_print_definitions() {
  local _subline_name _subline_value IFS=$' \t\n'
  if ((${#_subline_words[@]} > 0)); then
    builtin declare -f -- "${_subline_words[@]}" || :
    builtin printf '\36'
    builtin alias -- "${_subline_words[@]}" || :
  else
    builtin printf '\36'
  fi
  for _subline_name in ${!GIT_PS1_*} ${PROMPT_DIRTRIM+PROMPT_DIRTRIM} ${_subline_variables[@]+"${_subline_variables[@]}"}; do
    _subline_value=${!_subline_name-}
    if [[ $_subline_name == GIT_PS1_* || $_subline_name == PROMPT_* || $_subline_scanned == *"{$_subline_name@P}"* ]] ||
      [[ $_subline_value == *[\\$'\e']* && $_subline_value != *[!0-9\;\\meExbB\(\[\]$'\e\1\2\17']* ]]; then
      [[ -z ${!_subline_name+set} ]] || builtin printf '\36%s=%s' "$_subline_name" "$_subline_value"
    fi
  done
} 2>/dev/null
