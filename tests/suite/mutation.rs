//! Seeded damage to every kind of file that we read: 1,000 cases a file, none of which may panic, hang or eat memory.

use std::path::Path;

use celgraph::internals::fuzzing;
use glam::Quat;
use serde_json::{Value, json};

use crate::damage::{damage_bytes, damage_json};
use crate::dice::Dice;
use crate::harness::{capped, child_test};
use crate::models::packers::{unity_package, zip};
use crate::models::unity_writer::{Change, MODEL, OBJECTS, Project, RENDERERS, instance, material, unpacked};
use crate::models::writers::{Gltf, Mesh, Pmx, PmxPart};
use crate::motion::players::with_spring;
use crate::motion::rigid_bodies::{pendulum, stick};
use crate::motion::skinning::with_target;
use crate::motion::vrm::{constrained, glancing};
use crate::motion::writers::Vmd;
use crate::support::{Run, project};

const FBX: &str = "; FBX 7.4.0 project file
FBXHeaderExtension:  { FBXVersion: 7400 }
Objects:  {
    Geometry: 1, \"Geometry::face\", \"Mesh\" {
        Vertices: *12 { a: 0,0,0,100,0,0,100,100,0,0,100,0 }
        PolygonVertexIndex: *4 { a: 0,1,2,-4 }
        LayerElementUV: 0 {
            MappingInformationType: \"ByPolygonVertex\"
            ReferenceInformationType: \"Direct\"
            UV: *8 { a: 0,0,1,0,1,1,0,1 }
        }
    }
    Model: 2, \"Model::head\", \"Mesh\" { Version: 232 }
    Material: 3, \"Material::face\", \"\" { Version: 102 }
}
Connections:  {
    C: \"OO\",2,0
    C: \"OO\",1,2
    C: \"OO\",3,2
}
";
const OBJ: &str = "v 0 0 0 1 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 1\nvn 0 0 1\nusemtl hair\nf 1/1/1 2/2/1 3/1/1 4/2/1\nl 1 2\n";

/// Sound files, by the extension that says how to read them.
fn seeds() -> Vec<(&'static str, Vec<u8>)> {
    let read = |path: &str| std::fs::read(project(path)).unwrap();
    let card = Mesh::card([0.0, 1.0, 0.0], [1.0, 1.0]);
    let mut pmx = Pmx::new([PmxPart::new("顔", card.clone()), PmxPart::new("材質2", card.clone())]);
    pmx.bones = vec![("センター", -1, [0.0; 3]), ("頭", 0, [0.0, 0.6, 0.0]), ("左目", 1, [0.1, 1.0, 0.0])];
    let mut gltf = Gltf::of(&card, json!({ "name": "Face", "alphaMode": "MASK" }));
    gltf.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] =
        json!({ "index": gltf.texture(&read("tests/suite/data/images/quadrants.png")) });
    gltf.attribute(0, "WEIGHTS_0", [[1.0, 0.0, 0.0, 0.0]; 4]);
    gltf.attribute(0, "JOINTS_0", [[0.0; 4]; 4]);
    let head = gltf.bone("head", glam::Vec3::Y);
    (gltf.json["skins"], gltf.json["nodes"][0]["skin"]) = (json!([{ "joints": [head] }]), 0.into());
    gltf.json["extensions"] = json!({ "VRM": { "meta": {}, "humanoid": { "humanBones": [{ "bone": "head", "node": head }] }, "materialProperties": [{ "shader": "VRM/MToon" }] } });
    let project = unity_project();
    vec![
        ("celgraph", read("presets/starter.celgraph")),
        ("celgraph", read("tests/suite/data/frozen/everything.celgraph")),
        ("wgsl", read("nodes/toon/sdf_face.wgsl")),
        ("wgsl", read("nodes/vector/split.wgsl")),
        ("pmx", pmx.bytes()),
        ("vrm", gltf.glb()),
        ("gltf", gltf.text().into()),
        ("fbx", FBX.into()),
        ("obj", OBJ.into()),
        ("png", read("tests/suite/data/images/quadrants.png")),
        ("png", read("tests/suite/data/compressed/etc1s.ktx2")),
        ("png", read("tests/suite/data/compressed/uastc.ktx2")),
        ("png", read("tests/suite/data/cases/bmp-alpha/lace.bmp")),
        ("png", read("tests/suite/data/cases/plain-dds/a.dds")),
        ("cube", b"TITLE \"a\"\nLUT_3D_SIZE 2\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n".to_vec()),
        ("pmd", pmx.pmd_bytes()),
        ("glb", read("tests/suite/data/compressed/draco.glb")),
        ("glb", read("tests/suite/data/compressed/meshopt.glb")),
        ("zip", zip(&project.0)),
        ("unitypackage", unity_package(&project.0)),
        (
            "unity",
            project.0.iter().flat_map(|(path, content)| [b">>> ", path.as_bytes(), b"\n", content].concat()).collect(),
        ),
        (
            "vmd",
            Vmd::default()
                .shift("センター", [0.0, -2.0, 0.0])
                .turn("左腕捩", Quat::from_rotation_x(1.0))
                .morph("あ", 9, 1.0)
                .camera(0, 30.0, [0.0; 3], [0.1; 3], [9; 4])
                .camera(20, 1.0, [1.0; 3], [0.0; 3], [9, 99, 9, 99])
                .ik("左足ＩＫ", 3, false)
                .bytes(),
        ),
        ("vpd", "Vocaloid Pose Data file\nBone0{頭\n0,1,0;\n0,0,0,1;\n}\nMorph0{あ\n0.5;\n}\n".into()),
        ("vrma", glancing().text().into()),
        ("gltf", constrained("expression").text().into()),
        ("pmx", pendulum(1, [0.2; 3], 1.0).material_morph("色", 0, true, [0.5; 4]).after(&stick())),
        ("gltf", with_target(with_spring(0.1)).text().into()),
    ]
}

