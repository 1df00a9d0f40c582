#![doc = include_str!("../README.md")]

macro_rules! modules {
    ($($name:literal)+) => {
        &[$(($name, include_str!(concat!("../library/Curvecount/", $name, ".lean")))),+]
    };
}

/// The name and text of each module that `Export.lean` imports, in that order.
const MODULES: &[(&str, &str)] = modules!(
    "Statement" "Words/FreeGroup" "Words/Conjugacy" "Words/Multicurve"
    "Words/Equality" "Words/Action" "Words/Orbit" "Words/Twist"
    "Patterns/Automaton" "Patterns/Gauge" "Patterns/Defects" "Formulas/Counting"
    "Formulas/Totient" "Formulas/Formula" "Formulas/NormalForm" "Formulas/Reading"
    "Trees/Paths" "Trees/Leaf" "Trees/Cover" "Checker/Quick"
    "Checker/Explore" "Checker/Count" "Checker/Position" "Checker/Certify"
);

/// The lines of some modules as parts of one file, in which they import nothing.
fn lines(modules: &'static [(&str, &str)]) -> Vec<&'static str> {
    let own_lines = |text: &'static str| {
        text.lines().skip_while(|line| line.is_empty() || line.starts_with("import ")).chain([""])
    };
    modules.iter().flat_map(|(_, text)| own_lines(text)).collect()
}

/// The lines of the definitions that have to be trusted.
pub fn statement() -> Vec<&'static str> {
    lines(&MODULES[..1])
}

/// The lines of the checker and of its proof, which follow the statement.
pub fn proof() -> Vec<&'static str> {
    lines(&MODULES[1..])
}

#[test]
fn the_modules_are_those_that_lean_builds_as_the_export() {
    let imports = include_str!("../library/Curvecount/Export.lean").lines();
    let imports = imports.filter_map(|line| line.strip_prefix("import Curvecount."));
    let names = Vec::from_iter(MODULES.iter().map(|(name, _)| name.replace('/', ".")));
    assert_eq!(Vec::from_iter(imports), names);
}

/// An exported file promises this, since such a command could change how its last lines are read.
#[test]
fn the_proof_declares_no_syntax_and_assumes_nothing() {
    let forbidden = "syntax macro macro_rules notation infix infixl infixr prefix postfix elab \
                     elab_rules set_option run_cmd unsafe axiom sorry native_decide";
    let text = proof().join("\n");
    let words = Vec::from_iter(text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    assert!(words.contains(&"theorem"));
    assert_eq!(forbidden.split(' ').find(|word| words.contains(word)), None);
}
