//! The lexgen and yaccgen commands of flm.
