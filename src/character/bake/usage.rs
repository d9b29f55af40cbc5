//! When a look uses a character's bake, and what it takes from it. A part's own maps always come first.

use super::{BAKED_SLOTS, Bake, Progress};
use crate::character::{Character, Map, Mesh, shapes};
use crate::compile::Shader;
use crate::document::{Look, Role};
use crate::library::Slot;

/// What one part takes from the bake, as `part.baked` has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BakeUse {
    Nothing,
    Maps,
    MapsAndVertices,
}

/// What a look needs of the mesh besides the model's own vertices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeshNeeds {
    pub tangents: bool,
    pub baked_colors: bool,
    /// The parts that take smoothed normals.
    pub smooth_hair: Vec<usize>,
}

impl MeshNeeds {
    /// Whether a mesh that was made for these needs will do for others.
    pub fn covers(&self, other: &Self) -> bool {
        (self.tangents || !other.tangents)
            && self.baked_colors == other.baked_colors
            && self.smooth_hair == other.smooth_hair
    }
}

fn baked_slots(shader: &Shader) -> impl Iterator<Item = Slot> {
    shader.textures.iter().filter_map(|bound| bound.texture.slot()).filter(|slot| BAKED_SLOTS.contains(slot))
}

impl Character {
    /// Bakes, unless that has been done.
    pub fn bake(&self, progress: Progress) -> &Bake {
        self.bake.get_or_init(|| Bake::new(self, progress))
    }

    pub fn is_baked(&self) -> bool {
        self.bake.get().is_some()
    }

    /// Bakes if the look needs it. `shader_for` picks a shader by role.
    pub fn bake_for<'a>(&self, look: &Look, shader_for: impl Fn(Role) -> Option<&'a Shader>) {
        if self.wants_bake(look, shader_for) {
            self.bake(&|_, _| {});
        }
    }

    pub fn wants_bake<'a>(&self, look: &Look, shader_for: impl Fn(Role) -> Option<&'a Shader>) -> bool {
        let mut shown = self.parts.iter().filter(|part| part.role != Role::Hidden);
        self.may_bake(look)
            && shown.any(|part| {
                let mut read = shader_for(part.role).into_iter().flat_map(baked_slots);
                read.any(|slot| self.model.has_baked_files || !part.maps.contains_key(&slot))
            })
    }

    /// Whether the look would have this slot baked for a part that lacks it.
    pub fn would_bake(&self, look: &Look, slot: Slot) -> bool {
        self.may_bake(look) && BAKED_SLOTS.contains(&slot)
    }

    /// The ball and the square are for seeing a look's own mathematics.
    fn may_bake(&self, look: &Look) -> bool {
        look.bake_maps && self.model.format != shapes::FORMAT
    }

    /// The bake, if the look asks for one and it is done.
    pub fn bake_in(&self, look: &Look) -> Option<&Bake> {
        self.bake.get().filter(|_| self.may_bake(look))
    }

    /// None where the part has a map of its own, or where the bake has none.
    pub fn baked_map(&self, look: &Look, part: usize, slot: Slot) -> Option<Map> {
        if self.parts[part].maps.contains_key(&slot) {
            return None;
        }
        self.bake_in(look)?.set_of(part)?.map(slot)
    }

    pub fn bake_use(&self, look: &Look, part: usize, shader: &Shader) -> BakeUse {
        let Some(set) = self.bake_in(look).and_then(|bake| bake.set_of(part)) else { return BakeUse::Nothing };
        let read: Vec<Slot> = baked_slots(shader).collect();
        // Files from `bake maps` are only half of the bake, so they go on getting the other half.
        let has_own = !self.model.has_baked_files && read.iter().any(|slot| self.parts[part].maps.contains_key(slot));
        if read.is_empty() || has_own {
            BakeUse::Nothing
        } else if set.texels.is_in_vertices {
            BakeUse::MapsAndVertices
        } else {
            BakeUse::Maps
        }
    }

    pub fn mesh_needs<'a>(&self, look: &Look, shader_for: impl Fn(Role) -> Option<&'a Shader>) -> MeshNeeds {
        let is_baked_hair = |&part: &usize| {
            self.parts[part].role == Role::Hair
                && shader_for(Role::Hair).is_some_and(|shader| self.bake_use(look, part, shader) != BakeUse::Nothing)
        };
        MeshNeeds {
            tangents: false,
            baked_colors: self.bake_in(look).is_some_and(Bake::is_in_vertex_colors),
            smooth_hair: (0..self.parts.len()).filter(is_baked_hair).collect(),
        }
    }

    /// The mesh has the model's triangles in the model's order, but may have split its vertices.
    pub(in crate::character) fn apply_bake(&self, mesh: &mut Mesh, needs: &MeshNeeds) {
        let Some(bake) = self.bake.get() else { return };
        let colors = bake.vertex_colors.as_ref().filter(|_| needs.baked_colors);
        for (index, part) in self.model.parts.iter().enumerate() {
            let is_smoothed = needs.smooth_hair.contains(&index);
            let corners = mesh.triangles[part.triangles.clone()].as_flattened();
            for (&corner, &original) in corners.iter().zip(self.model.triangles_of(part).as_flattened()) {
                let vertex = &mut mesh.vertices[corner as usize];
                if let Some(colors) = colors {
                    vertex.color = colors[original as usize];
                }
                if is_smoothed {
                    vertex.normal = bake.hair_normals[original as usize];
                }
            }
        }
    }
}
