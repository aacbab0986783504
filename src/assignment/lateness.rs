//! The `[late]` table of `grading.toml`, and times as gradebooks write them.

use std::sync::LazyLock;

use indexmap::IndexMap;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};
use regex::Regex;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::text;

const MINUTES_A_DAY: u64 = 24 * 60;
/// How each month's name starts, in English and in French.
const MONTHS: [&[&str]; 12] = [
    &["jan"],
    &["feb", "fev"],
    &["mar"],
    &["apr", "avr"],
    &["may", "mai"],
    &["jun", "juin"],
    &["jul", "juil"],
    &["aug", "aou"],
    &["sep"],
    &["oct"],
    &["nov"],
    &["dec"],
];

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LatePolicy {
    /// A date alone means the end of that day.
    pub deadline: Moment,
    /// The share of the score that each day begun takes off.
    #[serde(default)]
    #[schemars(with = "f64", range(min = 0, max = 100))]
    percent_per_day: Percent,
    /// The most that lateness takes off.
    #[schemars(with = "Option<f64>", range(min = 0, max = 100))]
    most_percent: Option<Percent>,
    /// Work that is at most this late is on time.
    #[serde(default)]
    grace_minutes: u64,
    /// Other deadlines, by a student's name or id.
    #[serde(default)]
    pub extensions: IndexMap<String, Moment>,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(try_from = "f64")]
struct Percent(f64);

/// A time on a wall clock, with its offset from UTC if that was given.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Moment {
    pub clock: DateTime,
    pub offset: Option<Offset>,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Lateness {
    pub minutes: u64,
    pub days: u64,
    pub percent: f64,
}

impl LatePolicy {
    /// `None` for work that is on time. Seconds do not count, so 23:59:30 meets 23:59.
    pub fn judge(&self, submitted: Moment, extension: Option<Moment>) -> Option<Lateness> {
        let deadline =
            extension.map_or(self.deadline, |own| Moment { offset: own.offset.or(self.deadline.offset), ..own });
        let zone = deadline.offset.map_or_else(TimeZone::system, TimeZone::fixed);
        let instant = submitted.offset.and_then(|offset| offset.to_timestamp(submitted.clock).ok());
        let clock = instant.map_or(submitted.clock, |instant| zone.to_datetime(instant));
        let minutes = u64::try_from(clock.duration_since(deadline.clock).as_mins()).ok()?;
        let days = minutes.saturating_sub(self.grace_minutes).div_ceil(MINUTES_A_DAY);
        let percent = (days as f64 * self.percent_per_day.0).min(self.most_percent.map_or(100.0, |most| most.0));
        (days > 0).then_some(Lateness { minutes, days, percent })
    }
}

impl TryFrom<f64> for Percent {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        (0.0..=100.0).contains(&number).then_some(Percent(number)).ok_or(format!("{number} is not from 0 to 100"))
    }
}

impl TryFrom<toml::Value> for Moment {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let written =
            value.as_datetime().map_or_else(|| value.as_str().unwrap_or_default().to_owned(), ToString::to_string);
        let moment = Moment::parse(&written, None).or_else(|| Moment::parse(&format!("{written} 23:59"), None));
        moment.ok_or(format!("{value} is not a time such as 2026-10-05T23:59:00"))
    }
}

/// The first two numbers of a date such as 05/10/2026, whose order differs by country.
pub fn leading_numbers(text: &str) -> Option<(i8, i8, i16)> {
    static FORM: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)\b").expect("a valid pattern"));
    let [first, second, year] = FORM.captures(text)?.extract().1;
    Some((first.parse().ok()?, second.parse().ok()?, year.parse::<i16>().ok()? % 2000 + 2000))
}

impl Moment {
    /// Reads `2026-10-05T15:42:00Z`, `Monday, 5 October 2026, 3:42 PM`, `lundi 5 octobre 2026, 15:42` and the like.
    pub fn parse(text: &str, is_day_first: Option<bool>) -> Option<Moment> {
        static CLOCK: LazyLock<Regex> = LazyLock::new(|| {
            let time = r"(?<h>\d\d?)[:h](?<m>\d\d)(?::(?<s>\d\d)(?:\.\d+)?)?\s*(?:(?<half>[ap])\.?m\.?)?";
            let zone = r"(?<zone>z|utc|gmt|(?<sign>[+-])(?<zh>\d\d):?(?<zm>\d\d)?)?";
            Regex::new(&format!(r"^(?<day>.*?)(?:t|[\s,]+){time}\s*{zone}$")).expect("a valid pattern")
        });
        let text = text.trim().to_lowercase();
        let found = CLOCK.captures(&text)?;
        let number = |name| found.name(name).and_then(|digits| digits.as_str().parse::<i8>().ok()).unwrap_or(0);
        let hour =
            found.name("half").map_or(number("h"), |half| number("h") % 12 + 12 * i8::from(half.as_str() == "p"));
        let (year, month, day) = calendar_day(&found["day"], is_day_first)?;
        let seconds = i32::from(number("zh")) * 3600 + i32::from(number("zm")) * 60;
        let seconds = if found.name("sign").is_some_and(|sign| sign.as_str() == "-") { -seconds } else { seconds };
        Some(Moment {
            clock: DateTime::new(year, month, day, hour, number("m"), number("s"), 0).ok()?,
            offset: found.name("zone").and_then(|_| Offset::from_seconds(seconds).ok()),
        })
    }
}

fn calendar_day(text: &str, is_day_first: Option<bool>) -> Option<(i16, i8, i8)> {
    if let Some((first, second, year)) = leading_numbers(text) {
        return Some(if is_day_first? { (year, second, first) } else { (year, first, second) });
    }
    let words = text::folded_words(text);
    let digits = |word: &String| word.trim_end_matches(char::is_alphabetic).parse::<i16>().ok();
    // From the end, as "mardi" starts like "mars".
    let month = words
        .iter()
        .rev()
        .find_map(|word| MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start))));
    match (&words.iter().filter_map(digits).collect::<Vec<_>>()[..], month) {
        (&[year @ 1000..=9999, month, day], None) => Some((year, month.try_into().ok()?, day.try_into().ok()?)),
        (&[day, year @ 1000..=9999], Some(month)) => Some((year, month as i8 + 1, day.try_into().ok()?)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn times_are_read_as_gradebooks_write_them() {
        for text in [
            "Tuesday, 6 October 2026, 3:42 PM",
            "Tuesday, October 6, 2026, 3:42\u{202f}pm",
            "mardi 6 octobre 2026, 15:42",
            "6 oct. 2026 à 15h42",
            "2026-10-06T15:42:00",
            "2026/10/06 15:42",
            "06/10/2026 15:42",
        ] {
            assert_eq!(Moment::parse(text, Some(true)).unwrap().clock, date(2026, 10, 6).at(15, 42, 0, 0), "{text}");
        }
        assert_eq!(Moment::parse("06/10/2026 15:42", None), None);
    }

    #[test]
    fn each_day_begun_costs_its_share() {
        let text = "deadline = 2026-10-05T23:59:00+02:00\npercent_per_day = 10\nmost_percent = 25";
        let policy: LatePolicy = toml::from_str(text).unwrap();
        let percent = |time| policy.judge(Moment::parse(time, None).unwrap(), None).map(|late| late.percent);
        assert_eq!(percent("2026-10-05 23:59:40"), None);
        assert_eq!(percent("2026-10-05 22:00 UTC"), Some(10.0));
        assert_eq!(percent("2026-10-07 00:00"), Some(20.0));
        assert_eq!(percent("2026-11-07 00:00"), Some(25.0));
    }
}
