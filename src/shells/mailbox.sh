# What a shell that talks to its helper through files cannot do by itself. The first argument names a function.

# Waits for file $1 in $folder. The status is 1 if the helper is dead, and 2 if it hangs. With no $helper, it only waits.
wait_for() {
  case ${SUBLINE_TIMEOUT:-none} in *[!0-9]* | 0?*) most=45 ;; *) most=$((45 + SUBLINE_TIMEOUT / 25)) ;; esac
  looks=0
  # An answer is due sooner than `sleep` could start, so at first it only looks again and again.
  until [ -e "$folder/$1" ]; do
    [ $((looks += 1)) -gt 1000 ] || continue
    if [ -d /proc/self ]; then [ -e "/proc/${helper:-self}/cwd" ]; else kill -0 "${helper:-$$}"; fi || return 1
    [ $((looks - 1000)) -lt $most ] || return 2
    if [ $looks -le 1008 ]; then command -p sleep 0.001; else command -p sleep 0.025; fi
  done
}

# Passes on status $1. A helper that has failed is cleared away.
settle() {
  [ "$1" != 2 ] || [ -z "$helper" ] || kill -KILL "$helper"
  [ "$1" = 0 ] || [ ! -O "$folder" ] || command -p rm -rf -- "$folder"
  return "$1"
}

# Prints the id of the helper that is making folder $1, and that folder, once it is ready.
adopt() {
  folder=$1
  wait_for ready && [ -O "$folder" ] && [ ! -h "$folder" ] && read -r id <"$folder/ready" && printf '%s\n' "$id" "$folder"
  settle $?
}

# $1 is a name for the folder, and the rest is the helper's command. That cannot start in a deleted folder.
start() {
  for base in "$XDG_RUNTIME_DIR" "$TMPDIR" /tmp; do [ -d "$base" ] && [ -w "$base" ] && break; done
  name=$1
  shift
  cd / && [ -x "$1" ] || return
  "$@" --mailbox "$base/$name" </dev/null >/dev/null 2>&1 &
  helper=$!
  adopt "$base/$name"
}

# Waits for helper $1 to answer request $3 in folder $2. The signal wakes one whose system reports a write late.
await() {
  helper=$1 folder=$2
  kill -URG "$helper" && wait_for "$3"
  settle $?
}

# The same, after writing the request: the rest of the arguments, the terminal's width, and all variables.
ask() {
  [ -O "$2/request" ] || return
  size=$(command -p stty size </dev/tty)
  { printf '\0\1\0' && printf '%s\0' "--id=$3" "$@" "--columns=${size#* }" -- && export -p && printf '\0\2\0'; } >>"$2/request"
  await "$@"
}

helper=
"$@"
