//! `new` and `dispose`. Small variables come from the allocator's lists without a call.

use pasc_abi::heap;

use super::Purpose;
use super::memory::class;
use crate::dialect::{Check, Checks};
use crate::ir::{Class, Condition, Format, Type, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::{Context, Frame};
use crate::lower::types::{is_managed, pointee_of};
use crate::typed::{Expression, Intrinsic};

impl Context<'_> {
    fn is_allocated_inline(&self, size: u64) -> bool {
        size <= heap::LARGEST_SMALL as u64 && !self.is_full()
    }
}

impl Frame<'_, '_> {
    /// The address of one word of the allocator's state.
    fn heap_word(&mut self, offset: usize) -> Value {
        let state = self
            .shared
            .imported_data(heap::SYMBOL, heap::free_list_offset(heap::LARGEST_SMALL) as u64 + 8);
        let state = self.global(state);
        self.build.offset(state, offset as i64)
    }

    pub fn new_variable(
        &mut self,
        intrinsic: Intrinsic,
        tags: &[Expression],
        whole: &Expression,
    ) -> Value {
        let ty = pointee_of(self.types, whole.ty);
        let size = self.types[ty].size;
        let bytes = self.size(size);
        let prepare = |frame: &mut Self, address| {
            let variable = frame.context.place_at(address, ty);
            frame.begin_variable(&variable);
            frame.fix_variants(&variable, tags);
        };
        if intrinsic == Intrinsic::NewOrNil {
            let address = self.runtime(&heap::NEW_OR_NIL, &[bytes]);
            self.when(address, |frame| prepare(frame, address));
            return address;
        }
        let address = if self.context.is_allocated_inline(size) {
            self.allocate(size as usize)
        } else {
            self.runtime(&heap::NEW, &[bytes])
        };
        prepare(self, address);
        address
    }

    /// Takes a variable from its free list, or else from the top of the heap.
    fn allocate(&mut self, size: usize) -> Value {
        let [reuse, extend, bump, end] = [(); 4].map(|()| self.build.block());
        let refill = self.build.cold_block();
        let address = self.build.block_parameter(end, Type::Int);
        let list = self.heap_word(heap::free_list_offset(size));
        let freed = self.build.load(Format::I64, list, class::HEAP);
        self.build.branch(freed, reuse, extend);

        self.build.switch_to(reuse);
        let next = self.build.load(Format::I64, freed, Class::ANY);
        self.build.store(Format::I64, list, class::HEAP, next);
        self.build.jump_with(end, &[freed]);

        self.build.switch_to(extend);
        let [top_word, limit_word] =
            [heap::TOP_OFFSET, heap::LIMIT_OFFSET].map(|at| self.heap_word(at));
        let [top, limit] =
            [top_word, limit_word].map(|at| self.build.load(Format::I64, at, class::HEAP));
        let raised = self.build.offset(top, heap::small_size(size) as i64);
        let has_room = self.build.compare(Condition::BelowEqual, raised, limit);
        self.build.branch(has_room, bump, refill);

        self.build.switch_to(bump);
        self.build.store(Format::I64, top_word, class::HEAP, raised);
        self.build.jump_with(end, &[top]);

        self.build.switch_to(refill);
        let bytes = self.size(size as u64);
        let fresh = self.runtime(&heap::NEW, &[bytes]);
        self.build.jump_with(end, &[fresh]);

        self.build.switch_to(end);
        address
    }

    pub fn dispose(&mut self, intrinsic: Intrinsic, operands: &[Expression], checks: Checks) {
        let ty = pointee_of(self.types, operands[0].ty);
        let address = self.follow(&operands[0], checks);
        let free = |frame: &mut Self| {
            frame.watch_followed(address, &operands[0], Purpose::Read);
            frame.require_same_variants(&frame.context.place_at(address, ty), &operands[1..]);
            if is_managed(frame.types, ty) {
                frame.release_parts(address, ty);
            }
            if intrinsic == Intrinsic::DisposeFromHere {
                frame.runtime(&heap::UNSTACK, &[address]);
            } else {
                frame.deallocate(address, frame.types[ty].size);
            }
        };
        if checks.contains(Check::Nil) { free(self) } else { self.when(address, free) }
    }

    fn deallocate(&mut self, address: Value, size: u64) {
        if !self.context.is_allocated_inline(size) {
            let bytes = self.size(size);
            self.runtime(&heap::DISPOSE, &[address, bytes]);
            return;
        }
        let list = self.heap_word(heap::free_list_offset(size as usize));
        let next = self.build.load(Format::I64, list, class::HEAP);
        self.build.store(Format::I64, address, Class::ANY, next);
        self.build.store(Format::I64, list, class::HEAP, address);
    }
}
