//! The node library: values, finiteness, widths and documentation.

use std::collections::BTreeMap;
use std::sync::Arc;

use celgraph::internals::document::Look;
use celgraph::internals::library::{Kind, Signature, Socket, Type};
use serde_json::{Value, json};

use crate::harness::{CATALOG, has_outside_tools, node_script, updating, wgsl};
use crate::support::{Run, Sandbox, look_of, project};

fn library() -> Vec<Arc<Signature>> {
    let look = Look::plain();
    CATALOG.ids(&look).map(|id| CATALOG.entry(&look, id).unwrap()).collect()
}

/// The nodes that compute numbers from their inputs alone.
pub fn computing() -> Vec<Arc<Signature>> {
    let computes = |node: &Arc<Signature>| {
        matches!(node.kind, Kind::Function { .. } | Kind::Group | Kind::Switch) || node.id == "reroute"
    };
    library().into_iter().filter(computes).collect()
}

fn eval(id: &str, look: Option<&str>, inputs: &[Value]) -> Vec<Value> {
    let lines: String = inputs.iter().map(|inputs| format!("{inputs}\n")).collect();
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&["eval", id]);
    command.args(look.iter().flat_map(|look| ["--look", look])).current_dir(project(""));
    let results: Vec<Value> = Run::of(&mut command, &lines)
        .succeeds()
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(results.len(), inputs.len());
    results
}

fn is_close(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| is_close(a, b))
        }
        (Value::Number(found), Value::Number(expected)) => {
            (found.as_f64().unwrap() - expected.as_f64().unwrap()).abs()
                <= 2e-3 * (1.0 + expected.as_f64().unwrap().abs())
        }
        _ => found == expected,
    }
}

