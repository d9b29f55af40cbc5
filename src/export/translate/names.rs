//! Identifiers that are free in all three languages and in the engines' own includes.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::util::names;

static KEYWORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| include_str!("keywords.txt").split_whitespace().collect());

/// The adapters' own names start with `cel_`, and the arguments for the scene with `in_`. The rest are the engines'.
const PREFIXES: [&str; 9] = ["cel_", "in_", "gl_", "webgl_", "unity_", "sampler_", "hint_", "filter_", "repeat_"];

#[derive(Clone, Default)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn claim(&mut self, wanted: &str) -> String {
        let name = names::unique(&safe(wanted), |name| self.0.contains(name));
        self.0.insert(name.clone());
        name
    }

    /// For a struct or a constant, whose prefix already keeps it clear of everything else.
    pub fn claim_with(&mut self, prefix: &str, wanted: &str) -> String {
        let name = names::unique(&format!("{prefix}{}", words(wanted)), |name| self.0.contains(name));
        self.0.insert(name.clone());
        name
    }
}

/// GLSL keeps names with two underscores in a row for itself.
fn words(wanted: &str) -> String {
    let words: Vec<&str> =
        wanted.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("_")
}

pub fn safe(wanted: &str) -> String {
    let name = words(wanted);
    if name.is_empty() {
        return "value".to_owned();
    }
    // The engines' macros and built-in values have capitals.
    let is_plain = name.starts_with(|letter: char| letter.is_ascii_lowercase()) && !name.contains(char::is_uppercase);
    if !is_plain || PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
        format!("my_{name}")
    } else if KEYWORDS.contains(&*name) {
        format!("{name}_value")
    } else {
        name
    }
}
