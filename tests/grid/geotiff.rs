//! Geodetic TIFF grids.

use hochwert::PointError;
use hochwert::grid::{Format, GridFile, GridKind};

use crate::samples::{Patch, uneven};
use crate::scratch::{Scratch, assert_holds, assert_near};
use crate::tiff_writer::{DEFLATE, Field, Image, LZW, Number, geo_keys, tiff};

/// It ends within a tile, and within a strip.
pub fn ragged() -> Patch {
    Patch::new([6.0, 50.0], [0.125, 0.0625], [37, 20])
}

/// Every way to lay out the shifts of `ragged`.
pub fn layouts() -> Vec<Vec<u8>> {
    let floats = Image::of(&ragged());
    let doubles = Image {
        number: Number::Float64,
        ..floats.clone()
    };
    let signed = Image {
        number: Number::Signed16,
        ..floats.clone()
    }
    .storing(|[east, north]| vec![north * 64.0, east * 128.0])
    .with_each("SCALE", &["0.015625", "0.0078125"]);
    let unsigned = Image {
        number: Number::Unsigned32,
        ..floats.clone()
    }
    .storing(|[east, north]| vec![(north - 1.0) * 64.0, (east + 10.0) * 64.0])
    .with_each("SCALE", &["0.015625"; 2])
    .with_each("OFFSET", &["1", "-10"]);

    let mut files = Vec::new();
    for (image, predictor) in [
        (&floats, 1),
        (&floats, 2),
        (&floats, 3),
        (&doubles, 3),
        (&signed, 2),
        (&unsigned, 1),
    ] {
        for compression in [1, DEFLATE, LZW] {
            for switches in 0..8 {
                let [tiled, planar, big_endian] = [1, 2, 4].map(|bit| switches & bit != 0);
                let image = Image {
                    predictor: if compression == 1 { 1 } else { predictor },
                    compression,
                    tile: tiled.then_some(16),
                    planar,
                    pixel_is_area: tiled != planar,
                    ..image.clone()
                };
                files.push(tiff(&[image], big_endian));
            }
        }
    }
    files
}

/// Every way to say what the samples mean, each with the shifts of `Patch::small`.
pub fn meanings() -> Vec<Image> {
    let tie_point = vec![2.0, 1.0, 0.0, 7.0, 50.5, 0.0];
    let upside_down = Patch {
        shifts: |column, row| uneven(column, 3 - row),
        ..Patch::small()
    };
    let mut matrix = vec![0.0; 16];
    (matrix[0], matrix[3], matrix[5], matrix[7], matrix[15]) = (0.5, 6.0, 0.25, 50.0, 1.0);
    vec![
        Image::small().with("TYPE", "HORIZONTAL_OFFSET").described(),
        Image::small()
            .storing(|[east, north]| vec![9.0, east, north])
            .with_each(
                "DESCRIPTION",
                &["other", "longitude_offset", "latitude_offset"],
            ),
        Image::small()
            .storing(|[east, north]| vec![north, -east])
            .described()
            .with_each("positive_value", &["", "west"]),
        Image::small().with_each("positive_value", &["", "west"]),
        Image::small()
            .storing(|[east, north]| vec![north / 3600.0, east / 3600.0])
            .described()
            .with_each("UNITTYPE", &["degree"; 2]),
        Image::small()
            .storing(|[east, north]| {
                [north, east]
                    .map(|seconds| (seconds / 3600.0).to_radians())
                    .into()
            })
            .with_each("UNITTYPE", &["radian"; 2]),
        Image::small().tagged(33922, Field::Doubles(tie_point)),
        Image::of(&upside_down)
            .tagged(33550, None)
            .tagged(33922, None)
            .tagged(34264, Field::Doubles(matrix)),
    ]
}

/// A parent, an overview of it, a child and a grandchild. The last two say nothing of their sign.
pub fn nested() -> (Vec<u8>, [Patch; 3]) {
    let patches = [
        Patch::small(),
        Patch::new([6.5, 50.25], [0.125; 2], [9, 3]).biased(1.0),
        Patch::new([7.0, 50.25], [0.0625; 2], [3, 3]).biased(2.0),
    ];
    let [parent, child, grandchild] = patches.each_ref().map(|patch| {
        Image {
            compression: DEFLATE,
            ..Image::of(patch)
        }
        .storing(|[east, north]| vec![north, -east])
    });
    let images = [
        parent
            .described()
            .with_each("positive_value", &["", "west"])
            .with("grid_name", "A long name"),
        Image::small().tagged(254, Field::Longs(vec![1])),
        child
            .with("grid_name", "A long name too")
            .with("parent_grid_name", "A long name"),
        grandchild,
    ];
    (tiff(&images, false), patches)
}

