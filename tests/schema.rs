//! Real output, held to what `gramtool schema` prints.

mod common;

use common::{json, run, run_with_input, words};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

struct Validator {
    schemas: boon::Schemas,
    root: boon::SchemaIndex,
}

impl Validator {
    fn of(command: &[&str]) -> Validator {
        let mut schema = json(&[&["schema"], command].concat());
        forbid_other_keys(&mut schema);
        let mut compiler = boon::Compiler::new();
        compiler.add_resource("schema.json", schema).unwrap();
        let mut schemas = boon::Schemas::new();
        let root = compiler.compile("schema.json", &mut schemas).unwrap();
        Validator { schemas, root }
    }

    fn check(&self, output: &Value) -> Result<(), String> {
        let verdict = self.schemas.validate(output, self.root);
        verdict.map_err(|error| format!("{error:#}"))
    }
}

/// The published schemas allow keys to come. Here a key that they lack must fail.
fn forbid_other_keys(schema: &mut Value) {
    if schema.is_object() {
        forbid_within(schema);
        schema["unevaluatedProperties"] = false.into();
    }
}

/// A definition or a choice may describe only part of an object, so it stays open itself.
fn forbid_within(schema: &mut Value) {
    for (keyword, value) in schema.as_object_mut().into_iter().flatten() {
        match (keyword.as_str(), value) {
            ("items" | "additionalProperties", value) => forbid_other_keys(value),
            ("properties", Value::Object(keys)) => keys.values_mut().for_each(forbid_other_keys),
            ("$defs", Value::Object(parts)) => parts.values_mut().for_each(forbid_within),
            (_, Value::Array(choices)) => choices.iter_mut().for_each(forbid_within),
            _ => {}
        }
    }
}

fn command<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    let length = if arguments[0] == "exercise" { 2 } else { 1 };
    arguments[..length].to_vec()
}

#[test]
fn the_output_of_every_command_fits_its_schema() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().display();
    std::fs::write(format!("{folder}/class.csv"), "id,name\n1,First\n").unwrap();
    let more = format!(
        r#"limits
        report expr-lr --input id+ --out "{folder}/a.html"
        report --expr 1+2 --out "{folder}/b.html"
        show expr-ll1 --written
        eval
        exercise new classify --roster "{folder}/class.csv" --out "{folder}/issued"
        exercise grade "{folder}/issued" --issued "{folder}/issued""#
    );
    let lines = include_str!("snapshots/commands.txt").lines();
    let mut validators = BTreeMap::new();
    let mut faults = Vec::new();
    for line in lines.chain(more.lines()) {
        let arguments = words(line.trim_end_matches(" *"));
        let with_format = [&arguments[..], &["--format", "json"]].concat();
        let outcome = run_with_input(&with_format, "x = 1\n1 +\n");
        if outcome.status == 2 {
            assert!(!more.contains(line), "{line}: {outcome:#?}");
            continue;
        }
        let validator = validators
            .entry(command(&arguments))
            .or_insert_with_key(|command| Validator::of(command));
        if let Err(fault) = validator.check(&outcome.json()) {
            faults.push(format!("{line}: {fault}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));

    let help = run(&["--help"]).stdout;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines();
    let listed = listed.take_while(|line| !line.is_empty());
    let names = listed.filter(|line| !line.starts_with("   "));
    let names: BTreeSet<_> = names.map(|line| words(line)[0]).collect();
    let tried: BTreeSet<_> = validators.keys().map(|command| command[0]).collect();
    let untried: Vec<_> = names.difference(&tried).copied().collect();
    assert_eq!(untried, ["completions", "help", "man", "quiz", "schema"]);
}

#[test]
fn a_missing_key_a_wrong_type_and_a_strange_key_do_not_fit() {
    let validator = Validator::of(&["first-follow"]);
    let sets = json(&["first-follow", "anbn"]);
    assert_eq!(validator.check(&sets), Ok(()));
    let changes: [fn(&mut Value); 3] = [
        |sets| drop(sets.as_object_mut().unwrap().remove("diagnostics")),
        |sets| sets["follow"]["S"] = "b".into(),
        |sets| sets["strange"] = true.into(),
    ];
    for change in changes {
        let mut changed = sets.clone();
        change(&mut changed);
        assert!(validator.check(&changed).is_err(), "{changed}");
    }
}

#[test]
fn exercise_has_one_schema_for_all_its_commands() {
    let validator = Validator::of(&["exercise"]);
    for arguments in [&["exercise", "kinds"][..], &["exercise", "new", "classify"]] {
        assert_eq!(validator.check(&json(arguments)), Ok(()));
    }
}

#[test]
fn descriptions_hold_no_rust() {
    let schema = run(&["schema", "exercise"]).stdout;
    assert!(schema.contains("description"));
    assert!(!schema.contains("```") && !schema.contains("[`"));
}

#[test]
fn a_command_without_json_has_no_schema() {
    let outcome = run(&["schema", "man"]);
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("first-follow"), "{outcome:#?}");
}

/// The command is a dialogue, so only the library has this JSON.
#[test]
fn the_score_of_a_quiz_fits_its_schema() {
    let quiz = gramtool::Quiz::new("classify".parse().unwrap(), &Default::default());
    let score = serde_json::to_value(quiz.score()).unwrap();
    assert_eq!(Validator::of(&["quiz"]).check(&score), Ok(()));
}
