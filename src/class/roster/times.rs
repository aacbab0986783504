//! When each student handed in, and the extensions that Moodle has granted.

use itertools::Itertools;

use super::{Roster, moodle};
use crate::assignment::lateness::{self, LatePolicy, Moment};
use crate::class::sheet::{Row, Sheet};
use crate::error::Result;

/// Only a deadline needs them, so a time that cannot be read stops no other run.
pub fn read(roster: &mut Roster, policy: &LatePolicy) -> Result<()> {
    let (sheet, columns) = (&roster.sheet, &roster.columns);
    let (status, due) = columns.moodle.as_ref().map_or((None, None), |own| (own.status, own.due));
    let dates = columns.time.into_iter().flat_map(|column| sheet.column(column)).filter_map(lateness::leading_numbers);
    // One date past the twelfth of its month settles the order for all.
    let is_day_first = dates.filter(|date| date.0.max(date.1) > 12).map(|date| date.0 > 12).all_equal_value().ok();
    let counts = due.map(|column| sheet.column(column).counts()).unwrap_or_default();
    let usual_due = counts.into_iter().max_by_key(|&(date, count)| (count, date)).map(|(date, _)| date);
    for member in &mut roster.members {
        // Of a student's several rows, the one with a time counts.
        let mut rows = member.rows.iter().map(|&row| &sheet.rows[row]);
        let row = rows
            .rfind(|row| columns.time.is_some_and(|column| row.get(column).len() > 1))
            .unwrap_or(&sheet.rows[member.rows[0]]);
        let time = columns.time.map(|column| row.get(column));
        member.submitted = match time.and_then(|date| whole_day(date, is_day_first, policy)) {
            Some(start) => Some(start),
            None => moment(sheet, row, time, is_day_first)?,
        };
        let own_due = due.map(|column| row.get(column)).filter(|date| Some(*date) != usual_due);
        let granted = status.and_then(|column| moodle::extension(row.get(column))).or(own_due);
        member.extension = moment(sheet, row, granted, is_day_first)?.and_then(|moment| policy.as_extension(moment));
    }
    Ok(())
}

/// A date alone serves, where all of that day is equally late.
fn whole_day(date: &str, is_day_first: Option<bool>, policy: &LatePolicy) -> Option<Moment> {
    let [start, end] = ["00:00", "23:59"].map(|time| Moment::parse(&format!("{date} {time}"), is_day_first));
    let days = |moment| policy.judge(moment, None).map(|late| late.days);
    start.filter(|_| !date.contains(':') && start.map(days) == end.map(days))
}

fn moment(sheet: &Sheet, row: &Row, time: Option<&str>, is_day_first: Option<bool>) -> Result<Option<Moment>> {
    let Some(time) = time.filter(|time| !matches!(*time, "" | "-")) else { return Ok(None) };
    Moment::parse(time, is_day_first).map(Some).ok_or_else(|| {
        let is_ambiguous = [true, false].iter().any(|order| Moment::parse(time, Some(*order)).is_some());
        let why = if is_ambiguous { "may start with the day or with the month" } else { "is not a date and a time" };
        sheet.fault(row, &format!("`{time}` {why}; write it as 2026-10-05 23:59"))
    })
}
