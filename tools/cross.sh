# shellcheck shell=bash
# Runs cargo for another system, from Linux. Scripts source it after common.sh.

windows_target=x86_64-pc-windows-gnu
macos_target=aarch64-apple-darwin
mingw=x86_64-w64-mingw32
cross_files=${cache:?source tools/common.sh first}/cross
stand_ins=${root:?}/tools/stand-ins

has_std() {
    compgen -G "$(rustc --print target-libdir --target "$1" 2>/dev/null)/libstd-*.rlib" >/dev/null
}

# cargo_for TARGET COMMAND [ARGUMENT]...
# Without the target's standard library from rustup, Debian's Rust builds one from source.
cargo_for() {
    local target=$1 command=$2
    shift 2
    if has_std "$target"; then
        cargo "$command" --target "$target" "$@"
    else
        need_packages rustc-web cargo-web rust-web-src >&2
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "$command" -Zbuild-std=std,panic_unwind --target "$target" "$@"
    fi
}

# cargo_windows COMMAND [ARGUMENT]...
cargo_windows() (
    need_packages g++-mingw-w64-x86-64-posix >&2
    local libraries=$cross_files/$windows_target library object
    mkdir -p "$libraries"
    # Build scripts ask for these as DLLs. The linker looks in this folder first, and finds only the static ones.
    for library in libstdc++.a libpthread.a; do
        ln -sf "$("$mingw-g++-posix" -print-file-name="$library")" "$libraries/"
    done
    if ! has_std "$windows_target"; then
        need_packages rustc-web rust-web-src >&2
        # Every program is linked with these two objects, and -Zbuild-std does not make them.
        for object in rsbegin rsend; do
            [[ $libraries/$object.o -nt /usr/bin/rustc ]] ||
                RUSTC_BOOTSTRAP=1 /usr/bin/rustc --target "$windows_target" --emit obj -o "$libraries/$object.o" \
                    "/usr/lib/rustlib/src/rust/library/rtstartup/$object.rs"
        done
    fi
    export CC_x86_64_pc_windows_gnu=$mingw-gcc-posix CXX_x86_64_pc_windows_gnu=$mingw-g++-posix AR_x86_64_pc_windows_gnu=$mingw-ar
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=$mingw-gcc-posix
    # Unlike RUSTFLAGS, a list keeps a path with spaces whole.
    cargo_for "$windows_target" "$1" --config "target.$windows_target.rustflags = ['-Lnative=$libraries']" "${@:2}"
)

# check_macos [ARGUMENT]...
# Only a type check can be had, since linking needs Apple's SDK.
check_macos() (
    export CC_aarch64_apple_darwin=$stand_ins/cc CXX_aarch64_apple_darwin=$stand_ins/cc AR_aarch64_apple_darwin=ar
    # The empty C libraries must never reach a real build, so they get a folder of their own.
    cargo_for "$macos_target" check --target-dir "$CARGO_TARGET_DIR/macos-check" "$@"
)
