//! Carries out the commands that read and write files.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::Editor;
use super::questions::Question;
use crate::character::{ModelSource, face_masks};
use crate::document::{Document, Look, presets, textures};
use crate::editor::commands::{Command, Place};
use crate::editor::files::path_dialog::{PathKind, PathRequest};
use crate::editor::widgets::task::Task;
use crate::export::{self, Export, Target};
use crate::library::Slot;
use crate::render::Renderer;
use crate::util::{files, images, json, names};

pub const MODELS: [&str; 10] = ["pmx", "pmd", "vrm", "glb", "gltf", "fbx", "obj", "prefab", "zip", "unitypackage"];
pub const IMAGES: [&str; 11] = ["png", "jpg", "jpeg", "tga", "bmp", "dds", "webp", "ktx2", "sph", "spa", "hdr"];
const MOTIONS: [&str; 6] = ["vmd", "vpd", "vrma", "glb", "gltf", "fbx"];
const VIDEOS: [&str; 6] = ["gif", "apng", "mp4", "webm", "webp", "png"];

/// What a finished job has to say, and what it has made that needs more than that.
pub type JobResult = Result<(String, Option<Made>), String>;

pub enum Made {
    Map(Place, PathBuf),
    EngineFolder(PathBuf),
}

impl Editor {
    /// Opens the file dialog that a command needs.
    pub(super) fn ask_for_path(&mut self, context: &egui::Context, command: Command) {
        let beside = self
            .session
            .document
            .path
            .as_deref()
            .or(self.files.settings.recent.first().map(|path| &**path))
            .map(|path| files::folder_of(path).to_owned());
        let (folder, title) =
            (beside.unwrap_or_else(|| files::tidy(".".as_ref())), names::file_stem(&self.session.title()));
        let own = |kind: &str| {
            self.files
                .user_folder
                .as_ref()
                .map(|user| user.join(kind))
                .filter(|folder| std::fs::create_dir_all(folder).is_ok())
                .unwrap_or(folder.clone())
        };
        let (kind, extensions, start): (_, &'static [&'static str], _) = match &command {
            Command::Open => (PathKind::Open, &["celgraph"], folder.join("")),
            Command::LoadModel => (PathKind::Open, &MODELS, folder.join("")),
            Command::PickImage(Place::Lut) => (PathKind::Open, &["cube"], folder.join("")),
            Command::PickImage(_) => (PathKind::Open, &IMAGES, folder.join("")),
            Command::SaveAsPreset => {
                (PathKind::Save, &["celgraph"], own("presets").join(format!("my-{title}.celgraph")))
            }
            Command::SaveGroup(name) => {
                (PathKind::Save, &["celgroup"], own("nodes").join(format!("{}.celgroup", names::file_stem(name))))
            }
            Command::SavePicture => (PathKind::Save, &["png"], folder.join(format!("{title}.png"))),
            Command::SaveVideo => (PathKind::Save, &VIDEOS, folder.join(format!("{title}.gif"))),
            Command::LoadMotion => (PathKind::Open, &MOTIONS, folder.join("")),
            Command::SaveRamp(_) => (PathKind::Save, &["png"], folder.join("ramp.png")),
            Command::BakeFaceFromMesh => (PathKind::Save, &["png"], folder.join("Face_FaceSDF.png")),
            Command::LoadModelFolder | Command::BakeFaceFromMasks(_) => (PathKind::Folder, &[], folder.join("")),
            Command::SaveBakedMaps => (PathKind::Folder, &[], folder.join("baked-maps")),
            Command::Export(_) => (PathKind::Folder, &[], folder.join(format!("{title}-export"))),
            _ => (PathKind::Save, &["celgraph"], folder.join(format!("{title}.celgraph"))),
        };
        self.files.dialog.open(context, PathRequest { command, kind, extensions, start });
    }

    pub(super) fn use_path(&mut self, context: &egui::Context, command: Command, path: PathBuf) {
        let (look, catalog, title) = (self.session.look().clone(), self.session.catalog.clone(), self.session.title());
        let write = |path: &Path, bytes: &[u8]| {
            files::write_atomically(path, bytes)
                .map(|()| (format!("Saved {}", path.display()), None))
                .map_err(|error| error.to_string())
        };
        let job: Box<dyn FnOnce() -> JobResult + Send> = match command {
            Command::Open => return self.session.commands.push(Command::OpenPath(path)),
            Command::LoadModel | Command::LoadModelFolder => {
                return self.session.commands.push(Command::UseModel(ModelSource::File(path)));
            }
            Command::PickImage(place) => return self.session.set_image(&place, &path),
            Command::LoadMotion => return self.preview.viewport.timeline.load(context, &look, path),
            Command::SaveVideo => {
                let Some(job) = self.preview.viewport.video_job(&self.preview.engine, look.pose, path) else { return };
                Box::new(move || Ok((job()?, None)))
            }
            Command::SaveAsPreset => {
                Box::new(move || write(&path, export::portable(&look, &catalog)?.to_text().as_bytes()))
            }
            Command::SaveGroup(name) => Box::new(move || {
                write(&path, json::pretty(&serde_json::json!(look.standalone_group(&catalog, &name)?)).as_bytes())
            }),
            Command::SaveRamp(rows) => Box::new(move || {
                write(&path, &images::encode_png(&textures::gradient_image(&rows).into_rgba8().into()))
            }),
            Command::SavePicture => {
                let (Some(prepared), (view, size)) =
                    (self.preview.engine.prepared.clone(), self.preview.viewport.for_file())
                else {
                    return;
                };
                let workshop = self.preview.engine.workshop.clone();
                let mut renderer = Renderer::new(workshop.clone());
                renderer.pose = self.preview.viewport.timeline.pose.clone();
                Box::new(move || {
                    let prepared = workshop.compile(&prepared).map_err(|error| error.to_string())?;
                    write(
                        &path,
                        &images::encode_png(
                            &renderer.picture(&prepared, &view, size).map_err(|error| error.to_string())?.into(),
                        ),
                    )
                })
            }
            Command::BakeFaceFromMesh => {
                let Some(character) = self.preview.engine.loader.character.clone() else { return };
                Box::new(move || {
                    let (text, _) = write(&path, &images::encode_png(&character.bake_face_sdf(1024)?.into()))?;
                    Ok((character.mirror_warning().map_or(text, |warning| format!("Saved. {warning}")), None))
                })
            }
            Command::SaveBakedMaps => {
                let Some(character) = self.preview.engine.loader.character.clone() else { return };
                Box::new(move || {
                    let count = character.write_bake(&path, false, &|_, _| {})?.written.len();
                    Ok((format!("Saved {count} maps to {}", path.display()), None))
                })
            }
            Command::BakeFaceFromMasks(part) => Box::new(move || {
                // Beside the folder, where it cannot be taken for one more mask.
                let stem = format!("{}_FaceSDF", path.file_name().unwrap_or_default().to_string_lossy());
                let named = |stem: &str| path.with_file_name(format!("{stem}.png"));
                let output = named(&names::unique(&stem, |stem| named(stem).exists()));
                let (text, _) = write(&output, &images::encode_png(&face_masks::bake(&path)?.into()))?;
                Ok((text, Some(Made::Map(Place::PartMaps(vec![(part, Slot::FaceSdf)]), output))))
            }),
            Command::Export(target) => Box::new(move || {
                let export = Export {
                    look: &look,
                    catalog: &catalog,
                    name: &title,
                    target,
                    bake_parameters: false,
                    notify: &|_| {},
                };
                let written = export.write(&path).map_err(|error| error.to_string())?;
                let (count, folder) = (written.len(), path.display());
                if target.is_engine() {
                    return Ok((
                        format!("Exported to {folder}. Its README.txt has the steps, and what will look different."),
                        Some(Made::EngineFolder(path)),
                    ));
                }
                Ok((format!("Exported to {folder} (files: {count})"), None))
            }),
            _ => return self.save(&path),
        };
        self.session.tell("Working…");
        self.pending.jobs.push(Task::start(context, job));
    }

    pub(super) fn collect_jobs(&mut self, context: &egui::Context) {
        for result in self.pending.jobs.iter_mut().filter_map(Task::finished).collect::<Vec<_>>() {
            match result {
                Ok((text, made)) => {
                    match made {
                        Some(Made::Map(place, path)) => self.session.set_image(&place, &path),
                        Some(Made::EngineFolder(folder)) if self.pending.question.is_none() => {
                            self.pending.question = Some(Question::Exported(text.clone(), folder));
                        }
                        _ => {}
                    }
                    self.session.tell(text);
                    // The job may have saved a preset.
                    self.panels.looks.refresh(context);
                }
                Err(text) => self.fail(text),
            }
        }
        self.pending.jobs.retain(Task::is_running);
    }

    pub(super) fn fail(&mut self, text: impl ToString) {
        self.session.notice = None;
        self.pending.after_save = None;
        self.pending.question = Some(Question::Failure(text.to_string()));
    }

    pub(super) fn save(&mut self, path: &Path) {
        if let Err(error) = self.session.document.save_as(path) {
            return self.fail(error);
        }
        self.files.settings.add_recent(path);
        self.write_settings();
        self.session.tell(format!("Saved {}", path.display()));
        self.session.reload_nodes();
        self.session.commands.extend(self.pending.after_save.take());
    }

    pub(super) fn open_path(&mut self, path: &Path) {
        match Look::load(path) {
            Ok(mut look) => {
                // A look that names no model is tried on the artist's own character, as a preset is.
                if look.model.is_none() && matches!(ModelSource::of(self.session.look()), ModelSource::File(_)) {
                    look.take_model_from(self.session.look());
                }
                self.replace(Document::new(look, Some(path.to_owned())), "");
            }
            Err(error) => self.fail(error),
        }
    }

    /// A new look or a preset takes over the model that is loaded, with its parts' roles and maps.
    pub(super) fn open_on_model(&mut self, look: Result<Look, crate::document::LookError>, name: &str) {
        match look {
            Ok(mut look) => {
                look.take_model_from(self.session.look());
                self.replace(Document::new(look, None), name);
            }
            Err(error) => self.fail(error),
        }
    }

    pub(super) fn open_preset(&mut self, preset: &presets::Preset) {
        self.open_on_model(preset.look(), &preset.name);
    }

    /// Asks first where the export would hold someone else's model.
    pub(super) fn begin_export(&mut self, context: &egui::Context, target: Target) {
        let packs_own_model =
            target.packs_model() && matches!(ModelSource::of(self.session.look()), ModelSource::File(_));
        match self.preview.engine.loader.character.as_ref().filter(|_| packs_own_model) {
            Some(character) => {
                self.pending.question = Some(Question::Licence(super::licence::notice(&character.model), target))
            }
            None => self.ask_for_path(context, Command::Export(target)),
        }
    }
}
