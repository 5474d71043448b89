//! What a machine must know of a program's variables to take its inputs and show its results.

use la_arena::ArenaMap;

use crate::checked::{CheckedProgram, Member, ResultVariables, Type, TypeId};

/// The runtime's description of the result variables. It includes only the types that these
/// variables use.
pub(super) fn of(program: &CheckedProgram) -> runtime::Interface {
    let (ResultVariables::InOut(variables) | ResultVariables::Main(variables)) = &program.interface;
    let mut out = runtime::Interface::default();
    let mut made = ArenaMap::<TypeId, runtime::Type>::default();
    let reached = reached(program, variables);
    for (id, &kind) in reached.iter() {
        let ty = match *kind {
            Type::Int => Some(runtime::Type::INT),
            Type::Bool => Some(runtime::Type::BOOL),
            Type::Real => Some(runtime::Type::REAL),
            Type::Array { lo, hi, element } => out.array(lo, hi, made[element]),
            Type::Record(ref fields) => {
                out.record(fields.iter().map(|it| (&*it.name, made[it.ty])))
            }
            Type::Pointer(_) | Type::Nil => Some(out.pointer()),
        };
        made.insert(id, ty.expect("sizes are checked"));
    }
    for (id, &kind) in reached.iter() {
        if let Type::Pointer(target) = *kind {
            out.set_target(made[id], made[target]);
        }
    }
    for Member { name, ty } in variables {
        match program.interface {
            ResultVariables::InOut(_) => out.add_in_out(name, made[*ty]),
            ResultVariables::Main(_) => out.add_result(name, made[*ty]),
        }
    }
    out
}

fn reached<'a>(program: &'a CheckedProgram, variables: &[Member]) -> ArenaMap<TypeId, &'a Type> {
    let mut reached = ArenaMap::default();
    let mut pending: Vec<_> = variables.iter().map(|it| it.ty).collect();
    while let Some(id) = pending.pop() {
        let kind = &program.types[id];
        if reached.insert(id, kind).is_some() {
            continue;
        }
        match kind {
            Type::Array { element: inner, .. } | Type::Pointer(inner) => pending.push(*inner),
            Type::Record(fields) => pending.extend(fields.iter().map(|it| it.ty)),
            Type::Int | Type::Bool | Type::Real | Type::Nil => {}
        }
    }
    reached
}
