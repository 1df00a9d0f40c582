//! A cyclic sequence of up to 32 letters or turns in one machine word.
//!
//! Each symbol takes a *slot* of two bits. The last symbol is in the lowest slot, so sequences of one
//! length compare as numbers just as they do in a dictionary. The unused slots at the top hold 0.

use std::marker::PhantomData;

/// The most symbols that a ring holds.
pub(crate) const CAPACITY: u32 = u64::BITS / SLOT_BITS;

pub(crate) const SLOT_BITS: u32 = 2;

/// The lower bit of every slot.
pub(crate) const LOWER_BITS: u64 = 0x5555_5555_5555_5555;

/// What a slot can hold.
pub(crate) trait Symbol: Copy {
    /// The number from 0 to 3 that stands for the symbol.
    fn code(self) -> u8;

    /// The symbol that such a number stands for.
    fn from_code(code: u8) -> Self;
}

/// Every bit of the lowest `len` slots, for `len` from 1 to [`CAPACITY`].
#[inline]
pub(crate) fn all_slots(len: u32) -> u64 {
    u64::MAX >> (SLOT_BITS * (CAPACITY - len))
}

/// Moves what is in each of `len` slots to the place before it, and the first to the last.
#[inline]
pub(crate) fn move_back(slots: u64, len: u32) -> u64 {
    (slots << SLOT_BITS | slots >> (SLOT_BITS * (len - 1))) & all_slots(len)
}

/// Moves what is in each of `len` slots to the place after it, and the last to the first.
#[inline]
pub(crate) fn move_on(slots: u64, len: u32) -> u64 {
    (slots >> SLOT_BITS | slots << (SLOT_BITS * (len - 1))) & all_slots(len)
}

/// Adds the codes in each slot, modulo 4.
#[inline]
pub(crate) fn add_slots(left: u64, right: u64) -> u64 {
    left ^ right ^ ((left & right & LOWER_BITS) << 1)
}

/// The sequence. An empty ring may be lengthened, cut, compared and read through, but not rotated,
/// reversed or searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ring<T> {
    slots: u64,
    len: u32,
    symbol: PhantomData<T>,
}

impl<T: Symbol> Ring<T> {
    pub(crate) const EMPTY: Self = Self { slots: 0, len: 0, symbol: PhantomData };

    #[inline]
    pub(crate) fn len(self) -> u32 {
        self.len
    }

    /// The ring whose [`slots`](Self::slots) these are.
    #[inline]
    pub(crate) fn from_slots(slots: u64, len: u32) -> Self {
        Self { slots, len, symbol: PhantomData }
    }

    #[inline]
    pub(crate) fn slots(self) -> u64 {
        self.slots
    }

    /// The ring with one more symbol at its end.
    #[inline]
    pub(crate) fn followed_by(self, symbol: T) -> Self {
        debug_assert!(self.len < CAPACITY);
        let slots = self.slots << SLOT_BITS | u64::from(symbol.code());
        Self { slots, len: self.len + 1, ..self }
    }

    /// The ring with one more symbol at its start.
    #[inline]
    pub(crate) fn preceded_by(self, symbol: T) -> Self {
        let slots = u64::from(symbol.code()) << (SLOT_BITS * self.len) | self.slots;
        Self { slots, len: self.len + 1, ..self }
    }

    /// This ring and then another. They must have at most [`CAPACITY`] symbols together.
    #[inline]
    pub(crate) fn joined_to(self, other: Self) -> Self {
        // The shift is too long only if the other ring is full. Then this one is empty, and is 0.
        let slots = self.slots.wrapping_shl(SLOT_BITS.wrapping_mul(other.len)) | other.slots;
        Self { slots, len: self.len.wrapping_add(other.len), ..self }
    }

    /// The symbol at this place, counted from 0.
    #[inline]
    pub(crate) fn get(self, place: u32) -> T {
        Self::lowest(self.slots >> (SLOT_BITS * (self.len - 1 - place)))
    }

    /// The first `len` symbols. The ring must not be full.
    #[inline]
    pub(crate) fn first(self, len: u32) -> Self {
        Self::from_slots(self.slots >> (SLOT_BITS * (self.len - len)), len)
    }

    /// The last `len` symbols, which must be fewer than [`CAPACITY`].
    #[inline]
    pub(crate) fn last(self, len: u32) -> Self {
        Self::from_slots(self.slots & !(u64::MAX << (SLOT_BITS * len)), len)
    }

    /// The symbols from the first to the last.
    #[inline]
    pub(crate) fn forwards(self) -> impl Iterator<Item = T> {
        (0..self.len).map(move |place| self.get(place))
    }

    /// The symbols from the last to the first.
    #[inline]
    pub(crate) fn backwards(self) -> impl Iterator<Item = T> {
        let mut slots = self.slots;
        (0..self.len).map(move |_| {
            let symbol = Self::lowest(slots);
            slots >>= SLOT_BITS;
            symbol
        })
    }

    /// The ring that has at each place the symbol that follows that place in this one.
    #[inline]
    pub(crate) fn successors(self) -> Self {
        Self { slots: move_back(self.slots, self.len), ..self }
    }

    /// The ring that has at each place the symbol that precedes that place in this one.
    #[inline]
    pub(crate) fn predecessors(self) -> Self {
        Self { slots: move_on(self.slots, self.len), ..self }
    }

    /// The ring with its symbols in the opposite order.
    #[inline]
    pub(crate) fn reversed(self) -> Self {
        // Reversing all the bits also swaps the two in each slot, so they are swapped back.
        let bits = self.slots.reverse_bits();
        let slots = (bits & LOWER_BITS) << 1 | (bits >> 1) & LOWER_BITS;
        Self { slots: slots >> (SLOT_BITS * (CAPACITY - self.len)), ..self }
    }

    /// The places that hold this symbol, each marked by the lower bit of its slot.
    #[inline]
    pub(crate) fn places_of(self, symbol: T) -> u64 {
        let differences = self.slots ^ self.in_every_slot(symbol);
        !(differences | differences >> 1) & LOWER_BITS & all_slots(self.len)
    }

    /// Replaces each code by its exclusive or with the code of `symbol`.
    #[inline]
    pub(crate) fn each_xor(self, symbol: T) -> Self {
        Self { slots: self.slots ^ self.in_every_slot(symbol), ..self }
    }

    /// Takes each code from that of `greatest`. None may exceed it, so that no slot borrows.
    #[inline]
    pub(crate) fn each_taken_from(self, greatest: T) -> Self {
        Self { slots: self.in_every_slot(greatest) - self.slots, ..self }
    }

    #[inline]
    fn in_every_slot(self, symbol: T) -> u64 {
        (LOWER_BITS * u64::from(symbol.code())) & all_slots(self.len)
    }

    #[inline]
    fn lowest(slots: u64) -> T {
        T::from_code((slots & 0b11) as u8)
    }
}

impl<T: Symbol> FromIterator<T> for Ring<T> {
    fn from_iter<I: IntoIterator<Item = T>>(symbols: I) -> Self {
        symbols.into_iter().fold(Self::EMPTY, Self::followed_by)
    }
}
