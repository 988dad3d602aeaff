//! The sheet around the map: paper size, pens, frame, grid, scale bar and legend.

use std::fmt::{self, Write};

use hochwert::mzk::{DatumShift, Position};

use super::super::{Decimal, Extent, Target};
use super::Content;
use super::draw::{Pen, length};
use super::style::Sign;
use crate::markup::xml_text;

const SIGNS: &str = include_str!("signs.svg");

// Lengths on paper, in millimetres.
const LONGEST_MAP_SIDE: f64 = 1000.0;
const SHORTEST_MAP_WIDTH: f64 = 190.0;
const PADDING: f64 = 10.0;
const MARGIN: f64 = 12.0;
const TITLE_BLOCK: f64 = 25.0;
const LEGEND_ROW: f64 = 7.0;

/// Class, colour and width in millimetres of each pen.
const PENS: [(&str, &str, f64); 12] = [
    ("thin", "#333", 0.18),
    ("structure", "#222", 0.3),
    ("building", "#111", 0.6),
    ("opening", "#333", 0.18),
    ("kerb", "#666", 0.3),
    ("rail", "#5d4037", 0.35),
    ("green", "#2e7d32", 0.25),
    ("water", "#1565c0", 0.3),
    ("terrain", "#a1662f", 0.18),
    ("boundary", "#b3261e", 0.5),
    ("frame", "#000", 0.35),
    ("grid", "#888", 0.13),
];

pub struct Sheet<'a> {
    content: &'a Content,
    target: &'a Target,
    /// The ground length of a millimetre on paper.
    millimetre: f64,
    /// In the view, where `south` is the top.
    frame: Extent,
    legend_column: f64,
    legend_columns: usize,
}

impl<'a> Sheet<'a> {
    pub fn new(content: &'a Content, target: &'a Target) -> Self {
        let [left, top, right, bottom] = content.extent.map_or([0.0; 4], Extent::sides);
        let millimetre = round_up((right - left).max(bottom - top) / LONGEST_MAP_SIDE).max(0.2);
        let padding = PADDING * millimetre;
        let side_padding = padding.max((SHORTEST_MAP_WIDTH * millimetre - (right - left)) / 2.0);
        let width = (right - left + 2.0 * side_padding) / millimetre;
        let longest_label = content
            .legend
            .keys()
            .map(|(_, label)| label.chars().count());
        let legend_column = 20.0 + 1.7 * longest_label.max().unwrap_or(0) as f64;
        Self {
            content,
            target,
            millimetre,
            frame: Extent {
                west: left - side_padding,
                south: top - padding,
                east: right + side_padding,
                north: bottom + padding,
            },
            legend_column,
            legend_columns: ((width / legend_column) as usize).max(1),
        }
    }

