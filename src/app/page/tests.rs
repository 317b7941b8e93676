use super::Page;
use serde_json::{Value, json};

fn ask(page: &mut Page, request: Value) -> Vec<Value> {
    let mut replies = Vec::new();
    page.answer(&request.to_string(), &[], &mut |reply, _| {
        replies.push(serde_json::from_str(reply).unwrap())
    });
    replies
}

fn run(page: &mut Page, line: &str) -> Vec<Value> {
    ask(page, json!({"type": "run", "line": line}))
}

fn of_type<'a>(replies: &'a [Value], wanted: &'a str) -> impl Iterator<Item = &'a Value> {
    replies.iter().filter(move |reply| reply["type"] == wanted)
}

fn texts(page: &mut Page, line: &str) -> Vec<Value> {
    of_type(&run(page, line), "result").map(|result| result["text"].clone()).collect()
}

fn restore(page: &mut Page, replies: &[Value]) {
    for changes in of_type(replies, "changes").chain(of_type(replies, "answer").last()) {
        assert_eq!(
            ask(page, json!({"type": "restore", "script": changes["script"]})),
            [] as [Value; 0]
        );
    }
}

#[test]
fn a_result_has_its_forms_its_digits_and_its_working() {
    let replies = run(&mut Page::default(), "1/2 + 1/3");
    assert_eq!([&replies[0]["text"], &replies[0]["latex"]], ["5/6", r"\frac{5}{6}"]);
    assert!(replies[0]["digits"].as_str().unwrap().starts_with("≈ 0.8333"));
    let working = of_type(&replies, "working").next().unwrap();
    assert_eq!(working["rows"].as_array().unwrap().last().unwrap()["formula"], r"= \frac{5}{6}");
}

#[test]
fn the_changes_make_the_session_again() {
    let sessions = [
        ("a = 2; f(t) = a t; a = 5", "f(1); a"),
        ("3 + 4; g(t) = ans + t; 10", "g(1); ans"),
        ("p = x + 1; x = 3", "p; x"),
        ("b = 1; c = 2; :unset b\nh(t) = b t; b = 7", "h(1); c"),
        (":vars z y\nq = y + z; :reset\nr = y + z", ":list"),
        (":vars z y\ns = solve(y^2 = 2); 1/0", "s; y + z"),
    ];
    for (lines, questions) in sessions {
        let (mut first, mut second) = (Page::default(), Page::default());
        restore(&mut second, &run(&mut first, lines));
        let answers = texts(&mut first, questions);
        assert!(!answers.is_empty() && texts(&mut second, questions) == answers, "{lines}");
    }
}

#[test]
fn a_value_is_restored_whatever_another_tab_has_bound() {
    let mut other = Page::default();
    run(&mut other, "x = 3; sqrt = 1");
    restore(&mut other, &run(&mut Page::default(), "p = sqrt(2) x"));
    assert_eq!(texts(&mut other, "p^2"), ["2*x^2"]);
}

#[test]
fn an_error_has_its_place_and_offers_a_whole_line() {
    let replies = run(&mut Page::default(), "2 + factr(12)");
    assert_eq!(replies[0]["place"], json!(["2 + ", "factr", "(12)"]));
    assert_eq!(replies[0]["hint"][1]["offer"], "2 + factor(12)");
}

#[test]
fn a_preview_changes_nothing() {
    let mut page = Page::default();
    let replies = ask(&mut page, json!({"type": "suggest", "before": "k = 6; 7k", "after": ""}));
    assert_eq!(replies[0]["preview"]["text"], "42");
    assert_eq!(texts(&mut page, "k"), ["k"]);
}

#[test]
fn a_flood_of_output_comes_in_few_replies() {
    let replies = run(&mut Page::default(), &"print(7);".repeat(1500));
    assert!(replies.len() < 300);
    assert!(replies.last().unwrap()["text"].as_str().unwrap().lines().count() > 1000);
}

#[test]
fn matching_takes_flags_and_marks_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bills.csv");
    std::fs::write(&file, "Who,Amount\nA B,10.00\nC,20.00\nA B,5.50\nC,15.50\n").unwrap();
    let request =
        |options| json!({"type": "match", "file": file, "totals": "15.50", "options": options});
    let replies = ask(&mut Page::default(), request(r#"--where "Who=A B""#));
    let rows = of_type(&replies, "table").last().unwrap()["rows"].as_array().unwrap();
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row["targets"])), ["1", "", "1", ""]);
    assert_eq!(of_type(&replies, "download").last().unwrap()["name"], "bills-matched.xlsx");
    assert_eq!(ask(&mut Page::default(), request("--nonsense"))[0]["type"], "error");
}
