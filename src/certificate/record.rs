//! What the records of a certificate have in common.

use super::formula::Formula;

/// The coefficients of k, l and 1; or the pair (k:l:m).
pub type Triple = [Formula; 3];

/// Declares records that refuse unknown and repeated keys.
macro_rules! records {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(deny_unknown_fields, rename_all = "snake_case")]
        $item
    )*};
}
pub(super) use records;

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
