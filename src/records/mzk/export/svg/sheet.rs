//! The sheet around the map: paper size, pens, frame, grid, scale bar and legend.

use super::content::Content;
use super::draw::{Pen, length};
use super::style::Sign;
use crate::mzk::export::target::{Rounded, Target};
use crate::mzk::extent::Extent;
use crate::mzk::{DatumShift, Position};
use crate::plot::{Canvas, multiples, round_step};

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
        let millimetre = round_step(((right - left).max(bottom - top) / LONGEST_MAP_SIDE).max(0.2));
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
    pub fn head(&self) -> Canvas {
        let [left, top, right, bottom] = self.frame.sides();
        let margin = MARGIN * self.millimetre;
        let rows = self.content.legend.len().div_ceil(self.legend_columns);
        let foot = (TITLE_BLOCK + LEGEND_ROW * rows as f64) * self.millimetre;
        let size = [
            right - left + 2.0 * margin,
            bottom - top + 2.0 * margin + foot,
        ];
        let paper = size.map(|side| Rounded(side / self.millimetre, 2));
        let view = [left - margin, top - margin, size[0], size[1]].map(length);
        let links = r#"xmlns:xlink="http://www.w3.org/1999/xlink""#;
        let mut svg = Canvas::document(&self.title(), (paper, "mm"), view, links);
        svg.element("desc", "", &self.target.remark());
        self.style(&mut svg);
        svg.markup(format_args!("<defs>\n{SIGNS}</defs>"));
        svg.open_group(r#"id="sheet""#);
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
        pen.stroke(&corners.map(|(x, y)| point(x, y)), "frame");
        self.grid(&mut pen);
        self.title_block(&mut pen);
        self.legend(&mut pen);
        svg.close_group();
        svg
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

    fn style(&self, svg: &mut Canvas) {
        let on_paper = |millimetres: f64| length(millimetres * self.millimetre);
        svg.markup("<style>");
        for (class, colour, width) in PENS {
            let width = on_paper(width);
            svg.markup(format_args!(
                ".{class}{{fill:none;stroke:{colour};stroke-width:{width};stroke-linejoin:round;stroke-linecap:round}}"
            ));
        }
        for (class, dash, gap) in [
            ("dashed", 2.0, 1.5),
            ("short-dashed", 0.8, 1.0),
            ("long-dashed", 5.0, 2.0),
        ] {
            svg.markup(format_args!(
                ".{class}{{stroke-dasharray:{} {}}}",
                on_paper(dash),
                on_paper(gap)
            ));
        }
        svg.markup(format_args!(".thick{{stroke-width:{}}}", on_paper(0.7)));
        // Texts placed for one scale only would cover those placed for the other.
        let is_large_scale = self.millimetre < 2.0 && self.content.has_texts_for_1000;
        let unseen = if is_large_scale {
            "only-2000"
        } else {
            "only-1000"
        };
        svg.markup(format_args!(".hidden,.{unseen}{{display:none}}"));
        svg.markup(
            "text{font-family:Arial,Helvetica,sans-serif;font-size:10px;fill:#111;white-space:pre}\n\
             .solid{fill:#222}\n.street,.title{font-weight:bold}\n.caption{fill:#555}\n\
             .centred{text-anchor:middle;fill:#555}\n</style>",
        );
    }

    /// Crosses at round coordinates, which are written along the frame.
    fn grid(&self, pen: &mut Pen<'_>) {
        let Some(view) = self.content.view else {
            return;
        };
        let [left, top, right, bottom] = self.frame.sides();
        let lines = |axis: usize, sign: f64, from: f64, to: f64| -> Vec<(f64, String)> {
            let per_metre = view.units_per_metre[axis];
            let step = round_step(45.0 * self.millimetre * per_metre);
            let edges = [from, to].map(|edge| view.origin[axis] + sign * edge * per_metre);
            let place = |value: f64| sign * (value - view.origin[axis]) / per_metre;
            (multiples(edges, step)
                .map(|value| (place(value), self.target.coordinate(value).to_string())))
            .collect()
        };
        let (columns, rows) = (lines(0, 1.0, left, right), lines(1, -1.0, top, bottom));
        let (arm, lettering) = (1.5 * self.millimetre, 2.0 * self.millimetre);
        for (x, value) in &columns {
            pen.stroke(&[point(*x, top), point(*x, top - arm)], "frame");
            pen.text(value, "centred", point(*x, top - 2.0 * arm), 0.0, lettering);
            for (y, _) in &rows {
                pen.stroke(&[point(x - arm, *y), point(x + arm, *y)], "grid");
                pen.stroke(&[point(*x, y - arm), point(*x, y + arm)], "grid");
            }
        }
        for (y, value) in &rows {
            pen.stroke(&[point(left, *y), point(left - arm, *y)], "frame");
            pen.text(
                value,
                "centred",
                point(left - 2.0 * arm, *y),
                90.0,
                lettering,
            );
        }
    }

    fn title_block(&self, pen: &mut Pen<'_>) {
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
        );
        pen.text(
            &facts,
            "lettering",
            self.below(0.0, 15.0),
            0.0,
            2.2 * millimetre,
        );
        pen.text(
            &self.target.crs.name,
            "caption",
            self.below(0.0, 19.5),
            0.0,
            2.0 * millimetre,
        );

        let width = (self.frame.east - self.frame.west) / millimetre;
        let bar_metres = round_step(25.0 * millimetre);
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
                pen.stroke(&corners, "solid");
            }
            pen.stroke(&corners, "thin");
        }
        for (x, text) in [
            (start, "0".into()),
            (start + bar, format!("{bar_metres} m")),
        ] {
            pen.text(&text, "centred", self.below(x, 9.5), 0.0, 2.0 * millimetre);
        }
        self.north_arrow(pen, self.below(width - 6.0, 13.0))
    }

    fn north_arrow(&self, pen: &mut Pen<'_>, centre: Position) {
        let Some(view) = self.content.view else {
            return;
        };
        let [outline @ .., letter] = [
            [4.5, 0.0],
            [-5.0, -2.2],
            [-3.0, 0.0],
            [-5.0, 2.2],
            [6.0, 0.0],
        ]
        .map(|corner| pen.beside(centre, -view.north, corner));
        pen.stroke(&outline, "solid");
        let degrees = (view.north.to_degrees() - 90.0).round();
        pen.text("N", "centred", letter, degrees, 2.5 * self.millimetre)
    }

    fn legend(&self, pen: &mut Pen<'_>) {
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
                    );
                }
                Sign::Symbol(id) => pen.symbol(id, middle, 0.0, self.millimetre),
                Sign::Crown(id, _) => pen.symbol(id, middle, 0.0, 6.0 * self.millimetre),
                Sign::Text(_) => {}
            }
            let start = self.below(x + 15.0, y + 1.0);
            pen.text(label, "lettering", start, 0.0, 2.2 * self.millimetre);
        }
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
