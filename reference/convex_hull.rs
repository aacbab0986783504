//! Andrew's method: sort the points, then walk along the bottom and back along the top. Sorting takes n log n.

type Point = (i64, i64);

pub fn convex_hull(p: &[Point]) -> Vec<Point> {
    let mut points = p.to_vec();
    points.sort_unstable();
    points.dedup();
    if points.len() == 1 {
        return points;
    }
    [chain(points.iter()), chain(points.iter().rev())].concat()
}

/// The corners along one side, without the last.
fn chain<'a>(points: impl Iterator<Item = &'a Point>) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for &point in points {
        while corners.len() >= 2 && !turns_left(corners[corners.len() - 2], corners[corners.len() - 1], point) {
            corners.pop();
        }
        corners.push(point);
    }
    corners.pop();
    corners
}

fn turns_left(a: Point, b: Point, c: Point) -> bool {
    (b.0 - a.0) * (c.1 - a.1) > (b.1 - a.1) * (c.0 - a.0)
}
