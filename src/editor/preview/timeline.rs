//! Plays the look's motion in the preview: the pose of the moment, and the row of controls under the picture.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::video::VideoProgress;
use crate::character::Model;
use crate::document::{Look, MotionChoice, PoseSettings};
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::rows::toggle;
use crate::editor::widgets::task::Task;
use crate::editor::widgets::theme::icon;
use crate::motion::{Bundled, Motion, Player, Pose};

/// After a jump in time, hair and clothes swing from this many seconds before. More would hold up the window.
const RUN_UP: f32 = 0.6;

pub struct Timeline {
    pub time: f32,
    pub is_playing: bool,
    pub pose: Option<Arc<Pose>>,
    pub video: Option<Arc<VideoProgress>>,
    pub player: Option<Player>,
    /// Whether the view is that of the motion's camera, if it has one.
    pub follows_camera: bool,
    is_looping: bool,
    speed: f32,
    /// How long a seamless motion has gone round, so that hair swings on through its end.
    looped_time: f32,
    /// The motion of the look's choice, unless the look makes none or it could not be opened.
    motion: Option<Arc<Motion>>,
    /// The model and the settings that `player` was made for.
    bound_for: Option<(Arc<Model>, PoseSettings)>,
    opened_for: MotionChoice,
    opening: Task<Opened>,
    /// The time of `pose`, and whether that was made while scrubbing.
    posed_at: Option<(f32, bool)>,
    is_scrubbing: bool,
}

struct Opened {
    choice: MotionChoice,
    motion: Result<Motion, String>,
    /// Whether the artist has just chosen it, so that it is not in the look yet.
    is_new: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self {
            time: 0.0,
            is_playing: false,
            pose: None,
            video: None,
            player: None,
            follows_camera: true,
            is_looping: true,
            speed: 1.0,
            looped_time: 0.0,
            motion: None,
            bound_for: None,
            opened_for: MotionChoice::default(),
            opening: Task::default(),
            posed_at: None,
            is_scrubbing: false,
        }
    }
}

impl Timeline {
    /// A camera's file joins the motion that is playing, and any other takes its place.
    pub fn load(&mut self, context: &egui::Context, look: &Look, path: PathBuf) {
        let look = look.clone();
        self.opening = Task::start(context, move || {
            let (mut choice, written) = (look.pose.motion.clone(), Some(path.to_string_lossy().into_owned()));
            let mut motion = Motion::open(&path, None);
            if motion.as_ref().is_ok_and(Motion::moves_only_camera) {
                choice.camera = written;
            } else {
                choice.file = written;
                choice.name = None;
            }
            if motion.is_ok() && choice.camera.is_some() {
                motion = Motion::chosen(&choice, &look);
            }
            Opened { choice, motion, is_new: true }
        });
    }

    /// The look takes the choice only once it has proved to play.
    pub fn choose(&mut self, context: &egui::Context, look: &Look, choice: MotionChoice) {
        self.open(context, look, choice, true);
    }

    fn open(&mut self, context: &egui::Context, look: &Look, choice: MotionChoice, is_new: bool) {
        let look = look.clone();
        self.opening = Task::start(context, move || Opened { motion: Motion::chosen(&choice, &look), choice, is_new });
    }

    pub fn is_opening(&self) -> bool {
        self.opening.is_running()
    }

    pub fn duration(&self) -> f32 {
        self.player.as_ref().map_or(0.0, |player| player.motion().duration())
    }

