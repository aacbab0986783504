//! The calls of one run, and how those of a few functions nest among them.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

/// Sibling calls are even if none takes more than this many times the steps of another.
const EVEN: u64 = 2;

/// Functions and loops are known by the numbers of their marks.
#[derive(Debug, Clone, Copy)]
pub struct Call {
    /// Absent for the first call, which stands for the whole run.
    pub function: Option<usize>,
    /// An earlier call. It is absent for the first one, and for the first of each new thread.
    pub caller: Option<usize>,
    /// One, and one for each turn of its own loops.
    pub steps: u64,
    /// The last of those loops to turn.
    pub last_loop: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct CallTree {
    pub size: u64,
    pub calls: Vec<Call>,
}

/// The calls of a group of functions, with every other function's steps counted as its caller's.
#[derive(Debug, Clone, Default)]
pub struct Nesting {
    /// The greatest, under any outermost call.
    pub depth: usize,
    /// The share of the group's steps that its costliest outermost call takes, and that call's share of the whole run.
    pub share_of_group: f64,
    pub share_of_run: f64,
    /// The position of the group's last call in the run.
    pub last_call: usize,
    /// The rest is about that costliest call, and those under it.
    pub calls_by_depth: Vec<u64>,
    pub steps_by_depth: Vec<u64>,
    pub leaves: u64,
    /// How many calls a call usually makes, if it makes any.
    pub branching: usize,
    /// The shares of the work in which it makes just that many, and in which they are even.
    pub regularity: f64,
    pub evenness: f64,
    /// The most steps that a call takes besides the calls that it makes.
    pub combining_steps: u64,
}

impl CallTree {
    pub fn steps(&self) -> u64 {
        self.calls.iter().map(|call| call.steps).sum()
    }

    /// Calls in other threads have lost their callers, so their nesting is not all seen.
    pub fn has_threads(&self) -> bool {
        self.calls.iter().filter(|call| call.function.is_some() && call.caller.is_none()).nth(1).is_some()
    }

    /// The sets of functions in which each leads to a call of each.
    pub fn cycles(&self) -> BTreeSet<Vec<usize>> {
        let edge = |call: &Call| Some((self.calls[call.caller?].function?, call.function?));
        let edges: BTreeSet<(usize, usize)> = self.calls.iter().filter_map(edge).dedup().collect();
        let reach = |start: usize| {
            let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
            while let Some(caller) = pending.pop() {
                let callees = edges.range((caller, 0)..(caller + 1, 0)).map(|&(_, callee)| callee);
                pending.extend(callees.filter(|&callee| reached.insert(callee)));
            }
            (start, reached)
        };
        let reached: BTreeMap<_, _> = edges.iter().map(|&(caller, _)| caller).dedup().map(reach).collect();
        let cycle = |(start, others): (&usize, &BTreeSet<usize>)| {
            others
                .iter()
                .copied()
                .filter(|other| reached.get(other).is_some_and(|back| back.contains(start)))
                .collect_vec()
        };
        reached.iter().map(cycle).filter(|cycle| !cycle.is_empty()).collect()
    }

    /// For each call, the nearest of the group's at or above it.
    pub fn owners(&self, group: &[usize]) -> Vec<Option<usize>> {
        let mut owners: Vec<Option<usize>> = Vec::with_capacity(self.calls.len());
        for (at, call) in self.calls.iter().enumerate() {
            let is_member = call.function.is_some_and(|function| group.contains(&function));
            owners.push(if is_member { Some(at) } else { call.caller.and_then(|caller| owners[caller]) });
        }
        owners
    }

    pub fn nesting(&self, group: &[usize]) -> Nesting {
        #[derive(Clone, Default)]
        struct Member {
            parent: Option<usize>,
            root: usize,
            depth: usize,
            own_steps: u64,
            all_steps: u64,
            children: usize,
            /// The fewest and the most steps of one of those.
            child_steps: Option<(u64, u64)>,
        }
        let (mut members, mut numbers) = (Vec::<Member>::new(), vec![0; self.calls.len()]);
        let (owners, mut nesting) = (self.owners(group), Nesting::default());
        for (at, (call, &owner)) in self.calls.iter().zip(&owners).enumerate() {
            let Some(owner) = owner else { continue };
            if owner == at {
                let parent = call.caller.and_then(|caller| owners[caller]).map(|above| numbers[above]);
                let (root, depth) =
                    parent.map_or((members.len(), 0), |above| (members[above].root, members[above].depth + 1));
                (numbers[at], nesting.last_call) = (members.len(), at);
                nesting.depth = nesting.depth.max(depth + 1);
                members.push(Member { parent, root, depth, ..Member::default() });
            }
            members[numbers[owner]].own_steps += call.steps;
        }
        for number in (0..members.len()).rev() {
            members[number].all_steps += members[number].own_steps;
            let steps = members[number].all_steps;
            if let Some(parent) = members[number].parent.map(|parent| &mut members[parent]) {
                (parent.all_steps, parent.children) = (parent.all_steps + steps, parent.children + 1);
                let (fewest, most) = parent.child_steps.unwrap_or((steps, steps));
                parent.child_steps = Some((fewest.min(steps), most.max(steps)));
            }
        }
        let roots = || members.iter().filter(|member| member.parent.is_none());
        let Some(costliest) = roots().max_by_key(|root| root.all_steps) else { return nesting };
        nesting.share_of_group = costliest.all_steps as f64 / roots().map(|root| root.all_steps).sum::<u64>() as f64;
        nesting.share_of_run = costliest.all_steps as f64 / self.steps() as f64;

        // Weighing a call by all its steps gives each level about the same say.
        let (mut weights, mut even) = (BTreeMap::<usize, u64>::new(), 0);
        for member in members.iter().filter(|member| member.root == costliest.root) {
            for (by_depth, added) in [(&mut nesting.calls_by_depth, 1), (&mut nesting.steps_by_depth, member.own_steps)]
            {
                by_depth.resize(by_depth.len().max(member.depth + 1), 0);
                by_depth[member.depth] += added;
            }
            let Some((fewest, most)) = member.child_steps else {
                nesting.leaves += 1;
                continue;
            };
            *weights.entry(member.children).or_default() += member.all_steps;
            even += if most <= EVEN * fewest { member.all_steps } else { 0 };
            nesting.combining_steps = nesting.combining_steps.max(member.own_steps);
        }
        // A call that only pads its input, or fills in a range, passes it on to one other.
        let total = weights.values().sum::<u64>().max(1) as f64;
        let usual = weights.iter().max_by_key(|&(&children, &weight)| if children == 1 { weight / 2 } else { weight });
        if let Some((&children, &weight)) = usual {
            (nesting.branching, nesting.regularity) = (children, weight as f64 / total);
        }
        Nesting { evenness: even as f64 / total, ..nesting }
    }
}
