//! Streams the records or the features of a file.

use std::collections::VecDeque;
use std::ffi::{CString, c_char, c_int};
use std::fs::File;
use std::io::{Cursor, Read};

use super::super::call::{
    Failure, HW_END, HW_ERROR_ARGUMENT, HW_ERROR_DEFINITION, HW_ERROR_GRID, HW_ERROR_IO,
    HW_ERROR_POINT, HW_OK, call, create, hw_error, output, release, required_mut, required_path,
    required_text,
};
use super::super::diagnostic::{hw_diagnostic, read_failure};
use super::feature::{Coordinates, hw_mzk_feature};
use super::record::hw_mzk_record;
use super::{bad_argument, required_bytes};
use crate::mzk::{Features, GridChoice, HeightDatum, Placement, PlacementError, Reader, Style};
use crate::text::Diagnostic;

/// Entrances and driveways are closed into through lines.
pub const HW_MZK_CLOSE_OPENINGS: c_int = 1;
/// The heights of features are over the Adriatic instead of Wiener Null.
pub const HW_MZK_ADRIATIC_HEIGHTS: c_int = 2;

/// Reads and checks an MZK file of any size, as records or as features. One thread at a time may
/// use a reader.
pub struct hw_mzk_reader {
    name: String,
    features: Features<Box<dyn Read + Send>>,
    placement: Placement,
    datum_shift: CString,
    crs_warnings: VecDeque<Diagnostic>,
    coordinates: Coordinates,
    yields: Option<Yields>,
}

#[derive(Clone, Copy, PartialEq)]
enum Yields {
    Records,
    Features,
}

impl hw_mzk_reader {
    fn new(name: String, stream: impl Read + Send + 'static) -> Self {
        let placement = Placement::native();
        Self {
            name,
            features: Features::new(Reader::checking(Box::new(stream))),
            datum_shift: describe_shift(&placement),
            placement,
            crs_warnings: VecDeque::new(),
            coordinates: Coordinates::default(),
            yields: None,
        }
    }

    /// Features are read ahead, so records taken in between would go missing.
    fn settle_on(&mut self, yields: Yields) -> Result<(), Failure> {
        if *self.yields.get_or_insert(yields) != yields {
            return Err(bad_argument(
                "a reader yields records or features, not both",
            ));
        }
        Ok(())
    }

    fn next_record(&mut self) -> Result<Option<hw_mzk_record>, Failure> {
        self.settle_on(Yields::Records)?;
        let reader = self.features.reader();
        let record = reader.next().transpose();
        let record = record.map_err(|error| read_failure(&error, &self.name))?;
        let line = reader.line();
        Ok(record.map(|record| hw_mzk_record::new(&record, Style::of(&line), line.number())))
    }

    fn next_feature(&mut self) -> Result<Option<hw_mzk_feature>, Failure> {
        self.settle_on(Yields::Features)?;
        let feature = self.features.next().transpose();
        let Some(mut feature) = feature.map_err(|error| read_failure(&error, &self.name))? else {
            return Ok(None);
        };
        let failure = |reason: Diagnostic| Failure::new(HW_ERROR_POINT, reason.in_file(&self.name));
        let placed = self.placement.place(&feature).map_err(failure)?;
        let line = *feature.lines.start();
        (self.placement.transform(&mut feature.support, line)).map_err(failure)?;
        Ok(Some(hw_mzk_feature::new(
            &feature,
            &placed,
            &mut self.coordinates,
        )))
    }
}

fn describe_shift(placement: &Placement) -> CString {
    CString::new(placement.datum_shift().to_string()).unwrap_or_default()
}

fn placement_failure(error: PlacementError) -> Failure {
    let code = match error {
        PlacementError::Tolerance(_) => HW_ERROR_ARGUMENT,
        PlacementError::Grid(_) => HW_ERROR_GRID,
        PlacementError::Crs(_) | PlacementError::Geocentric => HW_ERROR_DEFINITION,
    };
    Failure::new(code, error)
}

/// Stores the next item, if there is one.
fn deliver<T>(item: Option<T>, place: &mut std::mem::MaybeUninit<T>) -> c_int {
    item.map_or(HW_END, |item| {
        place.write(item);
        HW_OK
    })
}

/// Opens a file in any encoding and with any line end. `*reader` is NULL after a failure.
///
/// # Safety
/// `path` is terminated by NUL, and `reader` is writable. The caller frees the
/// reader with `hw_mzk_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_open(
    path: *const c_char,
    reader: *mut *mut hw_mzk_reader,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            create(output(reader, "reader")?, || {
                let path = required_path(path, "path")?;
                let name = path.display().to_string();
                let file = File::open(path)
                    .map_err(|reason| Failure::new(HW_ERROR_IO, format!("{name}: {reason}")))?;
                Ok(hw_mzk_reader::new(name, file))
            })
        })
    }
}

/// Like `hw_mzk_open`, for a file in memory. The bytes are copied.
///
/// # Safety
/// `bytes` points to `length` bytes, and `reader` is writable. The caller frees the
/// reader with `hw_mzk_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_open_memory(
    bytes: *const c_char,
    length: usize,
    reader: *mut *mut hw_mzk_reader,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            create(output(reader, "reader")?, || {
                let copy = required_bytes(bytes, length, "bytes")?.to_vec();
                Ok(hw_mzk_reader::new("memory".into(), Cursor::new(copy)))
            })
        })
    }
}

