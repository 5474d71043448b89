//! A compiler for BPS, a small Pascal.
