//! The steps for the methods of EPSG Guidance Note 7-2 that need no grid.

use crate::crs::Crs;
use crate::error::Error;
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::plan::{Direction, Plan, PlaneMap, Rescale, Step, Tilt};
use crate::registry::{Method, OperationStep};

impl Plan {
    pub(super) fn apply_formula(
        &mut self,
        step: OperationStep,
        epoch: Option<f64>,
    ) -> Result<(), Error> {
        let sign = if step.is_reversed { -1.0 } else { 1.0 };
        match step.method_at(epoch) {
            Method::Helmert(helmert, pivot) => {
                let (from, to) = (step.source.ellipsoid(), step.target.ellipsoid());
                if !helmert.is_identity() || !from.is_like(&to) {
                    self.push(Step::ToGeocentric(ToGeocentric(from)));
                    let (direction, formula) = match step.is_reversed {
                        false => (Direction::Forward, helmert.forward()),
                        true => (Direction::Inverse, helmert.backward()),
                    };
                    self.push(Step::Helmert(helmert, direction, formula.about(pivot)));
                    self.push(Step::ToGeodetic(ToGeodetic::new(to)));
                }
            }
            Method::Offset([0.0, 0.0]) | Method::Tilt([0.0, _, _, 0.0, 0.0]) => {}
            Method::Offset(degrees) => {
                let [east, north] = degrees.map(|offset| sign * offset.to_radians());
                self.push(Step::Offset(PlaneMap([east, 1.0, 0.0, north, 0.0, 1.0])));
            }
            Method::Plane([from, to], map) if step.is_reversed => {
                self.map_plane([to, from], PlaneMap(map).inverse())?;
            }
            Method::Plane(systems, map) => self.map_plane(systems, PlaneMap(map))?,
            Method::Tilt(values) => self.push(Step::Tilt(Tilt::new(values, sign))),
            Method::Grid(_) | Method::Geoid(..) | Method::HeightGrid(_) => {}
        }
        Ok(())
    }

    fn map_plane(&mut self, systems: [u32; 2], map: PlaneMap) -> Result<(), Error> {
        let [from, to] = systems.map(|code| Crs::registered(code, None));
        let (from, to) = (from?, to?);
        let rescale = |scale, offset| {
            Step::Rescale(Rescale {
                scale: [scale; 2],
                offset,
            })
        };
        self.push(rescale(1.0, -from.prime_meridian));
        (self.steps).extend(Self::projection_of(&from, Direction::Forward).steps);
        self.push(rescale(from.frame.unit, 0.0));
        self.push(Step::MapPlane(map));
        self.push(rescale(to.frame.unit.recip(), 0.0));
        (self.steps).extend(Self::projection_of(&to, Direction::Inverse).steps);
        self.push(rescale(1.0, to.prime_meridian));
        Ok(())
    }
}
