# Finds or installs Node's packages and a Rust for WebAssembly, which `wasm_cargo` then runs.

wasm_target=wasm32-unknown-unknown
conda_rust=$PWD/../target/wasm-rust
wasm_path=$PATH

missing() {
    echo "$1" >&2
    exit 1
}

command -v npm >/dev/null || missing "Install Node.js 20.19 or later, with npm: https://nodejs.org"
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund

if [[ -d $(rustc --print target-libdir --target $wasm_target) ]]; then
    :
elif [[ -x $conda_rust/bin/cargo ]]; then
    wasm_path=$conda_rust/bin:$PATH
elif ! rustup target add $wasm_target; then
    command -v micromamba >/dev/null ||
        missing "Run \`rustup target add $wasm_target\`, or install micromamba, which can fetch it."
    micromamba create --yes --quiet --prefix "$conda_rust" --channel conda-forge \
        rust=1.96.0 "rust-std-$wasm_target=1.96.0"
    wasm_path=$conda_rust/bin:$PATH
fi

wasm_cargo() {
    PATH=$wasm_path RUSTFLAGS="-C target-feature=+simd128" CARGO_TARGET_DIR=$PWD/../target/wasm cargo "$@"
}
