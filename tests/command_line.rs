//! The binary, run as a script would run it.

mod common;

use common::Folder;
use std::io::{BufRead, BufReader, Read, Write};

#[test]
fn inputs_run_in_the_order_given() {
    let folder = Folder::with(&[("a.horner", "#!/usr/bin/env horner\r\nans + 1\r")]);
    folder.feed(&["-e", "-1", "a.horner", "-", "-e", "ans + 1"], "ans +\n1").expect(
        0,
        "-1\n0\n1\n2\n",
        "",
    );
    folder.feed(&["-i", "-e", "p = 5"], "p; quit; 6").expect(0, "5\n", "");
}

#[test]
fn each_kind_of_failure_has_its_status() {
    let folder = Folder::with(&[]);
    folder.feed(&[], "1\n\n2 +* 3\n4\n").expect(1, "1\n", "<stdin>:3:4");
    folder.run(&["missing.horner"]).expect(1, "", "cannot read missing.horner");
    folder.run(&["--timeout", "soon"]).expect(2, "", "seconds");
    folder.run(&["--max-memory", "1M", "-e", "(x + 1)^10000"]).expect(3, "", "limit of 1 MiB");
    folder.run(&["--timeout", "0.05", "-e", "[k for k in 1..10^15 if false]"]).expect(
        3,
        "",
        "time limit",
    );
    folder.feed(&["--keep-going"], "1/0\n(2\n3").expect(1, "3\n", "never closed");
}

#[test]
fn loading_is_relative_to_the_script_and_undone_by_an_error() {
    let folder = Folder::with(&[
        ("my lib/a.horner", "p = x + 1"),
        ("my lib/b.horner", ":load a.horner # beside this one\nq = p^2"),
        ("bad.horner", "p = 0\n  1/p"),
        ("loop.horner", ":load ./loop.horner"),
    ]);
    let script = ":load ~/my lib/b.horner; q\n:load bad.horner\np";
    folder.feed(&["--keep-going"], script).expect(1, "x^2 + 2*x + 1\nx + 1\n", "bad.horner:2:3");
    folder.run(&["loop.horner"]).expect(1, "", "cycle");
}

