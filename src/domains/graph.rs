//! Directed graphs, as lists of edges: from, to, and perhaps a weight. The vertices are the range of the first
//! field, and the shapes are built outwards from the least one.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Domain, Draw, Pattern, Shape, UsualFamily, list};
use crate::model::types::Field;
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "graph",
    is_for: "a list of tuples or records of two or three whole numbers",
    suits: |kind| {
        kind.item().is_some_and(|edge| {
            matches!(edge.fields().len(), 2 | 3) && edge.fields().iter().all(|field| field.kind.is_whole())
        })
    },
    is_implied: false,
    has_one_logarithm: true,
    own_shapes: &[
        ("connected", |draw| build(draw, connected)),
        ("path", |draw| build(draw, path)),
        ("star", |draw| build(draw, star)),
        ("dense", |draw| build(draw, dense)),
        ("disconnected", |draw| build(draw, disconnected)),
        ("free-cycles", |draw| build(draw, free_cycles)),
        ("improving-hub", |draw| build(draw, improving_hub)),
        ("shortcuts", |draw| build(draw, shortcuts)),
    ],
    usual_families: &[
        UsualFamily {
            name: "connected",
            about: "connected graphs",
            shapes: &[
                Shape::Own("connected"),
                Shape::Own("dense"),
                Shape::Own("disconnected"),
                Shape::Own("free-cycles"),
            ],
        },
        UsualFamily { name: "path", about: "one long path", shapes: &[Shape::Own("path")] },
        UsualFamily { name: "star", about: "a star", shapes: &[Shape::Own("star")] },
        UsualFamily {
            name: "improving-hub",
            about: "a hub whose distance improves again and again",
            shapes: &[Shape::Own("improving-hub"), Shape::Own("shortcuts")],
        },
    ],
    ..list::DOMAIN
};

/// From, to, and the weight if the shape needs a certain one.
type Edge = (usize, usize, Option<i64>);

/// What a shape is made for. Vertices are numbered from 0, and there is at least one.
struct Plan<'a> {
    vertices: usize,
    edges: usize,
    rng: &'a mut super::Rng,
}

/// Repeats the shape's last edges if it has too few, and renames every vertex but the first at random.
fn build(draw: &mut Draw, shape: fn(&mut Plan) -> Vec<Edge>) -> Value {
    let fields: &[Field] = draw.kind.item().map(|edge| edge.fields()).unwrap_or_default();
    let (first, last) = draw.ranges.of_next_field(fields, &[], draw.ranges.numbers);
    // No shape reaches more vertices than this.
    let vertices = (last.abs_diff(first) as usize).min(2 * draw.length) + 1;
    let mut edges = shape(&mut Plan { vertices, edges: draw.length, rng: draw.rng });
    let spare = edges
        .iter()
        .rev()
        .copied()
        .chain([(0, 0, None)])
        .cycle()
        .take(draw.length.saturating_sub(edges.len()))
        .collect_vec();
    edges.extend(spare);
    edges.truncate(draw.length);
    let mut names = (first..).take(vertices).collect_vec();
    names[1..].shuffle(draw.rng);
    let edge = |(from, to, weight): Edge| {
        let drawn = draw.ranges.draw(draw.kind.item().expect("a list"), Pattern::Random, 0, draw.rng).flat_ints();
        [names[from], names[to]].into_iter().chain(drawn.get(2).map(|&random| weight.unwrap_or(random))).collect()
    };
    Value::rows(edges.into_iter().map(edge))
}

fn with_random_edges(plan: &mut Plan, mut edges: Vec<Edge>, among: usize) -> Vec<Edge> {
    edges.truncate(plan.edges);
    edges.resize_with(plan.edges, || (plan.rng.random_range(0..among), plan.rng.random_range(0..among), None));
    edges.shuffle(plan.rng);
    edges
}

/// A random tree from the first vertex, and random edges besides.
fn connected(plan: &mut Plan) -> Vec<Edge> {
    let tree = (1..plan.vertices).map(|to| (plan.rng.random_range(0..to), to, None)).collect();
    with_random_edges(plan, tree, plan.vertices)
}

/// Its edges come in random order, so Bellman and Ford's method needs many rounds.
fn path(plan: &mut Plan) -> Vec<Edge> {
    let mut edges = (1..plan.vertices).take(plan.edges).map(|to| (to - 1, to, None)).collect_vec();
    edges.shuffle(plan.rng);
    edges
}

fn star(plan: &mut Plan) -> Vec<Edge> {
    let outwards = (1..plan.vertices).map(|leaf| (0, leaf, None));
    outwards.chain((1..plan.vertices).map(|leaf| (leaf, 0, None))).collect()
}

/// Every pair, among as many vertices as the edges allow.
fn dense(plan: &mut Plan) -> Vec<Edge> {
    let among = (plan.edges.isqrt() + 1).min(plan.vertices);
    let pairs = (0..among).cartesian_product(0..among).filter(|(from, to)| from != to);
    with_random_edges(plan, pairs.map(|(from, to)| (from, to, None)).collect(), among)
}

/// No edge leads from the first half of the vertices to the second.
fn disconnected(plan: &mut Plan) -> Vec<Edge> {
    let half = plan.vertices.div_ceil(2);
    let oriented =
        |(from, to, weight): Edge| if from < half && to >= half { (to, from, weight) } else { (from, to, weight) };
    connected(plan).into_iter().map(oriented).collect()
}

/// Most edges cost nothing, so there are cycles that do.
fn free_cycles(plan: &mut Plan) -> Vec<Edge> {
    let edges = connected(plan);
    edges.into_iter().map(|(from, to, _)| (from, to, Some(i64::from(plan.rng.random_ratio(1, 4))))).collect()
}

/// Each vertex of a chain offers a hub a shorter way than the last did, and the hub has many edges. Dijkstra's method
/// without a check for stale entries goes through them once for each offer, and so does Bellman and Ford's with a queue.
fn improving_hub(plan: &mut Plan) -> Vec<Edge> {
    let chain = (plan.edges / 3).min(plan.vertices.saturating_sub(2) / 2);
    let hub = chain + 1;
    if chain == 0 {
        return path(plan);
    }
    let offers = (1..=chain).flat_map(|at| [(at, hub, Some(2 * (chain - at) as i64 + 2)), (at - 1, at, Some(1))]);
    offers.chain((hub + 1..plan.vertices).map(|leaf| (hub, leaf, None))).collect()
}

/// A cheap chain, and a dearer edge from its start to each of its vertices, the furthest first. A queue or a
/// depth-first search then improves each distance many times.
fn shortcuts(plan: &mut Plan) -> Vec<Edge> {
    let chain = (plan.edges / 2).min(plan.vertices - 1);
    let direct = (1..=chain).rev().map(|to| (0, to, Some(2 * to as i64)));
    direct.chain((1..=chain).map(|to| (to - 1, to, Some(1)))).collect()
}
