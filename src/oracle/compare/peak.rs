//! Accepts any position in a list or a grid whose number is no less than its neighbours'.

use crate::model::value::Value;

type Place = (i64, i64);

/// A list is a grid of one row.
fn rows_of(landscape: &Value) -> &[Value] {
    if let Value::List(rows) = landscape { rows } else { std::slice::from_ref(landscape) }
}

/// `position` is an index, or a row and a column.
fn place_of(landscape: &Value, position: &Value) -> Option<Place> {
    match (landscape, &position.flat_ints()[..]) {
        (Value::List(_), &[row, column]) => Some((row, column)),
        (Value::Ints(_), &[index]) => Some((0, index)),
        _ => None,
    }
}

fn height(landscape: &Value, (row, column): Place) -> Option<i64> {
    match rows_of(landscape).get(usize::try_from(row).ok()?)? {
        Value::Ints(numbers) => numbers.get(usize::try_from(column).ok()?).copied(),
        _ => None,
    }
}

fn higher_neighbour(landscape: &Value, (row, column): Place, own: i64) -> Option<i64> {
    let neighbours =
        [(-1, 0), (1, 0), (0, -1), (0, 1)].map(|(down, right)| height(landscape, (row + down, column + right)));
    neighbours.into_iter().flatten().find(|&other| other > own)
}

pub fn fault(landscape: &Value, position: &Value) -> Option<String> {
    let Some(place) = place_of(landscape, position) else { return Some(format!("{position} is no position")) };
    let Some(own) = height(landscape, place) else { return Some(format!("{position} is outside the input")) };
    let higher = higher_neighbour(landscape, place, own)?;
    Some(format!("the number at {position} is {own}, and a neighbour is {higher}"))
}

pub fn key_at(landscape: &Value, position: &Value) -> Option<i64> {
    height(landscape, place_of(landscape, position)?)
}

/// The number at each peak.
pub fn keys(landscape: &Value) -> impl Iterator<Item = i64> {
    let of_row = |(row, numbers): (i64, &Value)| (0..).map(move |column| (row, column)).zip(numbers.flat_ints());
    let all = (0..).zip(rows_of(landscape)).flat_map(of_row);
    all.filter(|&(place, own)| higher_neighbour(landscape, place, own).is_none()).map(|(_, own)| own)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_peak_is_right_and_nothing_else() {
        let list = Value::Ints(vec![3, 1, 2, 2]);
        assert_eq!((-1..5).filter(|&at| fault(&list, &Value::Int(at)).is_none()).collect::<Vec<_>>(), [0, 2, 3]);
        let grid = Value::rows([vec![5, 1], vec![2, 9]]);
        let of = |row, column| fault(&grid, &Value::Ints(vec![row, column]));
        assert_eq!((of(0, 0), of(1, 1)), (None, None));
        assert_eq!(of(1, 0).unwrap(), "the number at [1, 0] is 2, and a neighbour is 5");
        assert_eq!(of(0, 2).unwrap(), "[0, 2] is outside the input");
        assert_eq!([list, grid].map(|all| keys(&all).collect::<Vec<_>>()), [vec![3, 2, 2], vec![5, 9]]);
    }
}
