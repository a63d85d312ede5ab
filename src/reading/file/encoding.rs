//! Finds a file's encoding from its bytes.
//!
//! Invariant: no byte is guessed. A code page cannot be told from the bytes, and the ¬ of one is a
//! letter in another, so a byte that may be a letter becomes U+FFFD, which no formula holds.

use std::borrow::Cow;

use super::contents::FileError;

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
struct Wide {
    width: usize,
    big_endian: bool,
}

fn wide(bytes: &[u8]) -> Option<Wide> {
    let (width, big_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, _, 0, 0, _, _, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xFF, 0xFE, ..] => (2, false),
        [0xFE, 0xFF, ..] => (2, true),
        // With no mark, the zero bytes of the ASCII characters show the order.
        _ => {
            let start = &bytes[..bytes.len().min(4096)];
            let zeros = |skip| start.iter().skip(skip).step_by(2).filter(|&&b| b == 0).count();
            let (even, odd) = (zeros(0), zeros(1));
            (even.max(odd) * 16 > start.len()).then_some((2, even > odd))?
        }
    };
    Some(Wide { width, big_endian })
}

/// Whether a file that begins so is UTF-16 or UTF-32, where a byte 10 need not end a line.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn is_wide(start: &[u8]) -> bool {
    wide(start).is_some()
}

/// The text of a file, without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, FileError> {
    let text = match wide(bytes) {
        Some(wide) => decode_wide(bytes, wide).map(Cow::Owned),
        None => Some(decode_narrow(bytes)),
    };
    text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        FileError::whole(
            "this is not a text file, or it is damaged: save it as plain text in UTF-8",
        )
    })
}

fn decode_wide(bytes: &[u8], Wide { width, big_endian }: Wide) -> Option<String> {
    if !bytes.len().is_multiple_of(width) {
        return None;
    }
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = bytes.chunks(width).map(|unit| {
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) }
    });
    let units = units.skip_while(|&unit| unit == 0xFEFF);
    if width == 4 {
        units.map(char::from_u32).collect()
    } else {
        char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect()
    }
}

/// UTF-8, with the few symbols of Windows-1252 and Latin-1 that formulas use.
pub(crate) fn decode_narrow(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| match byte {
            0xAC => '¬',
            0xA0 => ' ',
            0x96 => '–',
            _ => char::REPLACEMENT_CHARACTER,
        }));
    }
    text.into()
}
