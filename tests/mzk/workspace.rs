//! A scratch folder in which `hochwert mzk` runs.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::sample::Sample;
use crate::support::{Finished, hochwert, run};

pub struct Workspace(tempfile::TempDir);

impl Workspace {
    /// A folder that holds `in.mzk`.
    pub fn with(sample: &Sample) -> Self {
        Self::with_bytes(&sample.bytes())
    }

    pub fn with_bytes(bytes: &[u8]) -> Self {
        let workspace = Self(tempfile::tempdir().unwrap());
        fs::write(workspace.path("in.mzk"), bytes).unwrap();
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// Runs `hochwert mzk` with arguments that are separated by blanks.
    pub fn mzk(&self, arguments: &str) -> Finished {
        self.mzk_with(arguments, &[])
    }

    pub fn mzk_with(&self, arguments: &str, more: &[&str]) -> Finished {
        let mut command = hochwert();
        command.current_dir(self.0.path()).arg("mzk");
        run(command.args(arguments.split_whitespace()).args(more), "")
    }

    /// The GeoJSON features of `in.mzk`.
    pub fn features(&self, options: &str) -> Vec<Value> {
        features_of(&self.mzk(&format!("convert in.mzk {options}")).success())
    }
}

pub fn features_of(geojson: &str) -> Vec<Value> {
    let collection: Value = serde_json::from_str(geojson).unwrap();
    collection["features"].as_array().unwrap().clone()
}

/// The numbers of lines, points, symbols, circles and texts.
pub fn counts(features: &[Value]) -> [usize; 5] {
    let count = |kind| {
        features
            .iter()
            .filter(|f| f["properties"]["kind"] == kind)
            .count()
    };
    ["line", "point", "symbol", "circle", "text"].map(count)
}

/// The first feature whose property has this value.
#[track_caller]
pub fn find<'a>(features: &'a [Value], property: &str, value: &str) -> &'a Value {
    let found = features.iter().find(|f| f["properties"][property] == value);
    found.unwrap_or_else(|| panic!("no feature has the {property} {value:?}"))
}

#[track_caller]
pub fn assert_at(feature: &Value, expected: &[f64], tolerance: f64) {
    let found = &feature["geometry"]["coordinates"];
    for (axis, expected) in expected.iter().enumerate() {
        let miss = (found[axis].as_f64().unwrap() - expected).abs();
        assert!(miss <= tolerance, "{found} misses {expected} by {miss}");
    }
}

/// A file of the reference folder.
pub fn reference(name: &str) -> PathBuf {
    let folder = std::env::var_os("HOCHWERT_REFERENCE").expect("HOCHWERT_REFERENCE is not set");
    fs::canonicalize(PathBuf::from(folder).join(name)).unwrap()
}
