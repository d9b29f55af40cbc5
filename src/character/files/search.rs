//! Where a model's textures may be, and the search for one that the model names wrongly.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{Listing, Store, code_pages, distance, file_name, file_stem, fold, has_extension, is_image};
use crate::character::setup::conventions::MAPS;
use crate::character::setup::words::Words;
use crate::util::files;

const DEPTH: usize = 3;
const PROJECT_DEPTH: usize = 16;
/// A parent folder with more than this in it is a place where downloads pile up, and not one package.
const MOST_PACKAGE_ENTRIES: usize = 40;

/// A model's folder, with what belongs to it around it.
pub struct Folder {
    pub store: Store,
    pub home: PathBuf,
    /// The top of the Unity project or package that the model is in.
    pub project: Option<PathBuf>,
    own: OnceLock<Index>,
    parent: OnceLock<Index>,
}

struct Index {
    listing: Listing,
    /// Places in the listing, by the folded name without its extension.
    by_stem: OnceLock<HashMap<String, Vec<usize>>>,
}

fn slashed(written: &str) -> String {
    written.trim().replace('\\', "/")
}

impl Folder {
    pub fn around(model: &Path, store: Store) -> Self {
        let home = files::folder_of(model).to_owned();
        let project = project_of(model, &store);
        Self { store, home, project, own: OnceLock::new(), parent: OnceLock::new() }
    }

    /// The files that belong with the model, nearest first.
    pub fn files(&self) -> &[PathBuf] {
        &self.own().listing.files
    }

    /// Whether a search was made, and had to stop at its limit.
    pub fn was_cut_short(&self) -> bool {
        [&self.own, &self.parent].iter().filter_map(|index| index.get()).any(|index| index.listing.is_cut_short)
    }

    fn own(&self) -> &Index {
        self.own.get_or_init(|| {
            let mut listing = self.store.walk(&self.home, DEPTH);
            let others = match (&self.project, &self.store) {
                (Some(project), _) => vec![self.store.walk(project, PROJECT_DEPTH)],
                (None, Store::Archive(archive)) => vec![self.store.walk(&archive.path, PROJECT_DEPTH)],
                (None, _) => self.package_folders().iter().map(|folder| self.store.walk(folder, DEPTH)).collect(),
            };
            let is_listed =
                |path: &Path| path.strip_prefix(&self.home).is_ok_and(|rest| rest.iter().count() <= DEPTH + 1);
            for mut other in others {
                other.files.retain(|path| !is_listed(path));
                other.files.sort_by_cached_key(|path| distance(&self.home, files::folder_of(path)));
                listing.files.extend(other.files);
                listing.is_cut_short |= other.is_cut_short;
            }
            Index { listing, by_stem: OnceLock::new() }
        })
    }

    /// The texture folders beside the model's own, where the two are plainly halves of one package.
    fn package_folders(&self) -> Vec<PathBuf> {
        let Some(parent) = self.home.parent() else { return Vec::new() };
        let mut entries = self.store.entries(parent, MOST_PACKAGE_ENTRIES + 1);
        let is_crowded = entries.len() > MOST_PACKAGE_ENTRIES;
        entries.retain(|entry| entry.is_folder && entry.path != self.home);
        let (textures, others): (Vec<PathBuf>, Vec<PathBuf>) = entries
            .into_iter()
            .map(|entry| entry.path)
            .partition(|path| Words::of(&file_name(path)).mentions(&MAPS.texture_folders));
        let is_models_folder = Words::of(&file_name(&self.home)).mentions(&MAPS.model_folders);
        if !is_crowded && (is_models_folder || others.is_empty()) { textures } else { Vec::new() }
    }

    /// None for a path to another machine, which is never followed, only searched for by its ending.
    pub fn as_written(&self, written: &str) -> Option<PathBuf> {
        let written = slashed(written);
        match self.store {
            _ if written.starts_with("//") => None,
            Store::Empty | Store::Bundled => None,
            Store::Disk => Some(self.home.join(written)),
            Store::Archive(_) => Some(files::tidy(&self.home.join(written))),
        }
    }

    /// The file as written if it exists; else the one whose path ends most like it, in any case and normalisation;
    /// else an image of that name in another format; else a file whose name is this one, garbled.
    pub fn find(&self, written: &str) -> Option<PathBuf> {
        if let Some(path) = self.as_written(written)
            && self.store.is_file(&path)
        {
            return Some(path);
        }
        let written = slashed(written);
        let mut indices = vec![self.own()];
        if let Some(parent) = self.home.parent()
            && written.trim_start_matches("./").starts_with("../")
        {
            let list = || Index { listing: self.store.walk(parent, DEPTH), by_stem: OnceLock::new() };
            indices.push(self.parent.get_or_init(list));
        }
        if let Some(path) = likest(&indices, &written) {
            return Some(path);
        }
        let name = written.rsplit('/').next().filter(|name| !name.is_ascii())?;
        let garbled = code_pages::garbled_forms(name).into_iter().find_map(|form| likest(&indices, &slashed(&form)));
        garbled.or_else(|| {
            let mut files = indices.iter().flat_map(|index| &index.listing.files);
            files.find(|path| code_pages::is_raw_form(path.file_name().unwrap_or_default(), name)).cloned()
        })
    }
}

fn likest(indices: &[&Index], written: &str) -> Option<PathBuf> {
    let wanted = PathBuf::from(fold(written));
    let mut best = None;
    for path in indices.iter().flat_map(|index| index.with_stem(&file_stem(&wanted))) {
        let folded = PathBuf::from(fold(&path.to_string_lossy()));
        let same_name = folded.file_name() == wanted.file_name();
        let same_folders = folded.iter().rev().zip(wanted.iter().rev()).skip(1).take_while(|(a, b)| a == b).count();
        let likeness = (same_name, same_folders);
        // Of equally good files the first, which is the nearest, stays.
        if (same_name || is_image(path)) && best.is_none_or(|(known, _)| likeness > known) {
            best = Some((likeness, path));
        }
    }
    best.map(|(_, path)| path.clone())
}

impl Index {
    fn with_stem(&self, stem: &str) -> Vec<&PathBuf> {
        let by_stem = self.by_stem.get_or_init(|| {
            let mut by_stem: HashMap<String, Vec<usize>> = HashMap::new();
            for (place, path) in self.listing.files.iter().enumerate() {
                by_stem.entry(fold(&file_stem(path))).or_default().push(place);
            }
            by_stem
        });
        by_stem.get(stem).into_iter().flatten().map(|&place| &self.listing.files[place]).collect()
    }
}

/// Unity gives every file of a project a `.meta` file. The top is `Assets`, or a package's folder.
fn project_of(model: &Path, store: &Store) -> Option<PathBuf> {
    let has_meta = store.is_file(&model.with_added_extension("meta")) || has_extension(model, &["prefab"]);
    let is_top = |folder: &&Path| {
        let is_assets = folder.ends_with("Assets");
        let is_package = store.is_file(&folder.join("package.json"));
        let has_settings = store.is_file(&folder.with_file_name("ProjectSettings").join("ProjectVersion.txt"));
        (is_assets && has_settings) || (has_meta && (is_assets || is_package))
    };
    if let Some(top) = model.ancestors().skip(1).find(is_top) {
        return Some(top.to_owned());
    }
    // A folder that was copied out of a project still has a `.meta` file beside each of its subfolders.
    let home = model.parent()?;
    let mut top = home;
    while has_meta && store.is_file(&top.with_added_extension("meta")) {
        top = top.parent()?;
    }
    if top == home { None } else { Some(top.to_owned()) }
}
