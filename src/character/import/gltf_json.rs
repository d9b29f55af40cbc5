//! A glTF file's JSON, read past the slips that exporters make.

use gltf::json::Root;
use serde::Deserialize;
use serde_json::Value;

use super::gltf_data::damaged;

/// The geometry as typed data, and the rest as it came. Materials are read loosely, so that a slip there cannot
/// refuse the mesh.
pub fn parse(text: &[u8]) -> Result<(Value, Root), String> {
    crate::util::json::check_size(text).map_err(|message| message + " Export it without animations.")?;
    let mut json: Value = match serde_json::from_slice(text) {
        Ok(json) => json,
        Err(error) => serde_json::from_slice(&with_plain_numbers(text)).map_err(|_| damaged(&error.to_string()))?,
    };
    if !json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
        return Err("this is not a glTF 2.0 model. Export it as glTF 2.0.".to_owned());
    }
    let geometry =
        ["asset", "accessors", "buffers", "bufferViews", "images", "meshes", "nodes", "scene", "scenes", "skins"];
    let mut typed =
        Value::Object(geometry.iter().filter_map(|key| Some(((*key).to_owned(), json.get_mut(key)?.take()))).collect());
    drop_negative_indices(&mut typed["meshes"]);
    for scene in typed["scenes"].as_array_mut().into_iter().flatten().filter_map(Value::as_object_mut) {
        scene.entry("nodes").or_insert(Value::Array(Vec::new()));
    }
    typed.as_object_mut().into_iter().for_each(|map| map.retain(|_, value| !value.is_null()));
    let root = Root::deserialize(&typed).map_err(|error| damaged(&error.to_string()))?;
    // VRM keeps its constraints on the nodes.
    json["nodes"] = typed["nodes"].take();
    Ok((json, root))
}

/// The text with 0 for each NaN and infinity, which JSON does not have, and without the zero bytes that may pad it.
fn with_plain_numbers(text: &[u8]) -> Vec<u8> {
    const WORDS: [&[u8]; 4] = [b"infinity", b"inf", b"nan(ind)", b"nan"];
    let mut plain = Vec::with_capacity(text.len());
    let mut rest = text;
    let mut in_string = false;
    while let Some((&byte, after)) = rest.split_first() {
        let starts_here = |word: &&[u8]| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        if !in_string && let Some(word) = WORDS.into_iter().find(starts_here) {
            plain.push(b'0');
            rest = &rest[word.len()..];
        } else if in_string && byte == b'\\' && !after.is_empty() {
            plain.extend(&rest[..2]);
            rest = &rest[2..];
        } else {
            in_string ^= byte == b'"';
            plain.push(if byte == 0 { b' ' } else { byte });
            rest = after;
        }
    }
    String::from_utf8_lossy(&plain).into_owned().into_bytes()
}

/// Early VRM exporters wrote -1 for an attribute that is absent.
fn drop_negative_indices(meshes: &mut Value) {
    let primitives = meshes
        .as_array_mut()
        .into_iter()
        .flatten()
        .filter_map(|mesh| mesh.get_mut("primitives")?.as_array_mut())
        .flatten();
    for primitive in primitives {
        let targets = primitive.get_mut("targets").and_then(Value::as_array_mut).into_iter().flatten();
        targets.filter_map(Value::as_object_mut).for_each(|target| target.retain(|_, index| *index != -1));
        primitive
            .get_mut("attributes")
            .and_then(Value::as_object_mut)
            .into_iter()
            .for_each(|map| map.retain(|_, index| *index != -1));
    }
}
