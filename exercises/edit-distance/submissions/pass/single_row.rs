fn edit_distance(s: &str, t: &str) -> i64 {
    let mut row: Vec<i64> = (0..=t.len() as i64).collect();
    for a in s.bytes() {
        let mut diag = row[0];
        row[0] += 1;
        for (j, b) in t.bytes().enumerate() {
            let best = (diag + (a != b) as i64).min(row[j] + 1).min(row[j + 1] + 1);
            diag = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[t.len()]
}

fn main() {
    println!("{}", edit_distance("kitten", "sitting"));
}
