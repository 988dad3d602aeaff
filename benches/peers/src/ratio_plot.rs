//! The ratios of all directions as an SVG picture: one dot each, from the worst to the best.

use crate::projections::{Direction, KINDS};

const COLOURS: [&str; 3] = ["#0072b2", "#d55e00", "#009e73"];
const TICKS: [f64; 8] = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0];
const LEFT: f64 = 56.0;
const RIGHT: f64 = 740.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 380.0;

fn height(ratio: f64) -> f64 {
    let (least, most) = (TICKS[0], TICKS[TICKS.len() - 1]);
    BOTTOM - (BOTTOM - TOP) * (ratio / least).ln() / (most / least).ln()
}

pub fn svg(directions: &[Direction]) -> String {
    let mut lines = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 420" font-family="sans-serif" font-size="13">"#.into(),
        r#"<rect width="760" height="420" fill="white"/>"#.into(),
        format!(r#"<text x="{LEFT}" y="22" font-size="15">How many times as fast as {}</text>"#, crate::proj9::version()),
        format!(
            r#"<text x="398" y="405" text-anchor="middle">{} forward and inverse projections, each series from its worst to its best</text>"#,
            directions.len()
        ),
    ];
    for tick in TICKS {
        let (y, colour) = (height(tick), if tick == 1.0 { "#333" } else { "#ddd" });
        lines.push(format!(
            r#"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="{colour}"/>"#
        ));
        lines.push(format!(
            r#"<text x="48" y="{:.1}" text-anchor="end">{tick}x</text>"#,
            y + 4.0
        ));
    }
    for (kind, (title, colour)) in KINDS.iter().zip(COLOURS).enumerate() {
        let mut sorted: Vec<_> = directions
            .iter()
            .map(|it| (it.ratios[kind], &it.name))
            .collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let legend = LEFT + [0.0, 110.0, 320.0][kind];
        lines.push(format!(
            r#"<g fill="{colour}"><text x="{legend}" y="44">● {title}</text>"#
        ));
        for (rank, (ratio, name)) in sorted.iter().enumerate() {
            let x = LEFT + (RIGHT - LEFT) * (rank as f64 + 0.5) / sorted.len() as f64;
            lines.push(format!(r#"<circle cx="{x:.1}" cy="{:.1}" r="1.8"><title>{name}: {ratio:.1}x</title></circle>"#, height(*ratio)));
        }
        lines.push("</g>".into());
    }
    lines.join("\n") + "\n</svg>\n"
}
