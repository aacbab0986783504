//! A bridge to a function that needs something from `main` first: a table filled with -1, a list of marks, or a best
//! sum that starts at the least number.
//!
//! The bridge repeats those statements of the student's own, and takes the function's other parameters as they are.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, Trust};
use crate::exercise::Exercise;
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::{LeadUp, SourceFile, Statement, unqualified};
use crate::matching::calls::is_sort;
use crate::matching::own_calls::OwnCalls;
use crate::model::expression::is_identifier;

/// How the names start with which code reads or makes up an input.
const READING: &[&str] =
    &["scanf", "cin", "fscanf", "gets", "fgets", "getline", "input", "stdin", "read", "next", "rand", "arg", "open"];
const PRINTING: &[&str] = &["print", "cout", "puts"];
/// With these, an argument is made on the spot.
const MAKING: &[&str] = &["new", "[", "{", "set", "dict", "list", "default"];
/// A number from 2 up to this is the size or a key of the demo's input. A larger one may stand for infinity.
const LARGEST_OF_A_DEMO: u64 = 99_999_999;
const MOST_PREPARED: usize = 4;
const MOST_VARIABLES: usize = 16;
const MOST_CALLS_IN_A_STEP: usize = 8;

/// The student's own call to a function, and what runs before it.
struct Driver<'a> {
    outline: &'a Outline,
    function: &'a Function,
    /// The function and what it calls.
    reach: Vec<&'a Function>,
    steps: Vec<Step>,
    arguments: Vec<Statement>,
    /// Whether sorting the input first may be part of a solution.
    may_sort: bool,
}

struct Step {
    statement: Statement,
    /// The names in the student's functions that it calls.
    inner_words: BTreeSet<String>,
}

impl Step {
    fn of(statement: Statement, outline: &Outline) -> Step {
        let called = statement.calls.iter().flat_map(|name| outline.named(name)).take(MOST_CALLS_IN_A_STEP);
        let reached = called.flat_map(|callee| callee.reach(&[outline]));
        let inner_words = reached.flat_map(|callee| callee.calls.iter().chain(&callee.names)).cloned().collect();
        Step { statement, inner_words }
    }

    fn uses_any(&self, starts: &[&str]) -> bool {
        let mut words = self.statement.tokens.iter().chain(&self.inner_words);
        words.any(|word| starts.iter().any(|start| word.starts_with(start)))
    }
}

/// The likeliest first. Where nothing is returned, any of the lists that `main` makes may be the room for the answer.
pub fn bridges(
    dialect: Dialect,
    exercise: &Exercise,
    file: &SourceFile,
    own_calls: &OwnCalls,
    function: &Function,
) -> Vec<Bridge> {
    let Some(driver) = Driver::of(exercise, file, own_calls, function) else { return Vec::new() };
    let made = (0..function.parameters.len()).filter(|&at| driver.makes(at)).take(MOST_PREPARED).collect_vec();
    let may_fill_one = result_of(function).is_none() || function.result.tokens.is_empty();
    let all_but_one = made.iter().rev().filter(|_| may_fill_one && !exercise.answer.in_place);
    let all_but_one = all_but_one.map(|left_out| made.iter().copied().filter(|at| at != left_out).collect_vec());
    [made.clone()].into_iter().chain(all_but_one).filter_map(|made| driver.bridge(dialect, &made)).collect()
}

