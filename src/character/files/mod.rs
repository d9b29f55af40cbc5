//! The files around a model, on disk, in an archive or bundled with the program.
//!
//! A file in an archive has the archive's path followed by its name there, as in `ann.zip/tex/face.png`, so that
//! everything above this module handles one kind of path.

mod archive;
pub mod code_pages;
mod locate;
mod search;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use unicode_normalization::UnicodeNormalization;

use crate::util::{files, images};
use archive::Archive;
pub use locate::{MODEL_EXTENSIONS, image_in_archive, locate};
pub use search::Folder;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/character");
pub const BUNDLED_MODEL: &str = "character.vrm";
const IMAGE_EXTENSIONS: [&str; 10] = ["png", "jpg", "jpeg", "tga", "bmp", "dds", "webp", "ktx2", "sph", "spa"];
/// A search from a crowded folder must end soon, and must not go through the whole disk.
const MOST_ENTRIES: usize = 200_000;
const MOST_FOLDERS: usize = 10_000;

pub enum Store {
    /// A model with no files around it.
    Empty,
    Bundled,
    Disk,
    Archive(Box<Archive>),
}

/// What a search of a folder found, nearest first and in a stable order.
#[derive(Default)]
pub struct Listing {
    pub files: Vec<PathBuf>,
    pub is_cut_short: bool,
}

pub struct Entry {
    pub path: PathBuf,
    pub is_folder: bool,
}

/// Text with differences of case, width and Unicode composition taken out.
pub fn fold(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { text.nfkc().flat_map(char::to_lowercase).collect() }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

pub fn is_image(path: &Path) -> bool {
    has_extension(path, &IMAGE_EXTENSIONS)
}

pub fn file_name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

pub fn file_stem(path: &Path) -> Cow<'_, str> {
    path.file_stem().unwrap_or_default().to_string_lossy()
}

/// How many steps up and down the tree lie between two folders.
pub fn distance(a: &Path, b: &Path) -> usize {
    let shared = a.components().zip(b.components()).take_while(|(a, b)| a == b).count();
    a.components().count() + b.components().count() - 2 * shared
}

impl Store {
    pub fn read(&self, path: &Path) -> Result<Cow<'static, [u8]>, String> {
        self.read_at_most(path, images::MOST_BYTES)
    }

    pub fn read_at_most(&self, path: &Path, limit: u64) -> Result<Cow<'static, [u8]>, String> {
        match self {
            Self::Disk => files::read(path, limit).map(Cow::Owned).map_err(|error| error.to_string()),
            Self::Archive(archive) => archive.read(path, limit).map(Cow::Owned),
            Self::Empty | Self::Bundled => match BUNDLED.get_file(path) {
                Some(file) => Ok(file.contents().into()),
                None => Err(format!("{} is not bundled.", path.display())),
            },
        }
    }

    pub fn is_file(&self, path: &Path) -> bool {
        match self {
            Self::Empty => false,
            Self::Bundled => BUNDLED.get_file(path).is_some(),
            Self::Disk => path.is_file(),
            Self::Archive(archive) => archive.has(path),
        }
    }

    /// The file on disk whose change would change this one.
    pub fn watched(&self, path: &Path) -> Option<PathBuf> {
        match self {
            Self::Empty | Self::Bundled => None,
            Self::Disk => Some(path.to_owned()),
            Self::Archive(archive) => Some(archive.path.clone()),
        }
    }

    /// At most `limit` of the files and folders in `folder`, without hidden ones.
    pub fn entries(&self, folder: &Path, limit: usize) -> Vec<Entry> {
        let mut entries: Vec<Entry> = match self {
            Self::Empty => Vec::new(),
            Self::Bundled => {
                BUNDLED.files().map(|file| Entry { path: file.path().to_owned(), is_folder: false }).collect()
            }
            Self::Disk => disk_entries(folder).take(limit).collect(),
            Self::Archive(archive) => archive.entries(folder).take(limit).collect(),
        };
        entries.retain(|entry| !file_name(&entry.path).starts_with('.'));
        entries.sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        entries
    }

    /// The files below `folder`, down to `depth` levels of subfolders.
    pub fn walk(&self, folder: &Path, depth: usize) -> Listing {
        let mut listing = Listing::default();
        let mut pending = std::collections::VecDeque::from([(folder.to_owned(), 0)]);
        let mut entries_left = MOST_ENTRIES;
        for _ in 0..MOST_FOLDERS {
            let Some((folder, level)) = pending.pop_front() else { break };
            let entries = self.entries(&folder, entries_left);
            entries_left -= entries.len();
            for entry in entries {
                if !entry.is_folder {
                    listing.files.push(entry.path);
                } else if level < depth {
                    pending.push_back((entry.path, level + 1));
                }
            }
        }
        listing.is_cut_short = entries_left == 0 || !pending.is_empty();
        listing
    }
}

fn disk_entries(folder: &Path) -> impl Iterator<Item = Entry> {
    folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| {
        let (path, kind) = (entry.path(), entry.file_type().ok()?);
        // Only a link needs a second look at the disk.
        let is_folder = kind.is_dir() || (kind.is_symlink() && path.is_dir());
        Some(Entry { path, is_folder })
    })
}