#[test]
fn a_pipe_gets_each_answer_before_the_next_question() {
    let mut child = Folder::with(&[]).start(&[]);
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (question, answer) in [("1 + 1; (ans\n", "2"), ("* 3)\n", "6")] {
        input.write_all(question.as_bytes()).unwrap();
        assert_eq!(output.next().unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_result_quietly() {
    let folder = Folder::with(&[]);
    let mut child = folder.start(&["-e", "permutations(1..30)"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[]);
    let full = std::fs::File::create("/dev/full").unwrap();
    let output =
        common::horner_in(folder.0.path()).args(["-e", "1"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no space left"));
}

#[test]
fn change_runs_three_searches() {
    let outcome = Folder::with(&[]).run(&["change", "2.5", "-1", "4", "3.25"]);
    let without_times: Vec<_> =
        outcome.out.lines().map(|line| line.rsplit_once(" (").unwrap().0).collect();
    assert_eq!(
        without_times,
        [
            "change: no solution",
            "best: no solution",
            "approx: 3.00 = -1.00 + 4.00 (0.25 short of 3.25)"
        ]
    );
}

#[test]
fn check_compares_five_results() {
    let good = "1 1\n1 1\n-1 -1\n-1 -2 -1\n\n2\n3\n0\n-1\n-1\n";
    let folder = Folder::with(&[
        ("good", good),
        ("zeros", &(good.replace("\n\n", "\n0\n") + "0\n")),
        ("wrong", &(good.replace("\n\n2\n3", "\n0\n2\n4") + "5\n")),
        ("malformed", &good.replace("-1 -1\n", "-1 x\n")),
    ]);
    let all_ok = "a*b: ok\na+b: ok\na(2): ok\nb(0): ok\na/b: ok\n";
    folder.run(&["check", "good"]).expect(0, all_ok, "");
    folder.run(&["check", "zeros"]).expect(0, all_ok, "");
    let mismatches = "a*b: ok\na+b: ok\na(2): MISMATCH: expected 4, actual 3\nb(0): ok\na/b: \
                      MISMATCH: remainder expected 5, actual 0\n";
    folder.run(&["check", "wrong"]).expect(1, mismatches, "2 of 5");
    folder.run(&["check", "malformed"]).expect(1, "", "malformed:3:4");
}

#[test]
fn completions_name_the_flags() {
    assert!(Folder::with(&[]).run(&["completions", "bash"]).out.contains("--keep-going"));
}

#[test]
fn a_closed_pipe_ends_work_whose_result_nobody_will_read() {
    let folder = Folder::with(&[]);
    let mut child = folder.start(&["--timeout", "60", "-e", "1; [k for k in 1..10^15 if false]"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_time_out_leaves_whole_lines_of_json() {
    let arguments = ["--format", "json", "--keep-going", "--timeout", "0.3", "-e", "1..10^12; 7"];
    let outcome = Folder::with(&[]).run(&arguments);
    let lines: Vec<serde_json::Value> =
        outcome.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(outcome.status == 3 && lines[0]["incomplete"] == true && lines[1]["text"] == "7");
}

#[cfg(unix)]
#[test]
fn saving_to_standard_output_adds_to_it() {
    let folder = Folder::with(&[("log", "kept\n")]);
    let log = folder.0.path().join("log");
    let appended = std::fs::File::options().append(true).open(&log).unwrap();
    let mut command = common::horner_in(folder.0.path());
    assert!(
        command
            .args(["-e", "p = 1; 11; :save /dev/stdout; 22"])
            .stdout(appended)
            .status()
            .unwrap()
            .success()
    );
    let log = std::fs::read_to_string(log).unwrap();
    assert_eq!(
        Vec::from_iter(log.lines().filter(|line| !line.starts_with('#'))),
        ["kept", "11", "p = 1", "22"]
    );
}

#[test]
fn quiet_leaves_out_notes_alone() {
    let folder = Folder::with(&[]);
    folder.run(&["-e", "x^2 == 4"]).expect(0, "false\n", "note: ");
    let quiet = folder.run(&["--quiet", "-e", "x^2 == 4; :time 1; 1/0"]);
    assert!(quiet.err.starts_with("time: ") && quiet.err.contains("error: "), "{quiet:?}");
}

#[test]
fn colour_settings_reach_all_output() {
    let folder = Folder::with(&[]);
    let is_coloured = |arguments: &[&str], variable: &str| {
        let mut command = common::horner_in(folder.0.path());
        command.args(arguments).env(variable, "1");
        common::merged_output(command).1.contains('\x1b')
    };
    for call in [&["-e", "1"][..], &["-e", "1/0"], &["--help"], &["--wrong"]] {
        assert!(is_coloured(call, "CLICOLOR_FORCE"), "{call:?}");
        assert!(
            !is_coloured(&[&["--color", "never"], call].concat(), "CLICOLOR_FORCE"),
            "{call:?}"
        );
        assert!(is_coloured(&[&["--color=always"], call].concat(), "NO_COLOR"), "{call:?}");
    }
}

/// The peak of resident memory, in MiB, which the process tells of itself before it ends.
#[cfg(target_os = "linux")]
fn peak_mebibytes(limit: &str, statements: &str) -> u64 {
    let folder = Folder::with(&[]);
    // Buffers are taken early, and unoptimised arithmetic on them would go on for a minute.
    let mut child = folder.start(&["--keep-going", "--timeout", "2", "--max-memory", limit]);
    writeln!(child.stdin.as_ref().unwrap(), "{statements}\n1").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 1]).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    child.wait_with_output().unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<u64>().unwrap() >> 10
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_limit_holds() {
    for statements in [
        "a = 2^(3*10^7) - 1; b = a*(a - 2)",
        "p = poly(1..4*10^5)",
        "p = collect(y*poly(1..4*10^5), x); s = latex(p)",
        "n = 3^(4*10^7)",
        "a = 1..4*10^5; b = reverse(a); c = reverse(b); d = reverse(c); e = sort(d)",
    ] {
        assert!(peak_mebibytes("32M", statements) <= 40 + 50, "{statements}");
    }
}
