#!/usr/bin/env bash
# Writes web/dist/corput.html. It needs Node.js 20 and Rust's target wasm32-unknown-unknown.
set -euo pipefail
cd "$(dirname "$0")"
target=wasm32-unknown-unknown
folder=${CARGO_TARGET_DIR:-$PWD/../target}/page-build
arguments=(build --locked --package corput-web --profile page --target "$target" --target-dir "$folder")

# Formulas and trees are walked by recursion, which needs the stack of a native main thread.
# The page must not hold the paths of the machine that built it.
flags=(-C link-arg=-zstack-size=8388608 "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo")
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f'; echo "${flags[*]}")
export CARGO_ENCODED_RUSTFLAGS

has_target() {
    [ -d "$(rustc --print target-libdir --target "$target" 2>/dev/null)" ]
}

if ! has_target && ! command -v wasm-ld-19 >/dev/null; then
    rustup target add "$target" || true
fi
if has_target; then
    cargo "${arguments[@]}"
elif command -v wasm-ld-19 >/dev/null && [ -x /usr/bin/rustc ] && [ -x /usr/bin/cargo ]; then
    # Debian's Rust builds the standard library for the target from its source.
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-19 \
        /usr/bin/cargo "${arguments[@]}" -Zbuild-std=std,panic_abort
else
    echo "error: Rust's target $target is missing. Run \`rustup target add $target\`;" >&2
    echo "or on Debian, \`apt-get install rustc-web cargo-web rust-web-src lld-19\`." >&2
    exit 1
fi

npm ci --silent --no-audit --no-fund
node bundle.js "$folder/$target/page/corput_web.wasm" dist/corput.html
