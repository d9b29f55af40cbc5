//! What the checker refuses, and how it says so.

use celgraph::internals::compile::{Problem, ProblemKind};
use serde_json::{Value, json};

use crate::harness::compiled;
use crate::support::{Sandbox, look_of};

fn only_problem(look: &Value) -> Problem {
    let mut problems = compiled(look).problems;
    assert_eq!(problems.len(), 1, "{problems:#?}");
    problems.remove(0)
}

#[test]
fn all_faults_come_at_once_each_with_its_place() {
    let look = look_of(json!({
        "a": { "type": "sin", "inputs": { "x": { "from": "c.value" } } },
        "b": { "type": "sin", "inputs": { "x": { "from": "a.value" } } },
        "c": { "type": "sin", "inputs": { "x": { "from": "b.value" } } },
        "typo": { "type": "half_lambret" },
        "where": { "type": "position" },
        "ramp": { "type": "ramp_sample", "inputs": { "x": { "from": "where.value" }, "rwo": 1, "row": { "from": "where.valeu" } } },
        "lost": { "type": "sin", "inputs": { "x": { "from": "wher.value" } } },
        "blend": { "type": "matcap_blend", "inputs": { "mode": "overlai", "mask": [1, 2], "tint": { "parameter": "tint" } } },
    }));
    let sandbox = Sandbox::new();
    sandbox.write("broken.celgraph", look.to_string());
    let report = sandbox.run(&["check", "broken.celgraph", "--json"]).fails_with(&[]).json();
    let places: Vec<String> = report[0]["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(|problem| {
            format!("{} {} {} {}", problem["graph"], problem["node"], problem["socket"], problem["kind"])
                .replace('"', "")
        })
        .collect();
    let expected = [
        "body null null no_output",
        "body b x cycle",
        "body blend mask bad_value",
        "body blend mode bad_value",
        "body blend tint unknown_parameter",
        "body lost x unknown_node",
        "body ramp row unknown_socket",
        "body ramp rwo unknown_socket",
        "body ramp x mismatch",
        "body typo null unknown_node",
    ];
    assert_eq!(places, expected);
    let text = sandbox
        .run(&["check", "broken.celgraph"])
        .fails_with(&["a → b → c → a", "`half_lambert`", "`row`", "`value`", "`where`", "`overlay`", "Split"])
        .stderr;
    insta::assert_snapshot!(text);
}

#[test]
fn wires_convert_only_where_nothing_is_lost() {
    let types = ["bool", "int", "float", "vec2", "vec3", "color", "vec4", "texture"];
    // A row is what the wire gives, a column what the input takes.
    let allowed = ["1111111.", ".111111.", "..11111.", "...1....", "....11..", "....11..", "......1.", ".......1"];
    for (given, row) in types.iter().zip(allowed) {
        for (taken, mark) in types.iter().zip(row.chars()) {
            let mut look = look_of(json!({
                "source": { "type": "parameter", "inputs": { "name": "given" } },
                "sink": { "type": "takes", "inputs": { "it": { "from": "source.value" } } },
                "out": { "type": "surface" },
            }));
            look["parameters"] = json!({ "given": { "type": given } });
            look["groups"] = json!({ "takes": { "inputs": { "it": { "type": taken } }, "nodes": { "end": { "type": "group_output" } } } });
            let problems = compiled(&look).problems;
            assert_eq!(problems.is_empty(), mark == '1', "{given} into {taken}: {problems:?}");
            assert!(
                problems
                    .iter()
                    .all(|problem| problem.kind == ProblemKind::Mismatch && problem.message.contains(" node")),
                "{problems:?}"
            );
        }
    }
}

#[test]
fn a_generic_node_takes_one_width() {
    let problem = only_problem(&look_of(json!({
        "uv": { "type": "uv" },
        "sum": { "type": "add", "inputs": { "a": [1, 2, 3], "b": { "from": "uv.value" } } },
        "out": { "type": "surface" },
    })));
    assert_eq!((problem.kind, problem.socket.as_deref()), (ProblemKind::Mismatch, Some("b")));
}

