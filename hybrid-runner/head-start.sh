# shellcheck shell=sh disable=SC3013,SC3045 # every sh in use has test -ef and ulimit -c
# Gives the real solver a tenth of a second on its own command line, so that an easy file needs no
# JVM. A stand-in sources this. What the solver prints is held back, and counts only if it ends by
# itself. Otherwise nothing of the attempt is left, and the race begins.

# Sets $real to the first program of this name after a stand-in on PATH.
find_real_solver() {
  folders=${PATH:-}:
  passed=
  while [ -n "$folders" ]; do
    real=${folders%%:*}
    real=${real:-.}/$1
    folders=${folders#*:}
    if [ -f "$real" ] && [ -x "$real" ]; then
      if [ "$real" -ef "$0" ]; then
        passed=yes
      elif [ -n "$passed" ] || ! is_on_path "$1" "$folders"; then
        ! is_stand_in "$real"
        return
      fi
    fi
  done
  return 1
}

# Whether this stand-in is in one of these folders.
is_on_path() {
  rest=$2
  while [ -n "$rest" ]; do
    [ "${rest%%:*}/$1" -ef "$0" ] && return 0
    rest=${rest#*:}
  done
  return 1
}

# Another installation's. Reading a binary's first lines would take longer than all else here.
is_stand_in() {
  { read -r first && [ "${first#\#!}" != "$first" ] && read -r second; } 2>/dev/null <"$1" &&
    [ "${second#\# symbreak stand-in}" != "$second" ]
}

# Whether the input is a file that can be read again, and no word names a pipe or a device.
has_plain_file() {
  file=
  previous=
  for word; do
    case $word in - | -in | --in | --inte* | *[/=:]dev/* | */proc/*) return 1 ;; esac
    case $previous in --fi* | --o* | --e* | --di* | --du* | --reg*) [ -e "$word" ] && return 1 ;; esac
    if [ -f "$word" ]; then file=$word; elif [ -e "$word" ]; then return 1; fi
    previous=${word%%*=*}
  done
  [ -n "$file" ]
}

# The limit on file size ends a solver at its first write to a file, so none is written twice.
attempt() {
  ulimit -c 0 && ulimit -f 0 && timeout --foreground -s KILL 0.1 "$real" "$@"
  printf '%s' "$mark$?"
}

head_start() {
  [ -z "${SYMBREAK_OPTIONS:-}" ] && find_real_solver "$1" && shift && has_plain_file "$@" || return 0
  mark=":symbreak $$:"
  errors=
  if [ /dev/stdout -ef /dev/stderr ]; then
    output=$(attempt "$@" 2>&1)
  else
    both=$(
      exec 9>&1
      held=$(attempt "$@" 2>&9 9>&-)
      printf '%s' "$mark$held"
    ) 2>/dev/null
    errors=${both%%"$mark"*}
    output=${both#*"$mark"}
  fi
  code=${output##*"$mark"}
  # From 124 on, the time was up, there is no timeout command, or a signal has ended the solver.
  case $code in [0-9] | [0-9][0-9] | 1[01][0-9]) ;; *) return 0 ;; esac
  printf '%s' "$errors" >&2
  printf '%s' "${output%"$mark$code"}" 2>/dev/null
  exit "$code"
}
