//! How large blocks of memory come from Linux. Elsewhere, nothing is asked for.

pub(crate) use system::{in_huge_pages, map_large_blocks};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
mod system {
    const PAGE: usize = 4 << 10;
    const LARGE: usize = 4 << 20;

    /// Has each large block go back to the system when it is freed. Left in the allocator's arenas,
    /// they were measured to add a third to the peak of a large product.
    pub(crate) fn map_large_blocks() {
        // SAFETY: these only set thresholds, under the allocator's own lock.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * LARGE as i32);
        }
    }

    /// Asks for a large block to have pages of 2 MiB. With small ones, page faults were measured at
    /// a third of the time of a large product.
    #[inline]
    pub(crate) fn in_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
        if size >= LARGE && !block.is_null() {
            // Advice on a part would split the mapping, which could then only grow by being copied.
            let before = block.addr() % PAGE;
            // SAFETY: the range is the block's pages, and this advice changes no contents.
            unsafe {
                libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
            };
        }
        block
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod system {
    pub(crate) fn map_large_blocks() {}

    pub(crate) fn in_huge_pages(block: *mut u8, _: usize) -> *mut u8 {
        block
    }
}
