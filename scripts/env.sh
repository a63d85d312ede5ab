# shellcheck shell=bash
# Source this after scripts/setup, to run the browser tests by hand: . scripts/env.sh
# Building needs none of it, once cargo's bin folder is on PATH.

export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner
export WASM_BINDGEN_TEST_WEBDRIVER_JSON=tests/webdriver.json
export TRUNK_SKIP_VERSION_CHECK=true

if [ -z "${CHROMEDRIVER:-}" ] && command -v chromedriver >/dev/null; then
    CHROMEDRIVER=$(command -v chromedriver)
    export CHROMEDRIVER
fi

# Names a command, then runs it.
step() { echo "== $*" >&2 && "$@"; }
