//! Numbers that the JSON has as strings, which scripts rely on.

use serde::Serializer;

pub(super) fn as_digits<S: Serializer>(number: &usize, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}
