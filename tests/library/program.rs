//! The program that a file of cases becomes.
//!
//! Each case takes several *forms*, which fix the types of its arguments and which of them are
//! constants. A form is one procedure, whose variables are elements of tables. A *call* chooses those
//! elements as the program runs, so that many calls cost little to compile.

use std::fmt::{self, Write};

use crate::cases::{Case, CaseFile, Piece};
use crate::pools::{Group, Random};

const MOST_HOLES: usize = 8;
/// How many calls a case gets, if it has so many combinations of values.
const CALLS_OF_A_CASE: usize = 400;
/// What the program writes after the results of each call.
pub const END_OF_CALL: &str = "\n@@\n";

enum Argument {
    Constant(String),
    /// An element of a group's table.
    Variable(usize),
}

pub struct Form<'a> {
    pub case: &'a Case,
    arguments: Vec<Argument>,
    is_checked: bool,
    /// For each call, the element that each argument takes.
    calls: Vec<[u16; MOST_HOLES]>,
    /// A form that Free Pascal refuses is left out.
    is_refused: bool,
}

impl Form<'_> {
    fn source(&self, variable: impl Fn(usize, usize) -> String) -> String {
        let mut holes = 0..;
        let argument = |hole: usize| match &self.arguments[hole] {
            Argument::Constant(text) => text.clone(),
            &Argument::Variable(group) => variable(hole, group),
        };
        let pieces = self.case.pieces.iter().map(|piece| match piece {
            Piece::Source(text) => text.clone(),
            Piece::Hole(_) => argument(holes.next().unwrap()),
            &Piece::Repeat(hole) => argument(hole),
        });
        let sign = if self.is_checked { '+' } else { '-' };
        format!("{{$R{sign}}}{{$Q{sign}}} {}", pieces.collect::<String>())
    }

    fn add_calls(&mut self, most: usize, groups: &[Group], random: &mut Random) {
        let sizes = self.arguments.iter().map(|argument| match *argument {
            Argument::Constant(_) => 1,
            Argument::Variable(group) => groups[group].values.len(),
        });
        let combinations: usize = sizes.clone().product();
        for number in 0..combinations.min(most) {
            let mut rest = if combinations <= most { number } else { random.below(combinations) };
            let mut elements = [0; MOST_HOLES];
            for (element, size) in elements.iter_mut().zip(sizes.clone()) {
                (*element, rest) = ((rest % size) as u16, rest / size);
            }
            self.calls.push(elements);
        }
    }
}

/// Every type of every hole comes at least once. Then come mixed types, and then constants.
fn forms_of<'a>(case: &'a Case, groups: &[Group], random: &mut Random) -> Vec<Form<'a>> {
    let choices = |hole: &[usize]| -> Vec<(usize, usize)> {
        let count = |group: &Group| if group.ty.is_some() { 1 } else { group.values.len() };
        let numbered = |&group: &usize| (0..count(&groups[group])).map(move |index| (group, index));
        hole.iter().flat_map(numbered).collect()
    };
    let holes: Vec<_> = case.holes().map(choices).collect();
    let in_turn = holes.iter().map(Vec::len).max().unwrap_or(1);
    let has_several = holes.iter().filter(|choices| choices.len() > 1).count() > 1;
    let mixed = in_turn + if has_several { in_turn.div_ceil(2) } else { 0 };
    let count = mixed + if holes.is_empty() { 0 } else { 1 + in_turn / 4 };
    let form = |number: usize| {
        let argument = |choices: &Vec<(usize, usize)>| {
            let turn = if number < in_turn { number } else { random.below(choices.len()) };
            let (index, text) = choices[turn % choices.len()];
            let group = &groups[index];
            if group.ty.is_none() {
                Argument::Constant(group.values[text].clone())
            } else if number >= mixed && group.has_literals() && random.below(4) > 0 {
                Argument::Constant(format!("({})", random.pick(&group.values)))
            } else {
                Argument::Variable(index)
            }
        };
        let arguments = holes.iter().map(argument).collect();
        let is_checked = random.below(2) == 0;
        let mut form = Form { case, arguments, is_checked, calls: Vec::new(), is_refused: false };
        form.add_calls(CALLS_OF_A_CASE.div_ceil(mixed), groups, random);
        form
    };
    (0..count).map(form).collect()
}

