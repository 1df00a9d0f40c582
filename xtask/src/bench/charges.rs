//! The time of each step that is charged to a budget, for each kind of charge on its worst inputs.
//!
//! The libraries are called in this process on one thread, and the time is the processor's.

use std::io::{self, BufWriter};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use anyhow::{Result, bail};
use clap::Args;
use commands::{
    Asked, Command, Files, Host, Invocation, Options, draw::Draw, plot::Plot, tree::Tree,
};
use counting::freegroup::{Budget, Monitor, Stopped, Unlimited};
use counting::sl2z::enumerate_orbit;
use counting::stability::{Derivation, StableTree};
use counting::{Convention, CountingFunction, CurveType, Engine, Evaluator, Formula, Orbit};
use cpu_time::ProcessTime;
use hyperbolic::{BigInt, Geodesics, LeastLength, Polynomial, Surface, read_number};
use intersection::{Diagram, full_resolutions, linking_pairs, self_linking_pairs};
use questions::Guess;
use questions::identify::{GivenCounts, identify};
use render::{Format, Sink};
use testkit::{curve, families};

use super::header;
use super::measure::{median_by, time};

/// The factor by which the time of a step may differ from the median of the rows that keep nothing. Machines differ in
/// speed, so no time is fixed.
const FACTOR: f64 = 3.0;

pub(super) fn run() -> Result<()> {
    let (groups, mut rows) =
        ([trees, crossings, evaluation, functions, traces, geodesics, views], Rows::default());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    pool.install(|| groups.iter().try_for_each(|group| group(&mut rows)))?;
    rows.print();
    Ok(())
}

/// The default budget, with a record of what it is told.
#[derive(Default)]
struct Recorder {
    budget: Budget,
    steps: AtomicU64,
    was_called: AtomicBool,
    has_run_out: AtomicBool,
}

impl Monitor for Recorder {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.budget.spend(steps).inspect_err(|_| self.has_run_out.store(true, Relaxed))?;
        // Only one thread writes, so the slow atomic addition is not needed.
        self.steps.store(self.steps.load(Relaxed) + steps, Relaxed);
        self.was_called.store(true, Relaxed);
        Ok(())
    }
}

impl Recorder {
    /// Until `is_done` is set, watches for the longest time in which the monitor is not called. Work
    /// cannot be stopped during it.
    fn longest_silence(&self, is_done: &AtomicBool) -> Duration {
        let (mut last_call, mut longest) = (ProcessTime::now(), Duration::ZERO);
        while !is_done.load(Relaxed) {
            std::thread::sleep(Duration::from_millis(5));
            longest = longest.max(last_call.elapsed());
            if self.was_called.swap(false, Relaxed) {
                last_call = ProcessTime::now();
            }
        }
        longest
    }
}

/// One piece of work, measured.
struct Row {
    /// The kind of charge. One that is named "kept" pays for memory, and so may take less time.
    charge: &'static str,
    input: String,
    steps: u64,
    seconds: f64,
    silence: Duration,
}

impl Row {
    fn nanoseconds_a_step(&self) -> f64 {
        1e9 * self.seconds / self.steps as f64
    }
}

#[derive(Default)]
struct Rows(Vec<Row>);

impl Rows {
    fn measure<T, E: ToString>(
        &mut self,
        charge: &'static str,
        input: &str,
        work: impl FnOnce(&dyn Monitor) -> Result<T, E>,
    ) -> Result<()> {
        let (recorder, is_done) = (Recorder::default(), AtomicBool::new(false));
        let (outcome, seconds, silence) = std::thread::scope(|scope| {
            let watcher = scope.spawn(|| recorder.longest_silence(&is_done));
            let start = ProcessTime::now();
            let outcome = std::hint::black_box(work(&recorder));
            let seconds = start.elapsed().as_secs_f64();
            is_done.store(true, Relaxed);
            (outcome, seconds, watcher.join().expect("it only reads the clock"))
        });
        // Work that the budget stops is measured as far as it went.
        if let (Err(error), false) = (outcome, recorder.has_run_out.into_inner()) {
            bail!("{charge}, {input}: {}", error.to_string());
        }
        let steps = recorder.steps.into_inner();
        self.0.push(Row { charge, input: input.into(), steps, seconds, silence });
        Ok(())
    }

