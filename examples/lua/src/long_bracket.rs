//! Finds the end of a long string or a long comment.

/// The length of `rest` up to and including the bracket that closes `opening`, if there is one.
///
/// A closing bracket has as many `=` as the opening one: `]==]` closes `[==[` and `--[==[`.
pub fn length_after(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    let mut length = 0;
    loop {
        length += rest[length..].iter().position(|&byte| byte == b']')? + 1;
        let signs = rest[length..].iter().take_while(|&&byte| byte == b'=').count();
        length += signs;
        if signs == level && rest.get(length) == Some(&b']') {
            return Some(length + 1);
        }
    }
}
