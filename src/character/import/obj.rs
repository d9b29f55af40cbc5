//! OBJ files: finds their material file and brings both to UTF-8. The scene is read as an FBX's is.

use std::borrow::Cow;
use std::path::Path;

use super::{BYTE_ORDER_MARK, Imported, fbx};
use crate::character::files::{Folder, code_pages, file_name, has_extension};

pub fn read(bytes: &[u8], path: &Path, folder: &Folder) -> Result<Imported, String> {
    let mut model = Imported { format: "OBJ".to_owned(), ..Imported::default() };
    let obj = as_utf8(bytes, bytes);
    let materials = material_library(&obj, path, folder, &mut model).unwrap_or_default();
    let materials = materials.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&materials);
    // Both files are read in one code page, or the names of their materials would not match.
    let sample = if str::from_utf8(bytes).is_ok() { materials } else { bytes };
    let options = ufbx::LoadOpts {
        file_format: ufbx::FileFormat::Obj,
        obj_mtl_data: match materials {
            [] => ufbx::BlobOpt::Unset,
            _ => ufbx::BlobOpt::Owned(as_utf8(materials, sample).into_owned().into_bytes()),
        },
        ..Default::default()
    };
    fbx::read_scene(obj.as_bytes(), options, model)
}

fn as_utf8<'a>(bytes: &'a [u8], sample: &[u8]) -> Cow<'a, str> {
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => Cow::Owned(code_pages::decode(code_pages::guess(sample.split(|byte| *byte == b'\n')), bytes)),
    }
}

/// The `.mtl` file that an OBJ names, or else the one of its own name.
fn material_library(obj: &str, path: &Path, folder: &Folder, model: &mut Imported) -> Option<Vec<u8>> {
    let named = obj.lines().find_map(|line| line.strip_prefix("mtllib ")).map(str::trim);
    let own = path.with_extension("mtl");
    let own = file_name(&own);
    let found = named
        .into_iter()
        .chain([&*own])
        .filter_map(|name| folder.find(name))
        .find(|path| has_extension(path, &["mtl"]));
    if let (None, Some(name)) = (&found, named) {
        model.note(&format!("The material file `{name}` is missing, so the parts are plain."));
    }
    model.files.extend(found.clone());
    folder.store.read(&found?).ok().map(Cow::into_owned)
}
