//! The whole of what an artist makes. Graphs are shared between copies until one is changed, which
//! makes a copy cheap enough to be an undo step.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{
    Declaration, Embedded, End, Extra, Graph, Lighting, Node, PartSettings, Picture, PoseSettings, Role, RoleSettings,
    SmoothNormals, Stage, Variant, is_default,
};
use crate::library::Translation;
use crate::util::files;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(expecting = "a look: an object with \"celgraph\" and \"graphs\"")]
pub struct Look {
    #[serde(rename = "celgraph")]
    pub version: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub description: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub model: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub smooth_normals: SmoothNormals,
    /// Whether the game maps that the model lacks are baked for it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bake_maps: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub parts: BTreeMap<String, PartSettings>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub roles: BTreeMap<Role, RoleSettings>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lighting: Lighting,
    #[serde(default, skip_serializing_if = "is_default")]
    pub picture: Picture,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stage: Stage,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pose: PoseSettings,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub parameters: IndexMap<String, Declaration>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub variants: IndexMap<String, Variant>,
    /// By the role of the parts that each shades.
    pub graphs: IndexMap<String, Arc<Graph>>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub groups: BTreeMap<String, Arc<Group>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub embedded: Embedded,
    #[serde(flatten)]
    pub extra: Extra,
    /// What the look's paths are relative to.
    #[serde(skip)]
    pub folder: PathBuf,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Group {
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub keywords: Vec<String>,
    /// By language code.
    #[serde(default, skip_serializing_if = "is_default")]
    pub translations: BTreeMap<String, Translation>,
    #[serde(default)]
    pub inputs: IndexMap<String, Declaration>,
    #[serde(default)]
    pub outputs: IndexMap<String, Declaration>,
    #[serde(flatten)]
    pub graph: Graph,
}

/// Names one graph of a look.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scope {
    Role(Arc<str>),
    Group(Arc<str>),
}

impl Scope {
    pub fn name(&self) -> &str {
        let (Self::Role(name) | Self::Group(name)) = self;
        name
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let noun = if matches!(self, Self::Role(_)) { "graph" } else { "group" };
        write!(formatter, "{noun} `{}`", self.name())
    }
}

impl Graph {
    /// The smallest graph that shows a part in its own colours.
    pub fn plain() -> Self {
        let mut graph = Self::default();
        let base = graph.add(Node::new("base_color", [0.0, 0.0]));
        let surface = graph.add(Node::new("surface", [620.0, 0.0]));
        graph.connect(&End::new(base, "color"), &End::new(surface, "color"));
        graph
    }
}

impl Look {
    pub fn plain() -> Self {
        let graphs = IndexMap::from([(Role::Body.id().to_owned(), Arc::new(Graph::plain()))]);
        Self { version: super::FORMAT_VERSION, graphs, ..Self::default() }
    }

    pub fn graph(&self, scope: &Scope) -> Option<&Graph> {
        match scope {
            Scope::Role(name) => self.graphs.get(&**name).map(|graph| &**graph),
            Scope::Group(name) => self.groups.get(&**name).map(|group| &group.graph),
        }
    }

    pub fn graph_mut(&mut self, scope: &Scope) -> Option<&mut Graph> {
        match scope {
            Scope::Role(name) => self.graphs.get_mut(&**name).map(Arc::make_mut),
            Scope::Group(name) => self.group_mut(name).map(|group| &mut group.graph),
        }
    }

    pub fn group_mut(&mut self, name: &str) -> Option<&mut Group> {
        self.groups.get_mut(name).map(Arc::make_mut)
    }

    pub fn all_graphs(&self) -> impl Iterator<Item = &Graph> {
        self.graphs.values().map(|graph| &**graph).chain(self.groups.values().map(|group| &group.graph))
    }

    pub fn all_graphs_mut(&mut self) -> impl Iterator<Item = &mut Graph> {
        let groups = self.groups.values_mut().map(|group| &mut Arc::make_mut(group).graph);
        self.graphs.values_mut().map(Arc::make_mut).chain(groups)
    }

    /// The name of the graph that shades parts of this role.
    pub fn graph_for(&self, role: Role) -> &'static str {
        if self.graphs.contains_key(role.id()) { role.id() } else { Role::Body.id() }
    }

    /// Changes one part's settings, and forgets the part once nothing is set.
    pub fn edit_part(&mut self, name: &str, edit: impl FnOnce(&mut PartSettings)) {
        let settings = self.parts.entry(name.to_owned()).or_default();
        edit(settings);
        if is_default(settings) {
            self.parts.remove(name);
        }
    }

    /// Takes over another look's model, if it has one, with what belongs to the model: its pose, roles and maps.
    pub fn take_model_from(&mut self, other: &Self) {
        let mut placed = other.clone();
        placed.visit_paths(|path| *path = files::tidy(&other.locate(path)).to_string_lossy().into_owned());
        (self.model, self.smooth_normals) = (placed.model.or(self.model.take()), placed.smooth_normals);
        if !self.pose.is_set() {
            self.pose = placed.pose;
        }
        for (name, part) in placed.parts {
            self.edit_part(&name, |own| (own.role, own.outline, own.maps) = (part.role, part.outline, part.maps));
        }
        let named =
            |name: &String| self.parts.values().flat_map(|part| part.maps.values()).any(|path| path.ends_with(name));
        self.embedded.images.extend(placed.embedded.images.into_iter().filter(|(name, _)| named(name)));
    }

    /// The parts' roles, outlines and map files, which belong to the model more than to the look. Paths are absolute.
    pub fn corrections(&self) -> BTreeMap<String, PartSettings> {
        let mut corrections = BTreeMap::new();
        for (name, part) in &self.parts {
            let mut maps = part.maps.clone();
            maps.retain(|_, path| !path.starts_with(super::embedded::PREFIX));
            maps.values_mut().for_each(|path| *path = files::tidy(&self.locate(path)).to_string_lossy().into_owned());
            let correction = PartSettings { role: part.role, outline: part.outline, maps, ..PartSettings::default() };
            if !is_default(&correction) {
                corrections.insert(name.clone(), correction);
            }
        }
        corrections
    }

    pub fn clear_corrections(&mut self) {
        for name in self.corrections().into_keys() {
            self.edit_part(&name, |own| {
                own.role = None;
                own.outline = None;
                own.maps.retain(|_, path| path.starts_with(super::embedded::PREFIX));
            });
        }
    }

    /// Chooses a model file, `sphere` or `quad`.
    pub fn set_model(&mut self, model: &Path) {
        let is_shape = matches!(model.to_str(), Some("sphere" | "quad"));
        self.model = Some(if is_shape { model.to_owned() } else { files::tidy(model) }.to_string_lossy().into_owned());
    }

    /// Where a path written in the look leads.
    pub fn locate(&self, path: &str) -> PathBuf {
        self.folder.join(path.replace('\\', "/"))
    }
}
