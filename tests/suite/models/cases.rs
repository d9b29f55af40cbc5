//! The small files in `data/cases`, each with one trait of real files. Its README says what the expectations mean.

use super::*;
use crate::support::project;

fn picture(sandbox: &Sandbox, model: &str, look: &Value, size: &str, light: &str) -> RgbaImage {
    let mut look = look.as_str().unwrap().to_owned();
    if look.ends_with(".celgraph") {
        look = project("tests/suite/data/cases").join(look).to_string_lossy().into_owned();
    }
    let flags = ["--ortho", "--camera", "0,0", "--raw", "--background", "transparent"];
    sandbox.render_with(&look, &[&["--model", model, "--size", size, "--light", light], &flags[..]].concat())
}

/// What was found instead, if the expectation does not hold.
fn failure(sandbox: &Sandbox, model: &str, expected: &Value) -> Option<String> {
    let (holds, found) = if let Some(name) = expected["part"].as_str() {
        let report = inspect(sandbox, model);
        let part = part(&report, name);
        let allows = |field: &str| match &expected[field] {
            Value::Null => true,
            Value::Array(choices) => choices.contains(&part[field]),
            only => *only == part[field],
        };
        let has_map = |(slot, ending): (&String, &Value)| {
            part["maps"][slot].as_str().is_some_and(|path| path.ends_with(ending.as_str().unwrap()))
        };
        let has_maps = expected["maps"].as_object().into_iter().flatten().all(has_map);
        (allows("role") && allows("alpha_mode") && has_maps, part.to_string())
    } else if let Some(looks) = expected["same_cover"].as_array() {
        let cover = |look| {
            picture(sandbox, model, look, "512x512", "0,0").pixels().map(|pixel| f64::from(pixel[3])).sum::<f64>()
        };
        let ratio = cover(&looks[0]) / cover(&looks[1]);
        ((ratio - 1.0).abs() < 1e-3, ratio.to_string())
    } else {
        let [x, y] = [0, 1].map(|axis| (64.0 * expected["pixel"][axis].as_f64().unwrap()) as u32);
        let pixel = picture(sandbox, model, &expected["look"], "64x64", expected["light"].as_str().unwrap())[(x, y)].0;
        let bound = |name: &str, channel: usize| expected[name][channel].as_u64().unwrap() as u8;
        let holds = match expected["grey"] == true {
            true => pixel[3] > 0 && pixel[..3].iter().max().unwrap() - pixel[..3].iter().min().unwrap() <= 8,
            false => {
                (0..4).all(|channel| (bound("at_least", channel)..=bound("at_most", channel)).contains(&pixel[channel]))
            }
        };
        (holds, format!("{pixel:?}"))
    };
    if holds { None } else { Some(format!("{model}: expected {expected}, found {found}")) }
}

#[test]
fn every_case_gives_its_right_result() {
    let (sandbox, folder) = (Sandbox::new(), project("tests/suite/data/cases"));
    let lines = std::fs::read_to_string(folder.join("cases.jsonl")).unwrap();
    let mut failures = Vec::new();
    for case in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let model = folder.join(case["model"].as_str().unwrap());
        for expected in case["expect"].as_array().unwrap() {
            failures.extend(failure(&sandbox, model.to_str().unwrap(), expected));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(lines.lines().count(), 31);
}
