//! Looks into grammars and scanners: classes, traces and reports.
