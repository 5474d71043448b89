//! The example reports its faults, and nothing that it links needs `std`.

use std::{env, fs, path::Path, process::Command};

use flm_support::ErrorKind;
use no_std::{Fault, parse};

/// `std` has a panic handler too, so this compiles only if no crate below it brings `std` in.
const FIRMWARE: &str = "#![no_std]
    pub use no_std::parse;
    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }";

#[test]
fn faults_have_their_place() {
    for (script, fault, range) in
        [(b"pin 16 low", Fault::NoSuchPin, 4..6), (b"wait 65536", Fault::TooLarge, 5..10)]
    {
        let error = parse(script).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Action(found) if *found == fault));
        assert_eq!(error.span().range(), range);
    }
}

#[test]
fn firmware_can_use_it() {
    check_firmware("without", &[]).unwrap();
    let refusal = check_firmware("with", &["--cfg", r#"feature="std""#]).unwrap_err();
    assert!(refusal.contains("duplicate lang item"), "{refusal}");
}

/// Calls rustc itself, since cargo gives `flm-support` the features that any crate of the workspace asks for.
fn check_firmware(name: &str, support_flags: &[&str]) -> Result<(), String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("firmware-{name}-std"));
    fs::create_dir_all(&folder).unwrap();
    let firmware = folder.join("firmware.rs");
    fs::write(&firmware, FIRMWARE).unwrap();
    let check = |name: &str, root: &Path, flags: &[&str]| {
        let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata"])
            .args(["--crate-name", name])
            .args([Path::new("-L"), &folder, Path::new("--out-dir"), &folder, root])
            .args(flags)
            .env("OUT_DIR", env!("OUT_DIR"))
            .output()
            .unwrap();
        let messages = String::from_utf8_lossy(&output.stderr).into_owned();
        output.status.success().then_some(()).ok_or(messages)
    };
    check("flm_support", Path::new("../../support/src/lib.rs"), support_flags)?;
    check("no_std", Path::new("src/lib.rs"), &["--extern=flm_support"])?;
    check("firmware", &firmware, &["--extern=no_std"])
}
