//! Finds what each name of a written call stands for in an exercise.

use itertools::Itertools;

use super::{Call, Made, Origin, Parameter};
use crate::exercise::convention::Convention;
use crate::exercise::signature::{Argument, Checker, Role};
use crate::exercise::written_call::{COMPLEX_PARTS, OUT, Outlet, Passed, SCRATCH, View, WrittenCall};
use crate::exercise::{Exercise, tree};
use crate::model::expression::Expr;
use crate::model::types::{Field, Type};

impl Exercise {
    /// Whether its answer is a position, or else says that there is none.
    pub fn answers_an_index(&self) -> bool {
        self.answer.checker == Checker::AnyIndex || self.answer.index_or_none
    }

    /// Whether its input is n alone, perhaps with a modulus.
    pub fn has_only_a_size(&self) -> bool {
        let others = self.arguments.iter().filter(|argument| argument.role != Some(Role::Modulus));
        others.exactly_one().is_ok_and(Argument::is_size)
    }

    pub fn modulus(&self) -> Option<&Argument> {
        self.arguments.iter().find(|argument| argument.role == Some(Role::Modulus))
    }

    pub fn takes_a_tree(&self) -> bool {
        self.arguments.iter().any(|argument| argument.kind == Type::Tree)
    }

    /// The names of its arguments, if they are two lists of the answer's type. One array may hold them both.
    pub fn halves(&self) -> Option<[&str; 2]> {
        let [first, second] = &self.arguments[..] else { return None };
        let is_half = |each: &Argument| each.kind == self.answer.kind && each.ascending && !each.held;
        (is_half(first) && is_half(second)).then_some([&first.name, &second.name])
    }

    /// A variable holds one number. A list can be printed too, unless that would hide the work on digits or matrices.
    pub fn allows_outlet(&self, outlet: &Outlet) -> bool {
        let kind = if let Type::Option(value) = &self.answer.kind { value } else { &self.answer.kind };
        let is_result = !self.answer.in_place && self.callbacks.is_empty();
        let is_short = is_result && kind.row_length().is_some();
        let has_digits = self.answer.checker == Checker::IgnoreHighZeros;
        let is_list = is_result && kind.is_packed() && !kind.has_reals() && !kind.is_matrix() && !has_digits;
        let is_truth = is_result && *kind == Type::Bool;
        let is_word = is_result && *kind == Type::String;
        match outlet {
            Outlet::Usual => true,
            Outlet::InPlace => self.answer.in_place,
            Outlet::PrintedFromOne => is_short && self.answers_an_index(),
            Outlet::NotNull => is_truth,
            Outlet::Printed => (is_short || is_list || is_truth || is_word) && !self.answer.on_tape,
            Outlet::InWords => (is_short || is_list || is_truth) && !self.answer.on_tape,
            Outlet::OrRaises => is_short && (self.answers_an_index() || matches!(self.answer.kind, Type::Option(_))),
            Outlet::Variable(_) => is_short && !self.answer.on_tape,
        }
    }
}

/// What a handout says that bears on a call.
#[derive(Clone, Copy, Default)]
pub struct Terms<'a> {
    pub conventions: &'a [Convention],
    /// Whether the modulus has only one value, so that a student may write it into the code.
    pub has_fixed_modulus: bool,
}

