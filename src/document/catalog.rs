//! Everything that a node's `type` can name: the look's groups, library groups and library nodes.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;

use super::{Declaration, Graph, Group, Look, Node, Scope};
use crate::library::node_file::{self, Origin};
use crate::library::{Fallback, Kind, Library, Signature, Socket, Value};
use crate::util::{files, json, names};

#[derive(Debug)]
pub struct Catalog {
    pub library: Library,
    groups: BTreeMap<String, Arc<Group>>,
}

impl Catalog {
    pub fn new(mut library: Library) -> Self {
        let mut groups = BTreeMap::new();
        for (id, file) in &library.groups {
            match json::parse(&file.text, &file.file) {
                Ok(group) => drop(groups.insert(id.clone(), group)),
                Err(error) => library.faults.push(error.to_string()),
            }
        }
        Self { library, groups }
    }

    pub fn for_look(look: &Look) -> Self {
        Self::new(Library::with_folders(&Self::folders(look)).with_texts(&look.embedded.nodes))
    }

    /// Where the look's own nodes are looked for. Beside the look wins.
    pub fn folders(look: &Look) -> Vec<PathBuf> {
        let beside = Some(look.folder.clone()).filter(|folder| !folder.as_os_str().is_empty());
        files::user_folder().into_iter().chain(beside).map(|folder| folder.join("nodes")).collect()
    }

    /// A look's group hides a library entry of the same name, so that a later library cannot change it.
    pub fn group<'a>(&'a self, look: &'a Look, name: &str) -> Option<&'a Arc<Group>> {
        look.groups.get(name).or_else(|| self.groups.get(name))
    }

    pub fn graph<'a>(&'a self, look: &'a Look, scope: &Scope) -> Option<&'a Graph> {
        match scope {
            Scope::Group(name) => self.group(look, name).map(|group| &group.graph),
            Scope::Role(_) => look.graph(scope),
        }
    }

    /// A library group is first copied into the look, where it then hides the original.
    pub fn graph_mut<'a>(&self, look: &'a mut Look, scope: &Scope) -> Option<&'a mut Graph> {
        if let (Scope::Group(name), None) = (scope, look.graph(scope)) {
            look.groups.insert(name.to_string(), self.groups.get(&**name)?.clone());
        }
        look.graph_mut(scope)
    }

    pub fn ids<'a>(&'a self, look: &'a Look) -> impl Iterator<Item = &'a str> {
        let shared = self.groups.keys().chain(self.library.nodes.keys()).filter(|id| !look.groups.contains_key(*id));
        look.groups.keys().chain(shared).map(String::as_str)
    }

    /// The signature of a type of node, before any one node's settings are known.
    pub fn entry(&self, look: &Look, id: &str) -> Result<Arc<Signature>, String> {
        if let Some(group) = self.group(look, id) {
            let file = self.library.groups.get(id).filter(|_| !look.groups.contains_key(id));
            return Ok(Arc::new(Signature {
                id: id.to_owned(),
                title: if group.title.is_empty() { names::title_case(id) } else { group.title.clone() },
                category: file.map_or("group", |file| &file.category).to_owned(),
                help: group.help.clone(),
                keywords: group.keywords.clone(),
                translations: group.translations.clone(),
                inputs: sockets(id, &group.inputs)?,
                outputs: sockets(id, &group.outputs)?,
                kind: Kind::Group,
            }));
        }
        self.library.nodes.get(id).cloned().ok_or_else(|| {
            let remedy = match names::nearest(id, self.ids(look)) {
                Some(near) => format!("Did you mean `{near}`? If it is your own node,"),
                None => "If it is your own node,".to_owned(),
            };
            format!("There is no node type `{id}`. {remedy} put its file in a `nodes` folder beside the look.")
        })
    }

    /// Fills in the sockets of an `entry` that depend on the node or on the graph that it is in.
    pub fn specialize(
        &self,
        entry: Arc<Signature>,
        look: &Look,
        scope: &Scope,
        node: &Node,
    ) -> Result<Arc<Signature>, String> {
        let owner = || match scope {
            Scope::Group(name) => self.group(look, name).ok_or_else(String::new),
            Scope::Role(_) => Err(format!("{} works only inside a group. Delete it.", entry.title)),
        };
        let base = || (*entry).clone();
        Ok(Arc::new(match entry.kind {
            Kind::GroupInput => Signature { outputs: sockets(scope.name(), &owner()?.inputs)?, ..base() },
            Kind::GroupOutput => Signature { inputs: sockets(scope.name(), &owner()?.outputs)?, ..base() },
            Kind::Parameter => {
                let name = node.text("name").unwrap_or_default();
                let parameter = look.parameter(name)?;
                let outputs = vec![parameter.bare_socket("value")];
                Signature { title: names::title_case(name), translations: BTreeMap::new(), outputs, ..base() }
            }
            Kind::Inline => {
                let setting = &entry.inputs[0];
                let default = if let Fallback::Value(Value::Text(code)) = &setting.fallback { code } else { "" };
                let origin = Origin { file: "code", category: &entry.category, bundled: false };
                let written = node_file::read(node.text(&setting.id).unwrap_or(default), &origin);
                let mut written = written.map_err(|fault| format!("Line {}: {}", fault.line, fault.message))?;
                if written.input(&setting.id).is_some() {
                    return Err(format!("An input here cannot be called `{}`. Rename it.", setting.id));
                }
                written.inputs.push(setting.clone());
                written
            }
            _ => return Ok(entry),
        }))
    }
}

fn sockets(group: &str, declared: &IndexMap<String, Declaration>) -> Result<Vec<Socket>, String> {
    let sockets = declared.iter().map(|(id, declaration)| declaration.socket(id));
    sockets.collect::<Result<_, _>>().map_err(|message| format!("In group `{group}`, socket {message}"))
}
