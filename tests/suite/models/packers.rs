//! Zip files and Unity packages, written from the formats' descriptions.

use std::io::Write;

/// Names are bytes, as old programs write them in their own code page. Every member is deflated.
pub fn zip(members: &[(impl AsRef<[u8]>, Vec<u8>)]) -> Vec<u8> {
    let (mut body, mut directory) = (Vec::new(), Vec::new());
    let word = |number: usize| (number as u32).to_le_bytes();
    for (name, content) in members {
        let name = name.as_ref();
        let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(content).unwrap();
        let packed = encoder.finish().unwrap();
        // The version needed, no flags, the method, a time and a date; then the checksum and the four lengths.
        let fields =
            [crc32fast::hash(content).to_le_bytes(), word(packed.len()), word(content.len()), word(name.len())];
        let shared = [&[20, 0, 0, 0, 8, 0, 0, 0, 33, 0], fields.as_flattened()].concat();
        directory.extend([&b"PK\x01\x02\x14\0"[..], &shared, &[0; 10], &word(body.len()), name].concat());
        body.extend([&b"PK\x03\x04"[..], &shared, name, &packed].concat());
    }
    let count = (members.len() as u16).to_le_bytes();
    [&body[..], &directory, b"PK\x05\x06\0\0\0\0", &count, &count, &word(directory.len()), &word(body.len()), &[0; 2]]
        .concat()
}

/// A gzipped tar with a folder for each asset. `files` are a project's, with their `.meta` files.
pub fn unity_package(files: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut package = tar::Builder::new(flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast()));
    for (path, content) in files {
        let Some((_, meta)) = files.iter().find(|(other, _)| *other == format!("{path}.meta")) else { continue };
        for (name, bytes) in [("asset", &content[..]), ("asset.meta", meta), ("pathname", path.as_bytes())] {
            let mut header = tar::Header::new_ustar();
            header.set_size(bytes.len() as u64);
            package.append_data(&mut header, format!("{}/{name}", super::unity_writer::guid(path)), bytes).unwrap();
        }
    }
    package.into_inner().unwrap().finish().unwrap()
}
