//! How many threads a large batch is split among.

use std::num::NonZeroUsize;

use once_cell::race::OnceNonZeroUsize;

/// `HOCHWERT_THREADS`, or else 1: old programs fork, so no thread starts unasked.
pub(crate) fn threads_from_environment() -> usize {
    static THREADS: OnceNonZeroUsize = OnceNonZeroUsize::new();
    let read = || {
        let asked = std::env::var("HOCHWERT_THREADS")
            .ok()
            .and_then(|text| text.trim().parse().ok());
        NonZeroUsize::new(asked.map_or(1, thread_count)).unwrap_or(NonZeroUsize::MIN)
    };
    THREADS.get_or_init(read).get()
}

/// 0 means one for each core.
pub(crate) fn thread_count(threads: usize) -> usize {
    const MAX_THREADS: usize = 256;
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        _ => threads.min(MAX_THREADS),
    }
}
