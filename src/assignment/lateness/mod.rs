//! The `[late]` table of `grading.toml`.

mod moment;

use indexmap::IndexMap;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp, ToSpan, Unit, ZonedDateTime};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use moment::{Moment, leading_numbers};

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LatePolicy {
    /// A date alone means the end of that day.
    pub deadline: Moment,
    /// The course's time zone, such as "Europe/Paris", for times that have no offset.
    #[schemars(with = "Option<String>")]
    zone: Option<Zone>,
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

#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
struct Zone(TimeZone);

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Lateness {
    pub minutes: u64,
    pub days: u64,
    pub percent: f64,
}

impl LatePolicy {
    /// `None` for work that is on time. Seconds do not count, so 23:59:30 meets 23:59.
    pub fn judge(&self, submitted: Moment, extension: Option<Moment>) -> Option<Lateness> {
        let zone = self.zone(TimeZone::system());
        let deadline = extension.unwrap_or(self.deadline).placed(&zone)?;
        let submitted = submitted.placed(&zone)?;
        let minutes = u64::try_from(submitted.duration_since(&deadline).as_mins()).ok()?;
        let excess = minutes.checked_sub(self.grace_minutes).filter(|excess| *excess > 0)?;
        let days = days_begun(&deadline, excess)?;
        let percent = (days as f64 * self.percent_per_day.0).min(self.most_percent.map_or(100.0, |most| most.0));
        Some(Lateness { minutes, days, percent })
    }

    /// The moment, if it is after the deadline.
    pub fn as_extension(&self, moment: Moment) -> Option<Moment> {
        let zone = self.zone(TimeZone::system());
        (moment.placed(&zone) > self.deadline.placed(&zone)).then_some(moment)
    }

    pub fn is_in_the_future(&self, moment: Moment) -> bool {
        moment.placed(&self.zone(TimeZone::system())).is_some_and(|time| time.timestamp() > Timestamp::now())
    }

    /// An offset does not say when the clocks change, so the machine's zone serves if it has that offset at the deadline.
    fn zone(&self, machine: TimeZone) -> TimeZone {
        let is_machines = self.deadline.placed(&machine).is_some_and(|local| local.datetime() == self.deadline.clock);
        let fixed = self.deadline.offset.filter(|_| !is_machines).map(TimeZone::fixed);
        self.zone.clone().map(|zone| zone.0).or(fixed).unwrap_or(machine)
    }
}

/// A day ends at the deadline's time on the wall clock, so the day of a change of clocks has 23 or 25 hours.
fn days_begun(deadline: &ZonedDateTime, minutes: u64) -> Option<u64> {
    let end = deadline.checked_add(SignedDuration::from_mins(minutes.try_into().ok()?)).ok()?;
    let whole = deadline.until((Unit::Day, &end)).ok()?.get_days();
    let has_rest = deadline.checked_add(whole.days()).ok()? < end;
    Some(u64::try_from(whole).ok()? + u64::from(has_rest))
}

impl TryFrom<String> for Zone {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let unknown = format!("`{name}` is not a time zone that this machine knows, such as \"Europe/Paris\"");
        TimeZone::get(&name).map(Zone).or(Err(unknown))
    }
}

impl TryFrom<f64> for Percent {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        (0.0..=100.0).contains(&number).then_some(Percent(number)).ok_or(format!("{number} is not from 0 to 100"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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

    #[test]
    fn a_moment_is_as_late_with_an_offset_as_without_when_the_clocks_change() {
        let new_york = || TimeZone::posix("EST5EDT,M3.2.0,M11.1.0").unwrap();
        let policy = |deadline: &str| toml::from_str::<LatePolicy>(&format!("deadline = {deadline}")).unwrap();
        let late = |deadline, time| {
            let policy = LatePolicy { zone: Some(Zone(new_york())), ..policy(deadline) };
            policy.judge(Moment::parse(time, None).unwrap(), None).map(|late| (late.minutes, late.days))
        };
        for time in ["2026-11-01 19:30", "2026-11-01T19:30:00-05:00", "2026-11-02 00:30 UTC"] {
            assert_eq!(late("2026-10-31T20:00:00-04:00", time), Some((24 * 60 + 30, 1)), "{time}");
        }
        assert_eq!(late("2026-03-07T20:00:00", "2026-03-08 20:01"), Some((23 * 60 + 1, 2)));
        // The hour after 1:00 comes twice.
        assert_eq!(late("2026-11-01T01:15:00-05:00", "2026-11-01T01:30:00-04:00"), None);
        assert_eq!(late("2026-11-01T01:30:00-04:00", "2026-11-01T01:15:00-05:00"), Some((45, 1)));

        assert_eq!(policy("2026-10-31T20:00:00-04:00").zone(new_york()), new_york());
        assert_eq!(policy("2026-10-31T20:00:00+01:00").zone(new_york()), TimeZone::fixed(jiff::tz::offset(1)));
    }
}
