//! `proj`, `geod`, their inverses, and the reports of `cs2cs`. Expected numbers are PROJ 9.1.1's.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::support::{Finished, run};

const UTM: &str = "+proj=utm +zone=32 +ellps=GRS80";

fn command(line: &str) -> Command {
    let mut words = line.split(' ');
    let program = Path::new(env!("CARGO_BIN_EXE_proj")).with_file_name(words.next().unwrap());
    let mut command = Command::new(program);
    command.args(words).env_clear();
    command
}

pub fn ours(line: &str, input: impl AsRef<[u8]>) -> Finished {
    run(&mut command(line), input)
}

#[test]
fn proj_and_invproj_keep_the_rest_of_a_line() {
    let printed = |options: &str, input| ours(&format!("{options} {UTM}"), input).success();
    assert_eq!(
        printed("proj", "9.5 51.2 a\r\n#b\n\n"),
        "534933.65\t5672184.82 a\r\n#b\n\n"
    );
    assert_eq!(
        printed("proj -rsE -m 1:1000", "51.2 9.5"),
        "51.2 9.5\t5672.18\t534.93\n"
    );
    assert_eq!(
        printed("invproj", "400000 5500000 7"),
        "7d36'53.393\"E\t49d38'39.325\"N 7\n"
    );
    assert_eq!(
        printed("proj -I -m 0.001 -f %.6f", "400 5500"),
        "7.614831\t49.644257\n"
    );
}

#[test]
fn a_bad_line_is_marked_kept_and_named() {
    let finished = ours(&format!("proj -S {UTM}"), "9 95 a\n9,5 51,2\n");
    assert!(
        finished
            .stderr
            .contains("line 1: latitude or longitude is out of range")
    );
    assert!(
        finished
            .stderr
            .contains("line 2: it does not start with two coordinates")
    );
    assert_eq!(
        finished.success(),
        "*\t*\t<* * * * * *> a\n*\t*\t<* * * * * *> 9,5 51,2\n"
    );

    let finished = ours(
        "geod +ellps=WGS84",
        "95 0 0 1 a\n1 2 3\n1 2 3 1e999\n1 2 3 4,5\n",
    );
    assert_eq!(finished.stderr.lines().count(), 4);
    assert_eq!(
        finished.success(),
        "*\t*\t* a\n*\t*\t* 1 2 3\n*\t*\t*\n*\t*\t* 1 2 3 4,5\n"
    );
}

#[test]
fn binary_pairs_go_there_and_back() {
    let projected = ours(&format!("proj -o {UTM}"), "#a\n9.5 51.2 b\n9 95\n").bytes;
    assert_eq!(projected[16..], [f64::INFINITY.to_ne_bytes(); 2].concat());
    let back = ours(&format!("invproj -i {UTM}"), projected.repeat(5000)).success();
    assert!(back == "9d30'E\t51d12'N\n*\t*\n".repeat(5000));

    let cut = ours(&format!("invproj -b {UTM}"), &projected[..20]);
    assert!(cut.code == Some(1) && cut.stderr.contains("ends within a pair"));
    let longitude = f64::from_ne_bytes(cut.bytes[..8].try_into().unwrap());
    assert!((longitude.to_degrees() - 9.5).abs() < 1e-12);
}

#[test]
fn distortion_is_reported() {
    let map = "+proj=tmerc +lon_0=9 +k=0.9996 +ellps=bessel";
    let report = "\
        Longitude: 10d30'E [ 10.5 ]\n\
        Latitude:  51d12'N [ 51.2 ]\n\
        Easting (x):   104785.89\n\
        Northing (y):  5672552.65\n\
        Meridian scale (h) : 0.99973485  ( -0.02651 % error )\n\
        Parallel scale (k) : 0.99973485  ( -0.02651 % error )\n\
        Areal scale (s):     0.99946977  ( -0.05302 % error )\n\
        Angular distortion (w): 0.000\n\
        Meridian/Parallel angle: 90.00000\n\
        Convergence : 1d10'8.806\" [ 1.16911264 ]\n\
        Max-min (Tissot axis a-b) scale error: 0.99973 0.99973\n\n";
    let header = format!(
        "#Transverse Mercator\n#\tCyl, Sph&Ell\n# {map}\n#Final Earth figure: ellipsoid\n\
         #  Major axis (a): 6377397.155\n#  1/flattening: 299.152813\n\
         #  squared eccentricity: 0.006674372232\n"
    );
    assert_eq!(
        ours(&format!("invproj -V {map}"), "#a\nf 10.5 51.2 b\n").success(),
        format!("{header}#a\n b\n{report}")
    );
    assert_eq!(
        ours(&format!("proj -S {map}"), "10.5 51.2").success(),
        "104785.89\t5672552.65\t<0.999735 0.999735 0.99947 0 0.999735 0.999735>\n"
    );
}

#[test]
fn cs2cs_lists_both_definitions() {
    let listing = ours("cs2cs -v +init=epsg:31467 +k=1 +k=2", "").success();
    let (source, target) = listing
        .split_once("# ---- To Coordinate System ----\n")
        .unwrap();
    assert_eq!(
        source,
        "# ---- From Coordinate System ----\n#Transverse Mercator\n#\tCyl, Sph&Ell\n\
         # +init=epsg:31467 +k=1 +proj=tmerc +lat_0=0 +lon_0=9 +x_0=3500000 +y_0=0\n\
         # +datum=potsdam +units=m +no_defs +ellps=bessel\n\
         # +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7\n\
         #--- following specified but NOT used\n# +k=2\n"
    );
    assert!(target.contains("# +proj=latlong +datum=potsdam"));
}

