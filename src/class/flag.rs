//! What needs the instructor's eye: each cause, and its cure.

use serde::Serialize;

/// A student's page never shows its message, which may name others.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Flag {
    pub kind: FlagKind,
    pub exercise: Option<String>,
    pub message: String,
    pub cause: Cause,
    pub cure: String,
}

/// The short list that `grades.csv` shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FlagKind {
    GraderFault,
    Ambiguous,
    Refused,
    Unreadable,
    NoCode,
    Roster,
    Inconclusive,
    OtherConvention,
    Prebuilt,
    Late,
    Draft,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    GraderFault,
    SeveralFiles,
    ChoiceInDoubt,
    EarlierAttempt,
    Refused,
    Unreadable,
    NoCode,
    Unmatched,
    MayHaveSubmitted,
    MayBeInGroup,
    MayBeInTeam,
    MayBeHeading,
    NotInDownload,
    StillOpen,
    SecondSubmission,
    RowsDiffer,
    ColumnUnknown,
    ScaleUnknown,
    GradeKept,
    FeedbackKept,
    Formula,
    Excused,
    ListedTwice,
    Locked,
    Capped,
    NotCalled,
    Inconclusive,
    NeedsPackage,
    OldVersion,
    OtherName,
    OtherConvention,
    Prebuilt,
    Late,
    Draft,
}

/// Which points a cause puts in question.
#[derive(Clone, Copy)]
pub enum Stake {
    Lost,
    Given,
    All,
    None,
}

impl FlagKind {
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
    }
}

impl Cause {
    pub fn kind(self) -> FlagKind {
        match self {
            Cause::GraderFault => FlagKind::GraderFault,
            Cause::SeveralFiles | Cause::ChoiceInDoubt | Cause::EarlierAttempt | Cause::SecondSubmission => {
                FlagKind::Ambiguous
            }
            Cause::Refused => FlagKind::Refused,
            Cause::Unreadable => FlagKind::Unreadable,
            Cause::NoCode => FlagKind::NoCode,
            Cause::NotCalled | Cause::Inconclusive => FlagKind::Inconclusive,
            Cause::NeedsPackage | Cause::OldVersion | Cause::OtherName | Cause::OtherConvention => {
                FlagKind::OtherConvention
            }
            Cause::Prebuilt => FlagKind::Prebuilt,
            Cause::Late => FlagKind::Late,
            Cause::Draft => FlagKind::Draft,
            _ => FlagKind::Roster,
        }
    }

    /// Whether a student with no submission must not get a zero for that yet.
    pub fn doubts_an_absence(self) -> bool {
        matches!(
            self,
            Cause::MayHaveSubmitted
                | Cause::MayBeInGroup
                | Cause::MayBeInTeam
                | Cause::MayBeHeading
                | Cause::NotInDownload
                | Cause::StillOpen
        )
    }

    /// Whether the instructor's own score ends the matter.
    pub fn is_settled_by_a_score(self) -> bool {
        self.kind() != FlagKind::Roster || self.doubts_an_absence()
    }

    pub fn stake(self) -> Stake {
        use Cause::*;
        match self {
            Prebuilt | Late | Draft => Stake::Given,
            SeveralFiles | SecondSubmission | RowsDiffer | Unmatched | ColumnUnknown | ScaleUnknown | GradeKept
            | Locked => Stake::All,
            FeedbackKept | MayBeHeading | Formula | Excused | ListedTwice | Capped => Stake::None,
            _ => Stake::Lost,
        }
    }