    fn print(&self) {
        let for_time_alone = self.0.iter().filter(|row| !row.charge.contains("kept"));
        let median = median_by(for_time_alone.map(Row::nanoseconds_a_step).collect(), |each| each);
        header(&[
            "charge",
            "input",
            "steps",
            "time",
            "ns a step",
            "over the median",
            "longest silence",
        ]);
        for row @ Row { charge, input, steps, seconds, silence } in &self.0 {
            let (each, ratio) = (row.nanoseconds_a_step(), row.nanoseconds_a_step() / median);
            let least = if charge.contains("kept") { 0.0 } else { 1.0 / FACTOR };
            let mark = if (least..=FACTOR).contains(&ratio) { "" } else { " (!)" };
            let (seconds, silence) = (time(*seconds), silence.as_millis());
            println!(
                "| {charge} | {input} | {steps:.1e} | {seconds} | {each:.1} | {ratio:.2}{mark} | {silence} ms |"
            );
        }
    }
}

/// A word, or for a number a random word of that many letters.
fn word(text: &str) -> counting::Multicurve {
    text.parse().map_or_else(|_| curve(text), |letters| curve(&families::random(letters, 1)))
}

fn name(text: &str) -> String {
    text.parse::<usize>().map_or_else(|_| format!("`{text}`"), |n| format!("{n} random letters"))
}

fn kind(text: &str) -> CurveType {
    CurveType::of(&word(text), Convention::default())
}

fn trees(rows: &mut Rows) -> Result<()> {
    for (text, to) in [("aabAB", 250), ("a,b,ab,aB", 300), ("300", 4000)] {
        let (curve, input) = (word(text), format!("{} to {to}", name(text)));
        rows.measure("enumerated curves, kept", &input, |m| {
            enumerate_orbit(&curve, to, Convention::default(), m)
        })?;
    }
    for text in ["a^500000b^500000", "(a^250000b)^2b^500000"] {
        let curve = word(text);
        rows.measure("nodes of a tree, kept", &name(text), |m| {
            StableTree::new(&curve, Engine::Taut, m)
        })?;
    }
    for text in ["a^300b^300", "(a^80b)^2b^160", "20000", "(abAB)^3000aab"] {
        let (kind, curve) = (kind(text), word(text));
        rows.measure("rewriting", &name(text), |m| Formula::new(&kind, Engine::Rewriting, m))?;
        rows.measure("rewriting, kept", &name(text), |m| Derivation::new(&curve, m))?;
    }
    let (curve, kind) = (word("a^40b^40"), kind("a^3000b^3001"));
    rows.measure("moves of a trace, kept", "`a^40b^40`", |m| Derivation::traced(&curve, m))?;
    rows.measure("nodes to list from, kept", "`a^3000b^3001`", |m| Orbit::new(&kind, m))
}

fn crossings(rows: &mut Rows) -> Result<()> {
    for text in ["2000", "a^3000b", "(ab)^1000b", "(abAB)^700a"] {
        let curve = word(text);
        rows.measure("linking pairs, kept", &name(text), |m| self_linking_pairs(&curve, m))?;
    }
    for [first, second] in [["a^3000b", "a^3001b"], ["(abAB)^700", "(abAB)^700a"]] {
        let (input, [first, second]) =
            (format!("`{first}` and `{second}`"), [first, second].map(word));
        rows.measure("pairs that do not link", &input, |m| linking_pairs(&first, &second, m))?;
    }
    for text in ["20", "a^7b^7", "a^150", "a^40,b^40"] {
        let curve = word(text);
        rows.measure("resolved crossings, kept", &name(text), |m| full_resolutions(&curve, m))?;
    }
    for text in ["300", "3000", "a^3000b", "(abAB)^700a", "(aabAB)^10000"] {
        let curve = word(text);
        rows.measure("minimal position, kept", &name(text), |m| Diagram::new(&curve, m))?;
    }
    Ok(())
}

