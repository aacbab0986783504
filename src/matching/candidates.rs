//! The functions and whole programs of a submission that might be the solution, before anything is run.

use std::cmp::Reverse;

use itertools::Itertools;

use super::bridges::{self, Bridge, Trust};
use super::calls::{Calls, MOST_FUNCTIONS};
use super::globals;
use super::names::{self, Affinity, OWN_NAME};
use super::ways::{self, Way};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::Terms;
use crate::exercise::written_call::{View, check_function_name};
use crate::language::outline::{Function, Parameter, Shape};
use crate::language::{Entry, SourceFile, unqualified};
use crate::model::types::Type;
use crate::submission::{Selection, Submission, interface, own_node, select};
use crate::text;

/// Of one file, the likeliest first. Its other functions are not tried, and the result says so.
const MOST_CANDIDATES: usize = 24;

/// A call that costs no more than this is one that the parameters plainly ask for.
pub const USUAL_COST: u32 = 3;

/// A function, or a whole program.
#[derive(Clone)]
pub struct Candidate {
    pub name: String,
    /// Its place among the functions of its file.
    pub number: usize,
    pub affinity: Affinity,
    /// Empty where no call can be derived.
    pub ways: Vec<Way>,
    /// Those that number vertices from 1, put the input in records or in a global, or look for the answer in one or in
    /// what it prints. They are tried last.
    pub fallback_ways: Vec<Way>,
    /// The numbers of the file's other functions that it calls, directly or not, and that do not call it.
    pub helpers: Vec<usize>,
    /// The numbers of those that it calls, and that call it back.
    pub peers: Vec<usize>,
    /// Whether its own name says that it is a test, or that it solves something else.
    pub is_other_work: bool,
    /// Whether it seems written for another task: it serves a function that has no name for the exercise, in a file that
    /// has none either, or its names say that it is a variant.
    pub is_side_work: bool,
    pub is_recursive: bool,
    /// Whether it calls itself, and reaches every other function of its file that does.
    pub is_the_one_recursion: bool,
    pub has_subscript: bool,
    /// Whether it takes a sequence, and indexes one itself.
    pub prepares_data: bool,
    /// Whether it takes a type of the student's own, or a reference through which it may give a number.
    pub has_unusual_parameter: bool,
    /// Whether its types are written, and plainly fit the input and the answer.
    pub has_fitting_types: bool,
    /// Whether the input is a tree, and it could search one: it goes to a left child, and sets none.
    pub walks_a_tree: bool,
    /// Whether it takes nothing and does no work, but only hands over what other code has left.
    pub is_getter: bool,
    /// Whether it may use something that other code fills first: a global, or its object.
    pub may_need_set_up: bool,
    /// The globals that it only reads, and that other code may give their values.
    pub set_up_elsewhere: Vec<Parameter>,
    /// Whether it indexes a global or a field. What that holds before other code has filled it may give wrong answers.
    pub reads_a_table: bool,
    /// Whether it has the statement's very name and parameters, with their types where types are written.
    pub is_as_stated: bool,
    /// The same, with no optional parameter besides.
    pub has_stated_parameters: bool,
}

pub struct FileCandidates {
    pub files: Selection,
    /// The likeliest first.
    pub candidates: Vec<Candidate>,
    /// By the names of the file and its folders alone.
    pub affinity: Affinity,
    pub is_cut_short: bool,
}

impl Candidate {
    pub fn calls(&self, other: &Candidate) -> bool {
        self.helpers.contains(&other.number) || self.peers.contains(&other.number)
    }

    /// Whether it may print its answer, or keep it in a variable.
    pub fn may_answer_elsewhere(&self) -> bool {
        self.fallback_ways.iter().any(|way| way.call.outlet.is_printed() || way.call.outlet.variable().is_some())
    }

    /// Whether its input or its answer may lie where no call that was tried has reached.
    pub fn may_need_another_call(&self) -> bool {
        self.has_unusual_parameter || !self.set_up_elsewhere.is_empty() || self.may_answer_elsewhere()
    }

    /// Whether there is only one variable in which it could leave an answer.
    pub fn changes_one_variable(&self) -> bool {
        self.fallback_ways.iter().filter_map(|way| way.call.outlet.variable()).all_equal()
    }

    pub fn has_usual_way(&self) -> bool {
        is_any_usual(&self.ways)
    }

    /// Whether it is the way in to a helper, and not a test of it or another exercise that uses it.
    pub fn is_entry_to(&self, helper: &Candidate) -> bool {
        self.helpers.contains(&helper.number) && !self.is_other_work
    }

    /// The same, by a call of this cost. One that sorts in order to select also sorts, if it is called oddly enough.
    pub fn stands_for(&self, helper: &Candidate, cost: u32) -> bool {
        self.is_entry_to(helper)
            && (cost <= USUAL_COST || self.affinity.is_named_itself || !helper.affinity.is_named_itself)
    }
}

