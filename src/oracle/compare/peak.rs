//! Accepts any position in a list or a grid whose number is no less than its neighbours'.

use crate::model::value::Value;

/// `position` is an index, or a row and a column.
pub fn fault(landscape: &Value, position: &Value) -> Option<String> {
    let (rows, place) = match (landscape, &position.flat_ints()[..]) {
        (Value::List(rows), &[row, column]) => (&rows[..], (row, column)),
        (_, &[index]) => (std::slice::from_ref(landscape), (0, index)),
        _ => return Some(format!("{position} is no position")),
    };
    let height = |(row, column): (i64, i64)| match rows.get(usize::try_from(row).ok()?)? {
        Value::Ints(numbers) => numbers.get(usize::try_from(column).ok()?).copied(),
        _ => None,
    };
    let Some(own) = height(place) else { return Some(format!("{position} is outside the input")) };
    let neighbours = [(-1, 0), (1, 0), (0, -1), (0, 1)].map(|(down, right)| height((place.0 + down, place.1 + right)));
    let higher = neighbours.into_iter().flatten().find(|&other| other > own)?;
    Some(format!("the number at {position} is {own}, and a neighbour is {higher}"))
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
    }
}
