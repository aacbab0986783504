//! Gathers every call to try on a function: the usual ones first, and then those for rarer kinds of code.

use itertools::Itertools;

use super::names::{Affinity, PLACE_NAME};
use super::own_calls::OwnCalls;
use super::ways::{Sets, Way};
use super::{distances, from_one, globals, options, outlets, own_constants, records};
use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::written_call::{View, WrittenCall};
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::{SourceFile, unqualified};

/// A file with more functions than this is no exercise's solution, and comparing them all would take long.
pub const MOST_FUNCTIONS: usize = 400;

/// For the functions of one file. In each method, `reach` is a function and what it calls.
pub struct Calls<'a> {
    task: &'a Task,
    file: &'a SourceFile,
    /// The file's own, and then its helpers'.
    outlines: &'a [&'a Outline],
    lines: Vec<&'a str>,
    sets: Sets,
    own_calls: OwnCalls,
}

impl<'a> Calls<'a> {
    pub fn of(task: &'a Task, file: &'a SourceFile, outlines: &'a [&'a Outline]) -> Calls<'a> {
        let (terms, is_sorted_outside) = (task.handout.terms(&task.exercise), sorts_before_it_calls(file.outline()));
        let sets = Sets::of(&task.exercise, terms, is_sorted_outside, file.language.info().id);
        Calls { task, file, outlines, lines: file.text.lines().collect(), sets, own_calls: OwnCalls::of(file) }
    }

    /// The input is passed, and the answer is returned or left in an argument.
    pub fn usual(&self, reach: &[&Function]) -> Vec<Way> {
        let Calls { task: Task { exercise, .. }, outlines, sets, own_calls, .. } = self;
        let all = [ways_of(exercise, sets, outlines, reach), own_constants::ways(exercise, sets, own_calls, reach)];
        // Sorted input would hide a bug in the function's own sort.
        let is_sorted_for_it = |way: &Way| {
            way.call.arguments.iter().filter(|passed| matches!(passed.view, View::SortedBy(_))).count() == 1
        };
        let sorts_itself = only_prepares(reach);
        let all = all.concat().into_iter().filter(|way| !(sorts_itself && is_sorted_for_it(way)));
        let ways = all.sorted_by_key(|way| way.cost).unique_by(Way::identity).collect();
        own_calls.compared_with(ways, reach)
    }

    /// These are tried even if a usual way is mostly right. The statement's own function gets none, unless its type
    /// says that it returns words.
    pub fn in_other_forms(&self, reach: &[&Function], usual: &[Way], is_as_stated: bool) -> Vec<Way> {
        if is_as_stated && *reach[0].result.shape.leaf() != Shape::Text {
            return Vec::new();
        }
        let exercise = &self.task.exercise;
        [outlets::in_other_forms(exercise, self.file, &self.lines, reach, usual), from_one::on_a_list(exercise, usual)]
            .concat()
    }

    /// These are tried only if no usual way is mostly right.
    pub fn fallbacks(
        &self,
        reach: &[&Function],
        usual: &[Way],
        affinity: Affinity,
        set_up_elsewhere: &[Parameter],
    ) -> Vec<Way> {
        let Calls { task, file, outlines, sets, own_calls, .. } = self;
        let (exercise, from_one) = (&task.exercise, from_one::ways(&task.exercise, usual));
        let on_lists = globals::ways(exercise, sets, file, reach);
        let on_lists = [from_one::ways(exercise, &on_lists), on_lists].concat();
        let with_length = globals::with_length(file, set_up_elsewhere, &[&on_lists[..], usual, &from_one].concat());
        let mut by_globals = [globals::shared(exercise, file, own_calls, reach, usual), with_length, on_lists].concat();
        by_globals.extend(globals::with_modulus(exercise, file, set_up_elsewhere, usual));
        by_globals.extend(from_one::on_a_list(exercise, &by_globals));
        // Any program may sort its records on the way to something else.
        let on_records = match affinity.points > PLACE_NAME || affinity.is_named_by_place {
            true => own_calls.compared_with(records::ways(exercise, sets, outlines, reach), reach),
            false => Vec::new(),
        };
        let [plain, shifted, shared] =
            [usual, &from_one, &by_globals].map(|ways| outlets::ways(task, file.outline(), reach, ways));
        let far = distances::preset(exercise, &[usual, &from_one].concat());
        [from_one, far, on_records, plain, shifted, by_globals, shared].concat()
    }
}

/// Whether the code that reads or makes the input sorts it, itself or through a function that serves only for that.
fn sorts_before_it_calls(outline: &Outline) -> bool {
    let drivers = outline.functions.iter().filter(|function| function.name == "main" || function.parameters.is_empty());
    let prepares = |function: &Function| only_prepares(&function.reach(&[outline]));
    let mut called = drivers.flat_map(|driver| &driver.calls).chain(&outline.top_level_calls).unique();
    called.any(|name| is_sort(name) || outline.functions.len() <= MOST_FUNCTIONS && outline.named(name).any(prepares))
}

pub fn is_sort(name: &str) -> bool {
    name.to_lowercase().contains("sort")
}

/// Whether it sorts, and starts no recursion.
fn only_prepares(reach: &[&Function]) -> bool {
    reach[0].calls.iter().any(|name| is_sort(name)) && reach.iter().all(|each| !each.may_call(each))
}

/// With the input passed to the function, or else to its class's constructor. `reach` is the function and what it calls.
fn ways_of(exercise: &Exercise, sets: &Sets, outlines: &[&Outline], reach: &[&Function]) -> Vec<Way> {
    let (outline, function) = (outlines[0], reach[0]);
    // A name that a header mentions, and that is no record, is a typedef or a macro. The compiler will know it.
    let is_alias = |name: &String| {
        outlines[1..].iter().any(|other| other.words.contains(name))
            && outlines.iter().flat_map(|each| &each.records).all(|record| record.name != *name)
            && outlines.iter().flat_map(|each| &each.enums).all(|own| unqualified(&own.path) != name)
            && !name.ends_with("iterator")
    };
    let resolved = |own: &Parameter| {
        let mut own = own.clone();
        own.kind.shape.forget_name(&is_alias);
        own
    };
    let needs_arguments = |constructor: &Vec<_>| !constructor.is_empty();
    let counts = outline.constructors_of(function).filter(|own| needs_arguments(own)).map(Vec::len);
    let ways = [0].into_iter().chain(counts.unique()).flat_map(|to_constructor| {
        let named = move |way: Way| {
            let call = WrittenCall { function: function.full_name(), to_constructor, ..way.call };
            (call.arguments.len() >= to_constructor).then(|| Way {
                call,
                cost: way.cost + to_constructor.min(1) as u32,
                ..way
            })
        };
        let parameters = outline.parameters_of(function, to_constructor).into_iter().map(resolved).collect_vec();
        let offered = parameters.iter().map(|parameter| options::values(exercise, outlines, reach, parameter));
        let option = offered.enumerate().find(|(_, values)| !values.is_empty());
        let with_option = option.map(|(at, values)| sets.ways_with_option(&parameters, at, &values));
        with_option.into_iter().flatten().chain(sets.ways(&parameters.iter().collect_vec())).filter_map(named)
    });
    ways.sorted_by_key(|way| way.cost).collect()
}
