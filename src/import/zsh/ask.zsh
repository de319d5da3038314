# Lists what this shell knows of its prompt. Each record is a kind, a name, a count and that many values, with a NUL after each.
() {
  local _subline_subst=$options[prompt_subst]
  builtin emulate -L zsh -o no_aliases
  builtin zmodload zsh/parameter zsh/terminfo zsh/langinfo 2>/dev/null
  local _subline_name
  _subline_record() { builtin print -rN -- "$1" "$2" $(($# - 2)) "${@[3,-1]}" }
  builtin print -rN -- '' 'subline: the records follow'
  _subline_record option prompt_subst $_subline_subst
  for _subline_name in ${(k)parameters}; do
    case $_subline_name:$parameters[$_subline_name] in
      (_subline_*|_p9k*|__p9k*|_comp*|_services:*|_patcomps:*) ;;
      (PROMPT|PROMPT2|RPROMPT|RPS1|PATH|ZLE_RPROMPT_INDENT):*) _subline_record scalar $_subline_name "${(P)_subline_name}" ;;
      (terminfo|langinfo):*|*:association(|-hideval)) _subline_record map $_subline_name "${(@Pkv)_subline_name}" ;;
      *special*|*:undefined) ;;
      *:array*) _subline_record array $_subline_name "${(@P)_subline_name}" ;;
      *export*) _subline_record exported $_subline_name "${(P)_subline_name}" ;;
      *) _subline_record scalar $_subline_name "${(P)_subline_name}" ;;
    esac
  done
  for _subline_name in ${(k)functions}; do
    [[ $_subline_name == (_subline_*|_p9k*|vcs_info) || $functions[$_subline_name] == 'builtin autoload -X'* ]] ||
      _subline_record function $_subline_name "$functions[$_subline_name]" "${functions_source[$_subline_name]-}"
  done
  _subline_record styles vcs_info "$(builtin zstyle -L ':vcs_info*')"
  _subline_record end ''
}
