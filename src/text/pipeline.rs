//! Converts a stream on all cores, in order and in bounded memory.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// More workers than this only wait for the reader and the writer, and cost memory.
const MAX_WORKERS: usize = 8;

/// Reads pieces until `read` gives `None`, converts them side by side, and writes them in order.
///
/// Each worker holds one piece. The others start with the second piece, so a short input pays for
/// no thread. The first error ends the run, once all that came before it is written.
pub fn run<Piece, Converted, Error: Send>(
    read: impl FnMut() -> Result<Option<Piece>, Error> + Send,
    convert: impl Fn(Piece) -> Converted + Sync,
    write: impl FnMut(Converted) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    // The function and the number of the next piece; the reader is gone after its last.
    let reader = Mutex::new((Some(read), 0_u64));
    let writer = Mutex::new((write, 0_u64, Ok(())));
    let written = Condvar::new();

    let take = || {
        let (read, count) = &mut *reader.lock().unwrap_or_else(PoisonError::into_inner);
        let piece = read.as_mut()?().transpose();
        if !matches!(piece, Some(Ok(_))) {
            *read = None;
        }
        *count += 1;
        Some((*count - 1, piece?))
    };
    // Returns whether the run goes on.
    let finish = |(number, piece): (u64, Result<Piece, Error>)| {
        // A panic must not leave the other workers waiting for this turn.
        let converted =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| piece.map(&convert)));
        let guard = writer.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = written.wait_while(guard, |(_, turn, _)| *turn != number);
        let (write, turn, outcome) = &mut *waited.unwrap_or_else(PoisonError::into_inner);
        *turn += 1;
        written.notify_all();
        let converted = converted.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        if outcome.is_ok() {
            *outcome = converted.and_then(write);
        }
        outcome.is_ok()
    };
    let work = || while take().is_some_and(finish) {};

    if take().is_some_and(finish)
        && let Some(second) = take()
    {
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism()
                .map_or(1, usize::from)
                .min(MAX_WORKERS)
            {
                // If the system has no thread to give, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, work);
            }
            if finish(second) {
                work();
            }
        });
    }
    writer
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .2
}

#[cfg(test)]
mod tests {
    #[test]
    fn pieces_keep_their_order_up_to_an_error() {
        let (mut numbers, mut written) = (0.., Vec::new());
        let read = || {
            numbers
                .next()
                .map(|number| if number < 500 { Ok(number) } else { Err("cut") })
                .transpose()
        };
        let write = |number| {
            written.push(number);
            Ok(())
        };
        assert_eq!(super::run(read, |number| 2 * number, write), Err("cut"));
        assert!(written.into_iter().eq((0..1000).step_by(2)));
    }
}
