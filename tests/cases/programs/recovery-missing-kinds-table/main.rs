include!("../recovery-missing-kinds/main.rs");
