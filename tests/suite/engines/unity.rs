//! Unity cannot run in the tests. DXC compiles its HLSL, and works out the adapter's conversions on known numbers.

use std::collections::{BTreeMap, BTreeSet};

use glam::camera::rh::proj::{directx, opengl};
use glam::{Mat4, Quat, Vec3, Vec4};
use serde_json::{Value, json};

use super::dxc::{assert_accepted, compile, files_in, hlsl_jobs, job, unity_jobs, use_stand_in};
use crate::harness::{has_outside_tools, preset_names};
use crate::support::{Sandbox, flat, mean_difference, painted_by};

/// The scripts of URP's VolumeProfile, Bloom, Tonemapping, ColorAdjustments and WhiteBalance, from their `.meta` files.
const UNITYS_OWN: [&str; 5] = [
    "d7fd9488000d3734a9e00ee676215985",
    "0b2db86121404754db890f4c8dfe81b2",
    "97c23e3b12dc18c42a140437e53d3951",
    "66f335fb1ffd8684294ad653bf1c7564",
    "221518ef91623a7438a71fef23660601",
];

fn exported(look: &str, flags: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&[&["export", look, "--target", "unity", "-o", "out"], flags].concat()).succeeds();
    sandbox
}

#[test]
fn dxc_accepts_every_presets_unity_and_hlsl_output() {
    if !has_outside_tools() {
        return;
    }
    let (sandbox, mut jobs) = (Sandbox::new(), Vec::new());
    for name in preset_names() {
        let [unity, hlsl] = ["unity", "hlsl"].map(|target| {
            let folder = format!("{name}-{target}");
            sandbox.run(&["export", &name, "--target", target, "-o", &folder]).succeeds();
            folder
        });
        jobs.extend(unity_jobs(&sandbox, &unity, |_| true));
        jobs.extend(hlsl_jobs(&sandbox, &hlsl));
    }
    println!("{} entry points", jobs.len());
    assert_accepted(&sandbox, &jobs);
}

fn guids(text: &str) -> impl Iterator<Item = &str> {
    text.split("guid: ").skip(1).map(|rest| &rest[..32])
}

fn own_guids(sandbox: &Sandbox) -> BTreeMap<String, String> {
    files_in(sandbox, "out", ".meta")
        .into_iter()
        .map(|meta| (guids(&sandbox.read(&meta)).next().unwrap().to_owned(), meta))
        .collect()
}

#[test]
fn every_guid_is_one_that_the_export_writes_or_one_of_unitys_own() {
    let sandbox = exported("starrail", &[]);
    let own = own_guids(&sandbox);
    let assets: Vec<String> = files_in(&sandbox, "out", "")
        .into_iter()
        .filter(|name| !name.ends_with(".meta") && !name.contains("/."))
        .collect();
    assert_eq!(
        own.values().cloned().collect::<BTreeSet<_>>(),
        assets.iter().map(|name| format!("{name}.meta")).collect()
    );
    let mut referred = BTreeSet::new();
    for file in [".mat", ".prefab", ".asset", ".meta"].iter().flat_map(|extension| files_in(&sandbox, "out", extension))
    {
        for guid in guids(&sandbox.read(&file)).skip(usize::from(file.ends_with(".meta"))) {
            assert!(own.contains_key(guid) || UNITYS_OWN.contains(&guid), "{file} refers to {guid}");
            referred.extend(own.get(guid).cloned());
        }
    }
    for extension in [".png.meta", ".mat.meta", ".shader.meta", ".fbx.meta", "Character.cs.meta"] {
        for meta in files_in(&sandbox, "out", extension) {
            assert!(referred.contains(&meta), "nothing refers to {meta}");
        }
    }
    assert_eq!(
        own_guids(&exported("starrail", &["--set", "outline_width=3"])),
        own,
        "a second export updates in place"
    );
    assert!(
        own_guids(&exported("zzz", &[])).keys().all(|guid| !own.contains_key(guid)),
        "two looks fit in one project"
    );
}

