//! Tells cargo which folders the binary embeds, and sets the Windows programs up.

fn main() {
    // Cargo would not notice a file that is added to one of these.
    for folder in ["nodes", "presets", "assets/matcaps", "assets/character", "assets/locales", "assets/icon"] {
        println!("cargo::rerun-if-changed={folder}");
    }
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "windows") {
        set_up_windows_programs();
    }
}

fn set_up_windows_programs() {
    // The readers' limits on nesting were chosen for the 8 MB stack of Linux and macOS. Windows gives 1 MB.
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|linker| linker == "msvc") {
        println!("cargo::rustc-link-arg-bins=/STACK:8388608");
    } else {
        println!("cargo::rustc-link-arg-bins=-Wl,--stack,8388608");
    }
    if let Err(error) = embed_resource::compile("assets/icon/celgraph.rc", embed_resource::NONE).manifest_required() {
        println!("cargo::warning=The programs will have no icon: {error}");
    }
}
