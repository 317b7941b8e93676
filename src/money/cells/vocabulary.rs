//! What the words of banks and bookkeepers mean, in the main European and Asian languages.

use super::currency::is_currency;
use super::spelling::{fold, words};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// A meaning of a word, which can have several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Amount,
    /// It names the amounts only if nothing else does, and only as a whole name.
    Worth,
    /// `Invoice amount` is plainly the amount, but `VAT amount` is not.
    Filler,
    Debit,
    Credit,
    /// Beside a column of credits, it names the debits. As a mark it can mean either.
    Payment,
    Total,
    /// It leaves a total a total. Any other word, as in a firm called Total Energies, casts doubt.
    Extent,
    Balance,
    Turnover,
    /// It says which balance is meant.
    Moment,
    Number,
    /// It ends the name of a column that identifies rows.
    Key,
    Date,
    /// It names a column that describes rows, where a stray word is no mark.
    Description,
    /// It names a column in which `debit` and `credit` are kinds of card.
    Method,
    Fee,
    /// It says that a row moved no money.
    Cancelled,
}

/// `_` joins the two halves of a word that is written apart.
const WORDS: &[(Sense, &str)] = &[
    (
        Sense::Amount,
        "amount amounts amt betrag umsatz montant importe importo bedrag valor kwota belopp beløb \
         beløp monto montante částka čiastka összeg tutar tutarı määrä iznos znesek ποσό сумма \
         сума jumlah 金额 金額 发生额 금액 จำนวนเงิน राशि مبلغ المبلغ סכום số_tiền",
    ),
    (Sense::Worth, "total sum summe value suma summa objem"),
    (
        Sense::Filler,
        "transaction invoice payment total due open paid in debit credit money funds txn trn tran \
         buchungs de del dell della da do en l la opération operazione operación operação \
         transactie transakcji operacji işlem операции операції платежа 交易 取引 ご利用 利用 お \
         额 額 元 円 거래 액 원 记账 euros euroa francs fra_konto på_konto av_konto",
    ),
    (
        Sense::Debit,
        "debit debits debited dr db dbit out outflow outgoing withdrawal withdrawals withdrawn \
         expense expenses spent sent soll belastung belastungen lastschrift ausgang ausgänge \
         ausgabe ausgaben af debet uit uitgaven afschrijving dépense dépenses retrait retraits \
         sortie sorties débito débitos debe cargo cargos gasto gastos egreso egresos retiro \
         retiros salida saída saídas despesa dare addebito addebiti uscita uscite ut uttag ud \
         udbetaling hævet uttak otto meno obciążenie obciążenia winien wydatek wydatki výdaj \
         výdaje odchozí terhelés kiadás borç gider çıkış χρέωση дебет расход разход дебит расходы \
         списание витрати видаток keluar pengeluaran 支出 支 借 借方 出账 转出 支取 提款 出金 \
         支払 支払い 引出 引出し 払戻 출금 지출 찾으신 ถอน ถอนเงิน مدين חובה ghi_nợ",
    ),
    (
        Sense::Credit,
        "credit credits credited cr crdt in inflow incoming deposit deposits deposited income \
         received receipt receipts lodgement lodgements haben gutschrift gutschriften eingang \
         eingänge einnahme einnahmen bij inkomsten bijschrijving recette recettes dépôt dépôts \
         entrée entrées crédito créditos haber abono abonos ingreso ingresos depósito depósitos \
         entrada entradas receita avere accredito accrediti entrata entrate kredit kredyt inn ind \
         insättning indbetaling indsat innskudd pano tulo uznanie uznania wpływ wpływy příjem \
         příjmy příchozí jóváírás bevétel alacak gelir giriş πίστωση кредит приход доход \
         поступление поступления зачисление пополнение надходження masuk pemasukan 收入 收 贷 貸 \
         贷方 貸方 入账 转入 存入 存款 入金 預り 預かり 預入 預入れ 受取 입금 수입 맡기신 ฝาก \
         ฝากเงิน دائن זכות ghi_có",
    ),
    (Sense::Payment, "payment payments"),
    (
        Sense::Total,
        "total totals subtotal sum summe gesamt gesamtsumme gesamtbetrag zwischensumme endsumme \
         totaal totale totaux somme suma summa razem yhteensä celkem összesen toplam σύνολο итого \
         всего разом 合计 合計 总计 總計 小计 小計 합계 소계 총계 รวม",
    ),
    (Sense::Extent, "grand sub net gross amount due open sous général"),
    (
        Sense::Balance,
        "balance bal saldo solde sold kontostand bestand zůstatek zostatok egyenleg bakiye \
         υπόλοιπο остаток баланс залишок brought carried 余额 餘額 结余 結餘 残高 繰越 잔액 잔고 \
         이월 คงเหลือ الرصيد יתרה số_dư likutis atlikums jääk stanje saldot saldoen",
    ),
    (
        Sense::Turnover,
        "turnover turnovers obrat obraty obroty forgalom apgrozījums apyvarta käive оборот обороты",
    ),
    (
        Sense::Moment,
        "opening closing beginning starting start ending end initial final previous prior current \
         available period forward fwd b c d f as of at on anfangs schluss eröffnungs alter neuer \
         am per vom begin eind vorig oud nieuw ancien nouveau précédent au créditeur débiteur \
         inicial anterior actual atual al em iniziale finale precedente contabile ingående \
         utgående inngående alku loppu początkowe końcowe otwarcia zamknięcia počáteční konečný \
         nyitó záró açılış kapanış входящий исходящий начальный конечный на начало конец периода \
         за период вхідний вихідний 期初 期末 上期 本期 前月 前期 次月 期首 繰越 기초 기말 전월 \
         이월 pradžiai pabaigai sākuma beigu alg lõpp početno završno do_dia del_día du_jour \
         tages contabilístico disponível disponible đầu_kỳ cuối_kỳ awal akhir",
    ),
    (
        Sense::Key,
        "id no nr number ref reference invoice beleg account date datum year iban konto nummer \
         numéro número numero номер 号 號 番号 번호",
    ),
    (
        Sense::Date,
        "date datum data fecha dato päivä päivämäärä tag buchungstag day time posted tarih дата \
         ημερομηνία tanggal 日期 时间 時間 日付 日 일자 일시 날짜",
    ),
    (
        Sense::Description,
        "customer client payee payer name vendor supplier merchant shop who description details \
         memo note notes comment text narrative category status state cleared clr reconciled paid \
         currency country city region branch account user owner product item kunde empfänger \
         verwendungszweck kategorie währung naam klant omschrijving libellé nom devise cliente \
         nombre concepto descripción descrizione descrição opis описание статус 商户 对方 备注 \
         状态 摘要 備考 적요",
    ),
    (Sense::Method, "method card tender funding"),
    (
        Sense::Fee,
        "fee fees commission gebühr gebühren entgelt frais kosten comisión commissione taxa \
         avgift gebyr opłata prowizja poplatek комиссия 手续费 手續費 服务费 手数料 수수료",
    ),
    (
        Sense::Cancelled,
        "reverted cancelled canceled declined denied failed rejected void voided pending \
         storniert abgelehnt vorgemerkt annulé refusé geannuleerd anulado cancelado rechazado \
         annullato отменен отклонен 交易关闭 已撤销 失败 取消 취소",
    ),
];

