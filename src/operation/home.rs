//! The country in which the points are expected.

use super::Options;
use crate::crs::{Crs, search};
use crate::error::{Code, Error};
use crate::registry::{Bounds, Regions, Route, Territory};

#[derive(Clone, Copy)]
pub(super) struct Home {
    /// Those of the named country, or of the only one that the systems share, or else all.
    pub(super) regions: Regions,
    pub(super) is_named: bool,
    /// What the areas of the systems have in common, with those of their heights.
    pub(super) bounds: Bounds,
}

impl Home {
    pub(super) fn of(systems: [&Crs; 2], options: &Options) -> Result<Self, Error> {
        let parts = systems.into_iter().flat_map(|crs| {
            let heights = crs.identity.heights.as_ref();
            [crs.identity.horizontal, heights.and_then(|it| it.system)]
        });
        let areas = parts.flatten().map(|system| system.area());
        let regions = match &options.country {
            Some(name) => Regions::of_country(name)
                .or_else(|| Regions::of_country(search::country_in_english(name)?))
                .ok_or_else(|| unknown_country(name))?,
            None => {
                let each = areas.clone().map(|area| area.territory().regions());
                let shared = each.reduce(Regions::intersection);
                (shared.filter(|it| it.is_one_country())).unwrap_or(Regions::ALL)
            }
        };
        Ok(Self {
            regions,
            is_named: options.country.is_some(),
            bounds: areas.fold(Bounds::WORLD, |shared, area| {
                shared.intersection(area.bounds()).unwrap_or(shared)
            }),
        })
    }

    pub(super) fn is_served_by(&self, route: &Route) -> bool {
        self.regions == Regions::ALL || route.territory().regions().meets(self.regions)
    }

    /// Whoever names a country knows better than the outlines, so its operations serve on all land.
    pub(super) fn territory_of(&self, route: &Route) -> Territory {
        let mut territory = route.territory();
        if self.is_named && territory.land.meets(self.regions) {
            territory.land = Regions::ALL;
        }
        territory
    }
}

fn unknown_country(name: &str) -> Error {
    Error::new(
        Code::BadDefinition,
        format!(
            "{name:?} is no known country: give its name in English or German, or its ISO 3166 code, \
             such as Portugal, PT or PRT"
        ),
    )
}
