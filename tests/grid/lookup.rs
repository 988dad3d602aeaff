//! Which subgrid and which grid serve a point, the edges, and the way back.

use hochwert::grid::GridFile;
use hochwert::{Direction, PointError, Points};
use proptest::prelude::*;

use crate::samples::{Ntv2, Patch, gtx};
use crate::scratch::{Scratch, assert_holds, assert_near, through};
use crate::support::seeded;

fn shifted(patch: &Patch, place: [f64; 2]) -> [f64; 3] {
    let [east, north] = patch.shift_at(place).unwrap();
    [place[0] + east / 3600.0, place[1] + north / 3600.0, 0.0]
}

/// Vectors find their cells in another way than `shift_at`. Some lanes lie outside the grid.
fn assert_batch_is_shifted(
    path: &str,
    places: &[[f64; 2]],
    shift: impl Fn([f64; 2]) -> Option<[f64; 2]>,
) {
    let transformer = through("nadgrids", path).unwrap();
    let mut given = places.to_vec();
    given.insert(3, [-100.0, -30.0]);
    given.insert(9, [f64::NAN; 2]);
    let mut batch = given.clone();
    let points = Points::strided(batch.as_flattened_mut(), 2, 0, 1, None);
    let failures = transformer
        .transform(Direction::Forward, points)
        .unwrap_err();
    assert_eq!(
        (failures.count, failures.first_error),
        (2, PointError::OutsideGrid)
    );
    for ([x, y], found) in given
        .into_iter()
        .zip(batch)
        .filter(|(_, found)| found[0].is_finite())
    {
        let [east, north] = shift([x, y]).unwrap();
        assert_near(found, [x + east / 3600.0, y + north / 3600.0], 1e-12);
        assert_eq!(transformer.forward([x, y, 0.0]).unwrap()[..2], found);
    }
}

#[test]
fn all_four_edges_belong_to_the_grid_and_nothing_beyond() {
    let patch = Patch::small();
    let grid = Scratch::new().open(Ntv2::small().gsb());
    // On an edge the shift is linear between two nodes. The last pair points outwards.
    for (one, other, outwards) in [
        ([0, 1], [0, 2], [-1.0, 0.0]),
        ([5, 2], [5, 3], [1.0, 0.0]),
        ([0, 0], [1, 0], [0.0, -1.0]),
        ([3, 3], [4, 3], [0.0, 1.0]),
    ] {
        let mix = |one: f64, other: f64| 0.75 * one + 0.25 * other;
        let [column, row] = [0, 1].map(|axis| mix(one[axis] as f64, other[axis] as f64));
        let [longitude, latitude] = patch.place(column, row);
        let [one, other] = [one, other].map(|[column, row]| patch.node(column, row));
        let expected = [mix(one[0], other[0]), mix(one[1], other[1]), 0.0];
        assert_near(grid.shift_at(longitude, latitude).unwrap(), expected, 1e-9);
        let beyond = grid.shift_at(
            longitude + outwards[0] * 1e-6,
            latitude + outwards[1] * 1e-6,
        );
        assert_eq!(beyond, Err(PointError::OutsideGrid));
    }
    assert_eq!(grid.shift_at(f64::NAN, 50.0), Err(PointError::NotFinite));
    assert_eq!(grid.shift_at(1e300, 50.0), Err(PointError::OutsideGrid));
}

#[test]
fn a_grid_across_the_antimeridian_serves_both_sides() {
    for west in [178.0, -182.0] {
        let patch = Patch::new([west, -20.0], [1.0; 2], [5, 3]);
        let grid = Scratch::new().open(Ntv2::of(std::slice::from_ref(&patch)).gsb());
        for (longitude, column) in [(179.0, 1), (180.0, 2), (-180.0, 2), (-179.0, 3)] {
            let [east, north] = patch.node(column, 1);
            assert_near(
                grid.shift_at(longitude, -19.0).unwrap(),
                [east, north, 0.0],
                1e-9,
            );
        }
    }
}