/// A word is cut into known parts, as `Anfangssaldo` or `支出金额`, only of at least so many bytes.
const SHORTEST_PART: usize = 3;
const LONGEST_PART: usize = 32;
/// A longer text is prose, whatever words it has.
const LONGEST_PHRASE: usize = 200;

#[derive(Clone, Copy, Default)]
struct Senses(u32);

impl Senses {
    fn of(senses: &[Sense]) -> Self {
        Self(senses.iter().fold(0, |bits, &sense| bits | 1 << sense as u32))
    }

    fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

static SENSES: LazyLock<FxHashMap<String, Senses>> = LazyLock::new(|| {
    let mut all = FxHashMap::<_, Senses>::default();
    for &(sense, words) in WORDS {
        for word in words.split_whitespace() {
            all.entry(fold(word)).or_default().0 |= Senses::of(&[sense]).0;
        }
    }
    all
});

/// Which way money goes. A debit is the negative one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Debit,
    Credit,
}

/// A short text, as the senses of its words.
pub(crate) struct Phrase(Vec<Senses>);

impl Phrase {
    pub(crate) fn new(text: &str) -> Self {
        if text.len() > LONGEST_PHRASE {
            return Self(vec![Senses::default()]);
        }
        let folded = fold(text);
        let (mut words, mut senses) = (words(&folded).peekable(), Vec::new());
        while let Some(word) = words.next() {
            // The `in` of `Debit in CHF` tells no side.
            if word == "in"
                && senses.iter().any(|own: &Senses| own.meets(Senses::of(&[Sense::Debit])))
                && words.peek().is_some_and(|next| is_currency(&next.to_uppercase()))
            {
                continue;
            }
            match words.peek().and_then(|next| SENSES.get(&format!("{word}_{next}"))) {
                Some(&joined) => senses.extend(words.next().map(|_| joined)),
                None => senses.extend(parts(word)),
            }
        }
        Self(senses)
    }

