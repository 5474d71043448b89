//! The abstract machines that run compiled BPS.
