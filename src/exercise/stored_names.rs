//! The names that sheets store. They are part of the format, so they follow no flag and no type.

use super::kind::ExerciseKind;
use crate::grammar::Augment;
use strum::VariantArray;

pub(super) trait Stored: VariantArray + Copy {
    fn stored_name(self) -> &'static str;

    fn from_stored(name: &str) -> Option<Self> {
        let mut values = Self::VARIANTS.iter().copied();
        values.find(|value| value.stored_name().eq_ignore_ascii_case(name))
    }
}

impl Stored for ExerciseKind {
    fn stored_name(self) -> &'static str {
        match self {
            ExerciseKind::FirstFollow => "first-follow",
            ExerciseKind::Ll1Table => "ll1-table",
            ExerciseKind::Derivation => "derivation",
            ExerciseKind::ShiftReduce => "shift-reduce",
            ExerciseKind::LrItems => "lr-items",
            ExerciseKind::Classify => "classify",
            ExerciseKind::LeftRecursion => "left-recursion",
            ExerciseKind::LeftFactor => "left-factor",
            ExerciseKind::Ambiguity => "ambiguity",
            ExerciseKind::WriteGrammar => "write-grammar",
            ExerciseKind::Linearize => "linearize",
            ExerciseKind::BindingPowers => "binding-powers",
        }
    }
}

impl Stored for Augment {
    fn stored_name(self) -> &'static str {
        match self {
            Augment::Auto => "auto",
            Augment::Always => "always",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_names<T: Stored + PartialEq>(names: &str) {
        let stored: Vec<&str> = T::VARIANTS
            .iter()
            .map(|value| value.stored_name())
            .collect();
        assert_eq!(stored.join(" "), names);
        for &value in T::VARIANTS {
            assert!(T::from_stored(&value.stored_name().to_uppercase()) == Some(value));
        }
    }

    /// Names may be added here, but never changed or removed.
    #[test]
    fn the_names_of_format_1_stay() {
        assert_names::<ExerciseKind>(
            "first-follow ll1-table derivation shift-reduce lr-items classify left-recursion \
             left-factor ambiguity write-grammar linearize binding-powers",
        );
        assert_names::<Augment>("auto always");
    }
}
