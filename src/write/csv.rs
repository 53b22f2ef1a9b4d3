//! A transition table for a spreadsheet, with no cell that it would run as a formula.

use super::grid::Grid;
use crate::error::Result;
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Comma,
    Tab,
}

pub(crate) fn write(machine: &Machine, delimiter: Delimiter, out: &mut String) -> Result<()> {
    let delimiter = match delimiter {
        Delimiter::Comma => b',',
        Delimiter::Tab => b'\t',
    };
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for row in Grid::of(machine)?.rows() {
        writer.write_record(row).expect("rows are equally long, and memory takes any bytes");
    }
    let bytes = writer.into_inner().expect("memory takes any bytes");
    out.push_str(&String::from_utf8_lossy(&bytes));
    Ok(())
}