/// Down from the roots, each time into the first subgrid of the file that holds the place.
fn brute_force(patches: &[Patch], parent: &str, place: [f64; 2]) -> Option<[f64; 2]> {
    let mut children = patches.iter().filter(|patch| patch.parent == parent);
    let holder = children.find(|patch| patch.shift_at(place).is_some())?;
    brute_force(patches, &holder.name, place).or(holder.shift_at(place))
}

/// Each child refines up to 4 by 4 cells of an earlier subgrid. Siblings may overlap.
fn family(choices: &[[usize; 4]]) -> Vec<Patch> {
    let root =
        |west: f64, name: &str| Patch::new([west, 40.0], [1.0; 2], [9, 9]).named(name, "NONE");
    let mut patches = vec![root(-8.0, "WEST"), root(0.0, "EAST").biased(-1.0)];
    for (number, &[parent, column, row, cells]) in choices.iter().enumerate() {
        let parent = &patches[parent % patches.len()];
        let cells = (1 + cells % 4).min(parent.columns - 1);
        let [column, row] = [column, row].map(|choice| (choice % (parent.columns - cells)) as f64);
        let child = Patch::new(
            parent.place(column, row),
            parent.spacing.map(|step| step / 2.0),
            [2 * cells + 1; 2],
        );
        patches.push(
            child
                .named(&format!("C{number}"), &parent.name)
                .biased(number as f64 + 1.0),
        );
    }
    patches
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn nested_subgrids_are_chosen_as_by_brute_force(
        choices in prop::collection::vec([0..99_usize, 0..99, 0..99, 0..99], 0..30),
        children_first: bool,
    ) {
        let mut patches = family(&choices);
        if children_first {
            patches.reverse();
        }
        let scratch = Scratch::new();
        let path = scratch.file(Ntv2::of(&patches).gsb());
        let grid = GridFile::open(&path).unwrap();
        let places: Vec<_> = patches.iter().flat_map(|patch| patch.probes(20)).collect();
        assert_batch_is_shifted(&path, &places, |place| brute_force(&patches, "NONE", place));
        for place in places {
            let [east, north] = brute_force(&patches, "NONE", place).unwrap();
            assert_near(grid.shift_at(place[0], place[1]).unwrap(), [east, north, 0.0], 1e-9);
        }
    }
}

#[test]
fn the_first_grid_of_a_list_that_holds_the_point_serves_it() {
    let (scratch, first) = (Scratch::new(), Patch::small());
    let second = Patch::new([5.0, 49.0], [1.0; 2], [6, 4]).biased(1.0);
    let [one, two] =
        [&first, &second].map(|patch| scratch.file(Ntv2::of(std::slice::from_ref(patch)).gsb()));
    let forward =
        |list: &str, [x, y]: [f64; 2]| through("nadgrids", list).unwrap().forward([x, y, 0.0]);
    let (in_both, in_second, in_none) = ([7.1, 50.3], [9.5, 51.5], [20.0, 20.0]);

    let list = format!("@absent.gsb,{one},@{two}");
    assert_near(
        forward(&list, in_both).unwrap(),
        shifted(&first, in_both),
        1e-12,
    );
    assert_near(
        forward(&list, in_second).unwrap(),
        shifted(&second, in_second),
        1e-12,
    );
    assert_eq!(forward(&list, in_none), Err(PointError::OutsideGrid));

    let list = format!("{one},null,{two}");
    assert_near(
        forward(&list, in_both).unwrap(),
        shifted(&first, in_both),
        1e-12,
    );
    assert_near(forward(&list, in_second).unwrap(), [9.5, 51.5, 0.0], 1e-12);
}

