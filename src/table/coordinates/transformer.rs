//! A whole run over a table.

use std::io::{Read, Write};
use std::sync::{Mutex, PoisonError};

use super::area::metres_per_unit;
use super::fit::Expectation;
use super::heights;
use super::layout::Layout;
use super::options::Options;
use super::rewrite::{Rewriter, Rewritten, RowCounts};
use super::search::find_layout;
use super::zones::Jobs;
use crate::error::{Code, Error};
use crate::table::angle::AngleFormat;
use crate::table::reader::Reader;
use crate::text::{self, Diagnostic, pipeline};

/// Transforms the coordinates in tables, on all cores and in constant memory.
pub struct TableTransformer {
    jobs: Jobs,
    options: Options,
    is_typed: bool,
    /// Of the last table.
    height_warnings: Mutex<Vec<String>>,
}

impl TableTransformer {
    /// The systems are as for [`Transformer::new`](crate::Transformer::new), or `DE_DHDN_3GK`,
    /// which gives each point its own Gauss-Krüger strip.
    pub fn new(source: &str, target: &str, options: Options) -> Result<Self, Error> {
        let jobs = Jobs::new([source, target], &options)?;
        let is_geographic = jobs.usual().transformer().target().is_geographic();
        let refusal = if options.angles != AngleFormat::Decimal && !is_geographic {
            "--angles needs a target system in degrees"
        } else if options
            .columns
            .iter()
            .any(|point| !(2..=3).contains(&point.len()))
        {
            "--columns takes two or three columns, such as Rechtswert,Hochwert; repeat it for \
             each further point of a row"
        } else if options.decimals.is_some_and(|decimals| decimals > 15) {
            "--decimals must be 0 to 15"
        } else {
            return Ok(Self {
                jobs,
                options,
                is_typed: false,
                height_warnings: Mutex::default(),
            });
        };
        Err(Error::new(Code::BadDefinition, refusal))
    }

    /// What is doubtful about the two systems.
    pub fn warnings(&self) -> &[String] {
        self.jobs.usual().transformer().warnings()
    }

    /// What the rows so far have given cause for, such as lying outside the area of every operation.
    pub fn point_warnings(&self) -> Vec<String> {
        let mut warnings = self.jobs.further_warnings();
        warnings.extend_from_slice(
            &self
                .height_warnings
                .lock()
                .unwrap_or_else(PoisonError::into_inner),
        );
        warnings
    }

    /// Whether each line is answered at once, as a typing user expects. The layout is then found
    /// from the first line alone.
    pub fn answer_each_line(&mut self, is_typed: bool) {
        self.is_typed = is_typed;
    }

    /// Copies `input` to `output` with its coordinates replaced.
    ///
    /// A bad row is no `Err`: it is marked in the output, told to `report`, and counted. A finding
    /// with the line 0 is a note on what was decided for the whole table.
    pub fn run(
        &self,
        input: impl Read + Send,
        mut output: impl Write + Send,
        mut report: impl FnMut(&[Diagnostic]) + Send,
    ) -> Result<RowCounts, text::Error> {
        let transformer = self.jobs.usual().transformer();
        let (source, target) = (transformer.source(), transformer.target());
        let expected = Expectation {
            is_degrees: source.is_geographic(),
            is_geocentric: source.is_geocentric(),
            needs_third_column: source.is_geocentric() || target.is_geocentric(),
            zone: self.jobs.usual().strips()[0].and_then(|strip| strip.zone()),
            fit: &|pair| self.jobs.fit(pair),
        };
        let as_notes = |texts: Vec<String>| -> Vec<_> {
            let notes = texts
                .into_iter()
                .map(|text| Diagnostic::warning(0, 0, text));
            notes.collect()
        };
        let mut reader = Reader::new(input, self.is_typed);
        let layout = find_layout(reader.peek()?, &self.options, &expected)
            .map_err(|fault| Diagnostic::error(0, 0, fault))?;
        let remarks = heights::remarks(transformer, &layout);
        report(&as_notes([self.notes(&layout), remarks.notes].concat()));
        *self
            .height_warnings
            .lock()
            .unwrap_or_else(PoisonError::into_inner) = remarks.warnings;
        let rewriter = Rewriter {
            jobs: &self.jobs,
            layout: &layout,
            expected: &expected,
            decimals: self.decimals(layout.decimals),
            angles: self.options.angles,
        };
        let mut rows = RowCounts::default();
        pipeline::run(
            || reader.next_batch(layout.separator),
            |batch| rewriter.rewrite(&batch),
            |rewritten: std::io::Result<Rewritten>| {
                let rewritten = rewritten?;
                rows.transformed += rewritten.rows.transformed;
                rows.failed += rewritten.rows.failed;
                rows.passed_over += rewritten.rows.passed_over;
                report(&rewritten.findings);
                output.write_all(&rewritten.bytes)?;
                Ok(output.flush()?)
            },
        )?;
        Ok(rows)
    }

    /// What the user may not expect of this run.
    fn notes(&self, layout: &Layout) -> Vec<String> {
        let transformer = self.jobs.usual().transformer();
        let (source, target) = (transformer.source(), transformer.target());
        let (mut notes, columns) = (layout.notes.clone(), &layout.places[0].columns);
        if layout.header.is_some() && source.is_geographic() != target.is_geographic() {
            let [first, second] = target.axis_names();
            notes.push(format!(
                "the header stays as it is, but column {} now holds {first} and column {} {second}",
                columns[0] + 1,
                columns[1] + 1
            ));
        }
        notes
    }

    /// Unless they are given: enough for 0.1 mm, and up to two more where the input is finer.
    fn decimals(&self, input_decimals: usize) -> [usize; 3] {
        if let Some(decimals) = self.options.decimals {
            return [decimals.into(); 3];
        }
        let transformer = self.jobs.usual().transformer();
        let enough = |crs| (4.0 + metres_per_unit(crs).log10()).ceil().clamp(0.0, 13.0) as usize;
        let finer = (input_decimals.saturating_sub(enough(transformer.source()))).min(2);
        let target = transformer.target();
        let plane = enough(target) - self.options.angles.saved_decimals();
        let height = if target.is_geographic() { 4 } else { plane };
        [plane, plane, height].map(|decimals| decimals + finer)
    }
}
