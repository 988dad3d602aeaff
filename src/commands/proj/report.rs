//! `proj -V`: a point's coordinates and distortion in full.

use crate::commands::Outcome;
use crate::commands::arguments::Arguments;
use crate::commands::fields::Fields;
use crate::commands::filter::{Line, Printed};
use crate::commands::pairs::{NO_PAIR, PairStyle};
use crate::commands::printf::{NumberFormat, general_text};
use crate::crs::Crs;
use crate::plan::{Direction, Plan};
use crate::projection::distortion::{DEFAULT_STEP, Distortion};

pub(super) struct Reporter<'a> {
    crs: &'a Crs,
    arguments: &'a Arguments,
    style: PairStyle,
    /// For lines that do not name their direction.
    inverse: bool,
    forward_plan: Plan,
    inverse_plan: Plan,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(
        crs: &'a Crs,
        arguments: &'a Arguments,
        style: PairStyle,
        inverse: bool,
    ) -> Self {
        Self {
            crs,
            arguments,
            style,
            inverse,
            forward_plan: Plan::projection_of(crs, Direction::Forward),
            inverse_plan: Plan::projection_of(crs, Direction::Inverse),
        }
    }

    /// The ellipsoid that the projection works on.
    pub(super) fn figure(&self) -> String {
        let ellipsoid = self.crs.frame.ellipsoid;
        let axis = self.length(ellipsoid.a, 3);
        if ellipsoid.is_sphere() {
            return format!("#Final Earth figure: sphere\n#  Radius: {axis}\n");
        }
        format!(
            "#Final Earth figure: ellipsoid\n#  Major axis (a): {axis}\n#  1/flattening: {:.6}\n\
             #  squared eccentricity: {:.12}\n",
            (1.0 + ellipsoid.axis_ratio()) / ellipsoid.e2,
            ellipsoid.e2
        )
    }

    pub(super) fn report(&self, line: &Line, printed: &mut Printed) {
        if line.is_remark {
            printed.bytes.extend([line.text, line.ending].concat());
            return;
        }
        match self.describe(line.text) {
            Ok(text) => printed.bytes.extend(text),
            Err(reason) => printed.complain(line, reason),
        }
    }

    fn describe(&self, text: &[u8]) -> Outcome<Vec<u8>> {
        let (inverse, text) = match text {
            [b'i' | b'I', rest @ ..] => (true, rest),
            [b'f' | b'F', rest @ ..] => (false, rest),
            _ => (self.inverse, text),
        };
        let mut fields = Fields::new(text);
        let pair = self.style.read(&mut fields, !inverse);
        let (given @ [u, v], length) = pair.zip(fields.length()).ok_or(NO_PAIR)?;
        let (place, [easting, northing]) = if inverse {
            self.crs.require_inverse()?;
            let [longitude, latitude, _] = self.inverse_plan.run_point([u, v, 0.0], true)?;
            ([longitude, latitude], given)
        } else {
            let [x, y, _] = self.forward_plan.run_point([u, v, 0.0], true)?;
            (given, [x, y])
        };
        let distortion = self.crs.distortion(place, DEFAULT_STEP)?;

        let mut out = text[length..].to_vec();
        out.extend((length < text.len()).then_some(b'\n'));
        let report = format!(
            "Longitude: {}\nLatitude:  {}\nEasting (x):   {}\nNorthing (y):  {}\n{}\n",
            self.angle(place[0], *b"EW"),
            self.angle(place[1], *b"NS"),
            self.length(easting, 2),
            self.length(northing, 2),
            self.factors(&distortion),
        );
        out.extend(report.bytes());
        Ok(out)
    }

    fn factors(&self, found: &Distortion) -> String {
        let scale = |scale: f64| {
            let percent = general_text((scale - 1.0) * 100.0, 4);
            format!("{scale:.8}  ( {percent} % error )")
        };
        format!(
            "Meridian scale (h) : {}\nParallel scale (k) : {}\nAreal scale (s):     {}\n\
             Angular distortion (w): {:.3}\nMeridian/Parallel angle: {:.5}\n\
             Convergence : {} [ {:.8} ]\nMax-min (Tissot axis a-b) scale error: {:.5} {:.5}\n",
            scale(found.meridian_scale),
            scale(found.parallel_scale),
            scale(found.areal_scale),
            found.angular_distortion.to_degrees(),
            found.graticule_angle.to_degrees(),
            self.arguments.dms_format.format(found.convergence, None),
            found.convergence.to_degrees(),
            found.tissot_axes[0],
            found.tissot_axes[1],
        )
    }

    fn angle(&self, radians: f64, hemispheres: [u8; 2]) -> String {
        let dms = self.arguments.dms_format.format(radians, Some(hemispheres));
        format!("{dms} [ {} ]", general_text(radians.to_degrees(), 11))
    }

    fn length(&self, value: f64, usual_decimals: usize) -> String {
        let (usual, mut text) = (NumberFormat::fixed(usual_decimals), Vec::new());
        let format = self.arguments.number_format.as_ref().unwrap_or(&usual);
        format.write(&mut text, value);
        String::from_utf8_lossy(&text).into()
    }
}
