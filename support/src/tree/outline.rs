//! A tree as indented lines.

use core::fmt;

use super::{Kind, Node, Text};

/// Deeper lines give their depth as a number, which keeps the outline linear in the tree's size.
const MAX_INDENTED: usize = 40;

pub(super) fn write<K: Kind, S: Text + ?Sized>(
    root: Node<'_, K, S>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut nodes = root.descendants();
    while let Some((node, depth)) = nodes.next_with_depth() {
        write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENTED))?;
        if depth > MAX_INDENTED {
            write!(f, "({depth}) ")?;
        }
        write!(f, "{node:?}")?;
        if node.is_missing() {
            f.write_str(" missing")?;
        } else if node.is_token() {
            f.write_str(if node.is_skipped() { " skipped " } else { " " })?;
            node.text().quote(f)?;
        }
        f.write_str("\n")?;
    }
    Ok(())
}
