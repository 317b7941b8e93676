//! `horner match` and `read`, run as a bookkeeper would run them.

mod common;

use common::Folder;
use itertools::Itertools;
use serde_json::Value;
use std::io::Write;
use zip::write::{SimpleFileOptions, ZipWriter};

impl Folder {
    /// The objects that `horner match` prints, given some words.
    fn objects(&self, call: &str) -> Vec<Value> {
        let outcome = self
            .run(&["--format", "json", "match"].into_iter().chain(call.split(' ')).collect_vec());
        assert_eq!(outcome.status, 0, "{outcome:?}");
        outcome.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The lines of each match, with `;` between matches.
    fn matched(&self, call: &str) -> String {
        let lines = |found: &Value| {
            found["rows"]
                .as_array()
                .unwrap()
                .iter()
                .map(|row| row["line"].as_str().unwrap())
                .join(" ")
        };
        self.objects(call).iter().filter(|object| object["kind"] == "match").map(lines).join("; ")
    }

    fn kinds(&self, call: &str) -> String {
        self.objects(call).iter().map(|object| object["kind"].as_str().unwrap()).join(" ")
    }

    fn add_archive(&self, name: &str, parts: &[(&str, &str)]) {
        let mut zip = ZipWriter::new(std::fs::File::create(self.0.path().join(name)).unwrap());
        for (name, text) in parts {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(text.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
    }
}

#[test]
fn match_shows_rows_and_whether_others_fit() {
    let folder =
        Folder::with(&[("f.csv", "Who;Amount\nA;10,00\nB\u{1b}[2J;2,50\nC;7,50\nTotal;20,00\n")]);
    let ten = "1 row adds up to 10.00\n  line 2: A | 10,00\n";
    let other = "Another choice of rows also fits: lines 3, 4. --all lists every choice.\n";
    folder.run(&["match", "f.csv", "10"]).expect(
        0,
        &[ten, other].concat(),
        "line 5: it is a total",
    );
    let pair = "2 rows add up to 10.00\n  line 3: B\\u{1b}[2J | 2,50\n  line 4: C | 7,50\n";
    folder.run(&["match", "f.csv", "10", "--all"]).expect(0, &[ten, pair].concat(), "");
    folder.run(&["match", "f.csv", "10,00", "--items", "2"]).expect(
        0,
        &[pair, "No other choice of rows fits.\n"].concat(),
        "",
    );
    let none = "no solution: no choice of rows adds up to 8.00\nThe nearest sum below: 1 row adds \
                up to 7.50 (0.50 short of 8.00)\n  line 4: C | 7,50\nThe nearest sum above: 1 row \
                adds up to 10.00 (2.00 over 8.00)\n  line 2: A | 10,00\n";
    folder.run(&["match", "f.csv", "8", "--items", "1"]).expect(0, none, "");
    for line in
        folder.run(&["match", "f.csv", "9.9", "--within", "0.1", "--format", "json"]).out.lines()
    {
        assert!(serde_json::from_str::<serde_json::Value>(line).unwrap()["text"].is_string());
    }
}

#[test]
fn a_flag_or_an_argument_settles_the_decimal_mark() {
    let folder = Folder::with(&[("f.csv", "Who;Amount\nA;1.200\n")]);
    folder.run(&["-e", r#"read("f.csv")"#]).expect(1, "", "--decimal");
    folder.run(&["--decimal", "comma", "-e", r#"read("f.csv"); read("f.csv", 2, ".")"#]).expect(
        0,
        "[1200]\n[1.2]\n",
        "",
    );
}

#[test]
fn marks_give_signs_unless_they_are_ignored() {
    let folder = Folder::with(&[
        ("f.csv", "Amount,Type\n40.00,credit\n8.00,debit\n5.00,debit\n"),
        ("g.csv", "Amount,Aina\n40.00,ndani\n8.00,nje\n5.00,nje\n"),
    ]);
    assert_eq!(folder.matched("f.csv 32"), "2 3");
    assert_eq!(folder.matched("f.csv 13"), "3 4");
    assert_eq!(folder.matched("f.csv -$13.00 --items 2"), "3 4");
    assert_eq!(folder.matched("f.csv 48 --signs amounts"), "2 3");
    assert_eq!(folder.kinds("f.csv -32"), "no_solution nearest nearest_above opposite");
    assert_eq!(folder.kinds("g.csv 48"), "match undecided");
    assert_eq!(folder.kinds("g.csv 48 --signs amounts"), "match unique");
    folder.run(&["-e", r#"signed = true; read("f.csv"); read("f.csv", signed = signed)"#]).expect(
        0,
        "[40, 8, 5]\n[40, -8, -5]\n",
        "marks debits and credits",
    );
}

const OPEN: &str = "Customer,Date,Amount\nBirch,01/03/2026,10\nbirch,02/03/2026,20\nOrn,02/03/\
                    2026,30\nOrn,09/05/2026,30\n";

#[test]
fn filters_narrow_the_rows() {
    let folder = Folder::with(&[("f.csv", OPEN)]);
    assert_eq!(folder.matched("f.csv 30 --where customer=BIRCH"), "2 3");
    assert_eq!(folder.matched("f.csv 30 --from 2026-04-01 --dates dmy"), "5");
    assert_eq!(folder.matched("f.csv 20.6 --within 3% --to 02/03/2026 --dates dmy"), "3");
    folder.run(&["match", "f.csv", "30", "--to", "2026-04-01"]).expect(1, "", "--dates dmy");
    folder.run(&["match", "f.csv", "30", "--where", "Customer=Pell"]).expect(1, "", "`Orn`");
    assert!(folder.run(&["match", "f.csv", "30", "--all"]).out.contains("equal: line 5"));
}

#[test]
fn targets_are_tied_to_rows_by_a_column_or_by_days() {
    let paid = "Payer,Date,Amount\nOrn,2026-05-10,-30\nBirch,2026-03-04,-30\n";
    let folder = Folder::with(&[("f.csv", OPEN), ("paid.csv", paid)]);
    let call = "f.csv --against paid.csv --by Customer=Payer";
    let forced =
        |call: &str| folder.objects(call)[..2].iter().map(|found| &found["forced"]).join(" ");
    assert_eq!((folder.matched(call), forced(call)), ("4; 2 3".into(), "false true".into()));
    let call = &format!("{call} --days 3 --dates dmy");
    assert_eq!((folder.matched(call), forced(call)), ("5; 2 3".into(), "true true".into()));
    assert_eq!(folder.kinds("f.csv 10 7"), "match unmet left_over summary");
}

#[test]
fn a_match_among_too_many_rows_is_called_chance() {
    let rows = (1..60).map(|k| k * k * 7919 % 1009 + 1000).join("\n");
    assert_eq!(Folder::with(&[("f.csv", &rows)]).kinds("f.csv 6000"), "match not_unique chance");
}

#[test]
fn the_output_marks_rows_and_spares_the_inputs() {
    let text = "Who;Amount\n=1+1;5,00\n-x;-2,00\nC;9,00\n";
    let folder = Folder::with(&[("f.csv", text)]);
    let contents = |name: &str| std::fs::read_to_string(folder.0.path().join(name)).unwrap();
    folder.objects("f.csv 100 3 --output out.csv");
    assert_eq!(
        contents("out.csv"),
        "\u{feff}Who,Amount,match\n'=1+1,\"5,00\",2\n'-x,\"-2,00\",2\nC,\"9,00\",\n"
    );
    folder.run(&["match", "f.csv", "3", "--output", "./f.csv"]).expect(1, "", "is an input");
    assert_eq!(contents("f.csv"), text);
}

fn add_xlsx(folder: &Folder, rows: &str) {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |to: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="{kind}/{to}" Target="{target}"/></Relationships>"#
        )
    };
    folder.add_archive(
        "f.xlsx",
        &[
            ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
            (
                "xl/workbook.xml",
                r#"<workbook><sheets><sheet name="April" r:id="r1"/></sheets></workbook>"#,
            ),
            ("xl/_rels/workbook.xml.rels", &link("worksheet", "sheet.xml")),
            ("xl/sheet.xml", &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
        ],
    );
}

/// Each row has one number, which is repeated so many times down and across.
fn add_ods(folder: &Folder, values: &[&str], repeats: u32) {
    let row = |value: &&str| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}"><table:table-cell
               table:number-columns-repeated="{repeats}" office:value-type="float"
               office:value="{value}"></table:table-cell></table:table-row>"#
        )
    };
    folder.add_archive(
        "f.ods",
        &[
            ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", "<manifest/>"),
            (
                "content.xml",
                &format!(
                    r#"<table:table table:name="April">{}</table:table>"#,
                    values.iter().map(row).join("")
                ),
            ),
        ],
    );
}

#[test]
fn every_kind_of_workbook_gives_the_decimals_that_it_shows() {
    let folder = Folder::with(&[]);
    let values = ["0.30000000000000004", "1.234"];
    add_xlsx(&folder, &values.map(|value| format!("<row><c><v>{value}</v></c></row>")).concat());
    add_ods(&folder, &values, 1);
    std::fs::write(folder.0.path().join("f.xls"), include_bytes!("ledgers/statement.xls")).unwrap();
    for file in ["f.xlsx", "f.ods", "f.xls"] {
        let script = format!(r#"read("{file}"); read("{file}", sheet = "april")"#);
        folder.run(&["-e", &script]).expect(0, "[0.3, 1.234]\n[0.3, 1.234]\n", "");
        folder.run(&["match", file, "1", "--sheet", "May"]).expect(1, "", "`April`");
    }
    assert_eq!(folder.matched("f.xls 1.234 --from 2026-04-02"), "4");
}

#[test]
fn a_small_workbook_cannot_fill_the_memory() {
    let folder = Folder::with(&[]);
    add_ods(&folder, &["1"], 9000);
    let cell = |(a, b)| {
        format!(r#"<row><c r="{a}{b}A{}"><v>1</v></c></row>"#, 26 * (a as u32 - 65) + b as u32)
    };
    add_xlsx(&folder, &('A'..'X').cartesian_product('A'..='Z').map(cell).join(""));
    // The row and the column of a cell follow the mark of its record.
    let mut xls = include_bytes!("ledgers/statement.xls").to_vec();
    let cell = xls.windows(4).position(|mark| mark == b"\x03\x02\x0e\x00").unwrap() + 4;
    xls[cell..cell + 4].copy_from_slice(&[0xff, 0xff, 0xff, 0]);
    std::fs::write(folder.0.path().join("f.xls"), xls).unwrap();
    for file in ["f.ods", "f.xlsx", "f.xls"] {
        folder.run(&["--max-memory", "20M", "match", file, "1"]).expect(3, "", "limit of 20 MiB");
    }
}
