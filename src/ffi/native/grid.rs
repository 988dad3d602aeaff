//! `hw_grid_*`: grid files.

use std::ffi::{CString, c_char, c_int};
use std::ptr;

use super::call::{
    Failure, HW_ERROR_IO, HW_ERROR_POINT, HW_OK, array, bad_argument, c_text, call, create,
    hw_error, output, release, required, required_path,
};
use crate::error::{Error, PointError};
use crate::files::save::replace;
use crate::grid::{Format, GridFile, GridKind, Header, Node, Subgrid};

/// NTv2 as .gsb.
pub const HW_GRID_NTV2_BINARY: c_int = 1;
/// NTv2 as .gsa.
pub const HW_GRID_NTV2_TEXT: c_int = 2;
/// NTv1.
pub const HW_GRID_NTV1: c_int = 3;
/// CTable2.
pub const HW_GRID_CTABLE2: c_int = 4;
/// GTX.
pub const HW_GRID_GTX: c_int = 5;
/// A Geodetic TIFF grid.
pub const HW_GRID_GEOTIFF: c_int = 6;

/// The nodes hold shifts of longitude and latitude.
pub const HW_GRID_HORIZONTAL: c_int = 1;
/// The nodes hold heights of the geoid.
pub const HW_GRID_VERTICAL: c_int = 2;

/// A grid in any of the formats. It never changes, so threads may share it.
pub struct hw_grid {
    file: GridFile,
    warnings: Vec<CString>,
}

/// What a grid says of itself. Texts are UTF-8. What a format does not have is empty or 0.
#[repr(C)]
pub struct hw_grid_header {
    /// `HW_GRID_NTV2_BINARY` or another format. `hw_grid_create` ignores it.
    pub format: c_int,
    /// `HW_GRID_HORIZONTAL` or `HW_GRID_VERTICAL`. `hw_grid_create` ignores it.
    pub kind: c_int,
    /// At least 1.
    pub subgrid_count: usize,
    /// VERSION.
    pub version: [c_char; 32],
    /// SYSTEM_F: the datum that the shifts start from.
    pub source_system: [c_char; 32],
    /// SYSTEM_T: the datum that they lead to.
    pub target_system: [c_char; 32],
    /// MAJOR_F and MINOR_F, in metres.
    pub source_axes: [f64; 2],
    /// MAJOR_T and MINOR_T, in metres.
    pub target_axes: [f64; 2],
}

/// A rectangle of evenly spaced nodes. The bounds are those of its outer nodes.
#[repr(C)]
pub struct hw_grid_subgrid {
    /// May be empty, and need not be unique.
    pub name: [c_char; 96],
    /// The date as the file writes it.
    pub created: [c_char; 32],
    /// The date as the file writes it.
    pub updated: [c_char; 32],
    /// The subgrid that this one refines, counted from 0; or -1.
    pub parent: isize,
    /// Degrees, positive to the east.
    pub west: f64,
    /// Degrees.
    pub south: f64,
    /// Degrees, positive to the east.
    pub east: f64,
    /// Degrees.
    pub north: f64,
    /// Nodes from west to east.
    pub columns: usize,
    /// Nodes from south to north.
    pub rows: usize,
}

/// The values at a node. In a hole a shift is NaN.
#[repr(C)]
pub struct hw_grid_node {
    /// To the east and to the north in arc seconds, and the geoid's height in metres.
    pub shift: [f64; 3],
    /// Of the shifts to the east and to the north, in the publisher's unit; 0 if there is none.
    pub accuracy: [f64; 2],
}

fn from_field(field: &[c_char]) -> String {
    let bytes = field.iter().map(|&byte| byte as u8);
    String::from_utf8_lossy(&Vec::from_iter(bytes.take_while(|&byte| byte != 0))).into()
}

impl hw_grid {
    fn new(file: GridFile) -> Self {
        let warnings = file.warnings().iter();
        let warnings = warnings.map(|text| CString::new(&**text).unwrap_or_default());
        Self {
            warnings: warnings.collect(),
            file,
        }
    }

    fn subgrid(&self, index: usize) -> Result<&Subgrid, Failure> {
        let subgrids = self.file.subgrids();
        subgrids.get(index).ok_or_else(|| {
            bad_argument(format!(
                "there is no subgrid {index} among {}",
                subgrids.len()
            ))
        })
    }
}

impl From<&hw_grid_header> for Header {
    fn from(plain: &hw_grid_header) -> Self {
        Self {
            version: from_field(&plain.version),
            source_system: from_field(&plain.source_system),
            target_system: from_field(&plain.target_system),
            source_axes: plain.source_axes,
            target_axes: plain.target_axes,
        }
    }
}

