//! Random operator tables, their grammars in many styles, and expressions whose trees are known.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Prefix,
    Postfix,
}

/// How a level that groups to the left is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rules {
    LeftRecursive,
    OperatorNames,
    Tails,
    SplitTails,
    Ebnf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    Classes,
    Letters,
    Spelled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calls {
    None,
    Primary,
    Factored,
    Suffix,
}

#[derive(Debug)]
pub struct Level {
    fixity: Fixity,
    operators: Vec<&'static str>,
}

#[derive(Debug)]
pub struct Table {
    /// The loosest first.
    levels: Vec<Level>,
    operands: Operands,
    pub calls: Calls,
    has_named_tokens: bool,
}

#[derive(Debug)]
pub enum Tree {
    Atom(&'static str),
    Operation {
        level: usize,
        operator: &'static str,
        operands: Vec<Tree>,
    },
    Call(Vec<Tree>),
    Index(Box<Tree>),
}

impl Table {
    pub fn random(rng: &mut Pcg32) -> Table {
        let has_named_tokens = rng.random_bool(0.25);
        let mut binary = if has_named_tokens {
            vec!["PLUS", "MINUS", "TIMES", "DIV", "POW", "AND", "OR", "LT"]
        } else {
            vec!["+", "-", "*", "/", "%", "^", "<", "&&", "mod", "or", "avg"]
        };
        binary.shuffle(rng);
        let mut levels = Vec::new();
        for _ in 0..rng.random_range(1..=4) {
            levels.push(Level {
                fixity: *[Fixity::Left, Fixity::Left, Fixity::Right]
                    .choose(rng)
                    .unwrap(),
                operators: binary.split_off(binary.len() - rng.random_range(1..=2)),
            });
        }
        for (fixity, choices) in [
            (Fixity::Prefix, ["~", "not"]),
            (Fixity::Postfix, ["!", "++"]),
        ] {
            if rng.random_bool(0.5) {
                let operators = vec![*choices.choose(rng).unwrap()];
                levels.insert(
                    rng.random_range(0..=levels.len()),
                    Level { fixity, operators },
                );
            }
        }
        let operands = *[Operands::Classes, Operands::Letters, Operands::Spelled]
            .choose(rng)
            .unwrap();
        let calls = [Calls::None, Calls::Primary, Calls::Factored, Calls::Suffix];
        Table {
            levels,
            operands,
            calls: *calls.choose(rng).unwrap(),
            has_named_tokens,
        }
    }

    /// Open and close, the comma, and the brackets of an index.
    fn marks(&self) -> [&'static str; 5] {
        if self.has_named_tokens {
            ["LPAREN", "RPAREN", "COMMA", "LBRACKET", "RBRACKET"]
        } else {
            ["(", ")", ",", "[", "]"]
        }
    }

    fn atoms(&self) -> &'static [&'static str] {
        match self.operands {
            Operands::Classes => &["x", "y1", "42", "2.5"],
            Operands::Letters => &["i", "n"],
            Operands::Spelled => &["x", "xy1", "1", "120", "2.01"],
        }
    }

