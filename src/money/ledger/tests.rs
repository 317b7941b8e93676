//! Ledgers in many layouts, languages and encodings.

use super::*;
use crate::money::DateOrder;
use itertools::Itertools;

fn open(bytes: &[u8], reading: Reading) -> Result<(Ledger, Vec<String>)> {
    let (mut notes, budget) = (Vec::new(), &Budget::default());
    let table = Table::of_bytes(bytes, "f.csv", reading.opening, &mut notes, budget)?;
    Ledger::new(table, reading, &mut notes, budget).map(|ledger| (ledger, notes))
}

fn read(text: &str, column: Option<&str>) -> Result<Ledger> {
    let reading = Reading { column: column.map(Choice::required), ..Reading::default() };
    open(text.as_bytes(), reading).map(|(ledger, _)| ledger)
}

fn notes(text: &str) -> Vec<String> {
    open(text.as_bytes(), Reading::default()).unwrap().1
}

fn cents(ledger: &Ledger) -> String {
    ledger.entries.iter().map(|entry| &entry.amount * Rational::from(100)).join(" ")
}

fn amounts(text: &str, column: Option<&str>) -> String {
    cents(&read(text, column).unwrap_or_else(|error| panic!("{text}\n{error}")))
}

#[test]
fn the_same_amounts_come_from_every_layout() {
    for text in [
        "Invoice,Amount\nA,\"$1,200.50\"\nB,(50.25)\nC,7\n",
        "Invoice, Amount\nA, \"1,200.50\"\nB, 50.25-\nC, +7",
        "Offene Posten, März\n\nBeleg;Betrag (EUR)\nA;1.200,50 €\nB;-50,25 €\n;\nC;7,– €\n",
        "No\tDate\tAMOUNT\n1\t01.02.2024\t1 200,50\n2\t02.02.2024\t−50,25\n3\t03.02.2024\t7\n",
        "A,1200.50\n\nB,-50.25\nC,7.00\n",
        "Report,,\nAccount:,12345,\nWho,Owed,Memo\nA,1200.50,a;b\nB,-50.25,\"c\nd\"\nC,7,5\" \
         disk\n",
        "Invoice,Owed,Memo\nA,1200.50,a;b\nB,-50.25,c;d\nC,7,e;f\n",
        "sep=;\nInvoice;Value\nA;CHF 1'200.50\nB;-CHF 50.25\nC;7\n",
        "Preis\n1.200,50\n-50,25\n7\n",
        "1,200.50\n-50.25\n7\n",
        "Time,Shop,Amount,Order\n09:10\t,A,1200.50,551\t\n09:11\t,B,-50.25,552\t\n09:12\t,C,7,553\
         \t\n",
        "Shop,Amount\n\t\"A, B\",\"1200.50 \t\"\n\t\"C\",\"-50.25 \t\"\n\t\"D\",\"7 \t\"\n",
        "Shop,Amount\nA,1200.50\t\nB,-50.25\t\nC,7\t\n",
        "Betrag;Text\n1200,50;A;Rechnung 12\n-50,25;B\n7;C;Kunde;4711\n",
        "=\"0001\";01/04/2026;07/04/2026;3;1157,25 \
         EUR\n\nJour;Tiers;Prix\n01/04/2026;A;1200,50\n02/04/2026;B;-50,25\n03/04/2026;C;7\n",
        "Compte;4711;3;07/04/2026\n01/04/2026;A;1200,50\n02/04/2026;B;-50,25\n03/04/2026;C;7\n",
        "11122233;20260401;1200,50;1300,50\n11122233;20260402;-50,25;1250,25\n11122233;20260403;7;\
         1257,25\n",
        "Who,Amount\n,(EUR)\nA,1200.50\nB,-50.25\nC,7\n",
        "摘要,金額\nあ,￥１，２００．５０\nい,△50.25\nう,7円\n",
        "Who;Amount\nA;\u{200f}١٬٢٠٠٫٥٠ د.إ.\u{200f}\nB;\u{200e}-₸50.25\nC;NT$7\n",
        "Date,Text,Amount\n1/4/26,Balance brought \
         forward,9\n2/4/26,A,1200.50\n3/4/26,B,-50.25\n4/4/26,C,7\n4/4/26,Debit \
         turnover,50.25\n4/4/26,Endsaldo,1166.25\n",
        "Text,Valor\nSaldo anterior,9\nA,1200.50\nB,-50.25\nC,7\nS A L D O,1166.25\n",
        "Texte;Débit euros;Crédit euros\nA;;1200,50\nB;50,25;\nC;;7\n",
        "Ai,Số tiền ghi nợ,Số tiền ghi có\nA,,1200.50\nB,50.25,\nC,,7\n",
        "摘要,交易金额(收入),交易金额(支出),记账金额(收入),记账金额(支出)\nA,-,-,1200.50,\nB,-,-,,\
         50.25\nC,-,-,7,\n",
    ] {
        assert_eq!(amounts(text, None), "120050 -5025 700", "{text}");
    }
}

