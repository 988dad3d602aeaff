//! GeoPackage 1.3 (OGC 12-128): a table per kind of feature, each with a spatial index.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;
use std::path::Path;

use hochwert::mzk::{Feature, Kind, Placed, Position};
use rusqlite::types::Null;
use rusqlite::{Connection, OpenFlags, Statement, params};
use tempfile::NamedTempFile;

use super::attributes::{ATTRIBUTES, Source, Value};
use super::{Decimal, Export, Extent, Feed, Target, has_heights};
use crate::Outcome;
use crate::output::{Output, draft_of};
use hochwert::commands::is_device;

const SCHEMA: &str = include_str!("geopackage.sql");
const INDEX_TRIGGERS: &str = include_str!("geopackage_index.sql");
/// The number of a CRS that has no EPSG code, where GDAL starts them too.
const CUSTOM_SRS_ID: i32 = 100_000;
/// Every GeoPackage must define it.
const WGS84_WKT: &str = concat!(
    r#"GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],"#,
    r#"PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]"#
);

pub fn geopackage(path: Option<&Path>, target: &Target, feed: Feed<'_>) -> Outcome<()> {
    if let Some(path) = path.filter(|path| !is_device(path)) {
        let draft = draft_of(path)?;
        fill(draft.path(), path, target, feed)?;
        return Ok(draft.commit()?);
    }
    // SQLite needs a file, so a stream gets a copy of one.
    let (mut output, mut file) = (Output::create(path)?, NamedTempFile::new()?);
    crate::interrupt::drafts().push(file.path().into());
    fill(file.path(), file.path(), target, feed)?;
    io::copy(&mut file, &mut output)?;
    Ok(output.commit()?)
}

/// Writes to `file`, which is empty, and calls it `name` in errors.
fn fill(file: &Path, name: &Path, target: &Target, feed: Feed<'_>) -> Outcome<()> {
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let filled = || -> Outcome<()> {
        let connection = Connection::open_with_flags(file, flags)?;
        let mut database = Database::create(&connection, target)?;
        feed(&mut database)?;
        database.commit()?;
        Ok(connection.close().map_err(|(_, error)| error)?)
    }();
    filled.map_err(|error| match error.downcast::<rusqlite::Error>() {
        Ok(error) => format!("{}: {error}", name.display()).into(),
        Err(other) => other,
    })
}

struct Database<'a> {
    connection: &'a Connection,
    target: &'a Target,
    srs_id: i32,
    tables: BTreeMap<Kind, Table<'a>>,
    blob: Vec<u8>,
}

struct Table<'a> {
    name: String,
    insert: Statement<'a>,
    insert_index: Statement<'a>,
    extent: Option<Extent>,
    has_flat: bool,
    has_heights: bool,
}

impl Export for Database<'_> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Outcome<()> {
        Ok(self.insert(feature, placed)?)
    }
}

impl<'a> Database<'a> {
    fn create(connection: &'a Connection, target: &'a Target) -> rusqlite::Result<Self> {
        connection.execute_batch(SCHEMA)?;
        let crs = &target.crs;
        let (organization, srs_id) = crs.epsg.map_or(("NONE", CUSTOM_SRS_ID), |n| ("EPSG", n));
        for row in [
            params!["WGS 84", 4326, "EPSG", WGS84_WKT],
            params![crs.name, srs_id, organization, crs.wkt],
        ] {
            let sql =
                "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)";
            connection.execute(sql, row)?;
        }
        Ok(Self {
            connection,
            target,
            srs_id,
            tables: BTreeMap::new(),
            blob: Vec::new(),
        })
    }

