# shellcheck shell=bash
# Compiles each C++ file alone. The builds join several files into one unit, which hides a missing
# include.

# Reading these takes most of a file's time. So a file gets them precompiled, but only those that it
# includes anyway, directly or not.
heavy_headers=(string vector fmt/format.h doctest/doctest.h nlohmann/json.hpp filesystem
    analysis/document.hpp analysis/language/syntax/tree.hpp analysis/language/cfg/function.hpp
    analysis/dataflow/framework/facts.hpp)

# compile_alone FOLDER FILE... takes its flags from the configured build in FOLDER.
compile_alone() {
    local folder=$1 flags file header prefix includes
    shift
    make_scratch
    mapfile -t flags < <(grep -oE -- ' -(I|isystem )[^ ]+| -W[^ ]+| -std=[^ ]+' \
        "$folder/compile_commands.json" | sort -u | xargs -n 1)
    flags+=(-Werror -DASIO_STANDALONE -DTIPLS_{VERSION,BINARY,SOURCE_DIR}='""')
    for file; do
        includes=$(clang++ -x c++ -nostdinc -I. -M -MG "$file" | tr -s ' ' '\n' | tail -n +2)
        prefix=$(for header in "${heavy_headers[@]}"; do
            if grep -qx "$header" <<<"$includes"; then printf '#include <%s>\n' "$header"; fi
        done)
        header=$scratch/$(cksum <<<"$prefix" | cut -d ' ' -f 1).hpp
        printf '%s\n' "$prefix" >"$header"
        printf -- '-include-pch %s.pch -include %s\n' "$header" "$file"
    done >"$scratch/jobs"
    printf '%s\n' "$scratch"/*.hpp |
        xargs -P "$jobs" -I{} clang++ "${flags[@]}" -fpch-instantiate-templates {} -o {}.pch
    xargs -P "$jobs" -L 1 clang++ "${flags[@]}" -fsyntax-only -x c++ /dev/null <"$scratch/jobs"
}