impl WrittenCall {
    pub fn bind(&self, exercise: &Exercise, follows_declaration: bool, terms: Terms) -> Result<Call, String> {
        let Terms { conventions, has_fixed_modulus } = terms;
        let follows = |convention| conventions.contains(&convention);
        let [is_text, is_word] =
            [View::Text, View::Word].map(|view| self.arguments.iter().any(|passed| passed.view == view));
        let mut parameters: Vec<Parameter> =
            self.arguments.iter().map(|passed| bind_viewed(passed, exercise)).try_collect()?;
        let has_role =
            |source: Origin, role| matches!(source, Origin::Argument(at) if exercise.arguments[at].role == Some(role));
        for parameter in &mut parameters {
            if follows(Convention::RankFromZero)
                && has_role(parameter.source, Role::Rank)
                && parameter.expr.as_name().is_some()
            {
                parameter.expr = format!("{} - 1", parameter.expr).parse()?;
            } else if is_text && parameter.source == Origin::Out {
                parameter.kind = Type::String;
            } else if is_word && parameter.view == View::Empty {
                parameter.kind = Type::list(Type::String);
            }
            parameter.read_back |= follows(Convention::LeftInPlace) && parameter.source == Origin::Argument(0);
        }
        parameters.retain(|parameter| !(follows(Convention::NoModulus) && has_role(parameter.source, Role::Modulus)));
        // A handout's transform may work in place.
        let mut sequences =
            parameters.iter_mut().filter(|each| each.kind.is_sequence() && each.source != Origin::Scratch);
        if let (Some(only), None) = (sequences.next(), sequences.next())
            && follows_declaration
            && only.kind == exercise.answer.kind
            && only.kind != Type::String
        {
            (only.mutable, only.read_back) = (true, true);
        }
        let has_vertices = parameters.iter().any(|parameter| matches!(parameter.view, View::Graph(_)));
        let is_needed = |argument: &Argument| {
            !(argument.held
                || parameters.iter().any(|parameter| parameter.view == View::Joined(argument.name.clone()))
                || has_vertices && argument.is_size()
                || (has_fixed_modulus || follows(Convention::NoModulus)) && argument.role == Some(Role::Modulus))
        };
        for (position, argument) in exercise.arguments.iter().enumerate().filter(|(_, argument)| is_needed(argument)) {
            if !parameters.iter().any(|parameter| parameter.source == Origin::Argument(position)) {
                return Err(format!("it leaves out the argument `{}`", argument.name));
            }
        }
        if !parameters.iter().map(|parameter| parameter.global().is_some()).is_sorted() {
            return Err("what is put in a global must come after what is passed".into());
        }
        let after_begin = |at: usize| at.checked_sub(1).is_some_and(|before| parameters[before].view == View::Begin);
        if !parameters.iter().positions(|parameter| parameter.view == View::End).all(after_begin) {
            return Err("an `end` must come right after its `begin`".into());
        }
        if !exercise.allows_outlet(&self.outlet) {
            return Err(format!("the answer of {} cannot be read from there", exercise.id));
        }
        let own_answer = conventions.iter().find_map(|convention| convention.answer_type(exercise));
        Ok(Call {
            function: self.function.clone(),
            answer: match own_answer {
                _ if is_text => Type::String,
                _ if self.outlet == Outlet::InWords && exercise.answer.kind.is_sequence() => Type::list(Type::String),
                _ if self.outlet == Outlet::InWords => Type::String,
                _ if parameters.iter().any(Parameter::is_in_letters) => Type::list(Type::String),
                _ if exercise.answer.on_tape => Type::Int,
                _ if self.outlet.variable().is_some() => Type::Int,
                own => own.unwrap_or(exercise.answer.kind.clone()),
            },
            in_place: exercise.answer.in_place,
            has_room: exercise.answer.room().is_some() && !is_text,
            counts_out: exercise.answer.is_counted() && self.has_out(),
            follows_declaration,
            result_convention: conventions.iter().copied().find(|convention| convention.changes_the_result()),
            to_constructor: self.to_constructor.min(parameters.len()),
            picks: self.picks.clone(),
            outlet: self.outlet.clone(),
            is_high_first: follows(Convention::HighFirst),
            spelled_answer: is_text.then(|| exercise.answer.kind.clone()),
            is_method: self.to_constructor > 0,
            has_constructor: false,
            list_field: None,
            is_tupled: false,
            own_width: None,
            node_fields: tree::FIELDS.map(str::to_owned),
            parameters,
        })
    }
}

fn bind_viewed(passed: &Passed, exercise: &Exercise) -> Result<Parameter, String> {
    let whole = Parameter { global: passed.global.clone(), ..bind_parameter(&passed.expr, exercise)? };
    let argument = if let Origin::Argument(at) = whole.source { Some(&exercise.arguments[at]) } else { None };
    let field = |name: &String| whole.kind.item()?.fields().iter().find(|field| field.name == *name);
    let kind = match &passed.view {
        View::Whole => return Ok(whole),
        View::Begin if whole.kind.is_packed() => return Ok(Parameter { view: View::Begin, ..whole }),
        View::Empty if whole.source == Origin::Out => return Ok(Parameter { view: View::Empty, ..whole }),
        View::Infinite if whole.source == Origin::Out && exercise.weighted_edges().is_some() => {
            return Ok(Parameter { view: View::Infinite, ..whole });
        }
        View::Table
            if passed.expr.as_constant().is_some()
                && (exercise.has_only_a_size() || exercise.weighted_edges().is_some()) =>
        {
            let table = Parameter { kind: Type::ints(), mutable: true, source: Origin::Scratch, ..whole };
            return Ok(Parameter { view: View::Table, ..table });
        }
        View::Joined(second)
            if exercise.halves().is_some_and(|[a, b]| passed.expr.as_name() == Some(a) && second == b) =>
        {
            return Ok(Parameter { view: passed.view.clone(), mutable: true, read_back: true, ..whole });
        }
        View::Padded if exercise.halves().is_some_and(|[a, _]| passed.expr.as_name() == Some(a)) => {
            return Ok(Parameter { view: View::Padded, mutable: true, read_back: true, ..whole });
        }
        // A transform on two lists leaves its answer in them.
        View::Field(name) if whole.kind.is_complexes() && COMPLEX_PARTS.contains(&name.as_str()) => {
            let (kind, view) = (Type::list(Type::Real), passed.view.clone());
            return Ok(Parameter { kind, view, mutable: true, read_back: true, ..whole });
        }
        View::Records(name) if whole.kind.is_ints() => {
            let record = Type::Record("Item".into(), vec![Field { name: name.clone(), kind: Type::Int }]);
            return Ok(Parameter { kind: Type::list(record), view: passed.view.clone(), ..whole });
        }
        View::FromOne if whole.kind.is_ints() && argument.is_some() => {
            return Ok(Parameter { view: View::FromOne, ..whole });
        }
        View::Begin
        | View::Empty
        | View::Infinite
        | View::Table
        | View::Joined(_)
        | View::Records(_)
        | View::FromOne
        | View::Padded => None,
        View::Word => argument.and(exercise.rearranged_keys()).map(|_| Type::String),
        View::Letters => argument.and(exercise.rearranged_keys()).map(|_| Type::list(Type::String)),
        View::Chars => (whole.kind == Type::String).then(|| Type::list(Type::String)),
        View::Graph(form) => {
            let edges = exercise.weighted_edges().filter(|(_, edges)| passed.expr.as_name() == Some(&edges.name));
            edges.map(|(_, edges)| form.kind(&edges.kind))
        }
        View::Own(_) => return Ok(Parameter { view: passed.view.clone(), source: Origin::Own, ..whole }),
        // It is sent as the length.
        View::End => whole.kind.is_packed().then_some(Type::Size),
        View::Field(name) => field(name).map(|field| Type::list(field.kind.clone())),
        View::SortedBy(name) => field(name).map(|_| whole.kind.clone()),
        View::Swapped => whole.kind.item().filter(|row| row.row_length() > Some(1)).map(|_| whole.kind.clone()),
        View::Text => argument.filter(|argument| argument.holds_digits()).map(|_| Type::String),
    };
    let kind = kind.ok_or_else(|| format!("`{}` cannot be passed as `{passed}`", passed.expr))?;
    Ok(Parameter { kind, view: passed.view.clone(), read_back: false, ..whole })
}

