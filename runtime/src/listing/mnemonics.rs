//! A machine's table of mnemonics: looking one up, and guessing what an unknown one meant.

use super::ListingError;
use super::tokens::ListingToken;

/// An entry of a machine's table.
pub(crate) trait Spelled: Sized + 'static {
    /// The machine, as a message names it.
    const MACHINE: &str;
    const ALL: &[Self];
    /// Mnemonics of the other machine, each with the one that does its job here.
    const COUNTERPARTS: &[(&str, &str)] = &[];

    /// The spelling that flm writes, followed by the other spellings that it reads.
    fn mnemonics(&self) -> &'static [&'static str];

    fn find(fits: impl Fn(&str) -> bool) -> Option<&'static Self> {
        let has_fit = |entry: &&Self| entry.mnemonics().iter().any(|name| fits(name));
        Self::ALL.iter().find(has_fit)
    }

    fn of(mnemonic: &ListingToken) -> Result<&'static Self, ListingError> {
        Self::find(|name| mnemonic.is(name)).ok_or_else(|| unknown::<Self>(mnemonic))
    }
}

fn unknown<T: Spelled>(mnemonic: &ListingToken) -> ListingError {
    let name = mnemonic.quoted();
    let machine = T::MACHINE;
    let message = format!("{name} is not an instruction of {machine}");
    let error = ListingError::new(message, mnemonic.span);
    let counterpart = T::COUNTERPARTS.iter().find(|(other, _)| mnemonic.is(other));
    let similar = || Some(T::find(|name| mnemonic.resembles(name))?.mnemonics()[0]);
    match counterpart.map(|&(_, ours)| ours).or_else(similar) {
        Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
        None => error,
    }
}
