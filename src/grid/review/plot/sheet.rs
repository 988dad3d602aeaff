//! Composes the SVG: title, legend, graticule, isolines and their labels.

use super::field::Frame;
use super::isolines::{Family, simplified};
use super::labels::{Label, Labeller};
use crate::grid::file::GridFile;
use crate::grid::review::words::short;
use crate::plot::{Canvas, multiples, rectangle, round_step};

// The margins around the map, in pixels.
const LEFT: f64 = 64.0;
const TOP: f64 = 84.0;
const RIGHT: f64 = 32.0;
const BOTTOM: f64 = 36.0;
/// The legend needs this much.
const LEAST_WIDTH: f64 = 520.0;
const PIXELS_PER_TICK: f64 = 50.0;
/// By a quantity's slot. Those of the shifts are as in BeTA2007 section 6.3.1.
const COLOURS: [&str; 3] = ["red", "blue", "green"];

pub fn draw(name: &str, grid: &GridFile, frame: &Frame, families: &[Family]) -> Canvas {
    let width = LEFT + frame.width.max(LEAST_WIDTH) + RIGHT;
    let header = grid.header();
    let title = match (&*header.source_system, &*header.target_system) {
        ("", _) | (_, "") => name.into(),
        (source, target) => format!("{name}: {source} to {target}"),
    };
    let mut svg = Canvas::page(&title, [width, TOP + frame.height + BOTTOM], 12);
    svg.text([LEFT, 28.0], r#"font-size="16" font-weight="bold""#, &title);
    for (family, y) in families.iter().zip([50.0, 68.0]) {
        legend(&mut svg, family, y);
    }
    svg.open_group(format_args!(r#"transform="translate({LEFT} {TOP})""#));
    graticule(&mut svg, frame);
    for subgrid in grid.subgrids() {
        let sides = [subgrid.west, subgrid.east].map(|longitude| frame.x(longitude));
        let ends = [subgrid.north, subgrid.south].map(|latitude| frame.y(latitude));
        let colour = subgrid.parent.map_or("black", |_| "gray");
        svg.path(
            format_args!(r#"fill="none" stroke="{colour}""#),
            &rectangle(sides, ends),
        );
    }
    for family in families {
        lines(&mut svg, family);
    }
    let mut labeller = Labeller::new(frame);
    for family in families {
        labels(&mut svg, family, &mut labeller);
    }
    svg.close_group();
    svg.close_document();
    svg
}

fn legend(svg: &mut Canvas, family: &Family, y: f64) {
    let (quantity, unit) = (family.quantity, family.quantity.unit);
    let sense = [" to the east", " to the north", ""][quantity.slot];
    let values = family.range.map_or("no values".into(), |range| {
        let decimals = (1.0 - family.interval.log10().floor()).max(0.0) as usize;
        let [least, greatest] = range.map(|value| short(value, decimals));
        let interval = short(family.interval, 9);
        format!("about {least}{unit} to {greatest}{unit}, a line every {interval}{unit}")
    });
    let stroke = format!(r#"stroke="{}""#, COLOURS[quantity.slot]);
    svg.path(stroke, &format!("M{LEFT} {}h24", y - 4.0));
    svg.text(
        [LEFT + 32.0, y],
        "",
        &format!("{}{sense}: {values}", quantity.name),
    );
}

/// Round values between two bounds that lie `pixels` apart.
fn ticks([from, to]: [f64; 2], pixels: f64) -> impl Iterator<Item = f64> {
    let least = (to - from) / pixels * PIXELS_PER_TICK;
    multiples([from, to], round_step(least.max(1e-6)))
}

fn graticule(svg: &mut Canvas, frame: &Frame) {
    const STROKE: &str = r##"stroke="#ddd""##;
    let degrees = |value: f64, [negative, positive]: [&str; 2]| {
        let side = match value {
            0.0 => "",
            ..0.0 => negative,
            _ => positive,
        };
        format!("{}°{side}", short(value.abs(), 6))
    };
    let (width, height) = (frame.width, frame.height);
    for longitude in ticks(frame.longitudes, width) {
        let turns = match longitude.abs() > 180.0 {
            true => (longitude / 360.0).round(),
            false => 0.0,
        };
        let (x, text) = (
            frame.x(longitude),
            degrees(longitude - 360.0 * turns, ["W", "E"]),
        );
        svg.path(STROKE, &format!("M{x:.1} 0V{height}"));
        svg.text([x, height + 18.0], r#"text-anchor="middle""#, &text);
    }
    for latitude in ticks(frame.latitudes, height) {
        let (y, text) = (frame.y(latitude), degrees(latitude, ["S", "N"]));
        svg.path(STROKE, &format!("M0 {y:.1}H{width}"));
        svg.text([-6.0, y + 4.0], r#"text-anchor="end""#, &text);
    }
}

fn lines(svg: &mut Canvas, family: &Family) {
    let colour = COLOURS[family.quantity.slot];
    svg.open_group(format_args!(
        r#"fill="none" stroke="{colour}" stroke-linejoin="round""#
    ));
    for line in &family.lines {
        let points = simplified(&line.points).into_iter();
        let points: Vec<_> = points.map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        let (level, points) = (short(line.level, 9), points.join(" "));
        svg.markup(format_args!(
            r#"<polyline data-level="{level}" points="{points}"/>"#
        ));
    }
    svg.close_group();
}

fn labels(svg: &mut Canvas, family: &Family, labeller: &mut Labeller) {
    let colour = COLOURS[family.quantity.slot];
    svg.open_group(format_args!(
        r#"fill="{colour}" font-size="11" text-anchor="middle""#
    ));
    let mut longest_first: Vec<_> = family.lines.iter().collect();
    longest_first.sort_by_key(|line| std::cmp::Reverse(line.points.len()));
    for line in longest_first {
        let text = short(line.level, 9);
        let half = 3 * text.len() + 3;
        for Label {
            place: [x, y],
            angle,
        } in labeller.label(line)
        {
            svg.markup(format_args!(
                r#"<g transform="translate({x:.1} {y:.1}) rotate({angle:.0})"><rect x="-{half}" y="-5" width="{}" height="10" fill="white"/><text y="4">{text}</text></g>"#,
                2 * half
            ));
        }
    }
    svg.close_group();
}