pub struct Call<'a> {
    pub form: &'a Form<'a>,
    number: usize,
    elements: &'a [u16; MOST_HOLES],
    groups: &'a [Group],
}

impl Call<'_> {
    /// The record that the program reads.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + use<> {
        [self.number as u16].into_iter().chain(*self.elements).flat_map(u16::to_ne_bytes)
    }
}

impl fmt::Display for Call<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.form.source(|hole, group| {
            let Group { ty, values } = &self.groups[group];
            format!(
                "<{} {}>",
                ty.as_deref().unwrap_or(""),
                values[usize::from(self.elements[hole])]
            )
        }))
    }
}

pub struct Program<'a> {
    file: &'a CaseFile,
    forms: Vec<Form<'a>>,
}

impl<'a> Program<'a> {
    pub fn new(file: &'a CaseFile, random: &mut Random) -> Self {
        let forms = file.cases.iter().flat_map(|case| forms_of(case, &file.pools.groups, random));
        Self { file, forms: forms.collect() }
    }

    pub fn calls(&self) -> impl Iterator<Item = Call<'_>> {
        let groups = &self.file.pools.groups;
        let forms = self.forms.iter().enumerate().filter(|(_, form)| !form.is_refused);
        forms.flat_map(move |(number, form)| {
            form.calls.iter().map(move |elements| Call { form, number, elements, groups })
        })
    }

    /// Leaves out the form on a line of the text, and tells whether there was one.
    pub fn refuse(&mut self, line: usize) -> bool {
        let number = line.checked_sub(self.heading().lines().count() + 1);
        let form = number.and_then(|number| self.forms.get_mut(number));
        form.map(|form| form.is_refused = true).is_some()
    }

    fn heading(&self) -> String {
        let CaseFile { uses, declarations, pools, .. } = self.file;
        let mut text = format!("{{$mode objfpc}}{{$H+}}{{$R-}}{{$Q-}}\n{uses}{declarations}");
        writeln!(text, "type TCall = array[-1..{}] of word;\nvar call: TCall;", MOST_HOLES - 1)
            .ok();
        for (number, Group { ty, values }) in pools.groups.iter().enumerate() {
            let (Some(ty), last) = (ty, values.len() - 1) else { continue };
            writeln!(text, "table{number}: array[0..{last}] of {ty} = ({});", values.join(", "))
                .ok();
        }
        text
    }

    /// The program. It starts at the call whose number is in the file `first`.
    pub fn text(&self) -> String {
        let mut text = self.heading();
        for (number, form) in self.forms.iter().enumerate() {
            let source = form.source(|hole, group| format!("table{group}[call[{hole}]]"));
            let body = if form.is_refused { "" } else { &source };
            writeln!(text, "procedure Form{number}; begin {body} end; {{$I+}}").ok();
        }
        let names: Vec<_> = (0..self.forms.len()).map(|number| format!("@Form{number}")).collect();
        let end_of_call: String = END_OF_CALL.bytes().map(|byte| format!("#{byte}")).collect();
        let (last, names) = (names.len() - 1, names.join(",\n"));
        text + &format!(
            "const forms: array[0..{last}] of procedure = ({names});
            var calls: file of TCall; first: longint;
            begin
              assign(log, 'first'); reset(log); read(log, first); close(log);
              assign(log, 'results'); rewrite(log);
              assign(calls, 'calls'); reset(calls); seek(calls, first);
              while not eof(calls) do begin
                read(calls, call); forms[call[-1]](); write(log, {end_of_call}); flush(log)
              end
            end."
        )
    }
}