#[test]
fn only_an_optional_grid_may_be_absent_and_none_may_be_damaged() {
    let scratch = Scratch::new();
    let refusal = |parameter, list: &str| through(parameter, list).unwrap_err().to_string();
    assert_holds(
        &refusal("nadgrids", "absent.gsb,null"),
        "absent.gsb was not found",
    );
    assert_holds(
        &through("nadgrids", "@absent.gsb").unwrap().warnings()[0],
        "absent.gsb",
    );
    let cut = scratch.file(&Ntv2::small().gsb()[..400]);
    assert_holds(&refusal("nadgrids", &format!("@{cut}")), "record GS_COUNT");
    let (shifts, heights) = (
        scratch.file(Ntv2::small().gsb()),
        scratch.file(gtx(&Patch::small())),
    );
    assert_holds(&refusal("nadgrids", &heights), "belongs in +geoidgrids");
    assert_holds(&refusal("geoidgrids", &shifts), "belongs in +nadgrids");
}

#[test]
fn the_inverse_finds_the_source_point() {
    // Steep enough that the specification's four steps would leave a millimetre.
    let steep = Patch::new([6.0, 50.0], [0.002; 2], [40, 40]);
    for patch in [Patch::small(), steep] {
        let scratch = Scratch::new();
        let file = scratch.file(Ntv2::of(std::slice::from_ref(&patch)).gsb());
        let transformer = through("nadgrids", &file).unwrap();
        // The corners come last. From them a step may leave the grid, as section 2.2.3.2.2 warns.
        for &place in &patch.probes(300)[..300] {
            let target = shifted(&patch, place);
            match patch.shift_at([target[0], target[1]]) {
                Some(_) => assert_near(
                    transformer.inverse(target).unwrap(),
                    [place[0], place[1], 0.0],
                    2e-10,
                ),
                None => assert_eq!(transformer.inverse(target), Err(PointError::OutsideGrid)),
            }
        }
    }
}

#[test]
fn on_the_way_back_a_strip_without_an_origin_gets_the_shift_of_its_own_grid() {
    let moving = |corner, shifts| Patch {
        shifts,
        ..Patch::new(corner, [0.5; 2], [3, 3])
    };
    // What starts on either side of the parallel of 51° moves away from it, and leaves a gap.
    let south = moving([6.0, 50.0], |_, _| [1.0, -3.0]);
    let north = moving([6.0, 51.0], |_, _| [2.0, 4.0]);
    let both = [south.clone(), north.clone().named("NORTH", "NONE")];
    let scratch = Scratch::new();
    let [south, north] = [south, north].map(|patch| scratch.file(Ntv2::of(&[patch]).gsb()));
    let place = |seconds: f64| [6.5, 51.0 + seconds / 3600.0, 0.0];
    for (list, northern_shift) in [
        (format!("{south},{north}"), [2.0, 4.0]),
        (scratch.file(Ntv2::of(&both).gsb()), [2.0, 4.0]),
        (format!("{south},null"), [0.0; 2]),
    ] {
        let transformer = through("nadgrids", &list).unwrap();
        for (seconds, [east, north]) in [(-1.0, [1.0, -3.0]), (1.0, northern_shift)] {
            let origin = [6.5 - east / 3600.0, place(seconds - north)[1], 0.0];
            assert_near(transformer.inverse(place(seconds)).unwrap(), origin, 1e-11);
        }
    }
}

#[test]
fn paged_nodes_give_what_resident_ones_do() {
    let (scratch, large) = (Scratch::new(), Patch::paged());
    let path = scratch.file(Ntv2::of(std::slice::from_ref(&large)).gsb());
    assert_batch_is_shifted(&path, &large.probes(100), |place| large.shift_at(place));
    let paged = GridFile::open(path).unwrap();
    large.assert_is(&paged);
    let corner = Patch {
        columns: 200,
        rows: 200,
        ..large
    };
    let resident = scratch.open(Ntv2::of(std::slice::from_ref(&corner)).gsb());
    // Pages meet at every 64th node.
    let steps = [0.0, 63.5, 63.999, 64.0, 64.001, 127.9, 128.0, 191.5, 192.5];
    for [x, y] in steps
        .iter()
        .flat_map(|&row| steps.map(|column| corner.place(column, row)))
    {
        assert_near(
            paged.shift_at(x, y).unwrap(),
            resident.shift_at(x, y).unwrap(),
            1e-10,
        );
    }
}