fn unity_project() -> Project {
    let mut project = Project::new(&[("Coat", "Assets/a.mat")]);
    let numbers = ["_ShadowRampOffset: 0.25", "_CustomOutlineVarEnum: 3", "_AlphaClip: 1"];
    project.add_painted("Assets/b.mat", [255; 4]);
    project
        .add("Assets/a.mat", material(Some("Assets/b.mat"), &[], &numbers, &["_BaseColor: {r: 1, g: 0, b: 0, a: 1}"]));
    project.add("Assets/a.prefab", instance(9, MODEL, &[(RENDERERS[1], Change::Material("Assets/b.mat"))]));
    project.add("Assets/b.prefab", unpacked("Left", "Assets/a.mat"));
    project.add("Assets/a.unity", instance(3, "Assets/a.prefab", &[(OBJECTS[0] ^ 9, Change::SwitchOff)]));
    project
}

#[test]
#[ignore = "run under caps by the test below"]
fn child_reads_damaged_files() {
    for (number, (extension, seed)) in seeds().into_iter().enumerate() {
        assert!(fuzzing::read(extension, &seed), "the sound {extension} file is refused");

        let (json, mut accepted) = (serde_json::from_slice::<Value>(&seed).ok(), 0);
        for case in 0..1000 {
            let (dice, mut bytes) = (&mut Dice(1000 * number as u64 + case), seed.clone());
            match json.clone().filter(|_| case % 4 > 0) {
                Some(mut json) => {
                    (0..=dice.below(2)).for_each(|_| damage_json(dice, &mut json));
                    bytes = json.to_string().into();
                }
                None => (0..=dice.below(3)).for_each(|_| damage_bytes(dice, &mut bytes)),
            }
            let outcome = std::panic::catch_unwind(|| fuzzing::read(extension, &bytes));
            accepted +=
                usize::from(outcome.unwrap_or_else(|_| panic!("{extension}, case {case}: {}", bytes.escape_ascii())));
        }
        assert!((5..1000).contains(&accepted), "{extension}: {accepted} accepted, so the damage tests little");
    }
}

#[test]
fn damaged_files_never_panic_hang_or_eat_memory() {
    assert!(
        Run::of(&mut capped(&child_test("mutation::child_reads_damaged_files"), 2000, 400), "")
            .succeeds()
            .stdout
            .contains("1 passed")
    );
}

#[test]
#[ignore = "run by tools/fuzz"]
fn child_writes_the_corpus() {
    let corpus = std::env::var_os("CELGRAPH_CORPUS").unwrap();
    for (number, (extension, seed)) in seeds().into_iter().enumerate() {
        let folder = Path::new(&corpus).join(extension);
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join(format!("seed-{number}")), seed).unwrap();
    }
}
