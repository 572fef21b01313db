//! Inlining: replaces calls by copies of their callees, where that pays.
//!
//! The choice is made on the call graph alone, from sizes and guessed frequencies, with ever lower
//! limits until the program's growth fits the budget. Then callees are copied in, from the leaves up.
//!
//! Budget: the program grows by [`FREE_GROWTH`] and one part in [`GROWTH_DIVISOR`], and a caller to
//! [`LARGEST_CALLER`]. Tiny callees are always inlined.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::ir::edit::splice;
use crate::ir::*;
use crate::opt::analysis::call_graph::{CallGraph, Mention, for_each_mention};
use crate::opt::analysis::frequency::{HIGHEST_FREQUENCY, frequencies};
use crate::opt::bodies::map_bodies;

/// The instructions by which any program may grow, so that a small one is not held back.
const FREE_GROWTH: usize = 3000;
/// Beyond that it grows in proportion, and so does its build time.
const GROWTH_DIVISOR: usize = 16;
/// What the limits on callees are multiplied by after a plan that grows too much.
const RETREAT: f32 = 0.7;

/// What a call costs beyond its one instruction, for its arguments and result.
const CALL_OVERHEAD: usize = 2;
/// No larger than the code that calls it.
const TINY: usize = 10;
/// The largest callee for a call in a loop, while the budget lasts.
const LARGEST_COPIED: f32 = 200.0;
/// The largest callee for its only call, which makes the program no larger.
const LARGEST_MOVED: usize = 600;
/// The same where the call is rare, and the callee's registers would burden the caller.
const LARGEST_RARELY_CALLED: usize = 4 * TINY;
/// Register allocation slows down faster than a function grows.
const LARGEST_CALLER: usize = 3000;
/// The bytes of slots that a callee may add to a frame, and to a recursive function's, of which
/// the stack must hold many.
const LARGEST_FRAME: u64 = 16 * 1024;
const LARGEST_RECURSIVE_FRAME: u64 = 128;

/// How often a recursive function may take in itself; each time multiplies its size.
const MOST_UNFOLDINGS: u32 = 2;
/// How large it may get that way.
const LARGEST_UNFOLDED: f32 = 260.0;
/// The frame that it may start with, since each copy adds its own.
const LARGEST_UNFOLDED_FRAME: u64 = LARGEST_RECURSIVE_FRAME / 4;

/// Code that runs fewer times than this is not worth any growth.
const WARM: f32 = 3.0;
/// How often a function is taken to be entered by callers that cannot be seen, and by itself.
const UNSEEN_CALLS: f32 = 64.0;
const RECURSIVE_CALLS: f32 = 64.0;
/// The frequencies of a call, for one entry to its caller, from which it counts as in a loop and
/// as usual, and below which it is rare.
const IN_A_LOOP: f32 = 2.0;
const USUAL: f32 = 0.4;
const RARE: f32 = 0.3;
/// The guess for a block under many branches is too low to trust.
const LEAST_FREQUENCY: f32 = 0.02;
/// How much of [`LARGEST_COPIED`] a usual call is worth, and one that is less than usual.
const USUAL_SHARE: f32 = 0.5;
const UNUSUAL_SHARE: f32 = 0.25;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recursion {
    Keep,
    Unfold,
}

#[derive(Clone)]
struct Site {
    call: Value,
    callee: FunctionId,
    frequency: f32,
}

/// What the choice needs to know of a function.
#[derive(Clone, Default)]
struct Outline {
    size: usize,
    frame: u64,
    sites: Vec<Site>,
    /// The parents of the nested functions that it names. While it is among them it needs its own frame.
    scopes: Vec<FunctionId>,
    can_be_copied: bool,
    /// How often it runs.
    heat: f32,
}

type Outlines = SecondaryMap<FunctionId, Outline>;

