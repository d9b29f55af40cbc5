//! A model's licence in plain words, for the question before an export.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::character::Model;
use crate::editor::language::{message, tr};

static TERMS: LazyLock<HashMap<String, String>> =
    LazyLock::new(|| toml::from_str(include_str!("../../../assets/conventions/vrm-terms.toml")).unwrap_or_default());

/// What is not a word of the VRM specification stays as its author wrote it.
pub fn notice(model: &Model) -> String {
    let plain = |word: &str| TERMS.get(&word.to_lowercase()).map_or(word.to_owned(), |words| tr(words).to_owned());
    let notice = model.licence_notice();
    let mut lines = notice.lines();
    let mut shown = vec![message(lines.next().unwrap_or_default())];
    for line in lines {
        match line.split_once(": ") {
            Some((key, value)) if model.format.starts_with("VRM") => {
                shown.push(format!("{}: {}", plain(key), plain(value)))
            }
            _ => shown.push(line.to_owned()),
        }
    }
    shown.join("\n")
}
