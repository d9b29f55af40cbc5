//! Save Video: the motion from start to end, as the preview sees it, drawn on another thread.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use eframe::egui::{self, Ui};

use super::{Engine, Viewport};
use crate::document::PoseSettings;
use crate::editor::language::{message, tr};
use crate::motion::Player;
use crate::render::video::{Film, Format};
use crate::render::{Framing, Renderer, View};

const FRAMES_A_SECOND: u16 = 30;
const HEIGHT: u32 = 720;
const MOST_SECONDS: f32 = 3600.0;

#[derive(Default)]
pub struct VideoProgress {
    frames: u32,
    done: AtomicU32,
    is_cancelled: AtomicBool,
}

impl VideoProgress {
    pub fn show(&self, ui: &mut Ui) {
        if ui.button(tr("Cancel")).clicked() {
            self.is_cancelled.store(true, Ordering::Relaxed);
        }
        let done = self.done.load(Ordering::Relaxed);
        ui.add(
            egui::ProgressBar::new(done as f32 / self.frames as f32)
                .text(message(&format!("Frame {done} of {}", self.frames))),
        );
        ui.ctx().request_repaint_after(std::time::Duration::from_millis(250));
    }
}

impl Viewport {
    /// The work, which ends with a sentence for the artist. None without a motion.
    pub fn video_job(
        &mut self,
        engine: &Engine,
        settings: PoseSettings,
        path: PathBuf,
    ) -> Option<impl FnOnce() -> Result<String, String> + use<>> {
        let (prepared, motion) = (engine.prepared.clone()?, self.timeline.player.as_ref()?.motion().clone());
        let (view, [width, height]) = self.for_file();
        let size = [(width * HEIGHT / height).max(2), HEIGHT];
        let frames = (self.timeline.duration().min(MOST_SECONDS) * f32::from(FRAMES_A_SECOND)).round().max(1.0) as u32;
        let progress = Arc::new(VideoProgress { frames, ..VideoProgress::default() });
        self.timeline.video = Some(progress.clone());
        self.timeline.is_playing = false;
        let follows_head = self.fitted && self.framing == Framing::Face;
        let follows_camera = self.timeline.follows_camera;
        let workshop = engine.workshop.clone();
        Some(move || {
            let prepared = workshop.compile(&prepared).map_err(|error| error.to_string())?;
            let mut renderer = Renderer::new(workshop);
            let mut player = Player::new(prepared.character.model.clone(), motion, !settings.no_physics)?;
            player.hold_morphs(&settings.morphs);
            let pictures = (0..frames).map(|frame| {
                if progress.is_cancelled.load(Ordering::Relaxed) {
                    return Err("Cancelled.".to_owned());
                }
                progress.done.store(frame, Ordering::Relaxed);
                let mut view = View { time: frame as f32 / f32::from(FRAMES_A_SECOND), ..view };
                let (pose, character) = (player.pose(view.time), &prepared.character);
                if let Some(shot) = player.shot(view.time).filter(|_| follows_camera) {
                    view.camera = shot.into();
                } else if follows_head {
                    view.camera.target = pose.head(&character.model.rig, character.head).center;
                }
                renderer.pose = Some(Arc::new(pose));
                renderer.picture(&prepared, &view, size).map_err(|error| error.to_string())
            });
            match (Film { path: &path, format: Format::of(&path)?, size, frames, frames_a_second: FRAMES_A_SECOND })
                .write(pictures)
            {
                Ok(()) => Ok(format!("Saved {}", path.display())),
                Err(message) if progress.is_cancelled.load(Ordering::Relaxed) => Ok(message),
                Err(message) => Err(message),
            }
        })
    }
}
