//! Times as gradebooks write them.

use std::sync::LazyLock;

use jiff::ZonedDateTime;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};
use regex::Regex;
use serde::Deserialize;

use crate::{locales, text};

/// A year outside these is of another calendar.
const YEARS: std::ops::RangeInclusive<i16> = 1970..=2200;
/// Chinese, Japanese and Korean put these before the hour.
const MORNING: &str = "上午|午前|오전";
const AFTERNOON: &str = "下午|午後|오후";

/// A time on a wall clock, with its offset from UTC if that was given.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Moment {
    pub clock: DateTime,
    pub offset: Option<Offset>,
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
    /// In the zone. With no offset, it is read on that zone's clock, and the earlier of a repeated hour is meant.
    pub(super) fn placed(self, zone: &TimeZone) -> Option<ZonedDateTime> {
        let own = self.offset.map_or_else(|| zone.clone(), TimeZone::fixed);
        Some(own.to_zoned_datetime(self.clock).ok()?.with_time_zone(zone.clone()))
    }

    /// Reads `2026-10-05T15:42:00Z`, `Monday, 5 October 2026, 3:42 PM`, `lundi 5 octobre 2026, 15:42` and the like.
    pub fn parse(text: &str, is_day_first: Option<bool>) -> Option<Moment> {
        static CLOCK: LazyLock<Regex> = LazyLock::new(|| {
            let half = format!(r"(?:(?<morning>{MORNING})|(?<afternoon>{AFTERNOON}))?\s*");
            let time =
                r"(?<h>\d\d?)(?:[:h.]|\sh\s)(?<m>\d\d)(?::(?<s>\d\d)(?:\.\d+)?)?\s*(?:(?<half>[ap])\.?\s?m\.?|uhr|h)?";
            let zone = r"(?<zone>z|utc|gmt|(?:utc|gmt)?(?<sign>[+-])(?<zh>\d\d):?(?<zm>\d\d)?)?";
            Regex::new(&format!(r"^(?<day>.*?)(?:t|[\s,]+){half}{time}\s*{zone}$")).expect("a valid pattern")
        });
        let text = text.trim().to_lowercase();
        let found = CLOCK.captures(&text)?;
        let number = |name| found.name(name).and_then(|digits| digits.as_str().parse::<i8>().ok()).unwrap_or(0);
        let is_afternoon = (found.name("half").map(|half| half.as_str() == "p"))
            .or(found.name("afternoon").map(|_| true))
            .or(found.name("morning").map(|_| false));
        let hour = is_afternoon.map_or(number("h"), |is_afternoon| number("h") % 12 + 12 * i8::from(is_afternoon));
        let (year, month, day) = calendar_day(&found["day"], is_day_first).filter(|date| YEARS.contains(&date.0))?;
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
    let numbers: Vec<i16> = words.iter().filter_map(digits).collect();
    let (year, month, day) = match numbers[..] {
        [year @ 1000..=9999, month, day] => (year, month.try_into().ok()?, day),
        [day, year @ 1000..=9999] | [year @ 1000..=9999, day] => (year, locales::month_in(&words)?, day),
        // As in `6-Oct-26`.
        [day, year @ 0..100] if !text.contains(' ') => (2000 + year, locales::month_in(&words)?, day),
        _ => return None,
    };
    Some((year, month, day.try_into().ok()?))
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
            "Dienstag, 6. Oktober 2026, 15:42 Uhr",
            "martes, 6 de octubre de 2026, 3:42 p. m.",
            "terça-feira, 6 out. 2026, 15:42",
            "dimarts, 6 d’octubre 2026, 15:42",
            "tiistaina 6. lokakuuta 2026, 15.42",
            "wtorek, 6 października 2026, 15:42",
            "utorak, 6. listopada 2026., 15:42",
            "вторник, 6 октября 2026, 15:42",
            "2026. október 6., kedd, 15:42",
            "2026年 10月 6日(火曜日) 15:42",
            "2026년 10월 6일 화요일, 오후 3:42",
            "6-Oct-26 15:42",
            "2026-10-06T15:42:00",
            "2026/10/06 15:42",
            "06/10/2026 15:42",
        ] {
            assert_eq!(Moment::parse(text, Some(true)).unwrap().clock, date(2026, 10, 6).at(15, 42, 0, 0), "{text}");
        }
        // The second is October in Croatian, and November in Polish.
        for text in ["06/10/2026 15:42", "6 listopada 2026 15:42", "6 October 2569, 15:42"] {
            assert_eq!(Moment::parse(text, None), None, "{text}");
        }
        assert_eq!(Moment::parse("Sept 6, 2026 15:42", None).unwrap().clock.month(), 9);
    }
}
