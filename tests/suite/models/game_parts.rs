//! What a game's model carries besides its looks: data in alpha and colours, and meshes that are not drawn.

use super::fbx_writer::{FbxObject, fbx};
use super::*;

const GLOW: &str = r#"P: "EmissiveColor", "Color", "", "A",1,1,1"#;

fn write(objects: &[FbxObject], images: &[(&str, Vec<u8>)]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("ann.fbx", fbx(objects));
    images.iter().for_each(|(name, content)| drop(sandbox.write(name, content)));
    sandbox
}

fn coat(mesh: Mesh) -> FbxObject {
    FbxObject::new("Body", "Coat", mesh).textured("Ann_Body_Color.png")
}

fn game_images(base: [u8; 4]) -> [(&'static str, Vec<u8>); 2] {
    [("Ann_Body_Color.png", solid(base)), ("Ann_Body_LightMap.png", solid(WHITE))]
}

#[test]
fn alpha_is_a_mask_beside_a_games_maps_and_opacity_without_them() {
    let images = game_images([255, 0, 0, 100]);
    for (images, mode) in [(&images[..], "opaque"), (&images[..1], "blend")] {
        let report = inspect(&write(&[coat(Mesh::column(0, 1))], images), "ann.fbx");
        assert_eq!(report["parts"][0]["alpha_mode"], mode);
    }
}

#[test]
fn vertex_colours_and_emission_are_paint_only_without_a_games_maps() {
    let bare = FbxObject { vertex_color: Some([1.0, 0.0, 0.0]), ..FbxObject::new("Pin", "Pin", Mesh::column(1, 2)) };
    let glowing = FbxObject { properties: GLOW.replace("1,1,1", "0,0,1"), ..coat(Mesh::column(0, 2)) };
    let images = game_images(GREEN);
    for (images, is_paint) in [(&images[..], false), (&images[..1], true)] {
        let sandbox = write(&[glowing.clone(), bare.clone()], images);
        let [red, green, ..] = View::of(&sandbox, &base_color(), "ann.fbx", "").at(0.75, 0.5);
        assert_eq!(red > green, is_paint);
        let glow = View::of(&sandbox, &showing(json!({ "type": "emission" }), "value"), "ann.fbx", "").at(0.25, 0.5);
        assert_eq!(glow[2] > 0, is_paint);
    }
}

#[test]
fn helpers_spare_shapes_coarse_copies_and_hidden_objects_are_not_drawn() {
    let in_front = || Mesh::card([0.0, 0.0, 0.1], [1.0; 2]);
    let objects = [
        coat(Mesh::column(0, 1)),
        FbxObject::new("EffectMesh", "Sparkle", in_front()),
        FbxObject::new("Face_Mask", "FaceMask", in_front()),
        FbxObject::new("Box01", "lambert1", in_front()),
        FbxObject::new("EyeStar", "Coat", in_front()),
        FbxObject::new("Body_LOD2", "Far", in_front()),
        FbxObject { is_visible: false, ..FbxObject::new("Spare", "Spare", in_front()) },
    ];
    let report = inspect(&write(&objects, &game_images(GREEN)), "ann.fbx");
    let shown: Vec<&Value> =
        report["parts"].as_array().unwrap().iter().filter(|part| part["role"] != "hidden").collect();
    assert_eq!(
        shown.iter().map(|part| json!([part["name"], part["triangles"]])).collect::<Value>(),
        json!([["Coat", 2]])
    );
    // A plain model's default material is as likely to be the model itself.
    assert_eq!(each(&inspect(&write(&objects[3..4], &[]), "ann.fbx"), "role"), json!(["body"]));
}

#[test]
fn an_fbx_that_names_no_textures_gets_those_named_like_its_materials() {
    let objects = [
        FbxObject::new("a", "Mat_Ann_Body", Mesh::column(0, 2)),
        FbxObject::new("b", "Mat_Ann_Hair", Mesh::column(1, 2)),
    ];
    let images = [
        ("Tex/ann-hair diffuse (1).png", solid(BLUE)),
        ("Tex/Diffuse_Body_Ann.png", solid(RED)),
        ("Tex/Bob_Body_Diffuse.png", solid(GREEN)),
    ];
    View::of(&write(&objects, &images), &base_color(), "ann.fbx", "").assert_row(&[RED, BLUE]);
}

#[test]
fn a_maps_content_decides_where_its_name_cannot() {
    let face = [FbxObject::new("Face", "Face", Mesh::column(0, 1)).textured("Face_Color.png")];
    for (channel, slot) in [(0, "face_sdf"), (3, "face_map")] {
        let sweep = RgbaImage::from_fn(64, 64, |x, _| {
            Rgba(std::array::from_fn(|own| if own == channel { 4 * x as u8 } else { 255 }))
        });
        let images = [("Face_Color.png", solid(WHITE)), ("Face_LightMap.png", encode(sweep, ImageFormat::Png))];
        assert_eq!(inspect(&write(&face, &images), "ann.fbx")["parts"][0]["maps"][slot], "Face_LightMap.png");
    }
    for (rows, slot, look) in [(16, "cool_ramp", "starrail"), (20, "shadow_ramp", "genshin")] {
        let images = [
            ("Ann_Body_Color.png", solid(WHITE)),
            ("Ann_Body_Ramp.png", encode(RgbaImage::new(256, rows), ImageFormat::Png)),
        ];
        let report = inspect(&write(&[coat(Mesh::column(0, 1))], &images), "ann.fbx");
        assert_eq!(
            json!([report["parts"][0]["maps"][slot], report["suggested_look"]]),
            json!(["Ann_Body_Ramp.png", look])
        );
    }
}

#[test]
fn stockings_go_to_the_part_whose_legs_they_cover() {
    let half = |number: u8, y| {
        let name = format!("Body{number}");
        FbxObject::new(&name, &name, Mesh::card([0.0, y, 0.0], [0.3, 0.8])).textured(&format!("Ann_{name}_Color.png"))
    };
    let images =
        ["Ann_Body1_Color.png", "Ann_Body2_Color.png", "Ann_Body_Stockings.png"].map(|name| (name, solid(RED)));
    for (heights, expected) in [([1.2, 0.4], [false, true]), ([0.4, 1.2], [true, false])] {
        let report = inspect(&write(&[half(1, heights[0]), half(2, heights[1])], &images), "ann.fbx");
        assert_eq!([0, 1].map(|index| report["parts"][index]["maps"]["stockings"].is_string()), expected);
    }
}

#[test]
fn a_face_whose_ramp_row_is_white_takes_the_row_most_like_skin() {
    // The five day rows are the top half, and are counted from its bottom. The face's usual row is 3.
    let rows = [[150, 150, 200, 255], WHITE, [150, 150, 150, 255], [240, 180, 160, 255], [200, 200, 200, 255]];
    let ramp = RgbaImage::from_fn(256, 20, |_, y| Rgba(rows[y as usize / 2 % 5]));
    let face = [FbxObject::new("Face", "Face", Mesh::column(0, 1)).textured("Ann_Face_Diffuse.png")];
    let images = [("Ann_Face_Diffuse.png", solid(WHITE)), ("Ann_Body_Shadow_Ramp.png", encode(ramp, ImageFormat::Png))];
    let sandbox = write(&face, &images);
    assert_eq!(inspect(&sandbox, "ann.fbx")["parts"][0]["values"]["face_ramp_row"].as_f64(), Some(1.0));
    let picture = sandbox.render("auto", "--model ann.fbx --size 32x32 --raw --light 180,0 --node face/ramp");
    assert_near(picture[(16, 16)].0, rows[3], "the face's ramp");
}

#[test]
fn a_mesh_named_for_the_eyes_is_an_eye_only_if_it_is_small() {
    for (size, roles) in [([0.6, 0.1], json!(["face", "eye"])), ([1.0, 0.8], json!(["face"]))] {
        let objects = [("Face", Mesh::column(0, 1)), ("Face_Eye", Mesh::card([0.0, 0.2, 0.01], size))];
        let sandbox = write(&objects.map(|(name, mesh)| FbxObject::new(name, "Mat_Face", mesh)), &[]);
        assert_eq!(each(&inspect(&sandbox, "ann.fbx"), "role"), roles);
    }
}

#[test]
fn a_weapon_is_hidden_where_it_is_parked_and_shown_in_the_hand() {
    for (center, role) in [([0.0, 0.0, 0.0], "hidden"), ([0.0, 1.9, 0.0], "hidden"), ([0.4, 0.9, 0.0], "body")] {
        let sword = FbxObject::new("Weapon", "Weapon", Mesh::card(center, [0.6, 0.1])).textured("Ann_Body_Color.png");
        let sandbox = write(&[coat(Mesh::card([0.0, 0.8, 0.0], [0.4, 1.6])), sword], &game_images(GREEN));
        assert_eq!(inspect(&sandbox, "ann.fbx")["parts"][1]["role"], role, "{center:?}");
    }
}

#[test]
fn white_stockings_stay_white_and_dark_ones_keep_the_looks_sheen() {
    for (paint, is_warm) in [([235, 235, 235, 255], false), ([90, 90, 90, 255], true)] {
        let [base, light_map] = game_images(paint);
        let sandbox = write(&[coat(Mesh::column(0, 1))], &[base, light_map, ("Ann_Body_Stockings.png", solid(RED))]);
        let [red, _, blue, _] = sandbox.render("auto", "--model ann.fbx --size 16x16 --raw --light 0,0")[(8, 8)].0;
        assert_eq!(red.saturating_sub(blue) > 15, is_warm, "{red} and {blue}");
    }
}

#[test]
fn a_lining_is_laid_on_by_the_second_uv_set_of_a_games_model() {
    // The front has the top left quarter of the image, and the back the bottom left, as v runs up in an FBX.
    let cape = Mesh::column(0, 1).with(|vertex| {
        vertex.uv = 0.1 + 0.3 * vertex.uv;
        vertex.uv2 = vertex.uv + 0.01;
    });
    let images =
        [("Ann_Body_Color.png", encode(quadrants(32, 32), ImageFormat::Png)), ("Ann_Body_LightMap.png", solid(WHITE))];
    for (images, back) in [(&images[..], BLUE), (&images[..1], RED)] {
        let sandbox = write(&[coat(cape.clone())], images);
        View::of(&sandbox, &base_color(), "ann.fbx", "").assert_row(&[RED]);
        View::of(&sandbox, &base_color(), "ann.fbx", "--camera 180,0").assert_row(&[back]);
    }
}
