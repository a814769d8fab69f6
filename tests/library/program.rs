//! A user's program. `.ci/library` builds it in a crate of its own, without default features.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    let sets = serde_json::to_value(grammar.first_follow()?)?;
    assert!(grammar.parse("aabb")?.accepted);

    assert!(!grammar.parse("aab")?.accepted);
    assert_eq!(sets["follow"]["S"], serde_json::json!(["b", "$"]));

    let deep = "a".repeat(10_000) + &"b".repeat(10_000);
    assert!(grammar.parse(&deep)?.accepted);
    Ok(())
}
