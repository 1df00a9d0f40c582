//! A finished census: its types under a convention, and their formulas.

use std::sync::OnceLock;

use counting::freegroup::{Letter, Unlimited};
use rayon::prelude::*;

use crate::results::likeness::{Likeness, Likenesses};
use crate::results::list::CurveLists;
use crate::results::listing::search_owned;
use crate::search::division::Division;
use crate::selection::{Filter, Selection};
use crate::{
    Convention, CurveType, Error, Formula, Monitor, Multicurve, Scope, Shard, check_limit,
};

/// [`Census::map_types`] works out this number of types at once, and holds no more in memory.
const TYPES_PER_BATCH: usize = 4096;

/// Every type up to a self-intersection number, or those of them that a [`Selection`] asks for.
#[derive(Clone, Debug)]
pub struct Census {
    selection: Selection,
    /// The canonical curves in order, packed.
    lists: CurveLists,
    /// The canonical curves of each self-intersection number, once [`Census::types`] has unpacked them.
    spelled: Vec<OnceLock<Vec<Multicurve>>>,
}

impl PartialEq for Census {
    fn eq(&self, other: &Self) -> bool {
        (self.selection, &self.lists) == (other.selection, &other.lists)
    }
}

impl Eq for Census {}

impl Census {
    /// Searches for the types with at most `limit` self-intersections, on all threads.
    ///
    /// # Errors
    /// If `limit` is past [`MAX_SELF_INTERSECTION`](crate::MAX_SELF_INTERSECTION), or the monitor
    /// stops the work.
    pub fn new(
        limit: u32,
        convention: Convention,
        scope: Scope,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        Self::search(Selection::up_to(limit, convention, scope), monitor)
    }

    /// Searches for the selected types on all threads, and keeps only those.
    ///
    /// # Errors
    /// As [`Census::new`].
    pub fn search(selection: Selection, monitor: &dyn Monitor) -> Result<Self, Error> {
        let (division, likenesses) = (Division::new(selection.limit)?, Likenesses::default());
        let lists = search_owned(division, Shard::WHOLE, selection, Some(&likenesses), monitor)?;
        Ok(Self::from_essential(selection, lists))
    }

    /// The census whose [`Census::types`] with k self-intersections are `types[k]`. This reopens
    /// a census that was stored, so the curves are taken on trust.
    ///
    /// # Errors
    /// If `types` is empty, or goes past [`MAX_SELF_INTERSECTION`](crate::MAX_SELF_INTERSECTION).
    #[doc(hidden)]
    pub fn from_types(
        convention: Convention,
        scope: Scope,
        types: Vec<Vec<Multicurve>>,
    ) -> Result<Self, Error> {
        let limit = types.len().checked_sub(1).ok_or(Error::NotCovered(0))?;
        let limit = u32::try_from(limit).unwrap_or(u32::MAX);
        check_limit(limit)?;
        let mut lists = CurveLists::default();
        for (k, curves) in (0..).zip(types) {
            curves.iter().for_each(|curve| lists.push(k, curve));
        }
        Ok(Self::from_lists(Selection::up_to(limit, convention, scope), lists))
    }

    /// The census of these essential types, and of the peripheral ones that are selected.
    pub(crate) fn from_essential(selection: Selection, mut lists: CurveLists) -> Self {
        selection.derive_peripheral(&mut |k, kind| lists.push(k, kind.canonical()));
        Self::from_lists(selection, lists)
    }

    fn from_lists(selection: Selection, lists: CurveLists) -> Self {
        let spelled = (0..=selection.limit).map(|_| OnceLock::new()).collect();
        Self { selection, lists: lists.sorted(), spelled }
    }

    /// The census of its types that have at least `least` self-intersections and pass a filter. These
    /// conditions replace its own, so it must not have left out any type that meets them.
    ///
    /// # Errors
    /// If the monitor stops the work.
    #[doc(hidden)]
    pub fn narrowed(
        &self,
        least: u32,
        filter: Filter,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let mut lists = CurveLists::default();
        let curve_if_kept =
            |kind: &CurveType| filter.passes(kind).then(|| kind.canonical().clone());
        for k in least..=self.limit() {
            for kept in self.map_types(k, curve_if_kept) {
                monitor.checkpoint()?;
                if let Some(curve) = kept {
                    lists.push(k, &curve);
                }
            }
        }
        Ok(Self::from_lists(Selection { least, filter, ..self.selection }, lists))
    }

