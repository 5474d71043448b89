//! The macros that bring generated code into a crate.

/// Includes the module that `build.rs` generated from the spec with this file name.
///
/// Give each spec a `mod` of its own. If `build.rs` calls `lexgen::build("specs/calc.l")`:
///
/// ```ignore
/// mod scanner {
///     flm_support::include_spec!("calc.l");
/// }
///
/// let tokens = scanner::Scanner::new("1 + 2");
/// ```
#[macro_export]
macro_rules! include_spec {
    ($name:literal) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}

/// Defines a macro with one rule, and invokes it if there are arguments.
///
/// The definition then stands in this crate, and lints pass over what a macro of another crate
/// expands to. So generated code needs no `allow`, which a `forbid` in the user's crate would
/// refuse. The arguments are the user's own code, and are linted as usual.
#[doc(hidden)]
#[macro_export]
macro_rules! yy_generated {
    ($name:ident $pattern:tt => $body:tt) => {
        macro_rules! $name { $pattern => $body; }
    };
    ($pattern:tt => $body:tt $($arguments:tt)*) => {
        macro_rules! yy_frame { $pattern => $body; }
        yy_frame! { $($arguments)* }
    };
}

/// Makes one item of many, so that one `#[rustfmt::skip]` covers them and the lines between them.
#[doc(hidden)]
#[macro_export]
macro_rules! yy_verbatim {
    ($($code:tt)*) => { $($code)* };
}

/// The traits of a tree's typed view. `derive` would ask them of its parameter too.
#[doc(hidden)]
#[macro_export]
macro_rules! yy_view_traits {
    ($view:ident, $text:ident) => {
        impl<$text: ?::core::marker::Sized> ::core::clone::Clone for $view<'_, $text> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$text: ?::core::marker::Sized> ::core::marker::Copy for $view<'_, $text> {}

        impl<$text: $crate::tree::Text + ?::core::marker::Sized> ::core::fmt::Debug
            for $view<'_, $text>
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.syntax(), f)
            }
        }
    };
}
