//! Real files, and agreement with Debian's PROJ and GDAL.

use std::process::Command;

use hochwert::grid::{GridFile, GridKind};

use crate::geotiff::{layouts, meanings, nested, ragged};
use crate::samples::Patch;
use crate::scratch::{Scratch, assert_near};
use crate::support::{project_path, run};
use crate::tiff_writer::Image;

fn real_file(name: &str) -> String {
    let folder = std::env::var("HOCHWERT_REFERENCE").expect("HOCHWERT_REFERENCE is not set");
    let path = std::fs::canonicalize(format!("{folder}/data/{name}")).unwrap();
    path.to_str().unwrap().into()
}

/// Places inside each subgrid. PROJ has other rules on and near the edges.
fn places_in(grid: &GridFile) -> Vec<[f64; 2]> {
    let inside = |subgrid: &hochwert::grid::Subgrid| {
        let size = [subgrid.east - subgrid.west, subgrid.north - subgrid.south];
        let mut places = Patch::new([subgrid.west, subgrid.south], size, [2, 2]).probes(60);
        places.truncate(60);
        places
    };
    grid.subgrids().iter().flat_map(inside).collect()
}

/// The first three numbers of each line that a PROJ command prints for these places.
fn answers(program: &str, arguments: &str, places: &[[f64; 2]]) -> Vec<[f64; 3]> {
    let input = String::from_iter(places.iter().map(|[x, y]| format!("{x} {y} 0 0\n")));
    let output = run(Command::new(program).args(arguments.split(' ')), input).success();
    let numbers = |line: &str| {
        let mut words = line.split_whitespace();
        [(); 3].map(|()| words.next().unwrap().parse().expect(line))
    };
    let answers: Vec<_> = output.lines().map(numbers).collect();
    assert_eq!(answers.len(), places.len());
    answers
}

/// To 0.1 mm, or the precision of a float where a test grid shifts by degrees.
#[track_caller]
fn assert_agrees_with_proj(path: &str) {
    let grid = GridFile::open(path).unwrap();
    let operation = match grid.kind() {
        GridKind::Vertical => "vgridshift +multiplier=1",
        _ => "hgridshift",
    };
    let mut places = places_in(&grid);
    // PROJ closes the last column of a global grid only for heights.
    places.retain(|place| place[0] < 179.0 || grid.kind() == GridKind::Vertical);
    let answers = answers(
        "cct",
        &format!("-d 12 +proj={operation} +grids={path}"),
        &places,
    );
    for ([x, y], [longitude, latitude, height]) in places.into_iter().zip(answers) {
        let [east, north, up] = grid.shift_at(x, y).unwrap();
        let theirs = [
            (longitude - x + 180.0).rem_euclid(360.0) - 180.0,
            latitude - y,
        ];
        let tolerance = (east.abs().max(north.abs()) * 2e-7).max(3e-6);
        assert_near(
            [east, north],
            theirs.map(|degrees| degrees * 3600.0),
            tolerance,
        );
        assert_near([up], [height], 1e-4);
    }
}

#[test]
#[ignore = "needs the reference folder and PROJ"]
fn real_files_agree_with_proj() {
    for name in [
        "100800401.gsb",
        "AT_GIS_GRID.gsb",
        "mne.gsb",
        "ntf_r93.gsb",
        "ntv2_0_downsampled.gsb",
        "test_hgrid_big_endian.gsb",
        "test_hgrid_little_endian.gsb",
        "alaska",
        "conus",
        "ntv1_can.dat",
        "egm96_15_downsampled.gtx",
        "test_hgrid.tif",
        "test_hgrid_positive_west.tif",
        "test_hgrid_tiled.tif",
        "test_hgrid_with_subgrid.tif",
        "test_vgrid_deflate_floatingpointpredictor.tif",
    ] {
        println!("{name}");
        assert_agrees_with_proj(&real_file(name));
    }
}

