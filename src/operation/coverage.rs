//! Which candidate a place takes: the first whose box holds it and whose countries do.

use super::home::Home;
use super::selection::Selection;
use super::window::{MAX_WINDOWS, Window, holders, place};
use crate::geodesy::block::Block;
use crate::plan::{Rescale, Taken};
use crate::registry::{Bounds, Pixel, Region, Regions, Route};

/// A box, cut by outlines.
pub(super) struct Reach {
    pub(super) window: Window,
    /// Its land, and the sea if it serves in the waters of the home country.
    pub(super) regions: Regions,
    serves_at_sea: bool,
}

impl Reach {
    pub(super) fn of(route: &Route, home: &Home) -> Self {
        let territory = home.territory_of(route);
        Self {
            window: Window::of(route.bounds),
            regions: (territory.land).with(Region::SEA, territory.waters.meets(home.regions)),
            serves_at_sea: territory.waters.meets(Regions::ALL),
        }
    }

    fn whole(bounds: Bounds) -> Self {
        Self {
            window: Window::of(bounds),
            regions: Regions::ALL,
            serves_at_sea: true,
        }
    }
}

pub(super) struct Coverage {
    /// One for each candidate.
    reaches: Vec<Reach>,
    /// Whether each may serve as the nearest in all of its box, without a closer look.
    stands_in: Vec<bool>,
    /// The home country and the sea.
    home: Regions,
}

impl Coverage {
    pub(super) fn of(selection: &Selection) -> Self {
        let request = &selection.request;
        let routes = || selection.candidates.iter().map(|it| &it.route);
        let reach = |route: &Route| {
            if selection.is_bounded_by_its_grid() {
                Reach::whole(Bounds::WORLD)
            } else if selection.is_named && selection.candidates.len() == 1 {
                Reach::whole(route.bounds)
            } else {
                Reach::of(route, &request.home)
            }
        };
        let takes_the_nearest = request.accuracy.is_none() && !request.is_vertical();
        Self {
            reaches: routes().map(reach).collect(),
            stands_in: (routes().map(|it| takes_the_nearest && !it.has_grid)).collect(),
            home: request.home.regions.with(Region::SEA, true),
        }
    }

    /// The region that a place counts to. Beside the border of the home country, it is that one.
    pub(super) fn region_at(&self, pixel: Pixel) -> Region {
        let region = pixel.region();
        if self.home.has(region) {
            return region;
        }
        let if_home = |it| self.home.has(it).then_some(it);
        pixel.find_on_land_nearby(if_home).unwrap_or(region)
    }

    /// The candidate for one place in radians, but none of those `refused`.
    pub(super) fn at(&self, place: [f64; 2], refused: &[usize]) -> Option<Taken> {
        let holds = |index: &usize| {
            self.reaches[*index].window.holds(place[0], place[1]) && !refused.contains(index)
        };
        self.among((0..self.reaches.len()).filter(holds), Pixel::at(place))
    }

    /// `holders` are the candidates whose boxes hold the pixel.
    fn among(&self, holders: impl Iterator<Item = usize> + Clone, pixel: Pixel) -> Option<Taken> {
        let first = holders.clone().next()?;
        let fits = |region| (holders.clone()).find(|&it| self.reaches[it].regions.has(region));
        let at_sea = || holders.clone().find(|&it| self.reaches[it].serves_at_sea);
        let covering = if self.reaches[first].regions == Regions::ALL {
            Some(first)
        } else {
            fits(self.region_at(pixel)).or_else(|| match pixel.region() {
                Region::SEA => at_sea().or_else(|| pixel.find_on_land_nearby(fits)),
                region => (fits(region).or_else(|| pixel.find_on_land_nearby(fits)))
                    .or_else(|| at_sea().filter(|_| pixel.may_be_at_sea())),
            })
        };
        let is_foreign = |&index: &usize| !self.reaches[index].regions.meets(self.home);
        let stand_in = || (holders.clone().filter(|&it| self.stands_in[it])).min_by_key(is_foreign);
        Some(Taken {
            index: covering.or_else(stand_in)?,
            covers_the_point: covering.is_some(),
        })
    }

    /// What `region_at` gives all over an extent, if that is plain without a look at its points.
    pub(super) fn region_throughout(&self, extent: [f64; 4]) -> Option<Region> {
        let region = Region::throughout(extent)?;
        (self.home.has(region) || Region::far_around(extent).is_some()).then_some(region)
    }

    /// Likewise what `at` gives.
    pub(super) fn throughout(&self, extent: [f64; 4]) -> Option<Taken> {
        let near = (0..self.reaches.len()).filter(|&it| self.reaches[it].window.meets(extent));
        let first = near.clone().next()?;
        let fitting = if self.reaches[first].regions == Regions::ALL {
            Some(first)
        } else {
            let region = self.region_throughout(extent)?;
            (near.clone()).find(|&it| self.reaches[it].regions.has(region))
        };
        let taken = match fitting {
            Some(index) => Taken {
                index,
                covers_the_point: true,
            },
            None => Region::far_around(extent)
                .and_then(|_| self.among(near, Pixel::at([extent[0], extent[1]])))?,
        };
        (self.reaches[taken.index].window.contains(extent)).then_some(taken)
    }

    /// What `at` gives for each point of a block, with the number of candidates for none.
    /// `on_stand_in` is told of those that are taken where they do not cover a point, until
    /// `is_told` holds.
    pub(super) fn sort(
        &self,
        block: &Block,
        view: &Rescale,
        extent: [f64; 4],
        on_stand_in: impl Fn(usize),
        is_told: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let none = self.reaches.len();
        let near = (0..none).filter(|&it| self.reaches[it].window.meets(extent));
        let near: Vec<usize> = near.collect();
        let place_of = |point: usize| place(view, block.axes[0][point], block.axes[1][point]);
        let windows = near.iter().take(MAX_WINDOWS);
        let masks = holders(block, view, windows.map(|&it| self.reaches[it].window));
        let choose = |(point, mask): (usize, u64)| {
            if block.failures[point].is_some() {
                return none;
            }
            let holders = bits(mask).map(|bit| near[bit]);
            // A lone box is taken either way, so the outlines could only repeat its warning.
            if mask.is_power_of_two() && near.len() <= MAX_WINDOWS {
                let only = near[mask.trailing_zeros() as usize];
                if self.stands_in[only] && is_told(only) {
                    return only;
                }
            }
            let pixel = Pixel::at(place_of(point));
            // Most points lie at home or at sea, and one of the first boxes fits.
            let region = pixel.region();
            if self.home.has(region)
                && let Some(index) =
                    (holders.clone()).find(|&it| self.reaches[it].regions.has(region))
            {
                return index;
            }
            let taken = match near.len() <= MAX_WINDOWS {
                true => self.among(holders, pixel),
                false => self.at(place_of(point), &[]),
            };
            let Some(taken) = taken else { return none };
            if !taken.covers_the_point {
                on_stand_in(taken.index);
            }
            taken.index
        };
        masks.enumerate().map(choose).collect()
    }
}

/// The numbers of the bits that are set, the lowest first.
fn bits(mut mask: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}