/// Gives the functions that changed.
pub(crate) fn inlining(object: &mut Object, recursion: Recursion) -> EntitySet<FunctionId> {
    let calls = CallGraph::new(object);
    let outlines = outline_all(object, &calls);
    let budget =
        FREE_GROWTH + outlines.values().map(|outline| outline.size).sum::<usize>() / GROWTH_DIVISOR;
    let planner = |scale| Planner { object, calls: &calls, outlines: &outlines, scale, recursion };
    let mut scale = 1.0;
    let plan = loop {
        let (plan, growth) = planner(scale).plan();
        if growth <= budget as isize || scale * LARGEST_COPIED < TINY as f32 {
            break plan;
        }
        scale *= RETREAT;
    };
    let mut changed = EntitySet::new();
    for Step { caller, calls, unfoldings } in plan {
        let Some(mut body) = object.functions[caller].body.take() else { continue };
        let callees: FxHashMap<_, _> = (calls.into_iter())
            .filter_map(|site| Some((site.call, object.functions[site.callee].body.as_ref()?)))
            .collect();
        splice::inline_calls(caller, &mut body, &callees);
        let original = (unfoldings > 0).then(|| body.clone());
        for original in (0..unfoldings).filter_map(|_| original.as_ref()) {
            let own_calls =
                body.instructions().filter(|&it| body[it].direct_callee() == Some(caller));
            let callees = own_calls.map(|call| (call, original)).collect();
            splice::inline_calls(caller, &mut body, &callees);
        }
        object.functions[caller].body = Some(body);
        changed.insert(caller);
    }
    changed
}

fn outline_all(object: &Object, calls: &CallGraph) -> Outlines {
    let mut outlines = Outlines::new();
    for (id, outline) in map_bodies(object, |id, body| outline(object, id, body)) {
        outlines[id] = outline;
    }
    for members in calls.components.iter().rev() {
        let entries = members.iter().map(|&id| match () {
            _ if object.main == Some(id) => 1.0,
            _ if calls.open.contains(id) => UNSEEN_CALLS + outlines[id].heat,
            _ => outlines[id].heat,
        });
        let turns = if calls.is_recursive(members[0]) { RECURSIVE_CALLS } else { 1.0 };
        let heat = (entries.sum::<f32>() * turns).min(HIGHEST_FREQUENCY);
        for site in members.iter().flat_map(|&id| outlines[id].sites.clone()).collect::<Vec<_>>() {
            outlines[site.callee].heat += heat * site.frequency;
        }
        members.iter().for_each(|&id| outlines[id].heat = heat);
    }
    outlines
}

fn outline(object: &Object, id: FunctionId, body: &Body) -> Outline {
    let function = &object.functions[id];
    let mut outline = Outline {
        size: body.size(),
        frame: body.slots.values().map(|slot| slot.size).sum(),
        can_be_copied: function.debug.is_none()
            && !function.cold
            && function.signature.parameters.iter().all(|it| matches!(it, Parameter::Value(_)))
            && body.slots.values().all(|slot| slot.debug.is_none()),
        ..Outline::default()
    };
    let mut guesses = None;
    for (number, block) in body.blocks.iter() {
        for &call in &block.instructions {
            let Some(callee) = body[call].direct_callee() else { continue };
            outline.size += CALL_OVERHEAD;
            if object.functions[callee].body.is_some() {
                let guesses = guesses.get_or_insert_with(|| {
                    let graph = Graph::new(body);
                    frequencies(body, &graph, &Loops::new(&graph))
                });
                let frequency = if block.cold { 0.0 } else { guesses[number].max(LEAST_FREQUENCY) };
                outline.sites.push(Site { call, callee, frequency });
            }
        }
    }
    for_each_mention(body, |mention| {
        if let Mention::Routine(routine) = mention {
            outline.scopes.extend(object.functions[routine].parent);
        }
    });
    outline
}

struct Step {
    caller: FunctionId,
    calls: Vec<Site>,
    /// How many times over its calls of itself are replaced.
    unfoldings: u32,
}

struct Planner<'a> {
    object: &'a Object,
    calls: &'a CallGraph,
    outlines: &'a Outlines,
    scale: f32,
    recursion: Recursion,
}

