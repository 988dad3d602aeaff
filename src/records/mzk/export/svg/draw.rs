//! Draws signs. Coordinates are metres on the ground, with y downwards.

use std::fmt::{self, Write};

use crate::mzk::Position;

use super::style::Ornament;
use crate::mzk::export::target::Rounded;
use crate::plot::Canvas;

/// A sans-serif capital is this share of the font size high.
const CAPITAL_HEIGHT: f64 = 0.72;
/// Repeated signs per line at most; beyond that they move apart.
const MAX_REPEATS: f64 = 1000.0;

/// A length, to the millimetre on the ground.
pub(super) fn length(metres: f64) -> Rounded {
    Rounded(metres, 3)
}

pub struct Pen<'a> {
    pub svg: &'a mut Canvas,
    /// The ground length of one millimetre at the scale for which the signs are sized.
    pub millimetre: f64,
}

impl Pen<'_> {
    pub fn stroke(&mut self, points: &[Position], class: &str) {
        self.svg.path(
            format_args!("class=\"{class}\""),
            &trace(points.iter().copied()),
        );
    }

    pub fn line(&mut self, points: &[Position], class: &str, ornament: Ornament) {
        self.stroke(points, class);
        let total: f64 = points
            .windows(2)
            .map(|ends| ends[0].distance(ends[1]))
            .sum();
        if ornament == Ornament::None || total == 0.0 {
            return;
        }
        let class = match ornament {
            Ornament::Entrance | Ornament::Posts => "solid",
            _ => "thin",
        };
        let mut data = match ornament {
            Ornament::Wall | Ornament::FenceOnBase => self.parallel(points, 1.25),
            _ => String::new(),
        };
        // Each figure is drawn in millimetres along the line and to its left.
        let (spacing, figure): (f64, &[[f64; 2]]) = match ornament {
            Ornament::Wall => (2.5, &[[-0.6, 0.0], [0.6, 1.25]]),
            Ornament::FenceOnBase => (7.0, &[[-0.7, 2.5], [0.0, 1.25], [0.7, 2.5]]),
            Ornament::Fence => (7.0, &[[-0.7, 1.3], [0.0, 0.0], [0.7, 1.3]]),
            Ornament::FenceOnTheRight => (5.0, &[[-0.4, -0.8], [0.0, 0.0], [0.4, -0.8]]),
            Ornament::Posts => (5.0, &[[-0.4, 0.0], [0.0, 0.4], [0.4, 0.0], [0.0, -0.4]]),
            _ => (f64::INFINITY, &[[-1.2, 0.0], [0.0, 2.0], [1.2, 0.0]]),
        };
        let repeats = (total / (spacing * self.millimetre)).round();
        data += &self.repeat(points, total / repeats.clamp(1.0, MAX_REPEATS), figure);
        self.svg.path(format_args!("class=\"{class}\""), &data);
    }

    pub fn symbol(&mut self, id: &str, at: Position, degrees: f64, size: f64) {
        let (placement, size) = (Placement(at, degrees), Rounded(size, 4));
        let transform = format_args!(r#"transform="{placement} scale({size})""#);
        self.svg
            .markup(format_args!(r##"<use xlink:href="#{id}" {transform}/>"##));
    }

    /// `height` is that of a capital, in metres.
    pub fn text(&mut self, text: &str, class: &str, at: Position, degrees: f64, height: f64) {
        // Browsers round tiny font sizes, so the text is set large and scaled down.
        let scale = Rounded(height / CAPITAL_HEIGHT / 10.0, 5);
        let attributes = format!(
            r#"class="{class}" transform="{} scale({scale})""#,
            Placement(at, degrees)
        );
        self.svg.element("text", attributes, text);
    }

    /// A line some millimetres to the left, closed at both ends and mitred at the corners.
    fn parallel(&self, points: &[Position], offset: f64) -> String {
        let mut points = points.to_vec();
        points.dedup_by(|next, kept| next.distance(*kept) == 0.0);
        let last = points.len() - 1;
        let direction = |piece: usize| points[piece].direction(points[piece + 1]);
        let mut outline = vec![points[0]];
        for (index, &point) in points.iter().enumerate() {
            let before = direction(index.saturating_sub(1));
            let turn = direction(index.min(last - 1)) - before;
            let half_turn = turn.sin().atan2(turn.cos()) / 2.0;
            let mitre = offset / half_turn.cos().max(0.5);
            outline.push(self.beside(point, before + half_turn, [0.0, mitre]));
        }
        outline.push(points[last]);
        trace(outline)
    }

    fn repeat(&self, points: &[Position], spacing: f64, figure: &[[f64; 2]]) -> String {
        let (mut data, mut ahead) = (String::new(), spacing / 2.0);
        for ends in points.windows(2) {
            let (piece, direction) = (ends[0].distance(ends[1]), ends[0].direction(ends[1]));
            while ahead < piece {
                let at = self.beside(ends[0], direction, [ahead / self.millimetre, 0.0]);
                data += &trace(
                    figure
                        .iter()
                        .map(|&corner| self.beside(at, direction, corner)),
                );
                ahead += spacing;
            }
            ahead -= piece;
        }
        data
    }

    /// The point some millimetres along a direction and to its left.
    pub fn beside(&self, from: Position, direction: f64, [along, left]: [f64; 2]) -> Position {
        let (sine, cosine) = direction.sin_cos();
        Position {
            x: from.x + self.millimetre * (along * cosine + left * sine),
            y: from.y + self.millimetre * (along * sine - left * cosine),
            z: None,
        }
    }
}

/// The data of a path through points.
fn trace(points: impl IntoIterator<Item = Position>) -> String {
    let mut data = String::with_capacity(128);
    for at in points {
        let command = if data.is_empty() { 'M' } else { 'L' };
        // Writing to memory cannot fail.
        let _ = write!(data, "{command}{} {}", length(at.x), length(at.y));
    }
    data
}

/// A position, and degrees counter-clockwise, as a `transform`.
struct Placement(Position, f64);

impl fmt::Display for Placement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(at, degrees) = *self;
        write!(formatter, "translate({} {})", length(at.x), length(at.y))?;
        if degrees != 0.0 {
            write!(formatter, " rotate({})", -degrees)?;
        }
        Ok(())
    }
}
