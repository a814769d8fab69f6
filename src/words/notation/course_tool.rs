//! The words for what is found in a file of CUP, Menhir or lark.

use super::foreign;
use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::{CourseToolProblem, RegexFeature};
use crate::words::phrase::{code, count};

pub(super) fn diagnostic(problem: &CourseToolProblem) -> Diagnostic {
    use CourseToolProblem::*;
    let malformed = |message: &str| Diagnostic::error("malformed-rule", message);
    let undefined = |message: String| Diagnostic::error("undefined-name", message);
    let import = |message: String| Diagnostic::error("invalid-import", message);
    let guessed = |message: &str| Diagnostic::note("guess-notation", message);
    let guess_or = |meant: &Option<String>, advice: &str| {
        let guess = meant.as_deref().map(code);
        guess.map_or(advice.to_owned(), |name| format!("did you mean {name}?"))
    };
    match problem {
        Foreign(kind) => foreign::refusal(*kind, ""),
        ForeignByEnding(kind) => foreign::refusal(*kind, "by the ending of its name, "),
        CodeAsTerminals => {
            let message = "this looks like code, but is read as terminals";
            Diagnostic::warning("code-as-terminals", message)
                .hint("if it is an action, take it out; if not, put its braces in quotes")
        }
        GuessedMenhir => guessed(
            "read as ocamlyacc, where a leading `|` is no empty alternative \
             (overrule: --notation yacc)",
        ),
        GuessedLark => guessed(
            "read as lark, where white space is skipped only by %ignore \
             (overrule: --notation ebnf)",
        ),
        Undefined { name, meant } => undefined(format!("{} is not defined", code(name))).hint(
            guess_or(meant, "define it, or copy its definition into this file"),
        ),
        Arguments {
            name,
            expected,
            found,
        } => {
            let expected = count(*expected, "argument");
            let message = format!("{} takes {expected}, but is given {found}", code(name));
            Diagnostic::error("wrong-arguments", message).hint("give one for each parameter")
        }
        InlineCycle(name) => {
            let message = format!("{} is inline, but uses itself", code(name));
            Diagnostic::error("inline-cycle", message).hint("take %inline off it")
        }
        InlinedPrecedence(name) => {
            let message = format!("{} has a %prec, so it cannot be inlined here", code(name));
            Diagnostic::error("inlined-precedence", message)
                .hint("it must come last, in a production with no %prec of its own")
        }
        NoAssociativity => malformed("expected `left`, `right` or `nonassoc`")
            .hint("a precedence line looks like this: precedence left PLUS, MINUS;"),
        MissingSemicolon(name) => malformed(&format!(
            "the rule before that of {} has no end",
            code(name)
        ))
        .hint("end it with `;`"),
        UnclosedCupCode => Diagnostic::error("unclosed-code", "this `{:` is never closed")
            .hint("add the `:}` that ends the code"),
        UndeclaredInCup { name, meant } => undefined(format!(
            "{} is not declared, so it is read as a nonterminal",
            code(name)
        ))
        .hint(guess_or(
            meant,
            "list it after `terminal` or `non terminal`",
        )),
        UnrankedIsLowest => Diagnostic::note(
            "cup-precedence",
            "as in CUP, a terminal or production with no precedence loses to any that has one",
        ),
        NoMenhirRule => malformed("expected a rule here").hint(
            "a rule looks like this: sum: sum PLUS INT { $1 + $3 }; an action ends its alternative",
        ),
        UnknownDeclaration(keyword) => malformed(&format!("Menhir has no declaration %{keyword}"))
            .hint("rules come after `%%`; if this is a bison file, give --notation yacc"),
        UnknownAlias(alias) => undefined(format!("no token has the alias \"{alias}\""))
            .hint(format!("declare one, as in: %token NAME \"{alias}\"")),
        NoOcamllex => malformed("this cannot be read as part of an ocamllex file")
            .hint("its rules look like this: rule token = parse | ['0'-'9']+ { INT }"),
        NoTokenReturned => malformed("no action of the lexer returns a token of this grammar")
            .hint("name the lexer that goes with it, with --lexer FILE"),
        AssumedAction => {
            let message = "this action cannot be followed, so a verdict may differ from OCaml's";
            Diagnostic::warning("assumed-action", message).hint(
                "the first token or entry point that it names is taken; with none, it is an error",
            )
        }
        NoLarkRule => malformed("expected a rule, a terminal or a directive of lark")
            .hint("write `name: …`; a rule goes on in the next line only after a leading `|`"),
        NoLarkItem => malformed("expected a name, a string, a regex, a bracket or `|`")
            .hint("in lark, a string has double quotes, and no sign ends a rule"),
        NoNumber => malformed("expected a number").hint("as in `NAME.2:` or `item ~ 1..3`"),
        BackwardCount => malformed("this count goes backwards").hint("put the smaller one first"),
        DefinedTwice(name) => {
            Diagnostic::error("defined-twice", format!("{} is defined twice", code(name)))
                .hint("join the two with `|`, or use %extend or %override")
        }
        MissingModule(file) => import(format!("there is no {file} beside the grammar"))
            .hint("copy it there; of lark's own modules, `common` and `unicode` are built in"),
        NotInModule { name, module } => import(format!("{module} has no {}", code(name)))
            .hint("check its spelling, or define it here"),
        ImportFromFolder(path) => {
            let module = path.rsplit('/').next().unwrap_or(path);
            import(format!(
                "{path}.lark is in another folder, so it is not read"
            ))
            .hint(format!(
                "copy {module}.lark beside the grammar, and write `%import .{module}` in place of \
                 its path"
            ))
        }
        ImportCycle(module) => import(format!("{module} imports itself"))
            .hint("move what the files share into one that imports neither"),
        RecursiveTerminal(name) => malformed(&format!("the terminal {} uses itself", code(name)))
            .hint("only a rule can; give it a lower-case name"),
        RuleInTerminal(name) => {
            malformed(&format!("a terminal cannot use the rule {}", code(name)))
                .hint("a terminal is made of strings, regexes and other terminals")
        }
        RulePriority => Diagnostic::warning("skipped-setting", "this rule's priority is skipped")
            .hint("the language stays the same, but of several trees lark may choose another"),
        DeclaredOnly(name) => {
            let message = format!("{} is made by Python code, which is not run", code(name));
            Diagnostic::warning("skipped-tokens", message)
                .hint(format!("in an input, write this token as {name}"))
        }
        LackingInRegex(feature) => {
            let feature = match feature {
                RegexFeature::LookAhead => "look-ahead",
                RegexFeature::LookBehind => "look-behind",
                RegexFeature::BackReference => "back-reference",
                RegexFeature::Possessive => "possessive or atomic part",
            };
            let message = format!("the {feature} in this regex is not supported, and not checked");
            Diagnostic::warning("skipped-regex-feature", message)
                .hint("a verdict may then differ from lark's; write the regex without it")
        }
    }
}