#[test]
fn every_layout_gives_the_same_shifts() {
    let scratch = Scratch::new();
    for file in layouts() {
        ragged().assert_is(&scratch.open(file));
    }
}

#[test]
fn order_sign_unit_and_position_follow_the_metadata() {
    for image in meanings() {
        let grid = Scratch::new().open(image.bytes());
        assert_eq!(
            (grid.format(), grid.kind()),
            (Format::GeoTiff, GridKind::Horizontal)
        );
        Patch::small().assert_is(&grid);
    }
    let idle_sign = Image::small().with_each("positive_value", &["", "west"]);
    assert_holds(
        &Scratch::new().open(idle_sign.bytes()).warnings()[0],
        "positive_value",
    );
}

#[test]
fn heights_come_in_metres_or_feet() {
    let metres = Image::small().storing(|[_, height]| vec![height]);
    let with_errors = Image::small()
        .storing(|[_, height]| vec![0.01, height])
        .with("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
        .with_each("DESCRIPTION", &["uncertainty", "geoid_undulation"]);
    let feet = Image::small()
        .storing(|[_, height]| vec![height * 3937.0 / 1200.0])
        .with_each("UNITTYPE", &["US survey foot"]);
    for image in [metres, with_errors, feet] {
        Patch::small().assert_has_heights(&Scratch::new().open(image.bytes()));
    }
}

#[test]
fn no_data_is_compared_before_scaling_and_cannot_become_ntv2() {
    let marked = |shifts| {
        Image::of(&Patch {
            shifts,
            ..Patch::small()
        })
    };
    for image in [
        marked(|column, row| [if column + row == 0 { -88.8888 } else { 1.0 }; 2])
            .tagged(42113, Field::Text("-88.8888".into())),
        marked(|column, row| [if column + row == 0 { f64::NAN } else { 1.0 }; 2])
            .tagged(42113, Field::Text("nan".into())),
        Image {
            number: Number::Signed16,
            ..marked(|column, row| [if column + row == 0 { -32768.0 } else { 4.0 }; 2])
        }
        .with_each("SCALE", &["0.25"; 2])
        .tagged(42113, Field::Text("-32768".into())),
    ] {
        let grid = Scratch::new().open(image.bytes());
        assert_eq!(grid.shift_at(6.4, 50.2), Err(PointError::OutsideGrid));
        assert_near(grid.shift_at(6.6, 50.2).unwrap(), [1.0, 1.0, 0.0], 1e-12);
        let refusal = grid.write(Format::Ntv2Binary, &mut Vec::new()).unwrap_err();
        assert_holds(&refusal.to_string(), "no value in column 1 of row 1");
    }
}

#[test]
fn subgrids_nest_and_stay_nested_in_ntv2() {
    let (scratch, (file, patches)) = (Scratch::new(), nested());
    let (grid, mut converted) = (scratch.open(file), Vec::new());
    grid.write(Format::Ntv2Binary, &mut converted).unwrap();
    for grid in [grid, scratch.open(converted)] {
        let parents: Vec<_> = grid
            .subgrids()
            .iter()
            .map(|subgrid| subgrid.parent)
            .collect();
        assert_eq!(parents, [None, Some(0), Some(1)]);
        for [x, y] in patches.iter().flat_map(|patch| patch.probes(30)) {
            let [east, north] = patches
                .iter()
                .rev()
                .find_map(|patch| patch.shift_at([x, y]))
                .unwrap();
            assert_near(grid.shift_at(x, y).unwrap(), [east, north, 0.0], 1e-9);
        }
    }
}

#[test]
fn accuracies_and_codes_are_read() {
    let names = [
        "latitude_offset",
        "longitude_offset",
        "latitude_offset_accuracy",
        "longitude_offset_accuracy",
    ];
    let image = Image {
        planar: true,
        compression: DEFLATE,
        ..Image::small()
    }
    .storing(|[east, north]| vec![north, east, 0.25, 0.5])
    .with_each("DESCRIPTION", &names)
    .with("target_crs_epsg_code", "4258");
    let grid = Scratch::new().open(image.bytes());
    assert_eq!(grid.nodes(0, 1..2).unwrap()[2].accuracy, [0.5, 0.25]);
    assert_eq!(grid.header().source_system, "EPSG4314");
    assert_eq!(grid.header().target_system, "EPSG4258");
}

#[test]
fn a_further_image_of_accuracies_is_no_subgrid() {
    let names = ["latitude_offset_accuracy", "longitude_offset_accuracy"];
    let accuracies = Image::small()
        .storing(|_| vec![0.25, 0.5])
        .with_each("DESCRIPTION", &names);
    let grid = Scratch::new().open(tiff(&[Image::small().described(), accuracies], false));
    assert_eq!(grid.subgrids().len(), 1);
    Patch::small().assert_is(&grid);
}

#[test]
fn lzw_needs_no_end_code() {
    let image = Image {
        tile: Some(16),
        compression: LZW,
        ..Image::small()
    };
    // The end code has nine bits at least, so this cuts it and nothing else.
    let cut = Field::Longs(vec![image.blocks(false)[0].len() as u32 - 1]);
    let grid = Scratch::new().open(image.tagged(325, cut).bytes());
    Patch::small().assert_is(&grid);
}

#[test]
fn a_small_stack_is_enough_to_inflate() {
    let scratch = Scratch::new();
    for compression in [DEFLATE, LZW] {
        let path = scratch.file(
            Image {
                compression,
                ..Image::small()
            }
            .bytes(),
        );
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        let opened = thread.spawn(|| GridFile::open(path)).unwrap().join();
        Patch::small().assert_is(&opened.unwrap().unwrap());
    }
}

#[test]
fn threads_share_the_tiles_of_a_paged_grid() {
    let image = Image {
        tile: Some(112),
        compression: LZW,
        ..Image::of(&Patch::paged())
    };
    let scratch = Scratch::new();
    let grid = scratch.open(image.storing(|[_, height]| vec![height]).bytes());
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| Patch::paged().assert_has_heights(&grid));
        }
    });
}