    /// The greatest self-intersection number that it covers.
    pub fn limit(&self) -> u32 {
        self.selection.limit
    }

    /// The convention that its types are taken under.
    pub fn convention(&self) -> Convention {
        self.selection.convention
    }

    /// Which curves it counts.
    pub fn scope(&self) -> Scope {
        self.selection.scope
    }

    /// Which types it holds.
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// The canonical curves of the types with exactly k self-intersections, by length and then by
    /// spelling; none if k is outside the range of its selection.
    ///
    /// A census takes about 19 bytes a type, and this list 100 more. [`Census::map_types`] needs none.
    pub fn types(&self, k: u32) -> &[Multicurve] {
        let spell = || self.lists.at(k).iter().collect();
        self.spelled.get(k as usize).map_or(&[], |curves| curves.get_or_init(spell))
    }

    /// How many types have exactly k self-intersections.
    pub fn type_count(&self, k: u32) -> usize {
        self.lists.at(k).len()
    }

    /// The curve at this index of [`Census::types`], if there is one. The others stay packed.
    pub fn curve(&self, k: u32, index: usize) -> Option<Multicurve> {
        self.lists.at(k).get(index)
    }

    /// Replaces `word` by the letters of the curve at this index of [`Census::types`].
    #[doc(hidden)]
    pub fn spell(&self, k: u32, index: usize, word: &mut Vec<Letter>) {
        self.lists.at(k).spell(index, word);
    }

    /// The likeness of the type at this index of [`Census::types`], if the search noted one.
    #[doc(hidden)]
    pub fn likeness(&self, k: u32, index: usize) -> Option<Likeness> {
        self.lists.at(k).likeness(index)
    }

    /// Whether it holds the type of a curve.
    pub fn contains(&self, curve: &Multicurve) -> bool {
        let kind = CurveType::of(curve, self.convention());
        self.selection.range().any(|k| self.lists.at(k).contains(kind.canonical()))
    }

    /// Applies `view` to each type with k self-intersections, and gives the results in order. They are
    /// worked out on all threads, a few thousand at a time.
    pub fn map_types<T: Send>(
        &self,
        k: u32,
        view: impl Fn(&CurveType) -> T + Sync,
    ) -> impl Iterator<Item = T> {
        let list = self.lists.at(k);
        (0..list.len()).step_by(TYPES_PER_BATCH).flat_map(move |first| {
            let batch = (first..list.len().min(first + TYPES_PER_BATCH)).into_par_iter();
            let curves = batch.map(|index| list.get(index).expect("it is within the list"));
            curves.map(|curve| view(&CurveType::of(&curve, self.convention()))).collect::<Vec<_>>()
        })
    }

    /// The number of curves of each length that have exactly k self-intersections.
    ///
    /// # Errors
    /// If k is outside the range of its selection, or there are too many types to add up.
    pub fn formula(&self, k: u32) -> Result<Formula, Error> {
        self.formula_with(k, &Unlimited)
    }

    /// Computes [`Census::formula`], and asks the monitor now and then whether to go on. It spends no
    /// steps.
    ///
    /// # Errors
    /// As [`Census::formula`], or if the monitor stops the work.
    pub fn formula_with(&self, k: u32, monitor: &dyn Monitor) -> Result<Formula, Error> {
        if !self.selection.range().contains(&k) {
            return Err(Error::NotCovered(k));
        }
        let mut last_checkpoint = Ok(());
        let formulas = self.map_types(k, Formula::of).take_while(|_| {
            last_checkpoint = monitor.checkpoint();
            last_checkpoint.is_ok()
        });
        let sum = Formula::sum(formulas);
        last_checkpoint?;
        Ok(sum?)
    }
}
