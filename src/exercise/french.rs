//! An exercise in French: its own texts, and the terms that its rules use.

use schemars::JsonSchema;
use serde::Deserialize;

use super::convention::Convention;
use super::handout::Assumption;
use super::method::Requirement;
use super::{Ban, Exercise, Guarantee};

#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct French {
    pub title: Option<String>,
    /// In place of `in_words` under `[growth]`.
    pub bound: Option<String>,
    /// That of `statement.fr.md`.
    #[serde(skip)]
    pub prose: Option<String>,
}

impl Exercise {
    /// What has no translation stays as it was written.
    pub fn translate(&mut self) {
        let french = self.french.clone();
        self.title = french.title.unwrap_or(self.title.clone());
        self.prose = french.prose.unwrap_or(self.prose.clone());
        self.hints.iter_mut().for_each(|hint| hint.text = hint.fr.take().unwrap_or(hint.text.clone()));
        self.is_french = true;
    }
}

pub fn bound(exercise: &Exercise) -> String {
    let growth = &exercise.growth;
    let case = match growth.case {
        Guarantee::Always => "",
        Guarantee::Expected => " en moyenne",
        Guarantee::Worst => " dans le pire cas",
    };
    let own = growth.in_words.as_ref().map(|words| exercise.french.bound.as_ref().unwrap_or(words));
    own.cloned().unwrap_or(format!("{}{case}", exercise.bound_as_formula()))
}

pub fn ban(ban: Ban) -> &'static str {
    match ban {
        Ban::Sort => "les tris de la bibliothèque",
        Ban::Heap => "les tas de la bibliothèque",
        Ban::Selection => "la sélection de la bibliothèque",
        Ban::Randomness => "le hasard de la bibliothèque",
        Ban::Bisection => "la dichotomie de la bibliothèque",
        Ban::ModularPower => "la puissance modulaire de la bibliothèque",
        Ban::BigIntegers => "les grands entiers du langage ou de la bibliothèque pour le produit",
        Ban::Convolution => "la convolution de la bibliothèque",
        Ban::MatrixProduct => "les produits de matrices de la bibliothèque",
        Ban::Transform => "les transformées de la bibliothèque",
        Ban::LongProducts => {
            "les produits natifs de deux opérandes bien au-delà du seuil, sauf par une puissance de la base"
        }
        Ban::Merge => "les fusions de la bibliothèque",
        Ban::Permutations => "les permutations de la bibliothèque",
        Ban::Factorial => "la factorielle de la bibliothèque",
    }
}

pub fn convention(convention: Convention) -> &'static str {
    match convention {
        Convention::FoundBool => "une recherche dit si la clé est présente",
        Convention::FoundOption => "une recherche renvoie un indice optionnel",
        Convention::PositionFromOne => "une recherche renvoie une position comptée à partir de 1",
        Convention::Distance => "une distance n'est pas élevée au carré",
        Convention::NegativeSign => "l'exposant d'une transformée change de signe",
        Convention::Numpy => "Python reçoit des tableaux numpy",
        Convention::RankFromZero => "un rang se compte à partir de 0",
        Convention::MinusOne => "la réponse est -1 quand il n'y en a pas",
        Convention::SumOnly => "la réponse est seulement la somme",
        Convention::ClosedRange => "le `hi` d'une tranche est son dernier indice",
        Convention::PairOfPoints => "la réponse est formée des deux points",
        Convention::HighFirst => "les chiffres et les coefficients vont du plus fort au plus faible",
        Convention::NoModulus => "il n'y a pas de module, et les nombres sont petits",
        Convention::Infinity => "un sommet inaccessible est à une distance infinie, ou énorme",
        Convention::PeakKey => "la réponse est la clé d'un pic, et non sa position",
        Convention::OneTarget => "la réponse est seulement la distance au dernier sommet",
        Convention::MissOutside => "une recherche vaine renvoie n, -999, ou -1 moins l'indice où irait la clé",
        Convention::FoundKey => "une recherche renvoie la clé trouvée, ou rien",
        Convention::SliceItself => "la réponse est formée des nombres de la tranche",
        Convention::SliceLength => "une tranche est donnée par son début et sa longueur",
        Convention::AnyOrder => "les sommets viennent dans un ordre quelconque",
        Convention::OtherPegs => {
            "les piquets ont d'autres numéros, et la tour peut finir sur l'un ou l'autre piquet libre"
        }
        Convention::LeftInPlace => "une sélection laisse la k-ième clé à sa place dans la liste",
    }
}

pub fn requirement(requirement: Requirement) -> &'static str {
    match requirement {
        Requirement::Recursion => "Utilisez la récursion : les appels doivent s'imbriquer davantage quand n grandit",
        Requirement::DivideAndConquer => {
            "Résolvez le problème par des appels récursifs sur des fractions constantes de l'entrée"
        }
        Requirement::NoRecursion => "N'utilisez pas la récursion",
        Requirement::NoLoops => "N'utilisez aucune boucle, ni en Python aucune compréhension",
        Requirement::NamedMethod => "Utilisez la méthode que nomme l'énoncé",
    }
}

pub fn assumption(assumption: Assumption) -> &'static str {
    match assumption {
        Assumption::Distinct => "les clés et les points ne se répètent pas",
        Assumption::NonEmpty => "les suites ont au moins un élément",
        Assumption::PowerOfTwo => "les longueurs sont des puissances de deux",
        Assumption::EqualLengths => "les deux opérandes ont la même longueur",
        Assumption::ModulusAboveOne => "le module vaut au moins 2",
        Assumption::RandomOrder => "les clés arrivent dans un ordre aléatoire, et la borne ne vaut qu'en moyenne",
    }
}