    /// The name of a column. What it has in brackets is a unit, unless it tells a side.
    pub(crate) fn name(text: &str) -> Self {
        let (name, bracket) = text.split_once(['(', '（']).unwrap_or((text, ""));
        let bracket = Self::new(bracket);
        Self::new(if bracket.len() == 1 && bracket.side().is_some() { text } else { name })
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn has(&self, sense: Sense) -> bool {
        self.0.iter().any(|word| word.meets(Senses::of(&[sense])))
    }

    pub(crate) fn has_only(&self, senses: &[Sense]) -> bool {
        self.0.iter().all(|word| word.meets(Senses::of(senses)))
    }

    pub(crate) fn ends_with(&self, sense: Sense) -> bool {
        self.0.last().is_some_and(|word| word.meets(Senses::of(&[sense])))
    }

    /// Whether it has a word of this sense, and no other that changes its meaning.
    pub(crate) fn means(&self, sense: Sense) -> bool {
        self.has(sense) && self.has_only(&[sense, Sense::Amount, Sense::Filler])
    }

    pub(crate) fn side(&self) -> Option<Side> {
        match (self.has(Sense::Debit), self.has(Sense::Credit)) {
            (true, false) => self.means(Sense::Debit).then_some(Side::Debit),
            (false, true) => self.means(Sense::Credit).then_some(Side::Credit),
            _ => None,
        }
    }

    /// How many of its words are known.
    pub(crate) fn known(&self) -> usize {
        self.0.iter().filter(|word| word.0 != 0).count()
    }
}

/// The senses of a word, or of the words that it is made of.
fn parts(word: &str) -> Vec<Senses> {
    if let Some(&senses) = SENSES.get(word) {
        return vec![senses];
    } else if word.bytes().all(|byte| byte.is_ascii_digit()) {
        return vec![Senses::of(&[Sense::Number])];
    } else if is_currency(word) || is_currency(&word.to_uppercase()) {
        return vec![Senses::of(&[Sense::Filler, Sense::Extent])];
    }
    let (mut rest, mut found) = (word, Vec::new());
    while let Some(first) = rest.chars().next() {
        let known = (SHORTEST_PART..=rest.len().min(LONGEST_PART))
            .rev()
            .find_map(|length| Some((length, *SENSES.get(rest.get(..length)?)?)));
        // In the scripts that are written without spaces, any character can start a word.
        let unknown =
            (first.len_utf8() >= SHORTEST_PART).then(|| (first.len_utf8(), Senses::default()));
        let Some((length, senses)) = known.or(unknown) else { return vec![Senses::default()] };
        found.push(senses);
        rest = &rest[length..];
    }
    found
}
