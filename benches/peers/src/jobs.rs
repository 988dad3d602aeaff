//! The jobs, each in the words of every contender.

pub type Points = Vec<[f64; 2]>;

#[derive(Clone, Copy, PartialEq)]
pub enum Calls {
    /// One call, with one array for x and one for y.
    Whole,
    Interleaved,
    Batches(usize),
}

#[derive(Clone)]
pub struct Job {
    pub name: String,
    /// PROJ.4 definitions, for Hochwert and proj4rs.
    pub source: String,
    pub target: String,
    /// The same steps for PROJ 9, and with a few changes for geodesy.
    pub pipeline: String,
    pub calls: Calls,
    /// Random longitudes and latitudes in these bounds, taken through `to_source`, are the input.
    degrees: [[f64; 2]; 2],
    to_source: String,
}

const GK3: &str = "+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel";
const UTM32: &str = "+proj=utm +zone=32 +ellps=GRS80";
const LATLONG: &str = "+proj=latlong +ellps=GRS80";
const LCC: &str =
    "+proj=lcc +lat_0=52 +lon_0=10 +lat_1=35 +lat_2=65 +x_0=4000000 +y_0=2800000 +ellps=GRS80";
const LAEA: &str = "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80";
const STRIP_3: [[f64; 2]; 2] = [[7.5, 10.5], [47.3, 55.0]];

impl Job {
    fn new(name: &str, source: &str, target: &str, steps: &[&str]) -> Self {
        Self {
            name: name.into(),
            source: source.into(),
            target: target.into(),
            pipeline: match steps {
                [step] => step.to_string(),
                _ => format!("+proj=pipeline +step {}", steps.join(" +step ")),
            },
            calls: Calls::Whole,
            degrees: STRIP_3,
            to_source: if source.contains("latlong") {
                "+proj=noop"
            } else {
                source
                    .split(" +nadgrids")
                    .next()
                    .unwrap()
                    .split(" +towgs84")
                    .next()
                    .unwrap()
            }
            .into(),
        }
    }

    fn called(&self, name: &str, calls: Calls) -> Self {
        Self {
            name: name.into(),
            calls,
            ..self.clone()
        }
    }

    fn places(&self, count: usize) -> Points {
        let mut random = fastrand::Rng::with_seed(2007);
        let mut place = || {
            self.degrees
                .map(|[low, high]| (low + (high - low) * random.f64()).to_radians())
        };
        (0..count).map(|_| place()).collect()
    }

    pub fn points(&self, count: usize) -> Points {
        crate::proj9::transform(&self.to_source, self.places(count))
    }

    /// An inverse projection must return to the places that PROJ has projected. PROJ's own inverse
    /// is no reference, since that of `laea` is off by 0.4 mm.
    pub fn exact_results(&self, count: usize) -> Option<Points> {
        (self.target == LATLONG).then(|| self.places(count))
    }

    pub fn approximate_pipeline(&self) -> Option<String> {
        let approximate = self
            .pipeline
            .replace("=tmerc", "=tmerc +approx")
            .replace("=utm", "=utm +approx");
        (approximate != self.pipeline).then_some(approximate)
    }
}

fn undo(step: &str) -> String {
    format!("{step} +inv")
}

pub fn beta() -> Job {
    let (source, target) = (
        format!("{GK3} +nadgrids=./BETA2007.gsb"),
        format!("{UTM32} +towgs84=0,0,0"),
    );
    Job::new(
        "GK3 -> UTM32 through BeTA2007",
        &source,
        &target,
        &[&undo(GK3), "+proj=hgridshift +grids=./BETA2007.gsb", UTM32],
    )
}

pub fn all() -> Vec<Job> {
    let beta = beta();
    let back = [
        &undo(UTM32),
        "+proj=hgridshift +grids=./BETA2007.gsb +inv",
        GK3,
    ];
    let mut jobs = vec![
        beta.clone(),
        Job::new("the way back", &beta.target, &beta.source, &back),
        beta.called("batches of 16 points", Calls::Batches(16)),
        beta.called("one point a call", Calls::Batches(1)),
        beta.called("x, y interleaved", Calls::Interleaved),
        Job::new("lcc -> laea", LCC, LAEA, &[&undo(LCC), LAEA]),
    ];
    for (name, definition) in [
        ("merc", "+proj=merc +ellps=GRS80"),
        ("lcc", LCC),
        ("laea", LAEA),
        (
            "aea",
            "+proj=aea +lat_0=30 +lon_0=10 +lat_1=43 +lat_2=62 +ellps=GRS80",
        ),
        (
            "stere",
            "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=10 +ellps=GRS80",
        ),
        (
            "sterea",
            "+proj=sterea +lat_0=52.156 +lon_0=5.388 +k_0=0.9999079 +x_0=155000 +y_0=463000 +ellps=GRS80",
        ),
        (
            "somerc",
            "+proj=somerc +lat_0=46.952 +lon_0=7.44 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=GRS80",
        ),
    ] {
        jobs.push(Job::new(
            &format!("geographic -> {name}"),
            LATLONG,
            definition,
            &[definition],
        ));
        jobs.push(Job::new(
            &format!("{name} -> geographic"),
            definition,
            LATLONG,
            &[&undo(definition)],
        ));
    }
    let wgs84 = "+proj=latlong +datum=WGS84";
    let helmert = "+proj=helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.202 +ry=0.045 +rz=-2.455 +s=6.7 +convention=position_vector";
    jobs.push(Job::new(
        "a 7-parameter shift",
        "+proj=latlong +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
        wgs84,
        &[
            "+proj=cart +ellps=bessel",
            helmert,
            "+proj=cart +ellps=WGS84 +inv",
        ],
    ));
    let nested = "+proj=latlong +ellps=bessel +nadgrids=./nested.gsb";
    let name = format!("a nested grid of {} subgrids", crate::nested_grid::SUBGRIDS);
    let job = Job::new(
        &name,
        nested,
        wgs84,
        &["+proj=hgridshift +grids=./nested.gsb"],
    );
    jobs.push(Job {
        degrees: crate::nested_grid::DEGREES,
        ..job
    });
    jobs
}
