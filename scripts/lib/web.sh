# shellcheck shell=bash
# Building the WebAssembly module, and what is made of it. Source node.sh first.

can_build_engine() { [[ -n ${TIPLS_ENGINE:-} ]] || has emcmake || has micromamba; }

skip_without_emscripten() { can_build_engine || skip "there is neither Emscripten nor micromamba"; }

project_version() { sed -n 's/^project(tipls VERSION \([0-9.]*\).*/\1/p' "${root:?}/CMakeLists.txt"; }

# Puts Emscripten on PATH. Call it in a subshell, since conda-forge's brings a Node and a Python.
use_emscripten() {
    has emcmake && return
    has micromamba || fail "this needs Emscripten: put its emcmake on PATH (version 4), or install
micromamba, and Emscripten will be taken from conda-forge"
    local folder
    folder=$(conda_install emscripten emscripten=4.0.9)
    export PATH=$folder/bin:$PATH
}

# Prints a folder that has the libraries' headers, and not the system's own.
libraries_for_emscripten() {
    if [[ -n ${TIPLS_LIBRARIES:-} ]]; then
        echo "$TIPLS_LIBRARIES"
    elif has micromamba; then
        conda_libraries
    else
        has_apt || fail "install micromamba, or set TIPLS_LIBRARIES to a folder whose include/ has
the libraries that docs/installing.md lists"
        link_debian_headers "$root/.cache/debian-libraries" fmt
        echo "$root/.cache/debian-libraries"
    fi
}

# link_modules FOLDER compiles the C++ there.
link_modules() (
    local libraries
    require cmake:cmake make:make
    use_emscripten
    libraries=$(libraries_for_emscripten)
    run_cmake "$1" -DCMAKE_TOOLCHAIN_FILE="$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake" \
        -DBUILD_TESTING=OFF -DCMAKE_BUILD_TYPE=Release -DCMAKE_PREFIX_PATH="$libraries" \
        -DCMAKE_FIND_ROOT_PATH="$libraries"
    build "$1"
)

# Sets TIPLS_ENGINE to a folder with the module and its hosts: the one given there, or a fresh build.
require_engine() {
    if [[ -z ${TIPLS_ENGINE:-} ]]; then
        link_modules "$root/build-wasm"
        require_extension_tools
        TIPLS_ENGINE=${build_dir:?}/engine
        node "${editors_dir:?}/engine/build.mjs" "$root/build-wasm" "$TIPLS_ENGINE" "$(project_version)"
    fi
    [[ -f $TIPLS_ENGINE/node/tipls.js ]] || fail "TIPLS_ENGINE names $TIPLS_ENGINE, which has no module"
    export TIPLS_ENGINE
}

# build_playground FOLDER
build_playground() {
    require_engine
    require_extension_tools
    node "$editors_dir/playground/build.mjs" "$1"
}

# Builds the playground into the scratch folder, as TIPLS_SITE, and finds a CHROMIUM to open it.
require_playground() {
    require_node
    require fonts-dejavu-core
    [[ -n ${scratch:-} ]] || make_scratch
    CHROMIUM=${CHROMIUM:-$(find_chromium)}
    export CHROMIUM TIPLS_SITE=$scratch/site
    build_playground "$TIPLS_SITE"
}

# pack_for_npm FOLDER writes tipls-VERSION.tgz there, and prints its name.
pack_for_npm() (
    make_scratch
    cp -R "$TIPLS_ENGINE"/node/* "$TIPLS_ENGINE/third-party-notices.txt" "$root"/{docs,examples} \
        "$editors_dir/engine/node/README.md" "${scratch:?}"
    mkdir -p "$scratch/editors/helix"
    cp -R "$editors_dir/neovim" "$scratch/editors"
    cp "$editors_dir/helix/languages.toml" "$scratch/editors/helix"
    rm -r "$scratch"/{docs/images,editors/neovim/test,editors/neovim/.luacheckrc}
    mkdir -p "$1"
    echo "$1/$(cd "$scratch" && npm pack --pack-destination "$1")"
)

# Installs the npm package into the scratch folder, and sets TIPLS_NPM_BINARY to its `tipls`.
require_npm_package() {
    local package
    require_node
    require_engine
    [[ -n ${scratch:-} ]] || make_scratch
    package=$(pack_for_npm "$scratch/npm")
    npm install --global --offline --prefix "$scratch/npm" "$package" >/dev/null
    export TIPLS_NPM_BINARY=$scratch/npm/bin/tipls
}