impl FileCandidates {
    /// The most that the names say for it, or for anything in it.
    pub fn best_points(&self) -> i32 {
        let callable = self.candidates.iter().filter(|candidate| !candidate.ways.is_empty());
        let own = Some(self.affinity.points).filter(|points| *points > 0);
        callable.map(|candidate| candidate.affinity.points).chain(own).max().unwrap_or(self.affinity.points)
    }

    /// With fewer functions, if the names allow: those with the exercise's name, or else those with nothing added to it.
    pub fn with_only_the_named(&self, exercise: &Exercise) -> Option<FileCandidates> {
        let keeping = |is_kept: &dyn Fn(&Candidate) -> bool| {
            let candidates = self.candidates.iter().filter(|each| is_kept(each)).cloned().collect_vec();
            let has_both = (1..self.candidates.len()).contains(&candidates.len());
            has_both.then(|| FileCandidates { files: self.files.clone(), candidates, ..*self })
        };
        keeping(&|each| each.affinity.is_named_itself)
            .or_else(|| keeping(&|each| names::is_plain(exercise, &each.name)))
    }

    /// With only the bridge that `main` has to one of its functions, which keeps what that one's names say.
    pub fn over(&self, bridge: &Bridge, main: SourceFile, task: &Task) -> Option<FileCandidates> {
        let target = self.candidates.iter().find(|each| each.name == bridge.target)?;
        let files = Selection { main, ..self.files.clone() };
        let mut own = functions(task, &files, Some(bridges::NAME)).into_iter().next()?;
        let is_plain = |way: &Way| {
            bridge.takes_any_form
                || way.call.arguments.iter().all(|passed| passed.view == View::Whole && passed.global.is_none())
        };
        own.ways.retain(is_plain);
        own.fallback_ways.retain(is_plain);
        let mut named = Candidate { ways: own.ways, fallback_ways: own.fallback_ways, ..target.clone() };
        named.reads_a_table &= bridge.trust != Trust::AsItsOwnCall;
        named.set_up_elsewhere.retain(|global| !text::mentions(&bridge.code, unqualified(&global.name)));
        Some(FileCandidates { files, candidates: vec![named], ..*self })
    }

    /// Whether the names say that all of it is for something else.
    pub fn is_other_work(&self) -> bool {
        self.candidates.iter().all(|each| each.affinity.is_anothers)
    }

    /// Whether it has a function with the exercise's name that can take the input, and is no backup.
    pub fn has_contender(&self) -> bool {
        self.best_points() >= OWN_NAME && !self.files.main.is_aside()
    }
}

fn is_any_usual(ways: &[Way]) -> bool {
    ways.iter().any(|way| way.cost <= USUAL_COST)
}

/// Each different file that the task may grade, the likeliest first.
pub fn of(submission: &Submission, task: &Task) -> Result<Vec<FileCandidates>> {
    let is_source = |source: &&SourceFile| {
        select::is_eligible(submission, task, source)
            && !select::is_instructors(task, source)
            && !source.language.info().is_prebuilt()
    };
    let by_path = |source: &&SourceFile| (!source.language.takes_functions(), source.name.matches('/').count());
    let sources = submission.sources().iter().filter(is_source).sorted_by_key(by_path);
    let all = sources.map(|source| Ok(in_file(task, select::with_helpers(submission, task, source)?)));
    let all: Vec<FileCandidates> = all.collect::<Result<_>>()?;
    let texts = |file: &FileCandidates| file.files.sources().map(|source| source.text.clone()).collect_vec();
    Ok(all.into_iter().sorted_by_key(|file| Reverse(file.best_points())).unique_by(texts).collect())
}

fn in_file(task: &Task, files: Selection) -> FileCandidates {
    let affinity = names::affinity(&task.exercise, &files.main, None);
    let mut candidates = match interface::of(task).entry() {
        Entry::Program => Vec::from_iter(program(task, &files.main, affinity)),
        Entry::Function => functions(task, &files, None),
    };
    let callers =
        |candidate: &Candidate| candidates.iter().filter(|other| other.helpers.contains(&candidate.number)).count();
    let keys = candidates
        .iter()
        .map(|each| (each.ways.is_empty(), callers(each), Reverse(each.affinity.points)))
        .collect_vec();
    candidates = keys.into_iter().zip(candidates).sorted_by_key(|(key, _)| *key).map(|(_, each)| each).collect();
    let is_cut_short = candidates.get(MOST_CANDIDATES).is_some_and(|candidate| !candidate.ways.is_empty());
    if is_cut_short {
        let likeliest =
            candidates.iter().filter(|each| !each.ways.is_empty()).sorted_by_key(|each| Reverse(each.affinity.points));
        let kept = likeliest.take(MOST_CANDIDATES).map(|candidate| candidate.number).collect_vec();
        candidates.retain(|candidate| kept.contains(&candidate.number));
    }
    FileCandidates { files, candidates, affinity, is_cut_short }
}

