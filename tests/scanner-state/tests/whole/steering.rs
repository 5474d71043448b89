#[test]
fn a_clone_goes_its_own_way() {
    let mut first = Scanner::new("@0b", &["+a"]);
    first.next();
    let second = first.clone();
    first.push_state(Condition::UPPER);
    assert_eq!(format!("{first:?}"), r#"Scanner { offset: 101, state: UPPER, extra: ["+a"], .. }"#);
    let waiting = "(+, 0) 100..101; (third, 1) 100..101; (own, 0) 100..101";
    assert_eq!(show(first), format!("{waiting}; (upper, 0) 101..102; (upper, 0) 2..3"));
    assert_eq!(show(second), format!("{waiting}; (a, 1) 101..102; (b, 1) 2..3"));
}

#[test]
fn a_clone_has_a_stand_in_for_a_waiting_error() {
    let mut scanner = Scanner::new("!", &[]);
    scanner.next();
    assert!(show(scanner.clone()).starts_with("an action failed here"));
    assert_eq!(show(scanner), "failed 0..1");
}

#[test]
fn after_any_seek_the_items_are_those_of_a_plain_scan() {
    // The unclosed tag makes code back up far, and so take a detour.
    let input = format!("\u{FEFF}#a\n#é#\n\n<{}\n#", "b ".repeat(50));
    let new = || Scanner::new(&input, &[]).with_offset(1000);
    let starts: Vec<_> = new().map(|item| item.map_or_else(|it| it.span(), |it| it.1).start).collect();
    for taken in 0..=starts.len() {
        let mut scanner = new();
        scanner.by_ref().take(taken).for_each(drop);
        assert_eq!(scanner.rest(), &input[scanner.offset() - 1000..]);
        assert_eq!(show(scanner.clone()), show(new().skip(taken)));
        for (index, &start) in starts.iter().enumerate().step_by(if taken % 8 == 0 { 1 } else { 9 }) {
            scanner.seek(start);
            assert_eq!(show(scanner.by_ref().take(3)), show(new().skip(index).take(3)));
        }
    }
}

#[test]
fn seek_leaves_pushed_texts_and_waiting_tokens() {
    let mut scanner = Scanner::new("\n@0b", &["+a"]);
    scanner.next();
    scanner.seek(3);
    assert_eq!(show(scanner), "(b, 2) 3..4");
}

#[test]
fn a_terminated_scan_has_a_rest_and_can_be_resumed() {
    let mut scanner = Scanner::new("a.b", &[]);
    assert_eq!(show(scanner.by_ref()), "(a, 1) 0..1");
    assert_eq!((scanner.offset(), scanner.rest()), (2, "b"));
    scanner.seek(scanner.offset());
    assert_eq!(show(scanner), "(b, 1) 2..3");
}

#[test]
fn the_callers_misuse_is_the_next_item() {
    let after = |misuse: fn(&mut Scanner<'_>)| {
        let mut scanner = Scanner::new("é", &[]).with_offset(5);
        misuse(&mut scanner);
        assert_eq!((scanner.offset(), scanner.state()), (5, Condition::INITIAL));
        show(scanner).strip_suffix(" 5..5; (é, 1) 5..7").unwrap().to_owned()
    };
    assert_eq!(after(|it| it.seek(4)), "`seek()` was given an offset outside the input");
    assert_eq!(after(|it| it.seek(8)), "`seek()` was given an offset outside the input");
    assert_eq!(after(|it| it.seek(6)), "`seek()` was given an offset inside a character");
    assert_eq!(after(|it| Scanner::pop_state(it)), "`pop_state()` found no state to go back to");
    assert_eq!(Scanner::new("a", &[]).with_offset(usize::MAX).flatten().count(), 1);
}
