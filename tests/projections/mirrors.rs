//! Mirrored points of a symmetric map give mirrored results to the bit. GDAL compares the corners
//! of a raster for equality.

use hochwert::Direction;

use crate::reference::Reference;
use crate::{Point, Verdict, WHOLE_GLOBE, check_all, forward, mapped, require, scattered};

const MIRRORS: [fn(Point) -> Point; 4] = [
    |[x, y]| [-x, y],
    |[x, y]| [x, -y],
    |[x, y]| [-x, -y],
    |[x, y]| [y, x],
];

/// The sizes of the results' coordinates, for each input and for its mirror image.
type Sizes = Vec<[Point; 2]>;

fn agree(sizes: &Sizes, axis: usize, tolerance: f64) -> bool {
    let agrees = |[a, b]: &[Point; 2]| (a[axis] - b[axis]).abs() <= tolerance * a[axis].max(1.0);
    sizes.iter().all(agrees)
}

/// What a symmetry keeps to twelve digits at all points, it must keep exactly.
fn check(map: &Reference, direction: Direction, inputs: &[Point]) -> Verdict {
    let sizes_with = |mirror: fn(Point) -> Point| -> Sizes {
        let size = |input| Some(mapped(map, direction, input)?.map(f64::abs));
        let both = |&input: &Point| Some([size(input)?, size(mirror(input))?]);
        inputs.iter().filter_map(both).collect()
    };
    let by_mirror = MIRRORS.map(sizes_with);
    let is_kept = |sizes: &Sizes, axis| sizes.len() >= 8 && agree(sizes, axis, 1e-12);
    // Around a pole the longitudes turn, and the latitudes stay.
    let round = sizes_with(|[x, y]| [0.6 * x + 0.8 * y, 0.6 * y - 0.8 * x]);
    let is_polar = direction == Direction::Inverse
        && is_kept(&by_mirror[0], 0)
        && is_kept(&round, 1)
        && round.len() == inputs.len();
    for (sizes, mirror) in by_mirror.iter().zip(MIRRORS) {
        let is_symmetric = is_kept(sizes, 0) && is_kept(sizes, 1);
        for (axis, is_due) in [(0, is_symmetric), (1, is_symmetric || is_polar)] {
            require(!is_due || agree(sizes, axis, 0.0), || {
                format!(
                    "{direction:?}, axis {axis}, mirror {:?}",
                    mirror([1.0, 2.0])
                )
            })?;
        }
    }
    Ok(())
}

#[test]
fn mirrored_points_give_mirrored_results() {
    let mut places = scattered(WHOLE_GLOBE, 16);
    places.extend(scattered([-20.0, 20.0, -89.0, 89.0], 16));
    check_all(|map| {
        ["", "+lat_0=0", "+lat_0=90", "+lat_0=-90"]
            .into_iter()
            .filter_map(|aspect| map.with(aspect, &["lon_0", "x_0", "y_0"]))
            .try_for_each(|map| {
                let points: Vec<_> = places.iter().filter_map(|&at| forward(&map, at)).collect();
                check(&map, Direction::Forward, &places)
                    .and_then(|()| check(&map, Direction::Inverse, &points))
                    .map_err(|fault| format!("as {}: {fault}", map.definition))
            })
    });
}
