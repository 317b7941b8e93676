//! Identities of linear algebra, on random matrices with each kind of entry.

mod common;

use fastrand::Rng;
use horner::Calculator;

/// What an entry is a small combination of, what follows a matrix, and the most rows.
const KINDS: [(&str, &str, usize); 10] = [
    ("10^20", "", 8),
    ("1/7", "", 8),
    ("sqrt(2)", "", 5),
    ("k", "", 5),
    ("sin(t)", "", 2),
    ("3", " mod 2", 10),
    ("10^9", " mod 1000003", 10),
    ("10^30", " mod 2^127 - 1", 9),
    ("a", " mod GF(9)", 9),
    ("k", " mod 5", 3),
];

fn random_matrix(random: &mut Rng, [height, width]: [usize; 2], unit: &str) -> String {
    let mut entry = || format!("{} + {}*{unit}", random.i8(-3..=3), random.i8(-1..=1));
    let rows: Vec<_> =
        (0..height).map(|_| Vec::from_iter((0..width).map(|_| entry())).join(", ")).collect();
    format!("[{},;]", rows.join(",; "))
}

fn assert_all(setup: &str, claims: &[&str]) {
    let mut calculator = Calculator::new();
    calculator.run(setup).unwrap_or_else(|error| panic!("{setup}: {error}"));
    for claim in claims {
        let outcome = calculator.run(claim).map_err(|error| error.to_string());
        assert_eq!(outcome.as_deref().map(str::trim), Ok("true"), "{setup}; {claim}");
    }
}

#[test]
fn a_square_meets_its_inverse_its_polynomials_and_its_factors() {
    let mut random = Rng::with_seed(1);
    for (unit, modulus, most) in KINDS {
        for size in [1, 2, most] {
            let [a, b] = [(); 2].map(|()| random_matrix(&mut random, [size; 2], unit));
            assert_all(
                &format!("A = {a}{modulus}; B = {b}{modulus}; f = plu(A); p = charpoly(A)"),
                &[
                    "det(AB) == det(A)*det(B)",
                    "det(A) == 0 or A*inverse(A) == A^0",
                    "(rank(A) == len(A)) == (det(A) != 0)",
                    "eval(p, x = A) == 0A and eval(minpoly(A), x = A) == 0A",
                    "eval(p, x = 0) == det(-A)",
                    "f[1]*f[2]*f[3] == A",
                    "(AB)^T == B^T*A^T",
                ],
            );
        }
    }
}

#[test]
fn a_matrix_of_low_rank_has_a_nullspace_and_solvable_systems() {
    let mut random = Rng::with_seed(2);
    for (unit, modulus, most) in KINDS {
        for [height, width] in [[most, most + 1], [most + 1, most]] {
            let left = random_matrix(&mut random, [height, most - 1], "1");
            let right = random_matrix(&mut random, [most - 1, width], unit);
            assert_all(
                &format!("A = {left}*{right}{modulus}; N = nullspace(A); w = A*(1..{width})"),
                &[
                    "rank(A) + len(N) == size(A)[2] and rank(A) == rank(A^T)",
                    "A*N^T == 0A*N^T",
                    "A*linsolve(A, w) == w",
                    "rref(rref(A)) == rref(A) and len(columnspace(A)) == rank(A)",
                ],
            );
        }
    }
}

#[test]
fn eigenvectors_and_jordan_forms_hold_for_hidden_blocks() {
    let mut random = Rng::with_seed(3);
    for blocks in [
        "[2 1 0 0; 0 2 1 0; 0 0 2 0; 0 0 0 2]",
        "[0 1 0 0; 0 0 0 0; 0 0 0 1; 0 0 0 0]",
        "[0 1 0 0; 0 0 1 0; 1 1 0 0; 0 0 0 5]",
        "[0 -1 1 0; 1 0 0 1; 0 0 0 -1; 0 0 1 0]",
        "[k 1 0 0; 0 k 0 0; 0 0 1 0; 0 0 0 k]",
        "[3 1 0 0; 0 3 0 0; 0 0 3 0; 0 0 0 1] mod 101",
    ] {
        let change = random_matrix(&mut random, [4, 4], "1");
        assert_all(
            &format!("S = {change} + 9identity(4); B = {blocks}; A = S*B*S^-1; r = jordan(A)"),
            &[
                "A*r[1] == r[1]*r[2]",
                "r[2] == jordan(B)[2] and minpoly(A) == minpoly(B)",
                "[v for p in eigenvectors(A) for v in p[2] if A*v != p[1]*v or v == 0v] == []",
                "len(eigenvalues(A)) == 4",
            ],
        );
    }
}

#[test]
fn a_system_modulo_a_composite_has_just_the_solutions_that_a_search_finds() {
    let mut random = Rng::with_seed(4);
    for modulus in [4, 6, 8, 9, 12] {
        for _ in 0..6 {
            let (a, b) = (random_matrix(&mut random, [2, 2], "2"), random.u8(0..4));
            let search = format!(
                "[[u, v] for u in 0..{modulus} - 1 for v in 0..{modulus} - 1 if A*[u, v] == [{b}, \
                 2] mod {modulus}]"
            );
            let claim =
                format!("lift(solve(A*[x, y] = [{b}, 2] mod {modulus}, [x, y])) == {search}");
            assert_all(&format!("A = {a}"), &[&claim]);
        }
    }
}

#[test]
fn a_matrix_reads_back_from_its_latex_and_from_a_saved_script() {
    let home = tempfile::tempdir().unwrap();
    for matrix in ["[1/2 -3; 0.5 4]", "[x + 1,; -sin(y),]", "[1 2;] mod 7", "[a 1; 0 x] mod GF(4)"]
    {
        let define = format!("A = ({matrix})*1");
        let saved = common::session(
            home.path(),
            &[&define, ":save kept", ":reset", ":load kept", "A", &format!("({matrix})*1")],
        );
        assert_eq!(saved[4], saved[5]);
        std::fs::remove_file(home.path().join("kept")).unwrap();
        if !matrix.contains("GF") {
            let latex = Calculator::new().run(&format!("latex({matrix})")).unwrap();
            assert_all(&format!("{define}; B = {latex}"), &["A == B"]);
        }
    }
}
