//! Closure conversion: gives nested functions a way to the variables around them.
//!
//! The slots of a function that others name are gathered in one slot, its *frame*. A nested function
//! takes the address of its parent's frame as a last parameter, its static link, and a frame starts
//! with the address of the next one out, if anything needs that.
//!
//! Budget: none, since code generation needs it done.

use rustc_hash::FxHashMap;

use crate::ir::edit::{Cursor, Emit, rewrite};
use crate::ir::*;
use crate::opt::analysis::nesting::{NeededFrames, ancestors, captured_slots};
use crate::opt::bodies::for_each_body;

#[derive(Default)]
struct Frames {
    /// For a function with a frame: its slot, and whether it holds the link to the next.
    frames: FxHashMap<FunctionId, (SlotId, bool)>,
    offsets: FxHashMap<(FunctionId, SlotId), u64>,
}

/// Lambda lifting must come just before. The bodies that use frames are given to `clean_up`.
pub(crate) fn closure_conversion(
    object: &mut Object,
    needs: &NeededFrames,
    clean_up: fn(&mut Body, &Object),
) {
    let frames = lay_out(object, needs);
    for_each_body(object, |object, id, body| {
        let has_frames = object.functions[id].parent.is_some() || frames.frames.contains_key(&id);
        Converter { object, frames: &frames, id, links: Vec::new() }.convert(body, &needs[id]);
        if has_frames {
            clean_up(body, object);
        }
    });
    for function in object.functions.values_mut() {
        if function.parent.take().is_some() {
            function.signature.parameters.push(Parameter::Value(Type::Int));
        }
    }
}

fn lay_out(object: &mut Object, needs: &NeededFrames) -> Frames {
    let captured = captured_slots(object);
    let mut linked = FxHashMap::default();
    for id in object.functions.keys() {
        let mut left = needs[id].len();
        for outer in ancestors(object, id) {
            left -= usize::from(needs[id].contains(&outer));
            *linked.entry(outer).or_insert(false) |= left > 0;
        }
    }
    let mut frames = Frames::default();
    for (id, is_linked) in linked {
        let Some(body) = &mut object.functions[id].body else { continue };
        let mut members: Vec<_> =
            body.slots.keys().filter(|&slot| captured.contains(&(id, slot))).collect();
        // Scalars first, where offsets are short.
        members.sort_by_key(|&slot| body.slots[slot].size.max(8));
        let frame = body.slots.next_key();
        let (mut size, mut align) = (if is_linked { 8_u64 } else { 0 }, 8);
        for member in members {
            let slot = &mut body.slots[member];
            let offset = size.next_multiple_of(slot.align.max(1).into());
            (size, align) = (offset + slot.size, align.max(slot.align));
            frames.offsets.insert((id, member), offset);
            match slot.debug {
                Some(_) => slot.within = Some((frame, offset)),
                None => slot.size = 0,
            }
        }
        body.slots.push(Slot::new(size.max(8), align));
        frames.frames.insert(id, (frame, is_linked));
    }
    frames
}

struct Converter<'a> {
    object: &'a Object,
    frames: &'a Frames,
    id: FunctionId,
    /// The addresses of the frames that this function reaches.
    links: Vec<(FunctionId, Value)>,
}

impl Converter<'_> {
    fn convert(mut self, body: &mut Body, needs: &[FunctionId]) {
        let code = std::mem::take(&mut body[BlockId::ENTRY].instructions);
        let place = Place { span: self.object.functions[self.id].span, inlined: None };
        self.follow_links(&mut Cursor { body, block: BlockId::ENTRY, place }, needs);
        let prologue = std::mem::replace(&mut body[BlockId::ENTRY].instructions, code);
        for block in body.blocks.keys() {
            rewrite(body, block, |cursor, value| {
                let mut op = std::mem::replace(&mut cursor.body[value], Op::Parameter);
                op.map_operands(|operand| self.operand(cursor, operand));
                if let Op::Call(call) = &mut op {
                    self.pass_link(call);
                }
                cursor.body[value] = op;
                cursor.keep(value);
            });
            let mut terminator = std::mem::take(&mut body[block].terminator);
            terminator
                .map_operands(|operand| self.operand(&mut Cursor::at_end(body, block), operand));
            body[block].terminator = terminator;
        }
        body[BlockId::ENTRY].instructions.splice(..0, prologue);
    }

    fn follow_links(&mut self, cursor: &mut Cursor, needs: &[FunctionId]) {
        let link_in = |base| Access { base, offset: 0, format: Format::I64, class: Class::ANY };
        let mut left = needs.len();
        for outer in ancestors(self.object, self.id) {
            let link = match self.links.last() {
                None => cursor.body.add_parameter(BlockId::ENTRY, Type::Int),
                Some(_) if left == 0 => break,
                Some(&(_, inner)) => cursor.load(link_in(inner)),
            };
            self.links.push((outer, link));
            left -= usize::from(needs.contains(&outer));
        }
        if let Some(&(slot, is_linked)) = self.frames.frames.get(&self.id) {
            let frame =
                cursor.body.constant(Op::Address(Variable::Local(self.id, slot)), Type::Int);
            if is_linked {
                cursor.store(link_in(frame), self.links[0].1);
            }
            self.links.push((self.id, frame));
        }
    }

    fn frame(&self, owner: FunctionId) -> Value {
        let found = self.links.iter().find(|(function, _)| *function == owner);
        found.expect("a function reaches every frame that it needs").1
    }

    /// What a call of `callee` takes as its last argument.
    fn link_for(&self, callee: FunctionId) -> Option<Value> {
        self.object.functions[callee].parent.map(|parent| self.frame(parent))
    }

    fn operand(&self, cursor: &mut Cursor, operand: Value) -> Value {
        match cursor.body[operand] {
            Op::Address(Variable::Local(owner, slot))
                if let Some(&offset) = self.frames.offsets.get(&(owner, slot)) =>
            {
                cursor.binary_int(Binary::Offset, self.frame(owner), offset as i64)
            }
            Op::Environment(function) => self.link_for(function).unwrap_or_else(|| cursor.int(0)),
            _ => operand,
        }
    }

    fn pass_link(&self, call: &mut Call) {
        match &mut call.callee {
            Callee::Direct(callee) => call.arguments.extend(self.link_for(*callee)),
            Callee::Indirect { environment, signature, .. } => {
                if let Some(environment) = environment.take() {
                    call.arguments.push(environment);
                    signature.parameters.push(Parameter::Value(Type::Int));
                }
            }
        }
    }
}
