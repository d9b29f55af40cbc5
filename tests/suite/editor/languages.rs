//! The window in Chinese and Japanese, and input methods.

use std::collections::BTreeSet;

use celgraph::internals::document::{Document, Look};
use celgraph::internals::editor::language::{Language, tr, tr_as};
use eframe::egui::{Event, FontId, ImeEvent, Key, Shape, vec2};
use serde_json::json;

use super::driver::{CONTROL, Driver, two_tone};
use crate::support::{Sandbox, project};

/// Names, keys and terms that Chinese and Japanese artists write in Latin letters.
const NAMES: &str = "alpha celgraph ctrl cube delete english float godot home matcap metal mtoon neutral ramp shift space starrail three unity";

#[test]
fn the_language_follows_the_system() {
    let among = |locales: &[&str]| Language::among(locales.iter().map(|locale| (*locale).to_owned()));
    assert_eq!(among(&["zh-Hans-CN", "en-US"]), Language::Chinese);
    assert_eq!(among(&["ko-KR", "ja_JP.UTF-8"]), Language::Japanese);
    assert_eq!(among(&["de-DE"]), Language::English);
}

#[test]
fn nodes_are_found_by_words_that_an_input_method_composes() {
    let mut driver = Driver::new(&two_tone());
    let words = [
        ("半兰伯特", "half_lambert"),
        ("边缘光", "rim_depth"),
        ("描边", "outline"),
        ("リムライト", "rim_"),
        ("輪郭線", "outline"),
    ];
    for (word, kind) in words {
        driver.move_to(driver.at([300.0, 300.0]));
        driver.tap(Key::Space);
        assert!(driver.harness.output().platform_output.ime.is_some());
        for text in ["b", "ban lan"] {
            driver.send([Event::Ime(ImeEvent::Preedit { text: text.to_owned(), active_range_chars: None })]);
        }
        driver.send([Event::Ime(ImeEvent::Commit(word.to_owned()))]);
        driver.tap(Key::Enter);
        let added = &driver.node(&driver.selected()[0]).kind;
        assert!(added.starts_with(kind), "{word}: {added}");
        driver.key(CONTROL, Key::Z);
    }
}

#[test]
fn a_fault_is_told_in_the_chosen_language_by_titles_and_the_file_stays_as_it_is() {
    let mut look = two_tone();
    look["graphs"]["body"]["nodes"]["lambert"] = json!({ "type": "position" });
    look["graphs"]["body"]["nodes"]["out"]["inputs"]["alpha"] = json!({ "from": "edge.value" });
    let mut driver = Driver::new(&look);
    let saved = driver.editor().session.look().to_text();
    assert!(driver.has("Body › Surface › Alpha") && driver.has("“Smoothstep”"));
    for (name, language) in [("简体中文", Language::Chinese), ("日本語", Language::Japanese)] {
        driver.command(name);
        let session = &driver.editor().session;
        let told = session.describe(session.problems().next().unwrap());
        assert!(Language::current() == language && driver.has(&told) && english_words(&told).is_empty(), "{told}");
        assert!(session.look().to_text() == saved);
    }
}

fn english_words(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_ascii_alphabetic());
    let words = words.filter(|word| word.len() > 3 && word.contains(char::is_lowercase)).map(str::to_lowercase);
    words.filter(|word| NAMES.split(' ').all(|name| name != word)).collect()
}

