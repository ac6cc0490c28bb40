# shellcheck shell=bash
# Node.js, and the npm packages that build and test what is in editors/.

editors_dir=${root:?}/editors
extension_dir=$editors_dir/vscode

export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
export npm_config_loglevel=error

node_prefix() { node -p 'path.resolve(fs.realpathSync(process.execPath), "../..")'; }

has_node_20() {
    has node && has npm && [[ $(node --version) == v20.* && -f $(node_prefix)/include/node/node.h ]]
}

# install_tool NAME PACKAGE... installs npm packages into .cache/NAME, once.
install_tool() {
    local folder=$root/.cache/$1
    shift
    [[ -f $folder/package-lock.json ]] && return
    require npm:npm
    say "Installing $* into $folder"
    mkdir -p "$folder"
    echo '{"private": true}' >"$folder/package.json"
    npm install --prefix "$folder" --ignore-scripts "$@" >&2
}

node_platform() { node -p '[process.platform, process.arch].join("-")'; }

node_from_conda_forge() {
    local folder
    folder=$(conda_install node nodejs=20)
    export PATH=$folder/bin:$PATH
}

node_from_npm() {
    require npm:npm
    install_tool node npm@10 "node-$(node_platform)@20"
    export PATH=$root/.cache/node/node_modules/.bin:$PATH
}

# The VS Code that the tests drive needs Node 20 and its headers. Where the system has another
# Node, version 20 goes inside the checkout. npm's is a third party's copy, so it comes last.
require_node() {
    has_node_20 && return
    if has micromamba; then node_from_conda_forge; else node_from_npm; fi
}

# A third party's build, as a last resort: conda-forge has no Chromium, and Ubuntu has it only as
# a snap, which neither runs in a container nor reads /tmp.
chromium_from_npm() {
    require libnss3 libexpat1 fontconfig-config
    install_tool chromium @sparticuz/chromium@138
    cd "$root/.cache/chromium" || return
    TMPDIR=$PWD node -e 'require("@sparticuz/chromium").executablePath().then(console.log)'
}

find_chromium() {
    if has google-chrome; then
        command -v google-chrome
    elif grep -qsE '^ID(_LIKE)?=.*ubuntu' /etc/os-release; then
        chromium_from_npm
    else
        require chromium:chromium
        command -v chromium
    fi
}

# install_locked FOLDER [COMMAND...] installs what the folder's lock file lists and then runs the
# command there, unless both were done for this lock file before.
install_locked() (
    cd "$1" || exit
    shift
    local stamp=node_modules/.installed-lock.json
    cmp -s package-lock.json "$stamp" && return
    say "Installing the npm packages of ${PWD#"$root/"}"
    npm ci >&2
    "$@" >&2
    cp package-lock.json "$stamp"
)

require_extension_tools() {
    require_node
    install_locked "$editors_dir"
}

# code-server's own installer also fetches programs from outside npm, which the tests do not need.
finish_code_server() (
    local npm_config_nodedir
    npm_config_nodedir=$(node_prefix)
    export npm_config_nodedir JOBS=${jobs:?}
    # conda-forge keeps libuv's headers beside Node's folder, where node-gyp does not look.
    export CPPFLAGS="-idirafter '$npm_config_nodedir/include'"
    npm rebuild --ignore-scripts=false argon2
    cd node_modules/code-server/lib/vscode || return
    npm install --ignore-scripts --omit=dev
    CXXFLAGS=-O0 npm rebuild --ignore-scripts=false @vscode/spdlog native-watchdog
    cd extensions || return
    npm install --ignore-scripts --omit=dev
)

# require_vscode TARGET gets the real VS Code, served to a browser, and sets TIPLS_VSIX to the
# extension to install in it. An empty TARGET is this machine's platform.
require_vscode() {
    require_extension_tools
    require c++:g++ make:make ps:procps python3:python3 fonts-dejavu-core
    install_locked "$extension_dir/test/code-server" finish_code_server
    CHROMIUM=${CHROMIUM:-$(find_chromium)}
    require_tipls
    TIPLS_VSIX=$("$root/scripts/vsix" "$1")
    export CHROMIUM TIPLS_VSIX
}
