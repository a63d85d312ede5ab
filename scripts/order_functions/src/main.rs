//! Rewrites a wasm file with similar functions side by side, which makes it smaller once gzipped.
//!
//! Gzip finds repeats only within 32 KB, and wasm-bindgen orders functions by size. That scatters the
//! copies that Rust makes of each generic function. The program is the same but for the functions' numbers.

mod order;

use std::convert::Infallible;
use std::{env, fs};

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

type Failure = Box<dyn std::error::Error>;

fn main() -> Result<(), Failure> {
    let path = env::args_os().nth(1).ok_or("usage: order-functions FILE.wasm")?;
    Ok(fs::write(&path, reordered(&fs::read(&path)?)?)?)
}

fn reordered(wasm: &[u8]) -> Result<Vec<u8>, Failure> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = order::by_similarity(&bodies);
    // Imported functions have the first numbers, and keep them.
    let mut numbers = Vec::from_iter(0..(imported + order.len()) as u32);
    for (new, old) in order.iter().enumerate() {
        numbers[imported + old] = (imported + new) as u32;
    }
    let mut module = Module::new();
    Reordering { order, numbers }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Reordering {
    /// The old positions of the bodies, in their new order.
    order: Vec<usize>,
    /// Each function's new number, by its old one.
    numbers: Vec<u32>,
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.numbers[old as usize])
    }

    fn parse_function_section(
        &mut self,
        section: &mut FunctionSection,
        types: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types = types.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &old in &self.order {
            section.function(types[old]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        section: &mut CodeSection,
        bodies: CodeSectionReader,
    ) -> Result<(), Error> {
        let bodies = bodies.into_iter().collect::<Result<Vec<_>, _>>()?;
        let order = self.order.clone();
        order.into_iter().try_for_each(|old| self.parse_function_body(section, bodies[old].clone()))
    }
}
