//! The signs, codes and abbreviations of currencies.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// From ISO 4217, with a few that are withdrawn or only customary.
const CODES: &str = "\
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTC BTN \
     BWP BYN BZD CAD CDF CHF CLP CNH CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD \
     FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY \
     KES KGS KHR KMF KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR \
     MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NTD NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RMB RON \
     RSD RUB RUR RWF SAR SBD SCR SDG SEK SGD SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY \
     TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XOF XPF YER ZAR ZMW";
/// Japanese and Korean code pages have their currency sign where others have the backslash.
const ABBREVIATIONS: &str = r"
    kr Kr zł Kč Ft Fr SFr Rs Rp RM TL lei Lei kn KM din Lek Ksh KSh FCFA Bs Gs S/ đ Euro euro
    р руб грн лв дин ден тг сом сум 円 元 圓 원 บาท रु ש״ח \";
/// The `HK` of `HK$` is at most so long.
const COUNTRY_LETTERS: usize = 3;
const ARABIC_LETTERS: usize = 5;

static NAMES: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| CODES.split_whitespace().chain(ABBREVIATIONS.split_whitespace()).collect());

pub(crate) fn is_currency(text: &str) -> bool {
    NAMES.contains(text.strip_suffix('.').unwrap_or(text)) || is_sign(text) || is_arabic(text)
}

fn is_sign(text: &str) -> bool {
    let is_symbol = |c: char| c.general_category() == GeneralCategory::CurrencySymbol;
    let country = text.strip_suffix(is_symbol).or(text.strip_prefix(is_symbol));
    country.is_some_and(|country| {
        country.len() <= COUNTRY_LETTERS && country.bytes().all(|byte| byte.is_ascii_uppercase())
    })
}

/// These are initials with dots, or one of a few words.
fn is_arabic(text: &str) -> bool {
    let is_letter = |c: char| matches!(c, '\u{620}'..='\u{64a}');
    let are_initials = text.contains('.')
        && text.starts_with(is_letter)
        && text.chars().all(|c| is_letter(c) || c == '.')
        && text.chars().filter(|&c| is_letter(c)).count() <= ARABIC_LETTERS;
    are_initials || ["ريال", "ریال", "درهم", "دينار"].contains(&text)
}

/// The longest currency at either end of a text, and the rest.
pub(crate) fn split_off(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 16;
    (1..=text.len().min(LONGEST)).rev().find_map(|length| {
        let first = text.split_at_checked(length);
        let last = text.split_at_checked(text.len() - length).map(|(rest, last)| (last, rest));
        first.into_iter().chain(last).find(|(currency, _)| is_currency(currency))
    })
}
