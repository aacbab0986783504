//! A statement: an exercise's prose, then its rules, written from the same data that grades it.

use itertools::Itertools;

use super::handout::{Assumption, Handout, meaning};
use super::narrowing::Narrowing;
use super::{Exercise, Guarantee, french};
use crate::model::types::Type;

const WIDTH: usize = 78;

/// The text in the exercise's language.
macro_rules! say {
    ($exercise:expr, $english:literal, $french:literal) => {
        if $exercise.is_french { format!($french) } else { format!($english) }
    };
}

/// The sizes that a statement gives, which depend on the handout and on which inputs exist.
#[derive(Clone, Copy)]
pub struct StatedSizes {
    /// Every solution within the bound is called with it.
    pub promised: u64,
    pub most: u64,
}

impl Exercise {
    /// `signatures` has a language's name and its declarations, for each language to show. `libraries` has the outside
    /// ones that are allowed.
    pub fn statement(
        &self,
        handout: &Handout,
        sizes: StatedSizes,
        signatures: &[(&str, String)],
        libraries: &[String],
    ) -> String {
        let width = signatures.iter().map(|(language, _)| language.len()).max().unwrap_or(0);
        let row = |(language, signature): &(&str, String)| {
            format!("{language:width$}  {}", signature.replace('\n', &format!("\n{:width$}  ", "")))
        };
        let has_declarations = signatures.iter().any(|(_, signature)| signature.contains('\n'));
        let declare = say!(
            self,
            "Your file declares each type that stands above its signature.",
            "Votre fichier déclare chaque type qui précède sa signature."
        );
        let declare = if has_declarations { declare + "\n\n" } else { String::new() };
        let signatures = signatures.iter().map(row).join("\n");
        let signatures = if signatures.is_empty() {
            signatures
        } else {
            format!("## Signature\n\n```text\n{signatures}\n```\n\n{declare}")
        };
        let bullet = textwrap::Options::new(WIDTH).initial_indent("- ").subsequent_indent("  ");
        let rules =
            [self.handout_rules(handout), self.growth_rules(sizes), self.answer_rules(handout, libraries)].concat();
        let rules = rules.iter().map(|rule| textwrap::fill(rule, &bullet)).join("\n");
        let heading = say!(self, "Rules", "Règles");
        format!("# {}\n\n{}\n\n{signatures}## {heading}\n\n{rules}\n", self.title, self.prose.trim())
    }

    fn handout_rules(&self, handout: &Handout) -> Vec<String> {
        let mut rules = Vec::new();
        if let Some(call) = &handout.call {
            rules.push(say!(
                self,
                "The grader calls `{call}`, in the names used above, with n for a length. You may choose narrower types.",
                "Le correcteur appelle `{call}`, avec les noms ci-dessus et n pour une longueur. Vous pouvez choisir des types plus étroits."
            ));
        }
        if let Some(template) = &handout.stdin {
            let text = template.to_string().replace('\n', "\\n");
            rules.push(say!(
                self,
                "Write a whole program. It reads `{text}` from standard input. A sequence has its items on one line with spaces between, or with `:lines` one on each line. Each row, point or record has a line of its own. The program prints the answer in the same way.",
                "Écrivez un programme complet. Il lit `{text}` sur l'entrée standard. Une suite tient sur une ligne, ses éléments séparés par des espaces, ou avec `:lines` un par ligne. Chaque rangée, point ou enregistrement a sa propre ligne. Le programme affiche la réponse de la même façon."
            ));
            rules.extend(self.rules_for_words());
        } else if self.is_text_only {
            rules.push(say!(
                self,
                "Write a whole program. It reads standard input, and prints the answer and nothing else.",
                "Écrivez un programme complet. Il lit l'entrée standard, et affiche la réponse et rien d'autre."
            ));
        }
        for name in handout.adapter.iter().filter_map(|path| Some(path.file_name()?.display())) {
            rules.push(say!(
                self,
                "The grader calls your code through `{name}`. Your handout gives the signature.",
                "Le correcteur appelle votre code par `{name}`. Votre sujet donne la signature."
            ));
        }
        for name in handout.support.iter().filter_map(|path| Some(path.file_name()?.display())) {
            rules.push(say!(
                self,
                "The grader uses its own copy of `{name}`.",
                "Le correcteur utilise sa propre copie de `{name}`."
            ));
        }
        for convention in &handout.conventions {
            let (english, french) = (lowered(&meaning(convention)), french::convention(*convention));
            rules.push(say!(
                self,
                "In this assignment, in place of the above: {english}.",
                "Dans ce devoir, au lieu de ce qui précède : {french}."
            ));
        }
        for convention in &handout.accepted {
            let (english, french) = (lowered(&meaning(convention)), french::convention(*convention));
            rules.push(say!(self, "This is accepted too: {english}.", "Ceci est aussi accepté : {french}."));
        }
        for Narrowing { target, range: (min, max) } in handout.narrowings(self) {
            rules.push(say!(
                self,
                "You may assume: the numbers of `{target}` lie between {min} and {max}.",
                "Vous pouvez supposer ceci : les nombres de `{target}` sont compris entre {min} et {max}."
            ));
        }
        for assumption in &handout.assumptions {
            let (english, french) = match assumption {
                Assumption::NonEmpty if !self.has_sequences() => ("n ≥ 1".to_owned(), "n ≥ 1"),
                _ => (lowered(&meaning(assumption)), french::assumption(*assumption)),
            };
            rules.push(say!(self, "You may assume: {english}.", "Vous pouvez supposer ceci : {french}."));
        }
        rules
    }

