//! Takes any bytes as far through the readers as they go, for the mutation tests and the fuzzer.

use std::io::Write;
use std::sync::{Arc, LazyLock};

use crate::character::{Character, MeshNeeds, Model, ModelSource};
use crate::compile::{Target, TileShape, Values, check, compile, emit};
use crate::document::{Catalog, End, Look, Node, Scope};
use crate::library::Library;
use crate::motion::{Bundled, Motion, Player};
use crate::util::{images, lut};

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(Library::bundled().clone()));

static BUNDLED: LazyLock<Arc<Model>> =
    LazyLock::new(|| Arc::new(Model::load(&ModelSource::Bundled, &|_, _| {}).expect("the bundled character opens")));
/// A pose that makes a model's IK work.
const SQUAT: &[u8] = "Vocaloid Pose Data file\nBone0{センター\n0,-2,0;\n0,0,0,1;\n}".as_bytes();

/// Returns whether the motion fits the model.
fn play(model: &Arc<Model>, motion: Motion) -> bool {
    Player::new(model.clone(), Arc::new(motion), true).is_ok_and(|mut player| {
        _ = (player.warnings(), player.shot(0.4));
        let pose = player.pose(0.4);
        assert!(pose.fits(&model.rig) && pose.bones.iter().all(|matrix| matrix.is_finite()));
        let weights = vec![0.5; model.rig.morphs.len()];
        model.parts.iter().for_each(|part| _ = part.material.morphed(&model.rig.morphs, &weights));
        true
    })
}

/// Returns whether the file was accepted.
pub fn read(extension: &str, bytes: &[u8]) -> bool {
    let text = || String::from_utf8_lossy(bytes).into_owned();
    match extension {
        "celgraph" => Look::parse(&text(), "case").is_ok_and(|look| {
            Look::parse(&look.to_text(), "saved").expect("what was opened can be saved and opened again");
            let own = (!look.embedded.nodes.is_empty())
                .then(|| Catalog::new(Library::bundled().clone().with_texts(&look.embedded.nodes)));
            let catalog = own.as_ref().unwrap_or(&CATALOG);
            emit_thumbnails(&look, catalog);
            [Values::Live, Values::Baked].map(|values| compile(&look, catalog, values).is_ok())[0]
        }),
        "wgsl" => {
            let mut look = Look::plain();
            let graph = look.graph_mut(&Scope::Role("body".into())).expect("a plain look has a body graph");
            let node = graph.add(Node::new("wgsl", [0.0; 2]).with("code", crate::library::Value::Text(text())));
            graph.connect(&End::new(node, ""), &End::new(graph.find("surface").expect("and a surface"), "color"));
            compile(&look, &CATALOG, Values::Constant).is_ok()
        }
        "vmd" | "vpd" | "vrma" => {
            Motion::from_bytes(bytes, "case".as_ref(), None).is_ok_and(|motion| play(&BUNDLED, motion))
        }
        "cube" => lut::parse_cube(bytes).is_ok(),
        "png" => images::decode(bytes).is_ok(),
        "unity" => read("zip", &project_around(bytes)),
        _ => Model::from_bytes(bytes, &std::path::Path::new("case").with_extension(extension)).is_ok_and(|model| {
            let model = Arc::new(model);
            play(&model, Motion::bundled(Bundled::Wave));
            for motion in [SQUAT, bytes] {
                _ = Motion::from_bytes(motion, "case".as_ref(), None).map(|motion| play(&model, motion));
            }
            let character = Character::new(model, &Look::plain(), &Default::default());
            _ = character.bake_face_sdf(16);
            !character.posed([20.0, 10.0], &MeshNeeds { tangents: true, ..MeshNeeds::default() }).vertices.is_empty()
        }),
    }
}

/// A zip of the files in `text`, each of which starts at a line of `>>> ` and its path. Damage to a real zip seldom
/// gets past its checksums to the Unity files inside.
fn project_around(text: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (path, content) in String::from_utf8_lossy(text).split(">>> ").filter_map(|file| file.split_once('\n')) {
        if archive.start_file(path, options).is_ok() {
            _ = archive.write_all(content.as_bytes());
        }
    }
    archive.finish().map(std::io::Cursor::into_inner).unwrap_or_default()
}

/// The editor also emits the nodes that the picture does not use.
fn emit_thumbnails(look: &Look, catalog: &Catalog) {
    let checked = check(look, catalog);
    for (scope, graph) in checked.graphs.iter().filter(|(_, graph)| graph.sound) {
        let outputs = graph
            .known_nodes()
            .flat_map(|(index, node)| (0..node.signature.outputs.len()).map(move |output| (index, output)));
        _ = emit(look, catalog, &checked, scope, &Target::Tiles(TileShape::Mesh, outputs.collect()), Values::Live);
    }
}
