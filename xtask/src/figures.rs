//! The pictures that the README and the docs show.

use anyhow::Result;
use counting::freegroup::Unlimited;
use counting::{Convention, CurveType, Engine, Formula};
use render::{Subject, Trees, picture};

pub(crate) fn all() -> Result<Vec<(String, String)>> {
    let (main, example) = (Subject::of("aabbAAb".parse()?), Subject::of("aabbAAbbAb".parse()?));
    let formula = Formula::of(&CurveType::of(main.curve(), Convention::default()));
    let name = main.type_name(Convention::default());
    let figures = [
        ("curve", picture::curve(main.curve(), &Unlimited)?),
        ("taut", picture::taut(example.curve(), &Unlimited)?),
        ("trees", picture::trees(&Trees::new(&example, Engine::Rewriting, false, &Unlimited)?)),
        ("counts", picture::plot(&name, &formula, &[1..=300], false, &Unlimited)?),
        ("totals", picture::plot(&name, &formula, &[1..=60], true, &Unlimited)?),
    ];
    Ok(figures.map(|(name, svg)| (format!("{name}.svg"), svg + "\n")).into())
}
