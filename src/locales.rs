//! The few words that gradebooks write in the instructor's language: months, weekdays, "pm" and "no".

use std::sync::LazyLock;

use itertools::Itertools;

use crate::text::{folded, folded_words};

/// Its words are folded.
struct Locale {
    months: Vec<(String, i8)>,
    weekdays: Vec<String>,
    no: Option<String>,
}

impl Locale {
    fn new(month_lists: &[&[&str]], weekdays: &[&str], no: Option<&str>) -> Locale {
        // Catalan has `de gener`, and Portuguese `segunda-feira`.
        let longest_word = |name: &&str| folded_words(name).into_iter().max_by_key(String::len).unwrap_or_default();
        let months = month_lists.iter().flat_map(|list| list.iter().map(longest_word).zip(1..));
        Locale {
            months: months.filter(|(word, _)| word.len() > 2 && word.starts_with(char::is_alphabetic)).collect(),
            weekdays: weekdays.iter().map(longest_word).collect(),
            no: no.map(folded),
        }
    }

    /// The last word that is one, as `mar` may be a weekday too. Finnish adds `ta` to the name.
    fn month_in(&self, words: &[String]) -> Option<i8> {
        let month =
            |word: &String| self.months.iter().find(|(name, _)| word == name || word.strip_suffix("ta") == Some(name));
        words.iter().rev().find_map(month).map(|(_, number)| *number)
    }
}

macro_rules! locales {
    ($($name:ident)*) => {
        vec![$({
            use pure_rust_locales::$name::{LC_MESSAGES::NOSTR, LC_TIME::{ABMON, ALT_MON, DAY, MON}};
            Locale::new(&[MON, ALT_MON.unwrap_or_default(), ABMON], DAY, NOSTR)
        }),*]
    };
}

static ALL: LazyLock<Vec<Locale>> = LazyLock::new(|| {
    locales!(
        af_ZA ar_EG bg_BG ca_ES cs_CZ cy_GB da_DK de_AT de_DE el_GR en_US es_ES et_EE eu_ES fi_FI fr_FR gl_ES he_IL
        hi_IN hr_HR hu_HU id_ID is_IS it_IT ja_JP ko_KR lt_LT lv_LV ms_MY nb_NO nl_NL pl_PL pt_BR ro_RO ru_RU sk_SK
        sl_SI sq_AL sr_RS sv_SE tr_TR uk_UA zh_CN
    )
});

/// The month that a date's folded words name. Where languages disagree, the weekday says which is meant.
pub fn month_in(words: &[String]) -> Option<i8> {
    let readings = ALL
        .iter()
        .filter_map(|locale| Some((locale.weekdays.iter().any(|day| words.contains(day)), locale.month_in(words)?)));
    let best = readings.max_set_by_key(|(has_weekday, _)| *has_weekday);
    best.into_iter().map(|(_, month)| month).all_equal_value().ok()
}

pub fn is_no(word: &str) -> bool {
    let word = Some(folded(word));
    ALL.iter().any(|locale| locale.no == word)
}
