fn swap(peg: i64, a: i64, b: i64) -> i64 {
    if peg == a { b } else if peg == b { a } else { peg }
}

pub fn hanoi(n: usize) -> Vec<(i64, i64)> {
    let mut moves: Vec<(i64, i64)> = Vec::new();
    for _ in 0..n {
        let first = moves.iter().map(|&(f, t)| (swap(f, 2, 3), swap(t, 2, 3)));
        let last = moves.iter().map(|&(f, t)| (swap(f, 1, 2), swap(t, 1, 2)));
        moves = first.chain([(1, 3)]).chain(last).collect();
    }
    moves
}
