//! The arguments that name two systems and the operation between them.

use std::path::PathBuf;

use hochwert::{Crs, Options, Transformer};

use crate::Outcome;

#[derive(clap::Args)]
pub struct Systems {
    /// The system of the input: EPSG:N, ESRI:N, a name such as DE_DHDN_3GK3, a .prj file, WKT, PROJJSON or a PROJ.4 string
    #[arg(long, value_name = "CRS")]
    from: String,
    /// The system of the output, such as ETRS89_UTM32
    #[arg(long, value_name = "CRS")]
    to: String,
    /// Go the other way, from --to to --from
    #[arg(long)]
    inverse: bool,
    /// Take only operations that are stated to be this good; other points fail
    #[arg(long, value_name = "METRES")]
    accuracy: Option<f64>,
    /// Take this EPSG operation, by code or name [default: the best at each point]
    #[arg(long, value_name = "EPSG:N")]
    operation: Option<String>,
    /// Take this grid of datum shifts or geoid heights, such as a state's own
    #[arg(long, value_name = "FILE")]
    grid: Option<PathBuf>,
    /// The year for which coordinates in a dynamic frame such as ITRF2020 hold, such as 2026.5
    #[arg(long, value_name = "YEAR", allow_negative_numbers = true)]
    epoch: Option<f64>,
    /// Take this country's operations, also across its borders: its name or ISO 3166 code
    #[arg(long, value_name = "NAME")]
    country: Option<String>,
}

impl Systems {
    /// The source and the target, as the user wrote them.
    pub fn names(&self) -> [&str; 2] {
        if self.inverse {
            [&self.to, &self.from]
        } else {
            [&self.from, &self.to]
        }
    }

    pub fn transformer(&self) -> Outcome<Transformer> {
        let from = Crs::new(&self.from).map_err(|error| format!("--from: {error}"))?;
        let to = Crs::new(&self.to).map_err(|error| format!("--to: {error}"))?;
        let (source, target) = if self.inverse { (to, from) } else { (from, to) };
        Ok(Transformer::with_options(source, target, &self.options())?)
    }

    pub fn options(&self) -> Options {
        let options = self
            .accuracy
            .into_iter()
            .fold(Options::new(), Options::accuracy);
        let options = self.operation.iter().fold(options, Options::operation);
        let options = self.epoch.into_iter().fold(options, Options::epoch);
        let options = self.country.iter().fold(options, Options::country);
        self.grid.iter().fold(options, Options::grid)
    }
}
