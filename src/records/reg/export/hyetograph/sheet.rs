//! Stacks the panels of the stations.

use std::ops::Range;

use super::bars::Gathering;
use super::panel::{self, HEIGHT, WIDTH};
use crate::plot::Canvas;
use crate::reg::export::exporter::{Exporter, Sink, refusal};
use crate::reg::{Days, Header};
use crate::text::Error;

const MAX_PANELS: u32 = 100;

#[derive(Default)]
pub struct Hyetograph {
    header: Option<Header>,
    gathering: Option<Gathering>,
    panels: Canvas,
    count: u32,
}

impl Exporter for Hyetograph {
    fn begin(&mut self, header: Header, _: &mut Sink) -> Result<(), Error> {
        if self.count == MAX_PANELS {
            return Err(refusal(format!(
                "a picture holds up to {MAX_PANELS} stations: choose one with --station"
            )));
        }
        self.header = Some(header);
        Ok(())
    }

    fn write(&mut self, days: &Days, part: Range<usize>, _: &mut Sink) -> Result<(), Error> {
        let gathering = (self.gathering).get_or_insert_with(|| Gathering::new(days, part.start));
        gathering.add(days, part);
        Ok(())
    }

    fn end(&mut self, _: &mut Sink) -> Result<(), Error> {
        if let Some(header) = self.header.take() {
            let chart = self.gathering.take().map(Gathering::into_chart);
            let top = HEIGHT * f64::from(self.count);
            self.panels
                .open_group(format_args!("transform=\"translate(0 {top})\""));
            panel::draw(&mut self.panels, &header, chart.as_ref());
            self.panels.close_group();
            self.count += 1;
        }
        Ok(())
    }

    fn finish(self: Box<Self>, sink: &mut Sink) -> Result<(), Error> {
        let mut page = Canvas::page("Hyetograph", [WIDTH, HEIGHT * f64::from(self.count)], 13);
        page.markup(self.panels.as_str().trim_end());
        page.close_document();
        Ok(sink.output.write_all(page.as_str().as_bytes())?)
    }
}
