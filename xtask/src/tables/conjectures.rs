//! What the census says about Chas's Conjectures 4 and 5, in the wording that mcgorbits reports.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail};
use census::{Census, Scope};
use counting::freegroup::Unlimited;
use counting::{BigRational, Convention, CountingFunction, EventualClasses, Formula, Multicurve};
use counting::{Totient, TotientForm, Witness};
use questions::census::KnownNames;
use render::Notation;
use render::totients::Form;

use super::document::{Cell, Document, code};

/// The tables of totals go up to this self-intersection number.
const LAST_K: u32 = 14;

/// The tables of single types go up to this one.
const LAST_LISTED_K: u32 = 5;

/// One primitive essential type.
struct Entry {
    k: u32,
    curve: Multicurve,
    /// Its name in the literature, if it has one.
    known_as: Option<String>,
    formula: Formula,
    function: CountingFunction,
    form: TotientForm,
    /// Two types of one convention have the same class if their counts agree at all large lengths.
    class: usize,
}

impl Entry {
    fn name(&self) -> Cell {
        Cell::type_name(&self.curve, self.known_as.as_deref())
    }
}

pub(super) fn document() -> Result<Document> {
    let mirrored = entries(Convention::default().with_mirror(true))?;
    let mut document = Document::new("Chas's conjectures, as mcgorbits words them, in the census");
    add_conjecture_4(&mut document, &mirrored)?;
    add_first_counterexamples(&mut document, &mirrored)?;
    add_conjecture_5(&mut document, &mirrored)?;
    add_counting_functions(&mut document, &entries(Convention::default())?)?;
    add_first_coincidences(&mut document, &mirrored)?;
    super::families::add_two_powers(&mut document)?;
    Ok(document)
}

/// All types up to [`LAST_K`], by self-intersection number.
fn entries(convention: Convention) -> Result<Vec<Entry>> {
    let census = Census::new(LAST_K, convention, Scope::Primitive, &Unlimited)?;
    let (mut classes, names) = (EventualClasses::new(), KnownNames::up_to(LAST_K, convention));
    let mut entries = Vec::new();
    for k in 0..=LAST_K {
        for (curve, formula) in census.types(k).iter().zip(census.map_types(k, Formula::of)) {
            let function = CountingFunction::from(&formula);
            let form = function.totient_form(&Unlimited)?;
            let class = classes.classify(&function, &Unlimited)?;
            let known_as = names.of(curve).map(String::from);
            entries.push(Entry {
                k,
                curve: curve.clone(),
                known_as,
                formula,
                function,
                form,
                class,
            });
        }
    }
    Ok(entries)
}

/// The types of each self-intersection number in turn.
fn levels(entries: &[Entry]) -> impl Iterator<Item = &[Entry]> {
    entries.chunk_by(|entry, next| entry.k == next.k)
}

fn count_where(entries: &[Entry], holds: impl Fn(&TotientForm) -> bool) -> Cell {
    Cell::plain(entries.iter().filter(|entry| holds(&entry.form)).count())
}

fn integer(number: usize) -> BigRational {
    BigRational::from_integer(number.into())
}

/// Whether a count is twice a sum of totients at all large lengths.
fn satisfies_conjecture_4(form: &TotientForm) -> bool {
    let is_positive_and_even = |totient: &Totient| {
        let half = totient.coefficient() / integer(2);
        half.is_integer() && half > integer(0)
    };
    form.is_totient_sum() && form.totients().iter().all(is_positive_and_even)
}

fn add_conjecture_4(document: &mut Document, entries: &[Entry]) -> Result<()> {
    let remark = "We have not read Chas's own wording. These are the primitive essential types with k \
                  self-intersections, with mirror images allowed. A type fails \
                  [the wording that mcgorbits reports](../conjectures.md) if it has a sawtooth part, \
                  a periodic part, or a totient whose coefficient is not a positive even integer.";
    document.section("Conjecture 4, as mcgorbits words it", remark);
    let row = |level: &[Entry]| {
        vec![
            Cell::plain(level[0].k),
            Cell::plain(level.len()),
            count_where(level, |form| !satisfies_conjecture_4(form)),
            count_where(level, |form| form.sawtooth_witness().is_some()),
            count_where(level, |form| form.periodic_witness().is_some()),
            count_where(level, |form| form.is_totient_sum() && !satisfies_conjecture_4(form)),
        ]
    };
    let header = ["types", "fail", "with a sawtooth", "with a periodic part", "with neither"];
    document.table(&header_after_k(header), &Vec::from_iter(levels(entries).map(row)))
}

fn add_first_counterexamples(document: &mut Document, entries: &[Entry]) -> Result<()> {
    let remark = format!(
        "The types with at most {LAST_LISTED_K} self-intersections that fail that wording. A nonzero \
         value shows that a sawtooth part or a periodic part is present. Mirror images are allowed."
    );
    document.section("The first counterexamples to Conjecture 4, as mcgorbits words it", &remark);
    let row = |entry: &Entry| {
        Ok(vec![
            Cell::plain(entry.k),
            entry.name(),
            totient_part(entry),
            witness(entry.form.sawtooth_witness())?,
            witness(entry.form.periodic_witness())?,
        ])
    };
    let failing = listed(entries).iter().filter(|entry| !satisfies_conjecture_4(&entry.form));
    let header = header_after_k(["curve", "totient part", "sawtooth part", "periodic part"]);
    document.table(&header, &failing.map(row).collect::<Result<Vec<_>>>()?)
}

