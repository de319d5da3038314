# This is for ksh93, mksh, dash and BusyBox's ash. Each prompt is a one-shot run.
case $- in *i*)

_subline_binary=@binary@
if [ -n "${BASH_VERSION-}" ]; then eval "$("$_subline_binary" init bash @own@)"
elif [ -n "${ZSH_VERSION-}" ]; then eval "$("$_subline_binary" init zsh @own@)"
else

SUBLINE_INIT=@script@
export SUBLINE_INIT
_subline_count=0 _subline_letter='é' _subline_duration='' _subline_started='' _subline_none=''
case ${KSH_VERSION-} in
  *MIRBSD* | *LEGACY*) _subline_shell=mksh ;;
  *93u* | Version*) _subline_shell=ksh ;;
  # Of the others, only ash has a line editor, and a `help` of its own.
  *) if [ -n "${BB_ASH_VERSION-}" ] || [ "$(command -v help)" = help ]; then _subline_shell=ash; else _subline_shell=dash _subline_letter=e; fi ;;
esac

# It runs in a subshell, and from /, as subline cannot start in a deleted folder.
_subline_print() {
  set -- --exit-code "$?" --cwd "${PWD-}" --duration "$_subline_duration" --letter-length "${#_subline_letter}" \
    --count "$_subline_count" --pid "$$" --wait "${SUBLINE_TIMEOUT-}" "$@"
  case $_subline_shell in *ksh) set -- "$@" --job-ids "$(jobs -p)" ;; esac
  if [ -x "$_subline_binary" ] && command cd / 2>/dev/null; then
    exec "$_subline_binary" hook "$@" @options@ --shell "$_subline_shell" </dev/null
  fi
  printf '$ '
}

# A shell that is started from this one has no such function, so the prompts must not stay exported.
unset PS1
PS1='${_subline_none#$((_subline_count += 1))}$(_subline_print)'
# The Korn shells do not expand PS2, so theirs is drawn once.
case $_subline_shell:@uses@ in
  *ksh:*continuation*) unset PS2; PS2=$(_subline_print --part continuation) ;;
  *:*continuation*) unset PS2; PS2='$(_subline_print --part continuation)' ;;
esac
# An environment's name shows once: where the script has it, the tool's own prefix goes.
_subline_switches=@switches@
if [ -n "$_subline_switches" ]; then eval "export $_subline_switches"; fi

# Only ksh93 can run code before a command. A DEBUG trap of the user's comes first.
if [ "$_subline_shell" = ksh ] && case $(trap -p DEBUG) in '' | *_subline_*) true ;; *) false ;; esac; then
  eval 'function PS1.get {
    typeset code=$?
    _subline_duration=${_subline_started:+$(((SECONDS - _subline_started) * 1000))}
    _subline_started=
    return $code
  }'
  trap '((.sh.subshell)) || [[ ${.sh.command} == .sh.value=* ]] || _subline_started=${_subline_started:-$SECONDS}' DEBUG
fi

fi
esac