#[test]
fn lists_have_their_columns() {
    for (line, wanted) in [
        ("proj -l", "\ntmerc : Transverse Mercator\n"),
        (
            "cs2cs -lP",
            "\ntmerc : Transverse Mercator\n\tCyl, Sph&Ell\n",
        ),
        ("proj -l=tmerc", "    tmerc : Transverse Mercator\n\tCyl"),
        (
            "geod -le",
            "\n   bessel a=6377397.155    rf=299.1528128   Bessel 1841\n",
        ),
        (
            "geod -lu",
            "\n          dm 1/10                 Decimeter\n",
        ),
        (
            "cs2cs -lm",
            "\n       ferro 17d40'W                       \n",
        ),
        (
            "proj -ld",
            "\n       NAD83 GRS80        towgs84=0,0,0                 \n",
        ),
    ] {
        assert!(ours(line, "").success().contains(wanted), "{line}");
    }
    assert!(ours("cs2cs -l", "").success().contains("geocent"));
    assert!(!ours("proj -l", "").success().contains("geocent"));
}

#[test]
fn geod_solves_both_problems_and_draws_lines() {
    for (line, input, wanted) in [
        (
            "geod +ellps=clrk66",
            "52 13 300 1e6 a\n",
            "55d44'2.807\"N\t0d51'50.172\"W\t108d46'40.102\" a\n",
        ),
        (
            "invgeod -p +ellps=WGS84 +units=km",
            "52 13 48 6\n",
            "231d10'3.636\"\t45d47'57.588\"\t670.150\n",
        ),
        (
            "geod -Ia -f %.4f -F %.0f +R=6371000",
            "52 13 48 6\n",
            "52.0000\t13.0000\t48.0000\t6.0000\t-128.9113\t45.7204\t668905\n",
        ),
        (
            "geod -w0 +ellps=intl +lat_1=52 +lon_1=13 +lat_2=48 +lon_2=6 +n_S=2",
            "",
            "52dN\t13dE\n50d3'11\"N\t9d21'16\"E\n48dN\t6dE\n",
        ),
        (
            "geod -w0 +ellps=intl +lat_1=52 +lon_1=13 +S=1e5 +A=30 +n_A=1 +del_A=90",
            "",
            "52d46'33\"N\t13d44'27\"E\n51d32'38\"N\t14d14'54\"E\n",
        ),
    ] {
        assert_eq!(ours(line, input).success(), wanted, "{line}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (line, cause) in [
        ("proj +proj=latlong", "no map projection"),
        ("proj -m 1:0 +proj=tmerc", "-m 1:0"),
        ("proj -T 1 +proj=tmerc", "Chebyshev"),
        ("proj -V -b +proj=tmerc", "-V"),
        ("proj -l=nonesuch", "nonesuch"),
        ("cs2cs -lx", "-lx"),
        ("invproj -i +proj=tmerc absent.bin", "absent.bin"),
        ("geod +units=m", "ellipsoid"),
        ("geod -F %s +ellps=WGS84", "%s"),
        ("geod +ellps=WGS84 +lat_1=1", "+lat_2"),
        ("geod +ellps=WGS84 +lat_1=91 +S=1 +n_S=1", "+lat_1=91"),
        ("geod +ellps=WGS84 +lat_1=1 +S=1 +n_A=2", "+del_A"),
        ("geod +ellps=WGS84 +lat_1=1 +S=1 +del_S=1e-300", "100000000"),
    ] {
        let finished = ours(line, "");
        assert_eq!((finished.code, &*finished.stdout), (Some(1), ""), "{line}");
        assert!(finished.stderr.contains(cause), "{}", finished.stderr);
    }
}

#[test]
fn a_full_disk_or_output_onto_the_input_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points");
    fs::write(&path, "9 50 1 2\n").unwrap();
    for line in [
        "cs2cs +proj=tmerc",
        "proj -V +proj=tmerc",
        "proj +proj=tmerc",
        "geod +ellps=WGS84",
        "geod +ellps=WGS84 +lat_1=1 +S=1 +n_S=2",
        "proj -le",
    ] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = command(line).arg(&path).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"));
    }
    for line in [
        "cs2cs +proj=tmerc",
        "proj -V +proj=tmerc",
        "proj -i +proj=tmerc",
    ] {
        let appended = File::options().append(true).open(&path).unwrap();
        let output = command(line).arg(&path).stdout(appended).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("both the input and the output"));
        assert_eq!(fs::read(&path).unwrap(), b"9 50 1 2\n");
    }
}

#[test]
fn without_arguments_a_command_names_the_release_on_standard_error() {
    for name in ["cs2cs", "proj", "invproj", "geod", "invgeod", "nad2bin"] {
        let finished = ours(name, "");
        assert!(
            finished
                .stderr
                .starts_with("Rel. 4.9.3, 15 August 2016\nusage: ")
        );
        assert_eq!(finished.success(), "");
        assert!(
            ours(&format!("{name} --help"), "")
                .success()
                .starts_with("usage: ")
        );
    }
}

#[test]
fn a_lenient_cs2cs_lets_a_point_outside_the_grid_pass() {
    let line = "cs2cs -f %.3f +proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb +to +proj=latlong +datum=WGS84";
    assert!(ours(line, "30 60\n").stdout.starts_with("*\t*"));
    let lenient = run(command(line).env("HOCHWERT_LENIENT", "1"), "30 60\n");
    assert!(lenient.stderr.contains("pass unshifted"));
    assert_eq!(lenient.success(), "30.000\t60.000 0.000\n");
}
