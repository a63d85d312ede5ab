//! A second of the calendar, in UTC, as hand-ins and mails write it.

use std::fmt;

use web_time::{SystemTime, UNIX_EPOCH};

const DAY: i64 = 86_400;
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// Seconds since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(i64);

impl Time {
    pub fn now() -> Time {
        Time(Time::milliseconds() / 1000)
    }

    /// Since 1970.
    pub(super) fn milliseconds() -> i64 {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_millis() as i64)
    }

    /// Reads what `Display` writes.
    pub fn read(text: &str) -> Option<Time> {
        let numbers =
            text.strip_suffix('Z')?.split(['-', 'T', ':']).map(|number| number.parse().ok());
        Time::from_fields(numbers.collect::<Option<Vec<u16>>>()?.try_into().ok()?)
    }

    /// Reads a mail's date, such as `Thu, 24 Dec 2026 13:58:09 +0100`.
    pub(super) fn of_mail(text: &str) -> Option<Time> {
        let words: Vec<&str> =
            text.rsplit(',').next()?.split([' ', ':']).filter(|word| !word.is_empty()).collect();
        let [day, month, year, hour, minute, second, zone, ..] = words[..] else { return None };
        let month = (1..).zip(MONTHS).find(|(_, name)| *name == month)?.0;
        let number = |word: &str| word.parse::<u16>().ok();
        let local = Time::from_fields([
            number(year)?,
            month,
            number(day)?,
            number(hour)?,
            number(minute)?,
            number(second)?,
        ])?;
        let zone = i64::from(if zone == "GMT" { 0 } else { zone.parse::<i16>().ok()? });
        Some(Time(local.0 - zone / 100 * 3600 - zone % 100 * 60))
    }

    fn from_fields(fields: [u16; 6]) -> Option<Time> {
        let [year, month, day, hour, minute, second] = fields.map(i64::from);
        let is_date =
            (1971..9999).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day);
        (is_date && hour < 24 && minute < 60 && second <= 60).then(|| {
            Time((days_before(year, month) + day - 1) * DAY + hour * 3600 + minute * 60 + second)
        })
    }

    /// Such as "2026-12-24 12:58 UTC".
    pub fn to_the_minute(self) -> String {
        let text = self.to_string().replace('T', " ");
        format!("{} UTC", &text[..text.len() - ":09Z".len()])
    }
}

/// ISO 8601: `2026-12-24T12:58:09Z`.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (days, seconds) = (self.0 / DAY, self.0 % DAY);
        let year = (1970..).find(|year| days_before(year + 1, 1) > days).unwrap_or(1970);
        let month = (1..=12).rfind(|&month| days_before(year, month) <= days).unwrap_or(1);
        let day = days - days_before(year, month) + 1;
        write!(
            f,
            "{year}-{month:02}-{day:02}T{:02}:{:02}:{:02}Z",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        )
    }
}

/// The days from 1970 to the first of this month.
fn days_before(year: i64, month: i64) -> i64 {
    // Counted from March, a year has its leap day at the end, and every five months have 153 days.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
}