    /// How a program reads and prints the types that are not plain numbers.
    fn rules_for_words(&self) -> Vec<String> {
        let kinds = || self.arguments.iter().map(|argument| &argument.kind).chain([&self.answer.kind]);
        let has = |is_it: fn(&Type) -> bool| kinds().any(|kind| kind.contains(is_it));
        let counts_a_list = |kind: &Type| {
            let is_bare = matches!(kind, Type::Grid { .. })
                || self.arguments.iter().any(|own| own.kind == *kind && own.inner_size.is_some());
            !is_bare && kind.parts().iter().rev().skip(1).any(|part| matches!(part, Type::List(_)))
        };
        let rules = [
            (has(|part| *part == Type::Bool), say!(self, "A truth value is 1 or 0.", "Un booléen s'écrit 1 ou 0.")),
            (
                has(|part| matches!(part, Type::Option(_))),
                say!(self, "A value that is absent is the word `none`.", "Une valeur absente s'écrit `none`."),
            ),
            (
                has(|part| *part == Type::Tree),
                say!(
                    self,
                    "A tree is its keys, in the order of their insertion.",
                    "Un arbre est donné par ses clés, dans l'ordre de leur insertion."
                ),
            ),
            (
                kinds().any(counts_a_list),
                say!(
                    self,
                    "A list inside another value starts with its length.",
                    "Une liste contenue dans une autre valeur commence par sa longueur."
                ),
            ),
        ];
        rules.into_iter().filter_map(|(applies, rule)| applies.then_some(rule)).collect()
    }

    fn growth_rules(&self, StatedSizes { promised, most }: StatedSizes) -> Vec<String> {
        let (growth, mut rules) = (&self.growth, Vec::new());
        if self.answers_only {
            return vec![say!(self, "Only the answers are judged.", "Seules les réponses sont jugées.")];
        }
        let (english, french) = (self.bound_in_words(), french::bound(self));
        let mut cost = say!(
            self,
            "The cost must grow no faster than **{english}**, on every valid input.",
            "Le coût ne doit pas croître plus vite que **{french}**, sur toute entrée valide."
        );
        if growth.case == Guarantee::Expected {
            cost += &say!(
                self,
                " \"Expected\" is over your own random choices; a generator with a fixed seed counts as random.",
                " La moyenne porte sur vos propres tirages ; un générateur à graine fixe compte comme aléatoire."
            );
        }
        rules.push(cost);
        rules.extend(growth.space.map(|space| {
            say!(
                self,
                "The memory that you use besides the input, stack included, must grow no faster than **{space}**.",
                "La mémoire utilisée en plus de l'entrée, pile comprise, ne doit pas croître plus vite que **{space}**."
            )
        }));
        let n = match &self.size_names()[..] {
            [] => "n".to_owned(),
            [only] => only.to_string(),
            several => format!("max({})", several.join(", ")),
        };
        rules.push(if promised < most {
            say!(
                self,
                "Every solution is called with {n} = {promised}, and one that is fast enough with sizes up to {most}. Recursion may go that deep.",
                "Toute solution est appelée avec {n} = {promised}, et une solution assez rapide avec des tailles allant jusqu'à {most}. La récursion peut être aussi profonde."
            )
        } else {
            say!(
                self,
                "Inputs go up to {n} = {most}. Recursion may go that deep.",
                "Les entrées vont jusqu'à {n} = {most}. La récursion peut être aussi profonde."
            )
        });
        rules.extend(growth.cutoff.map(|cutoff| {
            say!(
                self,
                "You may switch to the naive method when either operand's size is at most {cutoff}. A larger cut-off is no fault, but may be too large for the measured sizes to see past.",
                "Vous pouvez passer à la méthode naïve quand l'un des opérandes est de taille au plus {cutoff}. Un seuil plus grand n'est pas une faute, mais les tailles mesurées risquent de ne pas le dépasser assez."
            )
        }));
        rules
    }

