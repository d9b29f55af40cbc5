//! The motion that the preview plays: its menu, the row of controls under the picture, and the pose of the moment.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, Ui};
use indexmap::IndexMap;

use super::toolbar::toggle;
use super::video::VideoProgress;
use crate::character::Model;
use crate::editor::commands::Command;
use crate::editor::fields::{self, number};
use crate::editor::session::Session;
use crate::editor::task::Task;
use crate::editor::theme::icon;
use crate::motion::{Bundled, Motion, Player, Pose};

const MOST_SLIDERS: usize = 300;

pub struct Timeline {
    pub time: f32,
    pub is_playing: bool,
    pub pose: Option<Arc<Pose>>,
    pub video: Option<Arc<VideoProgress>>,
    is_looping: bool,
    speed: f32,
    has_physics: bool,
    /// The weights that the artist holds, by name.
    expressions: IndexMap<String, f32>,
    player: Option<Player>,
    /// The motion to bind at the next update.
    wanted: Option<Arc<Motion>>,
    loading: Task<Result<Motion, String>>,
    /// The time of `pose`, and whether that was made while scrubbing.
    posed_at: Option<(f32, bool)>,
    is_scrubbing: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self {
            time: 0.0,
            is_playing: false,
            pose: None,
            video: None,
            is_looping: true,
            speed: 1.0,
            has_physics: true,
            expressions: IndexMap::new(),
            player: None,
            wanted: None,
            loading: Task::default(),
            posed_at: None,
            is_scrubbing: false,
        }
    }
}

impl Timeline {
    pub fn load(&mut self, context: &egui::Context, path: PathBuf) {
        self.loading = Task::start(context, move || Motion::open(&path, None));
    }

    pub fn duration(&self) -> f32 {
        self.player.as_ref().map_or(0.0, |player| player.motion().duration())
    }

    fn motion(&self) -> Arc<Motion> {
        self.player.as_ref().map_or_else(|| Arc::new(Motion::rest()), |player| player.motion().clone())
    }

    /// A second player of the same motion, for another thread.
    pub fn copy_of_player(&self) -> Option<Player> {
        self.bind(self.player.as_ref()?.model(), self.motion()).ok()
    }

    fn bind(&self, model: &Arc<Model>, motion: Arc<Motion>) -> Result<Player, String> {
        let mut player = Player::new(model.clone(), motion, self.has_physics)?;
        // An expression that another model had is passed over.
        self.expressions.iter().for_each(|(name, weight)| drop(player.set_morph(name, *weight)));
        Ok(player)
    }

    /// Moves time on, and makes the pose. A motion that cannot be played leaves the one before it.
    pub fn update(&mut self, ui: &Ui, session: &mut Session, model: &Arc<Model>) {
        match self.loading.finished() {
            Some(Ok(motion)) => self.wanted = Some(Arc::new(motion)),
            Some(Err(message)) => session.refuse(message),
            None => {}
        }
        if self.player.as_ref().is_some_and(|player| !Arc::ptr_eq(player.model(), model)) {
            self.player = self.bind(model, self.motion()).ok();
            self.posed_at = None;
        }
        if let Some(motion) = self.wanted.take() {
            let is_new = !Arc::ptr_eq(&motion, &self.motion());
            match self.bind(model, motion) {
                Ok(player) => self.start(player, is_new, session),
                Err(message) => session.refuse(message),
            }
        }
        let duration = self.duration();
        self.is_playing &= duration > 0.0;
        if self.is_playing && !self.is_scrubbing {
            self.time += self.speed * ui.input(|input| input.stable_dt.min(0.5));
            if self.time >= duration {
                self.time = if self.is_looping { self.time % duration } else { duration };
                self.is_playing = self.is_looping;
            }
            ui.ctx().request_repaint();
        }
        let now = Some((self.time, self.is_scrubbing));
        if self.posed_at != now {
            // Springs are stepped from the start, which would hold up a drag.
            let pose = |player: &mut Player| {
                if self.is_scrubbing { player.without_springs(self.time) } else { player.pose(self.time) }
            };
            self.pose = self.player.as_mut().map(pose).map(Arc::new);
            self.posed_at = now;
        }
    }

