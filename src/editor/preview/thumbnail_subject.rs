//! What thumbnails are drawn on: the parts that the open graph shades, a ball or a flat square.

use std::sync::Arc;

use eframe::egui;

use super::Engine;
use crate::character::Character;
use crate::compile::TileShape;
use crate::document::Role;
use crate::editor::commands::ThumbnailShape;
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::render::{Prepared, TileModel, TileSubject};

#[derive(Clone)]
pub struct ThumbnailSubject {
    pub character: Arc<Character>,
    pub shape: TileShape,
    pub subject: TileSubject,
}

/// Keeps the model that thumbnails show, which is made on another thread.
#[derive(Default)]
pub struct SubjectCache {
    /// The picture and the parts that `model` is of, or is being made of.
    made_for: Option<(Arc<Prepared>, Vec<usize>)>,
    model: Option<Arc<TileModel>>,
    making: Task<TileModel>,
}

impl ThumbnailSubject {
    /// Differs for any two that give different pictures.
    pub fn key(&self) -> (usize, TileShape, usize) {
        let own = match &self.subject {
            TileSubject::Shape(part) => *part,
            TileSubject::Model(model) => Arc::as_ptr(model) as usize,
        };
        (Arc::as_ptr(&self.character) as usize, self.shape, own)
    }
}

impl SubjectCache {
    pub fn is_busy(&self) -> bool {
        self.making.is_running()
    }

    /// None while it is being made. `side` is a thumbnail's, in pixels.
    pub fn get(
        &mut self,
        context: &egui::Context,
        engine: &Engine,
        session: &Session,
        shape: ThumbnailShape,
        side: u32,
    ) -> Option<ThumbnailSubject> {
        if let Some(model) = self.making.finished() {
            self.model = Some(Arc::new(model));
        }
        let prepared = engine.prepared.as_ref()?;
        let (character, parts) = (prepared.character.clone(), shaded_parts(session, &prepared.character));
        if shape != ThumbnailShape::Character || parts.is_empty() {
            let subject = TileSubject::Shape(sample_part(session, &character));
            let shape = if shape == ThumbnailShape::Square { TileShape::Square } else { TileShape::Ball };
            return Some(ThumbnailSubject { character, shape, subject });
        }
        if !self.made_for.as_ref().is_some_and(|(known, own)| known.has_mesh_of(prepared) && *own == parts) {
            self.made_for = Some((prepared.clone(), parts.clone()));
            self.model = None;
            let (gpu, prepared) = (engine.workshop.gpu.clone(), prepared.clone());
            self.making = Task::start(context, move || TileModel::new(&gpu, &prepared, &parts, side));
        }
        Some(ThumbnailSubject { character, shape: TileShape::Mesh, subject: TileSubject::Model(self.model.clone()?) })
    }
}

fn shaded_parts(session: &Session, character: &Character) -> Vec<usize> {
    let graph = session.trail[0].name();
    let is_shaded = |role: Role| {
        let lies_over_others = role == Role::Overlay && graph != role.id();
        role != Role::Hidden && !lies_over_others && session.look().graph_for(role) == graph
    };
    (0..character.parts.len()).filter(|&part| is_shaded(character.parts[part].role)).collect()
}

/// The part whose maps a ball or a square shows: the chosen one if the open graph shades it, or else the largest that it does.
fn sample_part(session: &Session, character: &Character) -> usize {
    let (parts, graph) = (&character.model.parts, session.trail[0].name());
    let rank = |&index: &usize| {
        let role = character.parts[index].role;
        (
            session.look().graph_for(role) == graph,
            session.part.as_ref() == Some(&parts[index].name),
            role.id() == graph,
            parts[index].triangles.len(),
        )
    };
    (0..parts.len()).max_by_key(rank).unwrap_or(0)
}