impl From<&hw_grid_subgrid> for Subgrid {
    fn from(plain: &hw_grid_subgrid) -> Self {
        Self {
            name: from_field(&plain.name),
            created: from_field(&plain.created),
            updated: from_field(&plain.updated),
            parent: plain.parent.try_into().ok(),
            west: plain.west,
            south: plain.south,
            east: plain.east,
            north: plain.north,
            columns: plain.columns,
            rows: plain.rows,
        }
    }
}

/// Opens a path, or else a name that is on the search path or embedded, such as "BETA2007.gsb".
/// The format is recognised by the content. After a failure `*grid` is NULL.
///
/// # Safety
/// `name` ends in NUL, and `grid` is writable. The caller frees the grid with `hw_grid_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_open(
    name: *const c_char,
    grid: *mut *mut hw_grid,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            create(output(grid, "grid")?, || {
                Ok(hw_grid::new(GridFile::open(required_path(name, "name")?)?))
            })
        })
    }
}

/// Makes a horizontal grid from copies of `header->subgrid_count` subgrids and `node_count` nodes.
/// The nodes run subgrid by subgrid, row by row from the south, and in each row from the west.
/// After a failure `*grid` is NULL.
///
/// # Safety
/// `header` is filled in, `subgrids` holds `header->subgrid_count` items and `nodes` holds
/// `node_count`. `grid` is writable. The caller frees the grid with `hw_grid_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_create(
    header: *const hw_grid_header,
    subgrids: *const hw_grid_subgrid,
    nodes: *const hw_grid_node,
    node_count: usize,
    grid: *mut *mut hw_grid,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it, and the counts are checked.
    unsafe {
        call(error, || {
            create(output(grid, "grid")?, || {
                let header = required(header, "header")?;
                required(subgrids, "subgrids")?;
                required(nodes, "nodes")?;
                let subgrids = array(subgrids, header.subgrid_count, "subgrids")?;
                let file = assemble(header, subgrids, array(nodes, node_count, "nodes")?)?;
                Ok(hw_grid::new(file))
            })
        })
    }
}

fn assemble(
    header: &hw_grid_header,
    subgrids: &[hw_grid_subgrid],
    nodes: &[hw_grid_node],
) -> Result<GridFile, Failure> {
    let size = |subgrid: &hw_grid_subgrid| subgrid.columns.saturating_mul(subgrid.rows);
    let wanted = subgrids.iter().map(size).fold(0, usize::saturating_add);
    if wanted != nodes.len() {
        return Err(bad_argument(format!(
            "`node_count` is {}, but the subgrids have {wanted} nodes",
            nodes.len()
        )));
    }
    let node = |&hw_grid_node { shift, accuracy }| Node { shift, accuracy };
    let nodes: Vec<_> = nodes.iter().map(node).collect();
    let (mut parts, mut rest) = (Vec::new(), &nodes[..]);
    for subgrid in subgrids {
        let own;
        (own, rest) = rest.split_at(size(subgrid));
        parts.push((subgrid.into(), own));
    }
    GridFile::new(header.into(), &parts).map_err(bad_argument)
}

/// Frees a grid and its warnings.
///
/// # Safety
/// `grid` is NULL or live. No thread is using it, and none uses it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_free(grid: *mut hw_grid) {
    // SAFETY: NULL or a live handle, which the caller gives up.
    unsafe { release(grid) }
}

/// A flaw of the file that touches no value, counted from 0; NULL after the last.
///
/// # Safety
/// `grid` is live. The text lives as long, and the caller does not free it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_warning(grid: *const hw_grid, index: usize) -> *const c_char {
    // SAFETY: NULL or a live handle.
    let warning = unsafe { grid.as_ref() }.and_then(|grid| grid.warnings.get(index));
    warning.map_or(ptr::null(), |text| text.as_ptr())
}

