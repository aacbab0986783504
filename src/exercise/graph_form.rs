//! The forms in which a function may take a graph that the exercise gives as a list of weighted edges.

use itertools::Itertools;

use super::Exercise;
use super::signature::Argument;
use crate::model::types::Type;
use crate::model::value::{Input, Value};

/// A matrix of more vertices would take long to send.
pub const MOST_IN_A_MATRIX: u64 = 1024;
/// The least cost of a missing edge in a cost matrix. Twice this still fits in 32 bits.
const LEAST_NO_EDGE: i64 = 1_000_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GraphForm {
    /// For each vertex, its `(neighbour, weight)` pairs.
    Neighbours,
    /// The same, with the weight first.
    WeightsFirst,
    /// For each vertex, the whole edges that leave it.
    BySource,
    /// Python's `{u: [(v, w)]}` and `{u: {v: w}}`.
    DictOfLists,
    DictOfDicts,
    /// With 0 where there is no edge.
    Matrix,
    /// With more than any path costs where there is no edge.
    CostMatrix,
    /// For each vertex, its neighbours alone. It is passed together with the next.
    Targets,
    /// For each vertex, the weights of its edges alone.
    Weights,
}

impl Exercise {
    /// The number of vertices and the list of `(from, to, weight)`, with the place of the first.
    pub fn weighted_edges(&self) -> Option<(usize, &Argument)> {
        let is_edges =
            |each: &&Argument| each.domain().name == "graph" && each.kind.item().and_then(Type::row_length) == Some(3);
        self.arguments.iter().position(Argument::is_size).zip(self.arguments.iter().find(is_edges))
    }

    /// How many vertices an input's graph has, if it has one.
    pub fn vertices(&self, input: &Input) -> Option<usize> {
        Some(input[self.weighted_edges()?.0].as_int()? as usize)
    }
}

impl GraphForm {
    pub const ALL: [GraphForm; 9] = {
        use GraphForm::*;
        [Neighbours, WeightsFirst, BySource, DictOfLists, DictOfDicts, Matrix, CostMatrix, Targets, Weights]
    };

    /// As a call writes it.
    pub fn name(self) -> &'static str {
        match self {
            GraphForm::Neighbours => "neighbours",
            GraphForm::WeightsFirst => "weights_first",
            GraphForm::BySource => "by_source",
            GraphForm::DictOfLists => "dict_of_lists",
            GraphForm::DictOfDicts => "dict_of_dicts",
            GraphForm::Matrix => "matrix",
            GraphForm::CostMatrix => "cost_matrix",
            GraphForm::Targets => "targets",
            GraphForm::Weights => "weights",
        }
    }

    pub fn is_matrix(self) -> bool {
        matches!(self, GraphForm::Matrix | GraphForm::CostMatrix)
    }

    /// Whether it has only one number of each edge, and so is half of a graph.
    pub fn is_half(self) -> bool {
        self.columns().len() == 1
    }

    pub fn is_dict(self) -> bool {
        matches!(self, GraphForm::DictOfLists | GraphForm::DictOfDicts)
    }

    /// Which numbers of an edge stand in a vertex's list.
    fn columns(self) -> &'static [usize] {
        match self {
            GraphForm::WeightsFirst => &[2, 1],
            GraphForm::BySource => &[0, 1, 2],
            GraphForm::Targets => &[1],
            GraphForm::Weights => &[2],
            _ => &[1, 2],
        }
    }

    /// The type in which it is sent, from that of the list of edges.
    pub fn kind(self, edges: &Type) -> Type {
        let fields = edges.item().map(Type::fields).unwrap_or_default();
        match self {
            _ if self.is_matrix() => Type::grid(Type::Int, true),
            _ if self.is_half() => Type::list(Type::ints()),
            _ => Type::list(Type::list(Type::Tuple(self.columns().iter().map(|&at| fields[at].clone()).collect()))),
        }
    }

    /// A matrix has no way to say that an edge is free.
    pub fn can_hold(self, edges: &Value) -> bool {
        self != GraphForm::Matrix || edges.flat_ints().chunks(3).all(|edge| edge[2] != 0 || edge[0] == edge[1])
    }

    /// Where a form has room for one edge between two vertices, it gets the lightest.
    pub fn value(self, vertices: usize, edges: &Value) -> Value {
        let numbers = edges.flat_ints();
        let mut edges = numbers.chunks(3).collect_vec();
        if self.is_matrix() || self == GraphForm::DictOfDicts {
            let lightest = edges.iter().map(|edge| (&edge[..2], edge[2])).into_grouping_map().min();
            edges = edges.into_iter().filter(|edge| lightest[&edge[..2]] == edge[2]).unique().collect();
        }
        if self.is_matrix() {
            let dearest = edges.iter().map(|edge| edge[2]).max().unwrap_or(0);
            let above_paths = dearest.saturating_mul(vertices as i64).max(LEAST_NO_EDGE);
            let mut rows = vec![vec![if self == GraphForm::Matrix { 0 } else { above_paths }; vertices]; vertices];
            edges.iter().for_each(|edge| rows[edge[0] as usize][edge[1] as usize] = edge[2]);
            (0..vertices).for_each(|vertex| rows[vertex][vertex] = 0);
            return Value::rows(rows);
        }
        let mut lists = vec![Vec::new(); vertices];
        for edge in edges {
            lists[edge[0] as usize].push(self.columns().iter().map(|&at| edge[at]).collect());
        }
        let list = |rows: Vec<Vec<i64>>| if self.is_half() { Value::Ints(rows.concat()) } else { Value::rows(rows) };
        Value::List(lists.into_iter().map(list).collect())
    }

    /// Python's code for a value that was sent in this form, if it is a dict.
    pub fn dict_literal(self, lists: &Value) -> Option<String> {
        let inner = |list: &Value| {
            let pairs = list.flat_ints().into_iter().tuples::<(_, _)>();
            match self {
                GraphForm::DictOfDicts => {
                    format!("{{{}}}", pairs.map(|(to, weight)| format!("{to}: {weight}")).join(", "))
                }
                _ => format!("{:?}", pairs.collect_vec()),
            }
        };
        let entry = |(vertex, list): (usize, &Value)| format!("{vertex}: {}", inner(list));
        self.is_dict().then(|| format!("{{{}}}", lists.items().iter().enumerate().map(entry).join(", ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_has_the_same_distances() {
        let edges = Value::rows([vec![0, 1, 7], vec![0, 1, 4], vec![1, 1, 2]]);
        let shown = |form: GraphForm| form.value(2, &edges).to_string();
        assert_eq!(shown(GraphForm::WeightsFirst), "[[[7, 1], [4, 1]], [[2, 1]]]");
        assert_eq!(shown(GraphForm::Matrix), "[[0, 4], [0, 0]]");
        assert_eq!(shown(GraphForm::CostMatrix), "[[0, 4], [1000000000, 0]]");
        assert_eq!([GraphForm::Targets, GraphForm::Weights].map(shown), ["[[1, 1], [1]]", "[[7, 4], [2]]"]);
        let dicts = GraphForm::DictOfDicts;
        assert_eq!(dicts.dict_literal(&dicts.value(2, &edges)).unwrap(), "{0: {1: 4}, 1: {1: 2}}");
        assert!(!GraphForm::Matrix.can_hold(&Value::rows([vec![0, 1, 0]])));
    }
}
