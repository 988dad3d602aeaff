//! SVG: a site plan with frame, coordinate grid, scale bar and legend.

mod draw;
mod sheet;
mod style;

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::Write;
use std::path::Path;

use hochwert::mzk::{Feature, Kind, Layer, Placed, Position};

use super::{Export, Extent, Feed, Spool, Target};
use crate::Outcome;
use crate::markup::xml_text;
use crate::output::Output;
use draw::Pen;
use sheet::Sheet;
use style::{Ornament, Sign};

/// Metres per millimetre at the scales for which the data are placed (3.21).
const TERRESTRIAL_MILLIMETRE: f64 = 0.2;
const AERIAL_MILLIMETRE: f64 = 0.5;
/// For a text whose code gives no height.
const FALLBACK_TEXT_METRES: f64 = 2.0;

/// Maps the target CRS to metres from the first feature, with y downwards. Renderers compute in
/// single precision, which whole coordinates would overtax.
#[derive(Clone, Copy)]
struct View {
    origin: [f64; 2],
    units_per_metre: [f64; 2],
    /// The direction of Gauss-Krüger north in the target CRS, in radians from its x axis.
    north: f64,
}

impl View {
    fn project(&self, point: Position) -> Position {
        Position {
            x: (point.x - self.origin[0]) / self.units_per_metre[0],
            y: (self.origin[1] - point.y) / self.units_per_metre[1],
            ..point
        }
    }
}

/// What the sheet around the map has to know of it.
#[derive(Default)]
struct Content {
    view: Option<View>,
    /// In the coordinates of the view.
    extent: Option<Extent>,
    legend: BTreeMap<(bool, &'static str), Sign>,
    first_location: Option<String>,
    has_more_locations: bool,
    has_texts_for_1000: bool,
}

struct Svg<'a> {
    output: Output,
    target: &'a Target,
    /// Lines, then points, then texts, so that each lies above those before.
    levels: [Spool; 3],
    content: Content,
}

pub fn svg(path: Option<&Path>, target: &Target, feed: Feed<'_>) -> Outcome<()> {
    let mut writer = Svg {
        output: Output::create(path)?,
        target,
        levels: [Spool::new()?, Spool::new()?, Spool::new()?],
        content: Content::default(),
    };
    feed(&mut writer)?;
    writer.finish()
}

impl Export for Svg<'_> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Outcome<()> {
        let view = self.view(feature)?;
        let mut points: Vec<_> = placed.vertices.iter().map(|&v| view.project(v)).collect();
        let (record, sign) = (&feature.record, style::sign_of(feature));
        let (kind, layer) = (feature.kind.name(), record.layer);
        let code = xml_text(&record.code.to_string());
        let mut svg = format!(r#"<g data-kind="{kind}" data-layer="{layer}" data-code="{code}">"#);
        if let Some(label) = record.label() {
            write!(svg, "<title>{}</title>", xml_text(label))?;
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
            Sign::Line(class, ornament) => pen.line(&points, class, ornament)?,
            Sign::Crown(id, diameter) => {
                pen.symbol(id, at, angle, diameter)?;
                points.extend([-0.5, 0.5].map(|side| Position {
                    x: at.x + side * diameter,
                    y: at.y + side * diameter,
                    z: None,
                }));
            }
            Sign::Symbol(id) => {
                pen.symbol(id, at, angle, pen.millimetre)?;
                let caption = match at.z.filter(|_| id == "spot") {
                    Some(height) => format!("{height:.2}").into(),
                    None => record.lettering(),
                };
                if !caption.is_empty() {
                    let start = pen.beside(at, 0.0, [1.6, 1.4]);
                    pen.text(&caption, "caption", start, 0.0, 1.8 * pen.millimetre)?;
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
                pen.text(&record.lettering(), class, at, angle, height)?;
                points.extend(upper_corners(&pen, &record.lettering(), at, angle, height));
            }
        }
        svg.push_str("</g>\n");
        self.content.note(feature, sign, &points);
        let level = match feature.kind {
            Kind::Line | Kind::Circle => 0,
            Kind::Point | Kind::Symbol => 1,
            Kind::Text => 2,
        };
        Ok(self.levels[level].append(svg.as_bytes())?)
    }
}

impl Svg<'_> {
    fn finish(mut self) -> Outcome<()> {
        let sheet = Sheet::new(&self.content, self.target);
        self.output.write_all(sheet.head()?.as_bytes())?;
        for level in self.levels {
            level.copy_to(&mut self.output)?;
        }
        writeln!(self.output, "</svg>")?;
        Ok(self.output.commit()?)
    }

    fn view(&mut self, feature: &Feature) -> Outcome<View> {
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

impl Content {
    fn note(&mut self, feature: &Feature, sign: Sign, points: &[Position]) {
        Extent::grow(&mut self.extent, points);
        let location = &feature.record.location;
        let first = self.first_location.get_or_insert_with(|| location.clone());
        self.has_more_locations |= first != location;
        let label = feature.record.label().unwrap_or("unbekannter Code");
        let key = match sign {
            Sign::Line("hidden", _) => return,
            Sign::Line(_, Ornament::Entrance) => (false, "Eingang"),
            Sign::Line(_, Ornament::Driveway) => (false, "Einfahrt"),
            Sign::Line(..) => (false, label),
            Sign::Crown(..) => (true, label.split(" D = ").next().unwrap_or(label)),
            Sign::Symbol("node") => (true, "RBW-Knoten"),
            Sign::Symbol(_) => (true, label),
            Sign::Text(class) => return self.has_texts_for_1000 |= class == "only-1000",
        };
        self.legend.entry(key).or_insert(sign);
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