/// Fills `header`.
///
/// # Safety
/// `grid` is live, and `header` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_get_header(
    grid: *const hw_grid,
    header: *mut hw_grid_header,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            let file = &required(grid, "grid")?.file;
            output(header, "header")?.write(hw_grid_header {
                format: match file.format() {
                    Format::Ntv2Binary => HW_GRID_NTV2_BINARY,
                    Format::Ntv2Text => HW_GRID_NTV2_TEXT,
                    Format::Ntv1 => HW_GRID_NTV1,
                    Format::CTable2 => HW_GRID_CTABLE2,
                    Format::Gtx => HW_GRID_GTX,
                    Format::GeoTiff => HW_GRID_GEOTIFF,
                },
                kind: match file.kind() {
                    GridKind::Horizontal => HW_GRID_HORIZONTAL,
                    GridKind::Vertical => HW_GRID_VERTICAL,
                },
                subgrid_count: file.subgrids().len(),
                version: c_text(&file.header().version),
                source_system: c_text(&file.header().source_system),
                target_system: c_text(&file.header().target_system),
                source_axes: file.header().source_axes,
                target_axes: file.header().target_axes,
            });
            Ok(HW_OK)
        })
    }
}

/// Fills `subgrid` with the one at `index`, counted from 0.
///
/// # Safety
/// `grid` is live, and `subgrid` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_get_subgrid(
    grid: *const hw_grid,
    index: usize,
    subgrid: *mut hw_grid_subgrid,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            let found = required(grid, "grid")?.subgrid(index)?;
            output(subgrid, "subgrid")?.write(hw_grid_subgrid {
                name: c_text(&found.name),
                created: c_text(&found.created),
                updated: c_text(&found.updated),
                parent: found.parent.map_or(-1, |parent| parent as isize),
                west: found.west,
                south: found.south,
                east: found.east,
                north: found.north,
                columns: found.columns,
                rows: found.rows,
            });
            Ok(HW_OK)
        })
    }
}

/// Reads one row of a subgrid, counted from 0 in the south, from west to east. `nodes` has room for
/// `capacity` nodes, which must be at least the subgrid's `columns`.
///
/// # Safety
/// `grid` is live, and `nodes` has room for `capacity` items.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_read_row(
    grid: *const hw_grid,
    subgrid: usize,
    row: usize,
    nodes: *mut hw_grid_node,
    capacity: usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it, and the row fits `capacity`.
    unsafe {
        call(error, || {
            let grid = required(grid, "grid")?;
            let &Subgrid { columns, rows, .. } = grid.subgrid(subgrid)?;
            if nodes.is_null() {
                return Err(Failure::null("nodes"));
            }
            if row >= rows || capacity < columns || capacity > isize::MAX as usize {
                return Err(bad_argument(format!(
                    "`row` must be below {rows}, and `capacity` at least {columns}"
                )));
            }
            let read = grid.file.nodes(subgrid, row..row + 1)?;
            for (column, Node { shift, accuracy }) in read.into_iter().enumerate() {
                nodes.add(column).write(hw_grid_node { shift, accuracy });
            }
            Ok(HW_OK)
        })
    }
}

/// Interpolates the three values of `hw_grid_node.shift` at a place in the source datum, given in
/// degrees. Outside the grid and in a hole they become HUGE_VAL, with HW_ERROR_POINT.
///
/// # Safety
/// `grid` is live, and `shift` has room for three doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_shift_at(
    grid: *const hw_grid,
    longitude: f64,
    latitude: f64,
    shift: *mut f64,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it; `shift` has room for three.
    unsafe {
        call(error, || {
            let result = output(shift.cast::<[f64; 3]>(), "shift")?.write([f64::INFINITY; 3]);
            let found = required(grid, "grid")?.file.shift_at(longitude, latitude);
            *result = found.map_err(|failure| match failure {
                PointError::UnreadableGrid => Error::grid(failure.to_string()).into(),
                _ => Failure::new(HW_ERROR_POINT, failure),
            })?;
            Ok(HW_OK)
        })
    }
}

/// Writes a horizontal grid as HW_GRID_NTV2_BINARY or HW_GRID_NTV2_TEXT. Texts are cut to the eight
/// characters of NTv2. An existing file is replaced only by a whole result.
///
/// # Safety
/// `grid` is live, and `path` ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_grid_write(
    grid: *const hw_grid,
    path: *const c_char,
    format: c_int,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            let (file, path) = (&required(grid, "grid")?.file, required_path(path, "path")?);
            let format = match format {
                HW_GRID_NTV2_BINARY => Format::Ntv2Binary,
                HW_GRID_NTV2_TEXT => Format::Ntv2Text,
                _ => return Err(bad_argument("`format` is not one of the two of NTv2")),
            };
            let written = replace(&path, &|output| file.write(format, output).map(drop));
            written.map_err(|error| match error.downcast::<Error>() {
                Ok(fault) => fault.into(),
                Err(error) => Failure::new(HW_ERROR_IO, format!("{}: {error}", path.display())),
            })?;
            Ok(HW_OK)
        })
    }
}
