# Sourced by the other scripts: install_project FOLDER EXTRAS builds the package into its own
# virtual environment, and puts that first on the PATH.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

fail() {
    echo "error: $*" >&2
    exit 2
}

install_project() {
    local folder=$1 extras=$2 python=${PYTHON:-python3} stamp
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null ||
        fail "Python 3.11 or later is needed; set PYTHON to its path if it is not $python."

    # The environment is up to date while the build's inputs and the extras are unchanged.
    stamp=$(cd "$root" && find pyproject.toml scripts/native fpt cutcount treewidth -type f \
        \( -name '*.[ch]pp' -o -name '*.toml' -o -name '*.txt' \) | sort | xargs cat | cksum)
    stamp="$root $extras $stamp"
    if [ "$(cat "$folder/stamp" 2>/dev/null)" != "$stamp" ]; then
        command -v "${CXX:-c++}" >/dev/null || { [ -z "${CXX:-}" ] && command -v g++ >/dev/null; } ||
            fail "no C++ compiler was found. Install one (Debian, Ubuntu: apt install g++;" \
                "macOS: xcode-select --install), or set CXX to its path."
        echo "Building into $folder; this takes a few minutes, once." >&2
        "$python" -m venv "$folder" || fail "cannot make a virtual environment (Debian: apt install python3-venv)."
        "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile \
            --editable "$root$extras" >&2 || fail "the build failed; the lines above say why."
        echo "$stamp" >"$folder/stamp"
    fi
    export PATH="$folder/bin:$PATH"
}
