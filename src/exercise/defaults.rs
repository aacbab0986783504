//! What an `exercise.toml` may leave out: names, sizes that suit the bound, and the usual families.

use itertools::Itertools;

use super::family::{Family, Group, Ladder, Lengths, Shapes, WrittenSize};
use super::invalid::Checked;
use super::signature::{Argument, Checker, LARGEST_NUMBER, WrittenRange};
use super::{Exercise, Guarantee};
use crate::domains::{Pattern, Shape};
use crate::model::expression::Expr;
use crate::model::types::Type;

/// Along a usual path where one size grows, the others stay at this.
const SMALL_SIZE: u32 = 4;
pub const MOST_FORMS: usize = 20_000;
const TOLERANCE: f64 = 1e-6;

impl Exercise {
    pub(super) fn fill_in(&mut self) -> Checked {
        let or = |text: &mut String, default: String| *text = if text.is_empty() { default } else { text.clone() };
        or(&mut self.title, self.id.replace('-', " "));
        or(&mut self.function, self.id.replace('-', "_"));
        self.fill_in_without_signature()?;
        let has_sequence = self.arguments.iter().any(|argument| argument.kind.is_sequence());
        for argument in &mut self.arguments {
            if let Some(WrittenRange::Whole(interval)) = &argument.range {
                (argument.min, argument.max) = (interval.min.clone(), interval.max.clone());
            }
            let is_default = |limit: &Expr| limit.as_constant().map(i64::abs) == Some(LARGEST_NUMBER);
            let is_count = matches!(argument.kind, Type::Size | Type::Natural) || argument.is_size();
            if is_count && argument.min.as_constant() == Some(-LARGEST_NUMBER) {
                argument.min = Expr::constant(0);
            }
            match argument.kind {
                Type::String => {
                    (argument.min, argument.max) =
                        (Expr::constant(0), Expr::constant(argument.alphabet.len() as i64 - 1));
                    let strings = argument.forms.iter().multi_cartesian_product().take(MOST_FORMS + 1);
                    let spelled = strings.filter_map(|parts| argument.spelled(&parts.into_iter().join("")));
                    argument.listed = (!argument.forms.is_empty()).then(|| spelled.sorted().dedup().collect());
                }
                Type::Bool => (argument.min, argument.max) = (Expr::constant(0), Expr::constant(1)),
                Type::Natural if is_default(&argument.max) => argument.max = Expr::constant(9),
                Type::Size if is_default(&argument.max) && has_sequence && !argument.is_size() => {
                    argument.max = Expr::name("n")
                }
                _ => {}
            }
        }
        if self.answer.kind.has_reals() && self.answer.checker == Checker::Exact {
            self.answer.checker = Checker::Approximate;
        }
        if self.answer.checker == Checker::Approximate {
            self.answer.tolerance.get_or_insert(TOLERANCE);
        }
        if self.families.is_empty() && !self.is_text_only {
            self.families = self.usual_families();
        }
        self.fill_in_families();
        self.resolve_bound()?;
        self.fill_in_sizes();
        if self.cases.all {
            self.cases.large = self.cases.small;
        }
        Ok(())
    }

    /// Sets each size that is 0. They are the largest at which a cost at the bound is quick in Python.
    pub fn fill_in_sizes(&mut self) {
        let (bound, kinds) = (self.growth.bound, || {
            self.arguments.iter().filter(|argument| argument.max_length.is_none()).map(|argument| &argument.kind)
        });
        // A generator may print n numbers, or one.
        let is_number = !kinds().any(Type::is_sequence) && !self.is_text_only;
        let only_size =
            self.arguments.iter().find(|argument| argument.is_size()).filter(|_| self.size_names().len() < 2);
        let own_limit = only_size.and_then(|n| n.max.as_constant());
        let has_rows = self
            .arguments
            .iter()
            .any(|argument| argument.kind.is_matrix() && argument.grows() || argument.inner_size.is_some());
        let [usual_limit, limit]: [u64; 2] = match () {
            () if has_rows => [128, 256],
            () if is_number && bound.is_sublinear() => [1 << 32, 1 << 60],
            () if is_number => [65536, 65536],
            () => [8192, 65536],
        };
        let limit = own_limit.map_or(limit, |own| limit.min(own.max(0) as u64));
        let largest = |work: f64, limit: u64| {
            let sizes = std::iter::successors(Some(bound.next_size(0)), |&size| Some(bound.next_size(size)));
            sizes.take_while(|&size| size <= limit && bound.at(size as f64) <= work).last().unwrap_or(1)
        };
        let or = |size: &mut u64, default: u64| {
            *size = if *size == 0 { default } else { *size };
            *size
        };
        let (growth, cases) = (&mut self.growth, &mut self.cases);
        if bound.is_exponential() {
            // Under a factorial the work is mostly the factor beside it, which is cheap.
            let factor = if bound.factorial { 30.0 } else { 1.0 };
            let most = or(&mut growth.most, largest(2e5 * factor, limit).max(growth.usual));
            let usual = or(&mut growth.usual, largest(1e4 * factor, most));
            or(&mut growth.from, largest(40.0 * factor, usual));
            let small = or(&mut cases.small, largest(100.0 * factor, usual));
            or(&mut cases.large, largest(2e3 * factor, usual).max(small));
            return;
        }
        let most = or(&mut growth.most, largest(2e7, limit).max(growth.usual));
        let usual = or(
            &mut growth.usual,
            largest(if is_number { 2e6 } else { 3e5 }, usual_limit).max(4 * growth.from).min(most),
        );
        let past_cutoff = growth.cutoff.map_or(0, u64::next_power_of_two);
        // A steep bound leaves few sizes that a slow language can afford, so it starts low.
        let start = if bound.is_sublinear() { 256 } else { largest(512.0, 64).max(2) };
        or(&mut growth.from, (usual / 8).clamp(2, start).max(past_cutoff));
        let small = or(&mut cases.small, (usual / 8).clamp(4, if is_number || limit <= 256 { 12 } else { 24 }));
        or(&mut cases.large, if is_number && bound.is_sublinear() { most } else { usual.min(1100).max(small) });
    }

