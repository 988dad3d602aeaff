//! The SVG.

use crate::samples::*;

/// The rectangles of the path with this class, as left, top, right and bottom.
fn rectangles(svg: &str, class: &str) -> Vec<[f64; 4]> {
    let element = svg
        .lines()
        .find(|line| line.contains(&format!("class=\"{class}\"")))
        .unwrap();
    let (_, path) = element.split_once(" d=\"").unwrap();
    let rectangle = |text: &str| {
        let numbers: Vec<f64> = text
            .split([' ', 'V', 'H', 'z'])
            .map_while(|n| n.parse().ok())
            .collect();
        [numbers[0], numbers[2], numbers[3], numbers[1]]
    };
    path.split('M').skip(1).map(rectangle).collect()
}

#[test]
fn bars_are_to_scale_and_gaps_are_marked_where_they_lie() {
    let file = station(360, "N", &[day(1, 'S', &[100, -9999, 0, 400])]);
    let svg = reg("convert - --format svg", file).success();
    let [small, large] = rectangles(&svg, "rain")[..] else {
        panic!("{svg}")
    };
    assert_eq!(4.0 * (small[3] - small[1]), large[3] - large[1]);
    let [gap] = rectangles(&svg, "gaps")[..] else {
        panic!("{svg}")
    };
    assert!(
        (gap[0] - small[2]).abs() <= 1.0 && (gap[2] - gap[0] - (small[2] - small[0])).abs() <= 1.0
    );
    for text in [
        "Rain in mm per 6 hours",
        "total 5.00 mm",
        "25.0 % missing",
        ">12:00<",
        "not measured",
    ] {
        assert_holds(&svg, text);
    }
}

#[test]
fn forty_years_become_months_and_one_missing_value_still_shows() {
    let mut records: Vec<String> = (1980..2020)
        .map(|year| record([year, 1, 1, 0, 0], 'K', &[1]))
        .collect();
    records[20] = record([2000, 1, 1, 0, 0], 'S', &[&[-9999], &[1; 11][..]].concat());
    let svg = reg("convert - --format svg", station(1, "N", &records)).success();
    assert_holds(&svg, "per month");
    assert_holds(&svg, ">1995<");
    assert_eq!(rectangles(&svg, "rain").len(), 40);
    let [mark] = rectangles(&svg, "missing")[..] else {
        panic!("{svg}")
    };
    assert!(mark[2] - mark[0] >= 1.0);
}

#[test]
fn odd_series_draw_and_names_stay_text() {
    let file = [
        station(5, "N", &[day(1, 'A', &[])]).replace("Mühlbach Süd", "<A&B> Bach  "),
        station(5, "N", &[day(1, 'N', &[])]),
        station(5, "WST", &[day(1, 'M', &[-500])]),
        station(5, "Q", &[]),
    ];
    let svg = reg("convert - --format svg", file.concat()).success();
    assert_holds(&svg, "TEST &lt;A&amp;B&gt; Bach");
    assert_eq!(svg.matches("<g ").count(), 4);
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
}
