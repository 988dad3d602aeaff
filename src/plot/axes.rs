//! Round places for ticks, isolines and scale bars.

/// The least of 1, 2, 5, 10, 20, 50 and so on, or of their tenths, that reaches `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let decade = 10_f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * decade);
    (steps.into_iter().find(|&step| step >= least)).unwrap_or(10.0 * decade)
}

/// The multiples of `step` between two bounds in either order, ascending.
pub(crate) fn multiples(bounds: [f64; 2], step: f64) -> impl Iterator<Item = f64> {
    let [a, b] = bounds.map(|bound| bound / step);
    // A bound that is a multiple counts, however the division rounds.
    let numbers = (a.min(b) - 1e-9).ceil() as i64..=(a.max(b) + 1e-9).floor() as i64;
    numbers.map(move |number| number as f64 * step)
}

/// Two to about `count` round values that enclose a range, with their labels.
pub(crate) fn enclosing_ticks([lowest, highest]: [f64; 2], count: f64) -> Vec<(f64, String)> {
    let span = if highest > lowest {
        highest - lowest
    } else {
        1.0
    };
    let step = round_step(span / count);
    let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let first = (lowest / step).floor() as i64;
    let last = (highest.max(lowest + span) / step - 1e-9).ceil() as i64;
    (first..=last.max(first + 1))
        .map(|number| number as f64 * step)
        .map(|value| (value, format!("{value:.decimals$}")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_round_and_ticks_enclose() {
        assert_eq!(
            [0.11, 1.0, 3.0, 51.0].map(round_step),
            [0.2, 1.0, 5.0, 100.0]
        );
        assert!(multiples([10.0, -3.0], 5.0).eq([0.0, 5.0, 10.0]));
        let labels = enclosing_ticks([0.0, 0.43], 5.0)
            .into_iter()
            .map(|tick| tick.1);
        assert!(labels.eq(["0.0", "0.1", "0.2", "0.3", "0.4", "0.5"]));
    }
}
