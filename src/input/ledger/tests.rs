use super::*;

fn read(text: &str, column: Option<&str>) -> Result<Ledger> {
    Ledger::parse(Source::new("f.csv", text), Reading { column, decimal: None }, &Budget::default())
}

fn amounts(text: &str, column: Option<&str>) -> String {
    let ledger = read(text, column).unwrap_or_else(|error| panic!("{text}\n{error}"));
    ledger.entries.iter().map(|(_, amount)| amount * Rational::from(100)).join(" ")
}

#[test]
fn the_same_amounts_come_from_every_layout() {
    for text in [
        "Invoice,Amount\nA,\"$1,200.50\"\nB,(50.25)\nC,7\n",
        "Invoice, Amount\nA, \"1,200.50\"\nB, 50.25-\nC, +7",
        "Offene Posten, März\n\nBeleg;Betrag (EUR)\nA;1.200,50 €\nB;-50,25 €\n;\nC;7,– €\n",
        "No\tDate\tAMOUNT\n1\t01.02.2024\t1 200,50\n2\t02.02.2024\t−50,25\n3\t03.02.2024\t7\n",
        "A,1200.50\n\nB,-50.25\nC,7.00\n",
        "Report,,\nAccount:,12345,\nWho,Owed,Memo\nA,1200.50,a;b\nB,-50.25,\"c\nd\"\nC,7,5\" disk\n",
        "Invoice,Owed,Memo\nA,1200.50,a;b\nB,-50.25,c;d\nC,7,e;f\n",
        "sep=;\nInvoice;Value\nA;CHF 1'200.50\nB;-CHF 50.25\nC;7\n",
        "Preis\n1.200,50\n-50,25\n7\n",
        "1,200.50\n-50.25\n7\n",
    ] {
        assert_eq!(amounts(text, None), "120050 -5025 700", "{text}");
    }
}

#[test]
fn a_column_is_chosen_by_name_in_any_case_or_by_number() {
    let text = "Net,Gross (EUR),2024\n1,2,3\n";
    let chosen = ["NET", "gross", "2", "2024"].map(|column| {
        read(text, Some(column)).map(|l| l.entries[l.entries.len() - 1].1.to_string()).ok()
    });
    assert_eq!(chosen.map(|amount| amount.unwrap_or_default()), ["1", "2", "2", "3"]);
}

#[test]
fn what_is_left_out_is_named() {
    let ledger = read("Who,Amount\nA,1\nTotal Energies,5\nB,\n\nC,2\nTotal,8\n", None).unwrap();
    assert_eq!(ledger.entries.iter().map(|(row, _)| row.line).collect_vec(), [2, 3, 6]);
    assert_eq!(
        ledger.notes,
        [
            "note: f.csv: left out line 7: it is a total",
            "note: f.csv: left out line 4: the amount is empty"
        ]
    );
    let marked = read("Amount,D/C,Currency\n1,D,USD\n2,C,EUR\n", None).unwrap();
    assert!(marked.notes[0].contains("debits and credits") && marked.notes[1].contains("USD, EUR"));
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
        ("Invoice No,Paid\n1001,10.00 CR\n1002,20.00 DR\n", "no column of amounts"),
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
        "1", "200", "0", ".", ",", ",", ";", "\t", "\n", "\n", "\"", " ", "-", "(", ")", "€",
        "Amount", "Total", "e+9", "2024", "é",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text: String =
            (0..random.usize(..16)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let column = [None, Some("amount"), Some("2")][random.usize(..3)];
        let ledger = read(&text, column).map(drop);
        let test_file =
            crate::input::TestFile::parse(Source::new("f.csv", text.as_str()), &Budget::default())
                .map(drop);
        for error in [ledger, test_file].into_iter().filter_map(Result::err) {
            assert!(error.to_string().contains("f.csv"), "{text:?}: {error}");
        }
    }
}
