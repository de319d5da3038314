# Loads the rc file for a trial, and says what it has made of the prompt. With a binary named, no instant prompt is drawn.
ZDOTDIR=$_subline_zdotdir
[[ -n $ZDOTDIR ]] || unset ZDOTDIR
_subline_stock=$PROMPT _subline_binary=none _subline_stage=@folder@ _subline_rc=${ZDOTDIR:-~}/.zshrc _subline_copy=@copy@

_subline_scene() {
  local _subline_places=(@places@)
  builtin cd -- "${_subline_places[@]:$(($1 - 1)):1}"
}

_subline_tell() { builtin print -rN -- "$1" "$2" }

_subline_report() {
  builtin emulate -L zsh -o prompt_subst
  local _subline_name
  for _subline_name in @variables@; do _subline_tell $_subline_name "${(P)_subline_name}"; done
  for _subline_name in @functions@; do _subline_tell $_subline_name "$functions[$_subline_name]"; done
  _subline_tell rc $_subline_rc
  _subline_tell prompt "$PROMPT"
  _subline_tell right "$RPROMPT${RPS1:#$RPROMPT}"
  _subline_tell stock "$_subline_stock"
  _subline_tell shown "$SUBLINE_SHOWN"
  _subline_tell left "$_subline_left"
  _subline_tell uses "$_subline_uses"
  for _subline_name in precmd $precmd_functions $preexec_functions $chpwd_functions; do
    (( $+functions[$_subline_name] )) && [[ $_subline_name != _subline_* ]] || continue
    builtin printf 'hook\0%s\t%s\t' $_subline_name "$functions_source[$_subline_name]"
    [[ $_subline_name == _p9k_* || " precmd $precmd_functions " != *" $_subline_name "* ]] ||
      (PROMPT=unchanged; $_subline_name </dev/null; builtin printf '\37%s' $PROMPT)
    builtin printf '\0'
  done
  _subline_tell end ''
} >|@folder@/answers 2>/dev/null

[[ ! -r ${_subline_copy:-$_subline_rc} ]] || builtin source ${_subline_copy:-$_subline_rc}
builtin unset HISTFILE
: >|@folder@/loaded
