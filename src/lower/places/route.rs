//! Variable accesses, as chains of steps from place to place.
//!
//! Nothing is loaded here but the pointers and indices along the way. Any call may move the
//! elements of a long string or dynamic array, so a step into one is taken only after all the
//! indices are known.

use pasc_abi as abi;
use rustc_hash::FxHashMap;

use super::interference::is_variable;
use super::memory::class;
use super::{Place, Purpose};
use crate::dialect::{Check, Checks};
use crate::ir::{Condition, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::instrument::Shadow;
use crate::lower::types::{is_counted, record_of};
use crate::lower::values::Integer;
use crate::typed::{Expression, ExpressionKind, OrdinalClass, TypeKind, Types, VariableId};

/// The way to a variable, with its indices evaluated.
#[derive(Clone)]
pub(crate) struct Route<'e> {
    /// The last place on the way that cannot move.
    start: Place,
    steps: Vec<Step<'e>>,
}

/// To an element, a field or another type.
#[derive(Clone, Copy)]
struct Step<'e> {
    component: &'e Expression,
    index: Option<Integer>,
    purpose: Purpose,
}

/// The variables that stand for others in one function: reference parameters and the aliases of
/// `with` statements.
#[derive(Default)]
pub(crate) struct Aliases<'p> {
    pub(super) places: FxHashMap<VariableId, Place>,
    /// Those that follow what may move, and so find it again at each use.
    routes: FxHashMap<VariableId, Route<'p>>,
}

impl<'p> Aliases<'p> {
    pub fn fix(&mut self, alias: VariableId, place: Place) {
        self.places.insert(alias, place);
    }

    pub fn follow(&mut self, alias: VariableId, route: Route<'p>) {
        self.routes.insert(alias, route);
    }

    pub fn forget(&mut self, alias: VariableId) {
        self.places.remove(&alias);
        self.routes.remove(&alias);
    }

    /// Whether a variable lies in a long string or dynamic array.
    pub fn may_move(&self, types: &Types, variable: &Expression) -> bool {
        match (container(types, variable), &variable.kind) {
            (Some((whole, index)), _) => {
                index.is_some() && is_counted(types, whole.ty) || self.may_move(types, whole)
            }
            (None, ExpressionKind::Variable(id)) => self.routes.contains_key(id),
            (None, _) => false,
        }
    }
}