    /// Keeps up with the look and the model, moves time on, and makes the pose.
    pub fn update(&mut self, ui: &Ui, session: &mut Session, model: &Arc<Model>) {
        if let Some(opened) = self.opening.finished() {
            self.adopt(opened, session, model);
        }
        let look = session.look();
        if look.pose.motion != self.opened_for && !self.opening.is_running() {
            self.open(ui.ctx(), look, look.pose.motion.clone(), false);
        }
        self.bind(model, &look.pose);
        self.advance(ui);
        let time = self.looped_time + self.time;
        if self.posed_at != Some((time, self.is_scrubbing)) {
            let is_morphed = !look.pose.morphs.is_empty();
            let pose = match &mut self.player {
                Some(player) if player.motion().is_rest() && !is_morphed => None,
                Some(player) if self.is_scrubbing => Some(player.without_physics(time)),
                Some(player) => Some(player.pose(time)),
                None => None,
            };
            self.pose = pose.map(Arc::new);
            self.posed_at = Some((time, self.is_scrubbing));
        }
    }

    /// A new choice that cannot be played leaves the one before it.
    fn adopt(&mut self, Opened { choice, motion, is_new }: Opened, session: &mut Session, model: &Arc<Model>) {
        let mut motion = motion.map(Arc::new);
        if is_new {
            match motion.and_then(|motion| Player::new(model.clone(), motion, false)) {
                Ok(player) => {
                    player.warnings().into_iter().take(1).for_each(|warning| session.tell(warning));
                    motion = Ok(player.motion().clone());
                }
                Err(message) => return session.refuse(message),
            }
            session.edit("Change Motion", |look| look.pose.motion = choice.clone());
        }
        self.motion = motion.map_err(|message| session.refuse(message)).ok();
        self.motion.take_if(|_| choice == MotionChoice::default());
        self.opened_for = choice;
        self.bound_for = None;
        self.time = 0.0;
        self.looped_time = 0.0;
        self.is_playing = is_new;
        self.follows_camera = true;
    }

    fn bind(&mut self, model: &Arc<Model>, settings: &PoseSettings) {
        let known = self.bound_for.as_ref().filter(|(known, _)| Arc::ptr_eq(known, model)).map(|(_, known)| known);
        if known == Some(settings) {
            return;
        }
        if known.is_none_or(|known| known.no_physics != settings.no_physics) {
            let play = |motion| Player::new(model.clone(), motion, !settings.no_physics).ok();
            // A person stands relaxed, unless the file has a stance of its own.
            let stance =
                if model.rig.to_file_rest.is_empty() { Motion::bundled(Bundled::Relaxed) } else { Motion::rest() };
            self.player = self.motion.clone().and_then(play).or_else(|| play(Arc::new(stance)));
            self.player = self.player.take().or_else(|| play(Arc::new(Motion::rest())));
        }
        if let Some(player) = &mut self.player {
            player.set_run_up(RUN_UP);
            // An expression that another model had is passed over.
            player.hold_morphs(&settings.morphs);
        }
        self.bound_for = Some((model.clone(), settings.clone()));
        self.posed_at = None;
    }

    fn advance(&mut self, ui: &Ui) {
        let duration = self.duration();
        self.is_playing &= duration > 0.0;
        if !self.is_playing || self.is_scrubbing {
            return;
        }
        self.time += self.speed * ui.input(|input| input.stable_dt.min(0.5));
        if self.time >= duration && self.is_looping {
            self.time %= duration;
            if self.player.as_ref().is_some_and(|player| player.motion().is_seamless()) {
                // Now and then it starts again, since a large time is not exact.
                self.looped_time = (self.looped_time + duration) % (100.0 * duration);
            }
        } else if self.time >= duration {
            self.time = duration;
            self.is_playing = false;
        }
        ui.ctx().request_repaint();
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
        ui.add(speed).on_hover_text(tr("Speed"));
        ui.spacing_mut().slider_width = (ui.available_width() - 56.0).max(20.0);
        let slider = ui.add(
            egui::Slider::new(&mut self.time, 0.0..=duration).show_value(false).trailing_fill(true).smart_aim(false),
        );
        slider.widget_info(|| egui::WidgetInfo::slider(true, self.time.into(), tr("Timeline")));
        self.is_scrubbing = slider.dragged();
        ui.label(format!("{}:{:04.1}", self.time as u32 / 60, (self.time % 60.0 * 10.0).floor() / 10.0));
    }
}
