//! One language's gettext catalogues, and the translation of messages that were put together in English.
//!
//! The compiler and the readers give finished sentences. A catalogue has each as a template, such as
//! `Saved {0}`, so a sentence is translated by finding the template that it fits.

use std::collections::HashMap;

/// Where one message ends and another that was joined to it begins.
const JOINTS: [&str; 5] = ["\n", ". ", "? ", ": ", "; "];
/// A template with fewer letters than this would fit much that it was not written for.
const FEW_LETTERS: usize = 12;
const LONGEST_MESSAGE: usize = 2000;
const DEEPEST: u32 = 12;

#[derive(Default)]
pub struct Translations {
    exact: HashMap<String, String>,
    /// By context and text.
    in_context: HashMap<(String, String), String>,
    /// Those with the most letters come first.
    templates: Vec<Template>,
}

struct Template {
    /// The English text before, between and after its gaps.
    pieces: Vec<String>,
    letters: usize,
    translation: String,
}

impl Translations {
    pub(super) fn read<'a>(files: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut all = Self::default();
        for catalog in files.filter_map(|file| polib::po_file::parse_from_reader(file).ok()) {
            for entry in catalog.messages() {
                let Ok(translation) = entry.msgstr().map(str::to_owned) else { continue };
                match entry.msgctxt().filter(|context| !context.is_empty()) {
                    _ if translation.is_empty() => {}
                    Some(context) => _ = all.in_context.insert((context.into(), entry.msgid().into()), translation),
                    None => {
                        all.templates.extend(Template::new(entry.msgid(), &translation));
                        all.exact.insert(entry.msgid().to_owned(), translation);
                    }
                }
            }
        }
        all.templates.sort_by_key(|template| std::cmp::Reverse(template.letters));
        all
    }

    pub fn exact(&self, text: &str) -> Option<&str> {
        self.exact.get(text).map(String::as_str)
    }

    pub(super) fn in_context(&self, context: &str, text: &str) -> Option<&str> {
        self.in_context.get(&(context.to_owned(), text.to_owned())).map(String::as_str)
    }

    pub fn message(&self, text: &str) -> String {
        if text.len() > LONGEST_MESSAGE { text.to_owned() } else { self.joined(text, DEEPEST) }
    }

    fn joined(&self, text: &str, depth: u32) -> String {
        if depth == 0 {
            return text.to_owned();
        }
        if let Some(translation) = self.single(text, depth) {
            return translation;
        }
        let mut joints: Vec<(usize, &str)> = JOINTS.iter().flat_map(|joint| text.match_indices(joint)).collect();
        joints.sort_unstable();
        // A known message may have joints of its own, so the longest beginning that is one is taken.
        for &(start, joint) in joints.iter().take(6).rev() {
            let (head, tail) = text.split_at(start + joint.len());
            if let Some(translation) = self.single(head.trim_end(), depth) {
                return format!("{translation}{}{}", &joint[joint.len() - 1..], self.joined(tail, depth - 1));
            }
        }
        let Some(&(start, joint)) = joints.first() else { return text.to_owned() };
        format!("{}{joint}{}", self.gap(&text[..start], depth), self.joined(&text[start + joint.len()..], depth - 1))
    }

    fn single(&self, text: &str, depth: u32) -> Option<String> {
        if let Some(translation) = self.exact(text) {
            return Some(translation.to_owned());
        }
        let (template, gaps) = self.templates.iter().find_map(|template| Some((template, template.gaps_in(text)?)))?;
        let gaps: Vec<String> = gaps.into_iter().map(|gap| self.gap(gap, depth)).collect();
        Some(template.filled(&gaps))
    }

    /// One word in a gap, or two with a capital, is most likely the artist's own name for something, which must stay.
    fn gap(&self, text: &str, depth: u32) -> String {
        let is_phrase = text.contains([' ', '-']) && !text.starts_with(char::is_uppercase);
        if is_phrase || text.matches(' ').count() > 1 { self.joined(text, depth - 1) } else { text.to_owned() }
    }
}

impl Template {
    /// None for a text without gaps.
    fn new(english: &str, translation: &str) -> Option<Self> {
        let (mut pieces, mut rest) = (Vec::new(), english);
        while let Some((before, after)) = rest.split_once(&format!("{{{}}}", pieces.len())) {
            pieces.push(before.to_owned());
            rest = after;
        }
        pieces.first()?;
        pieces.push(rest.to_owned());
        let letters = pieces.concat().chars().filter(char::is_ascii_alphabetic).count();
        Some(Self { pieces, letters, translation: translation.to_owned() })
    }

    fn gaps_in<'a>(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let [first, middle @ .., last] = &self.pieces[..] else { return None };
        let mut rest = text.strip_prefix(first)?.strip_suffix(last)?;
        let mut gaps = Vec::new();
        for piece in middle {
            let (gap, after) = rest.split_once(piece)?;
            gaps.push(gap);
            rest = after;
        }
        gaps.push(rest);
        let spans_messages = gaps.iter().any(|gap| JOINTS.iter().any(|joint| gap.contains(joint)));
        if spans_messages && self.letters < FEW_LETTERS { None } else { Some(gaps) }
    }

    fn filled(&self, gaps: &[String]) -> String {
        let mut pieces = self.translation.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let gap =
                piece.split_once('}').and_then(|(number, rest)| Some((gaps.get(number.parse::<usize>().ok()?)?, rest)));
            match gap {
                Some((gap, rest)) => text.extend([gap, rest]),
                None => text.extend(["{", piece]),
            }
        }
        text
    }
}
