# Stands in for `p10k segment`: prints its background, text colour, icon and text between bars.
p10k() {
  [[ $1 == segment ]] || return; shift
  local option OPTARG OPTIND; local -A given
  while getopts ':s:b:f:i:c:t:re' option; do given[$option]=${OPTARG:-}; done
  (( ! $+given[c] )) || [[ -n ${(e)given[c]} ]] || return
  (( ! $+given[e] )) || given[t]=${(e)given[t]}
  print -r -- "$given[b]|$given[f]|${given[i]:#*_ICON}|$given[t]"
}
