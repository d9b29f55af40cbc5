//! Keeps glibc's allocator from holding on to freed memory. On other systems these do nothing.

/// glibc keeps what a thread has freed, and decoding a model or compiling a shader frees a great deal.
pub fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it touches only free memory, under the allocator's own locks.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// glibc comes to keep even large blocks in its heaps, where the gaps between them cost tens of megabytes.
pub fn map_large_blocks_apart() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only sets a number that the allocator reads under its own lock.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 256 << 10);
    }
}
