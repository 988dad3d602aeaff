//! Lines and columns of text files, in the forms in which people save them.
//!
//! Only the diagnostics and the forms are public interface; the reader is open for the `hochwert`
//! command. [`LineReader`] turns any byte stream into [`Line`]s whose columns count characters. Each line
//! carries its [`LineForm`], and [`LineForm::encode`] gives the original bytes back:
//!
//! ```
//! use hochwert::text::LineReader;
//!
//! let file = b"M\xfchle  -42\r\n\x1a";
//! let mut reader = LineReader::new(&file[..]);
//! let mut copy = Vec::new();
//! while let Some(line) = reader.next_line()? {
//!     if !line.is_blank() {
//!         assert_eq!(line.field(1..=6), "Mühle");
//!         assert_eq!(line.integer(7..=10, "the height")?, Some(-42));
//!     }
//!     line.form().encode(line.text(), &mut copy)?;
//! }
//! assert_eq!(copy, file);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnostic;
mod fixed;
mod form;
mod line;
pub(crate) mod pipeline;
mod reader;
mod source;

#[doc(hidden)]
pub use diagnostic::counted;
pub use diagnostic::{Diagnostic, Error, Severity};
pub(crate) use fixed::write_fixed;
pub use form::{Encoding, LineEnding, LineForm, Unencodable};
pub(crate) use line::column_starts;
#[doc(hidden)]
pub use line::{Line, NotAnInteger, parse_integer};
#[doc(hidden)]
pub use reader::{LineReader, MAX_LINE_BYTES};

#[cfg(test)]
mod tests;
