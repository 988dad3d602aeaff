//! Draws the features, which wait in spools until the sheet around them is known.

use std::io::Write;

use super::content::{Content, View};
use super::draw::Pen;
use super::sheet::Sheet;
use super::style::{self, Sign};
use crate::mzk::export::drawing::FALLBACK_TEXT_METRES;
use crate::mzk::export::target::{Exporter, Target};
use crate::mzk::{Feature, Kind, Layer, Placed, Position};
use crate::plot::Canvas;
use crate::records::spool::Spool;
use crate::text::Error;

/// Metres per millimetre at the scales for which the data are placed (3.21).
const TERRESTRIAL_MILLIMETRE: f64 = 0.2;
const AERIAL_MILLIMETRE: f64 = 0.5;

pub struct Svg<'a, W> {
    output: W,
    target: &'a Target,
    /// Lines, then points, then texts, so that each lies above those before.
    levels: [Spool; 3],
    content: Content,
}

impl<W: Write> Exporter for Svg<'_, W> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error> {
        let view = self.view(feature)?;
        let mut points: Vec<_> = placed.vertices.iter().map(|&v| view.project(v)).collect();
        let (record, sign) = (&feature.record, style::sign_of(feature));
        let (kind, layer) = (feature.kind.name(), record.layer);
        let code = Canvas::escaped(&record.code.to_string());
        let mut svg = Canvas::default();
        svg.open_group(format_args!(
            r#"data-kind="{kind}" data-layer="{layer}" data-code="{code}""#
        ));
        if let Some(label) = record.label() {
            svg.element("title", "", label);
        }
        let aerial = Layer::find(layer).is_some_and(|layer| layer.aerial);
        let mut pen = Pen {
            svg: &mut svg,
            millimetre: if aerial {
                AERIAL_MILLIMETRE
            } else {
                TERRESTRIAL_MILLIMETRE
            },
        };
        let (at, angle) = (points[0], placed.angle.unwrap_or_default());
        match sign {
            Sign::Line(class, ornament) => {
                pen.line(&points, &style::flagged(class, feature), ornament)
            }
            Sign::Crown(id, diameter) => {
                pen.symbol(id, at, angle, diameter);
                points.extend([-0.5, 0.5].map(|side| Position {
                    x: at.x + side * diameter,
                    y: at.y + side * diameter,
                    z: None,
                }));
            }
            Sign::Symbol(id) => {
                pen.symbol(id, at, angle, pen.millimetre);
                let caption = match placed.anchor.z.filter(|_| id == "spot") {
                    Some(height) => format!("{height:.2}").into(),
                    None => record.lettering(),
                };
                if !caption.is_empty() {
                    let start = pen.beside(at, 0.0, [1.6, 1.4]);
                    pen.text(&caption, "caption", start, 0.0, 1.8 * pen.millimetre);
                    points.extend(upper_corners(
                        &pen,
                        &caption,
                        start,
                        0.0,
                        1.8 * pen.millimetre,
                    ));
                }
            }
            Sign::Text(class) => {
                let height = feature.text_height().unwrap_or(FALLBACK_TEXT_METRES);
                pen.text(&record.lettering(), class, at, angle, height);
                points.extend(upper_corners(&pen, &record.lettering(), at, angle, height));
            }
        }
        svg.close_group();
        self.content.note(feature, sign, &points);
        let level = match feature.kind {
            Kind::Line | Kind::Circle => 0,
            Kind::Point | Kind::Symbol => 1,
            Kind::Text => 2,
        };
        Ok(self.levels[level].write_all(svg.as_str().as_bytes())?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        let head = Sheet::new(&self.content, self.target).head();
        write!(
            self.output,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}",
            head.as_str()
        )?;
        for level in self.levels {
            level.copy_to(&mut self.output)?;
        }
        Ok(writeln!(self.output, "</svg>")?)
    }
}

impl<'a, W> Svg<'a, W> {
    pub fn new(output: W, target: &'a Target) -> Self {
        Self {
            output,
            target,
            levels: [Spool::new(), Spool::new(), Spool::new()],
            content: Content::default(),
        }
    }

    fn view(&mut self, feature: &Feature) -> Result<View, Error> {
        if let Some(view) = self.content.view {
            return Ok(view);
        }
        let [here, east, north] = self.target.unit_steps(feature)?;
        // Degrees of longitude are shorter than those of latitude; a projection is shown as it is.
        let is_geographic = self.target.placement.is_geographic();
        Ok(*self.content.view.insert(View {
            origin: [here.x, here.y],
            units_per_metre: [if is_geographic { east } else { north }, north]
                .map(|to| here.distance(to)),
            north: here.direction(north),
        }))
    }
}

/// Roughly how far a text reaches, so that the frame does not cut it.
fn upper_corners(
    pen: &Pen<'_>,
    text: &str,
    at: Position,
    degrees: f64,
    height: f64,
) -> [Position; 2] {
    let height = height / pen.millimetre;
    let width = 0.85 * height * text.chars().count() as f64;
    [0.0, width].map(|along| pen.beside(at, -degrees.to_radians(), [along, height]))
}
