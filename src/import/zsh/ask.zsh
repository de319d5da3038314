# Lists what this shell knows of its prompt. Each record is a kind, a name, a count and that many values, with a NUL after each.
() {
  local -a _subline_on
  _subline_on=("${(@k)options[(R)on]}")
  builtin emulate -L zsh -o no_aliases
  builtin zmodload zsh/parameter zsh/terminfo zsh/langinfo zsh/zleparameter 2>/dev/null
  local _subline_name
  _subline_record() { builtin print -rN -- "$1" "$2" $(($# - 2)) "${@[3,-1]}" }
  builtin print -rN -- '' 'subline: the records follow'
  _subline_record options '' $_subline_on
  _subline_record folders '' "${(@kv)nameddirs}"
  _subline_record aliases '' "${(@kv)aliases}"
  _subline_record widgets '' ${${(M)widgets:#user:*}#user:}
  _subline_record macros '' ${(M)${(f)"$(for _subline_name in $keymaps; builtin bindkey -LM $_subline_name)"}:#bindkey -s*}
  _subline_record array psvar "$psvar[@]"
  for _subline_name in ${(k)parameters}; do
    case $_subline_name:$parameters[$_subline_name] in
      (_subline_*|_p9k*|__p9k*|_comp*|_services:*|_patcomps:*) ;;
      (PROMPT|PROMPT2|RPROMPT|RPS1|PATH|ZLE_RPROMPT_INDENT):*) _subline_record scalar $_subline_name "${(P)_subline_name}" ;;
      HOME:*) _subline_record exported HOME "$HOME" ;;
      (terminfo|langinfo):*|*:association(|-hideval)) _subline_record map $_subline_name "${(@Pkv)_subline_name}" ;;
      *special*|*:undefined) ;;
      *:array*) _subline_record array $_subline_name "${(@P)_subline_name}" ;;
      *export*) _subline_record exported $_subline_name "${(P)_subline_name}" ;;
      *) _subline_record scalar $_subline_name "${(P)_subline_name}" ;;
    esac
  done
  # A function that has not run yet may be only a name. A subshell loads those, apart from zsh's own and its completions.
  (
    local _subline_hooks=($precmd_functions $preexec_functions $chpwd_functions) _subline_body _subline_file
    for _subline_name in ${(k)functions}; do
      [[ $_subline_name != (_subline_*|_p9k*|vcs_info) ]] || continue
      _subline_body=$functions[$_subline_name] _subline_file=${functions_source[$_subline_name]-}
      if [[ $_subline_body == 'builtin autoload -X'* ]]; then
        [[ $_subline_name != _* ]] || (( $_subline_hooks[(Ie)$_subline_name] )) || continue
        builtin autoload +X -- $_subline_name 2>/dev/null
        [[ ${functions_source[$_subline_name]-} == (|*/share/zsh/(<->*/|)functions/*) ]] ||
          _subline_body=$functions[$_subline_name] _subline_file=$functions_source[$_subline_name]
      fi
      _subline_record function $_subline_name "$_subline_body" "$_subline_file"
    done
  )
  _subline_record styles '' "$(builtin zstyle -L)"
  # This module makes each hex colour the nearest of the terminal's. Those in the styles are listed with their codes.
  if builtin zmodload -e zsh/nearcolor; then
    for _subline_name in ${(s: :)${"$(builtin zstyle -L)"//[^#[:xdigit:]]/ }}; do
      [[ $_subline_name != \#???(|???) ]] || _subline_record scalar "nearcolor[$_subline_name]" "$(builtin print -P "%F{$_subline_name}")"
    done
  fi
  _subline_record end ''
}
