//! Checks that an object keeps the IR's rules: types, dominance, scopes and those of its stage.

use cranelift_entity::SecondaryMap;

use super::*;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stage {
    Nested,
    Flat,
}

/// The error names the first broken rule and where it is broken.
pub(crate) fn verify(object: &Object, stage: Stage) -> Result<(), String> {
    for (id, function) in object.functions.iter() {
        let Some(body) = &function.body else { continue };
        let graph = Graph::new(body);
        let mut verifier = Verifier { object, stage, id, body, graph, homes: SecondaryMap::new() };
        verifier.function().map_err(|fault| format!("in {}.{id}, {fault}", function.name))?;
    }
    Ok(())
}

type Verdict = Result<(), String>;

fn require(holds: bool, fault: &str) -> Verdict {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}

struct Verifier<'a> {
    object: &'a Object,
    stage: Stage,
    id: FunctionId,
    body: &'a Body,
    graph: Graph,
    /// The block of each value defined so far.
    homes: SecondaryMap<Value, Option<BlockId>>,
}

impl Verifier<'_> {
    fn function(&mut self) -> Verdict {
        let function = &self.object.functions[self.id];
        let parameters = function.signature.parameters.iter().map(|parameter| parameter.ty());
        self.types(&self.body[BlockId::ENTRY].parameters, parameters)?;
        require(self.graph.incoming(BlockId::ENTRY).is_empty(), "an edge leads to the entry")?;
        if self.stage == Stage::Flat {
            require(function.parent.is_none(), "the function has a parent")?;
            let all_reached = self.graph.preorder().len() == self.body.blocks.len();
            require(all_reached, "a block is unreachable")?;
        }
        for block in self.graph.preorder().to_vec() {
            self.block(block).map_err(|fault| format!("{block}: {fault}"))?;
        }
        Ok(())
    }

    fn block(&mut self, id: BlockId) -> Verdict {
        let body = self.body;
        for &parameter in &body[id].parameters {
            require(body[parameter] == Op::Parameter, "a parameter is an instruction")?;
            self.define(parameter, id)?;
        }
        for &value in &body[id].instructions {
            let mut verdict = Ok(());
            body[value].for_each_operand(|operand| {
                verdict = verdict.clone().and_then(|()| self.operand(operand, id));
            });
            (verdict.and_then(|()| self.instruction(value)))
                .map_err(|fault| format!("{value} = {:?}: {fault}", body[value]))?;
            self.define(value, id)?;
        }
        let mut verdict = self.terminator(&body[id].terminator);
        body[id].terminator.for_each_operand(|operand| {
            verdict = verdict.clone().and_then(|()| self.operand(operand, id));
        });
        verdict
    }

    fn define(&mut self, value: Value, block: BlockId) -> Verdict {
        match self.homes[value].replace(block) {
            None => Ok(()),
            Some(_) => Err(format!("{value} is defined twice")),
        }
    }

    /// Whether the function is `outer` or nested in it.
    fn is_within(&self, outer: FunctionId) -> bool {
        std::iter::successors(Some(self.id), |&id| self.object.functions[id].parent)
            .any(|id| id == outer)
    }

    fn callable(&self, callee: FunctionId) -> Verdict {
        let callee = &self.object.functions[callee];
        let exists = callee.body.is_some() || callee.linkage.is_defined_elsewhere();
        require(exists, &format!("{} has no body", callee.name))?;
        require(
            callee.parent.is_none_or(|parent| self.is_within(parent)),
            "a callee is out of scope",
        )
    }

    fn operand(&self, operand: Value, user: BlockId) -> Verdict {
        match self.body[operand] {
            Op::Address(Variable::Local(owner, _)) => {
                require(self.is_within(owner), "a slot is out of scope")
            }
            Op::Environment(_) if self.stage == Stage::Flat => Err("an environment is left".into()),
            Op::Code(function) if self.object.functions[function].parent.is_none() => {
                self.callable(function)
            }
            ref op if op.is_constant() => Ok(()),
            _ => match self.homes[operand] {
                Some(home) if self.graph.dominates(home, user) => {
                    require(self.stage == Stage::Nested || home <= user, "blocks are out of order")
                }
                _ => Err(format!("{operand} does not dominate its use")),
            },
        }
    }

    fn types(&self, values: &[Value], expected: impl IntoIterator<Item = Type>) -> Verdict {
        let found: Vec<_> = values.iter().map(|&value| self.body.ty(value)).collect();
        let expected: Vec<_> = expected.into_iter().collect();
        if found == expected { Ok(()) } else { Err(format!("{found:?} where {expected:?} is due")) }
    }

    fn instruction(&self, value: Value) -> Verdict {
        use Type::{Int, Void};
        let ty = self.body.ty(value);
        match self.body[value] {
            Op::Unary(op, operand) => {
                require(converts(op, self.body.ty(operand), ty), "the types do not fit")
            }
            Op::Binary(Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned, a, b) => {
                self.types(&[a, b], [ty, Int])
            }
            Op::Binary(_, a, b) => self.types(&[a, b], [ty, ty]),
            Op::Compare(_, a, b) => self.types(&[a], [self.body.ty(b)]),
            Op::Select(_, a, b) => self.types(&[a, b], [ty, ty]),
            Op::Load(access) => self.types(&[value, access.base], [access.format.ty(), Int]),
            Op::Store(access, stored) => {
                self.types(&[value, access.base, stored], [Void, Int, access.format.ty()])
            }
            Op::Copy { to: a, from: b, size: c }
            | Op::Fill { to: a, byte: b, size: c }
            | Op::CheckRange { value: a, low: b, high: c, .. } => {
                self.types(&[value, a, b, c], [Void, Int, Int, Int])
            }
            Op::CompareMemory { left, right, size } => {
                self.types(&[value, left, right, size], [Int; 4])
            }
            Op::Call(ref call) => self.call(value, call),
            Op::SecondResult(call) => require(matches!(self.body[call], Op::Call(_)), "no call"),
            Op::Check { condition, .. } => self.types(&[value, condition], [Void, Int]),
            Op::Checked { left, right, .. } => self.types(&[value, left, right], [Int; 3]),
            _ => Err("a constant or parameter stands in a block".into()),
        }
    }

    fn call(&self, value: Value, call: &Call) -> Verdict {
        let signature = match &call.callee {
            Callee::Direct(callee) => {
                self.callable(*callee)?;
                &self.object.functions[*callee].signature
            }
            Callee::Indirect { environment, signature, .. } => {
                let is_left = self.stage == Stage::Flat && environment.is_some();
                require(!is_left, "an environment is left")?;
                signature
            }
        };
        self.types(&call.arguments, signature.parameters.iter().map(|parameter| parameter.ty()))?;
        self.types(&[value], [signature.results.first().copied().unwrap_or(Type::Void)])
    }

    fn terminator(&self, terminator: &Terminator) -> Verdict {
        for edge in terminator.edges() {
            let parameters = &self.body[edge.block].parameters;
            self.types(&edge.arguments, parameters.iter().map(|&value| self.body.ty(value)))?;
        }
        if let Terminator::Switch { cases, edges, .. } = terminator {
            let sorted = cases.windows(2).all(|pair| pair[0].high < pair[1].low);
            let whole = cases.iter().all(|case| case.low <= case.high && case.edge < edges.len());
            require(sorted && whole, "a switch's cases are out of order")?;
        }
        let inputs = terminator.inputs();
        match terminator {
            Terminator::Return(_) => {
                self.types(inputs, self.object.functions[self.id].signature.results.iter().copied())
            }
            _ => self.types(inputs, inputs.iter().map(|_| Type::Int)),
        }
    }
}

/// Whether `op` can make a `to` of a `from`.
fn converts(op: Unary, from: Type, to: Type) -> bool {
    let is_real = |ty| matches!(ty, Type::F32 | Type::F64);
    match op {
        Unary::IntToReal | Unary::UnsignedToReal => from == Type::Int && is_real(to),
        Unary::RealToInt => is_real(from) && to == Type::Int,
        Unary::ResizeReal => is_real(from) && is_real(to) && from != to,
        Unary::Reinterpret => from != to,
        Unary::Splat => matches!(to, Type::Vector(_)),
        Unary::Extract(_) | Unary::AnyLane => matches!(from, Type::Vector(_)),
        Unary::Wrap { bits, .. } => (1..64).contains(&bits) && from == Type::Int && to == from,
        _ => from == to,
    }
}
