//! The key `language` of `grading.toml`, which is either the statements' language or the `[language.NAME]` tables.

use std::fmt;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::de::value::MapAccessDeserializer;
use serde::de::{IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::error::Result;
use crate::exercise::toml_file::TomlFile;
use crate::exercise::validate::check_id;
use crate::language::{self, LanguageTable};

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Tongue {
    En,
    Fr,
}

#[derive(JsonSchema)]
#[serde(untagged)]
pub enum WrittenLanguage {
    OfStatements(Tongue),
    Tables(IndexMap<String, LanguageTable>),
}

/// By hand, as serde's own untagged enums lose the line and the cause of a fault.
impl<'de> Deserialize<'de> for WrittenLanguage {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Either;

        impl<'de> Visitor<'de> for Either {
            type Value = WrittenLanguage;

            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("`en`, `fr`, or tables such as [language.kotlin]")
            }

            fn visit_str<E: serde::de::Error>(self, word: &str) -> Result<WrittenLanguage, E> {
                Tongue::deserialize(word.into_deserializer()).map(WrittenLanguage::OfStatements)
            }

            fn visit_map<M: MapAccess<'de>>(self, tables: M) -> Result<WrittenLanguage, M::Error> {
                IndexMap::deserialize(MapAccessDeserializer::new(tables)).map(WrittenLanguage::Tables)
            }
        }
        from.deserialize_any(Either)
    }
}

/// Checks the tables, and makes their languages known. Names are in lower case from then on.
pub fn add(file: &TomlFile, written: IndexMap<String, LanguageTable>) -> Result<IndexMap<String, LanguageTable>> {
    let mut tables: IndexMap<String, LanguageTable> = IndexMap::new();
    for (name, table) in written {
        let (id, fault) = (name.to_lowercase(), |why: String| file.fault_at(&format!("language.{name}"), &why));
        check_id(&id).and_then(|()| table.check()).map_err(fault)?;
        let has_ending =
            |other: &LanguageTable| table.plain_endings().any(|own| other.plain_endings().any(|ending| ending == own));
        if language::all().any(|known| known.takes_functions() && known.info().id == id) {
            return Err(fault(format!("{id} is built in. To change its command, use [compile].")));
        } else if let Some((other, _)) = tables.iter().find(|(_, other)| has_ending(other)) {
            return Err(fault(format!("[language.{other}] has one of these endings too")));
        }
        tables.insert(id, LanguageTable { name: table.name.clone().or(Some(name)), ..table });
    }
    language::table::add(&tables);
    Ok(tables)
}
