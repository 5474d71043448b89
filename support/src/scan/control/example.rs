//! The frame that lets an example in the documentation run as an action.

/// The hidden lines that start an example as the action of a match of the first `$end` bytes of `$input`.
macro_rules! action_on {
    ($input:literal, $end:literal) => {
        concat!(
            "# use flm_support::scan::{self, Control, Window};\n",
            "# #[derive(Clone, Copy, Debug, PartialEq, Eq)] enum Condition { INITIAL, COMMENT }\n",
            "# use Condition::{COMMENT, INITIAL};\n",
            "# impl scan::Condition for Condition {\n",
            "#     const INITIAL: Self = INITIAL;\n",
            "#     fn index(self) -> usize { self as usize }\n",
            "# }\n",
            "# #[derive(Debug, PartialEq)] enum Token { Dedent, Word }\n",
            "# impl scan::Wraps<'_> for Condition { type Wrapped = Token; }\n",
            "# impl scan::Emits<'_, Token> for Condition {\n",
            "#     fn wrap(token: Token) -> Token { token }\n",
            "#     fn unwrap(token: Token) -> Token { token }\n",
            "# }\n",
            "# let mut control = Control::<Condition>::new();\n",
            "# let (mut queue, mut inputs) = (scan::Queue::<Token, ()>::new(), scan::Inputs::new());\n",
            "# let emitter = queue.emitter();\n",
            "# let links = scan::Links::none().emitting(&emitter).pushing(&mut inputs).rejecting(0, ",
            $end,
            ");\n",
            "# let found = scan::Match { window: Window::whole(",
            stringify!($input),
            "), start: 0, end: ",
            $end,
            ", shift: 0 };\n",
            "# let (item, resumes_at) = control.act::<str, Token, ()>(found, links, |yy| {",
        )
    };
}
