//! Turns precedence declarations into one nonterminal for each level.

use super::log::{Caveat, Motive, RewriteLog};
use super::rules::{Rules, Side};
use crate::base::limits::Exceeded;
use crate::grammar::{Associativity, Grammar, Nonterminal, Precedence, ProductionId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fixity {
    Infix,
    Prefix,
    Postfix,
}

/// The operators of one level, each as the symbols between or beside its operands.
struct Layer {
    fixity: Fixity,
    precedence: Precedence,
    operators: Vec<Side>,
}

fn operator(grammar: &Grammar, id: ProductionId) -> Option<Layer> {
    let own = Symbol::from(grammar.lhs(id));
    let side = grammar.rhs(id);
    let (fixity, operator) = match side {
        [first, operator @ .., last] if *first == own && *last == own => (Fixity::Infix, operator),
        [first, operator @ ..] if *first == own => (Fixity::Postfix, operator),
        [operator @ .., last] if *last == own => (Fixity::Prefix, operator),
        _ => return None,
    };
    let declared = |name: &str| grammar.declarations().precedence(name);
    let of_production = grammar.precedence_name(id).and_then(declared);
    let of_token = operator
        .first()?
        .terminal()
        .and_then(|terminal| declared(grammar.text(terminal)));
    // A postfix operator without a precedence is shifted at once, so it binds most tightly.
    let tightest = Precedence {
        level: usize::MAX,
        associativity: Associativity::Left,
    };
    let precedence = match fixity {
        Fixity::Infix => of_production
            .filter(|_| grammar.production(id).precedence_of.is_some())
            .or(of_token)
            .or(of_production)?,
        Fixity::Prefix => of_production?,
        Fixity::Postfix => of_token.unwrap_or(tightest),
    };
    Some(Layer {
        fixity,
        precedence,
        operators: vec![operator.to_vec()],
    })
}

pub(super) fn stratify(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    for nonterminal in grammar
        .nonterminals()
        .filter(|_| grammar.declarations().has_precedence())
    {
        let mut layers = Vec::new();
        let mut primaries = Vec::new();
        for &id in grammar.productions_of(nonterminal) {
            match operator(grammar, id) {
                Some(layer) => layers.push(layer),
                None => primaries.push(grammar.rhs(id).to_vec()),
            }
        }
        let has = |fixity: Fixity| layers.iter().any(|layer| layer.fixity == fixity);
        if has(Fixity::Infix) || has(Fixity::Prefix) && has(Fixity::Postfix) {
            let layers = arrange(layers, &mut rules);
            write(nonterminal, &layers, primaries, &mut rules)?;
        }
    }
    rules.finish()
}

/// Orders the layers from the loosest, with all prefix operators in one and all postfix ones in
/// another.
///
/// Whatever its precedence, a sign may follow any operator, as in `a * - b`. Layers can only allow
/// that if the sign is above all of them but one that groups to the right. So it may have to move
/// up.
fn arrange(mut single: Vec<Layer>, rules: &mut Rules<'_>) -> Vec<Layer> {
    // On its own level, a prefix operator lets a right-associative one go first.
    let key = |layer: &Layer| {
        (
            layer.precedence.level,
            (layer.fixity == Fixity::Prefix)
                != (layer.precedence.associativity == Associativity::Right),
            layer.fixity,
        )
    };
    single.sort_by_key(key);
    let mut layers: Vec<Layer> = Vec::new();
    for layer in single {
        match layers.last_mut().filter(|last| {
            last.fixity == layer.fixity
                && (last.fixity != Fixity::Infix || last.precedence == layer.precedence)
        }) {
            Some(last) => last.operators.extend(layer.operators),
            None => layers.push(layer),
        }
    }
    for fixity in [Fixity::Postfix, Fixity::Prefix] {
        let Some(first) = layers.iter().position(|layer| layer.fixity == fixity) else {
            continue;
        };
        let own: Vec<Layer> = layers
            .extract_if(.., |layer| layer.fixity == fixity)
            .collect();
        let mut lowest = layers
            .iter()
            .rposition(|layer| layer.fixity == Fixity::Infix)
            .map_or(0, |last| last + 1);
        if fixity == Fixity::Prefix
            && lowest > 0
            && layers[lowest - 1].precedence.associativity == Associativity::Right
        {
            lowest -= 1;
        }
        let operators: Vec<Side> = own
            .iter()
            .flat_map(|layer| layer.operators.clone())
            .collect();
        if first < lowest || own.len() > 1 {
            let names = operators.iter().map(|operator| rules.show(operator));
            rules.add_caveat(Caveat::UnaryMoved(names.collect()));
        }
        layers.insert(
            first.max(lowest),
            Layer {
                fixity,
                precedence: own[0].precedence,
                operators,
            },
        );
    }
    layers
}

fn write(
    nonterminal: Nonterminal,
    layers: &[Layer],
    primaries: Vec<Side>,
    rules: &mut Rules<'_>,
) -> Result<(), Exceeded> {
    let names: Vec<Nonterminal> = std::iter::once(nonterminal)
        .chain(layers.iter().map(|_| rules.numbered(nonterminal)))
        .collect();
    let mut changes = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        let own = Some(names[index]);
        let next = Some(names[index + 1]);
        let signed = index
            .checked_sub(1)
            .filter(|&looser| layers[looser].fixity == Fixity::Prefix)
            .map(|looser| names[looser]);
        let (left, right) = match (layer.fixity, layer.precedence.associativity) {
            (Fixity::Prefix, _) => (None, own),
            (Fixity::Postfix, _) => (own, None),
            (_, Associativity::Right) => (next, signed.or(own)),
            (_, Associativity::Nonassoc) => {
                rules.add_caveat(Caveat::ChainsRejected(rules.show(&layer.operators[0])));
                (next, next)
            }
            _ => (own, next),
        };
        let side = |operator: &Side| {
            left.map(Symbol::from)
                .into_iter()
                .chain(operator.iter().copied())
                .chain(right.map(Symbol::from))
                .collect()
        };
        changes.push((
            names[index],
            layer
                .operators
                .iter()
                .map(side)
                .chain([vec![names[index + 1].into()]])
                .collect(),
        ));
    }
    changes.push((names[layers.len()], primaries));
    rules.rewrite(|_| Motive::PrecedenceLevels, changes)
}
