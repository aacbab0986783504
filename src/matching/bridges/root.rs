//! A bridge to a Fourier transform that takes its root of unity, as in `fft(a, omega)`.

use super::code::{Dialect, result_of};
use super::{Bridge, Trust};
use crate::language::outline::{Function, Shape};
use crate::matching::ways::is_root_of_unity;

pub fn bridge(dialect: Dialect, function: &Function) -> Option<Bridge> {
    let [list, root] = &function.parameters[..] else { return None };
    let (omega, result) = match dialect {
        Dialect::Python if is_root_of_unity(root) => ("__import__('cmath').exp(6.283185307179586j / len(a))", None),
        Dialect::Cpp if root.kind.shape == Shape::Complex => {
            ("std::polar(1.0, 6.283185307179586 / a.size())", result_of(function))
        }
        _ => return None,
    };
    let call = |root: &str| dialect.call(function, None, &["a".to_owned(), root.to_owned()]);
    let body = [dialect.statement(format!("return {}", call(omega)))];
    Some(Bridge {
        code: dialect.function(&[("a".to_owned(), list.kind.text())], result.as_deref(), &body),
        trust: Trust::IfAlwaysRight,
        ..Bridge::to(function, call("exp(2πi / n)"), String::new())
    })
}
