//! The text of a table, which may be in the code page of any language.

use crate::base::error::{Error, Result};
use crate::base::text::{self, wide_encoding};
use crate::money::cells::vocabulary::Phrase;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, IBM866, KOI8_R, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252, WINDOWS_1253, WINDOWS_1254,
};
use itertools::Itertools;
use std::borrow::Cow;

/// A short file gives the detector little to go on, so its words are looked up in these too.
const USUAL: [&Encoding; 12] = [
    WINDOWS_1252,
    GBK,
    SHIFT_JIS,
    EUC_KR,
    BIG5,
    WINDOWS_1251,
    WINDOWS_1250,
    WINDOWS_1254,
    WINDOWS_1253,
    EUC_JP,
    KOI8_R,
    IBM866,
];
const SAMPLE_LINES: usize = 200;

/// By a name such as `shift_jis`, or a number such as `cp932`.
pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    let by_number = || {
        let number = name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok()?;
        codepage::to_encoding_no_replacement(number)
    };
    Encoding::for_label_no_replacement(name.as_bytes())
        .or_else(by_number)
        .ok_or("expected an encoding such as utf-8, windows-1251, gbk or shift_jis")
}

pub(super) fn decode(
    bytes: &[u8],
    name: &str,
    given: Option<&'static Encoding>,
    notes: &mut Vec<String>,
) -> Result<String> {
    let bytes = &without_stray_zeros(bytes, given)[..];
    if let Some(declared) = declared(bytes).filter(|_| given.is_none()) {
        return text::decode(declared.decode(bytes).0.as_bytes(), name);
    }
    let Some(encoding) = given.or_else(|| detect(bytes)) else {
        return text::decode(bytes, name);
    };
    // A byte-order mark overrides any name.
    let (text, used, is_malformed) = encoding.decode(bytes);
    if is_malformed && given.is_some() {
        return Err(Error::new(format!("{name} is not valid {}", used.name()))
            .with_hint("name another encoding, or none to have it detected"));
    }
    let text = text::decode(text.as_bytes(), name)?;
    if given.is_none() {
        let used = used.name();
        notes.push(format!(
            "note: {name}: read as {used}; if its text looks wrong, name the encoding"
        ));
    }
    Ok(text)
}

/// Some programs pad a cell or a file with zero bytes. A file that is no text has other controls
/// too.
fn without_stray_zeros<'a>(bytes: &'a [u8], given: Option<&'static Encoding>) -> Cow<'a, [u8]> {
    let is_wide =
        wide_encoding(bytes).is_some() || given.is_some_and(|own| !own.is_ascii_compatible());
    if is_wide || !bytes.contains(&0) || bytes.iter().any(|byte| matches!(byte, 1..=8)) {
        return bytes.into();
    }
    bytes.iter().copied().filter(|&byte| byte != 0).collect()
}

/// What the header of an OFX or an XML file names. Many name a code page and hold UTF-8.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(512)]);
    let marker = match start.trim_start() {
        _ if str::from_utf8(bytes).is_ok() => return None,
        start if start.starts_with("OFXHEADER") => "CHARSET:",
        start if start.starts_with("<?xml") => "encoding=",
        _ => return None,
    };
    let name = start
        .split_once(marker)?
        .1
        .split(['"', '\'', '\r', '\n', '<'])
        .find(|name| !name.is_empty())?;
    encoding_named(name.trim()).ok().filter(|&named| named != encoding_rs::UTF_8)
}

/// `None` for Unicode, even with a few lines that an old editor has added.
fn detect(bytes: &[u8]) -> Option<&'static Encoding> {
    let lines = bytes.split(|&byte| byte == b'\n' || byte == b'\r').filter(|line| !line.is_ascii());
    let (unicode, legacy): (Vec<_>, Vec<_>) = lines.partition(|line| str::from_utf8(line).is_ok());
    if wide_encoding(bytes).is_some()
        || Encoding::for_bom(bytes).is_some()
        || legacy.len() <= unicode.len()
    {
        return None;
    }
    let sample = legacy[..legacy.len().min(SAMPLE_LINES)].join(&b'\n');
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let likely = detector.guess(None, Utf8Detection::Deny);
    let merit = |encoding: &'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&sample)?;
        Some((keeps_western_signs(encoding, &sample), known_words(&text)))
    };
    let best = [likely].into_iter().chain(USUAL).max_set_by_key(|&encoding| merit(encoding))[0];
    // Windows-1252 is read a line at a time, which spares any lines in UTF-8.
    Some(best).filter(|&best| best != WINDOWS_1252 || unicode.is_empty())
}

/// Whether each `€`, `£`, `¥` or fixed space that stands apart from letters stays what it is.
fn keeps_western_signs(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let is_apart = |byte: u8| byte < b'@';
    let signs = sample.array_windows().filter_map(|&[before, sign, after]| {
        (is_apart(before) && is_apart(after) && matches!(sign, 0x80 | 0xa0 | 0xa3 | 0xa5))
            .then_some([sign])
    });
    signs.unique().all(|sign| encoding.decode(&sign).0 == WINDOWS_1252.decode(&sign).0)
}

/// How many different words beyond ASCII are a bank's.
fn known_words(text: &str) -> usize {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    let is_known = |word: &&str| {
        let phrase = Phrase::new(word);
        word.chars().all(char::is_alphabetic)
            && word.chars().count() > 1
            && phrase.known() == phrase.len()
    };
    words.filter(|word| !word.is_ascii()).unique().filter(is_known).count()
}
