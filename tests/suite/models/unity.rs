//! Characters in Unity projects.

use super::packers::{unity_package, zip};
use super::unity_writer::{Change, MODEL, OBJECTS, Project, RENDERERS, instance, material, unpacked};
use super::*;

fn view(sandbox: &Sandbox, model: &str) -> View {
    View::of(sandbox, &base_color(), model, "")
}

fn remapped() -> Project {
    let mut project = Project::new(&[("Coat", "Assets/Looks/Winter.mat")]);
    project.add_painted("Assets/Looks/Winter.mat", RED);
    project.add_painted("Assets/Ann/Coat.mat", WHITE);
    project.add_painted("Assets/Ann/Materials/Boots.mat", GREEN);
    project
}

#[test]
fn a_remap_comes_before_a_material_of_the_same_name() {
    let sandbox = remapped().written();
    view(&sandbox, MODEL).assert_row(&[RED, GREEN]);
    let report = inspect(&sandbox, MODEL);
    assert_eq!(part(&report, "Coat")["map_reasons"]["base_color"], "`_BaseMap` of the Unity material `Winter`");
}

#[test]
fn a_project_reads_the_same_as_a_folder_a_zip_and_a_package() {
    let project = remapped();
    view(&project.written(), ".").assert_row(&[RED, GREEN]);
    let sandbox = Sandbox::new();
    sandbox.write("ann.zip", zip(&project.0));
    sandbox.write("ann.unitypackage", unity_package(&project.0));
    for archive in ["ann.zip", "ann.unitypackage"] {
        view(&sandbox, archive).assert_row(&[RED, GREEN]);
    }
}

#[test]
fn a_variant_takes_from_its_parents_what_it_does_not_set() {
    let mut project = Project::new(&[("Coat", "Assets/child.mat"), ("Boots", "Assets/loop.mat")]);
    project.add_painted("Assets/top.mat", WHITE);
    project.add(
        "Assets/middle.mat",
        material(Some("Assets/top.mat"), &[], &[], &["_BaseColor: {r: 1, g: 0, b: 0, a: 1}"]),
    );
    project.add(
        "Assets/child.mat",
        material(Some("Assets/middle.mat"), &[], &[], &["_BaseColor: {r: 0, g: 0.5, b: 1, a: 1}"]),
    );
    project.add("Assets/loop.mat", material(Some("Assets/loop.mat"), &[], &[], &["_Color: {r: 0, g: 1, b: 0, a: 1}"]));
    let sandbox = project.written();
    view(&sandbox, MODEL).assert_row(&[[0, 128, 255, 255], GREEN]);
    assert!(part(&inspect(&sandbox, MODEL), "Coat")["maps"]["base_color"].is_string());
}

#[test]
fn a_scene_puts_materials_on_the_mesh_and_switches_objects_off() {
    let mut project = Project::new(&[]);
    project.add_painted("Assets/x.mat", BLUE);
    let changes = [(RENDERERS[0], Change::Material("Assets/x.mat")), (OBJECTS[1], Change::SwitchOff)];
    project.add("Assets/Scenes/Stage.unity", instance(5, MODEL, &changes));
    let sandbox = project.written();
    view(&sandbox, MODEL).assert_row(&[BLUE, BLUE]);
    let report = inspect(&sandbox, MODEL);
    assert_eq!(each(&report, "role"), json!(["body", "hidden"]));
    assert_eq!(part(&report, "Boots")["role_reason"], "`Stage.unity` switches the object `Right` off");
}

#[test]
fn a_prefab_that_is_opened_overrules_the_remaps_and_a_variant_its_prefab() {
    let mut project = remapped();
    project.add_painted("Assets/blue.mat", BLUE);
    project.add_painted("Assets/white.mat", WHITE);
    project.add("Assets/Ann.prefab", instance(9, MODEL, &[(RENDERERS[0], Change::Material("Assets/blue.mat"))]));
    // An object of a nested prefab has the instance's id mixed into its own.
    let change = (RENDERERS[1] ^ 9, Change::Material("Assets/white.mat"));
    project.add("Assets/Variant.prefab", instance(11, "Assets/Ann.prefab", &[change]));
    let sandbox = project.written();
    assert_near(view(&sandbox, MODEL).at(0.25, 0.5), RED, "the model by itself");
    view(&sandbox, "Assets/Ann.prefab").assert_row(&[BLUE, GREEN]);
    view(&sandbox, "Assets/Variant.prefab").assert_row(&[BLUE, WHITE]);
}