    fn insert(&mut self, feature: &Feature, placed: &Placed) -> rusqlite::Result<()> {
        let table = match self.tables.entry(feature.kind) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Table::create(self.connection, feature.kind)?),
        };
        let mut envelope = None;
        Extent::grow(&mut envelope, &placed.vertices);
        let [west, south, east, north] = envelope.map_or([0.0; 4], Extent::sides);
        let envelope = [west, east, south, north];
        encode_geometry(&placed.vertices, envelope, self.srs_id, &mut self.blob);

        let statement = &mut table.insert;
        statement.raw_bind_parameter(1, &self.blob)?;
        let source = Source::new(feature, placed, self.target);
        for (index, attribute) in (2..).zip(ATTRIBUTES) {
            match (attribute.value)(&source) {
                None => statement.raw_bind_parameter(index, Null),
                Some(Value::Text(text)) => statement.raw_bind_parameter(index, &*text),
                Some(Value::Integer(number)) => statement.raw_bind_parameter(index, number),
                Some(Value::Real(number)) => statement.raw_bind_parameter(index, number),
            }?;
        }
        statement.raw_execute()?;
        let id = self.connection.last_insert_rowid();
        table.insert_index.execute((id, west, east, south, north))?;

        Extent::grow(&mut table.extent, &placed.vertices);
        let has_heights = has_heights(&placed.vertices);
        table.has_heights |= has_heights;
        table.has_flat |= !has_heights;
        Ok(())
    }

    fn commit(mut self) -> rusqlite::Result<()> {
        // Readers refuse a GeoPackage without a table.
        if self.tables.is_empty() {
            let table = Table::create(self.connection, Kind::Line)?;
            self.tables.insert(Kind::Line, table);
        }
        for (&kind, table) in &self.tables {
            self.register(kind, table)?;
        }
        self.connection.execute_batch("COMMIT")
    }

    fn register(&self, kind: Kind, table: &Table<'_>) -> rusqlite::Result<()> {
        let (connection, name) = (self.connection, &table.name);
        let [west, south, east, north] = [0, 1, 2, 3].map(|i| table.extent.map(|e| e.sides()[i]));
        connection.execute(
            "INSERT INTO gpkg_contents
               (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id)
             VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6, ?7)",
            params![
                name,
                self.target.remark(),
                west,
                south,
                east,
                north,
                self.srs_id
            ],
        )?;
        let (prohibited, mandatory, optional) = (0, 1, 2);
        let z = match (table.has_heights, table.has_flat) {
            (false, _) => prohibited,
            (true, false) => mandatory,
            (true, true) => optional,
        };
        connection.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?1, 'geom', ?2, ?3, ?4, 0)",
            params![name, geometry_type(kind), self.srs_id, z],
        )?;
        // The triggers call functions that only a GIS has, so they come after the rows.
        connection.execute_batch(&INDEX_TRIGGERS.replace("{table}", name))
    }
}

impl<'a> Table<'a> {
    fn create(connection: &'a Connection, kind: Kind) -> rusqlite::Result<Self> {
        let (name, geometry) = (format!("{}s", kind.name()), geometry_type(kind));
        let mut columns = String::new();
        for attribute in ATTRIBUTES {
            columns += &format!(", \"{}\" {}", attribute.name, attribute.sql_type);
        }
        connection.execute_batch(&format!(
            "CREATE TABLE {name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {geometry}{columns});
             CREATE VIRTUAL TABLE rtree_{name}_geom USING rtree(id, minx, maxx, miny, maxy)"
        ))?;
        let values = ", ?".repeat(ATTRIBUTES.len());
        Ok(Self {
            insert: connection.prepare(&format!("INSERT INTO {name} VALUES (NULL, ?{values})"))?,
            insert_index: connection.prepare(&format!(
                "INSERT INTO rtree_{name}_geom VALUES (?, ?, ?, ?, ?)"
            ))?,
            name,
            extent: None,
            has_flat: false,
            has_heights: false,
        })
    }
}

fn geometry_type(kind: Kind) -> &'static str {
    match kind {
        Kind::Line | Kind::Circle => "LINESTRING",
        Kind::Point | Kind::Symbol | Kind::Text => "POINT",
    }
}

/// The header of clause 2.1.3, and ISO well-known binary; all little-endian.
fn encode_geometry(vertices: &[Position], envelope: [f64; 4], srs_id: i32, blob: &mut Vec<u8>) {
    const LITTLE_ENDIAN: u8 = 1;
    const WITH_ENVELOPE: u8 = 2;
    let (is_line, has_heights) = (vertices.len() > 1, has_heights(vertices));
    blob.clear();
    blob.extend(b"GP\0");
    blob.push(LITTLE_ENDIAN | if is_line { WITH_ENVELOPE } else { 0 });
    blob.extend(srs_id.to_le_bytes());
    if is_line {
        blob.extend(envelope.map(f64::to_le_bytes).as_flattened());
    }
    blob.push(LITTLE_ENDIAN);
    let type_code: u32 = if is_line { 2 } else { 1 } + if has_heights { 1000 } else { 0 };
    blob.extend(type_code.to_le_bytes());
    if is_line {
        blob.extend((vertices.len() as u32).to_le_bytes());
    }
    for vertex in vertices {
        blob.extend([vertex.x, vertex.y].map(f64::to_le_bytes).as_flattened());
        if let Some(z) = vertex.z.filter(|_| has_heights) {
            blob.extend(Decimal::metres(z).rounded().to_le_bytes());
        }
    }
}
