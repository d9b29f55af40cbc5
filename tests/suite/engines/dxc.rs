//! Compiles HLSL with Microsoft's DXC. Unity's passes are compiled against a stand-in for the one file that needs URP.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Run, Sandbox, project};

pub fn job(sandbox: &Sandbox, file: &str, entry: &str, stage: &str) -> Value {
    json!({ "file": sandbox.path(file), "entry": entry, "stage": stage })
}

pub fn compile(sandbox: &Sandbox, jobs: &[Value]) -> Vec<Value> {
    let python = std::path::Path::new(&std::env::var_os("CELGRAPH_PYTHON_TOOLS").unwrap()).join("bin/python");
    let list = sandbox.write("dxc.json", json!(jobs).to_string());
    let run = Run::of(Command::new(python).arg(project("tests/dxc/compile.py")).arg(list), "").succeeds();
    serde_json::from_value(run.json()).unwrap()
}

#[track_caller]
pub fn assert_accepted(sandbox: &Sandbox, jobs: &[Value]) {
    assert!(!jobs.is_empty());
    let outcomes = compile(sandbox, jobs);
    let refused: Vec<_> = jobs.iter().zip(&outcomes).filter(|(_, outcome)| outcome["accepted"] != true).collect();
    if let Some((job, outcome)) = refused.first() {
        panic!(
            "DXC refuses {} of {}, such as {job}:\n{}",
            refused.len(),
            jobs.len(),
            outcome["messages"].as_str().unwrap()
        );
    }
}

pub fn files_in(sandbox: &Sandbox, folder: &str, extension: &str) -> Vec<String> {
    let names = sandbox.path(folder).read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut found: Vec<String> =
        names.filter(|name| name.ends_with(extension)).map(|name| format!("{folder}/{name}")).collect();
    found.sort();
    found
}

pub fn use_stand_in(sandbox: &Sandbox, folder: &str) {
    sandbox.write(&format!("{folder}/CelgraphURP.hlsl"), std::fs::read(project("tests/dxc/stand_in.hlsl")).unwrap());
}

/// Both stages of those passes of a Unity export whose text `is_wanted`.
pub fn unity_jobs(sandbox: &Sandbox, folder: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Value> {
    use_stand_in(sandbox, folder);
    let mut jobs = Vec::new();
    for shader in files_in(sandbox, folder, ".shader") {
        let text = sandbox.read(&shader);
        for (index, pass) in
            text.split("HLSLPROGRAM").skip(1).map(|rest| rest.split_once("ENDHLSL").unwrap().0).enumerate()
        {
            if is_wanted(pass) {
                let file = format!("{shader}.{index}.hlsl");
                sandbox.write(&file, pass);
                jobs.extend([job(sandbox, &file, "CelVertexMain", "vs"), job(sandbox, &file, "CelFragmentMain", "ps")]);
            }
        }
    }
    jobs
}

/// Every entry point that the manifest of an `hlsl` export lists.
pub fn hlsl_jobs(sandbox: &Sandbox, folder: &str) -> Vec<Value> {
    let manifest: Value = serde_json::from_str(&sandbox.read(&format!("{folder}/manifest.json"))).unwrap();
    let mut jobs = Vec::new();
    for shader in manifest["shaders"].as_object().unwrap().values() {
        for (name, entry) in shader["entry_points"].as_object().unwrap() {
            let is_vertex =
                name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_').ends_with("vertex");
            let stage = if is_vertex { "vs" } else { "ps" };
            let file = format!("{folder}/{}", entry["file"].as_str().unwrap());
            jobs.push(job(sandbox, &file, entry["name"].as_str().unwrap(), stage));
        }
    }
    jobs
}
