//! The closest pair of points: solve each side of a vertical line, then look
//! across it, in a strip kept in order of y. T(n) = 2 T(n/2) + c n.

type Point = (i64, i64);

pub fn closest_pair(p: &[Point]) -> i64 {
    let mut points = p.to_vec();
    points.sort_unstable();
    closest(&mut points)
}

/// Takes the points in order of x, and leaves them in order of y.
fn closest(points: &mut [Point]) -> i64 {
    if points.len() < 2 {
        return i64::MAX;
    }
    let (left, right) = points.split_at_mut(points.len() / 2);
    let line = right[0].0;
    let mut best = closest(left).min(closest(right));
    let merged = merge_by_y(left, right);
    points.copy_from_slice(&merged);

    let strip: Vec<Point> = merged.into_iter().filter(|p| (p.0 - line).pow(2) < best).collect();
    for (i, p) in strip.iter().enumerate() {
        for q in &strip[i + 1..] {
            if (q.1 - p.1).pow(2) >= best {
                break;
            }
            best = best.min((q.0 - p.0).pow(2) + (q.1 - p.1).pow(2));
        }
    }
    best
}

fn merge_by_y(left: &[Point], right: &[Point]) -> Vec<Point> {
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let mut right = right.iter().copied().peekable();
    for &p in left {
        while let Some(q) = right.next_if(|q| q.1 < p.1) {
            merged.push(q);
        }
        merged.push(p);
    }
    merged.extend(right);
    merged
}
