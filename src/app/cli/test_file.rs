//! The test files of a course on polynomial arithmetic. `docs/command-line.md` gives the format.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::base::source::{Source, Span};
use crate::kernel::poly::Horner;
use malachite::Integer;
use std::sync::Arc;

/// Two polynomials, and what the file says comes of them.
pub(crate) struct TestFile {
    pub(crate) a: Horner,
    pub(crate) b: Horner,
    pub(crate) product: Horner,
    pub(crate) sum: Horner,
    pub(crate) x: Integer,
    pub(crate) a_at_x: Integer,
    pub(crate) y: Integer,
    pub(crate) b_at_y: Integer,
    pub(crate) quotient: Horner,
    pub(crate) remainder: Horner,
}

impl TestFile {
    pub(crate) fn parse(source: Source, budget: &Budget) -> Result<Self> {
        let source = Arc::new(source);
        let mut lines = Lines { text: &source.text, position: 0, last: Span::default(), budget };
        lines.test_file().map_err(|error| error.at(lines.last).in_source(&source))
    }
}

struct Lines<'a> {
    text: &'a str,
    position: usize,
    /// The line that was read last, which is where an error points unless it knows better.
    last: Span,
    budget: &'a Budget,
}

impl Lines<'_> {
    fn test_file(&mut self) -> Result<TestFile> {
        let degrees = self.exactly(2, "the degrees n and m")?;
        let [Ok(n), Ok(m)] = [&degrees[0], &degrees[1]].map(u32::try_from) else {
            return Err(Error::new(
                "the degrees must not be negative or huge, and b cannot be zero",
            ));
        };
        if m > n {
            return Err(Error::new(format!("the degree of b, {m}, is above that of a, {n}")));
        }
        let a = self.of_degree(n, "a")?;
        let b = self.of_degree(m, "b")?;
        if !b.terms().next().is_some_and(|(leading, _)| leading == 1 || leading == -1) {
            return Err(Error::new("the leading coefficient of b must be 1 or -1"));
        }
        let product = self.polynomial("a*b")?;
        // A sum that is zero has no coefficients, so its line may be blank or missing.
        let sum_is_absent = a == -&b && self.lines_left() <= 5 + usize::from(self.ends_with_zero());
        let sum = if sum_is_absent { Horner::c(0) } else { self.polynomial("a+b")? };
        let (x, a_at_x, y, b_at_y) =
            (self.one("x")?, self.one("a(x)")?, self.one("y")?, self.one("b(y)")?);
        let quotient = self.polynomial("the quotient")?;
        let mut rest = Vec::new();
        while let Some(line) = self.next()? {
            rest.extend(line);
        }
        Ok(TestFile {
            a,
            b,
            product,
            sum,
            x,
            a_at_x,
            y,
            b_at_y,
            quotient,
            remainder: self.horner(rest)?,
        })
    }

    fn lines_left(&self) -> usize {
        self.text[self.position..].lines().filter(|line| !line.trim().is_empty()).count()
    }

    fn ends_with_zero(&self) -> bool {
        self.text.trim_end().lines().last().is_some_and(|line| line.trim() == "0")
    }

    /// The integers on the next line that has any.
    fn next(&mut self) -> Result<Option<Vec<Integer>>> {
        let rest = &self.text[self.position..];
        let Some(line) = rest.trim_start().lines().next() else { return Ok(None) };
        let start = self.text.len() - rest.trim_start().len();
        (self.position, self.last) = (start + line.len(), Span::new(start..start + line.len()));
        let integer = |word: &str| {
            let at = start + (word.as_ptr() as usize - line.as_ptr() as usize);
            let error = || {
                Error::new(format!("`{}` is not an integer", abridged(word)))
                    .at(Span::new(at..at + word.len()))
            };
            word.strip_prefix('+')
                .unwrap_or(word)
                .replace(['−', '–'], "-")
                .parse()
                .map_err(|()| error())
        };
        line.split_whitespace().map(integer).collect::<Result<_>>().map(Some)
    }

    fn line(&mut self, what: &str) -> Result<Vec<Integer>> {
        self.next()?.ok_or_else(|| {
            Error::new(format!("the file ends after this line, and {what} should follow"))
        })
    }

    fn exactly(&mut self, count: usize, what: &str) -> Result<Vec<Integer>> {
        let line = self.line(what)?;
        if line.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            return Err(Error::new(format!(
                "expected {count} integer{plural} for {what}, found {}",
                line.len()
            )));
        }
        Ok(line)
    }

    fn one(&mut self, what: &str) -> Result<Integer> {
        Ok(self.exactly(1, what)?.swap_remove(0))
    }

    fn of_degree(&mut self, degree: u32, name: &str) -> Result<Horner> {
        let coefficients =
            self.exactly(degree as usize + 1, &format!("the coefficients of {name}"))?;
        if coefficients[degree as usize] == 0 {
            return Err(Error::new(format!(
                "the leading coefficient of {name} is zero, so its degree is not {degree}"
            )));
        }
        self.horner(coefficients)
    }

    fn polynomial(&mut self, what: &str) -> Result<Horner> {
        let coefficients = self.line(what)?;
        self.horner(coefficients)
    }

    fn horner(&self, coefficients: Vec<Integer>) -> Result<Horner> {
        Ok(Horner::from_terms(coefficients.into_iter().zip(0..), self.budget)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_is_read_or_has_an_error_that_names_the_file() {
        let pieces = ["0", "1", "2", "-1", "+", "−", " ", " ", "\n", "\n", "e+9", "é", "１", ","];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let text: String =
                (0..random.usize(..24)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            if let Err(error) = TestFile::parse(Source::new("f.txt", &text), &Budget::default()) {
                assert!(error.to_string().contains("f.txt"), "{text:?}: {error}");
            }
        }
    }
}
