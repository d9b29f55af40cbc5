//! The preset target: one look file with its images, own nodes and thumbnail inside.

use std::collections::BTreeSet;
use std::io::Cursor;

use image::{DynamicImage, ImageFormat};

use super::{Export, Files};
use crate::document::textures::ImageCache;
use crate::document::{Catalog, Graph, Look};
use crate::util::images;

pub(super) fn files(export: &Export) -> Result<Files, String> {
    let mut files = Files::default();
    files.add(export.name, "celgraph", portable(export.look, export.catalog)?.to_text());
    Ok(files)
}

/// The look with nothing left outside it. A model and its pose are not packed: a preset applies to any.
pub fn portable(look: &Look, catalog: &Catalog) -> Result<Look, String> {
    ImageCache::default().check_total(look)?;
    let mut preset = look.clone();
    preset.model.take_if(|model| !matches!(model.as_str(), "sphere" | "quad"));
    preset.pose = Default::default();
    let (mut embedded, mut fault) = (preset.embedded.clone(), None);
    preset.visit_paths(|path| match look.read_image(path) {
        // Encoded anew, so that nothing but pixels can be carried off.
        Ok(image) => *path = embedded.add_image(path.rsplit(['/', '\\']).next().unwrap_or_default(), &encode(image)),
        Err(message) => fault = Some(message),
    });
    let own = |id: &str| catalog.library.own.get(id).map(|own| (own.name.clone(), own.text.clone()));
    embedded.nodes = used_ids(look, catalog).into_iter().filter_map(|id| own(&id)).collect();
    preset.embedded = embedded;
    #[cfg(feature = "render")]
    if let Some(picture) = thumbnail(look, catalog) {
        preset.embedded.set_thumbnail(&images::encode_png(&picture.into()));
    }
    fault.map_or(Ok(preset), Err)
}

fn encode(image: DynamicImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    match image {
        DynamicImage::ImageRgb32F(_) if image.write_to(&mut bytes, ImageFormat::Hdr).is_ok() => bytes.into_inner(),
        _ => images::encode_png(&images::to_rgba(image)),
    }
}

/// The node types that the look needs, through groups and through `node::` calls.
fn used_ids(look: &Look, catalog: &Catalog) -> BTreeSet<String> {
    let called = |code: &str| -> Vec<String> {
        code.split("node::")
            .skip(1)
            .filter_map(|rest| rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next())
            .map(str::to_owned)
            .collect()
    };
    let named_in = |graph: &Graph| -> Vec<String> {
        graph
            .nodes()
            .flat_map(|(_, node)| called(node.text("code").unwrap_or_default()).into_iter().chain([node.kind.clone()]))
            .collect()
    };
    let mut pending: Vec<String> = look.all_graphs().flat_map(named_in).collect();
    let mut used = BTreeSet::new();
    while let Some(id) = pending.pop() {
        if used.insert(id.clone()) {
            pending.extend(catalog.group(look, &id).iter().flat_map(|group| named_in(&group.graph)));
            pending.extend(catalog.library.own.get(&id).iter().flat_map(|own| called(&own.text)));
        }
    }
    used
}

/// None without a device, which an export does not need.
#[cfg(feature = "render")]
fn thumbnail(look: &Look, catalog: &Catalog) -> Option<image::RgbaImage> {
    use std::sync::Arc;

    use crate::character::Character;
    use crate::render::{Gpu, Workshop};

    let workshop = Arc::new(Workshop::new(Gpu::headless().ok()?));
    // On the bundled character: a picture of the artist's model would carry that model's licence.
    let look = Look { model: None, ..look.clone() };
    let character = Arc::new(Character::load(&look, &workshop.images).ok()?);
    workshop.portrait(&look, catalog, &character, 256)
}
