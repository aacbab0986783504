//! The titles that gradebooks give their columns. They are folded, and each list is in order of preference.

pub const FULL_NAME: &[&str] = &[
    "full name",
    "nom complet",
    "student",
    "student name",
    "name",
    "etudiant",
    "eleve",
    "nom prenom",
    "prenom nom",
    "nom et prenom",
    "nombre completo",
    "vollstandiger name",
];
pub const FIRST_NAME: &[&str] = &["first name", "firstname", "given name", "prenom", "vorname", "nombre"];
pub const LAST_NAME: &[&str] =
    &["last name", "lastname", "surname", "family name", "nom de famille", "nom", "nachname", "apellidos"];
pub const PLATFORM_ID: &[&str] = &["identifier", "identifiant", "id", "canvas user id"];
pub const OTHER_IDS: &[&str] = &[
    "username",
    "user name",
    "user",
    "login",
    "github",
    "github username",
    "github login",
    "login id",
    "netid",
    "student id",
    "student number",
    "sid",
    "orgdefinedid",
    "org defined id",
    "id number",
    "sis user id",
    "sis login id",
    "email",
    "e mail",
    "email address",
    "e mail address",
    "e mail adresse",
    "mail",
    "courriel",
    "adresse de courriel",
    "nom dutilisateur",
    "numero",
    "numero detudiant",
    "numero didentification",
    "matricule",
    "matrikelnummer",
];
pub const GRADE: &[&str] =
    &["grade", "note", "total", "score", "mark", "points", "marks", "total score", "nota", "punkte", "bewertung"];
pub const MOODLE_MAXIMUM: &[&str] = &["maximum grade", "note maximale"];
pub const MOODLE_SCALE: &[&str] = &["scale", "bareme"];
/// The title of a column, or the first cell of a row.
pub const MAXIMUM: &[&str] = &[
    "points possible",
    "possible points",
    "maximum",
    "max",
    "max points",
    "maximum points",
    "max score",
    "maximum score",
    "max grade",
    "maximum grade",
    "max marks",
    "maximum marks",
    "note maximale",
    "out of",
    "possible",
    "points available",
    "puntuacion maxima",
    "nota maxima",
    "max punkte",
    "maximale punktzahl",
    "punteggio massimo",
    "bareme",
];
/// As a row's first cell, these give maxima too.
pub const POINTS: &[&str] = &["points", "total points", "marks", "total marks", "punkte", "puntos"];
/// Words in the title of an assignment's column.
pub const ASSIGNMENT: &[&str] = &[
    "hw",
    "homework",
    "assignment",
    "lab",
    "tp",
    "td",
    "devoir",
    "project",
    "projet",
    "pset",
    "problem",
    "exercise",
    "ex",
    "pa",
    "a",
    "week",
    "task",
    "coursework",
];
pub const PARTNER: &[&str] = &["partner", "teammate", "binome"];
pub const SECTION: &[&str] = &["section", "sections", "class", "course", "lab", "tutorial"];
pub const STATUS: &[&str] = &["status", "statut"];
pub const DUE: &[&str] = &["due date", "date limite"];
pub const FEEDBACK: &[&str] =
    &["feedback comments", "feedback par commentaires", "commentaires de feedback", "feedback"];
pub const TIME: &[&str] = &[
    "last modified submission",
    "derniere modification travail remis",
    "submitted",
    "submitted at",
    "submitted on",
    "submission date",
    "date submitted",
    "submission time",
    "timestamp",
    "date de remise",
    "remis le",
];
pub const MAY_CHANGE: &[&str] = &["grade can be changed", "la note peut etre modifiee"];
pub const TEAM: &[&str] = &["group", "groupe", "team", "equipe", "group name", "team name"];

pub fn labels_maxima(cell: &str) -> bool {
    let folded = crate::text::folded(cell);
    MAXIMUM.iter().chain(POINTS).any(|label| *label == folded)
}
