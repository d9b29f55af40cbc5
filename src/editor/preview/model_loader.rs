//! Keeps the character in step with the look's model and part settings, loading off the UI thread.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use eframe::egui;

use crate::character::{Character, Model, ModelError, ModelSource};
use crate::document::Look;
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::render::Workshop;

#[derive(Default)]
pub struct ModelLoader {
    pub character: Option<Arc<Character>>,
    /// Why the look's own model is not the one shown.
    pub fault: Option<String>,
    /// The models to choose from, if the fault is that a folder or an archive holds several.
    pub choices: Vec<PathBuf>,
    /// What `character` was made for, or is being made for. None asks for it to be made again.
    source: Option<ModelSource>,
    dressed_for: Option<Look>,
    task: Task<(Option<Arc<Character>>, Option<ModelError>)>,
    progress: SharedProgress,
    bake: Task<()>,
    bake_progress: SharedProgress,
}

/// The share done and the step, as a thread reports them.
#[derive(Clone, Default)]
struct SharedProgress(Arc<Mutex<Option<(f32, String)>>>);

impl SharedProgress {
    fn set(&self, state: Option<(f32, String)>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = state;
    }

    fn get(&self) -> Option<(f32, String)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl ModelLoader {
    /// Returns whether the character is a new one.
    pub fn update(&mut self, context: &egui::Context, workshop: &Arc<Workshop>, session: &mut Session) -> bool {
        let finished = self.task.finished();
        let changed = finished.is_some();
        if let Some((character, error)) = finished {
            let fault = error.as_ref().map(ModelError::to_string);
            self.choices = error.map(|error| error.choices).unwrap_or_default();
            fault.iter().filter(|fault| self.fault.as_ref() != Some(fault)).for_each(|fault| session.refuse(fault));
            (self.character, self.fault) = (character, fault);
        }
        let (look, source) = (session.look(), ModelSource::of(session.look()));
        let same_model = self.source.as_ref() == Some(&source);
        if self.task.is_running()
            || (same_model && self.dressed_for.as_ref().is_some_and(|dressed| Character::is_alike(dressed, look)))
        {
            return changed;
        }
        (self.source, self.dressed_for) = (Some(source.clone()), Some(look.clone()));
        let shown = self.character.as_ref().map(|character| character.model.clone());
        let (look, workshop, progress, waker, fault) =
            (look.clone(), workshop.clone(), self.progress.clone(), context.clone(), self.fault.clone());
        self.task = Task::start(context, move || {
            let load = |source: &ModelSource| {
                let loaded = Model::load(source, &|share, step| {
                    progress.set(Some((share, step.to_owned())));
                    waker.request_repaint();
                });
                loaded.map(Arc::new)
            };
            let (model, fault) = match shown.clone().filter(|_| same_model).map_or_else(|| load(&source), Ok) {
                Ok(model) => (Some(model), fault.filter(|_| same_model).map(ModelError::from)),
                Err(error) => (shown.or_else(|| load(&ModelSource::Bundled).ok()), Some(error)),
            };
            let character = model.map(|model| Arc::new(Character::new(model, &look, &workshop.images)));
            progress.set(None);
            (character, fault)
        });
        changed
    }

    pub fn reload_model(&mut self) {
        self.source = None;
    }

    pub fn reload_maps(&mut self) {
        self.dressed_for = None;
    }

    pub fn is_loading(&self) -> bool {
        self.task.is_running()
    }

    /// The share done and the step, while a model is being read.
    pub fn progress(&self) -> Option<(f32, String)> {
        self.progress.get()
    }

    /// Bakes the maps that this character lacks, unless a bake is under way.
    pub fn start_bake(&mut self, context: &egui::Context, character: Arc<Character>) {
        if self.bake.is_running() {
            return;
        }
        let (progress, waker) = (self.bake_progress.clone(), context.clone());
        self.bake = Task::start(context, move || {
            character.bake(&|share, step| {
                progress.set(Some((share, step.to_owned())));
                waker.request_repaint_after(Duration::from_millis(200));
            });
            // The bake has decoded the base maps again. A map that the device has yet to get is decoded when it is needed.
            character.parts.iter().flat_map(|part| part.maps.values()).for_each(|map| map.image.release_pixels());
            progress.set(None);
        });
    }

    /// True once for each bake.
    pub fn has_finished_bake(&mut self) -> bool {
        self.bake.finished().is_some()
    }

    pub fn is_baking(&self) -> bool {
        self.bake.is_running()
    }

    pub fn bake_progress(&self) -> Option<(f32, String)> {
        self.bake_progress.get()
    }
}
