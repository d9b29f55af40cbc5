//! An emitted shader, with all that is needed to bind and draw it.

use std::sync::Arc;

use super::Needs;
use super::pass::Pass;
use crate::document::{Look, PartSettings, Role, Scope};
use crate::library::{TextureRef, Type, Usage, Value};

#[derive(Clone, Debug)]
pub struct Shader {
    pub scope: Scope,
    pub wgsl: String,
    pub passes: Vec<Pass>,
    /// The members of the `params` uniform.
    pub fields: Vec<UniformField>,
    /// The starting content of `params`, which is a whole number of 16-byte rows, or empty.
    pub uniform: Vec<f32>,
    pub textures: Vec<TextureBinding>,
    pub needs: Needs,
    pub marks: Vec<Mark>,
}

/// A parameter's place in the uniform. Bools, ints and options are stored as floats.
#[derive(Clone, Debug)]
pub struct UniformField {
    pub parameter: String,
    pub name: String,
    pub ty: Type,
    /// In floats.
    pub offset: usize,
}

#[derive(Clone, Debug)]
pub struct TextureBinding {
    pub name: String,
    /// In group 1. Its sampler has the next number.
    pub binding: u32,
    pub texture: Arc<TextureRef>,
    /// The usage of the socket that reads it.
    pub socket_usage: Usage,
    pub parameter: Option<String>,
    pub in_vertex: bool,
    pub in_fragment: bool,
}

/// Says where the text from `start` up to the next mark came from.
#[derive(Clone, Debug, Default)]
pub struct Mark {
    pub start: usize,
    pub node: Option<(Scope, Arc<str>)>,
    /// For a function of a node file: that file, and the line at `start`.
    pub file: Option<(Arc<str>, usize)>,
}

impl Shader {
    /// The content of `params` for a part with these settings.
    pub fn uniform_for(&self, look: &Look, part: Option<&PartSettings>) -> Vec<f32> {
        let mut uniform = self.uniform.clone();
        for field in &self.fields {
            let own =
                part.and_then(|part| part.parameters.get(&field.parameter)).zip(look.parameters.get(&field.parameter));
            if let Some(Ok(components)) = own.map(|(value, declared)| value.components(field.ty, &declared.options)) {
                uniform[field.offset..][..field.ty.width()].copy_from_slice(&components[..field.ty.width()]);
            }
        }
        uniform
    }

    /// Whether it is the shader for parts of this role. A group's is tried on every part.
    pub fn shades(&self, look: &Look, role: Role) -> bool {
        matches!(self.scope, Scope::Group(_)) || self.scope.name() == look.graph_for(role)
    }

    /// The mark that covers a place in the text.
    pub fn mark_at(&self, offset: usize) -> Option<&Mark> {
        self.marks[..self.marks.partition_point(|mark| mark.start <= offset)].last()
    }
}

impl TextureBinding {
    pub fn texture_for<'a>(&'a self, part: Option<&'a PartSettings>) -> &'a TextureRef {
        match self.parameter.as_ref().and_then(|name| part?.parameters.get(name)) {
            Some(Value::Texture(own)) => own,
            _ => &self.texture,
        }
    }
}

/// WGSL text that remembers where each stretch came from.
#[derive(Default)]
pub(super) struct Marked {
    pub text: String,
    pub marks: Vec<Mark>,
}

impl Marked {
    pub fn mark(&mut self, node: Option<(Scope, Arc<str>)>, file: Option<(Arc<str>, usize)>) {
        self.marks.push(Mark { start: self.text.len(), node, file });
    }

    pub fn append(&mut self, mut other: Self) {
        self.mark(None, None);
        other.marks.iter_mut().for_each(|mark| mark.start += self.text.len());
        // A large graph's statements stay where they are, and the little before them moves in.
        if other.marks.len() > self.marks.len() {
            other.marks.splice(..0, self.marks.drain(..));
            other.text.insert_str(0, &self.text);
            *self = other;
        } else {
            self.marks.append(&mut other.marks);
            self.text.push_str(&other.text);
        }
    }
}

impl std::fmt::Write for Marked {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.text.push_str(text);
        Ok(())
    }
}
