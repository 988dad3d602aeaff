//! Generated MZK files, composed from the column table of the specification without our writer.

use hochwert::mzk::{Feature, Features, Reader};

pub const SECTION: &str = "04711000020";
/// Samples give their northings from here.
pub const NORTH: f64 = 341_000.0;

#[derive(Clone)]
pub struct Sample {
    pub lines: Vec<String>,
    location: String,
    layer: u8,
    number: u32,
}

impl Sample {
    /// A street section with its two nodes.
    pub fn new() -> Self {
        Self::at(SECTION)
    }

    pub fn at(location: &str) -> Self {
        let mut sample = Self {
            lines: Vec::new(),
            location: location.into(),
            layer: 0,
            number: 0,
        };
        sample.text(1, "53", (-4.0, 0.0), 0, "2001");
        sample.text(1, "54", (52.0, 0.0), 0, "2002");
        sample
    }

    /// `flags` are columns 20 to 23. The height is 12.5 m.
    pub fn add(&mut self, layer: u8, code: &str, flags: &str, (x, y): (f64, f64)) -> &mut Self {
        self.number = if layer == self.layer {
            self.number + 1
        } else {
            1
        };
        self.layer = layer;
        let [east, north] = [x, NORTH + y].map(|metres| (metres * 1000.0).round() as i64);
        let (location, number, point) = (&self.location, self.number, self.lines.len() + 1);
        self.lines.push(format!(
            "{location:11}{layer:02}{number:04}{code}{flags}{point:8}{east:9}{north:9}0   12500400105232    0   0"
        ));
        self
    }

    /// A segment. `flags` are the geometry type, the start flag, the end flag and additional flag 2.
    pub fn segment(
        &mut self,
        layer: u8,
        code: &str,
        flags: &str,
        points: &[(f64, f64)],
    ) -> &mut Self {
        let [geometry, start, end, mark] = [0, 1, 2, 3].map(|index| &flags[index..=index]);
        for (index, &point) in points.iter().enumerate() {
            let flag = match index {
                0 => start,
                _ if index == points.len() - 1 => end,
                _ => "0",
            };
            self.add(layer, code, &format!("{geometry}{flag}0{mark}"), point);
        }
        self
    }

    pub fn point(&mut self, layer: u8, code: &str, at: (f64, f64)) -> &mut Self {
        self.add(layer, code, "0000", at)
    }

    pub fn circle(&mut self, code: &str, centre: (f64, f64), radius_mm: i32) -> &mut Self {
        self.add(47, code, "4000", centre)
            .set(50, &format!("6{radius_mm:8}"))
    }

    pub fn text(
        &mut self,
        layer: u8,
        code: &str,
        at: (f64, f64),
        tenths: u16,
        text: &str,
    ) -> &mut Self {
        self.point(layer, code, at)
            .set(50, "2       0")
            .set(73, &format!("{tenths:4}{text}"))
    }

    /// Overwrites the last record from a column on.
    pub fn set(&mut self, column: usize, text: &str) -> &mut Self {
        self.set_in(self.lines.len(), column, text)
    }

    pub fn set_in(&mut self, line: usize, column: usize, text: &str) -> &mut Self {
        let mut cells: Vec<char> = self.lines[line - 1].chars().collect();
        let end = column - 1 + text.chars().count();
        cells.resize(cells.len().max(end), ' ');
        cells.splice(column - 1..end, text.chars());
        self.lines[line - 1] = cells.into_iter().collect();
        self
    }

    pub fn joined(&self, ending: &str) -> String {
        self.lines
            .iter()
            .map(|line| line.clone() + ending)
            .collect()
    }

    /// Windows-1252 with CRLF; UTF-8 if a character lies beyond Latin-1.
    pub fn bytes(&self) -> Vec<u8> {
        let text = self.joined("\r\n");
        let latin: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
        latin.unwrap_or(text.into_bytes())
    }

    /// The features after the two nodes.
    pub fn features(&self, close_openings: bool) -> Vec<Feature> {
        let bytes = self.bytes();
        let mut features = Features::new(Reader::new(&bytes[..]));
        features.close_openings(close_openings);
        features.skip(2).map(Result::unwrap).collect()
    }
}

/// The features of [`street`]: lines, points, symbols, circles and texts.
pub const STREET_COUNTS: [usize; 5] = [24, 15, 2, 1, 5];

