//! Finds places on isolines for their values.

use super::field::{Frame, Point};
use super::isolines::{Isoline, distance};

/// Points on either side of a label that give its direction.
const REACH: usize = 8;
/// Pixels between two labels, between two of one line, and from the frame.
const GAP: f64 = 44.0;
const GAP_ON_A_LINE: f64 = 380.0;
const MARGIN: f64 = 16.0;

pub struct Label {
    pub place: Point,
    /// Degrees clockwise; the text is never upside down.
    pub angle: f64,
}

/// Remembers where labels stand, so that none covers another.
pub struct Labeller<'a> {
    frame: &'a Frame,
    taken: Vec<Point>,
}

impl<'a> Labeller<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let taken = Vec::new();
        Self { frame, taken }
    }

    /// Tries the straight stretches of a line, from near its first third onwards.
    pub fn label(&mut self, line: &Isoline) -> Vec<Label> {
        let stretches: Vec<_> = line.points.windows(2 * REACH + 1).collect();
        let (early, late) = stretches.split_at(stretches.len() / 3);
        let mut labels = Vec::<Label>::new();
        for stretch in late.iter().chain(early.iter().rev()) {
            let (from, place, to) = (stretch[0], stretch[REACH], stretch[2 * REACH]);
            let length: f64 = stretch
                .windows(2)
                .map(|pair| distance(pair[0], pair[1]))
                .sum();
            let is_straight = distance(from, to) > 0.93 * length;
            let is_due = labels
                .iter()
                .all(|label| distance(label.place, place) > GAP_ON_A_LINE);
            if is_straight && is_due && self.is_free(place) {
                self.taken.push(place);
                let angle = (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees();
                let angle = (angle + 90.0).rem_euclid(180.0) - 90.0;
                labels.push(Label { place, angle });
            }
        }
        labels
    }

    fn is_free(&self, place: Point) -> bool {
        (MARGIN..self.frame.width - MARGIN).contains(&place[0])
            && (MARGIN..self.frame.height - MARGIN).contains(&place[1])
            && self.taken.iter().all(|&other| distance(other, place) > GAP)
    }
}