#[test]
fn a_column_is_chosen_by_name_in_any_case_or_by_number() {
    let text = "Net,Gross (EUR),2024\n1,2,3\n";
    let chosen = ["NET", "gross", "2", "2024"].map(|column| {
        read(text, Some(column)).map(|l| l.entries[l.entries.len() - 1].amount.to_string()).ok()
    });
    assert_eq!(chosen.map(|amount| amount.unwrap_or_default()), ["1", "2", "2", "3"]);
}

#[test]
fn what_is_left_out_is_named() {
    let text = "Who,Amount\nA,1\nTotal Energies,5\nB,\n\nC,2\nTotal,8\n";
    assert_eq!(amounts(text, None), "100 500 200");
    assert_eq!(
        notes(text),
        [
            "note: f.csv: left out line 7: it is a total",
            "note: f.csv: left out line 4: the amount is empty"
        ]
    );
    assert!(notes("Amount,Currency\n1,USD\n2,EUR\n")[0].contains("USD, EUR"));
    assert_eq!(amounts("Who,Amount\nA,1\nNew Balance,80\nC,3\n", None), "100 8000 300");
    assert_eq!(amounts("Who,Amount\nA,1\nB,2\n,3\n", None), "100 200");
    assert_eq!(amounts("Who,Amount\nA,1\nB,2\nC,3\n", None), "100 200 300");
}

#[test]
fn nothing_is_guessed() {
    for (text, complaint) in [
        ("Who;Amount\nA;1.200\nB;7\n", "--decimal"),
        ("Who;Amount\nA;1.50\nB;2,50\n", "f.csv:3:3"),
        ("Who,Amount\nA,10\nB,ten\n", "`ten` on line 3"),
        ("A,10\nB,ten\nC,5\n", "`ten` on line 2"),
        ("Who,Amount\nA,1,200.50\n", "double quotes"),
        ("Who,Amount\n\"A,1\nB,2\n", "never closed"),
        ("Net,Gross\n1,2\n", "`Net`, `Gross`"),
        ("Who,Amount\nA,-(5)\n", "not an amount"),
        ("", "is empty"),
        ("Invoice No,Paid\n1001,yes\n1002,no\n", "no column of amounts"),
        ("Who,Count,Amount\nA,2,5.00\nNuts, bolts,3,12.50,urgent\n", "has 5 cells"),
        ("Amount,Note\n12,50,paid\n", "has 3 cells"),
        ("%PDF-1.7\n", "a PDF file"),
        ("<html><table><tr><td>5.00", "an HTML page"),
        ("PK\x03\x04\x14\0", "cannot read the workbook"),
        ("<OFX><STMTTRN><TRNAMT>41", "ends inside"),
        ("Who,Discount Amount,Outstanding\nA,1,30\n", "several columns"),
        ("1O.00\n5.00\n7.00\n", "`1O.00` on line 1"),
        ("A-1,ten\nA-2,5.00\nA-3,7.00\n", "`ten` on line 1"),
        ("Who,Amount,Note\nA,1,200.50\nB,30.00,ok\n", "split over two cells"),
    ] {
        let error = read(text, None).map(drop).expect_err(text).to_string();
        assert!(error.contains(complaint), "{text}\n{error}");
    }
}

