//! Writing JSON straight from borrowed values, however large.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};

use counting::BigRational;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

/// Writes a value on one line.
///
/// # Errors
/// If the stream fails.
pub fn write(out: impl Write, quote_integers: bool, value: &impl Serialize) -> io::Result<()> {
    if quote_integers {
        value.serialize(&mut serde_json::Serializer::with_formatter(out, QuotedIntegers))?;
    } else {
        serde_json::to_writer(out, value)?;
    }
    Ok(())
}

/// A JSON object with these keys in this order, written like the fields of a struct. A key may have
/// serde's `flatten` or `rename`. Unlike `serde_json::json!`, it copies no value, so a [`List`] in it streams.
macro_rules! object {
    ($($(#[$attribute:meta])* $key:ident $(: $value:expr)?),+ $(,)?) => {{
        // Each key is also the name of its type.
        #[allow(non_camel_case_types)]
        let object = {
            #[derive(serde::Serialize)]
            struct Object<$($key),+> { $($(#[$attribute])* $key: $key),+ }
            Object { $($key $(: $value)?),+ }
        };
        object
    }};
}
pub(crate) use object;

/// A value as a JSON string.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// The items of an iterator as a JSON array. None is held, and so it can be written only once.
pub(crate) struct List<'a, T>(RefCell<Box<dyn Iterator<Item = T> + 'a>>);

impl<'a, T> List<'a, T> {
    pub(crate) fn of(items: impl Iterator<Item = T> + 'a) -> Self {
        Self(RefCell::new(Box::new(items)))
    }
}

impl<T: Serialize> Serialize for List<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}

/// Compact JSON in which every integer is a string. All are quoted, and not only the large ones, so
/// that a key has one type whatever its value.
struct QuotedIntegers;

macro_rules! quote {
    ($($method:ident: $integer:ty),+) => {$(
        fn $method<W: Write + ?Sized>(&mut self, out: &mut W, value: $integer) -> io::Result<()> {
            write!(out, "\"{value}\"")
        }
    )+};
}

impl Formatter for QuotedIntegers {
    quote!(write_u8: u8, write_u16: u16, write_u32: u32, write_u64: u64, write_u128: u128);
    quote!(write_i8: i8, write_i16: i16, write_i32: i32, write_i64: i64, write_i128: i128);
    // The only raw fragments that we write are integers of any size.
    quote!(write_raw_fragment: &str);
}

/// An integer of any size, as a JSON number.
pub(crate) struct Integer<T>(pub(crate) T);

impl<T: Display> Serialize for Integer<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = serde_json::value::RawValue::from_string(self.0.to_string());
        digits.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

/// A value that is nearly always an integer, as a JSON number. Any other fraction is a string.
pub(crate) struct Number(pub(crate) BigRational);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_integer() {
            Integer(&self.0).serialize(serializer)
        } else {
            Text(&self.0).serialize(serializer)
        }
    }
}
