//! The texts of `hochwert crs` and `hochwert explain`.

use std::fmt::{self, Write};

use crate::crs::search;
use crate::registry::{self, Bounds, System, SystemKind};
use crate::{Crs, Error, Operation, Transformer};

/// Whether a text means one system, and is no words to search for.
pub fn is_definition(text: &str) -> bool {
    let is_code = text.bytes().all(|it| it.is_ascii_digit() || it == b'+');
    !text.is_empty() && is_code || text.contains([':', '=', '[', '_', '.'])
}

/// A line for each current system that has all `words` in its name, datum or area, and whose area
/// holds `place`. Names that match come first, and with a place the most local systems.
pub fn search(words: &str, place: Option<[f64; 2]>, also_deprecated: bool) -> Vec<String> {
    let found = search::systems(words, place, also_deprecated);
    let line = |system: System| {
        let (code, kind) = (system.code(), kind_of(system));
        let mark = if system.is_deprecated() {
            "; deprecated"
        } else {
            ""
        };
        format!(
            "EPSG:{code:<6} {}  [{kind}; {}{mark}]",
            system.name(),
            system.area().name()
        )
    };
    found.into_iter().map(line).collect()
}

fn kind_of(system: System) -> &'static str {
    match system.kind() {
        SystemKind::Geographic => "geographic",
        SystemKind::Geographic3d => "geographic 3D",
        SystemKind::Geocentric => "geocentric",
        SystemKind::Projected => "projected",
        SystemKind::Vertical => "vertical",
        SystemKind::Compound => "compound",
    }
}

/// All that is known of one system. That may be a height system alone.
pub fn describe(text: &str) -> Result<String, Error> {
    let code = text
        .rsplit(':')
        .next()
        .and_then(|code| code.trim().parse().ok());
    let (crs, system) = match (Crs::new(text), code.and_then(System::find)) {
        (Ok(crs), _) => {
            let system = crs.identity.whole.or(crs.identity.horizontal);
            (Ok(crs), system)
        }
        (Err(error), Some(system)) if error.to_string().contains(&system.name()) => {
            (Err(error), Some(system))
        }
        (Err(error), _) => return Err(error),
    };
    Ok(written(|out| {
        let name = crs.as_ref().ok().and_then(Crs::name).map(String::from);
        if let Some(name) = name.or(system.map(System::name)) {
            writeln!(out, "Name:        {name}")?;
        }
        if let Some(system) = system {
            write_entry(out, system)?;
        }
        let crs = match &crs {
            Ok(crs) => crs,
            Err(error) => return writeln!(out, "Note:        {error}"),
        };
        if let Some(datum) = crs.identity.datum.filter(|_| system.is_none()) {
            writeln!(out, "Datum:       {} (EPSG:{})", datum.name(), datum.code())?;
        }
        if let Some(heights) = &crs.identity.heights {
            let code = heights.system.map(|it| format!(" (EPSG:{})", it.code()));
            writeln!(
                out,
                "Heights:     {}{}",
                heights.name,
                code.unwrap_or_default()
            )?;
        }
        let is_x = crs
            .identity
            .horizontal
            .is_some_and(System::calls_northing_x);
        let remark = if is_x {
            "; the system calls its northing X"
        } else {
            ""
        };
        writeln!(out, "Coordinates: {}{remark}", coordinates(crs))?;
        writeln!(out, "PROJ.4:      {}", crs.definition())?;
        (crs.warnings.iter()).try_for_each(|warning| writeln!(out, "Warning:     {warning}"))
    }))
}

fn write_entry(out: &mut String, system: System) -> fmt::Result {
    let (code, kind, version) = (system.code(), kind_of(system), registry::version());
    writeln!(out, "Code:        EPSG:{code}, {kind}, from EPSG {version}")?;
    match system.successor() {
        Some(next) => writeln!(
            out,
            "Deprecated:  use EPSG:{} ({})",
            next.code(),
            next.name()
        )?,
        None if system.is_deprecated() => writeln!(out, "Deprecated:  without a successor")?,
        None => {}
    }
    let datum = system
        .parts()
        .map_or(system, |(horizontal, _)| horizontal)
        .datum();
    writeln!(out, "Datum:       {} (EPSG:{})", datum.name(), datum.code())?;
    let Bounds {
        west,
        south,
        east,
        north,
    } = system.area().bounds();
    let east = if east > 180.0 { east - 360.0 } else { east };
    writeln!(
        out,
        "Area of use: {} (longitude {west:.2}° to {east:.2}°, latitude {south:.2}° to {north:.2}°)",
        system.area().name()
    )
}

/// The systems under the names that the user gave, the operations, the steps and the warnings.
pub fn explain(transformer: &Transformer, [source, target]: [&str; 2]) -> String {
    written(|out| {
        for (label, text, crs) in [
            ("From", source, transformer.source()),
            ("To", target, transformer.target()),
        ] {
            let text = match text.trim_start() {
                json if json.starts_with('{') => "PROJJSON",
                wkt if wkt.contains('[') => "WKT",
                _ => text,
            };
            write!(out, "{label}: {text}")?;
            match (
                crs.name(),
                crs.epsg_code()
                    .filter(|code| !text.ends_with(&code.to_string())),
            ) {
                (Some(name), Some(code)) => writeln!(out, " ({name}, EPSG:{code})")?,
                (Some(name), None) => writeln!(out, " ({name})")?,
                (None, _) => writeln!(out)?,
            }
            writeln!(out, "  {}\n  {}", crs.definition(), coordinates(crs))?;
        }
        let main = transformer.operation();
        writeln!(out, "Operation: {main}\n  for {}", main.area)?;
        let (used, unused): (Vec<_>, Vec<_>) =
            (transformer.operations().into_iter()).partition(|it| it.is_in_use);
        if used.iter().any(|it| !main.name.contains(&it.name)) {
            write_operations(out, "Each point takes the first that covers it", &used)?;
        }
        if !unused.is_empty() {
            write_operations(out, "Not in use (see --operation and --grid)", &unused)?;
        }
        writeln!(out, "Steps:")?;
        for (number, step) in (1..).zip(transformer.steps()) {
            writeln!(out, "  {number}. {step}")?;
        }
        match transformer.warnings() {
            [] => writeln!(out, "Warnings: none"),
            warnings => writeln!(out, "Warnings:\n  {}", warnings.join("\n  ")),
        }
    })
}

fn write_operations(out: &mut String, title: &str, operations: &[Operation]) -> fmt::Result {
    writeln!(out, "{title}:")?;
    operations.iter().try_for_each(|operation| {
        write!(out, "  {operation} for {}", operation.area)?;
        match &operation.missing_grid {
            Some(grid) => writeln!(out, ": needs {grid}, which was not found"),
            None => writeln!(out),
        }
    })
}

fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    let _infallible = write(&mut text);
    text
}

fn coordinates(crs: &Crs) -> String {
    let unit = match crs.frame.unit {
        _ if crs.is_geographic() => "degrees".into(),
        1.0 => "metres".into(),
        length => format!("units of {} m", (length * 1e12).round() / 1e12),
    };
    let axes = match &crs.axes.0 {
        _ if crs.is_geocentric() => "geocentric X, Y and Z".into(),
        b"enu" => crs.axis_names().join(" and "),
        letters => format!("the axes {}", letters.escape_ascii()),
    };
    format!("{axes} in {unit}")
}
