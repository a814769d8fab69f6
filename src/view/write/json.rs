//! JSON: a result, serialised as a stream.

use super::style::steers;
use serde::Serialize;
use std::io::{self, Write};

pub(crate) fn write(result: &(impl Serialize + ?Sized), output: &mut dyn Write) -> io::Result<()> {
    let mut output = io::BufWriter::new(output);
    serde_json::to_writer_pretty(Escaping(&mut output), result)?;
    output.write_all(b"\n")?;
    output.flush()
}

/// JSON has only to escape the controls of ASCII, but it is read in terminals too.
struct Escaping<W>(W);

impl<W: Write> Write for Escaping<W> {
    /// The serialiser never cuts a character in two.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match str::from_utf8(bytes)
            .ok()
            .filter(|text| text.contains(steers))
        {
            None => self.0.write_all(bytes)?,
            Some(text) => {
                for c in text.chars() {
                    match steers(c) {
                        true => write!(self.0, "\\u{:04x}", c as u32)?,
                        false => write!(self.0, "{c}")?,
                    }
                }
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