    /// Everything that stands before the features.
    pub fn head(&self) -> Result<String, fmt::Error> {
        let [left, top, right, bottom] = self.frame.sides();
        let margin = MARGIN * self.millimetre;
        let rows = self.content.legend.len().div_ceil(self.legend_columns);
        let foot = (TITLE_BLOCK + LEGEND_ROW * rows as f64) * self.millimetre;
        let size = [
            right - left + 2.0 * margin,
            bottom - top + 2.0 * margin + foot,
        ];
        let [paper_width, paper_height] = size.map(|side| Decimal(side / self.millimetre, 2));
        let [x, y, width, height] = [left - margin, top - margin, size[0], size[1]].map(length);

        let mut svg = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{paper_width}mm" height="{paper_height}mm" viewBox="{x} {y} {width} {height}">"#
        )?;
        writeln!(svg, "<title>{}</title>", xml_text(&self.title()))?;
        writeln!(svg, "<desc>{}</desc>", xml_text(&self.target.remark()))?;
        self.style(&mut svg)?;
        writeln!(svg, "<defs>\n{SIGNS}</defs>")?;
        writeln!(
            svg,
            r##"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#fff"/>"##
        )?;
        svg.push_str("<g id=\"sheet\">");
        let mut pen = Pen {
            svg: &mut svg,
            millimetre: self.millimetre,
        };
        let corners = [
            (left, top),
            (right, top),
            (right, bottom),
            (left, bottom),
            (left, top),
        ];
        pen.stroke(&corners.map(|(x, y)| point(x, y)), "frame")?;
        self.grid(&mut pen)?;
        self.title_block(&mut pen)?;
        self.legend(&mut pen)?;
        Ok(svg + "</g>\n")
    }

    fn title(&self) -> String {
        let location = self.content.first_location.as_deref().unwrap_or_default();
        let more = if self.content.has_more_locations {
            " u. a."
        } else {
            ""
        };
        format!("Mehrzweckkarte Wien {location}{more}")
    }

    fn style(&self, svg: &mut String) -> fmt::Result {
        let on_paper = |millimetres: f64| length(millimetres * self.millimetre);
        svg.push_str("<style>\n");
        for (class, colour, width) in PENS {
            let width = on_paper(width);
            writeln!(
                svg,
                ".{class}{{fill:none;stroke:{colour};stroke-width:{width};stroke-linejoin:round;stroke-linecap:round}}"
            )?;
        }
        writeln!(
            svg,
            ".dashed{{stroke-dasharray:{} {}}}",
            on_paper(2.0),
            on_paper(1.5)
        )?;
        // Texts placed for one scale only would cover those placed for the other.
        let is_large_scale = self.millimetre < 2.0 && self.content.has_texts_for_1000;
        let unseen = if is_large_scale {
            "only-2000"
        } else {
            "only-1000"
        };
        writeln!(svg, ".hidden,.{unseen}{{display:none}}")?;
        svg.push_str(
            "text{font-family:Arial,Helvetica,sans-serif;font-size:10px;fill:#111;white-space:pre}\n\
             .solid{fill:#222}\n.street,.title{font-weight:bold}\n.caption{fill:#555}\n\
             .centred{text-anchor:middle;fill:#555}\n</style>\n",
        );
        Ok(())
    }

    /// Crosses at round coordinates, which are written along the frame.
    fn grid(&self, pen: &mut Pen<'_>) -> fmt::Result {
        let Some(view) = self.content.view else {
            return Ok(());
        };
        let [left, top, right, bottom] = self.frame.sides();
        let lines = |axis: usize, sign: f64, from: f64, to: f64| -> Vec<(f64, String)> {
            let per_metre = view.units_per_metre[axis];
            let step = round_up(45.0 * self.millimetre * per_metre);
            let [a, b] =
                [from, to].map(|edge| (view.origin[axis] + sign * edge * per_metre) / step);
            let values =
                (a.min(b).ceil() as i64..=a.max(b).floor() as i64).map(|n| n as f64 * step);
            let place = |value: f64| sign * (value - view.origin[axis]) / per_metre;
            (values.map(|value| (place(value), self.target.coordinate(value).to_string())))
                .collect()
        };
        let (columns, rows) = (lines(0, 1.0, left, right), lines(1, -1.0, top, bottom));
        let (arm, lettering) = (1.5 * self.millimetre, 2.0 * self.millimetre);
        for (x, value) in &columns {
            pen.stroke(&[point(*x, top), point(*x, top - arm)], "frame")?;
            pen.text(value, "centred", point(*x, top - 2.0 * arm), 0.0, lettering)?;
            for (y, _) in &rows {
                pen.stroke(&[point(x - arm, *y), point(x + arm, *y)], "grid")?;
                pen.stroke(&[point(*x, y - arm), point(*x, y + arm)], "grid")?;
            }
        }
        for (y, value) in &rows {
            pen.stroke(&[point(left, *y), point(left - arm, *y)], "frame")?;
            pen.text(
                value,
                "centred",
                point(left - 2.0 * arm, *y),
                90.0,
                lettering,
            )?;
        }
        Ok(())
    }

    fn title_block(&self, pen: &mut Pen<'_>) -> fmt::Result {
        let millimetre = self.millimetre;
        let placement = &self.target.placement;
        let shift = match placement.datum_shift() {
            DatumShift::Grid(_) => ", Datumsübergang mit GIS-Grid",
            DatumShift::Helmert => ", Datumsübergang nach Helmert",
            _ => "",
        };
        let heights = placement.heights().name().replace("the Adriatic", "Adria");
        let scale = length(1000.0 * millimetre);
        let facts = format!("1:{scale}, Höhen über {heights}{shift}");
        pen.text(
            &self.title(),
            "title",
            self.below(0.0, 9.0),
            0.0,
            3.5 * millimetre,
        )?;
        pen.text(
            &facts,
            "lettering",
            self.below(0.0, 15.0),
            0.0,
            2.2 * millimetre,
        )?;
        pen.text(
            &self.target.crs.name,
            "caption",
            self.below(0.0, 19.5),
            0.0,
            2.0 * millimetre,
        )?;

        let width = (self.frame.east - self.frame.west) / millimetre;
        let bar_metres = round_up(25.0 * millimetre);
        let bar = bar_metres / millimetre;
        let start = width - bar - 20.0;
        for fifth in 0..5 {
            let [from, to] = [fifth, fifth + 1].map(|n| start + bar * f64::from(n) / 5.0);
            let corners = [
                (from, 11.0),
                (to, 11.0),
                (to, 12.5),
                (from, 12.5),
                (from, 11.0),
            ];
            let corners = corners.map(|(x, y)| self.below(x, y));
            if fifth % 2 == 0 {
                pen.stroke(&corners, "solid")?;
            }
            pen.stroke(&corners, "thin")?;
        }
        for (x, text) in [
            (start, "0".into()),
            (start + bar, format!("{bar_metres} m")),
        ] {
            pen.text(&text, "centred", self.below(x, 9.5), 0.0, 2.0 * millimetre)?;
        }
        self.north_arrow(pen, self.below(width - 6.0, 13.0))
    }

    fn north_arrow(&self, pen: &mut Pen<'_>, centre: Position) -> fmt::Result {
        let Some(view) = self.content.view else {
            return Ok(());
        };
        let [outline @ .., letter] = [
            [4.5, 0.0],
            [-5.0, -2.2],
            [-3.0, 0.0],
            [-5.0, 2.2],
            [6.0, 0.0],
        ]
        .map(|corner| pen.beside(centre, -view.north, corner));
        pen.stroke(&outline, "solid")?;
        let degrees = (view.north.to_degrees() - 90.0).round();
        pen.text("N", "centred", letter, degrees, 2.5 * self.millimetre)
    }

    fn legend(&self, pen: &mut Pen<'_>) -> fmt::Result {
        let rows = self.content.legend.len().div_ceil(self.legend_columns);
        for (index, (&(_, label), &sign)) in self.content.legend.iter().enumerate() {
            let x = self.legend_column * (index / rows) as f64;
            let y = TITLE_BLOCK + LEGEND_ROW * ((index % rows) as f64 + 0.5);
            let middle = self.below(x + 6.0, y);
            match sign {
                Sign::Line(class, ornament) => {
                    pen.line(
                        &[self.below(x, y), self.below(x + 12.0, y)],
                        class,
                        ornament,
                    )?;
                }
                Sign::Symbol(id) => pen.symbol(id, middle, 0.0, self.millimetre)?,
                Sign::Crown(id, _) => pen.symbol(id, middle, 0.0, 6.0 * self.millimetre)?,
                Sign::Text(_) => {}
            }
            let start = self.below(x + 15.0, y + 1.0);
            pen.text(label, "lettering", start, 0.0, 2.2 * self.millimetre)?;
        }
        Ok(())
    }

    /// Millimetres to the right of and below the frame's lower left corner.
    fn below(&self, x: f64, y: f64) -> Position {
        point(
            self.frame.west + x * self.millimetre,
            self.frame.north + y * self.millimetre,
        )
    }
}

fn point(x: f64, y: f64) -> Position {
    Position { x, y, z: None }
}

/// The next of 1, 2, 5, 10, 20, 50 and so on.
fn round_up(value: f64) -> f64 {
    let decade = 10_f64.powf(value.log10().floor());
    let round = [1.0, 2.0, 5.0].map(|factor| factor * decade);
    (round.into_iter().find(|&round| round >= value)).unwrap_or(10.0 * decade)
}
