//! Finds the sheets and hand-ins in a file: the file itself, links in its text, and the parts of a saved mail.
//!
//! Invariant: a link holds a checksum, so a document that comes out of one is whole, however the link
//! was wrapped or escaped on the way.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::percent_decode_str;

use super::form::{Form, FormError};
use super::mail::{self, Sender};
use crate::reading::file::split_lines;

const CHECKSUM_DIGITS: usize = 8;
/// The most documents in one file.
const MAX_DOCUMENTS: usize = 5_000;

/// A document's text or why it is lost, and who sent it if it is the only one of a mail.
pub(crate) struct Found {
    pub text: Result<String, FormError>,
    pub sender: Sender,
}

impl Form {
    /// The documents of this kind in a file.
    pub fn documents(self, text: &str) -> Vec<Found> {
        let mut all = Vec::new();
        let mut add = |mut documents: Vec<Result<String, FormError>>, sender: Sender| {
            let sender = if documents.len() == 1 { sender } else { Sender::default() };
            all.extend(documents.drain(..).map(|text| Found { text, sender: sender.clone() }));
        };
        if self.version(text).is_some() || !mail::is_mail(text) {
            add(self.in_text(text), Sender::default());
        } else {
            for mail in mail::read(text) {
                let mut documents: Vec<_> =
                    mail.parts.iter().flat_map(|part| self.in_text(part)).collect();
                // A mail has its link as text and as HTML, and may show it shortened too.
                if documents.iter().any(Result::is_ok) {
                    documents.retain(Result::is_ok);
                }
                documents.dedup();
                add(documents, mail.sender);
            }
        }
        if all.len() > MAX_DOCUMENTS {
            return vec![Found {
                text: Err(FormError::TooManyLinks(MAX_DOCUMENTS)),
                sender: Sender::default(),
            }];
        }
        all
    }

    /// Why a file in which [`Form::documents`] finds nothing is no such document.
    pub fn missing_from(self, text: &str) -> FormError {
        if mail::is_mail(text) { FormError::NotInMail(self) } else { FormError::NoHeader(self) }
    }

    fn in_text(self, text: &str) -> Vec<Result<String, FormError>> {
        let is_document = |form: Form| form.version(text).is_some();
        let mut documents = match self {
            Form::HandIn if !is_document(Form::Sheet) => written_hand_ins(text),
            Form::Sheet if is_document(self) => vec![Ok(text.to_owned())],
            _ => Vec::new(),
        };
        if !is_document(self) {
            let values = text.match_indices(self.link_key()).filter_map(|(at, key)| {
                // A mail's scanner escapes the whole link, to put it inside one of its own.
                let is_key =
                    ["#", "&", ";", "%26", "%23"].iter().any(|before| text[..at].ends_with(before));
                ["=", "%3D", "%3d"]
                    .iter()
                    .find_map(|sign| text[at + key.len()..].strip_prefix(sign))
                    .filter(|_| is_key)
            });
            // A value ends before the next one begins, so that no part of the text is read twice.
            let rests: Vec<&str> = values.take(MAX_DOCUMENTS + 1).collect();
            let next_lengths = rests.iter().skip(1).map(|next| next.len()).chain([0]);
            documents.extend(
                rests
                    .iter()
                    .zip(next_lengths)
                    .map(|(rest, next)| unpack_wrapped(&rest[..rest.len() - next])),
            );
        }
        documents
    }
}

/// Each stretch from a hand-in's first line to its `end:`. A greeting and a signature may stand around it.
fn written_hand_ins(text: &str) -> Vec<Result<String, FormError>> {
    let mut documents: Vec<String> = Vec::new();
    let mut is_inside = false;
    for (i, line) in split_lines(text).enumerate() {
        let version = Form::HandIn
            .version_on(line)
            .filter(|version| version.bytes().all(|b| b.is_ascii_digit()));
        if version.is_some() && documents.len() <= MAX_DOCUMENTS {
            // Blank lines keep the numbers in a message those of the file.
            documents.push("\n".repeat(if documents.is_empty() { i } else { 0 }));
            is_inside = true;
        }
        if let Some(document) = documents.last_mut().filter(|_| is_inside) {
            document.extend([line, "\n"]);
        }
        is_inside &= line.trim() != "end:";
    }
    documents.into_iter().map(Ok).collect()
}

/// Unpacks the value at the start of `rest`, which a mail program may have broken into lines, and quoted.
fn unpack_wrapped(rest: &str) -> Result<String, FormError> {
    let is_packed = |c: char| c.is_ascii_alphanumeric() || "%-_".contains(c);
    let (mut packed, mut rest) = (String::new(), rest);
    // The link ends with its first line, or with the first line that is shorter than the one before.
    let mut ends = Vec::new();
    let mut last_length = 0;
    loop {
        let (piece, after) = rest.split_at(rest.find(|c| !is_packed(c)).unwrap_or(rest.len()));
        packed += piece;
        ends.push(packed.len());
        rest = after.trim_start_matches([' ', '\r', '\n', '>']);
        let is_broken = after[..after.len() - rest.len()].contains(['\r', '\n']);
        if !is_broken || piece.len() + 2 < last_length || (piece.is_empty() && ends.len() > 1) {
            break;
        }
        last_length = if ends.len() > 1 { piece.len() } else { 0 };
    }
    let tried = ends.iter().take(1).chain(ends.iter().skip(1).rev().take(2));
    tried
        .map(|&end| unpack(&packed[..end]))
        .find(Result::is_ok)
        .unwrap_or(Err(FormError::DamagedLink))
}

/// The 32-bit FNV-1a hash, in hexadecimal. It finds accidents, not forgeries.
pub(crate) fn checksum(bytes: &[u8]) -> String {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.iter().fold(0x811c_9dc5, step))
}

/// A document as a link's value: URL-safe Base64, then its checksum.
pub(crate) fn pack(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(text) + &checksum(text.as_bytes())
}

/// Undoes [`pack`], and any percent-escaping on top of it.
pub(crate) fn unpack(packed: &str) -> Result<String, FormError> {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let packed = decode(&decode(packed));
    let packed = packed.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    let unpacked = || {
        let (body, sum) = packed.split_at_checked(packed.len().checked_sub(CHECKSUM_DIGITS)?)?;
        let bytes = URL_SAFE_NO_PAD.decode(body).ok().filter(|bytes| checksum(bytes) == sum)?;
        String::from_utf8(bytes).ok()
    };
    unpacked().ok_or(FormError::DamagedLink)
}
