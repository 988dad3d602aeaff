//! Composes the SVG: title, legend, graticule, isolines and their labels.

use std::io::{self, Write};

use hochwert::grid::GridFile;

use super::field::Frame;
use super::isolines::simplified;
use super::labels::{Label, Labeller};
use super::{Family, round_step};
use crate::grid::short;
use crate::markup::xml_text;

// The margins around the map, in pixels.
const LEFT: f64 = 64.0;
const TOP: f64 = 84.0;
const RIGHT: f64 = 32.0;
const BOTTOM: f64 = 36.0;
/// The legend needs this much.
const LEAST_WIDTH: f64 = 520.0;
const PIXELS_PER_TICK: f64 = 50.0;

pub fn draw(
    svg: &mut dyn Write,
    name: &str,
    grid: &GridFile,
    frame: &Frame,
    families: &[Family],
) -> io::Result<()> {
    let width = LEFT + frame.width.max(LEAST_WIDTH) + RIGHT;
    let height = TOP + frame.height + BOTTOM;
    let header = grid.header();
    let title = xml_text(&match (&*header.source_system, &*header.target_system) {
        ("", _) | (_, "") => name.into(),
        (source, target) => format!("{name}: {source} to {target}"),
    });
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
<text x="{LEFT}" y="28" font-size="16" font-weight="bold">{title}</text>"#
    )?;
    for (family, y) in families.iter().zip([50, 68]) {
        legend(svg, family, y)?;
    }
    writeln!(svg, r#"<g transform="translate({LEFT} {TOP})">"#)?;
    graticule(svg, frame)?;
    outlines(svg, grid, frame)?;
    for family in families {
        lines(svg, family)?;
    }
    let mut labeller = Labeller::new(frame);
    for family in families {
        labels(svg, family, &mut labeller)?;
    }
    writeln!(svg, "</g>\n</svg>")
}

fn legend(svg: &mut dyn Write, family: &Family, y: i32) -> io::Result<()> {
    let (quantity, unit) = (family.quantity, family.quantity.unit);
    let sense = [" to the east", " to the north", ""][quantity.slot];
    let values = family.range.map_or("no values".into(), |range| {
        let decimals = (1.0 - family.interval.log10().floor()).max(0.0) as usize;
        let [least, greatest] = range.map(|value| short(value, decimals));
        let interval = short(family.interval, 9);
        format!("about {least}{unit} to {greatest}{unit}, a line every {interval}{unit}")
    });
    writeln!(
        svg,
        r#"<path d="M{LEFT} {}h24" stroke="{}"/><text x="{}" y="{y}">{}{sense}: {values}</text>"#,
        y - 4,
        quantity.colour,
        LEFT + 32.0,
        quantity.name
    )
}

/// Round values between two bounds that lie `pixels` apart.
fn ticks([from, to]: [f64; 2], pixels: f64) -> impl Iterator<Item = f64> {
    let step = round_step((to - from) / pixels * PIXELS_PER_TICK);
    let multiples = (from / step - 1e-9).ceil() as i64..=(to / step + 1e-9).floor() as i64;
    multiples.map(move |multiple| multiple as f64 * step)
}

fn graticule(svg: &mut dyn Write, frame: &Frame) -> io::Result<()> {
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
        let turns = if longitude.abs() > 180.0 {
            (longitude / 360.0).round()
        } else {
            0.0
        };
        let (x, text) = (
            frame.x(longitude),
            degrees(longitude - 360.0 * turns, ["W", "E"]),
        );
        writeln!(
            svg,
            r##"<path d="M{x:.1} 0V{height}" stroke="#ddd"/><text x="{x:.1}" y="{}" text-anchor="middle">{text}</text>"##,
            height + 18.0
        )?;
    }
    for latitude in ticks(frame.latitudes, height) {
        let (y, text) = (frame.y(latitude), degrees(latitude, ["S", "N"]));
        writeln!(
            svg,
            r##"<path d="M0 {y:.1}H{width}" stroke="#ddd"/><text x="-6" y="{:.1}" text-anchor="end">{text}</text>"##,
            y + 4.0
        )?;
    }
    Ok(())
}

fn outlines(svg: &mut dyn Write, grid: &GridFile, frame: &Frame) -> io::Result<()> {
    for subgrid in grid.subgrids() {
        let [left, right] = [subgrid.west, subgrid.east].map(|longitude| frame.x(longitude));
        let [top, bottom] = [subgrid.north, subgrid.south].map(|latitude| frame.y(latitude));
        let colour = if subgrid.parent.is_some() {
            "gray"
        } else {
            "black"
        };
        writeln!(
            svg,
            r#"<path d="M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z" fill="none" stroke="{colour}"/>"#
        )?;
    }
    Ok(())
}

fn lines(svg: &mut dyn Write, family: &Family) -> io::Result<()> {
    let colour = family.quantity.colour;
    writeln!(
        svg,
        r#"<g fill="none" stroke="{colour}" stroke-linejoin="round">"#
    )?;
    for line in &family.lines {
        let points = simplified(&line.points).into_iter();
        let points: Vec<_> = points.map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        let (level, points) = (short(line.level, 9), points.join(" "));
        writeln!(svg, r#"<polyline data-level="{level}" points="{points}"/>"#)?;
    }
    writeln!(svg, "</g>")
}

fn labels(svg: &mut dyn Write, family: &Family, labeller: &mut Labeller) -> io::Result<()> {
    let colour = family.quantity.colour;
    writeln!(
        svg,
        r#"<g fill="{colour}" font-size="11" text-anchor="middle">"#
    )?;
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
            writeln!(
                svg,
                r#"<g transform="translate({x:.1} {y:.1}) rotate({angle:.0})"><rect x="-{half}" y="-5" width="{}" height="10" fill="white"/><text y="4">{text}</text></g>"#,
                2 * half
            )?;
        }
    }
    writeln!(svg, "</g>")
}
