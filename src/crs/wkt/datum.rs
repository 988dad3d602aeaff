//! Finds the registry's datum for that of a well-known text.

use super::tree::{self, Node, fault};
use super::units::{degrees_of, metres_of, runs, unit_of};
use crate::crs::datum::{is_like_wgs84, is_null_grid};
use crate::crs::registered::{HeightAxis, Heights};
use crate::crs::{datum_names, esri};
use crate::error::Error;
use crate::registry::{Datum, Method, System, SystemKind, plain_name};

pub(super) const DATUMS: &str = "DATUM ENSEMBLE GEODETICDATUM TRF";

/// The major axis and the reciprocal flattening.
pub(super) fn figure(base: &Node) -> Result<[f64; 2], Error> {
    let ellipsoid = base.required(DATUMS)?.required("SPHEROID ELLIPSOID")?;
    let unit = unit_of(ellipsoid).map_or(Ok(1.0), metres_of)?;
    Ok([ellipsoid.number(1)? * unit, ellipsoid.number(2)?])
}

/// A text's datum, and the way from it to WGS 84.
pub(super) struct Footing {
    pub(super) known: Option<Datum>,
    /// What serves in place of the registry's operations.
    pub(super) shift: Option<StatedShift>,
    pub(super) warning: Option<String>,
}

/// The first datum that a code or a name leads to and that has the text's ellipsoid.
pub(super) fn footing(base: &Node, system: &Node, bound: Option<&Node>) -> Result<Footing, Error> {
    let (node, figure) = (base.required(DATUMS)?, figure(base)?);
    let name = node.name();
    let mut shift = match bound {
        Some(bound) => Some(StatedShift::in_bound_system(bound)?),
        None => StatedShift::in_datum(node)?,
    };
    let of_system = |node: &Node| node.code().and_then(System::find).map(System::datum);
    let fits = |datum: &Datum| datum_names::has_figure(*datum, figure);
    let coded = node.code().and_then(Datum::find).or(of_system(base));
    let mut known = (coded.filter(fits))
        .or_else(|| of_system(system).filter(|it| fits(it) && it.is_named(name)))
        .or_else(|| datum_names::registered(name).find(fits))
        .or_else(|| of_system(system).filter(fits));
    let mut warning = None;
    if known.is_none() {
        let customary = datum_names::customary(name).filter(fits);
        // Esri's D_Hermannskogel is not the datum that others call Hermannskogel.
        let prefixed = || esri_datum(&format!("D_{name}"), figure).filter(|_| customary.is_none());
        let is_own = |shift: &&StatedShift| !shift.is_zero();
        let guesses =
            || (datum_names::registered(base.name()).chain(datum_names::within(name))).filter(fits);
        match (
            esri_datum(name, figure).or_else(prefixed),
            shift.as_ref().filter(is_own),
        ) {
            (Some(_), Some(_)) => {}
            (Some(esris), None) => shift = StatedShift::in_datum(&esris)?.or(shift),
            _ if customary.is_some() => known = customary,
            // One of the datum's own sets bears the guess out.
            (None, Some(shift)) => known = guesses().find(|it| shift.is_stock_for(*it)),
            (None, None) => {
                known = guesses().next();
                warning = known.map(Datum::name).map(|guess| {
                    format!("the datum {name:?} is none of EPSG's, and is taken for {guess}")
                });
            }
        }
    }
    if let Some(datum) = known {
        shift.take_if(|it| it.is_stock_for(datum));
        if shift.take_if(|it| it.is_zero()).is_some() && !is_like_wgs84(datum.ellipsoid()) {
            let datum = datum.name();
            warning = Some(format!(
                "TOWGS84 is all zero, but the ellipsoid cannot be WGS 84's: it is ignored, and \
                 EPSG's operations for {datum} are used"
            ));
        }
    }
    Ok(Footing {
        known,
        shift,
        warning,
    })
}

/// Esri's own DATUM of this name and figure, with its TOWGS84 if it has one.
fn esri_datum(name: &str, wanted: [f64; 2]) -> Option<Node<'static>> {
    let base = tree::parse(esri::geographic_text_on(name)?).ok()?.pop()?;
    let fits = datum_names::are_one_figure(figure(&base).ok()?, wanted);
    base.children.into_iter().find(|it| fits && it.is(DATUMS))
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
        if let Some(names) = datum.extension("PROJ4_GRIDS") {
            return Ok(Some(Self::Grids(names.into())));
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

    fn is_zero(&self) -> bool {
        matches!(self, Self::Helmert(values) if *values == [0.0; 7])
    }

    pub(super) fn is_none(&self) -> bool {
        self.is_zero() || matches!(self, Self::Grids(names) if is_null_grid(names))
    }

    /// Exporting programs add one of EPSG's sets unasked. Any other is the user's own wish.
    fn is_stock_for(&self, datum: Datum) -> bool {
        let Self::Helmert(values) = self else {
            return false;
        };
        let is_it = |method| match method {
            Method::Helmert(known, _) => (0..7).all(|it| (known.0[it] - values[it]).abs() < 0.006),
            _ => false,
        };
        let mut operations = datum.base().links().map(|(_, operation)| operation);
        operations.any(|it| it.steps().any(|step| is_it(step.method)))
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

/// The height system, which is `None` for heights over the ellipsoid, and how its heights count.
pub(super) fn heights(system: &Node) -> Result<(Option<Heights>, HeightAxis), Error> {
    let node = system.required("VERT_DATUM VDATUM VERTICALDATUM VRF ENSEMBLE DATUM")?;
    let mut is_depth = system.all("AXIS").any(|axis| runs(axis, "down"));
    for parameter in system.all("PARAMETER") {
        match (parameter.name(), parameter.number(1)?) {
            ("Direction", sign) => is_depth = sign < 0.0,
            ("Vertical_Shift", 0.0) => {}
            (name, _) => return Err(fault(format_args!("the parameter {name} is not supported"))),
        }
    }
    let unit = unit_of(system).map_or(Ok(1.0), metres_of)?;
    let axis = HeightAxis { unit, is_depth };
    if node.is("DATUM") || node.values.get(1) == Some(&"2002") {
        return Ok((None, axis));
    }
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
    let heights = match stated.into_iter().chain(System::all()).find(is_it) {
        Some(known) => Heights::of(known),
        None => Heights {
            name: system.name().into(),
            datum,
            system: None,
        },
    };
    Ok((Some(heights), axis))
}
