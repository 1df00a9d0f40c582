//! The first page of `--help`, which groups the commands by purpose.

use std::fmt::Write;

use clap::Command;

const SUMMARY: &str = "Exact curve counting on the once-punctured torus";
const INTRODUCTION: &str = "\
A CURVE is a word in a, b and their inverses A, B, such as aabbAAb or \"a^2*b^-1\", or several words \
separated by commas. Its type is its orbit under SL₂(ℤ). For CURVE, `-` reads standard input.

Put double quotes around any argument with ^ in it. Without them, Windows' cmd.exe drops the ^, and \
reads 10^18 as 1018.

Exit codes: 0 done; 1 a check answered no; 2 bad input or a limit.";

/// Everyday commands come first. A test checks that each command is in a group.
const GROUPS: &[(&str, &[&str])] = &[
    ("Count the curves of one type", &["formula", "family", "count", "verify", "list", "sample"]),
    ("Test a guess", &["compare", "identify"]),
    ("Look at a curve", &["info", "same", "intersect", "apply", "draw", "plot"]),
    ("Measure by hyperbolic length", &["geodesics", "least-length", "trace"]),
    ("Count all curves", &["census", "tally"]),
    ("Set up", &["completions"]),
    ("Follow the paper's constructions", &["factor", "push", "tree", "resolve"]),
];

/// Gives the program its description, with its commands listed under headings.
pub(crate) fn described(program: Command) -> Command {
    let (heading, name) = (program.get_styles().get_header(), program.get_styles().get_literal());
    let mut template = String::from("{about-with-newline}\n{usage-heading} {usage}\n");
    for (title, names) in GROUPS {
        let _ = writeln!(template, "\n{heading}{title}:{heading:#}");
        for command in names.iter().filter_map(|name| program.find_subcommand(name)) {
            let about = command.get_about().map(ToString::to_string).unwrap_or_default();
            let _ = writeln!(template, "  {name}{:14}{name:#}{about}", command.get_name());
        }
    }
    let _ = write!(template, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    program
        .help_template(template)
        .about(SUMMARY)
        .long_about(format!("{SUMMARY}.\n\n{INTRODUCTION}"))
        .after_help("Example:\n  curvecount formula aabbAAb")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
}

#[cfg(test)]
mod tests {
    use super::GROUPS;

    #[test]
    fn each_command_is_in_exactly_one_group() {
        let mut all: Vec<_> = crate::subcommands().map(|command| command.name).collect();
        let mut grouped: Vec<_> = GROUPS.iter().flat_map(|(_, names)| *names).copied().collect();
        all.sort_unstable();
        grouped.sort_unstable();
        assert_eq!(grouped, all);
    }
}
