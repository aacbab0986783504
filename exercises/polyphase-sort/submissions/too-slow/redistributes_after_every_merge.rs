type Op = fn(i64, i64) -> i64;

fn first_run(tape: i64, m: usize, load: Op, store: Op, order: Op) -> usize {
    let mut slots: Vec<i64> = (0..m as i64).take_while(|&s| load(0, s) == 1).collect();
    slots.sort_by(|&i, &j| order(i, j).cmp(&0));
    for &slot in &slots {
        store(tape, slot);
    }
    slots.len()
}

fn merge(tapes: [i64; 2], mut left: [usize; 2], out: i64, load: Op, store: Op, order: Op) {
    for s in 0..2 {
        if left[s] > 0 {
            load(tapes[s], s as i64);
        }
    }
    while left != [0, 0] {
        let s = if left[1] == 0 || (left[0] > 0 && order(0, 1) <= 0) { 0 } else { 1 };
        store(out, s as i64);
        left[s] -= 1;
        if left[s] > 0 {
            load(tapes[s], s as i64);
        }
    }
}

pub fn polyphase_sort(n: usize, m: usize, load: Op, store: Op, order: Op, restart: fn(i64) -> i64) -> i64 {
    let count = (n + m - 1) / m;
    let mut runs: Vec<usize> =
        (0..count).map(|i| first_run(1 + i as i64 % 2, m, load, store, order)).collect();
    let restart_all = || {
        for tape in 0..3 {
            restart(tape);
        }
    };
    loop {
        restart_all();
        let mut merged = Vec::new();
        for pair in runs.chunks(2) {
            let (p, q) = (pair[0], *pair.get(1).unwrap_or(&0));
            merge([1, 2], [p, q], 0, load, store, order);
            merged.push(p + q);
        }
        runs = merged;
        if runs.len() <= 1 {
            return 0;
        }
        restart_all();
        for (i, &length) in runs.iter().enumerate() {
            for _ in 0..length {
                load(0, 0);
                store(1 + i as i64 % 2, 0);
            }
        }
    }
}
