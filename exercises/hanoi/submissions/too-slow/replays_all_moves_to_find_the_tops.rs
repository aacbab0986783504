// The top disc of each peg after these moves; an empty peg gives usize::MAX.
fn tops(n: usize, moves: &[(i64, i64)]) -> Vec<usize> {
    let mut pegs = vec![vec![], (0..n).rev().collect::<Vec<_>>(), vec![], vec![]];
    for &(from, to) in moves {
        let disc = pegs[from as usize].pop().unwrap();
        pegs[to as usize].push(disc);
    }
    pegs.iter().map(|peg| *peg.last().unwrap_or(&usize::MAX)).collect()
}

pub fn hanoi(n: usize) -> Vec<(i64, i64)> {
    let cycle = if n % 2 == 0 { [(1, 2), (1, 3), (2, 3)] } else { [(1, 3), (1, 2), (2, 3)] };
    let mut moves = Vec::new();
    for k in 0..(1usize << n) - 1 {
        let (a, b) = cycle[k % 3];
        let top = tops(n, &moves);
        moves.push(if top[a as usize] < top[b as usize] { (a, b) } else { (b, a) });
    }
    moves
}
