//! `schema`.

use super::{
    BundledList, BundledText, Checked, ClassMarks, Compared, EvalLines, Evaluation,
    ExerciseKindList, ExerciseSheet, Exported, ExprParse, FirstFollow, Generated,
    GradescopeResults, Handout, LimitList, LrAutomaton, OperatorList, Parsed, ParsedLines,
    ParsingTable, QuizScore, Report, SheetMarks, Shown, Transformed,
};
use schemars::generate::SchemaSettings;
use schemars::transform::{RecursiveTransform, Transform};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::Value;

/// A command that has JSON for its result. It parses from the command's name.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is its command's name")]
pub enum CommandName {
    Show,
    FirstFollow,
    Table,
    Automaton,
    Check,
    Parse,
    Transform,
    Compare,
    Generate,
    Export,
    Expr,
    Eval,
    Operators,
    Report,
    Grammars,
    Exercise,
    ExerciseKinds,
    ExerciseNew,
    ExerciseSolve,
    ExerciseGrade,
    Quiz,
    Limits,
}

/// The JSON Schema (draft 2020-12) of a command's result, derived from the result's type.
///
/// Where flags choose between results, the schema is an `anyOf`.
///
/// ```
/// let schema = gramtool::schema(gramtool::CommandName::Check);
/// assert!(schema["properties"]["classes"].is_object());
/// ```
pub fn schema(command: CommandName) -> Value {
    let settings = SchemaSettings::draft2020_12().for_serialize();
    let meta_schema = settings.meta_schema.clone();
    let mut generator = settings.into_generator();
    let name: &str = command.into();
    let mut root = json_schema!({ "$schema": meta_schema, "title": format!("gramtool {name}") });
    let mut result = match results(command)[..] {
        [only] => (only.inline)(&mut generator),
        ref several => {
            let choices = several.iter().map(|one| (one.referred)(&mut generator));
            json_schema!({ "anyOf": choices.collect::<Vec<Schema>>() })
        }
    };
    root.ensure_object().append(result.ensure_object());
    root.insert("$defs".to_owned(), generator.take_definitions(true).into());
    RecursiveTransform(shorten_description).transform(&mut root);
    root.to_value()
}

/// Descriptions are doc comments, whose later paragraphs are for Rust programs.
fn shorten_description(schema: &mut Schema) {
    if let Some(Value::String(text)) = schema.get_mut("description") {
        let summary = text.split("\n\n").next().unwrap_or_default();
        *text = summary
            .replace('\n', " ")
            .replace("[`", "`")
            .replace("`]", "`");
    }
}

/// How to describe one type of result.
#[derive(Clone, Copy)]
struct Description {
    inline: fn(&mut SchemaGenerator) -> Schema,
    referred: fn(&mut SchemaGenerator) -> Schema,
}

fn of<T: JsonSchema>() -> Description {
    Description {
        inline: T::json_schema,
        referred: SchemaGenerator::subschema_for::<T>,
    }
}

fn results(command: CommandName) -> Vec<Description> {
    use CommandName as Name;
    match command {
        Name::Show => vec![of::<Shown>()],
        Name::FirstFollow => vec![of::<FirstFollow>()],
        Name::Table => vec![of::<ParsingTable>()],
        Name::Automaton => vec![of::<LrAutomaton>()],
        Name::Check => vec![of::<Checked>()],
        Name::Parse => vec![of::<Parsed>(), of::<ParsedLines>()],
        Name::Transform => vec![of::<Transformed>()],
        Name::Compare => vec![of::<Compared>()],
        Name::Generate => vec![of::<Generated>()],
        Name::Export => vec![of::<Exported>()],
        Name::Expr => vec![of::<ExprParse>()],
        Name::Eval => vec![of::<Evaluation>(), of::<EvalLines>()],
        Name::Operators => vec![of::<OperatorList>(), of::<Shown>()],
        Name::Report => vec![of::<Report>()],
        Name::Grammars => vec![of::<BundledList>(), of::<BundledText>()],
        Name::Exercise => {
            // `exercise solve` prints a sheet, as `exercise new` does.
            let parts = [Name::ExerciseKinds, Name::ExerciseNew, Name::ExerciseGrade];
            parts.into_iter().flat_map(results).collect()
        }
        Name::ExerciseKinds => vec![of::<ExerciseKindList>()],
        Name::ExerciseNew => vec![of::<ExerciseSheet>(), of::<Handout>()],
        Name::ExerciseSolve => vec![of::<ExerciseSheet>()],
        Name::ExerciseGrade => vec![
            of::<SheetMarks>(),
            of::<ClassMarks>(),
            of::<GradescopeResults>(),
        ],
        Name::Quiz => vec![of::<QuizScore>()],
        Name::Limits => vec![of::<LimitList>()],
    }
}