fn evaluation(rows: &mut Rows) -> Result<()> {
    const SEMIPRIME: u64 = 2_147_483_647 * 2_147_483_629;
    const SMOOTH: u64 = 614_889_782_588_491_410;
    for (text, what, lengths) in [
        ("a", "from 2⁶³", Vec::from_iter((1 << 63..).take(10_000))),
        ("a", "from 10⁶", Vec::from_iter(1_000_000..1_500_000)),
        ("a", "at a semiprime", vec![SEMIPRIME; 1000]),
        ("a^100b^101", "with 15 primes", vec![SMOOTH; 20]),
        ("100000", "from 10¹⁸", Vec::from_iter((10_u64.pow(18)..).take(100))),
    ] {
        let (formula, input) = (Formula::of(&kind(text)), format!("{} {what}", name(text)));
        rows.measure("single counts", &input, |m| {
            lengths
                .iter()
                .map(|&length| Evaluator::new(&formula, m).count(length))
                .sum::<Result<u128, _>>()
        })?;
    }
    for (text, first, count) in [
        ("aabAB", 1, 10_000_000),
        ("aaabbb", 1 << 40, 1_000_000),
        ("a", 1 << 63, 30_000),
        ("a^300b^301", 1, 100_000),
        ("a^300b^301", 1 << 40, 5000),
        ("3000", 1, 100_000),
        ("100000", 1_000_000, 20_000),
    ] {
        let (formula, lengths) = (Formula::of(&kind(text)), first..=first + count - 1);
        rows.measure("a range of counts", &format!("{}, {count} from {first}", name(text)), |m| {
            m.spend(formula.range_cost(&lengths))?;
            Evaluator::new(&formula, m)
                .counts(lengths.clone())
                .try_for_each(|count| count.map(drop))
        })?;
    }
    for (text, power) in
        [("a", 11), ("a^30b^31", 10), ("a^3000b^3001", 8), ("10000", 9), ("300000", 9)]
    {
        let (formula, input) = (Formula::of(&kind(text)), format!("{} to 10^{power}", name(text)));
        rows.measure("a total", &input, |m| {
            Evaluator::new(&formula, m).cumulative(10_u64.pow(power))
        })?;
    }
    Ok(())
}

fn functions(rows: &mut Rows) -> Result<()> {
    let function = |text| CountingFunction::from(&Formula::of(&kind(text)));
    for text in ["a^30000b^30001", "(a^10000b)^2b^20000", "300000"] {
        let function = function(text);
        rows.measure("a totient form, kept", &name(text), |m| function.totient_form(m))?;
    }
    for [first, second] in [["a^100000b^100001", "a^100001b^100002"], ["300000", "300001"]] {
        let (input, [first, second]) =
            (format!("{} and {}", name(first), name(second)), [first, second].map(function));
        rows.measure("a comparison, kept", &input, |m| first.compare(&second, m))?;
    }
    let sum = Vec::from_iter((1..20_000).map(|n| format!("{n}/7 phi[{n},3](L-4)"))).join(" + ");
    let product = format!("[L = 1]{}", " * 10^20/3^40".repeat(300));
    rows.measure("a typed formula, kept", "20,000 terms", |m| Guess::read(&sum, m))?;
    rows.measure("a typed formula, kept", "a product of long fractions", |m| {
        Guess::read(&format!("0 * ({product})"), m)
    })?;
    for (charge, counts) in [("identifying", "4 8 16 0 16"), ("identifying, kept", "4")] {
        let counted = GivenCounts::read(counts)?;
        rows.measure(charge, &format!("`{counts}` to k = 12"), |m| {
            identify(&counted, None, 12, m)
        })?;
    }
    for (text, to) in [("aabAB", 250), ("a,a,a,a,a,a,a,a,b", 100)] {
        let (curve, input) = (word(text), format!("{} to {to}", name(text)));
        rows.measure("verifying, kept", &input, |m| {
            counting::verify(&curve, Convention::default(), Some(to), m)
        })?;
    }
    Ok(())
}

