# Loads the rc file for a trial, and then takes the trial's steps: see `TrialKit`.
ZDOTDIR=$_subline_zdotdir
[[ -n $ZDOTDIR ]] || unset ZDOTDIR
_subline_rc=${ZDOTDIR:-~}/.zshrc _subline_caller= _subline_command= _subline_watched= _subline_running=
_subline_scene= _subline_job= _subline_pipeline='builtin false | builtin true'

_subline_step() {
  [[ ! -e @folder@/done ]] || return 0
  : >|@folder@/done
  builtin source @folder@/step
}

_subline_mark() { builtin print -rn -- $'\e]'@mark@";$1"$'\a' >>$TTY }

# The prompt is yet to be drawn, and may show the status.
_subline_hooks_ended() {
  local code=$?
  _subline_running=
  _subline_mark ''
  return code
}

# Runs before each command. It notes who has changed the prompt, and marks on the terminal where each hook starts.
_subline_watch() {
  builtin emulate -L zsh
  (( ! ZSH_SUBSHELL )) || return 0
  [[ $PROMPT == "$_subline_watched" && $_subline_command != (PROMPT|PS1)=* ]] ||
    builtin print -rN -- "$_subline_caller" "$_subline_watched" "$PROMPT" >>@folder@/trace
  _subline_watched=$PROMPT _subline_caller=$funcstack[-1] _subline_command=$ZSH_DEBUG_CMD
  [[ $_subline_caller != "$_subline_running" && " precmd $precmd_functions " == *" $_subline_caller "* ]] || return 0
  local ending=
  [[ $_subline_scene != pipeline ]] || ending="; $_subline_pipeline"
  [[ -n $_subline_running ]] || builtin sched +0 "_subline_hooks_ended$ending"
  _subline_running=$_subline_caller
  _subline_mark $_subline_caller
}

_subline_set_scene() {
  builtin emulate -L zsh -o no_monitor -o no_notify -o no_bg_nice
  [[ -z $_subline_job ]] || { builtin disown %${(k)jobstates[(r)*:$_subline_job=*]}; builtin kill $_subline_job }
  _subline_job= _subline_scene=$1
  : ${_subline_usual_timeout=$SUBLINE_TIMEOUT}
  if [[ $1 == timing ]]; then SUBLINE_TIMEOUT=$_subline_usual_timeout; else SUBLINE_TIMEOUT=2000; fi
  [[ $1 != job ]] || { command -p sleep 60 </dev/null >/dev/null & _subline_job=$! }
} 2>/dev/null

# Files that a hook lists on entering a folder are no part of the prompt. A title that it sets is passed on.
_subline_enter() {
  # The stack of folders may be saved for the next terminal.
  builtin setopt local_options no_auto_pushd
  builtin cd -- "$1" >|@folder@/entered
  local _subline_printed="$(<@folder@/entered)"
  [[ $_subline_printed != *$'\e]'[02]\;* ]] || builtin print -rn -- $'\e]2;'"${${_subline_printed##*$'\e]'[02];}%%[$'\a\e']*}"$'\a'
}

_subline_go() {
  1=${1:-${_subline_opened_in=$PWD}}
  [[ $PWD == "$1" ]] || _subline_enter "$1"
  _subline_set_scene "$2"
  if [[ $2 == timing ]]; then
    [[ ${functions[TRAPDEBUG]-} != *_subline_watch* ]] || builtin unfunction TRAPDEBUG
  elif (( ! ${+functions[TRAPDEBUG]} )); then
    _subline_watched=$PROMPT
    TRAPDEBUG() { _subline_watch; return 0 }
  fi
}

_subline_tell() { builtin print -rN -- "$1" "$2" }

_subline_report() {
  builtin emulate -L zsh
  local _subline_name
  for _subline_name in @variables@; do _subline_tell $_subline_name "${(P)_subline_name}"; done
  for _subline_name in @functions@; do _subline_tell $_subline_name "$functions[$_subline_name]"; done
  _subline_tell rc $_subline_rc
  _subline_tell prompt "$PROMPT"
  _subline_tell right "$RPROMPT${RPS1:#$RPROMPT}"
  _subline_tell stock "$_subline_stock"
  _subline_tell left "$_subline_left"
  _subline_tell uses "$_subline_uses"
  [[ $(builtin bindkey -lL main) != *viins* ]] || _subline_tell keys vi
  [[ $PROMPT != *'%(902V..)'* ]] || _subline_tell shown 1
  for _subline_name in precmd $precmd_functions $preexec_functions $chpwd_functions; do
    (( ! $+functions[$_subline_name] )) || _subline_tell hook $_subline_name$'\t'"$functions_source[$_subline_name]"
  done
  _subline_tell end ''
} >|@folder@/answers 2>/dev/null

if [[ -n $_subline_system_rc ]]; then builtin setopt global_rcs; builtin source $_subline_system_rc; fi
_subline_stock=$PROMPT
# With a binary named, no instant prompt is drawn. It would pass for the rc file's own output.
[[ -z @code@ ]] || _subline_binary=none
[[ ! -r $_subline_rc ]] || builtin source "$_subline_rc"
[[ -z @code@ ]] || { _subline_mark ''; builtin eval @code@ >|@folder@/output 2>&1 }
# A widget on Enter may answer an empty line with a listing, and bring no new prompt.
builtin bindkey -M main '^M' accept-line
builtin bindkey -M vicmd '^M' accept-line
# Exit codes last only from the trap's own last command, outside any function.
builtin trap '_subline_step
  [[ $_subline_scene != failure ]] || builtin zle .send-break 2>/dev/null
  [[ $_subline_scene != pipeline ]] || '"$_subline_pipeline" URG
: >|@folder@/done
