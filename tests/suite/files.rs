//! The look file: what is kept, what is refused, and that it lasts.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use celgraph::internals::document::Look;
use serde_json::{Value, json};

use crate::harness::{child_test, has_outside_tools, node_script, preset_names};
use crate::support::{Run, Sandbox, TWO_TONE, mean_difference, project};

/// The same command where no file may grow past 2 kB, which fails a write as a full disk does.
pub fn with_no_room(command: &Command) -> Command {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", "trap '' XFSZ && ulimit -f 4 && exec \"$@\"", "sh"])
        .arg(command.get_program())
        .args(command.get_args());
    command.get_current_dir().map(|folder| shell.current_dir(folder));
    shell
}

#[test]
fn a_changed_value_or_a_moved_node_is_a_one_line_diff() {
    let saved = |json: &Value| Look::parse(&json.to_string(), "look").unwrap().to_text();
    let mut look: Value = serde_json::from_str(TWO_TONE).unwrap();
    look["graphs"]["body"]["layout"] = json!({ "edge": [0, 0], "out": [300, 0] });
    for (pointer, value) in
        [("/graphs/body/nodes/edge/inputs/edge0", json!(0.123456)), ("/graphs/body/layout/edge", json!([-1200, 45]))]
    {
        let mut changed = look.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        let (before, after) = (saved(&look), saved(&changed));
        assert_eq!(before.lines().count(), after.lines().count());
        assert_eq!(before.lines().zip(after.lines()).filter(|(a, b)| a != b).count(), 1);
    }
}

#[test]
fn fields_that_we_do_not_know_survive_a_save_and_are_reported() {
    let sandbox = Sandbox::new();
    let mut look: Value = serde_json::from_str(TWO_TONE).unwrap();
    look["parameters"] = json!({ "p": { "type": "float" } });
    look["groups"] = json!({ "g": { "inputs": {}, "outputs": {}, "nodes": { "end": { "type": "group_output" } } } });
    look["parts"] = json!({ "Hair": {} });
    look["graphs"]["body"]["frames"] = json!([{ "title": "", "rect": [0, 0, 9, 9] }]);
    for place in [
        "",
        "/graphs/body",
        "/graphs/body/nodes/edge",
        "/graphs/body/frames/0",
        "/parameters/p",
        "/groups/g",
        "/parts/Hair",
    ] {
        look.pointer_mut(place).unwrap()["from_the_future"] = json!({ "deep": [1, null, "é"] });
    }
    let path = sandbox.write("look.celgraph", look.to_string());
    Look::load(&path).unwrap().save(&path).unwrap();
    assert_eq!(serde_json::from_str::<Value>(&sandbox.read("look.celgraph")).unwrap(), look);
    assert_eq!(sandbox.run(&["check", "look.celgraph"]).succeeds().stderr.matches("`from_the_future`").count(), 6);
}

