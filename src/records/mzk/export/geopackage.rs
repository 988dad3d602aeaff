//! GeoPackage 1.3 (OGC 12-128): a table per kind of feature, each with a spatial index.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;
use std::path::Path;

use rusqlite::types::Null;
use rusqlite::{Connection, OpenFlags, params};

use super::attributes::{ATTRIBUTES, Source, Value};
use super::target::{Exporter, Rounded, Target, has_heights};
use crate::mzk::extent::Extent;
use crate::mzk::{Feature, Kind, Placed, Position};
use crate::text::Error;

const SCHEMA: &str = include_str!("geopackage.sql");
const INDEX_TRIGGERS: &str = include_str!("geopackage_index.sql");
/// The number of a CRS that has no EPSG code, where GDAL starts them too.
const CUSTOM_SRS_ID: i32 = 100_000;
/// Every GeoPackage must define it.
const WGS84_WKT: &str = concat!(
    r#"GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],"#,
    r#"PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]"#
);

pub struct Database<'a> {
    connection: Connection,
    target: &'a Target,
    srs_id: i32,
    tables: BTreeMap<Kind, Table>,
    blob: Vec<u8>,
}

struct Table {
    name: String,
    insert: String,
    insert_index: String,
    extent: Option<Extent>,
    has_flat: bool,
    has_heights: bool,
}

impl Exporter for Database<'_> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error> {
        self.insert(feature, placed).map_err(failure)
    }

    fn finish(self: Box<Self>) -> Result<(), Error> {
        self.commit().map_err(failure)
    }
}

fn failure(error: rusqlite::Error) -> Error {
    io::Error::other(error).into()
}

impl<'a> Database<'a> {
    pub fn create(path: &Path, target: &'a Target) -> Result<Self, Error> {
        if path.metadata().is_ok_and(|old| old.len() > 0) {
            return Err(io::Error::from(io::ErrorKind::AlreadyExists).into());
        }
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE
            | OpenFlags::SQLITE_OPEN_CREATE
            | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(path, flags);
        connection
            .and_then(|connection| Self::begin(connection, target))
            .map_err(failure)
    }

    fn begin(connection: Connection, target: &'a Target) -> rusqlite::Result<Self> {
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
            Entry::Vacant(entry) => entry.insert(Table::create(&self.connection, feature.kind)?),
        };
        let mut envelope = None;
        Extent::grow(&mut envelope, &placed.vertices);
        let [west, south, east, north] = envelope.map_or([0.0; 4], Extent::sides);
        let envelope = [west, east, south, north];
        encode_geometry(&placed.vertices, envelope, self.srs_id, &mut self.blob);

        let mut statement = self.connection.prepare_cached(&table.insert)?;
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
        self.connection
            .prepare_cached(&table.insert_index)?
            .execute((id, west, east, south, north))?;

        Extent::grow(&mut table.extent, &placed.vertices);
        let has_heights = has_heights(&placed.vertices);
        table.has_heights |= has_heights;
        table.has_flat |= !has_heights;
        Ok(())
    }

    fn commit(mut self) -> rusqlite::Result<()> {
        // Readers refuse a GeoPackage without a table.
        if self.tables.is_empty() {
            let table = Table::create(&self.connection, Kind::Line)?;
            self.tables.insert(Kind::Line, table);
        }
        for (&kind, table) in &self.tables {
            self.register(kind, table)?;
        }
        self.connection.execute_batch("COMMIT")?;
        self.connection.close().map_err(|(_, error)| error)
    }

    fn register(&self, kind: Kind, table: &Table) -> rusqlite::Result<()> {
        let (connection, name) = (&self.connection, &table.name);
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

impl Table {
    fn create(connection: &Connection, kind: Kind) -> rusqlite::Result<Self> {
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
            insert: format!("INSERT INTO {name} VALUES (NULL, ?{values})"),
            insert_index: format!("INSERT INTO rtree_{name}_geom VALUES (?, ?, ?, ?, ?)"),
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
            blob.extend(Rounded::metres(z).rounded().to_le_bytes());
        }
    }
}
