//! Exact arithmetic on traces. No float occurs in these modules.

mod fraction;
pub(crate) mod fricke;
mod reduction;
mod scaled;
mod surd;

pub(crate) use self::fraction::{Quotient, bits, to_public};
pub(crate) use self::reduction::ReducedSurface;
pub(crate) use self::scaled::{Scaled, ScaledRing, Triple};
pub use self::surd::Surd;