fn traces(rows: &mut Rows) -> Result<()> {
    for text in ["a^300b^300", "a^3000", "100", "(abAB)^25", "(aB)^60b", "(aabAb)^5,(abbAB)^5"] {
        let curve = word(text);
        rows.measure("a polynomial", &name(text), |m| Polynomial::of(&curve, m))?;
    }
    for (text, traces) in [
        ("30000", "3,3,3"),
        ("10000", "29/12,29/8,29/6"),
        ("30", "1e9000,1e9000,1e9000"),
        ("60", "3+1e-1000,3,3"),
        ("(abAB)^100000a", "3,3,3"),
    ] {
        let (curve, surface) = (word(text), traces.parse::<Surface>()?);
        let input = format!("{} on {traces}", name(text));
        rows.measure("an exact trace, printed", &input, |m| {
            surface.trace(&curve, m).map(|trace| trace.to_string())
        })?;
    }
    for text in ["20000", "a^30000b^2", "(abAB)^10000aabb"] {
        let curve = word(text);
        rows.measure("a least length", &name(text), |m| LeastLength::of(&curve, m))?;
    }
    Ok(())
}

fn geodesics(rows: &mut Rows) -> Result<()> {
    const MODULAR: &str = "3,3,3";
    let prepared = |text, traces: &str, monitor: &dyn Monitor| {
        anyhow::Ok(Geodesics::new(&kind(text), &traces.parse()?, monitor)?)
    };
    let mut count = |charge, text, traces, bound: &str, shown: &str| {
        let (bound, input) =
            (read_number(bound)?, format!("{} on {traces} to {shown}", name(text)));
        rows.measure(charge, &input, |m| anyhow::Ok(prepared(text, traces, m)?.count(&bound, m)?))
    };
    for (charge, text, traces, bound) in [
        ("tables", "aaabbb", MODULAR, "4e5"),
        ("tables", "aaabb", "3,4,5", "1e5"),
        ("tables", "a^30b^31", MODULAR, "2e5"),
        ("the lattice", "a", MODULAR, "1e8"),
        ("the lattice", "a", "3,4,5", "1e7"),
        ("the lattice", "a", "2.0001,300,300", "5e4"),
        ("the walk", "aaabb", "2.00000001,1e5,1e5", "100"),
        ("the walk", "aaabb", "1e9,1e9,1e9", "1e5"),
        ("the walk", "(abAB)^30000a", "4,4,4", "173400"),
        ("the walk", "aabb", "1e200,1e200,1e200", "1e5"),
        ("the walk", "aabb", "1e9000,1e9000,1e9000", "1e6"),
        ("passed nodes", "a^500000b^500000", MODULAR, "10"),
        ("passed nodes", "a^5000000", MODULAR, "1e8"),
        ("taut forms", "a^1000b^1000", MODULAR, "1e5"),
        ("taut forms", "10000", MODULAR, "3e4"),
        ("taut forms", "10000", "3,4,5", "4e4"),
        ("taut forms, kept", "(abAB)^500000a", MODULAR, "40"),
        ("reduction", "a", "2.000001,10^6,1001000", "1"),
    ] {
        count(charge, text, traces, bound, bound)?;
    }
    for (text, multiple, digits) in [("a", 1, 20_000), ("a", 1, 3000), ("a,b,ab", 3, 10_000)] {
        let (bound, shown) = (
            multiple_of_shortest_length(multiple, digits),
            format!("its length in {digits} digits"),
        );
        count("long logarithms", text, MODULAR, &bound, &shown)?;
    }
    for traces in [MODULAR, "3,4,5"] {
        let length = traces.parse::<Surface>()?.length(&word("30000"), &Unlimited)?;
        count("the formula in long numbers", "30000", traces, &length, "its length")?;
    }
    for (text, traces, bound) in [
        ("aaabbb", MODULAR, "400"),
        ("a,b", "29/12,29/8,29/6", "300"),
        ("a", "2.0001,300,300", "30"),
        ("a", "1e100,1e100,1e100", "3e4"),
    ] {
        let (input, bound) =
            (format!("{} on {traces} to {bound}", name(text)), read_number(bound)?);
        rows.measure("a list, kept", &input, |m| {
            anyhow::Ok(prepared(text, traces, m)?.list(&bound, m)?)
        })?;
    }
    for (text, traces) in [("a", "2.0000001,1e4,1e4"), ("a^200000b^200000", MODULAR)] {
        let input = format!("{} on {traces}", name(text));
        rows.measure("the constant", &input, |m| {
            anyhow::Ok(prepared(text, traces, m)?.constant(m)?)
        })?;
    }
    Ok(())
}

