//! Common divisors, factors and roots.

use crate::base::budget::Budget;
use crate::kernel;
use crate::kernel::poly::{Horner, Multivariate, PolyError, Result, Terms};
use malachite::Rational;

/// A complex root of a polynomial with rational coefficients, from [`Horner::roots`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// The real part: exact if the root is rational, and else correctly rounded.
    pub real: Rational,
    /// The imaginary part, correctly rounded. It is zero only if the root is real.
    pub imaginary: Rational,
    /// How many times it is a root.
    pub multiplicity: u64,
    /// Whether the root is rational, and so is exactly `real`.
    pub is_rational: bool,
}

fn factors<P>(
    terms: &Terms,
    wrap: impl Fn(Terms) -> P,
    budget: &Budget,
) -> Result<(Rational, Vec<(P, u64)>)> {
    let (constant, factors) = kernel::factor(terms, budget)?;
    Ok((
        constant.into_value(),
        factors.into_iter().map(|(factor, times)| (wrap(factor), times)).collect(),
    ))
}

impl Horner {
    /// The greatest common divisor. For integer coefficients it includes the content and leads with
    /// a positive one; otherwise it is monic. A modulus must be prime.
    ///
    /// ```
    /// # use horner::{Budget, Horner};
    /// let (f, g): (Horner, Horner) = ("2x^2 - 2".parse()?, "4x + 4".parse()?);
    /// assert_eq!(f.gcd(&g, &Budget::default())?.to_string(), "2*x + 2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        kernel::gcd(self.storage(), other.storage(), budget).map(Self::new)
    }

    /// A constant, and the irreducible factors with their multiplicities, by ascending degree. They
    /// have coprime integer coefficients, or modulo a prime are monic.
    ///
    /// ```
    /// # use horner::{Budget, Horner};
    /// let (constant, factors) = "3x^3 + 3x^2".parse::<Horner>()?.factors(&Budget::default())?;
    /// assert_eq!(constant, 3);
    /// assert_eq!(factors, [("x".parse()?, 2), ("x + 1".parse()?, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factors(&self, budget: &Budget) -> Result<(Rational, Vec<(Self, u64)>)> {
        factors(self.storage(), Self::new, budget)
    }

    /// The different complex roots, to so many significant digits and at least one. The real ones
    /// come first, ascending. It is an error if the polynomial is zero or has a modulus.
    ///
    /// ```
    /// # use horner::{Budget, Horner, Rational};
    /// let roots = "(x^2 - 2)(3x - 1)^2".parse::<Horner>()?.roots(4, &Budget::default())?;
    /// assert_eq!(roots[0].real, Rational::from_signeds(-1414, 1000));
    /// assert_eq!(roots[1].real, Rational::from_signeds(1, 3));
    /// assert!(roots[1].is_rational && roots[1].multiplicity == 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roots(&self, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
        let public = |root: kernel::IsolatedRoot| {
            let [real, imaginary] = root.rounded.map(|part| part.value());
            let is_rational = root.factor.degree(0) == 1;
            let [exact, _] = root.sides;
            Root {
                real: if is_rational { exact.low } else { real },
                imaginary,
                multiplicity: root.multiplicity,
                is_rational,
            }
        };
        Ok(kernel::roots(self.not_zero()?, digits.max(1), budget)?
            .into_iter()
            .map(public)
            .collect())
    }

    /// The roots that are rationals, or modulo a prime residues, ascending and with their
    /// multiplicities. It is an error if the polynomial is zero.
    ///
    /// ```
    /// # use horner::{Budget, Horner};
    /// let roots = "x^2 + 1 mod 5".parse::<Horner>()?.rational_roots(&Budget::default())?;
    /// assert_eq!(roots, [(2.into(), 1), (3.into(), 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rational_roots(&self, budget: &Budget) -> Result<Vec<(Rational, u64)>> {
        let roots = kernel::rational_roots(self.not_zero()?, budget)?;
        Ok(roots.into_iter().map(|(root, times)| (root.into_value(), times)).collect())
    }

    fn not_zero(&self) -> Result<&Terms> {
        (!self.is_zero())
            .then_some(&**self.storage())
            .ok_or(PolyError::Unsupported("listing the roots of zero"))
    }
}

impl Multivariate {
    /// The greatest common divisor, normalised as by [`Horner::gcd`].
    ///
    /// ```
    /// # use horner::{Budget, Multivariate};
    /// let (f, g) = "x^2 - y^2".parse::<Multivariate>()?.merge(&"x z + y z".parse()?)?;
    /// assert_eq!(f.gcd(&g, &Budget::default())?.to_string(), "x + y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(kernel::gcd(self.storage(), self.operand(other)?, budget)?))
    }

    /// As [`Horner::factors`]. Each factor is over the same variables as this polynomial.
    ///
    /// ```
    /// # use horner::{Budget, Multivariate};
    /// let (_, factors) = "x^3 + y^3".parse::<Multivariate>()?.factors(&Budget::default())?;
    /// assert_eq!(factors[1].0.to_string(), "x^2 - x*y + y^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factors(&self, budget: &Budget) -> Result<(Rational, Vec<(Self, u64)>)> {
        factors(self.storage(), |factor| self.with_storage(factor), budget)
    }
}