/// PROJ 9.1.1 crashes on this file, whose seven children have one name.
#[test]
#[ignore = "needs the reference folder"]
fn each_of_a_real_grids_namesakes_serves_its_area() {
    let grid = GridFile::open(real_file("NVI93_05.GSB")).unwrap();
    assert_eq!(
        (grid.subgrids().len(), &*grid.header().source_system),
        (8, "NAD83")
    );
    for (index, child) in grid.subgrids().iter().enumerate().skip(1) {
        let spacing = 10.0 / 3600.0;
        let shift = grid.shift_at(child.west + 5.0 * spacing, child.south + 7.0 * spacing);
        assert_near(
            shift.unwrap(),
            grid.nodes(index, 7..8).unwrap()[5].shift,
            1e-9,
        );
    }
}

#[test]
#[ignore = "needs the reference folder"]
fn the_text_of_a_real_grid_equals_its_binary() {
    let [text, binary] =
        ["mne.gsa", "mne.gsb"].map(|name| GridFile::open(real_file(name)).unwrap());
    assert_eq!(
        (text.header(), text.subgrids()),
        (binary.header(), binary.subgrids())
    );
    assert!(text.nodes(0, 0..39).unwrap() == binary.nodes(0, 0..39).unwrap());
}

#[test]
#[ignore = "needs PROJ"]
fn proj_reads_the_generated_geotiffs_as_we_do() {
    let scratch = Scratch::new();
    let layouts = layouts().into_iter().step_by(7);
    for (number, file) in meanings()
        .iter()
        .map(Image::bytes)
        .chain([nested().0])
        .chain(layouts)
        .enumerate()
    {
        println!("file {number}");
        assert_agrees_with_proj(&scratch.file(file));
    }
}

#[test]
#[ignore = "needs GDAL"]
fn what_gdal_writes_is_read() {
    let scratch = Scratch::new();
    let original = scratch.file(Image::of(&ragged()).described().bytes());
    for options in [
        "-co BIGTIFF=YES -co ENDIANNESS=BIG",
        "-co BIGTIFF=YES -co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=BAND",
        "-co COMPRESS=LZW -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32",
        "-co COMPRESS=PACKBITS -mo AREA_OR_POINT=Area",
        "-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES",
        "-ot Int16 -scale 0 1 -64 0 -a_scale 0.015625 -a_offset 1 -a_nodata 32767",
        "-of COG -co BLOCKSIZE=16 -co COMPRESS=DEFLATE",
    ] {
        let copy = scratch.file("");
        let mut translate = Command::new("gdal_translate");
        run(
            translate
                .args(["-of", "GTiff"])
                .args(options.split(' '))
                .args([&original, &copy]),
            "",
        )
        .success();
        println!("{options}");
        ragged().assert_is(&GridFile::open(copy).unwrap());
    }
}

/// `original` and its way through our .gsa to our .gsb must move points alike, to 0.1 mm.
fn assert_proj_reads_our_ntv2(original: &str) {
    let scratch = Scratch::new();
    scratch
        .grid(&["convert", original, "-o", "ours.gsa"])
        .success();
    scratch
        .grid(&["convert", "ours.gsa", "-o", "ours.gsb"])
        .success();
    let places = places_in(&GridFile::open(original).unwrap());
    let moved = |grid: &str| {
        let arguments = format!(
            "-f %.12f +proj=latlong +ellps=bessel +nadgrids={grid} +to +proj=latlong +datum=WGS84"
        );
        answers("cs2cs", &arguments, &places)
    };
    let ours = moved(scratch.path("ours.gsb").to_str().unwrap());
    for ((ours, theirs), place) in ours.into_iter().zip(moved(original)).zip(&places) {
        assert_near(ours, theirs, 9e-10);
        assert!(
            (ours[0] - place[0]).hypot(ours[1] - place[1]) > 1e-7,
            "{place:?} did not move"
        );
    }
}

#[test]
#[ignore = "needs PROJ"]
fn cs2cs_reads_the_gsb_from_our_gsa_of_beta2007() {
    assert_proj_reads_our_ntv2(project_path("data/BETA2007.gsb").to_str().unwrap());
}

#[test]
#[ignore = "needs the reference folder and PROJ"]
fn cs2cs_reads_the_other_formats_as_our_ntv2() {
    for name in [
        "conus",
        "alaska",
        "ntv1_can.dat",
        "ntv2_0_downsampled.gsb",
        "test_hgrid_with_subgrid.tif",
    ] {
        println!("{name}");
        assert_proj_reads_our_ntv2(&real_file(name));
    }
}
