//! Draws one station.

use super::axes::time_ticks;
use super::bars::{Bar, Chart};
use crate::plot::{Canvas, enclosing_ticks, rectangle};
use crate::reg::totals::{Totals, unit_of};
use crate::reg::{Decimal, Header, Kind, Time};

pub const WIDTH: f64 = 1000.0;
pub const HEIGHT: f64 = 380.0;
const LEFT: f64 = 72.0;
const RIGHT: f64 = 956.0;
const TOP: f64 = 92.0;
const BOTTOM: f64 = 332.0;
/// The strip under the plot that marks bars with some missing values, however short their time.
const STRIP_HEIGHT: f64 = 8.0;
const MIN_MARK_WIDTH: f64 = 1.5;
const MAX_TITLE_CHARACTERS: usize = 70;

const DATA: &str = "#1f63a8";
const RANGE: &str = "#bcd5ec";
const GAP: &str = "#fbdcc3";
const SOME_MISSING: &str = "#d95f02";
const GRID: &str = "#dddddd";
const MUTED: &str = "#555555";

/// The heading and, if the station has values, its chart.
pub fn draw(svg: &mut Canvas, header: &Header, chart: Option<&Chart>) {
    let title = format!("{} {}", header.station, header.name);
    let title = String::from_iter(title.trim().chars().take(MAX_TITLE_CHARACTERS));
    svg.text([LEFT, 30.0], r#"font-size="18" font-weight="bold""#, &title);
    match chart {
        Some(chart) => Panel::new(svg, header, chart).draw(),
        None => svg.text([LEFT, 52.0], "", "No values"),
    }
}

struct Panel<'a> {
    svg: &'a mut Canvas,
    header: &'a Header,
    chart: &'a Chart,
    is_rain: bool,
    period: [i64; 2],
    ticks: Vec<(f64, String)>,
}

impl<'a> Panel<'a> {
    fn new(svg: &'a mut Canvas, header: &'a Header, chart: &'a Chart) -> Self {
        let bars = &chart.bars;
        let mut panel = Self {
            svg,
            header,
            chart,
            is_rain: header.kind == Kind::Rain,
            period: [bars[0].start, bars[bars.len() - 1].end],
            ticks: Vec::new(),
        };
        let values = || bars.iter().filter_map(|bar| panel.extent(bar)).flatten();
        let lowest = values().reduce(f64::min).unwrap_or(0.0);
        let highest = values().reduce(f64::max).unwrap_or(0.0);
        // Only a water level has an arbitrary zero.
        let floor = if header.kind == Kind::WaterLevel {
            lowest
        } else {
            lowest.min(0.0)
        };
        panel.ticks = enclosing_ticks([floor, highest], 5.0);
        panel
    }

    /// From zero to the sum of rain, or from the lowest to the highest of other data.
    fn extent(&self, bar: &Bar) -> Option<[f64; 2]> {
        let Totals {
            sum,
            lowest,
            highest,
            present,
            ..
        } = bar.totals;
        let ends = if self.is_rain {
            [0, sum]
        } else {
            [lowest.into(), highest.into()]
        };
        (present > 0).then(|| ends.map(|end| Decimal::new(end, self.chart.power_of_ten).to_f64()))
    }

    fn x(&self, seconds: i64) -> f64 {
        let [start, end] = self.period;
        LEFT + (RIGHT - LEFT) * (seconds - start) as f64 / (end - start) as f64
    }

    fn y(&self, value: f64) -> f64 {
        let (lowest, highest) = (self.ticks[0].0, self.ticks[self.ticks.len() - 1].0);
        BOTTOM - (BOTTOM - TOP) * (value - lowest) / (highest - lowest)
    }

    fn draw(mut self) {
        self.captions();
        let gaps = self.marks(|totals| totals.present == 0, [TOP, BOTTOM]);
        self.fill("gaps", GAP, &gaps);
        self.value_axis();
        self.values();
        let strip = [BOTTOM + 2.0, BOTTOM + 2.0 + STRIP_HEIGHT];
        let missing = self.marks(|totals| totals.missing > 0 && totals.present > 0, strip);
        self.fill("missing", SOME_MISSING, &missing);
        self.time_axis();
        self.legend(!gaps.is_empty(), !missing.is_empty())
    }

