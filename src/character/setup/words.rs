//! Names as words, so that order, case, separators and numbers do not matter.

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

/// More than any real name has, and few enough that comparing names stays quick.
const MOST_LETTERS: usize = 256;
const LONGEST_RUN: usize = 3;

/// The lower-case words of a name, cut at punctuation, digits, capitals and changes of script.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub words: Vec<String>,
    /// Sorted, and without zeros, which only pad names.
    pub numbers: Vec<u32>,
}

/// A list of terms from the tables, which are parted by spaces there.
#[derive(Debug, Default, Deserialize)]
#[serde(from = "String")]
pub struct Terms(pub Vec<String>);

impl From<String> for Terms {
    fn from(text: String) -> Self {
        Self(text.split_whitespace().map(str::to_owned).collect())
    }
}

impl Terms {
    /// Whether this very word is one of the terms.
    pub fn has(&self, word: &str) -> bool {
        self.0.iter().any(|term| term.trim_start_matches('=') == word)
    }
}

impl Words {
    pub fn of(name: &str) -> Self {
        let letters: Vec<char> = name.nfkc().take(MOST_LETTERS).collect();
        let mut words: Vec<String> = Vec::new();
        for (index, &letter) in letters.iter().enumerate() {
            if !letter.is_alphanumeric() {
                continue;
            }
            if index == 0 || starts_word(letters[index - 1], letter, letters.get(index + 1).copied()) {
                words.push(String::new());
            }
            if let Some(word) = words.last_mut() {
                word.extend(letter.to_lowercase());
            }
        }
        let (digits, words): (Vec<String>, _) = words.into_iter().partition(|word| word.starts_with(char::is_numeric));
        let mut numbers: Vec<u32> = digits.iter().filter_map(|word| word.parse().ok()).collect();
        numbers.retain(|number| *number != 0);
        numbers.sort_unstable();
        Self { words, numbers }
    }

    /// Where the last run of words that spells `term` is.
    pub fn find_run(&self, term: &str) -> Option<std::ops::Range<usize>> {
        for start in (0..self.words.len()).rev() {
            let mut rest = term;
            for (offset, word) in self.words[start..].iter().take(LONGEST_RUN).enumerate() {
                let Some(after) = rest.strip_prefix(word.as_str()) else { break };
                if after.is_empty() {
                    return Some(start..start + offset + 1);
                }
                rest = after;
            }
        }
        None
    }

    /// Latin terms match whole words, or several in a row; the others match anywhere, unless they start with `=`.
    pub fn mentions(&self, terms: &Terms) -> bool {
        terms.0.iter().any(|term| match term.strip_prefix('=') {
            Some(whole) => self.has(whole),
            None if term.is_ascii() => self.find_run(term).is_some(),
            None => self.words.iter().any(|word| word.contains(term.as_str())),
        })
    }

    pub fn has(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }

    pub fn without(&self, terms: &Terms) -> Self {
        let words = self.words.iter().filter(|word| !terms.has(word)).cloned().collect();
        Self { words, numbers: self.numbers.clone() }
    }

    /// Whether all of its words are in the other name, where `FuXuan` and `fuxuan` are the same.
    pub fn is_within(&self, other: &Self) -> bool {
        let mut covered = vec![false; self.words.len()];
        for (index, word) in self.words.iter().enumerate() {
            covered[index] = other.find_run(word).is_some();
        }
        for run in other.words.iter().filter_map(|word| self.find_run(word)) {
            covered[run].fill(true);
        }
        covered.iter().all(|is_covered| *is_covered)
    }

    pub fn count_shared(&self, other: &Self) -> usize {
        let own = self.words.iter().filter(|word| other.find_run(word).is_some()).count();
        own.max(other.words.iter().filter(|word| self.find_run(word).is_some()).count())
    }
}

fn starts_word(before: char, letter: char, after: Option<char>) -> bool {
    // Latin letters with accents belong to the same script as ASCII.
    let is_latin = |letter: char| letter < '\u{250}';
    let ends_capitals = before.is_uppercase() && letter.is_uppercase() && after.is_some_and(char::is_lowercase);
    !before.is_alphanumeric()
        || before.is_numeric() != letter.is_numeric()
        || is_latin(before) != is_latin(letter)
        || (before.is_lowercase() && letter.is_uppercase())
        || ends_capitals
}
