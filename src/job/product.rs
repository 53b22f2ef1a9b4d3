//! What a command gives, ready to be written.

use std::io::{self, Write};

use crate::machine::Machine;
use crate::write::dot;

pub(crate) enum Product {
    Bytes(Vec<u8>),
    /// The DOT of a large machine is several times the machine's size, so it is never held whole.
    Dot(Machine),
}

impl Product {
    pub fn write_to(&self, sink: &mut dyn Write) -> io::Result<()> {
        match self {
            Product::Bytes(bytes) => sink.write_all(bytes),
            Product::Dot(machine) => dot::stream(machine, sink),
        }
    }
}
