//! Typed arrays from JavaScript, which give up their memory only against the right length.

use napi::bindgen_prelude::{FromNapiValue, TypeName, ValidateNapiValue};
use napi::{sys, Error, Result, Status, ValueType};
use std::ops::Range;
use std::ptr::{null_mut, NonNull};

pub fn refuse<T>(reason: String) -> Result<T> {
    Err(Error::new(Status::InvalidArg, reason))
}

/// The product of some dimensions, or a length that no array has.
pub fn size<const RANK: usize>(shape: [usize; RANK]) -> usize {
    shape.into_iter().fold(1, usize::saturating_mul)
}

/// The option with the given number.
pub fn choose<T: Copy>(name: &str, options: &[T], number: u32) -> Result<T> {
    match options.get(number as usize) {
        Some(option) => Ok(*option),
        None => refuse(format!("there is no {name} {number}")),
    }
}

/// Borrowed for one call. Arguments are all arrays or primitives, so no JavaScript runs, and no
/// buffer can be detached, between the borrowing and the return.
pub struct TypedArray<T, const KIND: i32> {
    data: *mut T,
    pub length: usize,
}

pub type Floats = TypedArray<f32, { sys::TypedarrayType::float32_array }>;
#[cfg(unix)]
pub type Bytes = TypedArray<u8, { sys::TypedarrayType::uint8_array }>;
pub type Integers = TypedArray<i32, { sys::TypedarrayType::int32_array }>;

impl<T, const KIND: i32> TypeName for TypedArray<T, KIND> {
    fn type_name() -> &'static str {
        "TypedArray"
    }

    fn value_type() -> ValueType {
        ValueType::Object
    }
}

impl<T, const KIND: i32> ValidateNapiValue for TypedArray<T, KIND> {}

impl<T, const KIND: i32> FromNapiValue for TypedArray<T, KIND> {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let (mut kind, mut length, mut data) = (-1, 0, null_mut());
        let unused = (null_mut(), null_mut());
        let status = sys::napi_get_typedarray_info(
            env,
            value,
            &mut kind,
            &mut length,
            &mut data,
            unused.0,
            unused.1,
        );
        if status != sys::Status::napi_ok || kind != KIND {
            return refuse(format!(
                "expected a typed array of {}",
                std::any::type_name::<T>()
            ));
        }
        let data = NonNull::new(data.cast()).unwrap_or(NonNull::dangling());
        Ok(Self {
            data: data.as_ptr(),
            length,
        })
    }
}

impl<T, const KIND: i32> TypedArray<T, KIND> {
    pub fn whole(&self) -> *mut T {
        self.data
    }
}

impl Floats {
    pub fn of(&self, name: &str, length: usize) -> Result<*mut f32> {
        if self.length != length {
            return refuse(format!(
                "{name} has length {}, expected {length}",
                self.length
            ));
        }
        Ok(self.data)
    }
}

pub fn optional(array: &Option<Floats>, name: &str, length: usize) -> Result<Option<*mut f32>> {
    array
        .as_ref()
        .map(|array| array.of(name, length))
        .transpose()
}

impl Integers {
    /// A checked copy. The original could share memory with an output and change under a kernel.
    pub fn within(&self, name: &str, range: Range<i64>) -> Result<Vec<i32>> {
        let mut copy = Vec::new();
        if copy.try_reserve_exact(self.length).is_err() {
            return refuse(format!("out of memory for {name}"));
        }
        copy.extend_from_slice(unsafe { std::slice::from_raw_parts(self.data, self.length) });
        match copy
            .iter()
            .find(|&&index| !range.contains(&i64::from(index)))
        {
            Some(index) => refuse(format!("{name} holds {index}, outside {range:?}")),
            None => Ok(copy),
        }
    }

    /// Boundaries of sequences: from zero, never falling.
    pub fn offsets(&self, name: &str) -> Result<Vec<usize>> {
        let offsets = self.within(name, 0..i64::MAX)?;
        if offsets.first() != Some(&0) || !offsets.is_sorted() {
            return refuse(format!("{name} must start at 0 and never fall"));
        }
        Ok(offsets.into_iter().map(|offset| offset as usize).collect())
    }
}
