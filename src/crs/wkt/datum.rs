//! Finds the registry's datum for that of a well-known text.

use super::tree::{Node, fault};
use super::units::{degrees_of, metres_of, unit_of};
use crate::crs::registered::Heights;
use crate::error::Error;
use crate::registry::{Datum, Method, System, SystemKind, plain_name};

pub(super) const DATUMS: &str = "DATUM ENSEMBLE GEODETICDATUM TRF";

/// The major axis and the reciprocal flattening.
pub(super) fn figure(base: &Node) -> Result<[f64; 2], Error> {
    let ellipsoid = base.required(DATUMS)?.required("SPHEROID ELLIPSOID")?;
    let unit = unit_of(ellipsoid).map_or(Ok(1.0), metres_of)?;
    Ok([ellipsoid.number(1)? * unit, ellipsoid.number(2)?])
}

/// The first that a code or a name leads to and that has the text's ellipsoid.
pub(super) fn geodetic(base: &Node, system: &Node, figure: [f64; 2]) -> Option<Datum> {
    let node = base.child(DATUMS)?;
    let of_system = |node: &Node| node.code().and_then(System::find).map(System::datum);
    let fits = |datum: &Datum| {
        let [a, reciprocal] = datum.figure();
        (a - figure[0]).abs() < 0.01 && (reciprocal - figure[1]).abs() < 1e-4
    };
    // Some names also belong to a deprecated datum, which no operation reaches.
    let by_name = |name: &str| {
        let mut named = Datum::named(name).filter(fits).peekable();
        let first = named.peek().copied();
        named.find(|it| it.base().links().len() > 0).or(first)
    };
    let coded = node.code().and_then(Datum::find).or(of_system(base));
    (coded.filter(fits))
        .or_else(|| of_system(system).filter(|it| fits(it) && it.is_named(node.name())))
        .or_else(|| by_name(node.name()))
        .or_else(|| of_system(system).filter(fits))
}

/// In degrees. GDAL and Esri write degrees even where the unit is the grad, against OGC 01-009.
pub(super) fn prime_meridian(base: &Node, datum: Option<Datum>) -> Result<f64, Error> {
    let registered = datum.map_or(0.0, Datum::prime_meridian);
    let Some(node) = base.child("PRIMEM PRIMEMERIDIAN") else {
        return Ok(registered);
    };
    let value = node.number(1)?;
    let in_unit = match (unit_of(node), unit_of(base)) {
        (Some(unit), _) => return Ok(value * degrees_of(unit)?),
        (None, Some(unit)) if !base.is("GEOCCS") => value * degrees_of(unit)?,
        _ => value,
    };
    const PARIS: f64 = 2.337_229_17;
    let is_meant = [registered, PARIS]
        .iter()
        .any(|it| (in_unit - it).abs() < 1e-7);
    Ok(if is_meant { in_unit } else { value })
}

/// The shift that a text spells out.
pub(super) enum StatedShift {
    Helmert([f64; 7]),
    Grids(String),
}

impl StatedShift {
    /// From the DATUM of WKT 1.
    pub(super) fn in_datum(datum: &Node) -> Result<Option<Self>, Error> {
        let grids = datum.all("EXTENSION").find(|it| it.name() == "PROJ4_GRIDS");
        if let Some(names) = grids.and_then(|it| it.values.get(1)) {
            return Ok(Some(Self::Grids((*names).into())));
        }
        let Some(node) = datum.child("TOWGS84") else {
            return Ok(None);
        };
        let mut values = [0.0; 7];
        let count = if node.values.len() == 3 { 3 } else { 7 };
        for (index, value) in values.iter_mut().enumerate().take(count) {
            *value = node.number(index)?;
        }
        Ok(Some(Self::Helmert(values)))
    }