/// Frees a reader. NULL is ignored.
///
/// # Safety
/// `reader` is NULL or open, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_close(reader: *mut hw_mzk_reader) {
    // SAFETY: the caller's promise.
    unsafe { release(reader) }
}

/// Chooses the CRS of features: `EPSG:N`, a PROJ.4 string or an AdV name. Without this call it is
/// EPSG:31256. Geographic coordinates are degrees, longitude first.
///
/// `grid` is the path of Austria's datum grid. With NULL, `AT_GIS_GRID.gsb` is used if it is on
/// the search path, and a Helmert shift if not. An empty text asks for Helmert.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `crs` and `grid` are terminated by NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_set_crs(
    reader: *mut hw_mzk_reader,
    crs: *const c_char,
    grid: *const c_char,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let (reader, crs) = (required_mut(reader, "reader")?, required_text(crs, "crs")?);
            let path = required_path(grid, "grid").ok();
            let grid = match &path {
                None => GridChoice::Search,
                Some(path) if path.as_os_str().is_empty() => GridChoice::Helmert,
                Some(path) => GridChoice::File(path),
            };
            (reader.placement.set_crs(crs, grid)).map_err(placement_failure)?;
            reader.datum_shift = describe_shift(&reader.placement);
            let warnings = reader.placement.warnings().iter();
            reader.crs_warnings = warnings
                .map(|text| Diagnostic::warning(0, 0, text))
                .collect();
            Ok(HW_OK)
        })
    }
}

/// Says in words which datum shift is used. The text starts with `none`, `Helmert` or `grid`, and
/// lives until the next `hw_mzk_set_crs` or `hw_mzk_close`. Returns NULL for NULL.
///
/// # Safety
/// `reader` is NULL or open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_datum_shift(reader: *const hw_mzk_reader) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { reader.as_ref() }.map_or(std::ptr::null(), |reader| reader.datum_shift.as_ptr())
}

/// Sets the options for features, before the first is read: 0, or a sum of
/// `HW_MZK_CLOSE_OPENINGS` and `HW_MZK_ADRIATIC_HEIGHTS`.
///
/// # Safety
/// `reader` is open, and no other thread uses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_set_options(
    reader: *mut hw_mzk_reader,
    options: c_int,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let reader = required_mut(reader, "reader")?;
            if options & !(HW_MZK_CLOSE_OPENINGS | HW_MZK_ADRIATIC_HEIGHTS) != 0 {
                return Err(bad_argument(format!("`options` has no value {options}")));
            }
            (reader.features).close_openings(options & HW_MZK_CLOSE_OPENINGS != 0);
            reader
                .placement
                .set_heights(match options & HW_MZK_ADRIATIC_HEIGHTS {
                    0 => HeightDatum::WienerNull,
                    _ => HeightDatum::Adriatic,
                });
            Ok(HW_OK)
        })
    }
}

/// Sets how far a chord may stray from its curve: 0.0001 to 100 metres. The default is 0.001.
///
/// # Safety
/// `reader` is open, and no other thread uses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_set_tolerance(
    reader: *mut hw_mzk_reader,
    metres: f64,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let placement = &mut required_mut(reader, "reader")?.placement;
            placement.set_tolerance(metres).map_err(placement_failure)?;
            Ok(HW_OK)
        })
    }
}

/// Reads the next record, or returns `HW_END`. An unreadable line gives `HW_ERROR_FORMAT`, and
/// the next call goes on after it.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `record` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_next_record(
    reader: *mut hw_mzk_reader,
    record: *mut hw_mzk_record,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let (reader, record) = (required_mut(reader, "reader")?, output(record, "record")?);
            Ok(deliver(reader.next_record()?, record))
        })
    }
}

/// Reads the next feature, or returns `HW_END`. An unreadable line gives `HW_ERROR_FORMAT`, and a
/// feature that cannot be densified or transformed `HW_ERROR_POINT`; the next call goes on after
/// it. A reader yields records or features, not both.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `feature` is writable. What it points to is
/// the reader's, and lives until the next feature is read or the reader is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_next_feature(
    reader: *mut hw_mzk_reader,
    feature: *mut hw_mzk_feature,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let (reader, feature) = (required_mut(reader, "reader")?, output(feature, "feature")?);
            Ok(deliver(reader.next_feature()?, feature))
        })
    }
}

/// Fetches the oldest finding of the check about the lines read so far, or returns `HW_END`.
/// Warnings about the CRS come first, with line 0. Up to 10,000 findings wait to be fetched; one
/// more tells how many had no room.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `diagnostic` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_next_diagnostic(
    reader: *mut hw_mzk_reader,
    diagnostic: *mut hw_diagnostic,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let reader = required_mut(reader, "reader")?;
            let diagnostic = output(diagnostic, "diagnostic")?;
            let finding = reader.crs_warnings.pop_front();
            let finding = finding.or_else(|| reader.features.reader().next_finding());
            Ok(deliver(
                finding.as_ref().map(hw_diagnostic::from),
                diagnostic,
            ))
        })
    }
}
