//! Checks that read the editor's own source: its layers, and that each of its texts has been translated.

use std::collections::BTreeMap;
use std::path::PathBuf;

use celgraph::internals::document::{Look, Role};
use celgraph::internals::editor::language::Language;
use celgraph::internals::library::{Slot, Socket};
use celgraph::internals::util::{files, names};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::harness::{CATALOG, preset_names};
use crate::support::project;

const LAYERS: [&str; 10] =
    ["language", "widgets", "commands", "session", "fields", "preview", "canvas", "panels", "files", "app"];
/// The artist never sees what is given to these.
const UNSEEN_CALLS: &[&str] = &[
    "assert",
    "contains",
    "corner_card",
    "debug_assert",
    "ends_with",
    "expect",
    "error",
    "find",
    "floating",
    "from_id_salt",
    "id_salt",
    "Id::new",
    "info",
    "load_texture",
    "panic",
    "replace",
    "split_once",
    "starts_with",
    "strip_prefix",
    "unreachable",
    "warn",
    "with",
    "writeln",
];
/// These read like English, and are code or ids.
const NOT_SHOWN: [&str; 9] = [
    "any part",
    "at line",
    "C-unwind",
    "celgraph bake",
    "input order",
    "paint guard",
    "point, front, false",
    "point, front, true",
    "tile: Tile",
];

fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let paths =
        files::walk(&project(&format!("src/{folder}")), 3).into_iter().filter(|path| files::extension(path) == "rs");
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn each_layer_uses_only_those_before_it() {
    for (place, layer) in LAYERS.iter().enumerate() {
        let files = sources(&format!("editor/{layer}"));
        assert!(!files.is_empty(), "{layer}");
        for (path, text) in files {
            assert!(!text.contains("super::super") && !text.contains("editor::{"), "{}", path.display());
            for later in &LAYERS[place + 1..] {
                assert!(!text.contains(&format!("editor::{later}")), "{} uses {later}", path.display());
            }
        }
    }
}

/// Each string, with the name of the call that it is given to.
fn strings(tokens: TokenStream, call: &str, found: &mut Vec<(String, String)>) {
    let mut before = String::new();
    for token in tokens {
        match &token {
            TokenTree::Group(_) if before.ends_with('#') => {}
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                let last = before.rsplit(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
                strings(group.stream(), if before.ends_with("Id:: new") { "Id::new" } else { last }, found);
            }
            TokenTree::Group(group) => strings(group.stream(), "", found),
            TokenTree::Literal(literal) => {
                found.extend(serde_json::from_str(&literal.to_string()).map(|text| (text, call.to_owned())))
            }
            TokenTree::Punct(_) | TokenTree::Ident(_) => {}
        }
        match token {
            TokenTree::Ident(name) => before += &format!(" {name}"),
            TokenTree::Punct(mark) if mark.as_char() == '!' => {}
            TokenTree::Punct(mark) => before.push(mark.as_char()),
            _ => before.clear(),
        }
    }
}

/// A format string as a catalogue has it, with its gaps numbered.
fn template(text: &str) -> String {
    let mut pieces = text.trim().split('{');
    let (mut template, mut gaps) = (pieces.next().unwrap().to_owned(), 0..);
    for piece in pieces {
        match piece.split_once('}').filter(|(gap, _)| !gap.contains(' ')) {
            Some((_, rest)) => template += &format!("{{{}}}{rest}", gaps.next().unwrap()),
            None => template += &format!("{{{piece}"),
        }
    }
    template
}

fn is_prose(text: &str) -> bool {
    let plain: String = text.split('`').step_by(2).collect();
    let is_word = |word: &&str| {
        let word = word.trim_matches(['.', ',', ':', ';', '?', '…', '(', ')', '“', '”']);
        word.starts_with(|letter: char| letter.is_ascii_alphabetic())
            && word.chars().skip(1).all(|letter| letter.is_ascii_lowercase() || "'-".contains(letter))
    };
    let words = plain.split_whitespace().filter(is_word).count();
    let is_code = plain.contains(['=', '_', '<', '>', '#', '@'])
        || plain.contains("//")
        || plain.ends_with([';', '{'])
        || plain.contains("{{");
    !text.contains('\n') && ((words >= 4 && text.ends_with('.')) || (words >= 2 && !is_code))
}