#[test]
fn slips_are_reported_with_their_place() {
    let cases = [
        (TWO_TONE.replace("0.48,", "0.48"), "look.celgraph:7:67: expected `,`"),
        (TWO_TONE.replace("\"edge1\"", "\"edge0\""), "look.celgraph:7:74: `edge0` is given twice"),
        (TWO_TONE.replace("\"edge1\"", "\"egde1\""), "no input `egde1`. Did you mean `edge1`?"),
        (TWO_TONE.replace("\"celgraph\": 1", "\"celgraph\": 2").replace("graphs", "moved"), "format version 2"),
        (TWO_TONE.replace("0.48", r#"{ "file": "a.png", "warp": "clamp" }"#), "\"warp\""),
        (String::new(), "look.celgraph:1:0"),
    ];
    for (text, message) in cases {
        let sandbox = Sandbox::new();
        sandbox.write("look.celgraph", &text);
        sandbox.run(&["check", "look.celgraph"]).fails_with(&[message]);
        assert_eq!(sandbox.read("look.celgraph"), text);
    }
}

#[test]
fn encodings_line_ends_and_names_make_no_difference() {
    let (look, node) =
        (TWO_TONE.replace("half_lambert", "mine"), "/// 影\nfn mine() -> f32 {\n    // é\n    return 0.5;\n}\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    type Encode<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let encodings: [Encode; 6] = [
        &|text| text.into(),
        &|text| format!("\u{feff}{text}").into(),
        &|text| text.replace('\n', "\r\n").into(),
        &|text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        &|text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        &|text| utf16(text, u16::to_le_bytes),
    ];
    let exported = encodings.map(|encode| {
        let sandbox = Sandbox::new();
        sandbox.write("作品 é/LOOK.CELGRAPH", encode(&look));
        sandbox.write("作品 é/nodes/私の.WGSL", encode(node));
        sandbox.run(&["export", "作品 é/LOOK.CELGRAPH", "-o", "out", "--model", "quad"]).succeeds();
        sandbox.read("out/body.wgsl")
    });
    assert!(exported[0].contains("// é") && exported.iter().all(|text| *text == exported[0]));
}

#[test]
fn paths_are_saved_relative_so_that_a_project_can_move() {
    let sandbox = Sandbox::new();
    sandbox.write("project/art/maps/.keep", "");
    image::RgbImage::from_pixel(1, 1, image::Rgb([200, 40, 90]))
        .save(sandbox.path("project/art/maps/paint.png"))
        .unwrap();
    let mut look = Look::plain();
    look.edit_part("Quad", |part| {
        drop(
            part.maps.insert(
                "base_color".to_owned(),
                sandbox.path("project/art/maps/paint.png").to_string_lossy().into_owned(),
            ),
        )
    });
    look.save(&sandbox.write("project/looks/hero.celgraph", "")).unwrap();
    let text = sandbox.read("project/looks/hero.celgraph");
    assert!(text.contains("\"../art/maps/paint.png\""), "{text}");
    sandbox.write("project/looks/hero.celgraph", text.replace('/', "\\\\"));
    std::fs::rename(sandbox.path("project"), sandbox.path("moved")).unwrap();
    assert_eq!(sandbox.render("moved/looks/hero.celgraph", "--model quad --size 8x8")[(4, 4)].0, [200, 40, 90, 255]);
}

#[test]
#[ignore = "run by the test of a full disk"]
fn child_saves_a_large_look() {
    eprintln!("{}", Look::open("zzz".as_ref()).unwrap().save("look.celgraph".as_ref()).unwrap_err());
}

#[test]
fn a_full_disk_leaves_the_old_file_whole_and_says_so() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    let told =
        Run::of(&mut with_no_room(child_test("files::child_saves_a_large_look").current_dir(sandbox.path(""))), "")
            .succeeds()
            .stderr;
    assert!(told.contains("look.celgraph: cannot write it") && told.contains("Nothing was changed"), "{told}");
    assert_eq!((sandbox.read("look.celgraph"), sandbox.path("").read_dir().unwrap().count()), (TWO_TONE.to_owned(), 1));
}

#[test]
#[ignore = "run by the test of read-only places"]
fn child_saves_as_an_ordinary_user() {
    // Root may write anywhere. For anyone else this fails, and need not succeed.
    // SAFETY: it takes no pointer, and this process runs no other test.
    unsafe { libc::seteuid(65_534) };
    child_saves_a_large_look();
}

#[test]
fn a_read_only_folder_or_file_leaves_the_old_file_whole_and_says_so() {
    for (folder_mode, file_mode) in [(0o555, 0o666), (0o777, 0o444)] {
        let sandbox = Sandbox::new();
        let set =
            |name: &str, mode| std::fs::set_permissions(sandbox.path(name), PermissionsExt::from_mode(mode)).unwrap();
        sandbox.write("look.celgraph", TWO_TONE);
        set("look.celgraph", file_mode);
        set("", folder_mode);
        let told = Run::of(child_test("files::child_saves_as_an_ordinary_user").current_dir(sandbox.path("")), "");
        set("", 0o700);
        assert!(
            told.stderr.contains("look.celgraph: cannot write it") && told.stderr.contains("read-only"),
            "{}",
            told.stderr
        );
        assert_eq!(sandbox.read("look.celgraph"), TWO_TONE);
    }
}

#[test]
fn without_a_device_drawing_says_what_to_do_and_the_rest_works() {
    let sandbox = Sandbox::new();
    // No system has both of these back ends, and the one that it has is told to find no driver.
    let run = |arguments: &[&str]| {
        Run::of(sandbox.command(arguments).env("WGPU_BACKEND", if cfg!(windows) { "metal" } else { "dx12" }), "")
    };
    run(&["render", "starter", "-o", "x.png"]).fails_with(&["No graphics device", "mesa-vulkan-drivers"]);
    run(&["check", "starter"]).succeeds();
    ["wgsl", "preset"]
        .iter()
        .for_each(|target| drop(run(&["export", "starter", "-o", target, "--target", target]).succeeds()));
}

/// Never regenerate these: they are what release 1 wrote and drew. It drew with one sample a pixel.
#[test]
fn version_1_looks_open_whole_and_render_alike() {
    let (sandbox, folder) = (Sandbox::new(), project("tests/suite/data/frozen"));
    let looks: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "celgraph")
        .collect();
    assert!(looks.len() >= 5);
    for path in &looks {
        let name = path.to_str().unwrap();
        assert_eq!(sandbox.run(&["check", name]).succeeds().stderr, "");
        let difference = mean_difference(
            &sandbox.render(name, "--model sphere --size 96x96 --light 60,20 --samples 1"),
            &image::open(path.with_extension("png")).unwrap().into_rgba8(),
        );
        assert!(difference < 1.0, "{name}: {difference}");
    }
}

/// Never remove a line from the list: looks name these ids.
#[test]
fn released_node_and_socket_ids_are_still_there() {
    let nodes = Sandbox::new().run(&["nodes", "--json"]).json();
    for line in std::fs::read_to_string(project("tests/suite/data/frozen/sockets.txt")).unwrap().lines() {
        let (id, sockets) = line.split_once(':').unwrap();
        let node =
            nodes.as_array().unwrap().iter().find(|node| node["id"] == id).unwrap_or_else(|| panic!("`{id}` is gone"));
        for (side, ids) in ["inputs", "outputs"].into_iter().zip(sockets.split("->")) {
            assert!(
                ids.split_whitespace().all(|socket| node[side]
                    .as_array()
                    .unwrap()
                    .iter()
                    .any(|known| known["id"] == socket)),
                "{line}"
            );
        }
    }
}

#[test]
fn the_schema_takes_our_files_and_refuses_wrong_ones() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    let wrong = [TWO_TONE.replace("\"type\"", "\"kind\""), TWO_TONE.replace("0.48", "{ \"form\": \"x\" }")];
    let mut files = vec![
        project("schema/look.schema.json"),
        sandbox.write("a.json", &wrong[0]),
        sandbox.write("b.json", &wrong[1]),
    ];
    files.extend(
        preset_names()
            .iter()
            .map(|name| project(&format!("presets/{name}.celgraph")))
            .chain([project("tests/suite/data/frozen/everything.celgraph")]),
    );
    let verdicts = node_script("schema.mjs", &files).succeeds().json();
    let verdicts = verdicts.as_array().unwrap();
    assert!(verdicts[..2].iter().all(Value::is_string) && verdicts[2..].iter().all(Value::is_null), "{verdicts:?}");
}