/// Runs each file of vectors in a folder, and returns how many vectors there were.
fn run_vectors(folder: &str) -> usize {
    let (mut count, mut failures) = (0, Vec::new());
    for path in project(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let id = path.file_stem().unwrap().to_str().unwrap();
        let mut by_look: BTreeMap<Option<String>, Vec<Value>> = BTreeMap::new();
        for vector in
            std::fs::read_to_string(&path).unwrap().lines().map(|line| serde_json::from_str::<Value>(line).unwrap())
        {
            by_look.entry(vector["look"].as_str().map(str::to_owned)).or_default().push(vector);
        }
        for (look, vectors) in by_look {
            let inputs: Vec<Value> = vectors.iter().map(|vector| vector["inputs"].clone()).collect();
            for (vector, found) in vectors.iter().zip(eval(id, look.as_deref(), &inputs)) {
                let expected = vector["outputs"].as_object().filter(|outputs| !outputs.is_empty()).unwrap();
                failures.extend(
                    (!expected.iter().all(|(socket, value)| is_close(&found[socket], value)))
                        .then(|| format!("{id}: {vector} gave {found}")),
                );
                count += 1;
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    count
}

#[test]
fn the_conformance_vectors_pass_on_the_gpu() {
    assert!(run_vectors("tests/suite/data/conformance") > 19 * 20);
}

#[test]
fn every_node_gives_values_worked_out_apart_from_it() {
    let has_vectors = |id: &str| {
        ["conformance", "nodes"].iter().any(|folder| project(&format!("tests/suite/data/{folder}/{id}.jsonl")).exists())
    };
    let untested: Vec<String> = computing().iter().map(|node| node.id.clone()).filter(|id| !has_vectors(id)).collect();
    assert_eq!(untested, [""; 0]);
    assert!(run_vectors("tests/suite/data/nodes") > 200);
}

#[test]
fn every_node_is_documented_and_there_are_enough() {
    assert_eq!(CATALOG.library.faults, [""; 0]);
    assert!(computing().len() >= 150);
    let mut titles = std::collections::HashSet::new();
    for node in library() {
        assert!(titles.insert(node.title.clone()), "two nodes are called {}", node.title);
        assert!(node.help.len() > 10 && !node.keywords.is_empty(), "{} lacks help or search words", node.id);
        assert!(node.inputs.iter().all(|socket| !socket.help.is_empty()), "{} has an input without help", node.id);
    }
}

pub fn filled(socket: &Socket, number: f64, width: usize) -> Option<Value> {
    match if socket.ty == Type::Generic { Type::of_width(width) } else { socket.ty } {
        Type::Int => Some(json!(number as i64)),
        Type::Float => Some(json!(number)),
        ty if ty.is_real() => Some(json!(vec![number; ty.width()])),
        _ => None,
    }
}

#[test]
fn no_node_gives_nan_at_its_defaults_at_zero_or_at_the_ends_of_its_ranges() {
    for node in computing() {
        let all = |number: &dyn Fn(&Socket) -> Option<f64>| -> Value {
            node.inputs
                .iter()
                .filter_map(|socket| Some((socket.id.clone(), filled(socket, number(socket)?, 1)?)))
                .collect()
        };
        let mut cases = vec![
            json!({}),
            all(&|_| Some(0.0)),
            all(&|socket| Some(socket.range?[0])),
            all(&|socket| Some(socket.range?[1])),
        ];
        for socket in &node.inputs {
            let numbers =
                socket.range.into_iter().flatten().chain([0.0]).filter_map(|number| filled(socket, number, 1));
            cases.extend(numbers.map(|value| json!({ &socket.id: value })));
            for option in &socket.options {
                let plain = cases[..4].to_vec();
                cases.extend(plain.into_iter().map(|mut case| {
                    case[&socket.id] = option.as_str().into();
                    case
                }));
            }
        }
        for (case, result) in cases.iter().zip(eval(&node.id, None, &cases)) {
            assert!(!result.to_string().contains("null"), "{} gives {result} for {case}", node.id);
        }
    }
}

#[test]
fn every_node_at_every_width_passes_naga_and_the_browser() {
    let sandbox = Sandbox::new();
    let mut files = Vec::new();
    for node in computing() {
        for width in if node.is_generic() { 1..=4 } else { 1..=1 } {
            let generic = node.inputs.iter().filter(|socket| socket.ty == Type::Generic);
            let inputs: Value =
                generic.map(|socket| (socket.id.clone(), filled(socket, 0.5, width).unwrap())).collect();
            let mut nodes = json!({ "it": { "type": node.id, "inputs": inputs } });
            // One surface for each output, so that none of them is dead.
            for socket in node.outputs.iter().filter(|socket| socket.ty != Type::Texture) {
                nodes[format!("split_{}", socket.id)] =
                    json!({ "type": "split", "inputs": { "vector": { "from": format!("it.{}", socket.id) } } });
                nodes[format!("out_{}", socket.id)] =
                    json!({ "type": "surface", "inputs": { "color": { "from": format!("split_{}.x", socket.id) } } });
            }
            files.push(sandbox.write(&format!("{}_{width}.wgsl", node.id), wgsl(&look_of(nodes))));
        }
    }
    if has_outside_tools() {
        node_script("compile.mjs", &files).succeeds();
    }
}

#[test]
fn the_browser_check_refuses_a_sample_under_a_branch() {
    let code = "fn risky(image: Texture) -> f32 { if geometry.uv.x > 0.5 { return sample_map(image, geometry.uv).r; } return 0.0; }";
    let text = wgsl(&look_of(
        json!({ "it": { "type": "wgsl", "inputs": { "code": code } }, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } }),
    ));
    let sandbox = Sandbox::new();
    if has_outside_tools() {
        assert!(
            node_script("compile.mjs", &[sandbox.write("risky.wgsl", text)])
                .fails_with(&[])
                .stdout
                .contains("uniform control flow")
        );
    }
}

#[test]
fn the_reference_is_current() {
    let page = Sandbox::new().run(&["nodes", "--markdown"]).succeeds().stdout;
    if updating() {
        std::fs::write(project("docs/nodes.md"), &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(project("docs/nodes.md")).unwrap() == page,
        "docs/nodes.md is out of date; run tools/pictures"
    );
    for picture in page.split("<img src=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        if updating() {
            continue;
        }
        let image = image::open(project("docs").join(picture))
            .unwrap_or_else(|_| panic!("docs/{picture} is missing; run tools/pictures"));
        // Within the ball, so that its edge against the background does not count.
        let (image, mut tones) = (image.into_luma8(), Vec::new());
        for (x, y, tone) in image.enumerate_pixels() {
            if (x as f32 - 47.5).hypot(y as f32 - 47.5) < 43.0 {
                tones.push(tone[0]);
            }
        }
        tones.sort_unstable();
        assert!(
            tones[tones.len() - 10] - tones[10] > 12,
            "docs/{picture} is blank; wire its node up in docs/nodes/examples.celgraph"
        );
    }
}
