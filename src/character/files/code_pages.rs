//! Text in the legacy code pages of Japanese, Chinese and Korean Windows, which name no encoding.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, WINDOWS_1252};
use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850, DECODING_TABLE_CP866};

const CODE_PAGES: [&Encoding; 5] = [SHIFT_JIS, GBK, BIG5, EUC_KR, UTF_8];

/// The likeliest encoding of some names or lines that one computer wrote.
pub fn guess<'a>(samples: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    const MOST_SAMPLES: usize = 2_000;
    let samples: Vec<&[u8]> = samples.filter(|sample| !sample.is_ascii()).take(MOST_SAMPLES).collect();
    let mut text = samples.join(&b'\n');
    text.push(b'\n');
    if str::from_utf8(&text).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&text, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    // A few short names are too little for the detector, so the usual two come first where they read well.
    let is_korean = detected == EUC_KR && text.iter().filter(|byte| !byte.is_ascii()).count() >= 12;
    if is_korean {
        return detected;
    }
    [SHIFT_JIS, GBK].into_iter().find(|encoding| gives_common_letters(encoding, &text)).unwrap_or(detected)
}

/// Whether `text` is all in the everyday part of this code page. Text of another one seldom is.
fn gives_common_letters(encoding: &'static Encoding, text: &[u8]) -> bool {
    let mut bytes = text.iter();
    while let Some(&lead) = bytes.next() {
        if lead.is_ascii() {
            continue;
        }
        let trail = bytes.next().copied().unwrap_or_default();
        let is_common = match encoding == SHIFT_JIS {
            true => matches!(lead, 0x81..=0x98),
            false => matches!(lead, 0xa1..=0xa5 | 0xb0..=0xf7) && trail >= 0xa1,
        };
        if !is_common {
            return false;
        }
    }
    encoding.decode_without_bom_handling_and_without_replacement(text).is_some()
}

pub fn decode(encoding: &'static Encoding, bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
    }
}

/// What a name turns into when it is written in one code page and read in another, as unzipping often does.
pub fn garbled_forms(name: &str) -> Vec<String> {
    if name.is_ascii() {
        return Vec::new();
    }
    let mut originals: Vec<Vec<u8>> = Vec::new();
    for encoding in CODE_PAGES.into_iter().chain([WINDOWS_1252]) {
        let (bytes, _, is_lossy) = encoding.encode(name);
        if !is_lossy {
            originals.push(bytes.into_owned());
        }
    }
    let mut forms = Vec::new();
    for bytes in &originals {
        for encoding in CODE_PAGES.into_iter().chain([WINDOWS_1252, encoding_rs::MACINTOSH]) {
            forms.push(encoding.decode_without_bom_handling(bytes).0.into_owned());
        }
        for table in [&DECODING_TABLE_CP437, &DECODING_TABLE_CP850, &DECODING_TABLE_CP866] {
            forms.push(oem_cp::decode_string_complete_table(bytes, table));
        }
    }
    // A name that lost letters could be any name of its length.
    forms.retain(|form| form != name && !form.contains(char::REPLACEMENT_CHARACTER));
    forms
}

/// Whether a file's name on disk is this name, left in a code page's own bytes by a tool that converts nothing.
pub fn is_raw_form(on_disk: &std::ffi::OsStr, name: &str) -> bool {
    on_disk.to_str().is_none()
        && CODE_PAGES.iter().any(|encoding| encoding.encode(name).0.eq_ignore_ascii_case(on_disk.as_encoded_bytes()))
}
