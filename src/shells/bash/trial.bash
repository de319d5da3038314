# Loads the rc file for a trial, and then takes the trial's steps: see `TrialKit`.
_subline_stock=${PS1-}

_subline_step() {
  [[ ! -e @folder@/done ]] || return 0
  builtin source @folder@/step
  : >|@folder@/done
}

# A trace says which hook sets the prompt. Unlike a DEBUG trap, it changes nothing in what the shell runs.
_subline_watch() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 401)) && [[ $- != *x* && -z ${BASH_XTRACEFD-}${BLE_VERSION-} ]] || return 0
  exec {_subline_trace}>>@folder@/trace
  BASH_XTRACEFD=$_subline_trace PS4=$'+\36''$BASH_SUBSHELL'$'\37''${FUNCNAME[*]-}'$'\37''${PS1-}'$'\37'
  builtin set -x
}

_subline_unwatch() { [[ -z ${_subline_trace-} ]] || builtin set +x; }

# bash lets no trap leave exit codes behind, so this runs ahead of the hooks. Subshells set off no DEBUG trap.
_subline_pipeline=$'(exit 1) | (exit 0)\n'

_subline_end_scene() {
  [[ ${PROMPT_COMMAND-} != *"$_subline_pipeline"* ]] || PROMPT_COMMAND=$_subline_real_hooks
  _subline_real_hooks=${PROMPT_COMMAND-}
  [[ -z ${_subline_job-} ]] || { builtin disown "$_subline_job"; builtin kill "$_subline_job"; _subline_job=''; }
} 2>/dev/null

_subline_go() {
  # A scene fails by an interrupt, which is not meant for a trap of the user's.
  trap - INT
  builtin set -- "${1:-${_subline_opened_in=$PWD}}" "$2"
  [[ $PWD == "$1" ]] || builtin cd -- "$1"
  _subline_end_scene
  case $2 in
    job) { command -p sleep 60 </dev/null >/dev/null & } 2>/dev/null; _subline_job=$! ;;
    pipeline) [[ -z ${PROMPT_COMMAND-} ]] || ! (PROMPT_COMMAND='') 2>/dev/null || PROMPT_COMMAND=$_subline_pipeline$PROMPT_COMMAND ;;
  esac
  : "${_subline_usual_timeout=${SUBLINE_TIMEOUT-}}"
  if [[ $2 == timing ]]; then
    SUBLINE_TIMEOUT=$_subline_usual_timeout
    _subline_unwatch
  else
    SUBLINE_TIMEOUT=2000
    [[ ${_subline_trace-} ]] || _subline_watch
  fi
}

# A signal that ble.sh does not expect can crash bash, so there the step waits for Enter.
_subline_follow_ble() {
  builtin trap - URG
  blehook internal_PRECMD+=_subline_step
}

_subline_tell() { builtin printf '%s\0' "$1" "$2"; }

_subline_report() {
  local _subline_name _subline_file _subline_words _subline_prompt=${PS1-} IFS=$' \t\n'
  [[ -z ${_ble_edit_PS1_adjusted-} ]] || _subline_prompt=${_ble_edit_PS1-}
  for _subline_name in @variables@; do _subline_tell "$_subline_name" "${!_subline_name-}"; done
  for _subline_name in @functions@; do _subline_tell "$_subline_name" "$(builtin declare -f "$_subline_name")"; done
  _subline_tell prompt "$_subline_prompt"
  _subline_tell definitions "$(eval @definitions@; _subline_scan_ps1 "$_subline_prompt"; _subline_print_definitions)"
  _subline_tell stock "$_subline_stock"
  _subline_tell left "${_subline_left-}"
  [[ $_subline_prompt != *subline[_\ ]left* && $_subline_prompt != *_subline_print* ]] || _subline_tell shown 1
  _subline_words="${PROMPT_COMMAND[*]-} ${precmd_functions[*]-} ${preexec_functions[*]-}"
  builtin read -r -d '' -a _subline_words <<<"${_subline_words//[;&|]/ }" || :
  for _subline_name in ${_subline_words[@]+"${_subline_words[@]}"}; do
    _subline_file=$(builtin shopt -s extdebug; builtin declare -F -- "$_subline_name") || continue
    _subline_tell hook "$_subline_name"$'\t'"${_subline_file#* * }"
  done
  _subline_tell end ''
} >|@folder@/answers 2>/dev/null

builtin trap _subline_step URG
[[ ! -r @rc@ ]] || builtin source @rc@
# A command here would set off the user's DEBUG trap. An empty loop or a definition does not, and leaves the status 0.
for _subline_ble in ${BLE_VERSION:+loaded}; do _subline_follow_ble; done
{ _subline_loaded() { :; }; } >|@folder@/done
