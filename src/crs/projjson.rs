//! PROJJSON, which holds what WKT 2 does, and is read by way of that.

use serde_json::Value;

use super::Crs;
use super::wkt::{self, MAX_BYTES, fault};
use crate::error::Error;

pub(super) fn read(text: &str) -> Result<Crs, Error> {
    if text.len() > MAX_BYTES {
        return Err(fault(format_args!("it is longer than {MAX_BYTES} bytes")));
    }
    let value = serde_json::from_str(text).map_err(fault)?;
    let path = "$".into();
    wkt::read(
        &Member {
            value: &value,
            path,
        }
        .system()?,
    )
}

/// A value, and where it stands in the whole.
struct Member<'a> {
    value: &'a Value,
    path: String,
}

type Text = Result<String, Error>;

impl Member<'_> {
    fn wrong(&self, what: impl std::fmt::Display) -> Error {
        fault(format_args!("{} {what}", self.path))
    }

    fn optional(&self, key: &str) -> Option<Self> {
        let (value, path) = (self.value.get(key)?, format!("{}.{key}", self.path));
        Some(Self { value, path })
    }

    fn get(&self, key: &str) -> Result<Self, Error> {
        (self.optional(key)).ok_or_else(|| self.wrong(format_args!("has no {key:?}")))
    }

    /// Each item of a list, with a comma before it.
    fn each(&self, write: impl Fn(&Self) -> Text) -> Text {
        let items = self
            .value
            .as_array()
            .ok_or_else(|| self.wrong("is no list"))?;
        let item = |(index, value)| {
            let path = format!("{}[{index}]", self.path);
            Ok(format!(",{}", write(&Self { value, path })?))
        };
        items.iter().enumerate().map(item).collect()
    }

    fn number(&self) -> Result<f64, Error> {
        self.value
            .as_f64()
            .ok_or_else(|| self.wrong("is no number"))
    }

    fn quoted(&self) -> Text {
        let text = self
            .value
            .as_str()
            .ok_or_else(|| self.wrong("is no text"))?;
        Ok(format!("\"{}\"", text.replace('"', "\"\"")))
    }

    /// `KEYWORD["name" content, ID[...]]`
    fn node(&self, keyword: &str, content: &str) -> Text {
        let name = self
            .optional("name")
            .map_or(Ok("\"\"".into()), |it| it.quoted())?;
        let id = |id: &Self| {
            let code = id.get("code")?;
            let code = code
                .number()
                .map(|it| it.to_string())
                .or_else(|_| code.quoted())?;
            Ok(format!("ID[{},{code}]", id.get("authority")?.quoted()?))
        };
        let ids = match (self.optional("id"), self.optional("ids")) {
            (Some(one), _) => format!(",{}", id(&one)?),
            (None, Some(several)) => several.each(id)?,
            (None, None) => String::new(),
        };
        Ok(format!("{keyword}[{name}{content}{ids}]"))
    }

    /// In metres, radians or unity.
    fn unit_factor(&self) -> Result<Option<f64>, Error> {
        let Some(unit) = self.optional("unit") else {
            return Ok(None);
        };
        Ok(Some(match unit.value.as_str() {
            Some("metre" | "unity") => 1.0,
            Some("degree") => 1_f64.to_radians(),
            Some(other) => return Err(unit.wrong(format_args!("is the unknown unit {other:?}"))),
            None => unit.get("conversion_factor")?.number()?,
        }))
    }

    fn unit(&self) -> Text {
        Ok((self.unit_factor()?).map_or_else(String::new, |it| format!(",UNIT[\"\",{it}]")))
    }

    /// A bare number, or one with a unit, as a multiple of `usual`.
    fn measure(&self, usual: f64) -> Result<f64, Error> {
        match self.optional("value") {
            Some(value) => Ok(value.number()? * (self.unit_factor()?.unwrap_or(usual) / usual)),
            None => self.number(),
        }
    }

    fn system(&self) -> Text {
        let kind = self.get("type")?;
        match kind.value.as_str() {
            Some("GeographicCRS" | "GeodeticCRS") => {
                self.node("GEODCRS", &(self.datum()? + &self.axes()?))
            }
            Some("ProjectedCRS") => {
                let base = self.get("base_crs")?;
                let base = base.node("BASEGEOGCRS", &base.datum()?)?;
                let conversion = self
                    .get("conversion")?
                    .operation("CONVERSION", Self::parameter)?;
                self.node("PROJCRS", &format!(",{base},{conversion}{}", self.axes()?))
            }
            Some("VerticalCRS") => {
                let datum = self.frame()?.node("VDATUM", "")?;
                self.node("VERTCRS", &format!(",{datum}{}", self.axes()?))
            }
            Some("CompoundCRS") => {
                self.node("COMPOUNDCRS", &self.get("components")?.each(Self::system)?)
            }
            Some("BoundCRS") => Ok(format!(
                "BOUNDCRS[SOURCECRS[{}],TARGETCRS[{}],{}]",
                self.get("source_crs")?.system()?,
                self.get("target_crs")?.system()?,
                (self.get("transformation")?)
                    .operation("ABRIDGEDTRANSFORMATION", Self::shift_parameter)?
            )),
            _ => Err(kind.wrong(format_args!(
                "is {}: give a geographic, geocentric or projected system, with or without a \
                 vertical one",
                kind.value
            ))),
        }
    }

    fn frame(&self) -> Result<Self, Error> {
        self.optional("datum_ensemble")
            .map_or_else(|| self.get("datum"), Ok)
    }

    fn datum(&self) -> Text {
        let datum = self.frame()?;
        let ellipsoid = datum.get("ellipsoid")?;
        let major = ellipsoid
            .optional("radius")
            .map_or_else(|| ellipsoid.get("semi_major_axis"), Ok)?
            .measure(1.0)?;
        let reciprocal = match (
            ellipsoid.optional("radius"),
            ellipsoid.optional("semi_minor_axis"),
        ) {
            (Some(_), _) => 0.0,
            (None, Some(minor)) => match major - minor.measure(1.0)? {
                0.0 => 0.0,
                difference => major / difference,
            },
            (None, None) => ellipsoid.get("inverse_flattening")?.number()?,
        };
        let figure = ellipsoid.node("ELLIPSOID", &format!(",{major},{reciprocal}"))?;
        let degree = 1_f64.to_radians();
        let meridian = match datum.optional("prime_meridian") {
            Some(meridian) => meridian.get("longitude")?.measure(degree)?,
            None => 0.0,
        };
        let datum = datum.node("DATUM", &format!(",{figure}"))?;
        Ok(format!(
            ",{datum},PRIMEM[\"\",{meridian},UNIT[\"\",{degree}]]"
        ))
    }

    fn axes(&self) -> Text {
        let system = self.get("coordinate_system")?;
        let axis = |axis: &Self| {
            axis.node(
                "AXIS",
                &format!(",{}{}", axis.get("direction")?.quoted()?, axis.unit()?),
            )
        };
        let kind = system.get("subtype")?.quoted()?;
        Ok(format!(",CS[{kind}]{}", system.get("axis")?.each(axis)?))
    }

    fn operation(&self, keyword: &str, parameter: fn(&Self) -> Text) -> Text {
        let method = self.get("method")?.node("METHOD", "")?;
        let parameters = self
            .optional("parameters")
            .map_or(Ok(String::new()), |it| it.each(parameter))?;
        self.node(keyword, &format!(",{method}{parameters}"))
    }

    fn parameter(&self) -> Text {
        self.node(
            "PARAMETER",
            &format!(",{}{}", self.get("value")?.number()?, self.unit()?),
        )
    }

    /// WKT 2 has these in metres, arc seconds and a ratio, where PROJJSON gives their units.
    fn shift_parameter(&self) -> Text {
        let value = self.get("value")?;
        if value.value.is_string() {
            return self.node("PARAMETERFILE", &format!(",{}", value.quoted()?));
        }
        let name = self.get("name")?.quoted()?.to_ascii_lowercase();
        let number = if name.contains("rotation") {
            (self.measure((1.0_f64 / 3600.0).to_radians())? * 1e9).round() / 1e9
        } else if name.contains("scale") {
            1.0 + self.measure(1e-6)? * 1e-6
        } else {
            self.measure(1.0)?
        };
        self.node("PARAMETER", &format!(",{number}"))
    }
}
