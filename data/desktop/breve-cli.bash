# shellcheck shell=bash
# Completion for breve-cli. Every word comes from the program's own --help.

_breve_cli_help() {
  LC_ALL=C.UTF-8 LANGUAGE='' "$@" --help 2>/dev/null
}

# The indented lines under the heading that starts with $2.
_breve_cli_list() {
  _breve_cli_help "$1" | sed -n "/^$2/,/^\$/s/^  *//p"
}

# Prints the words that may follow the option $3 of the command $2; fails if a file may.
_breve_cli_values() {
  local value
  value=$(_breve_cli_help "$1" "$2" | grep -E -- "^  (-., )?$3[=,]" | grep -o '=[^ ]*' | head -n 1)
  case $value in
    =ENC) _breve_cli_list "$1" Encodings ;;
    =FMT) _breve_cli_list "$1" Formats ;;
    *'|'*) tr '=|' '  ' <<<"$value" ;;
    '' | =FILE | =OUT) return 1 ;;
  esac
}

_breve_cli() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 command=${COMP_WORDS[1]} words

  # bash makes three words of --to=utf-8.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=

  if ((COMP_CWORD == 1)); then
    words="--help --version $(_breve_cli_help "$program" | sed -n '3,/^$/s/^  \([^ ]*\).*/\1/p')"
  elif [[ $word == -* ]]; then
    words=$(_breve_cli_help "$program" "$command" | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p')
  elif [[ ! $previous =~ ^-[a-z-]+$ ]] ||
    ! words=$(_breve_cli_values "$program" "$command" "$previous"); then
    compopt -o default 2>/dev/null
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -F _breve_cli breve-cli
