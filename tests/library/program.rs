//! A user's program. `.ci/library` builds it in a crate of its own, without default features.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    let sets = serde_json::to_value(grammar.first_follow()?)?;
    assert!(grammar.parse("aabb")?.accepted);

    assert!(!grammar.parse("aab")?.accepted);
    assert_eq!(sets["follow"]["S"], serde_json::json!(["b", "$"]));

    // pest checks each parse. In WebAssembly it cannot notice that its stack runs out.
    let arithmetic: gramtool::Grammar = include_str!("../../grammars/arithmetic.txt").parse()?;
    for depth in (0..700).step_by(20).chain([10_000]) {
        let letters = "a".repeat(depth) + &"b".repeat(depth);
        assert!(grammar.parse(&letters)?.accepted);
        let brackets = "(".repeat(depth) + "1" + &")".repeat(depth);
        assert!(arithmetic.parse(&brackets)?.accepted);
    }
    Ok(())
}
