# shellcheck shell=bash
# What the scripts share: finding or installing tools, and building.
# Progress goes to standard error, so that standard output is the program's alone.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
script=$(cd "$(dirname "$0")" && pwd)/${0##*/}
build_dir=${TIPLS_BUILD_DIR:-$root/build}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

say() { printf '%s\n' "$*" >&2; }

fail() {
    say "${0##*/}: $*"
    exit 1
}

# Prints the comment at the top of the running script.
usage() { sed -n '2,/^$/s/^# \{0,1\}//p' "$script"; }

has() { command -v "$1" >/dev/null; }

# Sets `scratch` to a new folder, which goes when this shell or subshell ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

has_apt() { has apt-get && has dpkg-query; }

has_package() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

install_packages() {
    # CI installs from two scripts at once, and `apt-get update` would not wait for its turn.
    local apt=(flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    if ((EUID != 0)); then
        has sudo || fail "as root, run: apt-get install $*"
        apt=(sudo "${apt[@]}")
    fi
    say "Installing $*"
    # One unreachable package source must not stop an installation from the others.
    "${apt[@]}" update >&2 </dev/null || say "Some package lists could not be updated."
    "${apt[@]}" install -y --no-install-recommends "$@" >&2 </dev/null
}

# require COMMAND:PACKAGE... installs the Debian package of each missing command, and on other
# systems names the commands. A bare PACKAGE is a library, whose absence CMake reports there.
require() {
    local need commands=() packages=()
    for need; do
        if [[ $need == *:* ]]; then
            has "${need%:*}" && continue
            commands+=("${need%:*}")
            packages+=("${need#*:}")
        elif has_apt && ! has_package "$need"; then
            packages+=("$need")
        fi
    done
    ((${#packages[@]} > 0)) || return 0
    has_apt || fail "these programs are missing; install them and try again: ${commands[*]}"
    install_packages "${packages[@]}"
}

# conda_install NAME PACKAGE... installs packages of conda-forge into .cache/conda-NAME, unless it
# has them already, and prints that folder.
conda_install() {
    local folder=$root/.cache/conda-$1
    shift
    if [[ $(cat "$folder/.installed" 2>/dev/null) != "$*" ]]; then
        has micromamba || fail "install micromamba, which is needed to get these: $*"
        say "Installing $* into $folder"
        rm -rf "$folder"
        micromamba create --yes --quiet --prefix "$folder" --override-channels \
            --channel conda-forge "$@" >&2 </dev/null || return
        echo "$*" >"$folder/.installed"
    fi
    echo "$folder"
}

# Prints a folder with the current versions of all libraries, for CMAKE_PREFIX_PATH.
conda_libraries() {
    conda_install libraries asio cli11 doctest fmt libboost-headers nlohmann_json tsl_robin_map utfcpp
}

require_build_tools() {
    # The libboost-dev of Debian 12 is too old, but a newer Boost is packaged beside it.
    local boost=libboost-dev
    if grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then boost=libboost1.81-dev; fi
    require c++:g++ cmake:cmake make:make doctest-dev libasio-dev "$boost" libcli11-dev \
        libfmt-dev libjemalloc-dev libutfcpp-dev nlohmann-json3-dev robin-map-dev
}

# link_debian_headers PREFIX [NAME...] is for a compiler with a C library of its own. It must see
# the libraries' headers, but not the system's, which lie beside them.
link_debian_headers() {
    local name
    require_build_tools
    mkdir -p "$1/include"
    for name in asio asio.hpp boost CLI doctest nlohmann tsl utf8cpp "${@:2}"; do
        ln -sfn "/usr/include/$name" "$1/include/$name"
    done
}

# run_cmake FOLDER [CMAKE_OPTION...]
run_cmake() {
    local folder=$1
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && has ninja; then set -- -G Ninja "$@"; fi
    # Most of a file's compile time goes to the headers, which a unity build reads once a batch.
    cmake -S "$root" -B "$folder" -DCMAKE_UNITY_BUILD=ON \
        -DCMAKE_UNITY_BUILD_BATCH_SIZE="${TIPLS_UNITY_BATCH:-24}" \
        ${TIPLS_WERROR:+"-DTIPLS_WERROR=$TIPLS_WERROR"} "$@" >/dev/null </dev/null
}

# configure FOLDER [CMAKE_OPTION...] is for a native build.
configure() {
    require_build_tools
    run_cmake "$@"
}

# build FOLDER [TARGET...]
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$jobs" --target "${@:-all}" >&2 </dev/null
}

# build_release [TARGET...] makes the optimised build in $build_dir.
build_release() {
    configure "$build_dir" -DCMAKE_BUILD_TYPE=Release
    build "$build_dir" "$@"
}

# Sets TIPLS_BINARY to the program to test or ship: the one given there, or else a fresh build.
require_tipls() {
    if [[ -z ${TIPLS_BINARY:-} ]]; then
        build_release tipls
        TIPLS_BINARY=$build_dir/tipls
    fi
    [[ -f $TIPLS_BINARY ]] || fail "TIPLS_BINARY names $TIPLS_BINARY, which is not a file"
    [[ $TIPLS_BINARY == /* ]] || TIPLS_BINARY=$PWD/$TIPLS_BINARY
    export TIPLS_BINARY
}
