//! The functions that JavaScript calls; `addon.ts` declares them. Each checks its arguments and
//! turns a panic into an exception.
// Flat arguments are several times cheaper to read than an object, and cannot run getters.
#![allow(clippy::too_many_arguments)]

mod arrays;
pub mod layers;
pub mod machine;
#[cfg(unix)]
pub mod mpi;
pub mod products;
pub mod values;

use crate::dropout::Dropout;

fn dropout(rate: f64, seed: u32) -> napi::Result<Dropout> {
    if !(0.0..1.0).contains(&(rate as f32)) {
        return arrays::refuse(format!("a dropout rate must be in [0, 1), not {rate}"));
    }
    Ok(Dropout {
        rate: rate as f32,
        seed,
    })
}