fn program(task: &Task, source: &SourceFile, affinity: Affinity) -> Option<Candidate> {
    let functions = &source.outline().functions;
    let named = functions.iter().map(|function| names::affinity(&task.exercise, source, Some(function)));
    let is_recursive = functions.iter().any(|function| function.may_call(function));
    source.outline().is_program.then(|| Candidate {
        name: source.name.clone(),
        number: 0,
        // A program is as its functions' names say, where its own says nothing.
        affinity: named
            .filter(|_| affinity == Affinity::default())
            .max_by_key(|own| (own.is_named, own.is_anothers))
            .map_or(affinity, |own| Affinity { points: own.points.signum(), ..own }),
        ways: vec![Way::default()],
        fallback_ways: Vec::new(),
        helpers: Vec::new(),
        peers: Vec::new(),
        is_other_work: false,
        is_side_work: false,
        is_recursive,
        is_the_one_recursion: false,
        has_subscript: false,
        prepares_data: false,
        has_unusual_parameter: false,
        has_fitting_types: false,
        walks_a_tree: false,
        is_getter: false,
        may_need_set_up: false,
        set_up_elsewhere: Vec::new(),
        reads_a_table: false,
        is_as_stated: false,
        has_stated_parameters: false,
    })
}

/// All that may be the solution, or `only` those of one name.
fn functions(task: &Task, files: &Selection, only: Option<&str>) -> Vec<Candidate> {
    let (main, exercise) = (&files.main, &task.exercise);
    let (outline, outlines) = (main.outline(), files.sources().map(SourceFile::outline).collect_vec());
    // A handout that names the function leaves only the call to be found.
    let wanted = interface::of(task).function(main.language);
    let chosen = interface::own_name(task, &wanted, main)
        .filter(|_| task.handout.function.is_some() || task.handout.call.is_some());
    let own = outline.functions.iter().take(MOST_FUNCTIONS).collect_vec();
    let reaches = own.iter().map(|function| function.reach(&outlines)).collect_vec();
    let calls = Calls::of(task, main, &outlines);
    let is_among = |function: &Function, all: &[&Function]| all.iter().any(|other| std::ptr::eq(*other, function));
    let is_file_named = names::affinity(exercise, main, None).is_named;
    let candidate = |number: usize| {
        let (function, reach) = (own[number], &reaches[number]);
        let others = (0..own.len()).filter(|&other| other != number && is_among(own[other], reach));
        let (peers, helpers): (Vec<_>, Vec<_>) = others.partition(|&other| is_among(function, &reaches[other]));
        let is_as_stated = function.generics.is_empty()
            && fits_statement(task, main, function, is_stated_type)
            && !has_moved_an_argument(exercise, function);
        let (affinity, set_up_elsewhere) =
            (names::affinity(exercise, main, Some(function)), globals::set_up_elsewhere(outline, reach));
        let ways = calls.usual(reach);
        let fallback_ways = calls.fallbacks(reach, &ways, affinity, &set_up_elsewhere);
        let in_other_forms = calls.in_other_forms(reach, &ways, is_as_stated);
        let reads_a_table = globals::has_table(outline, reach);
        // Where no type is written, any name at the top level counts as a variable, such as that of the author.
        let is_filled = |variable: &Parameter| {
            let is_made_here = reach.iter().any(|each| each.assigned.contains(unqualified(&variable.name)));
            match variable.kind.tokens.is_empty() {
                true => own.iter().any(|each| each.assigned.contains(&variable.name)),
                false => !is_made_here,
            }
        };
        let has_globals_to_fill = outlines.iter().flat_map(|each| &each.variables).any(is_filled);
        let serves = |other: usize| {
            let is_caller = other != number && is_among(function, &reaches[other]) && !peers.contains(&other);
            is_caller && names::is_another_task(exercise, main, own[other])
        };
        Candidate {
            has_fitting_types: function.parameters.iter().all(|own| !own.kind.tokens.is_empty())
                && (function.result.shape != Shape::Nothing || exercise.answer.in_place)
                && is_any_usual(&ways),
            walks_a_tree: exercise.takes_a_tree()
                && (!ways.is_empty() || function.parameters.len() == 1)
                && reach.iter().flat_map(|each| &each.fields_read).any(|name| own_node::is_left(name))
                && !reach.iter().flat_map(|each| &each.assigned).any(|name| own_node::is_left(name)),
            has_unusual_parameter: function.parameters.iter().any(|Parameter { kind, .. }| {
                matches!(kind.shape.leaf(), Shape::Named(_))
                    || kind.shape.is_number() && kind.has("&") && !kind.has("const")
            }),
            name: function.full_name(),
            number,
            affinity,
            fallback_ways,
            has_stated_parameters: is_as_stated && function.required() == function.parameters.len(),
            ways: [ways, in_other_forms].concat(),
            is_other_work: names::is_other_work(exercise, main, function),
            is_side_work: names::is_variant(exercise, main, function) || !is_file_named && (0..own.len()).any(serves),
            is_recursive: !peers.is_empty() || reach.iter().any(|each| each.may_call(each)),
            is_the_one_recursion: function.may_call(function)
                && own.iter().all(|other| !other.may_call(other) || is_among(other, reach)),
            has_subscript: reach.iter().any(|each| each.has_subscript),
            prepares_data: function.has_subscript
                && function.parameters.iter().any(|own| own.kind.shape.item().is_some()),
            // One whose definition has a syntax error has no lines, and nothing is known of it.
            is_getter: function.parameters.is_empty()
                && function.last_line > 0
                && function.calls.is_empty()
                && function.assigned.is_empty()
                && !function.has_subscript,
            may_need_set_up: function.is_method || reads_a_table || has_globals_to_fill,
            set_up_elsewhere,
            reads_a_table,
            is_as_stated,
            helpers,
            peers,
        }
    };
    let is_wanted = |function: &&Function| match only.or(chosen.as_deref()) {
        Some(name) => function.name == unqualified(name),
        None if task.matches_any() && task.handout.function.is_some() => false,
        None => {
            !["main", "__init__"].contains(&function.name.as_str())
                && check_function_name(&function.full_name()).is_ok()
        }
    };
    own.iter().positions(is_wanted).map(candidate).collect()
}

