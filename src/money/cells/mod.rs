//! What the text of one cell says: an amount, a currency, a date or a bank's word.

pub(super) mod amount;
pub(super) mod currency;
pub(super) mod dates;
pub(super) mod spelling;
pub(super) mod vocabulary;
