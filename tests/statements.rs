//! Each kind of export that is easy to misread, and a month's end with known answers.

mod common;

use common::{Folder, Outcome};
use fastrand::Rng;
use itertools::Itertools;

fn ledger(name: &str) -> String {
    format!("{}/tests/ledgers/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn read(folder: &Folder, path: &str) -> Outcome {
    folder.run(&["--max-memory", "100M", "-e", &format!("take(read({path:?}, signed = true), 5)")])
}

/// The last cell of each row that `--output` writes.
fn marks(folder: &Folder, arguments: &[&str]) -> String {
    let outcome = folder.run(&[&["match", "--output", "out.csv"], arguments].concat());
    assert_eq!(outcome.status, 0, "{outcome:?}");
    let written = std::fs::read_to_string(folder.0.path().join("out.csv")).unwrap();
    written.lines().skip(1).map(|line| line.rsplit(',').next().unwrap()).join(",")
}

#[test]
fn each_export_gives_its_amounts_and_says_what_it_did() {
    for (name, amounts, note) in [
        ("type-overrides-sign.csv", "64.2, 41.75, -9.1, -27.45", "signs of their own"),
        ("fee-beside-amount.csv", "900, -242.4, -18.3, -313.1", "`Fee` is charged"),
        ("pair-lastschrift.csv", "512.4, -72.15, -18.4", "negative"),
        ("pair-prihod.csv", "512.4, -72.15, -18.4", "negative"),
        ("remark-in-amount.csv", "-72.15, -120, -18.4", "remark"),
        ("dr-cr-format.xlsx", "-10.5, 20.25, -40", "marks"),
        ("two-currencies.ofx", "10.5, 20.25", "currencies"),
        ("currency-formats.xlsx", "10.5, 20.25, 40", "currencies"),
        ("currencies.ods", "10.5, 20.25", "currencies"),
        ("open-balance.csv", "900, 215.5, 480.25", "Open Balance"),
        ("balance-at-start.csv", "-72.15, 512.4, -18.4", "it is a balance"),
        ("cancelled-row.csv", "300, -30.5, -16.3", "moved no money"),
        ("second-header.csv", "410, -72.15, -188.4", "another header"),
        ("less-than.ofx", "10.5, 20.25, 5, 40", ""),
        ("total-energies.ofx", "-10.5, -20.25, -30.75", ""),
        ("cut-short.ofx", "10.5, 20.25", "cut short"),
        ("investment.ofx", "-312.5, 14.2, 500", ""),
        ("statement.qif", "512.4, -72.15, -18.4", ""),
        ("statement.sta", "512.4, -72.15, -18.4", ""),
        ("statement-camt.xml", "512.4, -72.15, -18.4", ""),
        ("styled-empty-columns.ods", "1.5, 7, 7, 7, 7", ""),
    ] {
        read(&Folder::with(&[]), &ledger(name)).expect(0, &format!("[{amounts}]\n"), note);
    }
}

#[test]
fn what_cannot_be_read_rightly_is_refused() {
    let folder = Folder::with(&[("a.csv", "Name,Amount\n\"Ann,10.50\nBob,20.25\n\"Cy\",40.00\n")]);
    read(&folder, "a.csv").expect(1, "", "quote");
    for (name, cause) in [
        ("uncached-debit.xlsx", "formula"),
        ("uncached-amount.xlsx", "formula"),
        ("short-rows.csv", "no row"),
    ] {
        read(&folder, &ledger(name)).expect(1, "", cause);
    }
}

#[test]
fn a_balance_shows_a_lost_row_or_a_turned_sign_in_any_language() {
    let rows = [
        "a,10.00,110.00",
        "b,-4.50,105.50",
        "c,20.25,125.75",
        "d,-1.00,124.75",
        "e,7.00,131.75",
        "f,3.00,134.75",
    ];
    let complains = |rows: &[&str]| {
        let text = format!("Xa,Amount,Xb\n{}\n", rows.join("\n"));
        read(&Folder::with(&[("a.csv", &text)]), "a.csv").err.contains("does not move")
    };
    assert!(!complains(&rows) && !complains(&rows.into_iter().rev().collect_vec()));
    assert!(complains(&[&rows[..2], &rows[3..]].concat()));
    assert!(complains(&[&rows[..3], &["d,1.00,124.75"], &rows[4..]].concat()));
    let short =
        std::fs::read_to_string(ledger("statement.sta")).unwrap().replace("D72,15", "RD72,15");
    read(&Folder::with(&[("a.sta", &short)]), "a.sta").expect(
        0,
        "[512.4, 72.15, -18.4]\n",
        "closing",
    );
}

#[test]
fn cells_are_read_as_a_person_sees_them() {
    let folder = Folder::with(&[
        ("sides.csv", "Text,Foo,Bar\nAnn,,10.50\nBob,20.25,\nCy,,1.00\n"),
        ("states.csv", "Name,State,Amount\nAnn\0,void,10.50\nBob,paid,10.50\n"),
        ("serial.csv", "Date,Amount\n46083,10.50\n46086,10.50\n"),
        (
            "clock.csv",
            "Date,Amount\nTue Mar 03 10:15:00 UTC 2026,10.50\nWed Mar 04 11:20:00 UTC 2026,10.50\n",
        ),
        ("years.csv", "Date,Amount\n26-03-03,10.50\n26-03-14,10.50\n"),
    ]);
    assert_eq!(
        marks(&folder, &["sides.csv", "-9.75", "--debit", "Foo", "--credit", "Bar"]),
        "1,1,"
    );
    assert_eq!(marks(&folder, &["states.csv", "10.50", "--where", "State!=void"]), ",1");
    for name in ["serial.csv", "clock.csv", "years.csv"] {
        assert_eq!(
            marks(&folder, &[name, "10.50", "--from", "2026-03-04", "--to", "2026-03-31"]),
            ",1"
        );
    }
    assert_eq!(marks(&folder, &[&ledger("wrong-way.csv"), "-60"]), ",1,1");
    assert_eq!(
        marks(&folder, &[&ledger("merged-payee.xlsx"), "30.75", "--where", "Payee=Ann"]),
        "1,1,"
    );
    assert!(marks(&folder, &[&ledger("float-residue.xlsx"), "20.35"]).contains('1'));
    assert!(marks(&folder, &[&ledger("stray-far-cell.xlsx"), "1000.50"]).contains('1'));
    assert!(folder.run(&["match", &ledger("charset-1251.ofx"), "10.50"]).out.contains("Кафе"));
}

#[test]
fn each_option_settles_its_kind_of_payment() {
    for (payments, options, expected) in [
        ("paid-out", "", ",,1,,,"),
        ("references", "--reference Invoice", ",1,2,2,,"),
        ("names", "--by Customer=Payer", "1,1,2,,3,"),
        ("instalments", "--by Customer --split", ",,2,2,,1 3"),
        ("discount", "--by Customer --discount 2%", ",,,,,1"),
        ("later-invoice", "--days 0..30", ",,,,,"),
    ] {
        let files = [
            ledger("month-open.csv"),
            "--against".into(),
            ledger(&format!("month-{payments}.csv")),
        ];
        let arguments = files.iter().map(String::as_str).chain(options.split_whitespace());
        assert_eq!(marks(&Folder::with(&[]), &arguments.collect_vec()), expected, "{payments}");
    }
}

#[test]
fn a_workbook_keeps_ids_as_text_and_tells_what_is_forced() {
    let folder = Folder::with(&[("a.csv", "Id,Amount\n00012,10.50\n4111111111111111119,20.25\n")]);
    folder.run(&["match", "a.csv", "10.50", "--column", "Amount", "--output", "out.xlsx"]);
    let again = folder.run(&["match", "out.xlsx", "30.75", "--column", "Amount"]).out;
    assert!(
        again.contains("00012 | 10.5 | 1 | 10.50 | yes") && again.contains("4111111111111111119"),
        "{again}"
    );
}

/// The invoices, the bank's lines, and for each of those the lines of the invoices that it pays.
fn month(random: &mut Rng) -> (String, String, Vec<Vec<usize>>) {
    let (mut invoices, mut lines) = (vec!["Invoice,Customer,Date,Amount".to_owned()], Vec::new());
    let money = |cents: u32| format!("{}.{:02}", cents / 100, cents % 100);
    for firm in 0..16u8 {
        let word = format!(
            "{}{}",
            ["Ör", "Bé", "Ta", "Lu"][usize::from(firm % 4)],
            ["nel", "rch", "mow", "ski"][usize::from(firm / 4)]
        );
        let bank_name = format!(
            "{} AND SONS LIMITED",
            word.replace('Ö', "OE").replace('é', "e").to_uppercase()
        );
        let mut open = (0..random.usize(4..7))
            .map(|_| {
                let cents = if random.u8(..8) == 0 { 35_000 } else { random.u32(4_000..250_000) };
                invoices.push(format!(
                    "INV-{},{word} & Sons Ltd,2026-04-{:02},{}",
                    700 + invoices.len(),
                    random.u8(1..29),
                    money(cents)
                ));
                (invoices.len(), cents)
            })
            .collect_vec();
        random.shuffle(&mut open);
        while open.len() > 1 {
            let kind = random.u8(..6);
            let paid = open.split_off(open.len() - if kind < 2 { 2 } else { 1 });
            let total: u32 = paid.iter().map(|own| own.1).sum();
            // Nothing but a reference can tell equal invoices apart.
            let quotes = random.bool() || paid.iter().any(|own| own.1 == 35_000);
            let text = if quotes {
                paid.iter().map(|own| format!("inv {}", 699 + own.0)).join(" ")
            } else {
                "thanks".into()
            };
            let first = total / 300 * 100;
            let parts = match kind {
                2 => vec![first, total - first],
                1 | 3 => vec![(total * 98 + 50) / 100],
                _ => vec![total],
            };
            for part in parts {
                let line =
                    format!("2026-05-{:02},{bank_name},{text},,{}", random.u8(1..29), money(part));
                lines.push((line, paid.iter().map(|own| own.0).sorted().collect_vec()));
            }
        }
        let rent =
            |unpaid: &(usize, u32)| format!("2026-05-05,{bank_name},rent,{},", money(unpaid.1));
        lines.extend(open.iter().map(|unpaid| (rent(unpaid), Vec::new())));
    }
    random.shuffle(&mut lines);
    let (lines, answers): (Vec<_>, Vec<_>) = lines.into_iter().unzip();
    (
        invoices.join("\n"),
        format!("Date,Payer,Text,Paid out,Paid in\n{}", lines.join("\n")),
        answers,
    )
}

#[test]
fn a_month_is_matched_rightly_and_nothing_forced_is_wrong() {
    let (mut random, mut right, mut payments) = (Rng::with_seed(1), 0, 0);
    for _ in 0..6 {
        let (invoices, bank, answers) = month(&mut random);
        let call = "--format json --timeout 600 match open.csv --against bank.csv --reference \
                    Invoice --by Customer=Payer --split --discount 2%";
        let outcome = Folder::with(&[("open.csv", &invoices), ("bank.csv", &bank)])
            .run(&call.split(' ').collect_vec());
        for (line, expected) in outcome.out.lines().zip(&answers) {
            let found: serde_json::Value = serde_json::from_str(line).unwrap();
            let rows = found["rows"].as_array().into_iter().flatten();
            let is_right = rows
                .map(|row| row["line"].as_str().unwrap().parse::<usize>().unwrap())
                .eq(expected.iter().copied());
            assert!(is_right || found["forced"] != true && !expected.is_empty(), "{line}");
            right += usize::from(is_right && !expected.is_empty());
        }
        payments += answers.iter().filter(|own| !own.is_empty()).count();
    }
    assert!(100 * right >= 95 * payments, "{right} of {payments}");
}
