//! The library's named values as values of flags. Their docs become the help.

use clap::ValueEnum;
use clap::builder::PossibleValue;
use strum::{EnumMessage, VariantArray};

macro_rules! choices {
    ($($choice:ty),* $(,)?) => {$(
        impl ValueEnum for $choice {
            fn value_variants<'a>() -> &'a [Self] {
                Self::VARIANTS
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                let value = PossibleValue::new(<&'static str>::from(*self));
                Some(match self.get_documentation() {
                    Some(help) => value.help(help.trim().trim_end_matches('.')),
                    None => value,
                })
            }
        }
    )*};
}

choices!(
    crate::notation::Notation,
    crate::notation::Terminals,
    crate::grammar::Augment,
    crate::view::Format
);

choices!(crate::lr::LrMethod, crate::api::TableMethod);

/// The names of the methods need no help, which would only make that of `--method` long.
impl ValueEnum for crate::api::ParseMethod {
    fn value_variants<'a>() -> &'a [Self] {
        Self::VARIANTS
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(<&'static str>::from(*self)))
    }
}

choices!(crate::transform::Goal, crate::export::ExportTarget);

choices!(crate::expr::algorithm::Algorithm, crate::expr::ExprForm);

choices!(crate::api::ExerciseKind);
