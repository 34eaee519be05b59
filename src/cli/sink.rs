//! Where the rows of a table go: standard output, or a file.

use super::files::Pending;
use super::output::{Pipe, note, print};
use corput::{Error, Heading, Layout, Row, TableWriter};
use std::path::Path;

pub struct Screen {
    layout: Layout,
    writer: TableWriter,
    pub pipe: Pipe,
}

impl Screen {
    pub fn new(heading: &Heading, layout: Layout) -> Screen {
        Screen { layout, writer: TableWriter::new(heading, layout), pipe: Pipe::Open }
    }

    pub fn write(&mut self, rows: &[Row]) -> Result<(), Error> {
        if self.pipe == Pipe::Open {
            self.pipe = print(&self.writer.write(rows))?;
        }
        Ok(())
    }

    pub fn finish(self, heading: &Heading) -> Result<(), Error> {
        // The summary stays out of a pipe, but a condition must follow the table into a file.
        let is_aside = self.layout == Layout::Csv
            || (self.layout == Layout::Text && heading.conditions().is_empty());
        match self.pipe {
            Pipe::Closed => {}
            Pipe::Open if is_aside => note(heading.summary()),
            Pipe::Open => print(&self.writer.finish()?).map(drop)?,
        }
        Ok(())
    }
}

pub struct TableFile {
    writer: TableWriter,
    file: Pending,
}

impl TableFile {
    pub fn new(heading: &Heading, layout: Layout, path: &Path) -> Result<TableFile, Error> {
        Ok(TableFile { writer: TableWriter::new(heading, layout), file: Pending::new(path)? })
    }

    pub fn write(&mut self, rows: &[Row]) -> Result<(), Error> {
        self.file.write(&self.writer.write(rows))
    }

    pub fn finish(mut self) -> Result<(), Error> {
        self.file.write(&self.writer.finish()?)?;
        self.file.finish()
    }
}
