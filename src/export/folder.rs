//! Puts an export on disk whole or not at all, and never over a file that is not our own.
//!
//! A ledger in the folder holds the checksum of each file written there. New files are staged beside
//! their places and then renamed in; should one rename fail, the others are taken back.
//!
//! Engines rewrite files in their projects, and artists change materials there. Such a file stays as it is while the
//! export has nothing new for it. Otherwise it gets a name ending in `~`, which the engines pass over.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Files, Target};
use crate::util::{files, json, names};

const LEDGER: &str = ".celgraph-export.json";

#[derive(Serialize, Deserialize)]
struct Entry {
    target: serde_json::Value,
    crc32: u32,
}

/// Returns the new names of the changed files that had to make way.
pub(super) fn write(folder: &Path, target: Target, new: &Files) -> Result<Vec<String>, String> {
    let text = files::read_text(&folder.join(LEDGER), 1 << 20).unwrap_or_default();
    let mut ledger: BTreeMap<String, Entry> = serde_json::from_str(&text).unwrap_or_default();
    // A ledger may come from a stranger; it speaks only of files in this very folder.
    ledger.retain(|name, _| Path::new(name).file_name().is_some_and(|own| own == name.as_str()));
    let (target_name, mut contents, mut backups) = (serde_json::json!(target), Vec::new(), Vec::new());
    for (name, content) in &new.0 {
        let path = folder.join(name);
        let (found, wanted) = (checksum(&path), crc32fast::hash(content));
        let last = ledger.insert(name.clone(), Entry { target: target_name.clone(), crc32: wanted });
        if found == Some(wanted) {
            // An engine imports a file again whenever its date changes.
            continue;
        }
        if path.symlink_metadata().is_ok() && (found.is_none() || found != last.as_ref().map(|entry| entry.crc32)) {
            let Some(last) = last.filter(|entry| target.is_engine() && entry.target == target_name && found.is_some())
            else {
                return Err(format!(
                    "{}: this file was not written by an export, or has been edited since. Move it away, or export to another folder.",
                    path.display()
                ));
            };
            if last.crc32 == wanted {
                continue;
            }
            let is_taken = |backup: &str| folder.join(format!("{backup}~")).symlink_metadata().is_ok();
            backups.push((name.clone(), names::unique(name, is_taken) + "~"));
        }
        contents.push((&**name, &**content));
    }
    let stale: Vec<String> = ledger
        .extract_if(.., |name, entry| entry.target == target_name && !new.0.contains_key(name))
        .filter(|(name, entry)| checksum(&folder.join(name)) == Some(entry.crc32))
        .map(|(name, _)| name)
        .collect();
    let ledger = json::pretty(&serde_json::json!(ledger));
    contents.push((LEDGER, ledger.as_bytes()));

    let existed = folder.exists();
    fs::create_dir_all(folder).and_then(|()| swap_in(folder, &contents, &stale, &backups)).map_err(|error| {
        if !existed {
            _ = fs::remove_dir(folder);
        }
        files::FileError::Write(folder.to_owned(), error.kind()).to_string()
    })?;
    Ok(backups.into_iter().map(|(_, backup)| backup).collect())
}

/// None for anything but an ordinary file, so that a link is never taken for ours.
fn checksum(path: &Path) -> Option<u32> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    files::read(path, 1 << 31).ok().map(|bytes| crc32fast::hash(&bytes))
}

fn swap_in(
    folder: &Path,
    contents: &[(&str, &[u8])],
    stale: &[String],
    backups: &[(String, String)],
) -> io::Result<()> {
    let staging = tempfile::Builder::new().prefix(".celgraph").tempdir_in(folder)?;
    let (fresh, old) = (staging.path().join("new"), staging.path().join("old"));
    fs::create_dir(&fresh)?;
    fs::create_dir(&old)?;
    contents.iter().try_for_each(|(name, content)| fs::write(fresh.join(name), content))?;
    let names = || contents.iter().map(|(name, _)| *name);
    let replaced =
        names().chain(stale.iter().map(String::as_str)).filter(|name| folder.join(name).symlink_metadata().is_ok());
    let place_for = |name: &str| match backups.iter().find(|(changed, _)| changed == name) {
        Some((_, backup)) => folder.join(backup),
        None => old.join(name),
    };
    let moves: Vec<_> = replaced
        .map(|name| (folder.join(name), place_for(name)))
        .chain(names().map(|name| (fresh.join(name), folder.join(name))))
        .collect();
    for (done, (from, to)) in moves.iter().enumerate() {
        fs::rename(from, to)
            .inspect_err(|_| moves[..done].iter().rev().for_each(|(from, to)| drop(fs::rename(to, from))))?;
    }
    Ok(())
}
