//! Exact arithmetic on traces. No float occurs in these modules.

pub(crate) mod fricke;
mod quotient;
mod reduction;
mod scaled;
mod surd;

pub(crate) use self::quotient::{Quotient, bits, to_public};
pub(crate) use self::reduction::ReducedSurface;
pub(crate) use self::scaled::{Scaled, ScaledRing, Triple};
pub use self::surd::Surd;