/// Whether the file has the statement's function, and no entry point that would stand for it.
pub fn has_stated_entry(task: &Task, files: &Selection) -> bool {
    let (main, all) = (&files.main, &files.main.outline().functions);
    let stated = all.iter().position(|function| fits_statement(task, main, function, ways::holds));
    // Only a call that the search finds is built with what an online judge supplies.
    let Some(stated) = stated.filter(|_| !main.is_for_an_online_judge()) else { return false };
    if all.iter().positions(|other| other.name != "main" && other.may_call(&all[stated])).all(|at| at == stated) {
        return task.handout.function.is_none();
    }
    let all = functions(task, files, None);
    let has_entry = |helper: &Candidate| all.iter().any(|other| other.is_entry_to(helper) && other.has_usual_way());
    all.iter().any(|candidate| candidate.number == stated && !has_entry(candidate))
}

fn is_stated_type(shape: &Shape, kind: &Type) -> bool {
    let is_full = match shape.leaf() {
        Shape::Whole(width) => width.bits == 64 || kind.number() != Some(&Type::Int),
        Shape::Real(_) => kind.has_reals(),
        Shape::Named(_) => !kind.is_packed(),
        _ => true,
    };
    is_full && ways::holds(shape, kind)
}

/// Whether the statement's names show that its parameters are others, as in `horner(a, n, x)` for `horner(a, x, m)`,
/// or `fibonacci(n, cache=None)` for `fibonacci(n, m)`.
fn has_moved_an_argument(exercise: &Exercise, function: &Function) -> bool {
    let is_moved = |(at, own): (usize, &Parameter)| {
        exercise.arguments.iter().position(|each| each.name == own.name).map_or(own.has_default, |stated| stated != at)
    };
    function.parameters.len() == exercise.arguments.len() && function.parameters.iter().enumerate().any(is_moved)
}

fn fits_statement(task: &Task, source: &SourceFile, function: &Function, fits: fn(&Shape, &Type) -> bool) -> bool {
    let name = source.language.function_name(&task.exercise.function);
    let stated = source.language.default_call(&task.exercise, &name).bind(&task.exercise, false, Terms::default());
    function.name == name
        && stated.is_ok_and(|call| {
            let mut passed = call.parameters.iter().zip(&function.parameters);
            function.takes(call.parameters.len()) && passed.all(|(each, own)| fits(&own.kind.shape, &each.kind))
        })
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::exercise::catalogue;

    pub fn candidates(id: &str, name: &str, code: &str) -> Vec<Candidate> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), code).unwrap();
        let task = Task::new(catalogue::find(id).unwrap(), &Default::default());
        of(&Submission::open(&folder.path().join(name)).unwrap(), &task).unwrap().remove(0).candidates
    }

    #[test]
    fn two_functions_on_one_line_are_two() {
        let all = candidates("merge-sort", "f.c", "void in(int *v, int n) {} void out(int *v, int n) { in(v, n); }");
        assert!(all[0].name == "out" && all[0].is_entry_to(&all[1]) && !all[1].calls(&all[0]));
    }
}
