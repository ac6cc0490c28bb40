# shellcheck shell=bash
# Completion of tipls for Bash, and for Zsh after `autoload -U bashcompinit && bashcompinit`.
# Commands, options and their values are read from `tipls --help`, so they match the program.

# Prints the words that may follow; with none, the shell completes file names.
_tipls_words() {
    local previous=$1 current=$2 help
    if [[ $COMP_CWORD -gt 1 && ${COMP_WORDS[1]} != -* ]]; then
        help=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null)
    else
        help=$("${COMP_WORDS[0]}" --help 2>/dev/null)
    fi

    if [[ $current == -* ]]; then
        sed -nE 's/^  (-[a-z],)?(--[A-Za-z-]+).*/\2/p' <<<"$help"
    elif [[ $COMP_CWORD -eq 1 ]]; then
        sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help"
    elif [[ $previous == --passes ]]; then
        sed -nE 's/^(Passes|Only when named): //p' <<<"$help" | tr -d ,
    elif [[ $previous =~ ^--[A-Za-z-]+$ ]]; then
        # As in "--format NAME   What to print: text, json, sarif (default: text)".
        sed -nE "s/ \(default.*//; s/^  $previous [A-Z].*: ([a-z-]+(, [a-z-]+)+).*/\1/p" <<<"$help" |
            tr -d ,
    fi
}

_tipls() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} listed=
    # In a list with commas, only the last name is being typed.
    if [[ $current == *,* ]]; then listed=${current%,*},; fi
    # shellcheck disable=SC2207 # The words hold no spaces, and Zsh has no mapfile.
    COMPREPLY=($(compgen -P "$listed" -W "$(_tipls_words "$previous" "$current")" -- "${current##*,}"))
}

complete -o default -F _tipls tipls
