//! Zip files and Unity packages, read where they are. Nothing is unpacked to disk.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::{BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::{Entry, code_pages, has_extension};
use crate::util::files::FileError;
use crate::util::images::MOST_BYTES;

const MOST_MEMBERS: usize = 100_000;
const MOST_NAME_BYTES: usize = 1_024;
const MOST_DEPTH: usize = 32;
/// Of what is read from a zip, and of all that a Unity package holds.
const MOST_UNPACKED: u64 = 4 << 30;
/// A Unity package can only be read from start to end, so the files that may be needed are kept in memory.
const MOST_KEPT: u64 = 1 << 30;

pub trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

pub struct Archive {
    pub path: PathBuf,
    members: HashMap<PathBuf, Member>,
    /// What each folder holds.
    folders: HashMap<PathBuf, BTreeSet<PathBuf>>,
    zip: Option<Mutex<Zip>>,
}

struct Zip {
    reader: zip::ZipArchive<Box<dyn Source>>,
    /// The sizes of the members read so far, by index.
    unpacked: HashMap<usize, u64>,
}

enum Member {
    Zipped(usize),
    Kept(Vec<u8>),
    TooLarge,
}

/// One asset of a Unity package, which keeps each in a folder named after its GUID.
#[derive(Default)]
struct Asset {
    pathname: Option<String>,
    content: Option<Member>,
    meta: Option<Member>,
}

impl Archive {
    pub fn is_archive(start: &[u8]) -> bool {
        matches!(start, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [0x1f, 0x8b, ..])
    }

    pub fn open(path: &Path, mut source: Box<dyn Source>) -> Result<Self, String> {
        let mut start = [0; 2];
        source.read_exact(&mut start).and_then(|()| source.rewind()).map_err(damaged)?;
        let mut archive = Self { path: path.to_owned(), members: HashMap::new(), folders: HashMap::new(), zip: None };
        if &start == b"PK" {
            archive.list_zip(source)?;
        } else {
            archive.read_unity_package(source)?;
        }
        Ok(archive)
    }

    fn list_zip(&mut self, source: Box<dyn Source>) -> Result<(), String> {
        let reader = zip::ZipArchive::new(Box::new(BufReader::new(source)) as Box<dyn Source>).map_err(damaged)?;
        if reader.len() > MOST_MEMBERS {
            return Err(too_many_files());
        }
        let mut names = Vec::new();
        for index in 0..reader.len() {
            let entry = reader.by_index_data(index).map_err(damaged)?;
            // A backslash at the end can be the second byte of a letter, so only a slash marks a folder.
            if !entry.is_symlink() && !entry.name_raw().ends_with(b"/") {
                names.push((index, entry.name_raw().to_vec()));
            }
        }
        let legacy_names = names.iter().map(|(_, name)| &name[..]).filter(|name| str::from_utf8(name).is_err());
        let encoding = code_pages::guess(legacy_names);
        for (index, name) in &names {
            self.add(&code_pages::decode(encoding, name), Member::Zipped(*index));
        }
        self.zip = Some(Mutex::new(Zip { reader, unpacked: HashMap::new() }));
        Ok(())
    }