#[test]
fn random_files_give_a_result_or_an_error() {
    let pieces = [
        "1",
        "200",
        "0",
        ".",
        ",",
        ",",
        ";",
        "\t",
        "\n",
        "\n",
        "\"",
        " ",
        "-",
        "(",
        ")",
        "€",
        "Amount",
        "Total",
        "e+9",
        "2024",
        "é",
        "CR",
        "Debit",
        "Credit",
        "１",
        "<OFX>",
        "<STMTTRN>",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..16)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let column = [None, Some("amount"), Some("2")][random.usize(..3)];
        if let Err(error) = read(&text, column) {
            assert!(error.to_string().contains("f.csv"), "{text:?}: {error}");
        }
    }
}

#[test]
fn the_same_signs_come_from_every_way_to_show_them() {
    for text in [
        "Who,Debit,Credit,Balance\nA,,12.00,112\nB,5.00,,107\nC,7.00,,100\n",
        "Who,Paid out,Paid in\nA,0.00,12.00\nB,5.00,0.00\nC,7.00,0.00\nTotal,12.00,12.00\n",
        "Tiers;Débit (EUR);Crédit (EUR)\nA;;12,00\nB;-5,00;\nC;-7,00;\n",
        "Who,Debit amount,Credit amount\nA,,-12.00\nB,5.00,\nC,7.00,\n",
        "Who,Amount,Withdrawals,Deposits\nA,12,,12\nB,5,5,\nC,7,7,\n",
        "摘要,お支払金額,お預り金額,残高\nA,,12,112\nB,5,,107\nC,7,,100\n",
        "적요,출금액,입금액\nA,0,12\nB,5,0\nC,7,0\n",
        "A,,12.00,112.00\nB,5.00,,107.00\nC,7.00,,100.00\n",
        "Naam;Af Bij;Bedrag\nA;Bij;12,00\nB;Af;5,00\nC;Af;7,00\n",
        "Umsatz;\n12,00;H\n5,00;S\n7,00;S\n",
        "对方,收/支,金额(元)\nA,收入,12\nB,支出,5\nC,支出,7\n",
        "Who,Amount,\nA,12,\nB,5,CR\nC,7,CR\n",
        "Who,Amount\nA,12.00 Cr\nB,5.00 Dr\nC,7.00 Dr\n",
        "Who,Amount,Type\nA,12,Invoice\nB,5,Credit note\nC,7,Credit note\n",
        "Who,Amount,Type\nA,12,credit\nB,-5,debit\nC,-7,debit\n",
    ] {
        let ledger = read(text, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!((cents(&ledger).as_str(), ledger.doubt), ("1200 -500 -700", None), "{text}");
    }
}

#[test]
fn signs_that_are_not_understood_are_in_doubt() {
    let doubts = |text| read(text, None).unwrap().doubt.is_some();
    for text in [
        "Who,Amount,Aina\nA,12,ndani\nB,5,nje\nC,7,nje\n",
        "Who,Amount,Aina,Salio\nC,12,ndani,112\nB,5,nje,107\nA,7,nje,100\n",
        "Who,Amount,收/支\nA,12,收入\nB,5,支出\nC,7,不计收支\n",
        "Who,Amount,Balance\nA,1,100\nB,5,95\nC,7,102\n",
    ] {
        assert!(doubts(text) && !notes(text).is_empty(), "{text}");
    }
    for text in [
        "Customer,Amount\nBirch,12\nOrn,5\nBirch,7\n",
        "Who,Amount,Card type\nA,12,credit\nB,5,debit\nC,7,debit\n",
    ] {
        assert!(!doubts(text) && amounts(text, None) == "1200 500 700", "{text}");
    }
}

#[test]
fn legacy_encodings_give_their_text_back() {
    use encoding_rs::*;
    for (encoding, text) in [
        (WINDOWS_1252, "Who,Amount\nCafé,£5\n"),
        (WINDOWS_1252, "Empfänger;Betrag\nMüller;5 €\n"),
        (WINDOWS_1250, "Příjemce;Částka\nŘeznictví Novák;5 Kč\n"),
        (WINDOWS_1251, "Кому;Сумма\nБерёза;5\n"),
        (GBK, "商户,金额\n面包,5\n"),
        (BIG5, "摘要,金額\n麵包,5\n"),
        (SHIFT_JIS, "摘要,金額\nパン,5\n"),
        (EUC_KR, "적요,금액\n빵,5\n"),
    ] {
        let (ledger, notes) = open(&encoding.encode(text).0, Reading::default()).unwrap();
        assert!(
            text.contains(ledger.entries[0].row.cell(0)) && cents(&ledger) == "500",
            "{ledger:?}"
        );
        assert!(notes[0].contains(encoding.name()), "{notes:?}");
    }
}

#[test]
fn both_forms_of_ofx_give_the_same_rows() {
    for text in [
        "OFXHEADER:100\n\n<OFX><STMTTRN><DTPOSTED>20260401120000[-5:EST]<TRNAMT>-1,250<NAME>A&B\
         \n</STMTTRN><LEDGERBAL><BALAMT>9</LEDGERBAL></OFX>",
        "<?xml version=\"1.0\"?><OFX><STMTTRN><DTPOSTED>20260401</DTPOSTED><TRNAMT>-1.250</\
         TRNAMT><NAME>A&amp;B</NAME></STMTTRN></OFX>",
    ] {
        let ledger = read(text, None).unwrap();
        assert_eq!(cents(&ledger), "-125");
        assert_eq!(ledger.entries[0].row.cells[..2], ["2026-04-01", "A&B"]);
    }
}

#[test]
fn the_order_of_dates_is_shown_or_asked_for() {
    let last = |dates: &str, order| {
        let text = dates.split(' ').map(|date| format!("{date};5\n")).join("");
        let dates = read(&format!("Date;Amount\n{text}"), None)?.dates(
            None,
            order,
            None,
            &mut Vec::new(),
        )?;
        Ok::<_, Error>(dates.0[1].unwrap().to_string())
    };
    assert_eq!(last("13/01/2026 01/02/2026", None).unwrap(), "2026-02-01");
    assert_eq!(last("01/13/26 01/02/26", None).unwrap(), "2026-01-02");
    assert_eq!(last("01.01.2026 01.02.2026", None).unwrap(), "2026-02-01");
    assert_eq!(last("01/01/2026 01/02/2026", Some(DateOrder::Mdy)).unwrap(), "2026-01-02");
    assert!(last("01/01/2026 01/02/2026", None).unwrap_err().to_string().contains("--dates dmy"));
    assert!(last("13/01/2026 01/13/2026", None).unwrap_err().message().contains("not a date"));
}

#[test]
fn balances_in_unknown_words_cast_doubt() {
    let text = "Who,Amount\nalpha,1000\nA,-120\nB,1500\nC,-5\nomega,2375\n";
    assert!(read(text, None).unwrap().doubt.is_some());
    assert!(notes(text)[0].contains("lines 2 and 6 may be balances"));
    assert!(read(&text.replace("2375", "2376"), None).unwrap().doubt.is_none());
}

#[test]
fn a_language_without_a_decimal_comma_shows_the_mark() {
    assert_eq!(amounts("적요,금액\nA,\"12,000\"\n", None), "1200000");
    assert!(read("Who,Amount\nA,\"12,000\"\n", None).is_err());
}

#[test]
fn a_balance_that_goes_both_ways_explains_unknown_marks() {
    let text = "Who,Amount,Aina,Salio\nA,5,nje,95\nB,12,ndani,107\nC,7,nje,100\n";
    assert_eq!(amounts(text, None), "-500 1200 -700");
}
