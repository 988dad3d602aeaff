//! A pole or a rim that was rounded to centimetres inverts.

use crate::reference::Reference;
use crate::{
    Point, Verdict, WHOLE_GLOBE, check_all, forward, globe_distance, inverse, pairs,
    plane_distance, require, scattered,
};

/// The most that rounding to centimetres does, in each direction.
const ROUNDINGS: [Point; 4] = [[5e-3, 5e-3], [5e-3, -5e-3], [-5e-3, 5e-3], [-5e-3, -5e-3]];

/// These fold or tear on their own, as the manual says. Only their poles are tried.
const FOLDED: [&str; 5] = ["=imw_p", "=lsat", "=misrsom", "=oea", "=tmerc"];

/// Where the way between two places leaves the map or crosses a cut: the places on both sides.
fn rim_between(map: &Reference, mut ends: [Point; 2]) -> Vec<Point> {
    let jump = |a, b| match (a, b) {
        (Some(a), Some(b)) => plane_distance(a, b),
        (None, None) => 0.0,
        _ => f64::INFINITY,
    };
    let mut images = ends.map(|end| forward(map, end));
    for _ in 0..56 {
        let middle = [0, 1].map(|axis| 0.5 * (ends[0][axis] + ends[1][axis]));
        let image = forward(map, middle);
        let smoother = usize::from(jump(images[0], image) > jump(image, images[1]));
        (ends[smoother], images[smoother]) = (middle, image);
        if jump(images[0], images[1]) < 1.0 {
            return Vec::new();
        }
    }
    ends.into()
}

fn rims(map: &Reference) -> Vec<Point> {
    let [west, east, south, north] = map.region;
    let middle = [0.5 * (west + east), 0.5 * (south + north)];
    let from_middle = scattered(WHOLE_GLOBE, 24)
        .into_iter()
        .map(|place| [middle, place]);
    let along_parallels = [-85.0, -50.0, -8.0, 0.0, 25.0, 65.0, 89.0]
        .into_iter()
        .flat_map(|latitude| {
            (-2..2).map(move |quarter| {
                [0, 1].map(|end| [f64::from(quarter + end) * 90.0 + 13.0, latitude])
            })
        });
    from_middle
        .chain(along_parallels)
        .flat_map(|ends| rim_between(map, ends))
        .collect()
}

fn inverts_when_rounded(map: &Reference, place: Point) -> Verdict {
    // Further out a map runs off to infinity, and a double has no centimetres for its scale.
    let Some([x, y]) = forward(map, place).filter(|&[x, y]| x.hypot(y) < 1e9) else {
        return Ok(());
    };
    ROUNDINGS.iter().try_for_each(|[east, north]| {
        let point = [x + east, y + north];
        let back = inverse(map, point);
        // Where the scale falls to 0, millimetres on the map are kilometres on the ground.
        let holds = back.is_some_and(|back| {
            globe_distance(back, place) < 1e4
                || map.is_doubled && (back[1] - place[1]).abs() < 1e-6
                || forward(map, back).is_some_and(|again| plane_distance(again, point) < 0.03)
        });
        require(holds, || format!("{place:?} at {point:?} gives {back:?}"))
    })
}

fn check(map: &Reference) -> Verdict {
    if !map.has_inverse {
        return Ok(());
    }
    let mut places = pairs(&[-180.0, -110.0, 0.0, 37.0, 105.0, 180.0], &[-90.0, 90.0]);
    if !map.overlaps && !FOLDED.iter().any(|name| map.definition.contains(name)) && !map.is_series {
        places.extend(rims(map));
    }
    places
        .into_iter()
        .try_for_each(|place| inverts_when_rounded(map, place))
}

#[test]
fn rounded_poles_and_rims_invert() {
    check_all(check);
}

fn check_variant(more: &str, dropped: &[&str]) {
    check_all(|map| map.with(more, dropped).map_or(Ok(()), |map| check(&map)));
}

#[test]
fn they_do_on_a_flat_planet() {
    check_variant("+a=6378137 +rf=30", &["R", "b", "ellps", "datum"]);
}

#[test]
fn they_do_on_a_narrow_cone_and_a_small_map() {
    check_variant("+lat_1=4 +lat_2=6 +k=0.5", &[]);
}
