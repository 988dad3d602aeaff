//! GeoJSON (RFC 7946). Another CRS than WGS84 is named as the 2008 specification did.

use std::io::Write;

use crate::mzk::{Feature, Placed};
use serde_json::json;

use super::attributes::{ATTRIBUTES, Source, Value};
use super::target::{Exporter, Rounded, Target, has_heights};
use crate::text::Error;

pub struct GeoJson<'a, W> {
    output: W,
    target: &'a Target,
    separator: &'static str,
    feature: Vec<u8>,
}

impl<'a, W: Write> GeoJson<'a, W> {
    pub fn new(mut output: W, target: &'a Target) -> Result<Self, Error> {
        writeln!(output, "{{\"type\":\"FeatureCollection\",")?;
        writeln!(output, "\"description\":{},", json!(target.remark()))?;
        let name = match target.crs.epsg {
            Some(4326) => None,
            Some(code) => Some(format!("urn:ogc:def:crs:EPSG::{code}")),
            None => Some(target.crs.wkt.clone()),
        };
        if let Some(name) = name {
            let name = json!(name);
            writeln!(
                output,
                r#""crs":{{"type":"name","properties":{{"name":{name}}}}},"#
            )?;
        }
        write!(output, "\"features\":[")?;
        Ok(Self {
            output,
            target,
            separator: "",
            feature: Vec::new(),
        })
    }
}

impl<W: Write> Exporter for GeoJson<'_, W> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error> {
        let json = &mut self.feature;
        json.clear();
        write!(
            json,
            "{}\n{{\"type\":\"Feature\",\"properties\":",
            self.separator
        )?;
        self.separator = ",";
        let source = Source::new(feature, placed, self.target);
        for (index, attribute) in ATTRIBUTES.iter().enumerate() {
            json.push(if index == 0 { b'{' } else { b',' });
            write!(json, "\"{}\":", attribute.name)?;
            match (attribute.value)(&source) {
                None => serde_json::to_writer(&mut *json, &()),
                Some(Value::Text(text)) => serde_json::to_writer(&mut *json, &text),
                Some(Value::Integer(number)) => serde_json::to_writer(&mut *json, &number),
                Some(Value::Real(number)) => serde_json::to_writer(&mut *json, &number),
            }
            .map_err(std::io::Error::from)?;
        }
        let (name, open, close) = match placed.vertices.len() {
            1 => ("Point", "", ""),
            _ => ("LineString", "[", "]"),
        };
        write!(
            json,
            r#"}},"geometry":{{"type":"{name}","coordinates":{open}"#
        )?;
        let has_heights = has_heights(&placed.vertices);
        for (index, vertex) in placed.vertices.iter().enumerate() {
            let [x, y] = [vertex.x, vertex.y].map(|value| self.target.coordinate(value));
            write!(json, "{}[{x},{y}", if index == 0 { "" } else { "," })?;
            if let Some(z) = vertex.z.filter(|_| has_heights) {
                write!(json, ",{}", Rounded::metres(z))?;
            }
            json.push(b']');
        }
        write!(json, "{close}}}}}")?;
        Ok(self.output.write_all(json)?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        Ok(writeln!(self.output, "\n]}}")?)
    }
}
