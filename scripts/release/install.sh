#!/bin/sh
# Installs subline in ~/.local, or in $PREFIX. It needs no root. SUBLINE_URL names another address to download from.
set -eu

fail() {
  echo "install.sh: $1. Nothing was changed." >&2
  exit 1
}

target() {
  case $(uname -m) in
    x86_64 | amd64) processor=x64 ;;
    arm64 | aarch64) processor=arm64 ;;
    *) fail "there is no subline for $(uname -m)" ;;
  esac
  case $(uname -s) in
    Darwin) echo "darwin-$processor" ;;
    Linux) if ldd --version 2>&1 | grep -q musl; then echo "linux-$processor-musl"; else echo "linux-$processor"; fi ;;
    *) fail "there is no subline for $(uname -s)" ;;
  esac
}

# What the binary needs of the system. Without it, it would only crash or fail to start.
check_system() {
  case $1 in
    darwin-*) [ "$(sw_vers -productVersion | cut -d . -f 1)" -ge 13 ] || fail "subline needs macOS 13 or later" ;;
    linux-x64*) [ ! -r /proc/cpuinfo ] || grep -qw sse4_2 /proc/cpuinfo || fail "subline needs a processor with SSE4.2" ;;
  esac
}

# The shell opens the file, as a confined curl may not write to a hidden folder.
download() {
  if command -v curl >/dev/null; then curl -fsSL "$url/$1"; else wget -q -O - "$url/$1"; fi >"$work/$1" ||
    fail "cannot download $url/$1"
}

sum_of() {
  if command -v sha256sum >/dev/null; then sha256sum <"$1"; else shasum -a 256 <"$1"; fi | cut -d ' ' -f 1
}

# All of it is in a function, so that a script that was cut off on its way does nothing.
main() {
  url=${SUBLINE_URL:-@url@}
  prefix=${PREFIX:-$HOME/.local}
  [ -n "$url" ] || fail "set SUBLINE_URL to the address of the release"
  system=$(target)
  check_system "$system"
  archive=subline-@version@-$system.tar.gz
  # Beside the old binary, so that one rename replaces it.
  mkdir -p "$prefix/bin" && work=$(mktemp -d "$prefix/bin/.subline.XXXXXX") || fail "cannot write to $prefix/bin"
  trap 'rm -rf "$work"' EXIT
  trap 'exit 1' HUP INT TERM
  download SHA256SUMS
  download "$archive"
  grep -qxF "$(sum_of "$work/$archive")  $archive" "$work/SHA256SUMS" || fail "$archive does not have the right checksum"
  tar xzof "$work/$archive" -C "$work" || fail "cannot unpack $archive"
  case $system in
    *-musl) advice='; it needs libstdc++, which on Alpine comes with "apk add libstdc++"' ;;
    *) advice= ;;
  esac
  "$work/bin/subline" --version >/dev/null || fail "the new binary does not run on this system$advice"
  mv -f "$work/bin/subline" "$prefix/bin/subline" || fail "cannot replace $prefix/bin/subline"
  cp -R "$work/share" "$prefix" || echo "install.sh: the manual page and the completions were left out" >&2
  echo "Installed $prefix/bin/subline. Next, run: $prefix/bin/subline setup"
}

main
