//! Reads the texts out of a saved mail or mailbox (RFC 5322 and MIME).
//!
//! The crates that parse mail carry tables of character sets, too large for the page. A link is
//! ASCII and a hand-in is UTF-8, so undoing the transfer encodings is enough.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::time::Time;
use crate::reading::file::{encoding, split_lines};

/// What a mail's header says of its writer. It is empty for a mail that was passed on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sender {
    pub address: String,
    pub time: Option<Time>,
}

#[derive(Default)]
pub(super) struct Mail {
    pub sender: Sender,
    /// The body and each attachment that is text.
    pub parts: Vec<String>,
}

/// Whether the text begins with a header that only a mail has.
pub(super) fn is_mail(text: &str) -> bool {
    let mut lines = split_lines(text).skip_while(|line| line.starts_with("From ")).peekable();
    let is_field = |line: &&str| line.split_once(':').is_some_and(|(name, _)| !name.contains(' '));
    lines.peek().is_some_and(is_field)
        && lines.take_while(|line| !line.is_empty()).take(1000).any(|line| {
            let name = line.split(':').next().unwrap_or_default();
            ["mime-version", "message-id", "content-type", "content-transfer-encoding", "subject"]
                .iter()
                .any(|known| name.eq_ignore_ascii_case(known))
        })
}

pub(super) fn read(text: &str) -> Vec<Mail> {
    let is_mailbox = text.starts_with("From ");
    let mut mails = vec![Mail::default()];
    let mut lines = split_lines(text).skip(is_mailbox.into()).peekable();
    // The boundaries of the parts that are open, outermost first.
    let mut boundaries: Vec<String> = Vec::new();
    while lines.peek().is_some() {
        let header = Header::read(&mut lines);
        let mail = mails.last_mut().expect("there is always a mail in hand");
        if let Some(sender) = header.sender() {
            mail.sender = sender;
        }
        if header.get("content-type").to_ascii_lowercase().starts_with("message/rfc822") {
            mails.push(Mail::default());
            continue;
        }
        boundaries.extend(header.boundary().filter(|_| boundaries.len() < 20));
        let (mut body, mut starts_mail) = (Vec::new(), false);
        for line in lines.by_ref() {
            starts_mail = is_mailbox
                && line.starts_with("From ")
                && body.last().is_none_or(|last: &&str| last.is_empty());
            let name = line.trim_end().strip_prefix("--").unwrap_or_default();
            if starts_mail || boundaries.iter().any(|boundary| boundary == name) {
                break;
            }
            match boundaries.iter().position(|boundary| name.strip_suffix("--") == Some(boundary)) {
                Some(closed) => boundaries.truncate(closed),
                None => body.push(line),
            }
        }
        mail.parts.extend(decoded(&body, header.get("content-transfer-encoding")));
        if starts_mail {
            mails.push(Mail::default());
        }
    }
    mails
}

/// The fields of a mail or of a part, each on one line.
struct Header(Vec<String>);

impl Header {
    fn read<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Header {
        let mut fields: Vec<String> = Vec::new();
        for line in lines.take_while(|line| !line.is_empty()) {
            match fields.last_mut().filter(|_| line.starts_with([' ', '\t'])) {
                Some(field) => *field += line,
                None => fields.push(line.to_owned()),
            }
        }
        Header(fields)
    }

    fn get(&self, name: &str) -> &str {
        let mut pairs = self.0.iter().filter_map(|field| field.split_once(':'));
        pairs.find(|(own, _)| own.eq_ignore_ascii_case(name)).map_or("", |(_, value)| value.trim())
    }

    fn boundary(&self) -> Option<String> {
        let kind = self.get("content-type");
        let value = &kind[kind.to_ascii_lowercase().find("boundary=")? + "boundary=".len()..];
        let name = value
            .strip_prefix('"')
            .map_or(value.split(';').next(), |quoted| quoted.split('"').next())?;
        Some(name.trim().to_owned()).filter(|name| !name.is_empty())
    }

    fn sender(&self) -> Option<Sender> {
        let address = self.get("from").split(['<', '>', ' ']).rfind(|word| word.contains('@'))?;
        let prefix = self.get("subject").split(':').next().unwrap_or_default().trim();
        let is_passed_on =
            ["fw", "fwd", "tr", "wg", "rv"].iter().any(|word| prefix.eq_ignore_ascii_case(word));
        (!is_passed_on)
            .then(|| Sender { address: address.to_owned(), time: Time::of_mail(self.get("date")) })
    }
}

/// `None` if the part is no text.
fn decoded(body: &[&str], transfer_encoding: &str) -> Option<String> {
    let bytes = match transfer_encoding.to_ascii_lowercase().as_str() {
        "base64" => {
            let digits: String =
                body.iter().map(|line| line.trim().trim_end_matches('=')).collect();
            STANDARD_NO_PAD.decode(digits).ok()?
        }
        "quoted-printable" => {
            let mut bytes = Vec::new();
            body.iter().for_each(|line| unquote(line.trim_end(), &mut bytes));
            bytes
        }
        _ => return Some(body.join("\n")),
    };
    Some(encoding::decode(&bytes).ok()?.into_owned())
}

/// In quoted-printable, `=3D` is a byte, and `=` at the end joins the next line.
fn unquote(line: &str, bytes: &mut Vec<u8>) {
    let joined = line.strip_suffix('=');
    let mut pieces = joined.unwrap_or(line).split('=');
    bytes.extend(pieces.next().unwrap_or_default().bytes());
    for piece in pieces {
        let escaped = piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        let (byte, rest) = escaped.unwrap_or((b'=', piece));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    bytes.extend(joined.is_none().then_some(b'\n'));
}
