//! Reading files of bounded size in any common encoding, and writing them atomically.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}: there is no such file. Check the path.", .0.display())]
    Missing(PathBuf),
    #[error("{}: this is not an ordinary file. Choose a file.", .0.display())]
    NotAFile(PathBuf),
    #[error("{}: the file is larger than the limit of {} MB.", .0.display(), .1 >> 20)]
    TooLarge(PathBuf, u64),
    #[error("{}: this is not UTF-8 or UTF-16 text. Save it as UTF-8.", .0.display())]
    NotText(PathBuf),
    #[error("{}: cannot read it: {}.", .0.display(), .1)]
    Read(PathBuf, io::Error),
    #[error("{}: cannot write it: {}", .0.display(), explain_write(*.1))]
    Write(PathBuf, io::ErrorKind),
}

fn explain_write(kind: io::ErrorKind) -> String {
    let (reason, remedy) = match kind {
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
            ("it or its folder is read-only".to_owned(), "choose another place")
        }
        io::ErrorKind::NotFound => ("its folder does not exist".to_owned(), "make the folder, or choose another"),
        _ => (kind.to_string(), "free some space or choose another folder"),
    };
    format!("{reason}. Nothing was changed; {remedy}.")
}

pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => FileError::Missing(path.to_owned()),
        _ => FileError::Read(path.to_owned(), error),
    };
    let metadata = path.metadata().map_err(failed)?;
    if !metadata.is_file() {
        return Err(FileError::NotAFile(path.to_owned()));
    }
    if metadata.len() > limit {
        return Err(FileError::TooLarge(path.to_owned(), limit));
    }
    std::fs::read(path).map_err(failed)
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and gives every line end as `\n`.
pub fn read_text(path: &Path, limit: u64) -> Result<String, FileError> {
    let bytes = read(path, limit)?;
    // Our text formats start with an ASCII character, whose zero byte gives UTF-16 away.
    let unmarked = match bytes[..] {
        [0, 1..=127, ..] => encoding_rs::UTF_16BE,
        [1..=127, 0, ..] => encoding_rs::UTF_16LE,
        _ => encoding_rs::UTF_8,
    };
    let (text, _, malformed) = unmarked.decode(&bytes);
    if malformed || text.contains('\0') {
        return Err(FileError::NotText(path.to_owned()));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Writes beside `path` and renames, so that a failure leaves the old file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let write = || -> io::Result<()> {
        // Renaming over a link would cut it; write the file that it points to.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = target.metadata().ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Err(io::ErrorKind::InvalidInput.into());
        }
        // A rename would go through, but the mark is there to protect the file.
        if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let create = |name: &Path| std::fs::File::create_new(name);
        let mut file = tempfile::Builder::new().prefix(".celgraph").make_in(folder_of(&target), create)?;
        file.write_all(bytes)?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        file.as_file().sync_all()?;
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| FileError::Write(path.to_owned(), error.kind()))
}

/// The folder that holds `path`; `.` for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The files below `folder` down to `depth` levels of subfolders, nearest first, in a stable order.
pub fn walk(folder: &Path, depth: usize) -> Vec<PathBuf> {
    // A model dropped from the home folder must not start a search of the whole disk.
    const MOST_ENTRIES: usize = 20_000;
    let mut files = Vec::new();
    let mut level = vec![folder.to_owned()];
    let mut budget = MOST_ENTRIES;
    for _ in 0..=depth {
        let listed = level.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let mut entries: Vec<PathBuf> = listed.take(budget).map(|entry| entry.path()).collect();
        budget -= entries.len();
        entries.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
        entries.sort();
        let (folders, found): (Vec<_>, Vec<_>) = entries.into_iter().partition(|path| path.is_dir());
        files.extend(found);
        level = folders;
    }
    files
}

/// `path` as seen from `folder`, with forward slashes; absolute where they share no root.
pub fn relative(path: &Path, folder: &Path) -> String {
    let (path, folder) = (tidy(path), tidy(folder));
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.to_string_lossy().replace('\\', "/");
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// An absolute path without `..`.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match part {
            Component::ParentDir => drop(tidy.pop()),
            _ => tidy.push(part),
        }
    }
    tidy
}

/// Where the artist's own nodes and presets live; `CELGRAPH_HOME` overrides it.
pub fn user_folder() -> Option<PathBuf> {
    let usual = || directories::ProjectDirs::from("", "", "celgraph").map(|folders| folders.data_dir().to_owned());
    std::env::var_os("CELGRAPH_HOME").map(PathBuf::from).or_else(usual)
}

pub fn log_path() -> Option<PathBuf> {
    Some(user_folder()?.join("celgraph.log"))
}

/// Where things that can be made again are kept.
pub fn cache_folder() -> Option<PathBuf> {
    match std::env::var_os("CELGRAPH_HOME") {
        Some(home) => Some(PathBuf::from(home).join("cache")),
        None => directories::ProjectDirs::from("", "", "celgraph").map(|folders| folders.cache_dir().to_owned()),
    }
}

pub fn modified(path: &Path) -> Option<std::time::SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}