#[test]
fn every_uniform_is_a_property_and_every_pass_of_a_part_is_drawn() {
    let sandbox = exported("starrail", &[]);
    let script = sandbox.read("out/CelgraphCharacter.cs");
    for graph in ["body", "hair", "face", "eye"] {
        let (shader, code) =
            (sandbox.read(&format!("out/{graph}.shader")), sandbox.read(&format!("out/Graph_{graph}.hlsl")));
        let buffer = code.split_once("cbuffer UnityPerMaterial {").unwrap().1.split_once('}').unwrap().0;
        for name in buffer.split(';').filter_map(|member| member.split_whitespace().nth(1)) {
            assert!(
                shader.contains(&format!(" {name} (\"")),
                "the SRP Batcher needs {name} among {graph}'s properties"
            );
        }
        for tag in shader.split("\"LightMode\" = ").skip(1).map(|rest| rest.split_whitespace().next().unwrap()) {
            assert_eq!(script.contains(tag), tag.starts_with("\"Cel"), "{tag}");
        }
    }
    let queue = |part: &str| {
        sandbox.read(&format!("out/{part}.mat")).split_once("m_CustomRenderQueue: ").unwrap().1[..4].to_owned()
    };
    assert!(
        queue("Face") < queue("EyeIris") && queue("EyeIris") < queue("Hair"),
        "the eyes are marked between the face and the hair"
    );
    assert!(
        !sandbox.read("out/EyeIris.mat").contains("- SRPDefaultUnlit")
            && sandbox.read("out/Face.mat").contains("- SRPDefaultUnlit")
    );
    // 6 is CompareFunction.NotEqual.
    assert!(sandbox.read("out/Hair.mat").contains("_cel_stencil_test: 6.0"));
}

#[test]
fn the_fbx_holds_the_same_character() {
    let sandbox = exported("starter", &[]);
    let shown = "geometry.normal * 0.2 + geometry.tangent * 0.1 + geometry.bitangent * 0.1 + vec3f(geometry.uv * 0.2, 0.1) + 0.4";
    sandbox.write("look.celgraph", painted_by(shown).to_string());
    // Without its `.meta`, no material of the export is read back.
    sandbox.write("alone/character.fbx", sandbox.read("out/character.fbx"));
    let draw = |model: &str| sandbox.render("look.celgraph", &format!("{model} --raw --size 200x300 --camera 20,10"));
    let difference = mean_difference(&draw(""), &draw("--model alone/character.fbx"));
    assert!(difference < 0.5, "{difference}");

    let options = ufbx::LoadOpts { strict: true, evaluate_skinning: true, ..Default::default() };
    let scene = ufbx::load_memory(sandbox.read("out/character.fbx").as_bytes(), options).unwrap();
    assert_eq!(scene.settings.unit_meters, 1.0);
    assert!(scene.nodes.iter().any(|node| node.element.name == "CelHead"));
    for mesh in &scene.meshes {
        assert_eq!((mesh.uv_sets.len(), mesh.skin_deformers.len()), (4, 1));
        for corner in 0..mesh.num_indices {
            let [a, b] = [mesh.vertex_position[corner], mesh.skinned_position[corner]]
                .map(|one| glam::DVec3::new(one.x, one.y, one.z));
            assert!(a.distance(b) < 1e-4, "the bones at rest move {a} to {b}");
        }
    }
}

/// What DXC works out for each `float4` expression, which may use the adapter and `setup`.
fn worked_out(setup: &str, expressions: &[&str]) -> Vec<Vec4> {
    let sandbox = exported("starrail", &["--model", "sphere"]);
    use_stand_in(&sandbox, "out");
    let pass = sandbox
        .read("out/body.shader")
        .split_once("HLSLPROGRAM")
        .unwrap()
        .1
        .split_once("ENDHLSL")
        .unwrap()
        .0
        .to_owned();
    let mut jobs = Vec::new();
    for (index, expression) in expressions.iter().enumerate() {
        let file = format!("out/known{index}.hlsl");
        sandbox.write(&file, format!("{pass}\nfloat4 known() : SV_Target {{\n{setup}\nreturn {expression};\n}}\n"));
        jobs.push(job(&sandbox, &file, "known", "ps"));
        jobs[index]["dxil"] = true.into();
    }
    compile(&sandbox, &jobs).iter().map(stored_numbers).collect()
}

fn stored_numbers(outcome: &Value) -> Vec4 {
    let dxil = outcome["dxil"].as_str().unwrap_or_else(|| panic!("{}", outcome["messages"]));
    let stores = dxil.lines().filter(|line| line.contains("call void @dx.op.storeOutput"));
    let texts = stores.map(|line| line.split_once(", float ").unwrap().1.split(')').next().unwrap());
    let number = |text: &str| match text.strip_prefix("0x") {
        Some(bits) => f64::from_bits(u64::from_str_radix(bits, 16).unwrap()) as f32,
        None => text.parse().unwrap_or_else(|_| panic!("{text} is not a constant")),
    };
    Vec4::from_slice(&texts.map(number).collect::<Vec<_>>())
}

fn hlsl(matrix: Mat4) -> String {
    format!("float4x4({})", matrix.transpose().to_cols_array().map(|number| format!("{number:?}")).join(", "))
}

