//! What a shader needs of the scene around it. The linker fills this in as it writes each use of the prelude.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::document::Scope;

/// Parameters and textures are listed in the shader itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Tangents,
    Light,
    Lamps,
    Fog,
    Time,
    Head,
    Shadow,
    SceneDepth,
    SceneNormals,
}

/// Each need, with the artist's nodes that have it. A function that several share is linked for the first alone.
#[derive(Clone, Debug, Default)]
pub struct Needs(BTreeMap<Need, Vec<(Scope, Arc<str>)>>);

/// A name of the prelude, the members that are meant (or none for all of it), and what reading them needs.
const USES: [(&str, &[&str], Need); 9] = [
    ("geometry", &["tangent", "bitangent"], Need::Tangents),
    ("light", &[], Need::Light),
    ("world", &["point_position", "point_color"], Need::Lamps),
    ("world", &["fog_color", "fog_density"], Need::Fog),
    ("world", &["time"], Need::Time),
    ("head", &[], Need::Head),
    ("shadow_texture", &[], Need::Shadow),
    ("depth_texture", &[], Need::SceneDepth),
    ("normal_texture", &[], Need::SceneNormals),
];

impl Needs {
    pub fn has(&self, need: Need) -> bool {
        self.0.contains_key(&need)
    }

    pub fn users(&self, need: Need) -> &[(Scope, Arc<str>)] {
        self.0.get(&need).map_or(&[], Vec::as_slice)
    }

    /// Notes a use of one member of a prelude's name. Without a member, any of them may be read.
    pub(super) fn add(&mut self, name: &str, member: Option<&str>, user: Option<&(Scope, Arc<str>)>) {
        for (_, members, need) in USES.iter().filter(|(used, ..)| *used == name) {
            if members.is_empty() || member.is_none_or(|member| members.contains(&member)) {
                let users = self.0.entry(*need).or_default();
                users.extend(user.filter(|user| users.last() != Some(user)).cloned());
            }
        }
    }
}