/// A street with every kind of feature, and the three cases of appendix A.
pub fn street() -> Sample {
    let mut s = Sample::new();
    // The left front: an entrance in a straight house line, then a fence on a base with an
    // entrance at a bend, and a curved fence from its end.
    s.segment(11, "72", "1160", &[(0.0, 17.0), (0.0, 8.0), (7.0, 8.0)]);
    s.segment(11, "72", "1565", &[(7.0, 8.0), (8.6, 8.0)]);
    s.segment(11, "72", "1540", &[(8.6, 8.0), (20.0, 8.0), (20.0, 10.0)]);
    s.segment(11, "25", "1360", &[(20.0, 10.0), (30.0, 8.0), (30.0, 8.0)]);
    s.segment(11, "25", "1565", &[(30.0, 8.0), (31.5, 8.0)]);
    s.segment(11, "25", "1540", &[(31.5, 8.0), (31.5, 8.0)]);
    s.segment(
        11,
        "78",
        "2320",
        &[(31.5, 8.0), (38.0, 8.4), (43.5, 11.0), (46.0, 17.0)],
    );
    // The right front: a driveway between a curved wall and a house.
    s.segment(13, "26", "2140", &[(0.0, -14.0), (2.0, -10.0), (8.0, -8.0)]);
    s.segment(13, "26", "1360", &[(8.0, -8.0), (8.0, -8.0)]);
    s.segment(13, "26", "1566", &[(8.0, -8.0), (12.0, -8.0)]);
    s.segment(13, "26", "1540", &[(12.0, -8.0), (12.0, -8.0)]);
    s.segment(
        13,
        "72",
        "1320",
        &[(12.0, -8.0), (34.0, -8.0), (34.0, -15.0)],
    );
    s.segment(21, "67", "1340", &[(-2.0, 4.0), (40.0, 4.0)]);
    s.segment(
        21,
        "67",
        "2340",
        &[(40.0, 4.0), (46.364, 6.636), (49.0, 13.0)],
    );
    s.segment(21, "67", "1340", &[(49.0, 13.0), (49.0, 17.0)]);
    s.segment(23, "67", "1340", &[(-2.0, -4.5), (52.0, -4.5)]);
    s.segment(36, "72", "1340", &[(20.0, 10.0), (20.0, 17.0)]);
    s.segment(36, "72", "1340", &[(12.0, -8.0), (12.0, -15.0)]);
    s.segment(
        36,
        "35",
        "1340",
        &[(20.0, -8.0), (20.0, -6.8), (26.0, -6.8), (26.0, -8.0)],
    );
    let booth = [
        (36.0, -8.0),
        (37.2, -8.0),
        (37.2, -9.2),
        (36.0, -9.2),
        (36.0, -8.0),
    ];
    s.segment(36, "22", "1340", &booth);
    s.segment(36, "81", "1340", &[(40.0, -7.5), (51.0, -7.5)]);
    s.segment(36, "66", "1340", &[(-2.0, -1.4), (52.0, -1.4)]);
    s.segment(36, "66", "1340", &[(-2.0, -2.835), (52.0, -2.835)]);
    let bush = [
        (23.0, 13.0),
        (24.0, 14.0),
        (25.0, 13.0),
        (26.0, 14.0),
        (27.0, 13.0),
        (25.0, 11.8),
        (23.0, 13.0),
    ];
    s.segment(39, "42", "3340", &bush);
    for x in [5.0, 13.0, 21.0, 29.0, 37.0] {
        s.point(46, "80", (x, 5.0));
    }
    s.point(46, "86", (15.0, -5.5)).set(51, "   -1234");
    s.point(46, "87", (16.5, -5.5)).point(46, "83", (33.0, 1.5));
    s.point(46, "89", (3.0, -5.3)).point(46, "89", (31.0, -5.3));
    s.point(46, "85", (42.0, 1.2));
    s.circle("79", (45.5, -11.8), 2500);
    s.point(49, "25", (36.0, 13.5));
    s.point(56, "84", (10.0, 3.6));
    s.point(56, "84", (46.7, 6.4)).set(73, " 450");
    s.text(81, "37", (47.5, 2.0), 0, "GP 100123");
    s.text(89, "1D", (39.5, -13.0), 900, "Dkm");
    s.text(90, "01", (15.0, 1.0), 0, "Bäckerstraße");
    s.text(90, "04", (2.0, 13.5), 3595, "Amt <A&B>");
    s.text(96, "56", (11.0, 9.0), 0, " 12A- 12B");
    s.text(96, "56", (22.0, -10.5), 0, "  7");
    s
}