#[track_caller]
fn assert_near(found: &[Vec4], expected: &[[f32; 4]]) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(found.abs_diff_eq(Vec4::from(*expected), 2e-3), "number {index} is {found}, not {expected:?}");
    }
}

/// A Unity camera at (1, 2, 3) that looks along +X. Its `worldToCameraMatrix` turns z round.
fn unity_view() -> Mat4 {
    let placement =
        Mat4::from_rotation_translation(Quat::from_rotation_y(90f32.to_radians()), Vec3::new(1.0, 2.0, 3.0));
    Mat4::from_scale(Vec3::new(1.0, 1.0, -1.0)) * placement.inverse()
}

#[test]
fn unitys_left_handed_space_becomes_celgraphs() {
    if !has_outside_tools() {
        return;
    }
    // A quarter turn about Y takes Unity's +Z to its +X.
    let object = Mat4::from_rotation_translation(Quat::from_rotation_y(90f32.to_radians()), Vec3::new(5.0, 0.0, 0.0));
    let setup = format!(
        "CelCamera camera = cel_camera({}, {}, float2(200, 100));
        CelAttributes input = (CelAttributes)0;
        // A face that looks along +Z, with u to the viewer's right and its bitangent up, as Unity has imported it.
        input.position = float3(-0.5, 1, 2); input.normal = float3(0, 0, 1); input.tangent = float4(-1, 0, 0, -1);
        input.outline_xy = float2(0.1, 0.2); input.outline_z = float2(0.3, 0);
        CelVertex made = cel_vertex(input);
        CelWorld world = (CelWorld)0;
        cel_set_ambient(world, float3x4(0.1, 0.2, 0.3, 2.0, (float4)0, (float4)0), float3x4(0.4, 0.5, 0.6, 0.7, (float4)0, (float4)0), float3(0.8, 0, 0));",
        hlsl(unity_view()),
        hlsl(Mat4::IDENTITY),
    );
    let found = worked_out(
        &setup,
        &[
            "float4(camera.position, 0)",
            "float4(camera.forward, 0)",
            // Looking along Unity's +X, its -Z is to the right.
            "mul(float4(cel_mirror(float3(2, 2, 1)), 1), camera.view)",
            &format!("mul(float4(0, 0, 1, 1), cel_transform({}))", hlsl(object)),
            "float4(made.position, 0)",
            "float4(cross(made.normal, made.tangent.xyz) * made.tangent.w, made.tangent.x)",
            "float4(made.smooth_normal, 0)",
            // Facing +Z in Unity, a character has her right hand at +X there.
            "float4(cel_mirror(cel_head(float4(0, 0, 0, 1), float3(0, 0, 1), float3(0, 1, 0)).right), 0)",
            "float4(cel_light(float3(0.6, 0.8, 0), (float3)1).direction, 0)",
            "float4(ambient_light(world, cel_mirror(float3(0.48, 0.6, 0.64))), 0)",
        ],
    );
    // URP's SHEvalLinearL0L1 and SHEvalLinearL2.
    let [x, y, z] = [0.48, 0.6, 0.64];
    let ambient = 0.1 * x
        + 0.2 * y
        + 0.3 * z
        + 2.0
        + 0.4 * x * y
        + 0.5 * y * z
        + 0.6 * z * z
        + 0.7 * z * x
        + 0.8 * (x * x - y * y);
    let expected = [
        [-1.0, 2.0, 3.0, 0.0],
        [-1.0, 0.0, 0.0, 0.0],
        [2.0, 0.0, -1.0, 1.0],
        [-6.0, 0.0, 0.0, 1.0],
        [0.5, 1.0, 2.0, 0.0],
        [0.0, 1.0, 0.0, 1.0],
        [0.1, 0.2, 0.3, 0.0],
        [1.0, 0.0, 0.0, 0.0],
        [-0.6, 0.8, 0.0, 0.0],
        [ambient, 0.0, 0.0, 0.0],
    ];
    assert_near(&found, &expected);
}

