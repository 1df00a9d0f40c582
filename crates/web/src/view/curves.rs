//! Curves: their invariants, images and crossings, and lists of them.

use commands::{apply, draw, factor, info, intersect, list, push, resolve, same, sample};
use counting::freegroup::Orientation;
use counting::stability::{PlacedNode, Twist};
use counting::{Leaf, Multicurve};
use questions::{Drawing, Error, Subject};
use render::resolutions::{braced, resolution_text};
use render::wording::trees::{path_with_powers, root_name};
use serde::Serialize;
use ts_rs::TS;

use super::parts::{MappingClass, Portrait, Screen, Word, small_drawing};
use super::shown::{Shown, as_written};
use crate::fields;
use crate::host::Page;
use crate::question::{Question, Remarks};

#[derive(Serialize, TS)]
pub(crate) struct Info {
    length: u64,
    homology: (i64, i64),
    qualities: String,
    self_intersection: u64,
    canonical: Word,
    to_canonical: MappingClass,
    stabiliser: String,
    chiral: bool,
    slopes: String,
}

impl Shown for info::Info {
    type View = Info;

    fn view(&self, info: &Self::Answer, _: u64, _: &Page) -> Result<Info, Error> {
        Ok(Info {
            length: info.curve.len() as u64,
            homology: info.curve.homology(),
            qualities: render::info::qualities(info),
            self_intersection: info.self_intersection,
            canonical: Word::of(info.positions.kind.canonical()),
            to_canonical: MappingClass::of(info.positions.to_canonical),
            stabiliser: render::formula::describe_stabiliser(&info.positions.kind),
            chiral: info.chiral,
            slopes: render::info::slopes_text(&info.slopes),
        })
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Moved {
    class: MappingClass,
    image: Word,
}

impl Shown for apply::Apply {
    type View = Moved;

    fn fill_in(question: &mut Question, _: &mut Remarks) -> Result<(), Error> {
        fields::compose_moves(question)
    }

    fn view(&self, (class, image): &Self::Answer, _: u64, _: &Page) -> Result<Moved, Error> {
        Ok(Moved { class: MappingClass::of(*class), image: Word::of(image) })
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Same {
    names: [String; 2],
    witness: Option<MappingClass>,
    // If there is no witness, one that there would be with mirror images.
    mirror_witness: Option<MappingClass>,
}

impl Shown for same::Same {
    type View = Same;

    fn view(&self, same: &Self::Answer, _: u64, _: &Page) -> Result<Same, Error> {
        let names = same.subjects.each_ref().map(ToString::to_string);
        let ([first, second], with_mirror) = (&same.subjects, same.convention.with_mirror(true));
        let mirror_witness = match same.witness.is_none() && same.convention != with_mirror {
            true => questions::same(first, second, with_mirror)?.witness.map(MappingClass::of),
            false => None,
        };
        Ok(Same { names, witness: same.witness.map(MappingClass::of), mirror_witness })
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Crossed {
    intersection: u64,
    names: Vec<String>,
    together: Option<Together>,
}

/// Curves drawn as one multicurve, and which of its drawn components belong to the first.
#[derive(Serialize, TS)]
struct Together {
    portrait: Portrait,
    is_of_first: Vec<bool>,
}

/// `None` if the curves are too long to be one multicurve.
fn together(subjects: &[Subject]) -> Option<Together> {
    let components = subjects.iter().flat_map(|subject| subject.curve().components());
    let curve = Multicurve::new(components, Orientation::Oriented).ok()?;
    let drawing = small_drawing(&curve);
    // Both curves may have the same component, so each of the first's is matched only once.
    let mut unmatched: Vec<_> = subjects[0].curve().components().collect();
    let is_of_first = drawing.iter().flat_map(Drawing::given_components).map(|word| {
        let place = unmatched.iter().position(|other| *other == word);
        place.map(|place| unmatched.swap_remove(place)).is_some()
    });
    let is_of_first = is_of_first.collect();
    Some(Together { portrait: Portrait::drawn(&curve, drawing.as_ref()), is_of_first })
}

impl Shown for intersect::Intersect {
    type View = Crossed;

    fn view(&self, found: &Self::Answer, _: u64, _: &Page) -> Result<Crossed, Error> {
        let names = found.subjects.iter().map(ToString::to_string).collect();
        Ok(Crossed { intersection: found.number, names, together: together(&found.subjects) })
    }
}

impl Shown for list::List {
    type View = Screen<Portrait>;

    fn fill_in(question: &mut Question, remarks: &mut Remarks) -> Result<(), Error> {
        fields::choose(question, remarks, "lengths", fields::lengths_to_list)
    }

    fn least_bytes(&self, listing: &Self::Answer) -> u64 {
        listing.size().map_or(0, |(_, letters)| letters.try_into().unwrap_or(u64::MAX))
    }

    fn view(&self, listing: &Self::Answer, at: u64, host: &Page) -> Result<Self::View, Error> {
        let screen =
            Screen::of(listing.clone(), at, Multicurve::len, |one| Portrait::of(&one), host)?;
        Ok(match listing.size() {
            Some((curves, _)) => screen.out_of(curves),
            None => screen,
        })
    }
}

impl Shown for sample::Sample {
    type View = Screen<Portrait>;

    fn fill_in(question: &mut Question, remarks: &mut Remarks) -> Result<(), Error> {
        fields::choose(question, remarks, "length", fields::length_to_sample)
    }

    fn least_bytes(&self, _: &Self::Answer) -> u64 {
        self.count.saturating_mul(self.length)
    }

    fn view(&self, samples: &Self::Answer, at: u64, host: &Page) -> Result<Self::View, Error> {
        let curves = (0..self.count).zip(samples.clone()).map(|(_, curve)| curve);
        Ok(Screen::of(curves, at, Multicurve::len, |one| Portrait::of(&one), host)?
            .out_of(self.count))
    }
}

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum Resolutions {
    All(Screen<Resolution>),
    Predominant(Screen<Predominant>),
}

#[derive(Serialize, TS)]
pub(crate) struct Resolution {
    portrait: Portrait,
    braced: String,
    multiplicity: String,
}

#[derive(Serialize, TS)]
pub(crate) struct Predominant {
    tree: &'static str,
    path: String,
    interior: String,
    left: String,
    right: String,
}

fn predominant((place, leaf): (PlacedNode, Leaf)) -> Predominant {
    Predominant {
        tree: root_name(place.root()),
        path: path_with_powers(&place),
        interior: resolution_text(leaf.predominant()),
        left: resolution_text(leaf.predominant_on_ray(Twist::L)),
        right: resolution_text(leaf.predominant_on_ray(Twist::R)),
    }
}

impl Shown for resolve::Resolve {
    type View = Resolutions;

    fn view(&self, found: &Self::Answer, at: u64, host: &Page) -> Result<Resolutions, Error> {
        match found {
            resolve::Resolved::All(all) => {
                let show = |(curve, ways): &(Multicurve, _)| Resolution {
                    portrait: Portrait::of(curve),
                    braced: braced(curve),
                    multiplicity: ToString::to_string(ways),
                };
                let screen = Screen::of(all.list.iter(), at, |item| item.0.len(), show, host)?;
                Ok(Resolutions::All(screen.out_of(all.list.len())))
            }
            // A subtree's row is abbreviated, so no letters count against the screen.
            resolve::Resolved::Predominant(found) => {
                let screen = Screen::of(found.subtrees(), at, |_| 0, predominant, host)?;
                Ok(Resolutions::Predominant(screen.out_of(found.subtrees().count())))
            }
        }
    }
}

impl Shown for draw::Draw {
    type View = String;
    const IS_ASIDE: bool = true;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<String, Error> {
        as_written(self, answer)
    }
}

impl Shown for factor::Factor {
    type View = String;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<String, Error> {
        as_written(self, answer)
    }
}

impl Shown for push::Push {
    type View = String;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<String, Error> {
        as_written(self, answer)
    }
}