    fn start(&mut self, player: Player, is_new: bool, session: &mut Session) {
        if is_new {
            self.time = 0.0;
            self.is_playing = true;
            player.warnings().into_iter().take(1).for_each(|warning| session.tell(warning));
        }
        self.player = Some(player);
        self.posed_at = None;
    }

    pub fn menu(&mut self, ui: &mut Ui, session: &mut Session, model: Option<&Model>) {
        ui.set_width(230.0);
        let motions = std::iter::once(Motion::rest()).chain(Bundled::ALL.map(Motion::bundled));
        for (motion, title) in motions.zip(["Rest Pose", "Relaxed", "Idle", "Look Around", "Wave"]) {
            if ui.button(title).clicked() {
                self.wanted = Some(Arc::new(motion));
                ui.close();
            }
        }
        ui.separator();
        let can_film = self.duration() > 0.0 && self.video.is_none();
        for (command, is_enabled) in [(Command::LoadMotion, true), (Command::SaveVideo, can_film)] {
            if ui.add_enabled(is_enabled, egui::Button::new(command.label())).clicked() {
                session.commands.push(command);
                ui.close();
            }
        }
        let Some(rig) = model.map(|model| &model.rig) else { return };
        if !rig.springs.is_empty() && ui.checkbox(&mut self.has_physics, "Swing hair and clothes").changed() {
            self.wanted = Some(self.motion());
        }
        // A VRM's expressions stand for its many raw shapes.
        let is_vrm = !rig.humanoid.is_empty();
        let shown = rig.morphs.iter().filter(|morph| !morph.members.is_empty() || (!is_vrm && morph.moves_anything()));
        let names: Vec<&String> = shown.map(|morph| &morph.name).take(MOST_SLIDERS).collect();
        if !names.is_empty() {
            ui.separator();
            egui::ScrollArea::vertical()
                .max_height(320.0)
                .show(ui, |ui| names.into_iter().for_each(|name| self.expression(ui, name)));
        }
    }

    fn expression(&mut self, ui: &mut Ui, name: &str) {
        let before = self.expressions.get(name).copied().unwrap_or_default();
        let mut weight = before;
        let help = "At 0 the motion sets it.";
        fields::row(ui, name, help, |ui| number(ui, &mut weight, name, Some([0.0, 1.0]), false, ui.available_width()));
        if weight != before {
            self.expressions.insert(name.to_owned(), weight.clamp(-10.0, 10.0));
            self.expressions.retain(|_, weight| *weight != 0.0);
            self.wanted = Some(self.motion());
        }
    }

    pub fn has_row(&self) -> bool {
        self.duration() > 0.0 || self.video.is_some()
    }

    pub fn row(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 4.0;
        self.video.take_if(|video| Arc::strong_count(video) == 1);
        if let Some(video) = &self.video {
            return video.show(ui);
        }
        let duration = self.duration();
        let (glyph, name) = if self.is_playing { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        if toggle(ui, false, glyph, name) {
            self.is_playing ^= true;
            self.time = if self.time >= duration { 0.0 } else { self.time };
        }
        self.is_looping ^= toggle(ui, self.is_looping, icon::REPEAT, "Loop");
        let speed = egui::DragValue::new(&mut self.speed).range(0.1..=4.0).speed(0.01).fixed_decimals(1).suffix("×");
        ui.add(speed).on_hover_text("Speed");
        ui.spacing_mut().slider_width = (ui.available_width() - 56.0).max(20.0);
        let slider = ui.add(
            egui::Slider::new(&mut self.time, 0.0..=duration).show_value(false).trailing_fill(true).smart_aim(false),
        );
        slider.widget_info(|| egui::WidgetInfo::slider(true, self.time.into(), "Timeline"));
        self.is_scrubbing = slider.dragged();
        ui.label(format!("{}:{:04.1}", self.time as u32 / 60, (self.time % 60.0 * 10.0).floor() / 10.0));
    }
}
