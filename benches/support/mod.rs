//! What the benchmarks of the record formats share.

use std::fs;

/// The most resident memory that a process has had so far, as Linux tells it.
pub fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    rest.split_whitespace().next()?.parse().ok()
}