#[test]
fn a_pixel_node_before_a_vertex_input_is_an_error_on_that_wire() {
    let mut look = look_of(json!({
        "both": { "type": "pair" },
        "out": { "type": "surface" },
        "line": { "type": "outline", "inputs": { "width": { "from": "both.rim" }, "color": { "from": "both.rim" } } },
    }));
    look["groups"] = json!({ "pair": { "outputs": { "rim": { "type": "float" }, "light": { "type": "float" } }, "nodes": {
        "rim": { "type": "rim_depth" },
        "light": { "type": "half_lambert" },
        "end": { "type": "group_output", "inputs": { "rim": { "from": "rim.value" }, "light": { "from": "light.value" } } },
    } } });
    let problem = only_problem(&look);
    assert_eq!(
        (problem.kind, problem.node.as_deref(), problem.socket.as_deref()),
        (ProblemKind::Stage, Some("line"), Some("width"))
    );
    assert!(problem.message.contains("Rim Depth"));
    look["graphs"]["body"]["nodes"]["line"]["inputs"]["width"]["from"] = "both.light".into();
    assert_eq!(compiled(&look).problems, []);
}

#[test]
fn a_group_that_contains_itself_is_named() {
    let uses = |other: &str| json!({ "nodes": { "inner": { "type": other }, "end": { "type": "group_output" } } });
    let mut look = look_of(json!({ "top": { "type": "egg" }, "out": { "type": "surface" } }));
    look["groups"] = json!({ "egg": uses("hen"), "hen": uses("egg") });
    let problem = only_problem(&look);
    assert_eq!(problem.kind, ProblemKind::Recursion);
    assert!(problem.message.contains("egg → hen → egg"), "{problem}");
}

#[test]
fn a_naga_error_is_traced_to_its_node_and_line() {
    for (mistake, phrase) in [("nothing_here", "nothing_here"), ("vec2f(a) + vec3f(a)", "")] {
        let code = format!("fn mine(\n    a: f32,\n) -> f32 {{\n    let b = a;\n    return {mistake};\n}}");
        let problem = only_problem(&look_of(json!({
            "fine": { "type": "half_lambert" },
            "mine": { "type": "wgsl", "inputs": { "code": code, "a": { "from": "fine.value" } } },
            "out": { "type": "surface", "inputs": { "color": { "from": "mine.value" } } },
        })));
        assert_eq!(problem.node.as_deref(), Some("mine"));
        assert!(problem.message.starts_with("code:5: ") && problem.message.contains(phrase), "{problem}");
    }
}

#[test]
fn sixteen_textures_draw_and_seventeen_are_named() {
    let look = |count: usize| {
        let mut nodes = json!({ "sum0": { "type": "float" } });
        for index in 1..=count {
            let ramp = json!({ "gradient": [[[0, 1.0 / 32.0, 0, 0]]] });
            nodes[format!("ramp{index}")] = json!({ "type": "ramp_sample", "inputs": { "ramp": ramp } });
            let inputs =
                json!({ "a": { "from": format!("sum{}", index - 1) }, "b": { "from": format!("ramp{index}") } });
            nodes[format!("sum{index}")] = json!({ "type": "add", "inputs": inputs });
        }
        nodes["sum0"]["inputs"] = json!({ "value": 0 });
        nodes["out"] =
            json!({ "type": "surface", "inputs": { "alpha": 1, "color": { "from": format!("sum{count}") } } });
        look_of(nodes)
    };
    let picture = Sandbox::new().render_json(&look(16), "--model quad --size 8x8 --raw");
    assert!((f32::from(picture[(4, 4)][0]) - crate::support::srgb(0.5)).abs() < 1.5);
    let problem = only_problem(&look(17));
    assert!(
        problem.message.contains("17 textures")
            && (1..=17).all(|index| problem.message.contains(&format!("tex_ramp{index})"))),
        "{problem}"
    );
}

#[test]
fn exit_codes_tell_faults_from_wrong_calls() {
    let sandbox = Sandbox::new();
    sandbox.run(&["check", "starter"]).succeeds();
    sandbox.run(&["check", "stater"]).fails_with(&["`starter`"]);
    sandbox.run(&["render", "starter", "-o", "x.png", "--set", "rim_widht=1"]).fails_with(&["`rim_width`"]);
    sandbox.run(&["eval", "smothstep"]).fails_with(&["`smoothstep`"]);
    for wrong in [
        &["check"][..],
        &["render", "starter"],
        &["render", "starter", "-o", "x.png", "--size", "big"],
        &["export", "starter", "-o", "x", "--target", "unreal"],
    ] {
        assert_eq!(sandbox.run(wrong).code, Some(2), "{wrong:?}");
    }
    let report = sandbox.run(&["check", "starter", "--json"]).json();
    assert!(report[0]["emit_ms"].as_f64().unwrap() > 0.0 && report[0]["validate_ms"].as_f64().unwrap() > 0.0);
}
