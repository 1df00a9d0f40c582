//! The pictures that the README and the docs show.

mod proofs;

use anyhow::{Context, Result};
use questions::census::{Scope, Shard};
use questions::{Convention, Engine, Lengths, Subject, Sum, TallyRequest, Unlimited};
use render::{Format, in_style, picture};

pub(crate) fn all() -> Result<Vec<(String, String)>> {
    let (main, example) = (Subject::of("aabbAAb".parse()?), Subject::of("aabbAAbbAb".parse()?));
    let drawing = questions::draw(&main, &Unlimited)?;
    let taut = questions::draw_taut(&example, &Unlimited)?;
    let trees = questions::tree(&example, Engine::Rewriting, false, &Unlimited)?;
    let worked = testkit::curve("aabaBB");
    let worked_word = worked.components().next().context("the worked example is empty")?;
    let figures = [
        ("curve", in_style(Format::Svg, |sink| picture::curve(sink, &drawing))?),
        ("taut", in_style(Format::Svg, |sink| picture::taut(sink, &taut))?),
        ("trees", in_style(Format::Svg, |sink| picture::trees(sink, &trees))?),
        ("counts", plot(std::slice::from_ref(&main), 1..=300, Sum::Single)?),
        ("totals", plot(&[main.clone(), Subject::of("aaabbb".parse()?)], 1..=60, Sum::Cumulative)?),
        ("tally", tally(16)?),
        ("sleeve", in_style(Format::Svg, |sink| proofs::sleeve(sink, worked_word))?),
        ("unit-ball", in_style(Format::Svg, |sink| proofs::unit_ball(sink, &worked))?),
        ("forced-crossings", in_style(Format::Svg, proofs::forced_crossings)?),
    ];
    Ok(figures.map(|(name, svg)| (format!("{name}.svg"), svg + "\n")).into())
}

fn tally(length: u64) -> Result<String> {
    let (convention, scope) = (Convention::default(), Scope::Primitive);
    let request = TallyRequest { types: false, convention, scope, shard: Shard::WHOLE };
    let tally = questions::tally(&[length..=length], request, &Unlimited)?;
    Ok(in_style(Format::Svg, |sink| render::tally::write(sink, &tally))?)
}

fn plot(subjects: &[Subject], lengths: Lengths, sum: Sum) -> Result<String> {
    let plot = questions::plot_types(subjects, Convention::default(), &[lengths], sum, &Unlimited)?;
    Ok(in_style(Format::Svg, |sink| picture::plot(sink, &plot))?)
}
