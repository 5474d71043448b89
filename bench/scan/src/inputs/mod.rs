//! The default inputs. One that cannot be had ends the run, since the mean would be another without it.

pub mod c;
pub mod rust;
pub mod sql;
