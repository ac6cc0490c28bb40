# shellcheck shell=bash
# What the tests of the shipped program share. They run outside the checkout.

# expect WHAT PATTERN COMMAND... wants the command to succeed and to print the extended pattern.
expect() {
    local what=$1 pattern=$2 output
    shift 2
    output=$("$@" 2>&1) || fail "$what: '$*' failed:"$'\n'"$output"
    [[ $output =~ $pattern ]] || fail "$what: expected /$pattern/ in:"$'\n'"$output"
    echo "ok      $what"
}

# Prints an LSP message.
frame() { printf 'Content-Length: %d\r\n\r\n%s' "${#1}" "$1"; }

# serve_one_file COMMAND... opens a file in the server, and prints what the server says.
serve_one_file() {
    local answers=$PWD/answers tries=0
    : >"$answers"
    # shellcheck disable=SC2094 # The client waits for an answer before it goes on.
    {
        frame '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
        frame '{"jsonrpc":"2.0","method":"initialized","params":{}}'
        frame '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":
            {"uri":"file:///c%3A/a.tip","languageId":"tip","version":1,"text":"x = 1;\r\n"}}}'
        until grep -q publishDiagnostics "$answers" || ((++tries > 600)); do sleep 0.1; done
        frame '{"jsonrpc":"2.0","id":2,"method":"shutdown"}'
        frame '{"jsonrpc":"2.0","method":"exit"}'
    } | "$@" >"$answers" || return
    cat "$answers"
}

# check_main_job EXAMPLES COMMAND... checks, fixes, runs and serves with the given tipls.
check_main_job() {
    local examples=$1 file='week 1/übung.tip'
    shift
    mkdir -p "${file%/*}"
    cp "$examples/liveness.tip" "$file"
    cp "$examples/very-busy.tip" .
    expect "check finds the dead assignment" 'übung.tip:8:5.*dead-assignment' "$@" check 'week 1'
    "$@" check --fix "$file" >/dev/null
    expect "--fix removes it" '^8d7' bash -c '! diff "$@"' - "$examples/liveness.tip" "$file"
    expect "run prints the outputs" 'output: -1.*output: 0.*output: 1.*output: 2' \
        "$@" run very-busy.tip <<<3
    expect "the server publishes a warning" '"dead-assignment"' serve_one_file "$@"
}