#[test]
fn what_cannot_be_applied_is_refused() {
    let (scratch, plain) = (Scratch::new(), Image::small);
    let rotated = Field::Doubles(vec![0.5; 16]);
    for (image, reason) in [
        (plain().with("TYPE", "VELOCITY"), "TYPE: \"VELOCITY\""),
        (plain().with("TYPE", "GEOCENTRIC_TRANSLATION"), "TYPE"),
        (plain().with("TYPE", "GEOGRAPHIC_3D_OFFSET"), "TYPE"),
        (
            plain()
                .storing(|_| vec![0.0])
                .with("TYPE", "HORIZONTAL_OFFSET"),
            "too few",
        ),
        (
            plain().with_each("DESCRIPTION", &["east_offset", "north_offset"]),
            "DESCRIPTION",
        ),
        (plain().with_each("UNITTYPE", &["metre"; 2]), "UNITTYPE"),
        (
            plain().with_each("UNITTYPE", &["degree", "arc-second"]),
            "differ in their units",
        ),
        (
            plain()
                .described()
                .with_each("positive_value", &["", "left"]),
            "positive_value",
        ),
        (plain().with_each("SCALE", &["0,5"]), "SCALE"),
        (
            plain().tagged(34735, geo_keys(&[(1024, 1)])),
            "longitude and latitude",
        ),
        (
            plain().tagged(34735, geo_keys(&[(1024, 2), (2054, 9105)])),
            "degrees",
        ),
        (plain().tagged(33550, None), "a picture, not a grid"),
        (
            plain().tagged(33550, None).tagged(34264, rotated),
            "rotated",
        ),
        (plain().tagged(274, Field::Shorts(vec![3])), "Orientation"),
        (
            Image {
                compression: 50000,
                ..plain()
            },
            "Compression: method 50000",
        ),
    ] {
        scratch.assert_refuses(image.bytes(), reason);
    }
    let heights = plain().with("TYPE", "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL");
    scratch.assert_refuses(tiff(&[plain(), heights], false), "image 2: TYPE");
}

#[test]
fn a_cut_or_damaged_file_is_refused() {
    let (scratch, file) = (
        Scratch::new(),
        Image {
            compression: DEFLATE,
            ..Image::small()
        }
        .bytes(),
    );
    for length in 0..file.len() {
        assert!(
            GridFile::open(scratch.file(&file[..length])).is_err(),
            "{length}"
        );
    }
    let mut damaged = file.clone();
    damaged[40] ^= 0x10;
    scratch.assert_refuses(damaged, "image 1, strip or tile 1");
    let beyond = Image::small().tagged(273, Field::Longs(vec![8, 1 << 30]));
    scratch.assert_refuses(beyond.bytes(), "strip 2: the file ends before it does");
}
