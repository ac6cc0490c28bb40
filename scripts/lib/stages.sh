# shellcheck shell=bash
# Runs a script's stages, which are its functions named stage_NAME.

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
        if ((status == 0)); then status=ok; else status=FAILED outcome=1; fi
        summary+=("$(printf '%-14s %-7s %4d s' "$name" "$status" $((SECONDS - started)))")
    done
    printf '\n'
    printf '%s\n' "${summary[@]}"
    return "$outcome"
}
