//! The towers of Hanoi: clear the way, move the largest disc, and cover it. T(n) = 2 T(n - 1) + 1.

pub fn hanoi(n: usize) -> Vec<(i64, i64)> {
    let mut moves = Vec::new();
    carry(n, 1, 3, &mut moves);
    moves
}

fn carry(discs: usize, from: i64, to: i64, moves: &mut Vec<(i64, i64)>) {
    if discs > 0 {
        let spare = 6 - from - to;
        carry(discs - 1, from, spare, moves);
        moves.push((from, to));
        carry(discs - 1, spare, to, moves);
    }
}