impl<'a> Driver<'a> {
    /// Any other caller is the function's entry point, and is graded itself.
    fn of(
        exercise: &Exercise,
        file: &'a SourceFile,
        own_calls: &OwnCalls,
        function: &'a Function,
    ) -> Option<Driver<'a>> {
        let (outline, reach) = (file.outline(), function.reach(&[file.outline()]));
        let is_in_a_driver = |line: usize| {
            let mut around = outline.functions.iter().filter(|each| (each.line..=each.last_line).contains(&line));
            around.all(|each| each.name == "main" || each.parameters.is_empty())
        };
        let sites = own_calls.outside(&reach);
        let site = sites
            .first()
            .filter(|_| function.generics.is_empty() && sites.iter().all(|site| is_in_a_driver(site.line)))?;
        let LeadUp { statements, arguments } = file.lead_up_to(&function.name, site.line)?;
        let steps = statements.into_iter().map(|statement| Step::of(statement, outline)).collect();
        let may_sort = !exercise.answer.in_place && exercise.arguments.iter().all(|each| !each.ascending);
        (arguments.len() == function.parameters.len()).then_some(Driver {
            outline,
            function,
            reach,
            steps,
            arguments,
            may_sort,
        })
    }

    /// The variable that is passed at a position, by its value or its address.
    fn variable_at(&self, at: usize) -> Option<&str> {
        let tokens = self.arguments[at].tokens.iter().filter(|token| !["&", "mut"].contains(&token.as_str()));
        tokens.exactly_one().ok().map(String::as_str).filter(|name| is_identifier(name))
    }

    /// Whether the argument at a position is no part of the input, but a list or an object that `main` makes for the call.
    fn makes(&self, at: usize) -> bool {
        let (kind, argument) = (&self.function.parameters[at].kind, &self.arguments[at]);
        let is_made =
            |own: &Statement| own.tokens.iter().any(|token| MAKING.contains(&token.as_str())) && !has_demo_size(own);
        let is_scalar = kind.shape.is_number() || matches!(kind.shape, Shape::Bool | Shape::Text | Shape::Big);
        match self.variable_at(at) {
            _ if is_scalar || self.cell_at(at).is_some() => false,
            None => is_made(argument),
            Some(name) => {
                self.declaration(name).is_some_and(|own| is_made(own) || !kind.tokens.is_empty())
                    && !self.is_input(name)
                    && !self.fits_only_the_demo(name)
            }
        }
    }

    /// The number whose address is passed at a position, with the value that it starts with.
    fn cell_at(&self, at: usize) -> Option<Option<&str>> {
        let (name, kind) = (self.variable_at(at)?, &self.function.parameters[at].kind);
        let is_address = kind.shape.is_number() && kind.has("&") && !kind.has("const")
            || kind.shape.leaf().is_number() && kind.has("*") && self.arguments[at].mentions("&");
        let (_, value) = self.declaration(name)?.variable.as_ref()?;
        is_address.then(|| value.as_deref().filter(|value| *value != "0" && !self.is_input(name)))
    }

    /// The steps that give a variable its contents, themselves or through a function.
    fn about<'s>(&'s self, name: &'s str) -> impl Iterator<Item = &'s Step> {
        let is_global = self.is_global(name);
        self.steps.iter().filter(move |step| match &step.statement.variable {
            Some((own, _)) => own == name,
            None => step.statement.mentions(name) || is_global && step.inner_words.contains(name),
        })
    }

    fn declaration(&self, name: &str) -> Option<&Statement> {
        self.steps.iter().map(|step| &step.statement).rfind(|each| each.declares(name))
    }

    fn is_input(&self, name: &str) -> bool {
        self.about(name).any(|step| step.uses_any(READING))
    }

    fn fits_only_the_demo(&self, name: &str) -> bool {
        // The number that makes a source of random numbers is its seed.
        name != "rng" && self.about(name).any(|step| has_demo_size(&step.statement))
    }

    fn is_global(&self, name: &str) -> bool {
        self.outline.variables.iter().any(|each| unqualified(&each.name) == name)
            || self.outline.top_level_names.contains(name)
    }

    /// The globals that the function indexes, and that hold no input.
    fn tables(&self) -> BTreeSet<&'a str> {
        let is_passed = |name: &str| self.reach.iter().flat_map(|each| &each.parameters).any(|own| own.name == name);
        let indexed = self.reach.iter().flat_map(|each| &each.indexed).map(String::as_str);
        indexed.filter(|name| self.is_global(name) && !is_passed(name) && !self.is_input(name)).collect()
    }

    /// The statements that make these variables, with those for the numbers that they use. `given` are the bridge's
    /// parameters. `None` if they need a part of the input that is not given.
    fn statements_for<'s>(&'s self, mut wanted: Vec<&'s str>, given: &[String]) -> Option<Vec<&'s Statement>> {
        let is_call = |step: &Step| {
            step.statement.mentions(&self.function.name) || step.inner_words.contains(&self.function.name)
        };
        let locals = self.steps.iter().filter_map(|step| Some(step.statement.variable.as_ref()?.0.as_str()));
        let (mut kept, mut next) = (Vec::<&Step>::new(), 0);
        while let Some(name) = wanted.get(next).copied() {
            if self.is_input(name) || !self.is_global(name) && self.fits_only_the_demo(name) || next == MOST_VARIABLES {
                return None;
            }
            kept.extend(self.about(name).filter(|step| !step.uses_any(PRINTING) && !is_call(step)));
            let is_needed = |local: &&str| {
                kept.iter().any(|step| step.statement.mentions(local)) && !given.iter().any(|own| own == local)
            };
            wanted = wanted.into_iter().chain(locals.clone().filter(is_needed)).unique().collect();
            next += 1;
        }
        let in_order = self.steps.iter().filter(|step| kept.iter().any(|own| std::ptr::eq(*own, *step)));
        Some(in_order.map(|step| &step.statement).collect())
    }

    /// The statements with which `main` sorts these arguments before it passes them.
    fn sorts_of<'s>(&'s self, names: &'s [String]) -> impl Iterator<Item = &'s Statement> {
        let is_sort = |step: &&Step| {
            let Statement { variable, calls, .. } = &step.statement;
            variable.is_none()
                && calls.iter().any(|name| is_sort(name))
                && !step.uses_any(READING)
                && !step.uses_any(PRINTING)
        };
        let sorts = self.steps.iter().filter(is_sort).map(|step| &step.statement);
        sorts.filter(|each| names.iter().any(|name| each.mentions(name)) && !each.mentions(&self.function.name))
    }

    /// `made` are the positions of the parameters that the bridge fills itself.
    fn bridge(&self, dialect: Dialect, made: &[usize]) -> Option<Bridge> {
        let (parameters, tables) = (&self.function.parameters, self.tables());
        // The statements know the arguments by the names that they have in `main`.
        let name_at = |at: usize| self.variable_at(at).map_or_else(|| own_name(&parameters[at]), str::to_owned);
        let taken = (0..parameters.len()).filter(|at| !made.contains(at)).collect_vec();
        let names = taken.iter().map(|&at| name_at(at)).collect_vec();
        let wanted = made.iter().filter_map(|&at| self.variable_at(at)).chain(tables.iter().copied()).collect();
        let statements = self.statements_for(wanted, &names).filter(|_| names.iter().all_unique())?;
        let preset = |&at: &usize| {
            let star = if parameters[at].kind.has("*") || dialect == Dialect::Rust { "*" } else { "" };
            Some(format!("{star}{} = {};", name_at(at), self.cell_at(at)??))
        };
        let sorts = self.sorts_of(&names).filter(|_| self.may_sort);
        let mut body = statements
            .into_iter()
            .chain(sorts)
            .map(|each| each.code.clone())
            .chain(taken.iter().filter_map(preset))
            .collect_vec();
        if body.is_empty() && made.is_empty() {
            return None;
        } else if dialect == Dialect::Python && !tables.is_empty() {
            body.insert(0, format!("global {}", tables.iter().join(", ")));
        }
        let passed = |at: usize| if made.contains(&at) { self.arguments[at].code.clone() } else { name_at(at) };
        let call = dialect.call(self.function, None, &(0..parameters.len()).map(passed).collect_vec());
        let result = result_of(self.function);
        body.push(dialect.statement(format!("{}{call}", if result.is_some() { "return " } else { "" })));
        let declared = taken.iter().map(|&at| (name_at(at), parameters[at].kind.text())).collect_vec();
        Some(Bridge {
            code: dialect.function(&declared, result.as_deref(), &body),
            parameters: names,
            trust: Trust::AsItsOwnCall,
            takes_any_form: true,
            ..Bridge::to(self.function, call, " after its set-up".to_owned())
        })
    }
}

fn own_name(parameter: &Parameter) -> String {
    parameter.name.trim_start_matches("mut ").to_owned()
}

/// Whether it has a number that fits only the demo's input, or a constant as the size of an array.
fn has_demo_size(statement: &Statement) -> bool {
    let is_constant = |name: &str| is_identifier(name) && name.len() > 1 && !name.contains(char::is_lowercase);
    statement.tokens.iter().any(|token| token.parse().is_ok_and(|number| (2..=LARGEST_OF_A_DEMO).contains(&number)))
        || statement.tokens.iter().tuple_windows().any(|(before, name)| before == "[" && is_constant(name))
}
