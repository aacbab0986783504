//! The report for a terminal.

use anstyle::{AnsiColor, Style};
use itertools::Itertools;

use super::plot::Plot;
use super::{Report, comparison};
use crate::judge::evidence::{Coverage, Evidence};
use crate::judge::result::{Counterexample, Counts, FirstFailure, Graded, Growth, Method};
use crate::model::decimal::trimmed;
use crate::model::verdict::Verdict;
use crate::submission::Line;
use crate::text::compact;

const WIDTH: usize = 78;
const PLOT_COLUMNS: usize = 49;
const PLOT_ROWS: usize = 9;
/// A longer call is of no use on a screen.
const LONGEST_CALL: usize = 4000;
const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();

fn styled(style: Style, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{style:#}")
}

/// Text in a verdict's colour.
pub fn paint(verdict: Verdict, text: impl std::fmt::Display) -> String {
    let colour = match verdict {
        Verdict::Pass => AnsiColor::Green,
        Verdict::Inconclusive => AnsiColor::Yellow,
        _ => AnsiColor::Red,
    };
    styled(colour.on_default().bold(), text)
}

fn score(earned: f64, most: f64) -> String {
    format!("{}/{}", trimmed(earned, 2), trimmed(most, 2))
}

fn wrapping<'a>() -> textwrap::Options<'a> {
    let options =
        textwrap::Options::new(WIDTH - 2).break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    options.word_separator(textwrap::WordSeparator::AsciiSpace)
}

fn paragraph(label: &str, text: &str) -> String {
    textwrap::fill(&format!("{label}{text}"), wrapping()).replacen(
        label,
        &styled(BOLD, label),
        usize::from(!label.is_empty()),
    )
}

fn indented(text: &str) -> String {
    textwrap::indent(text, "    ")
}

pub fn render(report: &Report) -> String {
    let mut text = report.results.iter().map(result).join("\n");
    if report.results.len() > 1 {
        text += &format!("\n{}\n", styled(BOLD, report.total()));
    }
    text
}

/// What is shown of a failing call until the whole report is ready.
pub fn first_failure(exercise: &str, failure: &FirstFailure) -> String {
    let heading = format!("{}: {}", styled(BOLD, exercise), paint(Verdict::WrongAnswer, "an input fails"));
    let blocks = [
        paragraph("", &failure.summary),
        counterexample("The first input that shows it:", &failure.example),
        styled(DIM, "The full report follows."),
    ];
    format!("{heading}\n\n{}\n", textwrap::indent(&blocks.join("\n\n"), "  "))
}

/// One result without colours, for the formats that quote it.
pub fn plain(graded: &Graded) -> String {
    anstream::adapter::strip_str(&result(graded)).to_string()
}

/// The same without the command that repeats it, which would give the grading seed away.
pub fn for_students(graded: &Graded) -> String {
    plain(&Graded { command: String::new(), ..graded.clone() })
}

fn result(graded: &Graded) -> String {
    let file = graded.file.as_deref().map(|file| format!("  {}", styled(DIM, file))).unwrap_or_default();
    let heading = format!(
        "{}: {}  {}{file}",
        styled(BOLD, &graded.exercise),
        paint(graded.verdict, graded.verdict.name()),
        score(graded.score, graded.max_score)
    );

    let mut blocks = vec![paragraph("", &graded.summary)];
    blocks.extend(graded.details.as_deref().map(indented));
    blocks.extend((!graded.lines.is_empty()).then(|| graded.lines.iter().map(line).join("\n")));
    blocks.extend(
        graded.counterexample.as_ref().map(|example| counterexample("The smallest input that shows it:", example)),
    );
    blocks.extend(method(graded));
    // The calls say more than a recurrence that was fitted to the counts.
    let fitted =
        graded.growth.iter().flat_map(|growth| &growth.recurrence).filter(|_| graded.method.recursion.is_none());
    blocks.extend(fitted.map(|recurrence| paragraph("The counts fit ", &format!("{}.", recurrence.text))));
    blocks.extend(graded.growth.iter().chain(&graded.space).flat_map(growth));
    blocks.extend(graded.hint.iter().map(|hint| paragraph("Hint: ", hint)));
    blocks.extend(graded.suggestion.iter().map(|suggestion| {
        let (flags, keys) = (indented(&suggestion.flags), indented(&suggestion.keys));
        format!("{}\nAs flags:\n{flags}\nIn grading.toml, under [[exercise]]:\n{keys}", paragraph("", &suggestion.text))
    }));
    blocks.extend(graded.warnings.iter().map(|warning| paragraph("Warning: ", warning)));
    blocks.extend(graded.notes.iter().map(|note| paragraph("Note: ", note)));
    blocks.extend(graded.evidence.as_ref().and_then(evidence));
    let parts =
        graded.parts.iter().map(|part| format!("{} {}", part.name, score(part.score, part.max_score))).join(", ");
    let command = Some(&graded.command).filter(|command| !command.is_empty());
    let repeat = command.map(|command| format!("\n{} {}", styled(BOLD, "Repeat:"), crate::text::inert_line(command)));
    blocks.push(format!("{} {parts}{}", styled(BOLD, "Score:"), repeat.unwrap_or_default()));
    format!("{heading}\n\n{}\n", textwrap::indent(&blocks.join("\n\n"), "  "))
}

fn method(graded: &Graded) -> Vec<String> {
    let Method { expected, recursion, .. } = &graded.method;
    let row = |label: &str, text: &str| {
        let label = format!("  {label:9} ");
        // No-break spaces keep a recurrence on one line.
        let (words, recurrence) = text.split_at(text.find("T(n)").unwrap_or(text.len()));
        let text = words.to_owned() + &recurrence.replace(' ', "\u{a0}");
        let below = " ".repeat(label.len());
        let options = wrapping().initial_indent(&label).subsequent_indent(&below);
        textwrap::fill(&text, options).replace('\u{a0}', " ")
    };
    let mut rows = Vec::new();
    if let Some(own) = recursion {
        rows.push(row("yours", &format!("`{}` makes {}", own.function, own.text)));
        rows.extend(expected.iter().map(|expected| row("expected", expected)));
    }
    let Some(heading) = super::method_sentence(graded).or(recursion.as_ref().map(|_| "")) else { return Vec::new() };
    let mut blocks = vec![[paragraph("Method:", &format!(" {heading}"))].into_iter().chain(rows).join("\n")];
    for excess in recursion.iter().flat_map(|own| &own.excess) {
        blocks.push([paragraph("", &excess.text)].into_iter().chain(excess.line.iter().map(line)).join("\n"));
    }
    blocks
}

fn evidence(evidence: &Evidence) -> Option<String> {
    let row = |(check, coverage): (&str, &Coverage)| {
        let label = format!("  {check:8} {}  ", coverage.ran.in_words());
        let below = " ".repeat(label.len());
        // No-break spaces keep a size on one line.
        let why = coverage.why.replace("n = ", "n\u{a0}=\u{a0}");
        textwrap::fill(&why, wrapping().initial_indent(&label).subsequent_indent(&below)).replace('\u{a0}', " ")
    };
    let rows = evidence.shown().into_iter().map(row).join("\n");
    (!rows.is_empty()).then(|| format!("{}\n{rows}", styled(BOLD, "Evidence:")))
}

fn line(line: &Line) -> String {
    format!("{}:\n    {}", line.place, line.code)
}

fn counterexample(heading: &str, example: &Counterexample) -> String {
    let call = if example.call.len() > LONGEST_CALL {
        "(It is long. `--format json` gives all of it.)"
    } else {
        &example.call
    };
    let values = comparison(example).into_iter().map(|(label, value)| format!("{label:9} {value}")).join("\n");
    format!("{}\n{}\n{values}", styled(BOLD, heading), indented(call))
}

fn growth(growth: &Growth) -> Vec<String> {
    let mut blocks = Vec::new();
    blocks.extend(growth.sample.iter().map(|sample| format!("A small input of the slow kind:\n{}", indented(sample))));
    blocks.extend(growth.hot_spot.iter().map(|spot| {
        let mut shares = spot.shares.iter().dedup().map(|(size, share)| format!("{:.0}% at n = {size}", share * 100.0));
        format!("{}\nThis line's share of the cost is {}.", line(&spot.line), shares.join(", and "))
    }));
    let worst = growth.families.iter().find(|family| family.name == growth.worst_family);
    blocks.extend(worst.and_then(|family| Plot::new(family, growth.bound)).map(|plot| drawn(&plot, growth)));

    let width = growth.families.iter().map(|family| family.name.len()).max().unwrap_or(0).max("input".len());
    let rows = growth.families.iter().map(|family| {
        let margin = ((family.interval.1 - family.interval.0) / 2.0).max(0.01);
        let gap = " ".repeat("inconclusive".len() - family.verdict.name().len().min(12));
        let path = family.path.as_ref().map(|path| format!("{gap} {}", styled(DIM, path))).unwrap_or_default();
        let top = family.points.last().map_or(0, |point| point.0) as f64;
        format!(
            "{:width$}  {:5.2} ± {margin:.2}  {:>8}  {}{path}",
            family.name,
            family.exponent,
            compact(top),
            paint(family.verdict, family.verdict.name())
        )
    });
    blocks.push(format!(
        "{}\n{}",
        styled(DIM, format!("{:width$}  {:>12}  {:>8}", "input", "exponent", "up to n")),
        rows.format("\n")
    ));
    blocks.extend(growth.counts.iter().map(counts));
    blocks
}

fn drawn(plot: &Plot, growth: &Growth) -> String {
    let mut cells = [[' '; PLOT_COLUMNS]; PLOT_ROWS];
    let bound = plot.bound_line(PLOT_COLUMNS / 2 + 1).map(|place| (place, '·'));
    for ((x, y), mark) in bound.chain(plot.measured.iter().map(|&point| (plot.place(point), '●'))) {
        let cell = |share: f64, count: usize| (share.clamp(0.0, 1.0) * (count - 1) as f64).round() as usize;
        cells[cell(1.0 - y, PLOT_ROWS)][cell(x, PLOT_COLUMNS)] = mark;
    }
    let rows = cells.iter().enumerate().map(|(row, cells)| {
        let (label, axis) = match row {
            0 => (compact(plot.costs.1), '┤'),
            _ if row == PLOT_ROWS - 1 => (compact(plot.costs.0), '┤'),
            _ => (String::new(), '│'),
        };
        format!("{label:>6} {axis}{}", String::from_iter(cells).trim_end())
    });
    let (first, last) = (format!("n = {}", compact(plot.sizes.0)), compact(plot.sizes.1));
    let legend =
        format!("● {} ({})   · the bound, {}   (log-log)", growth.meter.unit(), growth.worst_family, plot.bound);
    let sizes = format!("{:8}{first}{last:>rest$}", "", rest = PLOT_COLUMNS - first.len());
    format!("{legend}\n{}\n{:6} └{}\n{sizes}", rows.format("\n"), "", "─".repeat(PLOT_COLUMNS))
}

fn counts(counts: &Counts) -> String {
    let rows = counts
        .rows
        .iter()
        .map(|row| format!("n = {:<4} {:>8}   theory {:>6}", row.n, trimmed(row.measured, 0), trimmed(row.theory, 0)));
    let heading = paragraph("", &format!("{:?} on random input. Theory: {}.", counts.unit, counts.theory));
    format!("{heading}\n{}", indented(&rows.into_iter().join("\n")))
}
