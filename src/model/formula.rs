//! Arithmetic in n as people write it, such as `2(n+1)H(n) - 4n` or `3 T(ceil(n/2)) + O(n log n)`.

use std::iter::Peekable;
use std::str::FromStr;
use std::sync::LazyLock;
use std::vec::IntoIter;

use regex::Regex;
use serde::Deserialize;

const LONGEST: usize = 400;

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub enum Formula {
    Number(f64),
    N,
    /// A constant with no value, such as the c of `c n`.
    Constant,
    Sum(Box<Formula>, Box<Formula>),
    Product(Box<Formula>, Box<Formula>),
    Quotient(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, Box<Formula>),
    Apply(Function, Box<Formula>),
    /// The function that a recurrence defines.
    Recursion(Box<Formula>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Function {
    Log {
        base: f64,
    },
    Floor,
    Ceiling,
    Harmonic,
    /// O or Θ, whose constant is taken to be 1.
    Order,
}

impl Formula {
    /// `recursion` is the name of the function being defined, if there is one.
    pub fn parse(text: &str, recursion: &str, variable: &str) -> Result<Formula, String> {
        Formula::parse_with(text, recursion, &[(variable, Formula::N)], true)
    }

    /// Puts its formula in the place of each name. Any other name is an error.
    pub fn parse_in(text: &str, names: &[(&str, Formula)]) -> Result<Formula, String> {
        Formula::parse_with(text, "", names, false)
    }

    fn parse_with(text: &str, recursion: &str, names: &[(&str, Formula)], has_constants: bool) -> Parsed {
        if text.len() > LONGEST {
            return Err(format!("a formula has at most {LONGEST} characters"));
        }
        let spellings = [
            ("²", "^2"),
            ("³", "^3"),
            ("−", "-"),
            ("·", "*"),
            ("×", "*"),
            ("√", "sqrt"),
            ("₂", "2"),
            ("\\", ""),
            ("⌊", "floor("),
            ("⌈", "ceil("),
            ("⌋", ")"),
            ("⌉", ")"),
            ("[", "("),
            ("]", ")"),
            ("{", "("),
            ("}", ")"),
        ];
        let mut text = spellings.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
        if !recursion.is_empty() {
            text = text.replace(&format!("{recursion} ("), "@(").replace(&format!("{recursion}("), "@(");
        }
        let mut parser = Parser { tokens: tokens(&text, names).into_iter().peekable(), names, has_constants };
        let formula = parser.sum()?;
        parser.tokens.next().map_or(Ok(formula), |extra| Err(format!("`{extra}` was not expected")))
    }

    pub fn at(&self, n: f64) -> f64 {
        self.evaluate(n, &mut |_| f64::NAN)
    }

    pub fn evaluate(&self, n: f64, recursion: &mut dyn FnMut(f64) -> f64) -> f64 {
        let mut value = |part: &Formula| part.evaluate(n, recursion);
        match self {
            Formula::Number(number) => *number,
            Formula::N => n,
            Formula::Constant => 1.0,
            Formula::Sum(left, right) => value(left) + value(right),
            Formula::Product(left, right) => value(left) * value(right),
            Formula::Quotient(left, right) => value(left) / value(right),
            Formula::Power(base, exponent) => value(base).powf(value(exponent)),
            Formula::Apply(Function::Log { base }, inner) => value(inner).log2() / base.log2(),
            Formula::Apply(Function::Floor, inner) => (value(inner) + 1e-9).floor(),
            Formula::Apply(Function::Ceiling, inner) => (value(inner) - 1e-9).ceil(),
            Formula::Apply(Function::Harmonic, inner) => {
                (1..=value(inner).min(1e6) as u32).map(|k| 1.0 / f64::from(k)).sum()
            }
            Formula::Apply(Function::Order, inner) => value(inner),
            Formula::Recursion(inner) => {
                let argument = value(inner);
                recursion(argument)
            }
        }
    }

    /// Whether this or any part of it is as `wanted` says.
    pub fn any(&self, wanted: &dyn Fn(&Formula) -> bool) -> bool {
        wanted(self)
            || match self {
                Formula::Number(_) | Formula::N | Formula::Constant => false,
                Formula::Sum(a, b) | Formula::Product(a, b) | Formula::Quotient(a, b) | Formula::Power(a, b) => {
                    a.any(wanted) || b.any(wanted)
                }
                Formula::Apply(_, inner) | Formula::Recursion(inner) => inner.any(wanted),
            }
    }

    pub fn as_number(&self) -> Option<f64> {
        let is_open = |part: &Formula| {
            matches!(part, Formula::N | Formula::Constant | Formula::Recursion(_) | Formula::Apply(Function::Order, _))
        };
        (!self.any(&is_open)).then(|| self.at(0.0))
    }
}

/// Letters are tokens of their own, as in `nlogn`, unless they spell a function or one of the names.
fn tokens<'a>(text: &'a str, names: &[(&str, Formula)]) -> Vec<&'a str> {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(?:\d+(?:\.\d+)?|log_?\d+|log|lg|ln|sqrt|floor|ceiling|ceil|[Tt]heta|\*\*|//|\S)")
            .expect("a valid pattern")
    });
    let (mut rest, mut tokens) = (text.trim_start(), Vec::new());
    while let Some(usual) = TOKEN.find(rest) {
        let named = names.iter().filter(|(name, _)| rest.starts_with(name)).map(|(name, _)| name.len());
        let (token, after) = rest.split_at(named.fold(usual.end(), usize::max));
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens
}