#[test]
fn a_prefab_that_was_taken_apart_shows_only_its_own_objects() {
    let mut project = Project::new(&[]);
    project.add_painted("Assets/x.mat", BLUE);
    project.add("Assets/Ann.prefab", unpacked("Right", "Assets/x.mat"));
    let sandbox = project.written();
    assert_eq!(each(&inspect(&sandbox, "Assets/Ann.prefab"), "role"), json!(["hidden", "body"]));
    view(&sandbox, "Assets/Ann.prefab").assert_row(&[BLUE]);
}

#[test]
fn a_material_says_whether_alpha_is_opacity() {
    let mut project = Project::new(&[("Coat", "Assets/a.mat"), ("Boots", "Assets/b.mat")]);
    project.add("Assets/t.png", solid([255, 0, 0, 100]));
    let with = |numbers: &[&str]| material(None, &[("_BaseMap", "Assets/t.png")], numbers, &[]);
    project.add("Assets/a.mat", with(&["_AlphaClip: 1", "_Cutoff: 0.3"]));
    project.add("Assets/b.mat", with(&["_AlphaClip: 1", "_Cutoff: 0.5"]));
    let picture = project.written().render("cel", &format!("--model {MODEL} --size 32x32 --background transparent"));
    assert_eq!([picture[(8, 16)][3], picture[(24, 16)][3]], [255, 0]);
}

#[test]
fn a_known_shaders_values_apply_until_the_artist_changes_that_parameter() {
    let mut project = Project::new(&[("Coat", "Assets/a.mat"), ("Boots", "Assets/b.mat")]);
    project.add("Assets/t.png", solid(WHITE));
    let textures =
        [("_BodyColorMap", "Assets/t.png"), ("_BodyCoolRamp", "Assets/t.png"), ("_BodyWarmRamp", "Assets/t.png")];
    let numbers = ["_ShadowRampOffset: 0.25", "_CustomOutlineVarEnum: 3", "_RampV1: 6"];
    let colors = ["_FrontFaceTintColor: {r: 1, g: 0, b: 0, a: 1}", "_OutlineColor2: {r: 0.5, g: 0, b: 1, a: 1}"];
    project.add("Assets/a.mat", material(None, &textures, &numbers, &colors));
    // The same names in a shader that is not known could mean anything.
    project.add("Assets/b.mat", material(None, &textures, &numbers[2..], &colors));
    let sandbox = project.written();
    let report = inspect(&sandbox, MODEL);
    let expected = json!({
        "front_tint": [1, 0, 0], "ramp_offset": 0.25, "ramp_row_1": 6, "outline_color_usage": 1, "outline_color_2": [0.214, 0, 1],
    });
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(part(&report, "Coat")["values"][name].to_string().replace(".0", ""), value.to_string(), "{name}");
    }
    assert_eq!(part(&report, "Boots")["values"], json!({}));
    let in_genshin = sandbox.run(&["inspect", MODEL, "--look", "genshin", "--json"]).json();
    assert_eq!(part(&in_genshin, "Coat")["values"], json!({}));
    sandbox.run(&["export", "auto", "--model", MODEL, "--bake-parameters", "-o", "out"]).succeeds();
    assert!(sandbox.read("out/body.wgsl").contains("params.front_tint"));
    let green_at_left =
        |flags: &str| sandbox.render("auto", &format!("--model {MODEL} --size 32x32 --raw {flags}"))[(8, 16)][1];
    assert!(green_at_left("") < 30 && green_at_left("--set front_tint=0.9,1,1") > 200);
}

#[test]
fn what_a_project_lacks_is_reported_with_its_remedy() {
    let mut project = Project::new(&[("Coat", "Assets/a.mat"), ("Boots", "Assets/gone.mat")]);
    project.add("Assets/lost.png", solid(RED));
    project.0.retain(|(path, _)| path != "Assets/lost.png");
    project.add("Assets/a.mat", material(None, &[("_MainTex", "Assets/lost.png")], &[], &[]));
    project.add("Assets/binary.prefab", [0, 1, 2]);
    project.add("Assets/orphan.prefab", instance(1, "Assets/other.fbx", &[]));
    let sandbox = project.written();
    let report = inspect(&sandbox, MODEL);
    assert_eq!(report["missing_textures"], json!(["lost.png"]));
    assert!(report["notes"].to_string().contains("`Boots` is not in the project"), "{report}");
    sandbox.run(&["inspect", "Assets/binary.prefab"]).fails_with(&["binary.prefab", "Force Text"]);
    sandbox.run(&["inspect", "Assets/orphan.prefab"]).fails_with(&["orphan.prefab", "Copy the FBX"]);
}