    fn library_rule(&self, libraries: &[String]) -> String {
        let listed = libraries.join(", ");
        if libraries.is_empty() {
            return say!(self, "Use the standard library only.", "N'utilisez que la bibliothèque standard.");
        }
        say!(
            self,
            "Besides the standard library, you may use only {listed}.",
            "Outre la bibliothèque standard, vous ne pouvez utiliser que {listed}."
        )
    }

    fn answer_rules(&self, handout: &Handout, libraries: &[String]) -> Vec<String> {
        let library_rule = self.library_rule(libraries);
        let (answer, small_sort, mut rules) = (&self.answer, self.small_sort, Vec::new());
        if !self.bans.is_empty() {
            let english = self.bans.iter().map(|ban| ban.describe()).join(", ");
            let french = self.bans.iter().map(|ban| french::ban(*ban)).join(", ");
            rules.push(say!(
                self,
                "Banned: {english}. Demo code that your function never reaches may use them.",
                "Sont interdits : {french}. Un code de démonstration que votre fonction n'atteint jamais peut s'en servir."
            ));
        }
        if !handout.own_bans.is_empty() {
            let names = handout.own_bans.iter().map(|ban| format!("`{ban}`")).join(", ");
            rules.push(say!(self, "Your code must not call {names}.", "Votre code ne doit pas appeler {names}."));
        }
        for requirement in &handout.requirements {
            let (english, french) = (meaning(requirement), french::requirement(*requirement));
            rules.push(say!(self, "{english}.", "{french}."));
        }
        if self.bans.iter().any(|ban| ban.allows_small_inputs()) && small_sort > 0 {
            rules.push(say!(
                self,
                "A library sort of at most {small_sort} elements is allowed.",
                "Un tri de la bibliothèque sur au plus {small_sort} éléments est permis."
            ));
        }
        if self.is_text_only {
            rules.extend(answer.tolerance.map(|tolerance| {
                say!(
                    self,
                    "A real number may have an absolute or a relative error of {tolerance}.",
                    "Un nombre réel peut avoir une erreur absolue ou relative de {tolerance}."
                )
            }));
            return [rules, vec![library_rule]].concat();
        }
        rules.extend(answer.tolerance.map(|tolerance| {
            say!(
                self,
                "Each number may be off by {tolerance} times the largest expected magnitude.",
                "Chaque nombre peut s'écarter de {tolerance} fois la plus grande valeur absolue attendue."
            )
        }));
        let is_default = handout.stdin.is_none() && handout.adapter.is_none() && handout.call.is_none();
        if answer.in_place && handout.call.is_some() {
            rules.push(say!(
                self,
                "You may instead return the result as a new sequence.",
                "Vous pouvez aussi renvoyer le résultat dans une nouvelle suite."
            ));
        } else if answer.in_place && is_default {
            rules.push(say!(
                self,
                "In Python, you may instead return the result as a list.",
                "En Python, vous pouvez aussi renvoyer le résultat dans une liste."
            ));
        } else if let Some(length) = answer.room().filter(|_| is_default) {
            let size = match (&answer.columns, &answer.kind) {
                (Some(columns), _) => say!(
                    self,
                    "{length} rows of {columns}, one after another",
                    "{length} lignes de {columns}, l'une après l'autre"
                ),
                (_, kind) if kind.is_matrix() => format!("{length} × {length}"),
                (_, Type::String) => format!("{length} + 1"),
                _ => length.to_string(),
            };
            let mut rule = say!(
                self,
                "In C, write the result to `out`, which is filled with zeros and has size {size}.",
                "En C, écrivez le résultat dans `out`, qui est rempli de zéros et a pour taille {size}."
            );
            if answer.is_counted() {
                rule += &say!(self, " Return how many items you wrote.", " Renvoyez le nombre d'éléments écrits.");
            }
            rules.push(rule);
        } else if is_default
            && answer.kind.contains(|part| matches!(part, Type::List(_) | Type::String))
            && !answer.on_tape
        {
            rules.push(say!(
                self,
                "In C, allocate the lists and strings that you return with `malloc`.",
                "En C, allouez avec `malloc` les listes et les chaînes que vous renvoyez."
            ));
        }
        rules.push(say!(
            self,
            "Your file may have its own `main`, demo code and debug prints. {library_rule}",
            "Votre fichier peut avoir son propre `main`, du code de démonstration et des affichages. {library_rule}"
        ));
        rules
    }
}

fn lowered(sentence: &str) -> String {
    let keeps_capital = sentence.starts_with("Python");
    sentence
        .chars()
        .enumerate()
        .map(|(at, c)| if at == 0 && !keeps_capital { c.to_ascii_lowercase() } else { c })
        .collect()
}
