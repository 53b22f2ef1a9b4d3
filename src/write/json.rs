//! A machine as JSON, with a line for each state and each transition.

use serde_json::Value;

use crate::error::Result;
use crate::machine::{Alphabet, Family, Kind, Machine, Texts};

pub(crate) fn write(machine: &Machine, out: &mut String) -> Result<()> {
    let kind = match machine.kind() {
        Kind::Dfa => "dfa",
        Kind::Nfa => "nfa",
        Kind::EpsilonNfa => "enfa",
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
    };
    let names: Texts = machine.names().iter().map(string).collect();
    let strings = |alphabet: &Alphabet| alphabet.iter().map(string).collect::<Vec<_>>();
    let (inputs, outputs) = (strings(machine.alphabet()), strings(machine.outputs()));
    out.extend(["{\n  \"version\": 1,\n  \"kind\": \"", kind, "\",\n"]);
    out.extend(["  \"alphabet\": [", &inputs.join(", "), "],\n"]);
    if machine.family() != Family::Acceptor {
        out.extend(["  \"outputs\": [", &outputs.join(", "), "],\n"]);
    }
    let truth = |is_so: bool| if is_so { "true" } else { "false" };
    let output = |id: Option<crate::machine::SymbolId>| {
        id.into_iter().flat_map(|id| [", \"output\": ", &outputs[id.index()]])
    };
    write_list("states", machine.states(), out, |state, out| {
        out.extend(["\"name\": ", names.get(state.index())]);
        out.extend([", \"start\": ", truth(machine.is_start(state))]);
        out.extend([", \"accepting\": ", truth(machine.is_accepting(state))]);
        out.extend(output(machine.state_output(state)));
    });
    out.push_str(",\n");
    write_list("transitions", machine.transitions(), out, |(from, step), out| {
        out.extend(["\"from\": ", names.get(from.index())]);
        out.extend([", \"input\": ", step.input.map_or("null", |id| &inputs[id.index()])]);
        out.extend([", \"to\": ", names.get(step.to.index())]);
        out.extend(output(step.output));
    });
    out.push_str("\n}\n");
    Ok(())
}

fn string(text: &str) -> String {
    Value::from(text).to_string()
}

fn write_list<T>(
    name: &str,
    items: impl Iterator<Item = T>,
    out: &mut String,
    write_fields: impl Fn(T, &mut String),
) {
    out.extend(["  \"", name, "\": ["]);
    let (mut lead, mut end) = ("\n    {", "]");
    for item in items {
        out.push_str(lead);
        write_fields(item, out);
        out.push('}');
        (lead, end) = (",\n    {", "\n  ]");
    }
    out.push_str(end);
}