    /// A slight excess is looked for on the random group, so there must be one.
    pub fn fill_in_families(&mut self) {
        for family in self.families.iter_mut().filter(|family| family.about.is_empty()) {
            family.about = format!("the input family `{}`", family.name);
        }
        if self.families.iter().all(|family| family.ladder.is_none()) {
            self.families.iter_mut().for_each(|family| family.ladder = Some(Ladder::Powers));
        }
        if self.families.iter().all(|family| family.group != Group::Random) {
            self.families
                .iter_mut()
                .find(|family| family.ladder.is_some())
                .into_iter()
                .for_each(|first| first.group = Group::Random);
        }
    }

    fn usual_families(&self) -> Vec<Family> {
        let sequences = self.arguments.iter().filter(|argument| argument.kind.is_sequence()).count();
        let ladder = if self.growth.case == Guarantee::Expected { Ladder::Jittered } else { Ladder::Powers };
        let family = |name: &str, about: &str, shapes: &[Shape], applies: &dyn Fn(&Argument) -> bool| {
            let shaped = self.arguments.iter().filter(|argument| applies(argument) && !argument.is_size());
            // Every combination is tried, so only the first two vary.
            let shaped = shaped.enumerate().map(|(at, argument)| {
                (argument.name.clone(), Shapes(shapes[..if at < 2 { shapes.len() } else { 1 }].to_vec()))
            });
            Family {
                about: about.to_owned(),
                shapes: shaped.collect(),
                lengths: [Lengths::Equal, Lengths::Any][..sequences.max(self.size_names().len()).clamp(1, 2)].to_vec(),
                ladder: Some(ladder),
                ..Family::named(name)
            }
        };
        let about = if self.arguments.len() == 1 && sequences == 0 { "growing n" } else { "random input" };
        let random = family("random", about, &[Pattern::Random, Pattern::Small].map(Shape::Shared), &|_| true);
        let extremes = [Pattern::Extremes, Pattern::Max, Pattern::Min].map(Shape::Shared);
        let extremes =
            Family { ladder: None, ..family("extremes", "numbers at the ends of their range", &extremes, &|_| true) };

        let has_order = |argument: &&Argument| !argument.kind.is_complexes() && argument.kind != Type::Natural;
        let offered_by =
            |argument: &Argument| Some(argument).filter(has_order).map_or(&[][..], |own| own.domain().usual_families);
        let offered = self.arguments.iter().flat_map(offered_by).unique_by(|usual| usual.name).map(|usual| {
            family(usual.name, usual.about, usual.shapes, &|argument| {
                offered_by(argument).iter().any(|own| own.name == usual.name)
            })
        });
        let others = offered.chain([extremes]).filter(|family| !family.shapes.is_empty());
        let lopsided = self.size_names().into_iter().filter_map(|name| self.lopsided(&random, name)).collect_vec();
        [Family { group: Group::Random, ..random }].into_iter().chain(others).chain(lopsided).collect()
    }

    /// The family along the path where one size alone grows, unless the bound there leaves no time to read the input.
    fn lopsided(&self, random: &Family, growing: &str) -> Option<Family> {
        let others = self.size_names().into_iter().filter(|name| *name != growing);
        let family = Family {
            name: format!("large-{growing}"),
            about: format!("input where only {growing} is large"),
            path: others.map(|name| (name.to_owned(), WrittenSize::Constant(SMALL_SIZE))).collect(),
            lengths: vec![Lengths::Equal],
            ..random.clone()
        };
        let is_fair = !self.path(&family).ok()?.bound.is_sublinear() || self.path(random).ok()?.bound.is_sublinear();
        (is_fair && !family.path.is_empty()).then_some(family)
    }
}