/// The charges that pay for writing an answer, which is made and then discarded.
fn views(rows: &mut Rows) -> Result<()> {
    let long_word = families::random(20_000, 1);
    command::<Tree>(rows, "paths of a tree", &["a^3000b^3000"])?;
    command::<Tree>(rows, "shown nodes", &["a^300b^300", "--format", "json"])?;
    command::<Tree>(rows, "shown nodes", &["a^300b^300", "--format", "svg"])?;
    command::<Draw>(rows, "a drawing, kept", &["(aabAB)^300"])?;
    command::<Draw>(rows, "a taut drawing, kept", &[&long_word, "--taut"])?;
    command::<Plot>(rows, "a plot", &["aabAB", "1..3*10^6"])
}

fn command<C: Command>(rows: &mut Rows, charge: &'static str, arguments: &[&str]) -> Result<()> {
    let syntax = Options::augment_args(commands::syntax::<C>()).no_binary_name(true);
    let Invocation { command, style, .. } =
        Invocation::<C>::new(&syntax.try_get_matches_from(arguments)?)?;
    rows.measure(charge, &format!("`{} {:.40}`", C::NAME, arguments.join(" ")), |monitor| {
        let Asked::One(answer) = command.ask(&BareHost { monitor, format: style.format })? else {
            unreachable!("no row has --each");
        };
        // A sink that is `io::sink` itself would skip the formatting.
        let mut out = BufWriter::new(io::sink());
        command.frame(&mut Sink::new(&mut out, style).watched_by(monitor), |sink| {
            command.write(&answer, sink)
        })
    })
}

/// A host with no files and no user.
struct BareHost<'a> {
    monitor: &'a dyn Monitor,
    format: Format,
}

impl Monitor for BareHost<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.monitor.spend(steps)
    }
}

impl Host for BareHost<'_> {
    fn format(&self) -> Format {
        self.format
    }

    fn budget(&self) -> u64 {
        Budget::DEFAULT_STEPS
    }

    fn warn(&self, _: &'static str, _: &str) {}

    fn note(&self, _: &str) {}

    fn files(&self) -> Result<&dyn Files, questions::Error> {
        Err(questions::Error::bad_input("a benchmark has no files"))
    }
}

/// The length of `a` on the modular torus, times `multiple`, to about `digits` places. That length is
/// 4 log φ = 4 artanh(1/√5) = (4/√5)(1 + 1/(3·5) + 1/(5·5²) + …).
fn multiple_of_shortest_length(multiple: u64, digits: u32) -> String {
    let unit = BigInt::from(10).pow(digits);
    let (mut power, mut sum, mut odd) =
        ((&unit * &unit / 5_u8).sqrt() * 4 * multiple, BigInt::ZERO, 1_u32);
    while power > BigInt::ZERO {
        sum += &power / odd;
        (power, odd) = (power / 5, odd + 2);
    }
    format!("{sum}e-{digits}")
}