struct Parser<'a> {
    tokens: Peekable<IntoIter<&'a str>>,
    names: &'a [(&'a str, Formula)],
    /// Whether an unknown letter stands for a constant.
    has_constants: bool,
}

type Parsed = Result<Formula, String>;

fn negated(formula: Formula) -> Formula {
    Formula::Product(Formula::Number(-1.0).into(), formula.into())
}

impl Parser<'_> {
    fn take(&mut self, wanted: &[&str]) -> bool {
        self.tokens.next_if(|token| wanted.contains(token)).is_some()
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        // A minus sign is left for the term after it to take.
        while self.take(&["+"]) || self.tokens.peek() == Some(&"-") {
            sum = Formula::Sum(sum.into(), self.product()?.into());
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.power()?;
        loop {
            product = if self.take(&["/"]) {
                Formula::Quotient(product.into(), self.power()?.into())
            } else if self.take(&["//"]) {
                Formula::Apply(Function::Floor, Formula::Quotient(product.into(), self.power()?.into()).into())
            } else if self.take(&["*"]) || self.tokens.peek().is_some_and(|next| !"+-)".contains(next)) {
                Formula::Product(product.into(), self.power()?.into())
            } else {
                return Ok(product);
            };
        }
    }

    fn power(&mut self) -> Parsed {
        if self.take(&["-"]) {
            return Ok(negated(self.power()?));
        }
        let base = self.atom()?;
        Ok(if self.take(&["^", "**"]) { Formula::Power(base.into(), self.power()?.into()) } else { base })
    }

    /// Also the forms `log n` and `log^2 n`.
    fn applied(&mut self, function: Function) -> Parsed {
        let power = if self.take(&["^", "**"]) { Some(self.atom()?) } else { None };
        let inner = if self.tokens.peek() == Some(&"(") { self.atom()? } else { self.power()? };
        let applied = Formula::Apply(function, inner.into());
        Ok(power.into_iter().fold(applied, |applied, power| Formula::Power(applied.into(), power.into())))
    }

    fn atom(&mut self) -> Parsed {
        let token = self.tokens.next().ok_or("it ends too soon")?;
        if let Some((_, formula)) = self.names.iter().find(|(name, _)| *name == token) {
            return Ok(formula.clone());
        }
        match token {
            "(" => {
                let inner = self.sum()?;
                if self.take(&[")"]) { Ok(inner) } else { Err("a `)` is missing".into()) }
            }
            "@" => Ok(Formula::Recursion(self.atom()?.into())),
            "log" | "lg" => self.applied(Function::Log { base: 2.0 }),
            "ln" => self.applied(Function::Log { base: std::f64::consts::E }),
            "floor" => self.applied(Function::Floor),
            "ceil" | "ceiling" => self.applied(Function::Ceiling),
            "H" => self.applied(Function::Harmonic),
            "O" | "Θ" | "θ" | "Theta" | "theta" => self.applied(Function::Order),
            "sqrt" => Ok(Formula::Power(self.atom()?.into(), Formula::Number(0.5).into())),
            token if token.starts_with("log") => {
                self.applied(Function::Log { base: token[3..].trim_start_matches('_').parse().unwrap_or(2.0) })
            }
            token if token.chars().all(char::is_alphabetic) && !self.has_constants => {
                let known: Vec<&str> = self.names.iter().map(|(name, _)| *name).collect();
                Err(format!("`{token}` is not known, where the names are {}", known.join(", ")))
            }
            token if token.chars().all(char::is_alphabetic) && self.tokens.peek() != Some(&"(") => {
                Ok(Formula::Constant)
            }
            "c" | "C" => Ok(Formula::Constant),
            token => token.parse().map(Formula::Number).map_err(|_| format!("`{token}` was not expected")),
        }
    }
}

impl FromStr for Formula {
    type Err = String;

    fn from_str(text: &str) -> Parsed {
        Formula::parse(text, "", "n")
    }
}

impl TryFrom<String> for Formula {
    type Error = String;

    fn try_from(text: String) -> Parsed {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_notations_evaluate() {
        for (text, at_four) in [
            ("n log n - n + 1", 5.0),
            ("2(n+1)H(n) - 4n", 10.0 * 25.0 / 12.0 - 16.0),
            ("3^log2(n)", 9.0),
            ("n log^2 n", 16.0),
            ("⌈n/3⌉ + n² − √n", 16.0),
            ("7n/10 + 6", 8.8),
            ("-n^2", -16.0),
        ] {
            assert!((text.parse::<Formula>().unwrap().at(4.0) - at_four).abs() < 1e-9, "{text}");
        }
    }

    #[test]
    fn broken_formulas_are_refused() {
        for text in ["", "n +", "(n", "n)", "n ? 2", "g(n)"] {
            assert!(text.parse::<Formula>().is_err(), "{text}");
        }
    }
}
