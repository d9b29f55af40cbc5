//! Unity's text files: YAML documents, each headed by a class and an id. Every scalar is kept as text.

use saphyr_parser::{Event, Parser};
use serde_json::{Map, Value};

const MOST_DEPTH: usize = 32;
/// Of one document. Those that matter here are far smaller; meshes and particle systems are not.
const MOST_BYTES: usize = 16 << 20;

pub struct Document {
    pub class: u32,
    pub id: i64,
    /// What is under the class's name.
    pub fields: Value,
}

/// One object's pointer to another. Without a GUID it points within its own file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub id: i64,
    pub guid: Option<String>,
}

/// The documents of these classes. One that cannot be read is left out.
pub fn documents(text: &str, classes: &[u32]) -> Vec<Document> {
    let read = |document: &str| {
        let (header, body) = document.split_once('\n')?;
        let mut header = header.split_whitespace();
        let class = header.next()?.parse().ok().filter(|class| classes.contains(class))?;
        let id = header.next()?.strip_prefix('&')?.parse().ok()?;
        let Value::Object(top) = parse(body)? else { return None };
        Some(Document { class, id, fields: top.into_iter().next()?.1 })
    };
    text.split("\n--- !u!").skip(1).filter_map(read).collect()
}

pub fn parse(text: &str) -> Option<Value> {
    if text.len() > MOST_BYTES {
        return None;
    }
    // Each open list or mapping, with the key that waits for its value.
    let mut open: Vec<(Value, Option<String>)> = Vec::new();
    for event in Parser::new_from_str(text) {
        let finished = match event.ok()?.0 {
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == MOST_DEPTH => return None,
            Event::SequenceStart(..) => {
                open.push((Value::Array(Vec::new()), None));
                continue;
            }
            Event::MappingStart(..) => {
                open.push((Value::Object(Map::new()), None));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => open.pop()?.0,
            Event::Scalar(text, ..) => Value::String(text.into_owned()),
            // Unity writes no aliases, and following them could multiply a small file.
            Event::Alias(_) => Value::Null,
            _ => continue,
        };
        match open.last_mut() {
            None => return Some(finished),
            Some((Value::Array(items), _)) => items.push(finished),
            Some((Value::Object(fields), waiting)) => match waiting.take() {
                Some(key) => drop(fields.insert(key, finished)),
                None => *waiting = Some(finished.as_str().unwrap_or_default().to_owned()),
            },
            Some(_) => return None,
        }
    }
    None
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub fn number(value: &Value) -> Option<f32> {
    value.as_str()?.parse().ok().filter(|number: &f32| number.is_finite())
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// None for a pointer to nothing.
pub fn reference(value: &Value) -> Option<Reference> {
    let id = value["fileID"].as_str()?.parse().ok().filter(|id| *id != 0)?;
    Some(Reference { id, guid: value["guid"].as_str().map(str::to_owned) })
}

pub fn guid(value: &Value) -> Option<String> {
    reference(value)?.guid
}
