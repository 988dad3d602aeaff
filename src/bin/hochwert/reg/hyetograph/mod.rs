//! An SVG with a panel for each station.

mod axes;
mod bars;
mod panel;

use std::io::Write;

use hochwert::reg::{Days, Header};

use super::export::Export;
use crate::Outcome;
use crate::output::Output;
use bars::Gathering;
use panel::{HEIGHT, WIDTH};

const MAX_PANELS: usize = 100;

#[derive(Default)]
pub struct Hyetograph {
    header: Option<Header>,
    gathering: Option<Gathering>,
    panels: Vec<String>,
}

impl Export for Hyetograph {
    fn begin(&mut self, header: Header, _: &mut Output) -> Outcome<()> {
        if self.panels.len() == MAX_PANELS {
            let message =
                format!("a picture holds up to {MAX_PANELS} stations: choose one with --station");
            return Err(message.into());
        }
        self.header = Some(header);
        Ok(())
    }

    fn write(&mut self, days: &Days, _: &mut Output) -> Outcome<()> {
        self.gathering
            .get_or_insert_with(|| Gathering::new(days))
            .add(days);
        Ok(())
    }

    fn end(&mut self) -> Outcome<()> {
        if let Some(header) = self.header.take() {
            let chart = self.gathering.take().map(Gathering::into_chart);
            let mut svg = String::new();
            panel::draw(&mut svg, &header, chart.as_ref())?;
            self.panels.push(svg);
        }
        Ok(())
    }

    fn finish(self: Box<Self>, output: &mut Output) -> Outcome<()> {
        let height = HEIGHT * self.panels.len();
        writeln!(
            output,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
             <title>Hyetograph</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
        )?;
        for (index, panel) in self.panels.iter().enumerate() {
            writeln!(
                output,
                "<g transform=\"translate(0 {})\">\n{panel}</g>",
                index * HEIGHT
            )?;
        }
        Ok(writeln!(output, "</svg>")?)
    }
}
