//! A Unity project's files by their GUIDs, which are read from `.meta` files only as far as they are needed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::character::files::{Folder, MODEL_EXTENSIONS, has_extension, is_image};

const MOST_FILE_BYTES: u64 = 64 << 20;
/// Of all the `.meta`, material, prefab and scene files that are read for one model.
const MOST_BYTES: usize = 512 << 20;
const MOST_FILES: usize = 50_000;
/// Images that Unity reads and we do not. They are still looked up, to be reported by name.
const OTHER_IMAGES: [&str; 6] = ["psd", "tif", "tiff", "exr", "hdr", "gif"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum AssetKind {
    Image,
    Material,
    /// A model or a prefab.
    Object,
}

pub struct Project<'a> {
    pub folder: &'a Folder,
    paths: HashMap<String, PathBuf>,
    /// How far down the folder's listing the `.meta` files of each kind have been read.
    searched: HashMap<AssetKind, usize>,
    bytes_read: usize,
    files_read: usize,
}

impl AssetKind {
    fn has(self, path: &Path) -> bool {
        match self {
            Self::Image => is_image(path) || has_extension(path, &OTHER_IMAGES),
            Self::Material => has_extension(path, &["mat"]),
            Self::Object => has_extension(path, &["prefab"]) || has_extension(path, &MODEL_EXTENSIONS),
        }
    }
}

impl<'a> Project<'a> {
    pub fn new(folder: &'a Folder) -> Self {
        Self { folder, paths: HashMap::new(), searched: HashMap::new(), bytes_read: 0, files_read: 0 }
    }

    pub fn is_over_limit(&self) -> bool {
        self.bytes_read > MOST_BYTES || self.files_read > MOST_FILES
    }

    /// None for a file that is missing, too large or binary, and for any once too much has been read.
    pub fn text(&mut self, path: &Path) -> Option<String> {
        if self.is_over_limit() {
            return None;
        }
        self.files_read += 1;
        let bytes = self.folder.store.read_at_most(path, MOST_FILE_BYTES).ok()?;
        self.bytes_read += bytes.len();
        let text = String::from_utf8_lossy(&bytes);
        if text.contains('\0') { None } else { Some(text.trim_start_matches('\u{feff}').to_owned()) }
    }

    pub fn meta(&mut self, asset: &Path) -> Option<String> {
        self.text(&asset.with_added_extension("meta"))
    }

    pub fn guid_of(&mut self, asset: &Path) -> Option<String> {
        let meta = self.meta(asset)?;
        let guid = meta.lines().find_map(|line| line.strip_prefix("guid:"))?.trim().to_owned();
        self.paths.entry(guid.clone()).or_insert_with(|| asset.to_owned());
        Some(guid)
    }

    /// The asset's path. The file itself may be missing, where only its `.meta` file was passed on.
    pub fn find(&mut self, guid: &str, kind: AssetKind) -> Option<PathBuf> {
        let files = self.folder.files();
        let mut next = self.searched.get(&kind).copied().unwrap_or(0);
        while !self.paths.contains_key(guid) && next < files.len() {
            if has_extension(&files[next], &["meta"]) {
                let asset = files[next].with_extension("");
                if kind.has(&asset) {
                    self.guid_of(&asset);
                }
            }
            next += 1;
        }
        self.searched.insert(kind, next);
        self.paths.get(guid).filter(|path| kind.has(path)).cloned()
    }
}
