//! A bridge that puts a graph straight into the field in which a class keeps it. The class then needs no method for
//! adding an edge, and one that adds each edge both ways does no harm.

use itertools::Itertools;

use super::code::{Dialect, result_of};
use super::{Bridge, Trust, is_method_of, may_be_number};
use crate::language::outline::{Function, Outline, Parameter, Record};

const GRAPH: &str = "graph";

/// `method` takes only the source.
pub fn bridge(dialect: Dialect, outline: &Outline, class: &Record, method: &Function) -> Option<Bridge> {
    let source = method.parameters.iter().filter(|own| !own.has_default).exactly_one().ok();
    let source = source.filter(|own| may_be_number(own) && is_method_of(class, method) && dialect != Dialect::Rust)?;
    let reach = method.reach(&[outline]);
    let holds_edges = |field: &&Parameter| {
        let is_used = |each: &&Function| each.names.contains(&field.name) || each.fields_read.contains(&field.name);
        match field.kind.shape.item() {
            Some(row) => row.item().is_some() && reach.iter().any(is_used),
            None => dialect == Dialect::Python && reach.iter().any(|each| each.indexed.contains(&field.name)),
        }
    };
    let Parameter { name: field, kind, .. } = class.fields.iter().find(holds_edges)?;
    let takes_count = class.constructors.iter().any(|own| matches!(&own[..], [count] if may_be_number(count)));
    let count = if takes_count { "n" } else { "" };
    // In C++ it is never destroyed, as its destructor may free rows that are not its own.
    let made = match dialect {
        Dialect::Cpp => format!("auto &{GRAPH} = *new {}({count});", class.name),
        _ => dialect.object(&class.name, GRAPH, &[count.to_owned()]),
    };
    let (taken, given) = match kind.text().strip_suffix('*') {
        Some(row) => (format!("std::vector<{row}> &"), "rows.data()"),
        None => (kind.text(), "rows"),
    };
    let (call, result) = (dialect.call(method, Some(GRAPH), &["source".to_owned()]), result_of(method));
    let steps =
        [format!("{GRAPH}.{field} = {given}"), format!("{}{call}", if result.is_some() { "return " } else { "" })];
    let body = [made].into_iter().chain(steps.map(|step| dialect.statement(step))).collect_vec();
    let parameters = [("n", "int".to_owned()), ("rows", taken), ("source", source.kind.text())];
    let parameters = parameters.map(|(name, kind)| (name.to_owned(), kind));
    let told = format!("{}({count}).{}(source, self.{field} = rows)", class.name, method.name);
    Some(Bridge {
        code: dialect.function(&parameters, result.as_deref(), &body),
        parameters: parameters.into_iter().map(|(name, _)| name).collect(),
        trust: Trust::AsItsOwnCall,
        takes_any_form: true,
        ..Bridge::to(method, told, String::new())
    })
}
