/* Values that are neither Clone nor Default, and count how many of them are alive. */
%{
use std::rc::Rc;

pub struct Held(#[expect(dead_code, reason = "only its count matters")] Rc<()>);
%}
%parse-param { owner: &Rc<()> }
%syn <Held> up : top nest
%inh <Held> down : nest
%%
top  : nest*[all] { $all.down = Held(Rc::clone(owner)); $$.up = Held(Rc::clone(owner)); } ;
nest : '(' nest ')'
     | 'x' { $$.up = Held(Rc::clone(owner)); }
     | 'y' { $$.up = $$.down; }
     | '!' { assert!($$.text.is_empty(), "a check panics"); $$.up = Held(Rc::clone(owner)); } ;
