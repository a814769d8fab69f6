//! What the library does with values that no flag would let through.

use gramtool::{Format, Grammar, Limit, Limits, ReadOptions, Render, Style};

#[test]
fn senseless_options_are_refused() {
    let changes: [fn(&mut ReadOptions); 5] = [
        |options| options.arrow = Some(String::new()),
        |options| options.separator = Some(String::new()),
        |options| options.terminator = Some(String::new()),
        |options| options.literals.push(String::new()),
        |options| options.conventions.first_number = usize::MAX,
    ];
    for change in changes {
        let mut options = ReadOptions::default();
        change(&mut options);
        let error = Grammar::read("g", "S -> a | b", &options, &Limits::default()).unwrap_err();
        assert_eq!(error.diagnostics[0].code, "invalid-request");
    }
}

#[test]
fn a_width_or_a_limit_out_of_range_is_the_nearest_in_range() {
    let table = "S -> a S | b".parse::<Grammar>().unwrap().table().unwrap();
    let text = |width| {
        let mut style = Style::default();
        style.width = width;
        table.render(Format::Text, style).unwrap()
    };
    assert_eq!(text(0), text(20));
    assert_eq!(text(usize::MAX), text(1000));

    let mut limits = Limits::default();
    limits.set(Limit::SearchSteps, 0);
    limits.set(Limit::FileBytes, usize::MAX);
    assert_eq!(limits.get(Limit::SearchSteps), 1);
    assert_eq!(limits.get(Limit::FileBytes), u32::MAX as usize);
}

#[test]
fn a_line_past_a_limit_costs_no_other_line() {
    let lines = gramtool::eval_lines("1\n9^9^9\n2+\n3", &Default::default()).unwrap();
    let values = lines.results.iter().map(|line| line.value.as_deref());
    assert_eq!(
        values.collect::<Vec<_>>(),
        [Some("1"), None, None, Some("3")]
    );
    assert_eq!(lines.results[1].diagnostics[0].code, "limit");
    assert!(
        lines.results[2].diagnostics[0]
            .to_string()
            .contains(":3:3: ")
    );
}
