# shellcheck shell=bash
# Runs a script's stages, which are its functions named stage_NAME.

skipped_status=77

# skip REASON ends a stage that cannot run on this machine. Under TIPLS_NO_SKIPS, that is a failure.
skip() {
    [[ -z ${TIPLS_NO_SKIPS:-} ]] || fail "this stage must run, but $*"
    say "Skipped, since $*"
    exit "$skipped_status"
}

# run_stages NAME... goes on after a failure, and ends with each stage's outcome and time.
run_stages() {
    local name status started outcome=0 summary=()
    for name; do
        if ! declare -F "stage_${name//-/_}" >/dev/null; then
            say "There is no stage '$name'."
            usage >&2
            exit 2
        fi
    done
    for name; do
        printf '\n== %s\n' "$name"
        started=$SECONDS
        # Bash ignores `set -e` inside anything that is tested, so the status is read afterwards.
        set +e
        (
            set -e
            "stage_${name//-/_}"
        )
        status=$?
        set -e
        case $status in
        0) status=ok ;;
        "$skipped_status") status=skipped ;;
        *) status=FAILED outcome=1 ;;
        esac
        summary+=("$(printf '%-14s %-7s %4d s' "$name" "$status" $((SECONDS - started)))")
    done
    printf '\n'
    printf '%s\n' "${summary[@]}"
    return "$outcome"
}
