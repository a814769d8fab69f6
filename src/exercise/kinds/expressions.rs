//! The kinds about expressions: linearizing them, and grouping them by binding powers.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::exercise::brief::Brief;
use crate::exercise::kind::ExerciseKind;
use crate::exercise::marking::{Mark, Marking, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::exercise::{answers, invent};
use crate::expr::algorithm::{self, Algorithm};
use crate::expr::{self, ExprForm, Lexed, OperatorTable, OperatorTree, Written};
use crate::words::code;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64;

const LINEARIZE: &str = "Write each expression in prefix and in postfix. ^ binds most tightly and \
    groups to the right; then comes the sign, written neg; then * and /; then + and -. These four \
    group to the left.";
const BINDING: &str = "Each operator has a left and a right binding power. An operand goes to the \
    neighbour with the higher power towards it, and on a tie to the left one. Put parentheses \
    around every operation, like this: (x + y) + z.";

fn parse(table: &OperatorTable, text: &str, limits: &Limits) -> Option<Written> {
    algorithm::parse(
        Algorithm::ShuntingYard,
        &Lexed::new(table, text),
        limits,
        &mut (),
    )
    .ok()
}

fn chain(symbols: &[&str], operators: usize, rng: &mut Pcg64) -> Vec<String> {
    let mut operands = invent::letters(operators + 1, rng).into_iter();
    let first = operands.next().unwrap_or_default();
    operands.fold(vec![first], |mut words, operand| {
        words.extend([(*symbols.choose(rng).unwrap_or(&"+")).to_owned(), operand]);
        words
    })
}

/// Level 1 tests precedence and grouping to the left, level 2 also `^` and parentheses, and level 3
/// also the sign.
fn arithmetic(level: usize, rng: &mut Pcg64, limits: &Limits) -> String {
    let table = OperatorTable::standard();
    loop {
        let mut words = chain(
            &["-", "-", "+", "*", "/", "^", "^"][..if level == 1 { 5 } else { 7 }],
            2 + level,
            rng,
        );
        let at = 2 * rng.random_range(0..2 + level);
        if level > 1 {
            (words[at], words[at + 2]) = (format!("({}", words[at]), format!("{})", words[at + 2]));
        }
        if level > 2 {
            words[2 * rng.random_range(0..=2 + level)].insert(0, '-');
        }
        let text = words.join(" ");
        let differs = |other: &OperatorTable| {
            parse(other, &text, limits)
                .zip(parse(&table, &text, limits))
                .is_some_and(|(a, b)| !a.tree.is_like(&b.tree))
        };
        let needs_brackets = parse(&table, &text, limits)
            .is_some_and(|written| table.infix(&written.tree).contains('(') == (level > 1));
        if misreadings(ExerciseKind::Linearize, &table)
            .iter()
            .take(2)
            .all(|misreading| differs(&misreading.2))
            && needs_brackets
            && text.contains('^') == (level > 1)
        {
            return text;
        }
    }
}

pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Sheet {
    let (level, limits) = (brief.level, brief.limits);
    let numbered = |sheet: Sheet, texts: Vec<String>| {
        texts
            .into_iter()
            .zip(1..)
            .fold(sheet, |sheet, (text, number)| {
                sheet.with(&format!("expression {number}"), text)
            })
    };
    if sheet.kind == ExerciseKind::Linearize {
        return numbered(
            sheet.with("task", LINEARIZE),
            (0..2).map(|_| arithmetic(level, rng, limits)).collect(),
        );
    }
    // Level 1 has ordinary precedence levels, level 2 any powers, and level 3 a tree that is only
    // weakly correct.
    loop {
        let mut symbols = ["+", "*", "&", "@", "^", "%"];
        symbols.shuffle(rng);
        let lines =
            symbols[..3]
                .iter()
                .zip([2, 5, 8])
                .map(|(symbol, rank): (_, i32)| match level {
                    1 => format!(
                        "\ninfix {symbol} {rank} {}",
                        rank + if rng.random_bool(0.5) { 1 } else { -1 }
                    ),
                    _ => format!(
                        "\ninfix {symbol} {} {}",
                        rng.random_range(1..10),
                        rng.random_range(1..10)
                    ),
                });
        let file: String = lines.collect();
        let Ok(table) = OperatorTable::read(&file, limits) else {
            continue;
        };
        let is_good = |text: &String| {
            let Some(written) = parse(&table, text, limits) else {
                return false;
            };
            let weak = expr::all_trees(&written, &table, limits).map_or(0, |trees| {
                trees.iter().filter(|tree| tree.is_weakly_correct).count()
            });
            let is_flat = |text: String| {
                text.starts_with(&"(".repeat(1 + level)) || text.ends_with(&")".repeat(1 + level))
            };
            (weak > 1) == (level == 3)
                && !is_flat(written.tree.fully_enclosed())
                && symbols[..3]
                    .iter()
                    .filter(|symbol| text.contains(**symbol))
                    .count()
                    > level.min(2)
        };
        let texts: Vec<String> = (0..8)
            .map(|_| chain(&symbols[..3], 2 + level, rng).join(" "))
            .filter(is_good)
            .take(3)
            .collect();
        if texts.len() == 3 {
            return numbered(sheet.with("task", BINDING).with("operators", file), texts);
        }
    }
}

/// The tables that a student with a usual misconception has in mind.
fn misreadings(
    kind: ExerciseKind,
    table: &OperatorTable,
) -> Vec<(Mistake, &'static str, OperatorTable)> {
    let changed = |is_affected: &dyn Fn(&str) -> bool, change: fn(i64, i64) -> (i64, i64)| {
        let mut table = table.clone();
        for operator in table
            .operators
            .iter_mut()
            .filter(|operator| operator.arity() == 2 && is_affected(&operator.symbol))
        {
            (operator.left, operator.right) = change(operator.left, operator.right);
        }
        table
    };
    let swap = |left: i64, right: i64| (right, left);
    let in_order = (
        Mistake::WrongPrecedence,
        "wrong precedence: the operators are not simply applied from left to right",
        changed(&|_| true, |_, _| (1, 2)),
    );
    if kind == ExerciseKind::BindingPowers {
        return vec![
            (
                Mistake::WrongAssociativity,
                "wrong associativity: an operand meets the right power of the operator before it, \
                 and the left power of the one after it",
                changed(&|_| true, swap),
            ),
            in_order,
        ];
    }
    const ASSOCIATIVITY: &str = "wrong associativity: + - * / group to the left, so a - b - c is \
        (a - b) - c, and ^ groups to the right";
    let by_symbols = ["+-*/", "^", "+-", "*/"].map(|symbols| {
        (
            Mistake::WrongAssociativity,
            ASSOCIATIVITY,
            changed(&|symbol| symbols.contains(symbol), swap),
        )
    });
    let tight_sign = (
        Mistake::WrongPrecedence,
        "wrong precedence: ^ binds more tightly than the sign",
        changed(&|symbol| symbol == "^", |_, _| (15, 14)),
    );
    [
        (
            Mistake::WrongAssociativity,
            ASSOCIATIVITY,
            changed(&|_| true, swap),
        ),
        in_order,
        tight_sign,
    ]
    .into_iter()
    .chain(by_symbols)
    .collect()
}

struct Question {
    label: String,
    text: String,
    /// `Infix` asks for the tree, with all its parentheses.
    notation: ExprForm,
    right: Written,
}

fn questions(sheet: &Sheet, limits: &Limits) -> Result<(OperatorTable, Vec<Question>), Diagnostic> {
    let (table, asked) = match sheet.kind {
        ExerciseKind::Linearize => (
            OperatorTable::standard(),
            &[("prefix", ExprForm::Prefix), ("postfix", ExprForm::Postfix)][..],
        ),
        _ => (
            OperatorTable::read(sheet.field("operators")?, limits)
                .map_err(|_| sheet.damaged("operators"))?,
            &[("tree", ExprForm::Infix)][..],
        ),
    };
    sheet.field("expression 1")?;
    let mut questions = Vec::new();
    for (number, name, text) in (1..100)
        .map(|number| (number, format!("expression {number}")))
        .map_while(|(number, name)| Some((number, name.clone(), sheet.get(&name)?)))
    {
        let right = parse(&table, text, limits)
            .filter(|_| text.len() <= limits.get(Limit::SentenceLength))
            .ok_or_else(|| sheet.damaged(&name))?;
        questions.extend(asked.iter().map(|&(word, notation)| Question {
            label: format!("{word} {number}"),
            text: text.to_owned(),
            notation,
            right: right.clone(),
        }));
    }
    Ok((table, questions))
}

fn written_in(notation: ExprForm, tree: &OperatorTree) -> String {
    match notation {
        ExprForm::Prefix => tree.prefix(),
        ExprForm::Postfix => tree.postfix(),
        ExprForm::Infix => tree.fully_enclosed(),
    }
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    Ok(Solution::Items(
        questions(sheet, limits)?
            .1
            .into_iter()
            .map(|question| {
                SolvedItem::new(
                    question.label,
                    written_in(question.notation, &question.right.tree),
                )
            })
            .collect(),
    ))
}

/// Operands are single letters, so spaces may be left out. A tree may also be an S-expression.
fn read_tree(
    table: &OperatorTable,
    notation: ExprForm,
    text: &str,
    limits: &Limits,
) -> Result<OperatorTree, String> {
    let polish = |notation: ExprForm| {
        let letters = text
            .replace("neg", "~")
            .chars()
            .filter(|c| !c.is_whitespace() && !"(),".contains(*c))
            .map(|c| {
                if c == '~' {
                    "neg".to_owned()
                } else {
                    c.to_string()
                }
            })
            .collect::<Vec<_>>();
        expr::read(
            &Lexed::new(table, &join(letters, " ")),
            notation,
            limits,
            &mut (),
        )
        .map(|written| written.tree)
        .map_err(|refusal| refusal.to_string())
    };
    match parse(table, text, limits).filter(|_| notation == ExprForm::Infix) {
        Some(Written { tree, enclosed })
            if (0..tree.root()).all(|node| enclosed[node] || tree.operands(node).is_empty()) =>
        {
            Ok(tree)
        }
        Some(_) => Err("every inner operation needs its parentheses".to_owned()),
        None => polish(if notation == ExprForm::Infix {
            ExprForm::Prefix
        } else {
            notation
        }),
    }
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
    const HINT: &str = "decide for each operand which of its two neighbours takes it";
    let (table, questions) = questions(sheet, limits)?;
    let (lines, unread) = answers::by_label(
        answers,
        &questions
            .iter()
            .map(|question| vec![question.label.clone()])
            .collect::<Vec<_>>(),
        false,
    );
    let marks = questions.into_iter().zip(lines).map(
        |(
            Question {
                label,
                text,
                notation,
                right,
            },
            lines,
        )| {
            let given = match lines
                .last()
                .map(|answer| read_tree(&table, notation, answer, limits))
            {
                None => return Mark::blank(label, HINT),
                Some(Err(problem)) => return Mark::unreadable(label, problem),
                Some(Ok(given)) if given.is_like(&right.tree) => {
                    return Mark::right(label, "correct");
                }
                Some(Ok(given)) => given,
            };
            let explains = |misreading: &(Mistake, &str, OperatorTable)| {
                parse(&misreading.2, &text, limits)
                    .is_some_and(|misread| misread.tree.is_like(&given))
            };
            let (mistake, cause, _) = misreadings(sheet.kind, &table)
                .into_iter()
                .find(explains)
                .unwrap_or((
                    Mistake::WrongTree,
                    "this is another tree",
                    OperatorTable::default(),
                ));
            let candidates = if notation == ExprForm::Infix {
                expr::all_trees(&right, &table, limits).unwrap_or_default()
            } else {
                Vec::new()
            };
            let evidence = match candidates
                .into_iter()
                .find(|candidate| candidate.tree.is_like(&given))
                .and_then(|candidate| candidate.broken)
            {
                Some(broken) => format!("Your tree needs {broken}"),
                None => format!(
                    "Yours means {}, but the expression is {}",
                    code(&given.outline(given.root())),
                    code(&right.tree.outline(right.tree.root()))
                ),
            };
            Mark::wrong(label, mistake, format!("{cause}. {evidence}"), HINT)
        },
    );
    Ok(Marking {
        marks: marks.collect(),
        unread,
    })
}
