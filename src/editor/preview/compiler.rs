//! Has the driver compile a look that the interpreter is standing in for, on another thread.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui;

use crate::editor::widgets::task::Task;
use crate::render::{Patience, Prepared, RenderError, Workshop};

/// The interpreter has the cores to itself for so long at most. An animated look would never let go of them.
const HEAD_START: Duration = Duration::from_secs(1);

/// How far the interpreter has come with the preview's picture.
#[derive(Clone, Copy, PartialEq)]
pub enum StandIn {
    Drawing,
    AtRest,
    Unable,
}

type Compiled = Result<Option<Prepared>, RenderError>;

#[derive(Default)]
pub struct Compiler {
    task: Task<(Arc<Prepared>, Compiled)>,
    waiting_since: Option<Instant>,
    /// What the driver last refused, and why. It is not asked for the same shaders again before a restart.
    refused: Option<(Arc<Prepared>, String)>,
}

impl Compiler {
    pub fn refusal_of(&self, planned: &Prepared) -> Option<&str> {
        self.refused.as_ref().filter(|(refused, _)| refused.has_shaders_of(planned)).map(|(_, reason)| &**reason)
    }

    /// The compiled form of `planned`, once there is one.
    pub fn finished(&mut self, workshop: &Workshop, planned: &Arc<Prepared>) -> Option<Prepared> {
        match self.task.finished()? {
            (source, Ok(compiled)) if Arc::ptr_eq(&source, planned) => compiled,
            // If only values have changed meanwhile, all that it needs is there now.
            (_, Ok(_)) => workshop.bind(planned, Patience::Never).ok()?,
            (source, Err(error)) => {
                self.refused = Some((source, error.to_string()));
                None
            }
        }
    }

    pub fn start(
        &mut self,
        context: &egui::Context,
        workshop: &Arc<Workshop>,
        planned: &Arc<Prepared>,
        stand_in: StandIn,
    ) {
        if self.task.is_running() || self.refusal_of(planned).is_some() {
            return;
        }
        // The picture is begun later in the frame than this is called, so the first call never starts.
        let Some(since) = self.waiting_since else {
            self.waiting_since = Some(Instant::now());
            return context.request_repaint();
        };
        if stand_in == StandIn::Drawing && since.elapsed() < HEAD_START {
            return;
        }
        self.waiting_since = None;
        let (workshop, planned) = (workshop.clone(), planned.clone());
        self.task = Task::start(context, move || {
            let compiled = workshop.bind(&planned, Patience::Warm);
            (planned, compiled)
        });
    }
}
