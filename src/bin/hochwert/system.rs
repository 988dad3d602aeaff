//! What the commands need to know about a coordinate system, read from its definition.

use hochwert::{Crs, Transformer};

use crate::Outcome;

#[derive(clap::Args)]
pub struct Systems {
    /// The system of the input: an AdV name such as DE_DHDN_3GK3, EPSG:N or a PROJ.4 string
    #[arg(long, value_name = "CRS")]
    from: String,
    /// The system of the output, such as ETRS89_UTM32
    #[arg(long, value_name = "CRS")]
    to: String,
    /// Go the other way, from --to to --from
    #[arg(long)]
    inverse: bool,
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
        Ok(if self.inverse {
            Transformer::between(to, from)?
        } else {
            Transformer::between(from, to)?
        })
    }
}

/// The value of `+key=` among the parameters that take effect.
pub fn parameter(crs: &Crs, key: &str) -> Option<String> {
    let prefix = format!("+{key}=");
    (crs.definition().split(' ')).find_map(|word| word.strip_prefix(&prefix).map(String::from))
}

pub fn axis_names(crs: &Crs) -> [&'static str; 2] {
    match crs {
        _ if crs.is_geographic() => ["longitude", "latitude"],
        _ if crs.is_geocentric() => ["X", "Y"],
        _ => ["easting", "northing"],
    }
}

/// The length of one unit of a coordinate; of a degree, roughly and along the meridian.
pub fn metres_per_unit(crs: &Crs) -> f64 {
    if crs.is_geographic() {
        return 111_200.0;
    }
    // The library knows the units: let it convert one of them on an arbitrary map.
    let measured = || {
        let unit = ["to_meter", "units"]
            .into_iter()
            .find_map(|key| Some(format!("+{key}={}", parameter(crs, key)?)))?;
        let map = "+proj=eqc +R=6400000";
        let to_metres = Transformer::new(&format!("{map} {unit}"), map).ok()?;
        let length = to_metres.forward([1.0, 0.0, 0.0]).ok()?[0];
        Some((length * 1e12).round() / 1e12)
    };
    measured().unwrap_or(1.0)
}