    fn read_unity_package(&mut self, source: Box<dyn Source>) -> Result<(), String> {
        let mut unpacked = flate2::read::MultiGzDecoder::new(BufReader::new(source)).take(MOST_UNPACKED);
        let mut assets: BTreeMap<PathBuf, Asset> = BTreeMap::new();
        let mut kept = 0;
        let mut package = tar::Archive::new(&mut unpacked);
        // Raw entries leave out tar's long names, which a package never needs and which have no limit.
        for (count, entry) in package.entries().map_err(damaged)?.raw(true).enumerate() {
            let mut entry = entry.map_err(damaged)?;
            if count > 5 * MOST_MEMBERS {
                return Err(too_many_files());
            }
            let path = entry.path().map_err(damaged)?.into_owned();
            let (Some(folder), Some(name @ ("asset" | "asset.meta" | "pathname"))) =
                (path.parent().and_then(Path::file_name), path.file_name().and_then(|name| name.to_str()))
            else {
                continue;
            };
            let mut member = Member::TooLarge;
            if entry.size() <= MOST_BYTES {
                kept += entry.size();
                if kept > MOST_KEPT {
                    return Err(over_limit(MOST_KEPT));
                }
                let mut bytes = Vec::new();
                entry.read_to_end(&mut bytes).map_err(damaged)?;
                member = Member::Kept(bytes);
            }
            let asset = assets.entry(folder.into()).or_default();
            match (name, member) {
                ("pathname", Member::Kept(bytes)) => {
                    asset.pathname = String::from_utf8_lossy(&bytes).lines().next().map(str::to_owned);
                }
                ("asset", member) => asset.content = Some(member),
                ("asset.meta", member) => asset.meta = Some(member),
                _ => {}
            }
        }
        if unpacked.limit() == 0 {
            return Err(over_limit(MOST_UNPACKED));
        }
        for asset in assets.into_values() {
            let (Some(name), Some(content)) = (asset.pathname, asset.content) else { continue };
            self.add(&name, content);
            if let Some(meta) = asset.meta {
                self.add(&format!("{name}.meta"), meta);
            }
        }
        Ok(())
    }

    /// A name that leads out of the archive is kept inside it.
    fn add(&mut self, name: &str, member: Member) {
        let steps: Vec<&str> =
            name.split(['/', '\\']).filter(|step| !matches!(*step, "" | "." | "..") && !step.contains(':')).collect();
        if steps.is_empty() || steps.len() > MOST_DEPTH || name.len() > MOST_NAME_BYTES || steps[0] == "__MACOSX" {
            return;
        }
        let mut path = self.path.clone();
        for step in steps {
            let folder = self.folders.entry(path.clone()).or_default();
            path.push(step);
            folder.insert(path.clone());
        }
        self.members.insert(path, member);
    }

    pub fn has(&self, path: &Path) -> bool {
        self.members.contains_key(path)
    }

    pub fn holds_archives(&self) -> bool {
        self.members.keys().any(|path| has_extension(path, &["zip", "rar", "7z"]))
    }

    pub fn entries(&self, folder: &Path) -> impl Iterator<Item = Entry> {
        let paths = self.folders.get(folder).into_iter().flatten();
        paths.map(|path| Entry { path: path.clone(), is_folder: self.folders.contains_key(path) })
    }

    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, String> {
        let too_large = || FileError::TooLarge(path.to_owned(), limit).to_string();
        let (index, zip) = match (self.members.get(path), &self.zip) {
            (Some(Member::Zipped(index)), Some(zip)) => (*index, zip),
            (Some(Member::Kept(bytes)), _) if bytes.len() as u64 <= limit => return Ok(bytes.clone()),
            (Some(_), _) => return Err(too_large()),
            (None, _) => return Err(FileError::Missing(path.to_owned()).to_string()),
        };
        let named = |message: String| format!("{}: {message}", path.display());
        let mut zip = zip.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = zip.reader.by_index_data(index).map_err(|error| named(damaged(error)))?;
        if entry.encrypted() {
            return Err(named(
                "it is locked with a password. Unpack the archive, and open the model there.".to_owned(),
            ));
        }
        let size = entry.size();
        if size > limit {
            return Err(too_large());
        }
        zip.unpacked.insert(index, size);
        if zip.unpacked.values().sum::<u64>() > MOST_UNPACKED {
            return Err(named(over_limit(MOST_UNPACKED)));
        }
        let mut bytes = Vec::new();
        let file = zip.reader.by_index(index).map_err(|error| named(damaged(error)))?;
        // One byte more than is claimed shows a false claim, and brings the reader to its checksum.
        file.take(size + 1).read_to_end(&mut bytes).map_err(|error| named(damaged(error)))?;
        if bytes.len() as u64 != size {
            return Err(named(damaged("a file is not of the size that it claims")));
        }
        Ok(bytes)
    }
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("the archive cannot be read ({error}). Download it again, or unpack it and open the model there.")
}

fn too_many_files() -> String {
    format!("the archive is over the limit of {MOST_MEMBERS} files. Unpack it, and open the model there.")
}

fn over_limit(limit: u64) -> String {
    format!("the archive unpacks to more than the limit of {} GB. Unpack it, and open the model there.", limit >> 30)
}
