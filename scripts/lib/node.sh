# shellcheck shell=bash
# Node.js, and the npm packages that build and test the VS Code extension.

extension_dir=${root:?}/editors/vscode

export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
export npm_config_loglevel=error

node_prefix() { node -p 'path.resolve(fs.realpathSync(process.execPath), "../..")'; }

has_node_20() {
    has node && has npm && [[ $(node --version) == v20.* && -f $(node_prefix)/include/node/node.h ]]
}

# The VS Code that the tests drive needs Node 20 and its headers. Where the system has another
# Node, version 20 comes from npm and stays inside the checkout.
require_node() {
    has_node_20 && return
    local folder=$root/.cache/node
    if [[ ! -x $folder/node_modules/.bin/node ]]; then
        require npm:npm
        say "Installing Node 20 into $folder"
        mkdir -p "$folder"
        echo '{"private": true}' >"$folder/package.json"
        npm install --prefix "$folder" --ignore-scripts npm@10 \
            "node-$(node -p '[process.platform, process.arch].join("-")')@20" >&2
    fi
    export PATH=$folder/node_modules/.bin:$PATH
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
    install_locked "$extension_dir"
}

# code-server's own installer also fetches programs from outside npm, which the tests do not need.
finish_code_server() (
    local npm_config_nodedir
    npm_config_nodedir=$(node_prefix)
    export npm_config_nodedir JOBS=${jobs:?}
    npm rebuild --ignore-scripts=false argon2
    cd node_modules/code-server/lib/vscode || return
    npm install --ignore-scripts --omit=dev
    CXXFLAGS=-O0 npm rebuild --ignore-scripts=false @vscode/spdlog native-watchdog
    cd extensions || return
    npm install --ignore-scripts --omit=dev
)

# The real VS Code, served to a browser, and TIPLS_VSIX: the extension to install in it.
require_vscode() {
    require_extension_tools
    require c++:g++ make:make python3:python3 fonts-dejavu-core
    install_locked "$extension_dir/test/code-server" finish_code_server
    if [[ -z ${CHROMIUM:-} ]]; then
        has google-chrome || require chromium:chromium
        CHROMIUM=$(command -v chromium || command -v google-chrome) ||
            fail "set CHROMIUM to a Chromium or Chrome program"
    fi
    require_tipls
    TIPLS_VSIX=$("$root/scripts/vsix")
    export CHROMIUM TIPLS_VSIX
}
