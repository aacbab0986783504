//! How two texts are compared, token by token.

/// For a real number, unless the exercise gives its own.
const USUAL_TOLERANCE: f64 = 1e-6;

#[derive(Debug, Clone, Copy, Default)]
pub struct TokenRules {
    pub ignores_case: bool,
    pub minds_spaces: bool,
    /// A number may be off by either.
    pub absolute: Option<f64>,
    pub relative: Option<f64>,
    /// Whether they also apply where a whole number is expected.
    pub tolerates_whole_numbers: bool,
}

impl TokenRules {
    /// With flags, even none, the rules are those of Kattis's default output validator.
    pub fn of(kattis_flags: Option<&[String]>, tolerance: Option<f64>) -> Result<TokenRules, String> {
        let Some(flags) = kattis_flags else {
            let tolerance = tolerance.or(Some(USUAL_TOLERANCE));
            return Ok(TokenRules { absolute: tolerance, relative: tolerance, ..TokenRules::default() });
        };
        let mut rules = TokenRules {
            ignores_case: true,
            minds_spaces: false,
            absolute: tolerance,
            relative: tolerance,
            tolerates_whole_numbers: true,
        };
        let mut flags = flags.iter().map(String::as_str);
        while let Some(flag) = flags.next() {
            let mut number =
                || flags.next().and_then(|word| word.parse().ok()).map(Some).ok_or(format!("`{flag}` needs a number"));
            match flag {
                "case_sensitive" => rules.ignores_case = false,
                "space_change_sensitive" => rules.minds_spaces = true,
                "float_absolute_tolerance" => rules.absolute = number()?,
                "float_relative_tolerance" => rules.relative = number()?,
                "float_tolerance" => [rules.absolute, rules.relative] = [number()?; 2],
                _ => return Err(format!("`{flag}` is no flag of the default output validator")),
            }
        }
        Ok(rules)
    }
}