    /// From the BOUNDCRS of WKT 2, whose units are fixed: metres, arc seconds and a ratio.
    pub(super) fn in_bound_system(bound: &Node) -> Result<Self, Error> {
        let target = bound.required("TARGETCRS")?.children.first();
        if target
            .map(figure)
            .transpose()?
            .is_none_or(|it| it[0] != 6_378_137.0)
        {
            return Err(fault("a BOUNDCRS must lead to WGS 84"));
        }
        let operation = bound.required("ABRIDGEDTRANSFORMATION")?;
        if let Some(file) = operation
            .child("PARAMETERFILE")
            .and_then(|it| it.values.get(1))
        {
            return Ok(Self::Grids((*file).into()));
        }
        let method = operation.required("METHOD")?.name().to_ascii_lowercase();
        let sign = if method.starts_with("coordinate frame") {
            -1.0
        } else {
            1.0
        };
        let mut values = [0.0; 7];
        for parameter in operation.all("PARAMETER") {
            let (name, value) = (parameter.name(), parameter.number(1)?);
            match &plain_name(name).collect::<Vec<_>>()[..] {
                b"scaledifference" => values[6] = ((value - 1.0) * 1e15).round() / 1e9,
                [axis @ b'x'..=b'z', rest @ ..] if rest == b"axistranslation" => {
                    values[usize::from(axis - b'x')] = value;
                }
                [axis @ b'x'..=b'z', rest @ ..] if rest == b"axisrotation" => {
                    values[3 + usize::from(axis - b'x')] = sign * value;
                }
                _ => return Err(fault(format_args!("the parameter {name} is not supported"))),
            }
        }
        Ok(Self::Helmert(values))
    }

    /// Exporting programs add one of EPSG's sets unasked. Any other is the user's own wish.
    pub(super) fn is_stock_for(&self, datum: Datum) -> bool {
        let Self::Helmert(values) = self else {
            return false;
        };
        let is_it = |method| match method {
            Method::Helmert(known, _) => (0..7).all(|it| (known.0[it] - values[it]).abs() < 0.006),
            _ => false,
        };
        let mut operations = datum.base().links().map(|(_, operation)| operation);
        *values == [0.0; 7] || operations.any(|it| it.steps().any(|step| is_it(step.method)))
    }

    pub(super) fn word(&self) -> String {
        match self {
            Self::Helmert(values) => {
                format!("towgs84={}", values.map(|it| it.to_string()).join(","))
            }
            Self::Grids(names) => format!("nadgrids={names}"),
        }
    }
}

/// `None` for heights over the ellipsoid.
pub(super) fn heights(system: &Node) -> Result<Option<Heights>, Error> {
    let node = system.required("VERT_DATUM VDATUM VERTICALDATUM VRF ENSEMBLE DATUM")?;
    if node.is("DATUM") || node.values.get(1) == Some(&"2002") {
        return Ok(None);
    }
    let mut directions = system.all("AXIS").filter_map(|axis| axis.values.get(1));
    let mut is_depth = directions.any(|it| it.eq_ignore_ascii_case("down"));
    for parameter in system.all("PARAMETER") {
        match (parameter.name(), parameter.number(1)?) {
            ("Direction", sign) => is_depth = sign < 0.0,
            ("Vertical_Shift", 0.0) => {}
            (name, _) => return Err(fault(format_args!("the parameter {name} is not supported"))),
        }
    }
    let unit = unit_of(system).map_or(Ok(1.0), metres_of)?;
    let stated = system.code().and_then(System::find);
    let datum = (node.code().and_then(Datum::find).into_iter())
        .chain(stated.map(System::datum))
        .chain(Datum::named(node.name()))
        .find(|datum| datum.is_vertical());
    let is_it = |it: &System| {
        it.kind() == SystemKind::Vertical
            && Some(it.datum()) == datum
            && (it.unit() - unit).abs() < 1e-12
            && it.axes().ends_with('d') == is_depth
    };
    Ok(Some(
        match stated.into_iter().chain(System::all()).find(is_it) {
            Some(known) => Heights::of(known),
            None => Heights {
                name: system.name().into(),
                datum,
                system: None,
                unit,
                is_depth,
            },
        },
    ))
}
