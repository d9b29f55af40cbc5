//! The binary embeds these folders, and cargo would not notice a file added to one of them.

fn main() {
    for folder in ["nodes", "presets", "assets/matcaps", "assets/character", "assets/locales"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
