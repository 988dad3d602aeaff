use std::io::{self, Read};

use super::*;

/// Hands out one byte per call, so that every boundary falls between two reads.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut room[..1])
    }
}

/// The lines that are not blank, and the file as written back.
fn read_all(stream: impl Read) -> Result<(Vec<String>, Vec<u8>), Error> {
    let mut reader = LineReader::new(stream);
    let (mut lines, mut copy) = (Vec::new(), Vec::new());
    while let Some(line) = reader.next_line()? {
        line.form().encode(line.text(), &mut copy).unwrap();
        if !line.is_blank() {
            lines.push(line.text().to_owned());
        }
    }
    Ok((lines, copy))
}

#[track_caller]
fn assert_reads(file: &[u8], expected: &[&str]) {
    for (lines, copy) in [read_all(file).unwrap(), read_all(Trickle(file)).unwrap()] {
        assert_eq!(lines, expected);
        assert_eq!(copy, file);
    }
}

#[test]
fn every_form_reads_alike_and_comes_back_byte_for_byte() {
    for ending in ["\r\n", "\n", "\r"] {
        for tail in ["", ending, "\x1a", "\r\n\x1a", "\r\n\x1a\x1a\r\n"] {
            let text = format!("first{ending}{ending}Mühle Süd{ending}last{tail}");
            let mut files = vec![text.chars().map(|c| c as u8).collect::<Vec<_>>()];
            for text in [format!("\u{feff}{text}"), text] {
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                files.push(text.into_bytes());
            }
            for file in files {
                assert_reads(&file, &["first", "Mühle Süd", "last"]);
            }
        }
    }
}

#[test]
fn a_late_umlaut_is_decoded_rightly() {
    for umlaut in [&b"\xfc"[..], "ü".as_bytes()] {
        let file = [&b"0123456789\r\n".repeat(40_000), umlaut].concat();
        let (lines, copy) = read_all(&file[..]).unwrap();
        assert_eq!((lines.len(), &lines[40_000][..]), (40_001, "ü"));
        assert_eq!(copy, file);
    }
}

#[test]
fn joined_files_keep_their_encodings() {
    assert_reads(b"\xfc\x80\n\xef\xbb\xbf\xc3\xa4\r\n\xf6", &["ü€", "ä", "ö"]);
    assert_reads(b"Fu\xdf\xb2\n", &["Fuß²"]);
    assert_reads(b"", &[]);
}

#[test]
fn columns_count_characters_and_short_lines_read_as_padded() {
    for text in ["Süd€ -12", "Su\u{308}d€\u{a0}-12", "Sued -12"] {
        let mut reader = LineReader::new(text.as_bytes());
        let line = reader.next_line().unwrap().unwrap();
        assert_eq!((line.number(), line.width()), (1, 8));
        assert_eq!(line.field(5..=20), "-12");
        assert_eq!(line.integer(5..=8, "it"), Ok(Some(-12)));
        assert_eq!(line.integer(9..=12, "it"), Ok(None));
        assert_eq!((line.cell(6), line.cell(9)), (b'-', b' '));
        assert_eq!(line.raw_field(30..=40), "");
        assert_eq!(line.integer(2..=4, "it").unwrap_err().column, 2);
    }
}

#[test]
fn integers_follow_fortran() {
    for (field, value) in [("  007", 7), ("-9999", -9999), ("-  12", -12), ("+3 ", 3)] {
        assert_eq!(parse_integer(field.as_bytes()), Ok(Some(value)));
    }
    for field in ["1 2", "-", "1.0", "1-", "--1", "\t1", "9999999999999999999"] {
        assert_eq!(parse_integer(field.as_bytes()), Err(NotAnInteger));
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut reader = LineReader::new(b"one\n".chain(io::repeat(b'x')));
    reader.next_line().unwrap();
    let message = reader.next_line().unwrap_err().in_file("a.txt");
    assert!(message.starts_with("a.txt:2: error: the line is longer than the limit of 65536"));
    assert!(reader.next_line().unwrap().is_none());
}

#[test]
fn damaged_utf16_and_utf32_are_named() {
    let message = |file: &[u8]| read_all(file).unwrap_err().to_string();
    assert_eq!(
        message(b"\xff\xfea\0\n\0b"),
        "line 2: the UTF-16 text is damaged or cut here"
    );
    assert!(message(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
}

#[test]
fn a_line_can_be_put_back() {
    let mut reader = LineReader::new(&b"a\nb"[..]);
    reader.next_line().unwrap();
    reader.put_back();
    assert_eq!(reader.next_line().unwrap().unwrap().text(), "a");
    assert_eq!(reader.next_line().unwrap().unwrap().number(), 2);
}

#[test]
fn a_character_outside_windows_1252_is_refused() {
    let mut bytes = b"kept".to_vec();
    let refusal = LineForm::WINDOWS.encode("aŁ", &mut bytes);
    assert_eq!((refusal, &bytes[..]), (Err(Unencodable('Ł')), &b"kept"[..]));
}
