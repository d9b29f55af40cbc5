//! Notices node files, models and images that change on disk. It wakes the window only when one has.
//!
//! Comparing times twice a second is cheap for these few files, and unlike change notifications it
//! works on network drives and with programs that save by renaming.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, SystemTime};

use eframe::egui;

use crate::document::textures::ImageCache;
use crate::library::Library;
use crate::util::files;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Changes {
    pub nodes: bool,
    pub model: bool,
    pub images: bool,
}

#[derive(Default)]
struct Watched {
    node_folders: Vec<PathBuf>,
    nodes: Vec<(PathBuf, Option<SystemTime>)>,
    model: Vec<(PathBuf, Option<SystemTime>)>,
    environment: Option<(PathBuf, Option<SystemTime>)>,
    changes: Changes,
}

pub struct Watcher(Arc<Mutex<Watched>>);

fn stamped(path: impl AsRef<Path>) -> (PathBuf, Option<SystemTime>) {
    (path.as_ref().to_owned(), files::modified(path.as_ref()))
}

impl Watcher {
    pub fn start(context: &egui::Context, images: Weak<ImageCache>) -> Self {
        let watched = Arc::new(Mutex::new(Watched::default()));
        let (shared, context) = (Arc::downgrade(&watched), context.clone());
        std::thread::spawn(move || {
            while let Some((watched, images)) = shared.upgrade().zip(images.upgrade()) {
                if watched.lock().unwrap_or_else(PoisonError::into_inner).poll(&images) {
                    context.request_repaint();
                }
                drop((watched, images));
                std::thread::sleep(Duration::from_millis(500));
            }
        });
        Self(watched)
    }

    /// Says what to watch from now on, and returns what has changed since the last call.
    /// None while the disk is being read, which the window must not wait for: ask again.
    pub fn exchange(
        &self,
        node_folders: Vec<PathBuf>,
        model: &[PathBuf],
        environment: Option<PathBuf>,
    ) -> Option<Changes> {
        let mut watched = self.0.try_lock().ok()?;
        if watched.node_folders != node_folders {
            (watched.nodes, watched.node_folders) = (Library::stamp(&node_folders), node_folders);
        }
        if !watched.model.iter().map(|(path, _)| path).eq(model) {
            watched.model = model.iter().map(stamped).collect();
        }
        if watched.environment.as_ref().map(|(path, _)| path) != environment.as_ref() {
            watched.environment = environment.as_ref().map(stamped);
        }
        Some(std::mem::take(&mut watched.changes))
    }
}

impl Watched {
    /// Returns whether there are changes that the window has not taken.
    fn poll(&mut self, images: &ImageCache) -> bool {
        let touched =
            |(path, seen): &mut (PathBuf, Option<SystemTime>)| std::mem::replace(seen, files::modified(path)) != *seen;
        self.changes.nodes |= std::mem::replace(&mut self.nodes, Library::stamp(&self.node_folders)) != self.nodes;
        self.changes.model |= self.model.iter_mut().map(touched).filter(|touched| *touched).count() > 0;
        self.changes.images |= images.forget_changed() | self.environment.as_mut().is_some_and(touched);
        self.changes != Changes::default()
    }
}
