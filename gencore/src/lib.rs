//! What the lexgen and yaccgen generators of flm share.
