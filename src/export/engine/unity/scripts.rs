//! Fills in the two C# scripts.

use std::fmt::Write;

use super::passes::Passes;
use super::shader::Graph;
use crate::compile::Need;
use crate::export::engine::number;
use crate::export::engine::scene::Scene;
use crate::util::names;

pub fn character(scene: &Scene, export_id: &str, passes: &Passes) -> String {
    let tags: Vec<String> = passes.extras.iter().map(|extra| quoted(&extra.tag)).collect();
    let input = if scene.needs(Need::SceneNormals) {
        "Normal"
    } else if scene.needs(Need::SceneDepth) {
        "Depth"
    } else {
        "None"
    };
    include_str!("CelgraphCharacter.cs")
        .replace("ExportId", &format!("Export{export_id}"))
        .replace("/* tags */", &tags.join(", "))
        .replace("None /* input */", input)
        .replace("0.1f /* radius */", &format!("{}f", number(scene.character.head.radius)))
}

pub fn inspector<'a>(export_id: &str, graphs: impl Iterator<Item = &'a Graph<'a>>) -> String {
    let mut rows = String::new();
    for graph in graphs {
        let mut add = |property: &str, label: &str, section: &str, help: &str, options: &[String]| {
            let texts = [&*graph.name, property, &names::title_case(label), section, help].map(quoted);
            let options: String = options.iter().map(|option| format!(", {}", quoted(option))).collect();
            _ = writeln!(rows, "            new Row({}{options}),", texts.join(", "));
        };
        let fields = graph.source.fields.iter().map(|field| Some(&field.parameter)).zip(&graph.translation.parameters);
        let textures =
            graph.source.textures.iter().map(|bound| bound.parameter.as_ref()).zip(&graph.translation.textures);
        let properties: Vec<_> = fields.chain(textures).collect();
        for (name, declared) in &graph.scene.look.parameters {
            for (_, property) in properties.iter().filter(|(parameter, _)| *parameter == Some(name)) {
                add(property, name, &declared.section, &declared.help, &declared.options);
            }
        }
        for (_, property) in properties.iter().filter(|(parameter, _)| parameter.is_none()) {
            add(property, property.splitn(3, '_').last().unwrap_or_default(), "Textures", "", &[]);
        }
    }
    // The rows hold the artist's text, so they go in last.
    include_str!("CelgraphInspector.cs")
        .replace("ExportId", &format!("Export{export_id}"))
        .replace("            /* rows */\n", &rows)
}

/// Any text as a C# string in ASCII.
fn quoted(text: &str) -> String {
    let mut string = String::from('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') if byte != b'"' && byte != b'\\' => string.push(byte.into()),
            _ => _ = write!(string, "\\u{unit:04x}"),
        }
    }
    string + "\""
}
