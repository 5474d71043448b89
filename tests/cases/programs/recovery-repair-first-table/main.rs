include!("../recovery-repair-first/main.rs");
