# shellcheck shell=bash
# Shared by the project's scripts, which source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/celgraph
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$cache/target}

# Installs those of the named Debian packages that are missing, and says so first.
# PACKAGE:COMMAND is skipped when the command is there by other means.
need_packages() {
    command -v dpkg-query >/dev/null || return 0
    local missing=() wanted sudo=()
    for wanted in "$@"; do
        if [[ $wanted == *:* ]] && command -v "${wanted#*:}" >/dev/null; then continue; fi
        [[ $(dpkg-query -W -f '${Status}' "${wanted%:*}" 2>/dev/null) == *"ok installed"* ]] || missing+=("${wanted%:*}")
    done
    ((${#missing[@]})) || return 0
    echo "Installing missing system packages: ${missing[*]}"
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

need_build_packages() {
    need_packages gcc:cc g++:c++ libc6-dev libvulkan1 mesa-vulkan-drivers
}

# Chromium and the npm packages that drive it, kept outside the checkout.
need_browser() {
    need_packages chromium:chromium nodejs:node npm:npm
    export CELGRAPH_NODE_TOOLS=$cache/node
    if ! cmp -s "$root/tests/browser/package.json" "$CELGRAPH_NODE_TOOLS/installed.json"; then
        echo "Installing the browser tests' npm packages into $CELGRAPH_NODE_TOOLS"
        mkdir -p "$CELGRAPH_NODE_TOOLS"
        cp "$root/tests/browser/package.json" "$CELGRAPH_NODE_TOOLS/"
        (cd "$CELGRAPH_NODE_TOOLS" && npm install --silent --ignore-scripts --no-audit --no-fund && cp package.json installed.json)
    fi
}

# Microsoft's HLSL compiler and GDScript's linter, in a Python environment outside the checkout.
need_python_tools() {
    need_packages python3-venv
    export CELGRAPH_PYTHON_TOOLS=$cache/python
    if ! cmp -s "$root/tests/dxc/requirements.txt" "$CELGRAPH_PYTHON_TOOLS/installed.txt"; then
        echo "Installing the tests' Python packages into $CELGRAPH_PYTHON_TOOLS"
        python3 -m venv "$CELGRAPH_PYTHON_TOOLS"
        "$CELGRAPH_PYTHON_TOOLS/bin/pip" install --quiet --disable-pip-version-check -r "$root/tests/dxc/requirements.txt"
        cp "$root/tests/dxc/requirements.txt" "$CELGRAPH_PYTHON_TOOLS/installed.txt"
    fi
}