impl Planner<'_> {
    /// Also gives the growth.
    fn plan(&self) -> (Vec<Step>, isize) {
        // What each function will be; its sites are then the calls left within its cycle.
        let mut after = SecondaryMap::<FunctionId, Option<Outline>>::new();
        let (mut steps, mut growth) = (Vec::new(), 0);
        for caller in self.calls.bottom_up() {
            let before = &self.outlines[caller];
            let mut outline =
                Outline { sites: Vec::new(), scopes: before.scopes.clone(), ..*before };
            let mut chosen = Vec::new();
            for site in &before.sites {
                match after[site.callee].as_ref().filter(|it| self.pays(caller, &outline, site, it))
                {
                    Some(callee) => {
                        outline.size += callee.size.saturating_sub(1 + CALL_OVERHEAD);
                        outline.frame += callee.frame;
                        outline.scopes.extend(&callee.scopes);
                        outline.sites.extend(callee.sites.iter().cloned());
                        if !self.is_only_call(site.callee) {
                            growth += callee.size.saturating_sub(TINY) as isize;
                        }
                        chosen.push(site.clone());
                    }
                    None => {
                        outline.scopes.extend(self.object.functions[site.callee].parent);
                        outline.sites.push(site.clone());
                    }
                }
            }
            outline.sites.retain(|site| self.calls.in_one_cycle(caller, site.callee));
            outline.scopes.sort_unstable();
            outline.scopes.dedup();
            outline.can_be_copied &= !outline.scopes.contains(&caller);
            let (unfoldings, size) = self.unfoldings(caller, &outline);
            growth += (size - outline.size) as isize;
            outline.size = size;
            if !chosen.is_empty() || unfoldings > 0 {
                steps.push(Step { caller, calls: chosen, unfoldings });
            }
            after[caller] = Some(outline);
        }
        (steps, growth)
    }

    fn is_only_call(&self, callee: FunctionId) -> bool {
        self.calls.call_counts[callee] == 1 && !self.calls.open.contains(callee)
    }

    fn pays(&self, id: FunctionId, caller: &Outline, site: &Site, callee: &Outline) -> bool {
        let is_recursive = self.calls.is_recursive(id);
        let largest_frame = if is_recursive { LARGEST_RECURSIVE_FRAME } else { LARGEST_FRAME };
        if !callee.can_be_copied
            || callee.size > LARGEST_MOVED
            || callee.frame > largest_frame
            || callee.sites.iter().any(|inner| inner.callee == site.callee)
        {
            return false;
        }
        if callee.size <= TINY {
            return true;
        }
        if caller.size + callee.size > LARGEST_CALLER || site.frequency == 0.0 {
            return false;
        }
        if self.is_only_call(site.callee) {
            // A rare path should not burden a recursive function's every call with its registers.
            let is_burden =
                is_recursive && site.frequency < RARE || caller.heat * site.frequency < WARM;
            return callee.size <= if is_burden { LARGEST_RARELY_CALLED } else { LARGEST_MOVED };
        }
        let share = match site.frequency {
            _ if caller.heat * site.frequency < WARM => 0.0,
            IN_A_LOOP.. => 1.0,
            USUAL.. => USUAL_SHARE,
            _ => UNUSUAL_SHARE,
        };
        callee.size as f32 <= LARGEST_COPIED * share * self.scale
    }

    /// How many times a function takes in itself, and its size then.
    fn unfoldings(&self, id: FunctionId, outline: &Outline) -> (u32, usize) {
        let own_calls = outline.sites.iter().filter(|site| site.callee == id).count();
        let (mut times, mut size, mut open_calls) = (0, outline.size, own_calls);
        while self.recursion == Recursion::Unfold
            && outline.can_be_copied
            && outline.frame <= LARGEST_UNFOLDED_FRAME
            && own_calls > 0
            && times < MOST_UNFOLDINGS
            && (size + open_calls * outline.size) as f32 <= LARGEST_UNFOLDED * self.scale
        {
            (times, size) = (times + 1, size + open_calls * outline.size);
            open_calls *= own_calls;
        }
        (times, size)
    }
}
