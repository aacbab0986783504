//! A fault in an exercise, with the key of `exercise.toml` that has it.

pub struct Invalid {
    /// Keys and positions with dots between, such as `argument.1.type`. Empty for the file as a whole.
    pub place: String,
    pub message: String,
}

pub type Checked<T = ()> = Result<T, Invalid>;

impl From<String> for Invalid {
    fn from(message: String) -> Invalid {
        Invalid { place: String::new(), message }
    }
}

pub trait At<T> {
    /// Says that a fault lies under this key.
    fn at(self, key: impl std::fmt::Display) -> Checked<T>;
}

impl<T, E: Into<Invalid>> At<T> for Result<T, E> {
    fn at(self, key: impl std::fmt::Display) -> Checked<T> {
        self.map_err(Into::into).map_err(|Invalid { place, message }| Invalid {
            place: if place.is_empty() { key.to_string() } else { format!("{key}.{place}") },
            message,
        })
    }
}

pub fn require(holds: bool, why: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(why()) }
}