impl<'p> Frame<'_, 'p> {
    /// Where an expression's value is. One that is no variable gets a temporary.
    pub fn place(&mut self, expression: &Expression, purpose: Purpose) -> Place {
        let route = self.route(expression, purpose);
        self.arrive(route)
    }

    /// Does all that selecting a variable may do to others.
    pub fn route<'e>(&mut self, variable: &'e Expression, purpose: Purpose) -> Route<'e>
    where
        'p: 'e,
    {
        self.at(variable.span, |frame| {
            let Some((whole, index)) = container(frame.types, variable) else {
                return frame.route_to_entire(variable, purpose);
            };
            // A dynamic array's elements are not a part of the variable that holds it.
            let is_shared =
                index.is_some() && matches!(frame.types[whole.ty].kind, TypeKind::DynamicArray(_));
            let mut route = frame.route(whole, if is_shared { Purpose::Read } else { purpose });
            let index = index.map(|index| frame.integer(index));
            let step = Step { component: variable, index, purpose };
            if route.steps.is_empty() && !(index.is_some() && is_counted(frame.types, whole.ty)) {
                route.start = frame.take_step(&route.start, step);
            } else {
                route.steps.push(step);
            }
            route
        })
    }

    fn route_to_entire(&mut self, variable: &Expression, purpose: Purpose) -> Route<'p> {
        match &variable.kind {
            ExpressionKind::Variable(id) if let Some(route) = self.aliases.routes.get(id) => {
                route.clone()
            }
            _ => Route { start: self.entire(variable, purpose), steps: Vec::new() },
        }
    }

    /// The place that a route leads to now.
    pub fn arrive(&mut self, route: Route) -> Place {
        route.steps.into_iter().fold(route.start, |place, step| {
            self.at(step.component.span, |frame| frame.take_step(&place, step))
        })
    }

    /// A place that is not reached from another.
    fn entire(&mut self, expression: &Expression, purpose: Purpose) -> Place {
        let Expression { ty, checks, .. } = *expression;
        let is_character = self.types.class(ty) == Some(OrdinalClass::Character);
        match &expression.kind {
            ExpressionKind::Variable(id) => self.variable(*id),
            ExpressionKind::Element { array, index } if self.types.pointee(array.ty).is_some() => {
                let (first, position) = (self.follow(array, checks), self.scalar(index));
                let size = if is_character { 1 } else { self.types[ty].size };
                let address = self.item(first, position, size);
                let place = self.context.place_at(address, ty);
                if is_character { self.as_byte(place) } else { place }
            }
            ExpressionKind::Element { array: literal, index } => {
                let (text, number) = (self.view(literal), self.integer(index));
                let bounds = (self.int(1), text.length);
                let position = self.position(expression, number, bounds);
                let address = self.item(text.address, position, 1);
                self.as_byte(self.context.place_at(address, ty))
            }
            ExpressionKind::Dereference(pointer) => {
                let address = self.follow(pointer, checks);
                self.watch_followed(address, pointer, purpose);
                let place = self.context.place_at(address, ty);
                if self.context.in_library && is_character { self.as_byte(place) } else { place }
            }
            ExpressionKind::Buffer(file) => self.buffer(expression, file, purpose),
            ExpressionKind::Constant(constant) if purpose == Purpose::Read => {
                let global = self.shared.constant_data(constant, ty);
                let address = self.global(global);
                self.context.place_at(address, ty)
            }
            _ => self.materialise(expression),
        }
    }

    fn take_step(&mut self, whole: &Place, step: Step) -> Place {
        let Step { component, index, purpose } = step;
        if let ExpressionKind::Field { field, .. } = component.kind {
            let declaration = &record_of(self.types, whole.ty).fields[field];
            self.enter_variants(whole, declaration, purpose, component.checks);
            return self.field(whole, field);
        }
        let Some(index) = index else {
            // A long string or dynamic array always has a value, of which no record is kept.
            let shadow = if is_counted(self.types, whole.ty) { Shadow::None } else { whole.shadow };
            return Place { shadow, ..whole.recast(component.ty) };
        };
        match self.types[whole.ty].kind {
            TypeKind::Array(_) => {
                let bounds = self.bounds(whole);
                let position = self.position(component, index, bounds);
                self.element(whole, position)
            }
            TypeKind::ShortString(_) | TypeKind::OpenString => {
                let last = if component.checks.contains(Check::StringLength) {
                    self.view_of(whole).length
                } else {
                    self.capacity(whole)
                };
                let bounds = (self.int(0), last);
                let position = self.position(component, index, bounds);
                let address = self.item(whole.address, position, 1);
                self.as_byte(whole.part(address, component.ty))
            }
            _ => self.counted_element(whole, component, index, purpose),
        }
    }

    /// An element of a long string or dynamic array.
    fn counted_element(
        &mut self,
        holder: &Place,
        element: &Expression,
        index: Integer,
        purpose: Purpose,
    ) -> Place {
        let is_string = matches!(self.types[holder.ty].kind, TypeKind::LongString);
        let mut elements = self.load(holder);
        let length = self.length(elements);
        let bounds = (self.int(is_string.into()), self.plus(length, i64::from(is_string) - 1));
        let position = self.position(element, index, bounds);
        let is_in_variable =
            container(self.types, element).is_some_and(|(array, _)| is_variable(array));
        if is_string && purpose != Purpose::Read && is_in_variable {
            elements = self.unshare(holder, elements);
        }
        let size = if is_string { 1 } else { self.types[element.ty].size };
        let address = self.item(elements, position, size);
        let place = Place { class: class::DATA, ..self.context.place_at(address, element.ty) };
        if is_string { self.as_byte(Place { shadow: Shadow::None, ..place }) } else { place }
    }

    /// Gives a long string variable characters of its own.
    fn unshare(&mut self, holder: &Place, string: Value) -> Value {
        let count = self.header_word(string, abi::string::COUNT_OFFSET, class::COUNT);
        let is_own = self.build.compare_int(Condition::Equal, count, 1);
        let copying = self.build.cold_block();
        self.unless(is_own, string, copying, |frame| {
            let copy = frame.runtime(&abi::string::STRING_UNIQUE, &[string]);
            frame.store(holder, copy);
            copy
        })
    }

    /// Checks the value of an element's index, and counts it from the lower bound.
    fn position(&mut self, element: &Expression, number: Integer, bounds: (Value, Value)) -> Value {
        if let ExpressionKind::Element { index, .. } = &element.kind
            && element.checks.contains(Check::Index)
        {
            self.check_index(number, index, bounds);
        }
        self.minus(number.value, bounds.0)
    }

    /// The address that a pointer holds, for use.
    pub fn follow(&mut self, pointer: &Expression, checks: Checks) -> Value {
        let address = self.scalar(pointer);
        if checks.contains(Check::Nil) {
            let site = self.nil_site(pointer);
            self.build.check(address, site);
        }
        address
    }

    pub fn check_index(&mut self, number: Integer, index: &Expression, bounds: (Value, Value)) {
        let known = self.build.as_int(bounds.0).zip(self.build.as_int(bounds.1));
        if !known.is_some_and(|(low, high)| number.range.is_within(low.into(), high.into())) {
            let site = self.index_site(index.ty);
            self.at(index.span, |frame| {
                frame.build.check_range(number.value, bounds.0, bounds.1, site);
            });
        }
    }
}

/// The variable that an expression is a part of, and its index there if it has one.
fn container<'e>(
    types: &Types,
    component: &'e Expression,
) -> Option<(&'e Expression, Option<&'e Expression>)> {
    match &component.kind {
        ExpressionKind::Element { array, index } => match types[array.ty].kind {
            TypeKind::Pointer(_) | TypeKind::StringLiteral => None,
            _ => Some((array, Some(index))),
        },
        ExpressionKind::Field { record: whole, .. } | ExpressionKind::Reinterpret(whole) => {
            Some((whole, None))
        }
        _ => None,
    }
}