fn bind_parameter(expr: &Expr, exercise: &Exercise) -> Result<Parameter, String> {
    let parameter = |kind, mutable, source, read_back| Parameter {
        expr: expr.clone(),
        kind,
        mutable,
        source,
        read_back,
        view: View::Whole,
        global: None,
        spelling: None,
        is_reference: None,
        has_lent_rows: false,
        is_linked: false,
        written_fields: Vec::new(),
    };
    let first_list = exercise.arguments.iter().find(|argument| argument.kind.is_packed() && !argument.held);
    match (expr.as_name().filter(|name| exercise.arguments.iter().all(|own| own.name != *name)), first_list) {
        (Some(OUT), _) if exercise.answer.room().is_some() => {
            return Ok(parameter(exercise.answer.kind.clone(), true, Origin::Out, true));
        }
        (Some(OUT), _) if exercise.answer.kind.row_length().is_some() => {
            return Ok(parameter(Type::ints(), true, Origin::Cell, true));
        }
        (Some(SCRATCH), Some(like)) => return Ok(parameter(like.kind.clone(), true, Origin::Scratch, false)),
        _ => {}
    }
    if let Some((number, callback)) = exercise.callbacks.iter().find_position(|each| expr.as_name() == Some(&each.name))
    {
        return Ok(parameter(callback.does.kind(), false, Origin::Callback(number), false));
    }
    let is_free = |name: &str| exercise.arguments.iter().all(|argument| argument.name != name);
    if let Some(made) =
        Made::NAMED.into_iter().find(|made| expr.as_name() == Some(&made.name()) && is_free(&made.name()))
    {
        return Ok(parameter(Type::Size, false, Origin::Made(made), false));
    }
    let mut bound = parameter(Type::Size, false, Origin::Derived, false);
    let lengths = length_names(exercise);
    for name in expr.names() {
        match exercise.arguments.iter().find_position(|argument| argument.name == name) {
            Some((_, argument)) if argument.held => {
                return Err(format!("`{name}` is held by the grader, and cannot be passed"));
            }
            Some((_, argument)) if !argument.kind.is_whole() && expr.as_name().is_none() => {
                return Err(format!("`{name}` is no whole number, so it cannot be part of `{expr}`"));
            }
            Some((position, argument)) => {
                let read_back = argument.mutable && exercise.answer.in_place;
                bound = parameter(argument.kind.clone(), argument.mutable, Origin::Argument(position), read_back);
            }
            None if lengths.iter().any(|length| length == name) => {}
            None => {
                let known = exercise.arguments.iter().map(|argument| &argument.name).chain(&lengths).unique();
                return Err(format!(
                    "`{name}` is not known in {}, whose names are {}",
                    exercise.id,
                    known.format(", ")
                ));
            }
        }
    }
    Ok(bound)
}

fn length_names(exercise: &Exercise) -> Vec<String> {
    let sequences = exercise.arguments.iter().filter(|argument| argument.kind.is_sequence());
    let sizes = ["n"].into_iter().chain(exercise.size_names()).map(str::to_owned);
    sizes.chain(sequences.map(|argument| format!("n{}", argument.name))).collect()
}
