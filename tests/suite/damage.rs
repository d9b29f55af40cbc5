//! Ways to damage a file, for the mutation tests and the fuzzer.

use celgraph::internals::library::Library;
use serde_json::{Value, json};

use crate::dice::Dice;

pub fn damage_bytes(dice: &mut Dice, bytes: &mut Vec<u8>) {
    const WORDS: [&[u8]; 12] = [
        b"\xff\xff\xff\x7f",
        b"\xff\xff\xff\xff",
        b"\0\0\xc0\x7f",
        b"\0\0\0\0",
        b"-1",
        b"1e39",
        b"{",
        b")",
        b"<",
        b"::",
        b"\n///@",
        "影".as_bytes(),
    ];
    let at = dice.below(bytes.len());
    let end = (at + 1 + dice.below(24)).min(bytes.len());
    match dice.below(10) {
        0 => bytes.truncate(at + 1),
        1 if end - at < bytes.len() => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        3 | 4 => drop(bytes.splice(at..at, dice.pick(&WORDS).to_vec())),
        5..=7 => bytes[at..].iter_mut().zip(*dice.pick(&WORDS)).for_each(|(byte, new)| *byte = *new),
        _ => bytes[at] ^= 1 << dice.below(8),
    }
}

/// Swaps one value for an odd one or for another of the file's, which gets past the parser far more often.
pub fn damage_json(dice: &mut Dice, json: &mut Value) {
    fn pointers(json: &Value, here: String, all: &mut Vec<String>) {
        json.as_object().into_iter().flatten().for_each(|(key, value)| pointers(value, format!("{here}/{key}"), all));
        json.as_array()
            .into_iter()
            .flatten()
            .enumerate()
            .for_each(|(index, value)| pointers(value, format!("{here}/{index}"), all));
        all.push(here);
    }
    let mut all = Vec::new();
    pointers(json, String::new(), &mut all);
    let target = dice.pick(&all).clone();
    let namesakes: Vec<&String> =
        all.iter().filter(|other| other.rsplit('/').next() == target.rsplit('/').next()).collect();
    let odd = [
        json!(0),
        json!(-1),
        json!(3),
        json!(4_000_000_000_u64),
        json!(1e300),
        json!(-3e38),
        json!("影 \n*/"),
        json!(""),
        json!([]),
        json!({}),
        json!(null),
        json!("reroute"),
        json!("texture"),
    ];
    let new = match dice.below(8) {
        0..=2 => json.pointer(dice.pick(&namesakes).as_str()).cloned(),
        3 => json.pointer(dice.pick(&all).as_str()).cloned(),
        4 => json.pointer(&target).map(|old| other_node(dice, old)),
        _ => None,
    };
    let new = new.unwrap_or_else(|| dice.pick(&odd).clone());
    json.pointer_mut(&target).into_iter().for_each(|old| *old = new.clone());
}

/// Any node of the library, with what `old` had on its inputs dealt out to the new one's.
fn other_node(dice: &mut Dice, old: &Value) -> Value {
    let nodes: Vec<_> = Library::bundled().nodes.iter().collect();
    let (id, signature) = *dice.pick(&nodes);
    let mut node = json!({ "type": id, "muted": dice.below(8) == 0 });
    for value in old["inputs"].as_object().into_iter().flat_map(|inputs| inputs.values()) {
        if let Some(socket) = signature.inputs.get(dice.below(signature.inputs.len())) {
            node["inputs"][&socket.id] = value.clone();
        }
    }
    node
}