    fn text(&mut self, at: [f64; 2], anchor: &str, text: &str) {
        self.svg.text(
            at,
            format_args!(r#"text-anchor="{anchor}" fill="{MUTED}""#),
            text,
        );
    }

    fn fill(&mut self, class: &str, colour: &str, path: &str) {
        self.svg
            .path(format_args!(r#"class="{class}" fill="{colour}""#), path);
    }

    fn stroke(&mut self, class: &str, colour: &str, path: &str) {
        self.svg.path(
            format_args!(r#"class="{class}" fill="none" stroke="{colour}""#),
            path,
        );
    }

    fn captions(&mut self) {
        let Chart {
            bars,
            step,
            interval,
            power_of_ten,
        } = self.chart;
        let unit = unit_of(self.header);
        let mut all = Totals::EMPTY;
        bars.iter().for_each(|bar| all.add(bar.totals, 1));

        let date = |seconds| Time::from_seconds(seconds).map_or_else(String::new, Time::date_text);
        let mut facts = vec![
            date(self.period[0]),
            date(self.period[1] - interval.seconds()),
        ];
        facts.dedup();
        facts = vec![facts.join(" to ")];
        if let Some(amount) = all.amount(self.is_rain, *power_of_ten) {
            facts.push(format!(
                "{} {amount} {unit}",
                if self.is_rain { "total" } else { "mean" }
            ));
            let highest = Decimal::new(all.highest, *power_of_ten);
            facts.push(format!("largest value {highest} {unit} ({interval})"));
        }
        facts.push(format!("{} missing", all.missing_share()));
        self.text([LEFT, 52.0], "start", &facts.join(" · "));

        let (kind, step) = (self.header.kind, step.name());
        let unit = if unit.is_empty() {
            String::new()
        } else {
            format!(" in {unit}")
        };
        let mean = if self.is_rain { "" } else { ", mean" };
        let mut quantity = format!("{kind}{unit}{mean} per {step}");
        quantity[..1].make_ascii_uppercase();
        self.text([LEFT, TOP - 12.0], "start", &quantity)
    }

    fn value_axis(&mut self) {
        let mut grid = String::new();
        for (value, label) in self.ticks.clone() {
            let y = self.y(value);
            grid += &format!("M{LEFT} {y:.1}H{RIGHT}");
            self.text([LEFT - 8.0, y + 4.0], "end", &label);
        }
        self.stroke("grid", GRID, &grid)
    }

    fn time_axis(&mut self) {
        let mut axis = format!("M{LEFT} {BOTTOM}H{RIGHT}");
        for (seconds, label) in time_ticks(self.period[0], self.period[1]) {
            let x = self.x(seconds);
            axis += &format!("M{x:.1} {BOTTOM}v{}", STRIP_HEIGHT + 7.0);
            self.text([x, BOTTOM + STRIP_HEIGHT + 22.0], "middle", &label);
        }
        self.stroke("axis", MUTED, &axis)
    }

    /// Bars of rain, or the range of other data with a line of means that breaks at gaps.
    fn values(&mut self) {
        let (mut areas, mut means) = (String::new(), String::new());
        let mut continues = false;
        for bar in &self.chart.bars {
            let Some(extent) = self.extent(bar) else {
                continues = false;
                continue;
            };
            let (left, right) = (self.x(bar.start), self.x(bar.end));
            let [base, top] = extent.map(|value| self.y(value));
            if extent[0] != extent[1] {
                let inset = if self.is_rain && right - left > 4.0 {
                    0.5
                } else {
                    0.0
                };
                // The least rain stays visible.
                let top = if (base - top).abs() < 1.0 {
                    base - 1.0
                } else {
                    top
                };
                areas += &rectangle([left + inset, right - inset], [top, base]);
            }
            let mean = self.y(bar.totals.mean(self.chart.power_of_ten));
            let pen = if continues { 'L' } else { 'M' };
            means += &format!("{pen}{left:.2} {mean:.1}H{right:.2}");
            continues = true;
        }
        if self.is_rain {
            return self.fill("rain", DATA, &areas);
        }
        self.fill("range", RANGE, &areas);
        self.stroke("mean", DATA, &means)
    }

    /// A rectangle for each run of the bars that are `marked`.
    fn marks(&self, marked: fn(&Totals) -> bool, heights: [f64; 2]) -> String {
        self.chart
            .bars
            .chunk_by(|a, b| marked(&a.totals) == marked(&b.totals))
            .filter(|run| marked(&run[0].totals))
            .map(|run| {
                let (left, right) = (self.x(run[0].start), self.x(run[run.len() - 1].end));
                rectangle([left, right.max(left + MIN_MARK_WIDTH)], heights)
            })
            .collect()
    }

    fn legend(&mut self, has_gaps: bool, has_missing: bool) {
        let has_range = !self.is_rain && self.chart.step.seconds() > self.chart.interval.seconds();
        let entries = [
            (has_gaps, GAP, "not measured"),
            (has_missing, SOME_MISSING, "measured only in part"),
            (has_range, RANGE, "lowest to highest"),
        ];
        let mut left = RIGHT;
        for (_, colour, label) in entries.into_iter().filter(|entry| entry.0) {
            left -= 32.0 + 6.8 * label.len() as f64;
            let swatch = rectangle([left + 14.0, left + 26.0], [TOP - 22.0, TOP - 11.0]);
            self.fill("legend", colour, &swatch);
            self.text([left + 31.0, TOP - 12.0], "start", label);
        }
    }
}
