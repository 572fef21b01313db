//! A profile as text. `tick` is the length of the tree's unit of time, in nanoseconds.
//!
//! Figures are worked out in integers, which keeps the formatting of reals out of every program.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::tree::{Routine, Tree};

fn name_and_place(routine: &Routine) -> (&str, &str) {
    let label = str::from_utf8(routine.label).unwrap_or_default();
    label.split_once(' ').unwrap_or((label, ""))
}

fn microseconds(ticks: u64, tick: f64) -> u64 {
    (ticks as f64 * tick / 1000.0 + 0.5) as u64
}

fn share(part: u64, whole: u64) -> String {
    let tenths = (part as f64 * 1000.0 / whole.max(1) as f64 + 0.5) as u64;
    format!("{}.{}%", tenths / 10, tenths % 10)
}

/// One line for each routine that was called, the most costly first.
pub fn table(tree: &Tree, tick: f64) -> String {
    let milliseconds = |ticks| {
        let time = microseconds(ticks, tick);
        format!("{}.{:03}", time / 1000, time % 1000)
    };
    let calls = tree.routines.iter().map(|routine| routine.calls).sum();
    let time = tree.routines.iter().map(|routine| routine.own).sum();
    let mut routines: Vec<_> = tree.routines.iter().collect();
    routines.sort_unstable_by_key(|routine| (Reverse(routine.own), routine.label));

    let heading = ["routine", "line", "calls", "share", "own ms", "share", "total ms"];
    let mut rows = alloc::vec![heading.map(String::from)];
    rows.extend(routines.into_iter().map(|routine| {
        let (name, place) = name_and_place(routine);
        [
            name.into(),
            place.into(),
            format!("{}", routine.calls),
            share(routine.calls, calls),
            milliseconds(routine.own),
            share(routine.own, time),
            milliseconds(routine.total),
        ]
    }));
    let widths: [_; 7] = core::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let mut text = String::new();
    for [name, place, figures @ ..] in &rows {
        text += &format!("{name:<0$}  {place:<1$}", widths[0], widths[1]);
        for (figure, width) in figures.iter().zip(&widths[2..]) {
            text += &format!("  {figure:>width$}");
        }
        text.push('\n');
    }
    text
}

/// One line for each call chain: its routines from the outermost, and its own microseconds.
pub fn folded_stacks(tree: &Tree, tick: f64) -> String {
    let mut text = String::new();
    for node in &tree.nodes {
        let chain =
            core::iter::successors(Some(node), |node| node.parent.map(|it| &tree.nodes[it]));
        let mut names: Vec<_> =
            chain.map(|node| name_and_place(&tree.routines[node.routine]).0).collect();
        names.reverse();
        text += &format!("{} {}\n", names.join(";"), microseconds(node.own, tick));
    }
    text
}
