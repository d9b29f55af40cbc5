//! The files around a model, and the search for one that the model names wrongly.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use include_dir::{Dir, include_dir};
use unicode_normalization::UnicodeNormalization;

use crate::util::{files, images};

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/character");
pub const BUNDLED_MODEL: &str = "character.vrm";
const IMAGE_EXTENSIONS: [&str; 9] = ["png", "jpg", "jpeg", "tga", "bmp", "dds", "webp", "sph", "spa"];

pub struct Folder {
    /// None for the bundled character's.
    root: Option<PathBuf>,
    listing: OnceLock<Vec<PathBuf>>,
}

/// Text with differences of case, width and Unicode composition taken out.
pub fn fold(text: &str) -> String {
    text.nfkc().flat_map(char::to_lowercase).collect()
}

fn slashed(written: &str) -> String {
    written.trim().replace('\\', "/")
}

pub fn is_image(path: &Path) -> bool {
    IMAGE_EXTENSIONS.contains(&&*files::extension(path))
}

impl Folder {
    pub fn new(root: Option<&Path>) -> Self {
        Self { root: root.map(Path::to_owned), listing: OnceLock::new() }
    }

    pub fn is_on_disk(&self) -> bool {
        self.root.is_some()
    }

    pub fn listing(&self) -> &[PathBuf] {
        self.listing.get_or_init(|| match &self.root {
            Some(root) => files::walk(root, 3),
            None => BUNDLED.files().map(|file| file.path().to_owned()).collect(),
        })
    }

    pub fn read(&self, path: &Path) -> Result<Cow<'static, [u8]>, String> {
        match self.root {
            Some(_) => files::read(path, images::MOST_BYTES).map(Cow::Owned).map_err(|error| error.to_string()),
            None => BUNDLED
                .get_file(path)
                .map(|file| file.contents().into())
                .ok_or_else(|| format!("{} is not bundled.", path.display())),
        }
    }

    /// None for a path to another machine, which is never followed, only searched for by its ending.
    pub fn as_written(&self, written: &str) -> Option<PathBuf> {
        Some(self.root.as_ref()?.join(Some(slashed(written)).filter(|path| !path.starts_with("//"))?))
    }

    /// The file as written if it exists; else the one whose path ends most like it, in any case and
    /// normalisation; else an image of the same name in another format.
    pub fn find(&self, written: &str) -> Option<PathBuf> {
        if let Some(path) = self.as_written(written).filter(|path| path.is_file()) {
            return Some(path);
        }
        let wanted = PathBuf::from(fold(&slashed(written)));
        let likeness = |path: &PathBuf| {
            let path = PathBuf::from(fold(&path.to_string_lossy()));
            let same_name = path.file_name() == wanted.file_name();
            let folders = path.iter().rev().zip(wanted.iter().rev()).skip(1).take_while(|(a, b)| a == b).count();
            (same_name || (path.file_stem() == wanted.file_stem() && is_image(&path))).then_some((same_name, folders))
        };
        // Reversed, so that of equally good files the nearest wins.
        self.listing()
            .iter()
            .rev()
            .filter_map(|path| Some((likeness(path)?, path)))
            .max_by_key(|(likeness, _)| *likeness)
            .map(|(_, path)| path.clone())
    }
}
