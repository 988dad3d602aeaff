//! Removes unfinished files when the user interrupts a command.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// 128 + SIGINT, as a shell reports it.
const INTERRUPTED: i32 = 130;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files that an interrupt removes. It waits while the list is held.
///
/// Until the first call there is nothing to remove, and signals end the process by themselves.
pub fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // This fails where a signal is ignored, as under nohup, and then it should stay ignored.
        let _ = ctrlc::try_set_handler(|| {
            let drafts = lock();
            for draft in drafts.iter() {
                let _ = std::fs::remove_file(draft);
            }
            std::process::exit(INTERRUPTED);
        });
    });
    lock()
}

fn lock() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
