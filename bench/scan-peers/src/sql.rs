//! The tokens of SQL with SQLite's keywords. `Other` is the further punctuation of PostgreSQL.

tokens! {
    exact {
        "(" LParen, ")" RParen, "," Comma, ";" Semicolon, "." Dot, "&" Amp, "*" Star, "+" Plus,
        "-" Minus, "~" Tilde, "/" Slash, "%" Percent, "<<" Shl, ">>" Shr, "<" Lt, ">" Gt, "<=" Le,
        ">=" Ge, "==" EqEq, "!=" Ne, "<>" LtGt, "|" Bar, "||" BarBar, "?" Question, "=" Eq,
    }
    any_case {
        "abort" Abort, "action" Action, "add" Add, "after" After, "all" All, "alter" Alter,
        "always" Always, "analyze" Analyze, "and" And, "as" As, "asc" Asc, "attach" Attach,
        "autoincrement" Autoincrement, "before" Before, "begin" Begin, "between" Between, "by" By,
        "cascade" Cascade, "case" Case, "cast" Cast, "check" Check, "collate" Collate,
        "column" Column, "commit" Commit, "conflict" Conflict, "constraint" Constraint,
        "create" Create, "cross" Cross, "current" Current, "current_date" CurrentDate,
        "current_time" CurrentTime, "current_timestamp" CurrentTimestamp, "database" Database,
        "default" Default, "deferrable" Deferrable, "deferred" Deferred, "delete" Delete,
        "desc" Desc, "detach" Detach, "distinct" Distinct, "do" Do, "drop" Drop, "each" Each,
        "else" Else, "end" End, "escape" Escape, "except" Except, "exclude" Exclude,
        "exclusive" Exclusive, "exists" Exists, "explain" Explain, "fail" Fail, "filter" Filter,
        "first" First, "following" Following, "for" For, "foreign" Foreign, "from" From,
        "full" Full, "generated" Generated, "glob" Glob, "group" Group, "groups" Groups,
        "having" Having, "if" If, "ignore" Ignore, "immediate" Immediate, "in" In, "index" Index,
        "indexed" Indexed, "initially" Initially, "inner" Inner, "insert" Insert, "instead" Instead,
        "intersect" Intersect, "into" Into, "is" Is, "isnull" Isnull, "join" Join, "key" Key,
        "last" Last, "left" Left, "like" Like, "limit" Limit, "match" Match,
        "materialized" Materialized, "natural" Natural, "no" No, "not" Not, "nothing" Nothing,
        "notnull" Notnull, "null" Null, "nulls" Nulls, "of" Of, "offset" Offset, "on" On, "or" Or,
        "order" Order, "others" Others, "outer" Outer, "over" Over, "partition" Partition,
        "plan" Plan, "pragma" Pragma, "preceding" Preceding, "primary" Primary, "query" Query,
        "raise" Raise, "range" Range, "recursive" Recursive, "references" References,
        "regexp" Regexp, "reindex" Reindex, "release" Release, "rename" Rename, "replace" Replace,
        "restrict" Restrict, "returning" Returning, "right" Right, "rollback" Rollback, "row" Row,
        "rows" Rows, "savepoint" Savepoint, "select" Select, "set" Set, "table" Table, "temp" Temp,
        "temporary" Temporary, "then" Then, "ties" Ties, "to" To, "transaction" Transaction,
        "trigger" Trigger, "unbounded" Unbounded, "union" Union, "unique" Unique, "update" Update,
        "using" Using, "vacuum" Vacuum, "values" Values, "view" View, "virtual" Virtual,
        "when" When, "where" Where, "window" Window, "with" With, "without" Without,
    }
    mod utf8(str) {
        #![logos(skip r"[ \t\r\n]+")]
        #![logos(skip(r"--[^\n]*", allow_greedy = true))]
        #![logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(r#"("[^"]*")+"#)]
        QuotedName,
        #[regex(r"[0-9]+")]
        Integer,
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+")]
        Real,
        #[regex(r"('[^']*')+")]
        String,
        #[regex(r"::|[\[\]:$@#^!{}\\]")]
        Other,
    }
    mod bytes([u8]) {
        #![logos(utf8 = false)]
        #![logos(skip br"[ \t\r\n]+")]
        #![logos(skip(br"--[^\n]*", allow_greedy = true))]
        #![logos(skip br"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(br"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(br#"("[^"]*")+"#)]
        QuotedName,
        #[regex(br"[0-9]+")]
        Integer,
        #[regex(br"([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+")]
        Real,
        #[regex(br"('[^']*')+")]
        String,
        #[regex(br"::|[\[\]:$@#^!{}\\]")]
        Other,
    }
}