    /// The rules for `Name` and `Number`.
    fn operand_rules(&self) -> &'static str {
        match self.operands {
            Operands::Classes => "Name -> 'id'\nNumber -> 'num'\n",
            Operands::Letters => "Name -> 'i'\nNumber -> 'n'\n",
            Operands::Spelled => {
                "Name -> Letter | Name Letter | Name Digit\nLetter -> 'x' | 'y'\n\
                 Number -> Digits | Digits '.' Digits\nDigits -> Digit | Digit Digits\n\
                 Digit -> '0' | '1' | '2'\n"
            }
        }
    }

    /// An infix grammar whose start symbol is `E0`.
    pub fn infix_grammar(&self, rules: Rules) -> String {
        let mut text = String::new();
        for (index, level) in self.levels.iter().enumerate() {
            let own = format!("E{index}");
            let next = format!("E{}", index + 1);
            let each = |pattern: &str| {
                let sides = level
                    .operators
                    .iter()
                    .map(|operator| pattern.replace('@', &format!("'{operator}'")));
                sides.collect::<Vec<_>>().join(" | ")
            };
            let any = each("@");
            let rest = format!("Rest{index}");
            text += &match (level.fixity, rules) {
                (Fixity::Prefix, _) => format!("{own} -> {any} {own} | {next}"),
                (Fixity::Postfix, Rules::Tails | Rules::SplitTails) => {
                    format!("{own} -> {next} {rest}\n{rest} -> {any} {rest} | ε")
                }
                (Fixity::Postfix, Rules::Ebnf) => format!("{own} -> {next} {{ {any} }}"),
                (Fixity::Postfix, _) => format!("{own} -> {own} {any} | {next}"),
                (Fixity::Left, Rules::LeftRecursive) => {
                    format!("{own} -> {} | {next}", each(&format!("{own} @ {next}")))
                }
                (Fixity::Right, Rules::LeftRecursive) => {
                    format!("{own} -> {} | {next}", each(&format!("{next} @ {own}")))
                }
                (Fixity::Left, Rules::OperatorNames) => {
                    format!("{own} -> {own} Op{index} {next} | {next}\nOp{index} -> {any}")
                }
                (Fixity::Right, Rules::OperatorNames) => {
                    format!("{own} -> {next} Op{index} {own} | {next}\nOp{index} -> {any}")
                }
                (Fixity::Left, Rules::Tails) => {
                    let sides = each(&format!("@ {next} {rest}"));
                    format!("{own} -> {next} {rest}\n{rest} -> {sides} | ε")
                }
                (Fixity::Left, Rules::SplitTails) => format!(
                    "{own} -> {next} {rest}\n{rest} -> Step{index} {rest} | ε\nStep{index} -> {}",
                    each(&format!("@ {next}"))
                ),
                (Fixity::Right, Rules::Tails | Rules::SplitTails) => {
                    format!(
                        "{own} -> {next} {rest}\n{rest} -> {} | ε",
                        each(&format!("@ {own}"))
                    )
                }
                (Fixity::Left, Rules::Ebnf) => format!("{own} -> {next} {{ ( {any} ) {next} }}"),
                (Fixity::Right, Rules::Ebnf) => format!("{own} -> {next} [ ( {any} ) {own} ]"),
            };
            text += "\n";
        }
        let own = format!("E{}", self.levels.len());
        let [open, close, comma, left, right] = self.marks().map(|mark| format!("'{mark}'"));
        let call = format!("{open} Arguments {close}");
        let index = format!("{left} E0 {right}");
        text += &format!("{own} -> Number | {open} E0 {close} | ");
        text += &match self.calls {
            Calls::None => "Name\n".to_owned(),
            Calls::Primary => format!("Name | Name {call} | Name {index}\n"),
            Calls::Factored => format!("Name Suffix\nSuffix -> {call} | {index} | ε\n"),
            Calls::Suffix => format!("Name | {own} {call} | {own} {index}\n"),
        };
        if self.calls != Calls::None {
            text += &format!("Arguments -> List | ε\nList -> E0 | List {comma} E0\n");
        }
        text + self.operand_rules()
    }

    /// A grammar with a production for each operator. `write` orders an operator and its operands.
    pub fn polish_grammar(&self, write: impl Fn(&str, &str) -> String) -> String {
        let mut text = "E0 -> Name | Number\n".to_owned();
        for level in &self.levels {
            let is_binary = matches!(level.fixity, Fixity::Left | Fixity::Right);
            for operator in &level.operators {
                let operands = if is_binary { "E0 E0" } else { "E0" };
                text += &format!("E0 -> {}\n", write(&format!("'{operator}'"), operands));
            }
        }
        text + self.operand_rules()
    }

    /// Keeps what prefix and postfix grammars can say in one way only.
    pub fn for_polish(mut self) -> Table {
        self.levels.retain(|level| level.fixity != Fixity::Postfix);
        for operator in self
            .levels
            .iter_mut()
            .flat_map(|level| &mut level.operators)
        {
            if *operator == "avg" {
                *operator = "xor";
            }
        }
        if self.operands == Operands::Spelled {
            self.operands = Operands::Classes;
        }
        self.calls = Calls::None;
        self
    }

    pub fn name(&self) -> &'static str {
        self.atoms()[0]
    }

    pub fn tree(&self, depth: usize, rng: &mut Pcg32) -> Tree {
        if depth == 0 || rng.random_bool(0.1) {
            return Tree::Atom(self.atoms().choose(rng).unwrap());
        }
        if self.calls != Calls::None && rng.random_bool(0.25) {
            return match rng.random_range(0..4) {
                3 => Tree::Index(Box::new(self.tree(depth - 1, rng))),
                count => Tree::Call((0..count).map(|_| self.tree(depth - 1, rng)).collect()),
            };
        }
        let level = rng.random_range(0..self.levels.len());
        let is_binary = matches!(self.levels[level].fixity, Fixity::Left | Fixity::Right);
        Tree::Operation {
            level,
            operator: self.levels[level].operators.choose(rng).unwrap(),
            operands: (0..=usize::from(is_binary))
                .map(|_| self.tree(depth - 1, rng))
                .collect(),
        }
    }

    /// `write` orders a word and its operands.
    pub fn polish(&self, tree: &Tree, write: &impl Fn(&str, &str) -> String) -> String {
        let all = |operands: &[Tree]| {
            let texts = operands.iter().map(|operand| self.polish(operand, write));
            texts.collect::<Vec<_>>().join(" ")
        };
        let text = match tree {
            Tree::Atom(atom) => atom.to_string(),
            Tree::Operation {
                operator, operands, ..
            } => write(operator, &all(operands)),
            Tree::Call(arguments) => write(
                &format!("{}/{}", self.name(), arguments.len()),
                &all(arguments),
            ),
            Tree::Index(index) => write(
                "[]",
                &format!("{} {}", self.name(), self.polish(index, write)),
            ),
        };
        text.trim().to_owned()
    }

    /// Infix as we print it, with the parentheses that the levels need and those that `is_extra`
    /// asks for.
    pub fn infix(&self, tree: &Tree, least: usize, is_extra: &mut impl FnMut() -> bool) -> String {
        let mut inner = |tree: &Tree, least: usize| self.infix(tree, least, is_extra);
        let text = match tree {
            Tree::Atom(atom) => atom.to_string(),
            Tree::Call(arguments) => {
                let texts: Vec<String> = arguments.iter().map(|tree| inner(tree, 0)).collect();
                format!("{}({})", self.name(), texts.join(", "))
            }
            Tree::Index(index) => format!("{}[{}]", self.name(), inner(index, 0)),
            &Tree::Operation {
                level,
                operator,
                ref operands,
            } => match self.levels[level].fixity {
                Fixity::Prefix => format!("{operator} {}", inner(&operands[0], level)),
                Fixity::Postfix => format!("{} {operator}", inner(&operands[0], level)),
                fixity => {
                    let left = inner(&operands[0], level + usize::from(fixity == Fixity::Right));
                    let right = inner(&operands[1], level + usize::from(fixity == Fixity::Left));
                    format!("{left} {operator} {right}")
                }
            },
        };
        let is_needed = matches!(tree, Tree::Operation { level, .. } if *level < least);
        if is_needed || is_extra() {
            format!("({text})")
        } else {
            text
        }
    }

    /// Infix in the grammar's own tokens.
    pub fn input(&self, infix: &str) -> String {
        let mut text = infix.to_owned();
        for (usual, own) in ["(", ")", ",", "[", "]"].into_iter().zip(self.marks()) {
            text = text.replace(usual, &format!(" {own} "));
        }
        text
    }
}