    /// What follows "41 students", and what to do about it.
    pub fn words(self) -> (&'static str, &'static str) {
        const READ: &str = "Read the code, and set the score if it is wrong.";
        match self {
            Cause::GraderFault => (
                "could not be graded, through no fault of theirs",
                "Mend what the message names, and run the same command. `ograde doctor` says what works here.",
            ),
            Cause::SeveralFiles => (
                "handed in several versions",
                "Read the code and set the score. To grade one name only, add `file = \"NAME\"` to the exercise.",
            ),
            Cause::ChoiceInDoubt => ("may have had the wrong code graded", READ),
            Cause::EarlierAttempt => (
                "may have left the code in an earlier attempt",
                "To grade an earlier attempt, take the later ones out of the download.",
            ),
            Cause::Refused => (
                "handed in an archive that was refused",
                "Put the source files in its place, and run the same command.",
            ),
            Cause::Unreadable => (
                "handed in a file that could not be read",
                "Put the source files in its place, and run the same command.",
            ),
            Cause::NoCode => ("handed in no source file", "Open their files in the download, and set the score."),
            Cause::Unmatched => (
                "could not be found in the roster",
                "List each with its submission's name in a sheet with the columns `student` and `submission`, and add `--groups FILE`.",
            ),
            Cause::MayHaveSubmitted => (
                "got no zero, as an unmatched submission may be theirs",
                "Say whose that submission is with `--groups FILE`, or set their score to 0.",
            ),
            Cause::MayBeInGroup => (
                "got no zero, as they may be in a Canvas group that handed in",
                "Export the group set from Canvas's People page, and add `--groups FILE`.",
            ),
            Cause::MayBeInTeam => (
                "got no zero, as a teammate may have handed in for them",
                "Give each the name of their team's submission with `--groups FILE`, or set their score.",
            ),
            Cause::MayBeHeading => (
                "may be a heading in the roster, and no student at all",
                "The row was left as it is. If it is a student's, set the score.",
            ),
            Cause::SecondSubmission => (
                "may have handed in twice, under two names",
                "Take one out of the download, or say whose the other is with `--groups FILE`.",
            ),
            Cause::StillOpen => {
                ("got no zero, as their extension has not ended", "Download the submissions again once it has.")
            }
            Cause::RowsDiffer => (
                "had several unlike rows in the roster, and got no grade",
                "Give a roster with one row for each student.",
            ),
            Cause::NotInDownload => (
                "handed in, by the roster, but had nothing in the download",
                "Download the submissions again, or set their score.",
            ),
            Cause::ColumnUnknown => {
                ("got no grade in the roster, as its column is not certain", "Name the column with `--column TITLE`.")
            }
            Cause::ScaleUnknown => (
                "got no grade in the roster, as its scale is not certain",
                "Give the maximum, as `--scale 20`, or the least percentage for each word, as `--scale Fail=0,Pass=50`.",
            ),
            Cause::GradeKept => {
                ("already had another grade in the roster", "It was kept. To overwrite it, add `--replace-grades`.")
            }
            Cause::FeedbackKept => {
                ("already had other feedback in the roster", "It was kept. To overwrite it, add `--replace-grades`.")
            }
            Cause::Formula => {
                ("had a formula in place of a grade", "It was kept. To fill another column, add `--column TITLE`.")
            }
            Cause::Excused => (
                "had an excuse in the roster, or a grade that would have become a zero for handing in nothing",
                "It was kept. To have the cell filled, empty it.",
            ),
            Cause::ListedTwice => {
                ("had several rows in the roster", "Each row was treated alike. Check that they are one person's.")
            }
            Cause::Locked => {
                ("had a grade that Moodle has locked", "Unlock it in Moodle's gradebook before you upload.")
            }
            Cause::Capped => {
                ("earned more than Moodle's maximum", "Raise the maximum in Moodle, or give the bonus in another item.")
            }
            Cause::NotCalled => {
                ("wrote code that ograde could not call", "It earns nothing until you read it and set the score.")
            }
            Cause::Inconclusive => (
                "could not be checked in full",
                "Read the code, or say what such a result earns with `inconclusive` under `[weights]`.",
            ),
            Cause::NeedsPackage => (
                "used a library that is not allowed",
                "If your handout permits it, add the setting that the message names, and run the same command.",
            ),
            Cause::OldVersion => (
                "may have written for an older version of the language",
                "If your course allows that version, read the code and set the score.",
            ),
            Cause::OtherName => (
                "named the function differently, or gave it other parameters",
                "To have it found and graded, add `match = \"any\"` to grading.toml.",
            ),
            Cause::OtherConvention => (
                "followed another convention",
                "To accept it from them alone, set their scores. If your handout asks it of everyone,",
            ),
            Cause::Prebuilt => ("handed in a built library, with no source", "Ask for the source if the bans matter."),
            Cause::Late => (
                "handed in late, at a time that the download does not give",
                "Add a column `Submitted` to the roster, or set the score.",
            ),
            Cause::Draft => (
                "left the work as a draft in Moodle",
                "It was graded as it is. If a draft does not count, set the score.",
            ),
        }
    }
}
