//! Files that would take much memory or time are refused under a cap on both.

use crate::sample::Sample;
use crate::support::capped;

#[test]
fn huge_curves_segments_and_lines_are_refused() {
    let mut huge_arc = Sample::new();
    huge_arc.segment(
        36,
        "79",
        "2340",
        &[(0.0, 0.0), (90_000.0, 0.0), (45_000.0, 0.01)],
    );
    let middle_of_segment = Sample::new().add(36, "79", "1000", (0.0, 0.0)).lines[2].clone() + "\n";
    for (file, limit) in [
        (huge_arc.lines.join("\n"), "200000"),
        (middle_of_segment.repeat(100_001), "100000"),
        ("0".repeat(200 << 20), "65536"),
    ] {
        let refusal = capped(
            env!("CARGO_BIN_EXE_hochwert"),
            &["mzk", "convert", "-"],
            file,
        );
        assert!(
            refusal.code == Some(1) && refusal.stderr.contains(limit),
            "{}",
            refusal.stderr
        );
    }
}
