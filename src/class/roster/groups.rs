//! The file of `--groups`: for each student, the name of the submission that is theirs.

use std::path::Path;

use itertools::Itertools;

use super::Roster;
use super::matching::Index;
use super::titles::TEAM;
use crate::error::{Error, Result};

/// It is laid out as a roster is, so Canvas's own export of a group set serves.
pub fn assign(roster: &mut Roster, path: &Path) -> Result<()> {
    let list = Roster::read(path, None)?;
    let Some(column) = list.sheet.header.find(&[&["submission"], TEAM].concat()) else {
        return Err(Error::Usage(format!("{} needs a column `group` or `submission`", list.sheet.name)));
    };
    let index = Index::new(&roster.members);
    let mut assigned = vec![None; roster.members.len()];
    for (listed, row) in list.members.iter().flat_map(|listed| listed.rows.iter().map(move |row| (listed, *row))) {
        let (row, name) = (&list.sheet.rows[row], &listed.name);
        let group = row.get(column);
        let mut found = listed.ids().chain([name.as_str()]).map(|text| index.people_called(text));
        let member = match found.find(|members| !members.is_empty()).as_deref() {
            _ if group.is_empty() => continue,
            Some(&[member]) => member,
            Some(_) => return Err(list.sheet.fault(row, &format!("several students are called `{name}`; give an id"))),
            None => return Err(list.sheet.fault(row, &format!("`{name}` is not in {}", roster.sheet.name))),
        };
        if assigned[member].replace(group.to_owned()).is_some_and(|earlier| earlier != group) {
            return Err(list.sheet.fault(row, &format!("`{name}` already has another group")));
        }
    }
    roster.members.iter_mut().zip_eq(assigned).for_each(|(member, group)| member.assigned = group);
    Ok(())
}
