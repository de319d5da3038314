# ble.sh draws the prompts itself. They ask for subline's text by an escape of its own, `\q{subline PART}`.

function ble/prompt/backslash:subline {
  local mode='' name=_subline_$1
  if [[ $1 == transient ]]; then
    [[ $_subline_uses != *clock* ]] || _subline_redraw "$_subline_mode"
  elif [[ $1 != transient_right && $_subline_uses == *vi-mode* && -o vi ]] && ble/is-function ble/keymap:vi/script/get-mode; then
    # This also has the prompt drawn again when the mode changes.
    ble/keymap:vi/script/get-mode
    case $mode in
      i) mode=insert ;;
      R | $'\x12') mode=replace ;;
      *n) mode=normal ;;
      *) mode=visual ;;
    esac
    [[ $mode == "$_subline_mode" ]] || _subline_redraw "$mode"
  fi
  # ble.sh starts the right prompt in the first row.
  [[ $1 != right || -z $_subline_right ]] || ble/prompt/print "${_subline_left//[!$'\n']}"
  ble/prompt/print "${!name-}"
}

_subline_redraw() {
  local IFS=$' \t\n' _subline_kind=redraw
  local _subline_facts=("${_subline_facts[@]}" "--vi-mode=$1")
  _subline_mode=$1
  _subline_converse _subline_fetch || :
}

# Gives ble.sh's option $2 the value $3 while the script uses $1. Otherwise a value of the user's own stays.
_subline_set_ble_option() {
  local name=bleopt_$2
  if [[ $_subline_uses == *$1* ]]; then
    [[ ${!name-} == "$3" ]] || bleopt "$2=$3"
  elif [[ ${!name-} == *'{subline '* ]]; then
    bleopt "$2="
  fi
}

_subline_set_ble_prompts() {
  [[ ${PS1-} == *'\q{subline left}'* ]] || PS1='\q{subline left}'
  _subline_set_ble_option right prompt_rps1 '\q{subline right}'
  _subline_set_ble_option transient prompt_ps1_final '\q{subline transient}'
  _subline_set_ble_option transient prompt_rps1_final '\q{subline transient_right}'
  _subline_set_ble_option transient prompt_rps1_transient '{subline }'
  _subline_shown=1
}
