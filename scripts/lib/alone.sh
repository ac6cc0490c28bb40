# shellcheck shell=bash
# Compiles each C++ file alone. The builds join several files into one unit, which hides a missing
# include.

# Reading these takes most of a file's time. So a file gets them precompiled, but only those that it
# includes anyway, directly or not.
heavy_headers='string
vector
filesystem
fmt/format.h
doctest/doctest.h
nlohmann/json.hpp
analysis/document.hpp
analysis/language/syntax/tree.hpp
analysis/language/cfg/function.hpp
analysis/dataflow/framework/facts.hpp
analysis/transform/passes/support/pass_context.hpp
analysis/checks/driver/all_checks.hpp
server/features/feature.hpp
tests/client/editor.hpp'

# Whether FILE is a header that its own source file includes first, and so compiles alone with it.
is_tried_by_its_source() {
    local source=${1%.hpp}.cpp
    [[ $1 == *.hpp && -f $source && $(grep -m 1 '^#include' "$source") == "#include \"$1\"" ]]
}

# compile_alone FOLDER FILE... takes its flags from the configured build in FOLDER.
# shellcheck disable=SC2154 # common.sh sets `scratch` and `jobs`.
compile_alone() {
    local commands=$1/compile_commands.json flags file header prefix
    shift
    make_scratch
    mapfile -t flags < <(grep -oE -- ' -(I|isystem |std=)[^ ]+' "$commands" | sort -u | xargs -n 1)
    # Warnings take time, and the builds report them.
    flags+=(-w -DASIO_STANDALONE '-DTIPLS_'{VERSION,BINARY,SOURCE_DIR}'=""')
    for file; do
        if is_tried_by_its_source "$file"; then continue; fi
        prefix=$(c++ -x c++ -nostdinc -I. -M -MG "$file" | tr ' ' '\n' | sort -u |
            { grep -xF "$heavy_headers" || true; } | sed 's/.*/#include <&>/')
        header=$scratch/$(cksum <<<"$prefix" | tr " " -).hpp
        printf '%s\n' "$prefix" >"$header"
        printf -- '-include-pch %s.pch -include %s\n' "$header" "$file"
    done >"$scratch/jobs"
    find "$scratch" -name '*.hpp' -print0 |
        xargs -0 -P "$jobs" -I{} clang++ "${flags[@]}" -fpch-instantiate-templates {} -o {}.pch
    xargs -P "$jobs" -L 1 clang++ "${flags[@]}" -fsyntax-only -x c++ /dev/null <"$scratch/jobs"
}