fn add_conjecture_5(document: &mut Document, entries: &[Entry]) -> Result<()> {
    let remark = "Chas's coefficient p is half the growth. The excess is the sum of p minus the \
                  number of types. In the wording that mcgorbits reports, it lies between −1 and 1. \
                  Mirror images are allowed. The sums are computed exactly, and then rounded.";
    document.section("Conjecture 5, as mcgorbits words it", remark);
    let row = |level: &[Entry]| {
        let sum =
            level.iter().map(|entry| entry.formula.growth()).sum::<BigRational>() / integer(2);
        let excess = &sum - integer(level.len());
        Ok(vec![
            Cell::plain(level[0].k),
            Cell::plain(level.len()),
            rounded(&sum)?,
            rounded(&excess)?,
        ])
    };
    let rows = levels(entries).map(row).collect::<Result<Vec<_>>>()?;
    document.table(&header_after_k(["types", "sum of p", "excess"]), &rows)
}

fn add_counting_functions(document: &mut Document, entries: &[Entry]) -> Result<()> {
    let remark = "Here types are orbits of SL₂(ℤ), without mirror images. Two have the same function \
                  if their counts agree at all large lengths. The last column counts the functions \
                  of all types with at most k self-intersections.";
    document.section("Eventual counting functions", remark);
    let mut all_classes = BTreeSet::new();
    let row = |level: &[Entry]| {
        let classes = BTreeSet::from_iter(level.iter().map(|entry| entry.class));
        all_classes.extend(classes.iter().copied());
        vec![
            Cell::plain(level[0].k),
            Cell::plain(level.len()),
            count_where(level, |form| !form.is_totient_sum()),
            Cell::plain(classes.len()),
            Cell::plain(all_classes.len()),
        ]
    };
    let header = ["types", "no combination of totients", "functions", "functions so far"];
    document.table(&header_after_k(header), &Vec::from_iter(levels(entries).map(row)))
}

fn add_first_coincidences(document: &mut Document, entries: &[Entry]) -> Result<()> {
    let remark = format!(
        "These types have at most {LAST_LISTED_K} self-intersections. At large lengths, each has the \
         same count as a type with fewer. The first such type is beside it. Mirror images are allowed."
    );
    document.section("The same count, with different self-intersection numbers", &remark);
    let mut rows = Vec::new();
    for entry in listed(entries) {
        let is_earlier_twin = |other: &&Entry| other.class == entry.class && other.k < entry.k;
        let Some(twin) = listed(entries).iter().find(is_earlier_twin) else { continue };
        let comparison = entry.function.compare(&twin.function, &Unlimited)?;
        rows.push(vec![
            Cell::plain(entry.k),
            entry.name(),
            twin.name(),
            Cell::plain(twin.k),
            totient_part(entry),
            Cell::plain(comparison.agree_from().context("types of one class agree")?),
        ]);
    }
    let header = ["curve", "other curve", "its k", "totient part", "agree from"];
    document.table(&header_after_k(header), &rows)
}

/// The types up to [`LAST_LISTED_K`].
fn listed(entries: &[Entry]) -> &[Entry] {
    &entries[..entries.partition_point(|entry| entry.k <= LAST_LISTED_K)]
}

fn header_after_k<const COUNT: usize>(names: [&str; COUNT]) -> Vec<Cell> {
    std::iter::once(Cell::math("k", "k")).chain(names.map(Cell::plain)).collect()
}

/// A fraction to two decimal places.
fn rounded(number: &BigRational) -> Result<Cell> {
    let hundredths = i64::try_from((number * integer(100)).round().to_integer())?;
    let sign = if hundredths < 0 { "-" } else { "" };
    let text = format!("{sign}{}.{:02}", hundredths.abs() / 100, hundredths.abs() % 100);
    Ok(Cell::math(&text.replace('-', "−"), &text))
}

fn totient_part(entry: &Entry) -> Cell {
    let form = Form { form: &entry.form, formula: &entry.formula };
    let latex = form.totient_part(Notation::Latex).to_string();
    Cell::math(&code(form.totient_part(Notation::Text)), &latex)
}

fn witness(witness: Option<&Witness>) -> Result<Cell> {
    let Some(witness) = witness else { return Ok(Cell::plain("none")) };
    let latex = match witness {
        Witness::Sawtooth { shift, argument, value } => {
            format!(r"\beta_{{{shift}}}({argument}) = {value}")
        }
        Witness::Periodic { length, value } => format!("C({length}) = {value}"),
        other => bail!("`{other}` is not about a sawtooth or a periodic part"),
    };
    Ok(Cell::math(&code(witness), &latex))
}