/// Adds each text on the screen that is cut short, lacks a glyph, or is still English.
fn note_faults(driver: &mut Driver, screen: &str, faults: &mut BTreeSet<String>) {
    driver.send([Event::PointerGone]);
    driver.settle();
    let (context, language) = (driver.harness.ctx.clone(), Language::current());
    if let Some(folder) = std::env::var_os("CELGRAPH_SCREENSHOTS") {
        let name = format!("{}-{}x-{screen}.png", language.code(), context.pixels_per_point());
        driver.screenshot().save(std::path::Path::new(&folder).join(name)).unwrap();
    }
    let (editor, shapes) = (driver.editor(), &driver.harness.output().shapes);
    let character = editor.preview.character().unwrap();
    let maps = character.parts.iter().flat_map(|part| part.maps.values().map(|map| &map.name));
    let own_names: Vec<&String> = character
        .model
        .parts
        .iter()
        .map(|part| &part.name)
        .chain(maps)
        .chain(character.model.rig.morphs.iter().map(|morph| &morph.name))
        .chain([&character.model.name])
        .collect();
    let mut count = 0;
    for clipped in shapes {
        let Shape::Text(shape) = &clipped.shape else { continue };
        let (text, rect) = (shape.galley.text(), shape.galley.rect.translate(shape.pos.to_vec2()));
        count += 1;
        // The canvas is a window onto the graph, whose edge may cut anything.
        let is_cut = rect.right() > clipped.clip_rect.right() + 1.0
            && clipped.clip_rect != editor.canvas.rect
            && !editor.canvas.rect.contains_rect(clipped.clip_rect);
        if shape.galley.elided || is_cut {
            faults.insert(format!("{screen}: cut short: {text}"));
        }
        if !context.fonts_mut(|fonts| fonts.has_glyphs(&FontId::proportional(13.0), &text.replace('\n', ""))) {
            faults.insert(format!("{screen}: no glyph: {text}"));
        }
        let is_own = |word: &String| own_names.iter().any(|name| english_words(name).contains(word));
        if language != Language::English && !text.starts_with('#') && !english_words(text).iter().all(is_own) {
            faults.insert(format!("{screen}: English: {text}"));
        }
    }
    assert!(count > 30, "{screen}");
}

fn tour(language: &str) {
    let mut faults = BTreeSet::new();
    for (size, scale) in [([1366.0, 768.0], 1.0), ([1920.0, 1080.0], 2.0)] {
        let sandbox = Sandbox::new();
        sandbox.write("home/settings.json", json!({ "language": language }).to_string());
        let document = Document::new(Look::open("starrail".as_ref()).unwrap(), None);
        let mut driver = Driver::open(document, sandbox.path("home"), sandbox, size, scale);
        // At 4K the software driver takes seconds for a picture of the character, so only the main screens are seen.
        let is_small = scale == 1.0;
        note_faults(&mut driver, "tune", &mut faults);
        for menu in
            ["File", "Edit", "Graph", "View", "Export", "Help", "Paint", "Motion"].into_iter().filter(|_| is_small)
        {
            let first = driver.first_widget(tr_as("menu", menu)).center();
            driver.click(first);
            note_faults(&mut driver, menu, &mut faults);
            driver.click(first);
        }
        driver.key(CONTROL, Key::Num2);
        driver.click(driver.on_head([0.0, 0.3, 0.9]));
        note_faults(&mut driver, "overview", &mut faults);
        let frames = driver.editor().session.graph().frames.clone();
        for frame in frames.iter().take(if is_small { usize::MAX } else { 1 }) {
            let editor = driver.harness.state_mut();
            editor.canvas.look_at(
                &editor.session,
                celgraph::internals::editor::canvas::frame_rect(frame).center(),
                0.8,
            );
            note_faults(&mut driver, &frame.title, &mut faults);
        }
        for tab in ["Scene", "Parameters"].into_iter().filter(|_| is_small) {
            driver.click(driver.first_widget(tr(tab)).center());
            note_faults(&mut driver, tab, &mut faults);
        }
        driver.move_to(driver.editor().canvas.rect.center() + vec2(0.0, -100.0));
        driver.tap(Key::Space);
        note_faults(&mut driver, "search", &mut faults);
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn nothing_is_cut_short_in_english() {
    tour("en");
}

#[test]
fn nothing_is_cut_short_or_untranslated_in_chinese() {
    tour("zh");
}

#[test]
fn nothing_is_cut_short_or_untranslated_in_japanese() {
    tour("ja");
}

#[test]
fn every_translation_and_hangul_have_glyphs() {
    let driver = Driver::new(&two_tone());
    let mut files = celgraph::internals::util::files::walk(&project("assets/locales"), 1);
    files.extend(celgraph::internals::util::files::walk(&project("nodes"), 1));
    let text: String = files.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let letters: BTreeSet<char> =
        text.chars().chain("얼굴머리카락顔髪頬脸头发臉髮".chars()).filter(|letter| !letter.is_ascii()).collect();
    let has_glyph =
        |letter: &char| driver.harness.ctx.fonts_mut(|fonts| fonts.has_glyph(&FontId::proportional(13.0), *letter));
    assert_eq!(letters.iter().filter(|letter| !has_glyph(letter)).collect::<String>(), "");
    assert!(letters.len() > 900);
}
