//! Plays a list of moves on a tower of discs, to say what is wrong with it.

use crate::model::value::Value;

/// The tower starts on peg 1 and must end on peg 3, in as few moves as `shortest`.
pub fn fault(discs: u64, moves: &Value, shortest: usize) -> Option<String> {
    let mut pegs = [(1..=discs).rev().collect::<Vec<u64>>(), Vec::new(), Vec::new()];
    let moves = moves.length().map(|_| moves.items())?;
    for (number, step) in (1..).zip(&moves) {
        let [from @ 1..=3, to @ 1..=3] = step.flat_ints()[..] else {
            return Some(format!("move {number}, {step}, is not two pegs from 1 to 3"));
        };
        let shown = format!("move {number}, from {from} to {to},");
        let Some(disc) = pegs[from as usize - 1].pop() else { return Some(format!("{shown} takes from an empty peg")) };
        if let Some(smaller) = pegs[to as usize - 1].last().filter(|&&top| top < disc) {
            return Some(format!("{shown} puts disc {disc} on the smaller disc {smaller}"));
        }
        pegs[to as usize - 1].push(disc);
    }
    match pegs[2].len() as u64 {
        arrived if arrived < discs => {
            Some(format!("every move is legal, but only {arrived} of {discs} discs end on peg 3"))
        }
        _ => (moves.len() > shortest).then(|| format!("it takes {} moves, where {shortest} are enough", moves.len())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_fault_is_named() {
        let fault =
            |moves: &[[i64; 2]]| fault(2, &Value::rows(moves.iter().map(|step| step.to_vec())), 3).unwrap_or_default();
        assert_eq!(fault(&[[1, 2], [1, 3], [2, 3]]), "");
        assert_eq!(fault(&[[1, 2], [1, 2]]), "move 2, from 1 to 2, puts disc 2 on the smaller disc 1");
        assert_eq!(fault(&[[2, 1]]), "move 1, from 2 to 1, takes from an empty peg");
        assert_eq!(fault(&[[0, 2]]), "move 1, [0, 2], is not two pegs from 1 to 3");
        assert!(fault(&[[1, 3], [1, 2], [3, 2]]).contains("only 0 of 2"));
        assert!(fault(&[[1, 3], [3, 2], [1, 3], [2, 3]]).contains("4 moves, where 3"));
    }
}
