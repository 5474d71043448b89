include!("../recovery-lookaheads/main.rs");
