//! The page's types of questions and answers, written from the commands and their views.

use std::collections::BTreeMap;
use std::fs;

use clap::{Arg, ArgAction};
use ts_rs::{Config, TS, TypeVisitor};

use crate::question::key;
use crate::reply::Reply;
use crate::view::Shown;

/// The declaration of each named type that has been met, by its name.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

fn config() -> Config {
    Config::new().with_large_int("Integer")
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        T::visit_generics(self);
        if T::output_path().is_some() && !self.0.contains_key(&T::ident(&config())) {
            let declaration = T::docs().unwrap_or_default() + "export " + &T::decl(&config());
            self.0.insert(T::ident(&config()), declaration);
            T::visit_dependencies(self);
        }
    }
}

fn field(argument: &Arg) -> String {
    let choices = argument.get_possible_values();
    let value = if matches!(argument.get_action(), ArgAction::SetTrue) {
        "boolean".into()
    } else if !choices.is_empty() {
        Vec::from_iter(choices.iter().map(|choice| format!("{:?}", choice.get_name()))).join(" | ")
    } else if matches!(argument.get_action(), ArgAction::Append) || key(argument) == "class" {
        "string | string[]".into()
    } else {
        "string".into()
    };
    format!("{:?}{}: {value}", key(argument), if argument.is_required_set() { "" } else { "?" })
}

/// A command's line in the table of commands, and the types that its answer needs.
fn describe<C: Shown>() -> (String, Declarations) {
    let syntax = commands::syntax::<C>();
    let own =
        syntax.get_arguments().filter(|argument| !["format", "output"].contains(&key(argument)));
    let arguments = Vec::from_iter(own.map(field)).join("; ");
    let formats = Vec::from_iter(C::FORMATS.iter().map(|format| format!("{:?}", format.name())));
    let (name, formats, answer) = (C::NAME, formats.join(" | "), C::View::name(&config()));
    let mut declarations = Declarations::default();
    declarations.visit::<C::View>();
    let line = format!(
        "  {name:?}: {{ arguments: {{ {arguments} }}; format: {formats}; answer: {answer} }};\n"
    );
    (line, declarations)
}

#[test]
fn the_generated_types_are_current() {
    let mut text = String::from(
        "// Generated from crates/commands and crates/web/src by `cargo test`. Do not edit it.\n\n\
         /** Decimal digits. A JavaScript number would round them. */\n\
         export type Integer = string;\n\nexport interface Commands {\n",
    );
    let mut all = Declarations::default();
    all.visit::<Reply>();
    for (line, declarations) in commands::for_each_command!(describe) {
        text += &line;
        all.0.extend(declarations.0);
    }
    text += "}\n\n";
    all.0.values().for_each(|declaration| text += &(declaration.replace(" \n", "\n") + "\n"));

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/page/engine/answers.ts");
    if fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n") != text {
        fs::write(path, text).unwrap();
        panic!("{path} was stale. It has been written afresh; commit it.");
    }
}