#[test]
fn unitys_v_runs_up_and_celgraphs_runs_down() {
    if !has_outside_tools() {
        return;
    }
    let setup = "CelAttributes input = (CelAttributes)0;
        input.normal = float3(0, 0, 1); input.tangent = float4(1, 0, 0, 1); input.uv = float2(0.1, 0.25); input.uv2 = float2(0.3, 1);
        CelCamera camera = (CelCamera)0; camera.size = float2(200, 100);
        CelScreen screen = (CelScreen)0; screen.pixel = float2(50, 10);";
    let expressions = [
        "float4(cel_vertex(input).uv, cel_vertex(input).uv2)",
        "float4(cel_screen_uv(camera, screen, float2(10, 5)), 0, 0)",
    ];
    // Ten pixels from the top, and five up from there, is 95 from the bottom.
    assert_near(&worked_out(setup, &expressions), &[[0.1, 0.75, 0.3, 0.0], [0.3, 0.95, 0.0, 0.0]]);

    // The quad's top left corner has celgraph's (0, 0), which is Unity's (0, 1), and every read turns v back.
    let sandbox = exported("starter", &["--model", "quad"]);
    let scene =
        ufbx::load_memory(sandbox.read(&files_in(&sandbox, "out", ".fbx")[0]).as_bytes(), Default::default()).unwrap();
    let mesh = &scene.meshes[0];
    let leftness = |corner: usize| mesh.vertex_position[corner].y - mesh.vertex_position[corner].x;
    let top_left = (0..mesh.num_indices).max_by(|a, b| leftness(*a).total_cmp(&leftness(*b))).unwrap();
    assert_eq!([mesh.vertex_uv[top_left].x, mesh.vertex_uv[top_left].y], [0.0, 1.0]);
    let code = sandbox.read("out/Graph_body.hlsl");
    let reads: Vec<&str> = code.lines().filter(|line| line.contains(".Sample")).collect();
    assert!(!reads.is_empty() && reads.iter().all(|line| line.contains(", cel_flip_v(")), "{reads:?}");
}

#[test]
fn depth_is_in_metres_whether_it_is_reversed_or_not() {
    if !has_outside_tools() {
        return;
    }
    // Direct3D's projection into a texture is upside down too.
    let flip = Mat4::from_scale(Vec3::new(1.0, -1.0, 1.0));
    let projections = [
        flip * directx::perspective(0.6, 2.0, 100.0, 0.3),
        opengl::perspective(0.6, 2.0, 0.3, 100.0),
        flip * directx::orthographic(-2.0, 2.0, -1.0, 1.0, 100.0, 0.3),
    ];
    let mut expressions = Vec::new();
    for projection in projections {
        let camera = format!("cel_camera({}, {}, float2(200, 100))", hlsl(unity_view()), hlsl(projection));
        let [near, far] = [0.5, 7.0].map(|metres| projection.project_point3(Vec3::new(0.1, 0.1, -metres)).z);
        expressions.push(format!("float4(cel_eye_depth({camera}, {near:?}), cel_eye_depth({camera}, {far:?}), {camera}.orthographic, {camera}.half_height)"));
    }
    let found = worked_out("", &expressions.iter().map(String::as_str).collect::<Vec<_>>());
    assert_near(&found, &[[0.5, 7.0, 0.0, 0.3f32.tan()], [0.5, 7.0, 0.0, 0.3f32.tan()], [0.5, 7.0, 1.0, 1.0]]);
}

#[test]
fn colours_are_stored_in_srgb_and_data_stays_linear() {
    let (sandbox, mut look) = (Sandbox::new(), flat(json!({ "from": "sum" })));
    look["parameters"] = json!({ "tint": { "type": "color", "value": [0.214_041, 0, 4] }, "way": { "type": "vec3", "value": [0.25, 0, 4] } });
    look["graphs"]["body"]["nodes"]["sum"] =
        json!({ "type": "add", "inputs": { "a": { "parameter": "tint" }, "b": { "parameter": "way" } } });
    sandbox.write("look.celgraph", look.to_string());
    sandbox.run(&["export", "look.celgraph", "--target", "unity", "--model", "sphere", "-o", "out"]).succeeds();
    let (material, shader) = (sandbox.read("out/Sphere.mat"), sandbox.read("out/body.shader"));
    let stored = |name: &str| {
        let list = material.split_once(&format!("- {name}: {{")).unwrap().1.split_once('}').unwrap().0;
        Vec4::from_slice(&list.split(", ").map(|channel| channel[3..].parse().unwrap()).collect::<Vec<f32>>())
    };
    // Unity decodes a Color property, by a power of 2.2 above 1, and leaves a Vector alone.
    assert_near(&[stored("_tint"), stored("_way")], &[[0.5, 0.0, 1.878, 1.0], [0.25, 0.0, 4.0, 0.0]]);
    assert!(shader.contains("_tint (\"Tint\", Color)") && shader.contains("_way (\"Way\", Vector)"));

    let sandbox = exported("starrail", &[]);
    let settings = ["Hair_base_color", "Hair_light_map", "Hair_warm_ramp"].map(|name| {
        let meta = sandbox.read(&format!("out/{name}.png.meta"));
        ["sRGBTexture: 1", "enableMipMap: 1"].map(|setting| meta.contains(setting))
    });
    assert_eq!(settings, [[true, true], [false, true], [true, false]]);
}
