//! What the fuzz targets check, beyond the absence of panics.

pub mod programs;
pub mod specs;