fn assert_translated(texts: BTreeMap<String, String>) {
    let mut lacking = Vec::new();
    for (text, place) in texts.iter().filter(|(text, _)| !text.is_empty() && !NOT_SHOWN.contains(&text.as_str())) {
        for language in [Language::Chinese, Language::Japanese] {
            let gaps = |text: &str| Vec::from_iter((0..9).filter(|gap| text.contains(&format!("{{{gap}}}"))));
            if language.translations().unwrap().exact(text).is_none_or(|translation| gaps(translation) != gaps(text)) {
                lacking.push(format!("{} {text:?} in {place}", language.code()));
            }
        }
    }
    assert!(lacking.is_empty(), "add these to assets/locales:\n{}", lacking.join("\n"));
}

#[test]
fn every_message_and_label_is_translated() {
    let mut texts = BTreeMap::new();
    for folder in ["editor", "character", "compile", "document", "library", "motion", "render", "util"] {
        for (path, source) in sources(folder) {
            let mut found = Vec::new();
            strings(source.parse().unwrap(), "", &mut found);
            for (text, call) in found.into_iter().filter(|(_, call)| !UNSEEN_CALLS.contains(&call.as_str())) {
                let text = template(&text);
                let is_label =
                    text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase) && !text.contains('_');
                if is_prose(&text) || call == "tr" || (is_label && folder == "editor") {
                    texts.insert(text, files::relative(&path, &project("")));
                }
            }
        }
    }
    assert!(texts.len() > 700 && texts.contains_key("Saved {0}"));
    assert_translated(texts);
}

#[test]
fn every_bundled_node_and_look_is_translated() {
    let mut texts = BTreeMap::new();
    let of_socket = |socket: &Socket| {
        [
            vec![socket.title.clone(), socket.help.clone()],
            socket.options.iter().map(|id| names::title_case(id)).collect(),
        ]
        .concat()
    };
    for id in CATALOG.ids(&Look::plain()) {
        let node = CATALOG.entry(&Look::plain(), id).unwrap();
        let has_own =
            |code| node.translations.get(code).is_some_and(|own| !own.title.is_empty() && !own.help.is_empty());
        let mut own: Vec<String> = node.inputs.iter().chain(&node.outputs).flat_map(of_socket).collect();
        own.push(names::title_case(&node.category));
        if !has_own("zh") || !has_own("ja") {
            own.extend([node.title.clone(), node.help.clone()]);
        }
        texts.extend(own.into_iter().map(|text| (text, id.to_owned())));
    }
    for name in preset_names() {
        let look = Look::open(name.as_ref()).unwrap();
        let mut own = vec![look.title.clone(), look.description.clone()];
        let sockets = look.groups.values().flat_map(|group| group.inputs.iter().chain(&group.outputs));
        for (id, declared) in look.parameters.iter().chain(sockets) {
            own.extend(of_socket(&declared.socket(id).unwrap()));
            own.push(declared.section.clone());
        }
        own.extend(look.groups.values().flat_map(|group| [group.title.clone(), group.help.clone()]));
        for graph in look.graphs.values().map(|graph| &**graph).chain(look.groups.values().map(|group| &group.graph)) {
            own.extend(graph.nodes().map(|(_, node)| node.label.clone()));
            own.extend(graph.frames.iter().flat_map(|frame| [frame.title.clone(), frame.text.clone()]));
        }
        texts.extend(own.into_iter().map(|text| (text, name.clone())));
    }
    let terms = std::fs::read_to_string(project("assets/conventions/vrm-terms.toml")).unwrap();
    texts.extend(terms.split('"').skip(1).step_by(2).map(|text| (text.to_owned(), "licence terms".to_owned())));
    let ids = Role::ALL.map(Role::id).into_iter().chain(Slot::ALL.map(Slot::id));
    texts.extend(ids.map(|id| (names::title_case(id), "roles and slots".to_owned())));
    assert_translated(texts);
}
