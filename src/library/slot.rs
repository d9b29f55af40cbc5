//! The maps that a part can carry.

use super::Usage;

macro_rules! slots {
    ($($variant:ident, $id:literal, $usage:ident, $help:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Slot { $($variant),* }

        impl Slot {
            pub const ALL: [Self; [$($id),*].len()] = [$(Self::$variant),*];

            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),* }
            }

            pub fn usage(self) -> Usage {
                match self { $(Self::$variant => Usage::$usage),* }
            }

            pub fn help(self) -> &'static str {
                match self { $(Self::$variant => $help),* }
            }
        }
    };
}

slots! {
    BaseColor, "base_color", Color, "The painted colour, with alpha.";
    NormalMap, "normal_map", Data, "A tangent-space normal map, green up.";
    Emission, "emission", Color, "Light that the part gives off.";
    Matcap, "matcap", Matcap, "The material's own matcap or MMD sphere map.";
    Toon, "toon", Ramp, "MMD's toon strip: lit at the top, shaded at the bottom.";
    LightMap, "light_map", Data, "StarRail style: r occlusion, g shadow threshold, b specular mask, a material id.";
    FaceMap, "face_map", Data, "StarRail style: r below 0.5 marks the SDF region, g shade outside it, b nose line, a SDF by cosine.";
    FaceSdf, "face_sdf", Data, "r SDF by angle, g sharpness, a mask.";
    CoolRamp, "cool_ramp", Ramp, "Shade colours under a low light: 8 rows, or 1 for hair.";
    WarmRamp, "warm_ramp", Ramp, "Shade colours under a high light: 8 rows, or 1 for hair.";
    Stockings, "stockings", Data, "r coverage, g pattern, b weave.";
    ZzzLight, "zzz_light", Data, "ZZZ style: rg normal, b diffuse bias.";
    ZzzData1, "zzz_data1", Data, "ZZZ style: r material id, g metal, b specular mask.";
    ZzzData2, "zzz_data2", Data, "ZZZ style: g smoothness, b matcap mask.";
    GenshinLightMap, "genshin_light_map", Data, "Genshin style: r specular, g occlusion, b highlight threshold, a material id.";
    ShadowRamp, "shadow_ramp", Ramp, "Genshin style: 10 rows, day above night.";
    HairShift, "hair_shift", Data, "r moves the highlight along the strand, g is fine noise.";
    Shade, "shade", Color, "MToon's shade colour.";
    ShadingShift, "shading_shift", Data, "MToon: r moves the shadow edge.";
    Rim, "rim", Color, "MToon's rim multiplier.";
    OutlineWidth, "outline_width", Data, "MToon: g scales the outline.";
    UvMask, "uv_mask", Data, "MToon: b masks the UV animation.";
    Paint, "paint", Data, "What you have painted: r pushes the shade's edge, g masks highlights, b scales the outline.";
}

impl Slot {
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|slot| slot.id() == id)
    }

    /// Whether only a game's model has this map.
    pub fn is_game_data(self) -> bool {
        matches!(self, Self::LightMap | Self::FaceMap | Self::ZzzData1 | Self::GenshinLightMap)
    }
}

impl<'de> serde::Deserialize<'de> for Slot {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        Self::from_id(&id).ok_or_else(|| serde::de::Error::custom(format!("there is no slot `{id}`")))
    }
}
