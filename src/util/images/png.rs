//! PNG files whose checksums are wrong. Some tools patch a file without updating them, and MMD shows it anyway.

/// A copy with each chunk's checksum made right, or None if they all were.
pub fn with_mended_checksums(bytes: &[u8]) -> Option<Vec<u8>> {
    const SIGNATURE_SIZE: usize = 8;
    let mut mended = bytes.to_vec();
    let mut rest = mended.get_mut(SIGNATURE_SIZE..)?;
    while let Some((length, after_length)) = rest.split_first_chunk_mut() {
        let size = (u32::from_be_bytes(*length) as usize).saturating_add(4);
        let Some((chunk, after_chunk)) = after_length.split_at_mut_checked(size) else { break };
        let Some((checksum, next)) = after_chunk.split_first_chunk_mut() else { break };
        *checksum = crc32fast::hash(chunk).to_be_bytes();
        rest = next;
    }
    if mended == bytes { None } else { Some(mended) }
}
