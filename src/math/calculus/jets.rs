//! Taylor coefficients in balls, by the differential equation of each basic function. n of them
//! cost about n² products for each function.

use crate::base::stack::deep;
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::Function::*;
use crate::math::functions::Encloser;
use crate::math::{Math, Polynomial, Symbol, Univariate};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// How many jets the rule for one function holds at once.
const WORKING_JETS: usize = 6;

/// Coefficients from the constant up. Those after the last are zero.
pub(super) type Jet = Vec<Real>;

pub(super) struct Jets<'a> {
    ring: Univariate<'a>,
    p: Precision<'a>,
    length: usize,
    values: Encloser<'a>,
    known: FxHashMap<Symbol, Jet>,
}

impl<'a> Jets<'a> {
    /// The variable is `centre + scale·h`.
    pub(super) fn new(
        ring: Univariate<'a>,
        [centre, scale]: [Real; 2],
        length: usize,
        p: Precision<'a>,
    ) -> Self {
        let values = Encloser::new(p, [(ring.variable.clone(), centre.clone())]);
        Self {
            ring,
            p,
            length,
            values,
            known: [(ring.variable.clone(), vec![centre, scale])].into_iter().collect(),
        }
    }

    pub(super) fn value(&mut self, f: &Math) -> Enclosed<Jet> {
        let above = self.polynomial(f.parts()[0])?;
        if f.as_polynomial().is_some() {
            Ok(above)
        } else {
            self.polynomial(f.parts()[1]).and_then(|below| self.quotient(&above, &below))
        }
    }

    /// Of a quotient, with so many coefficients dropped from both its parts.
    pub(super) fn without_zeros(&mut self, f: &Math, order: usize) -> Enclosed<Jet> {
        let [above, below] = [self.polynomial(f.parts()[0])?, self.polynomial(f.parts()[1])?];
        self.quotient(
            above.get(order..).unwrap_or_default(),
            below.get(order..).filter(|own| !own.is_empty()).ok_or(Unknown::Undefined)?,
        )
    }

    fn polynomial(&mut self, f: &Polynomial) -> Enclosed<Jet> {
        let (ring, mut sum) = (self.ring, Jet::new());
        for (powers, coefficient) in
            ring.grouped(f, |own| ring.moves(own)).map_err(|_| Unknown::Huge)?
        {
            let mut term = vec![self.values.value(&coefficient)?];
            for (symbol, times) in &powers {
                let mut square = self.symbol(symbol)?;
                for bit in 0..=times.ilog2() {
                    square = if bit == 0 { square } else { self.product(&square, &square)? };
                    term = if times >> bit & 1 == 1 { self.product(&term, &square)? } else { term };
                }
            }
            sum.resize(sum.len().max(term.len()), Real::ZERO);
            sum.iter_mut().zip(&term).for_each(|(sum, own)| *sum = self.p.add(sum, own));
        }
        Ok(sum)
    }

    /// `Σ weight(j)·a[j]·b[k - j]`, over the j from `first` on that both have.
    fn convolved(
        &self,
        a: &[Real],
        b: &[Real],
        k: usize,
        first: usize,
        weight: Option<&dyn Fn(i64) -> i64>,
    ) -> Enclosed {
        self.p.budget.check()?;
        (first.max((k + 1).saturating_sub(b.len()))..a.len().min(k + 1)).try_fold(
            Real::ZERO,
            |sum, j| {
                let term = self.p.mul(&a[j], &b[k - j])?;
                Ok(self.p.add(
                    &sum,
                    &weight.map_or(Ok(term.clone()), |weight| {
                        self.p.mul(&term, &weight(j as i64).into())
                    })?,
                ))
            },
        )
    }

    fn product(&self, a: &[Real], b: &[Real]) -> Enclosed<Jet> {
        (0..(a.len() + b.len()).saturating_sub(1).min(self.length))
            .map(|k| self.convolved(a, b, k, 0, None))
            .collect()
    }

    /// From its constant and a rule for each coefficient.
    fn grown(&self, constant: Real, next: impl Fn(&[Real], usize) -> Enclosed) -> Enclosed<Jet> {
        (1..self.length).try_fold(vec![constant], |mut jet, k| {
            jet.push(next(&jet, k)?);
            Ok(jet)
        })
    }

    fn quotient(&self, a: &[Real], b: &[Real]) -> Enclosed<Jet> {
        let (p, zero) = (self.p, Real::ZERO);
        let inverse = p.div(&Real::ONE, &b[0])?;
        self.grown(p.mul(a.first().unwrap_or(&zero), &inverse)?, |y, k| {
            p.mul(&p.sub(a.get(k).unwrap_or(&zero), &self.convolved(b, y, k, 1, None)?), &inverse)
        })
    }

    fn root(&self, u: &[Real], index: i64) -> Enclosed<Jet> {
        let p = self.p;
        self.grown(p.root(&u[0], index as u64)?, |y, k| {
            p.div(
                &self.convolved(u, y, k, 1, Some(&|j| j - index * (k as i64 - j)))?,
                &p.mul(&u[0], &(index * k as i64).into())?,
            )
        })
    }

    fn symbol(&mut self, symbol: &Symbol) -> Enclosed<Jet> {
        if let Some(known) = self.known.get(symbol) {
            return Ok(known.clone());
        }
        let (p, own) = (self.p, symbol.as_applied().ok_or(Unknown::Undefined)?);
        let jets = (self.known.len() + WORKING_JETS) as f64;
        p.budget.check_room(jets * self.length as f64 * p.bits as f64 / 8.0)?;
        let u = deep(|| self.value(&own.arguments[0]))?;
        let slope: Jet = u
            .iter()
            .zip(0..)
            .skip(1)
            .map(|(own, k)| p.mul(own, &Real::from(k as i64)))
            .try_collect()?;
        let integrated =
            |y: &[Real], k: usize| p.div(&self.convolved(&slope, y, k - 1, 0, None)?, &k.into());
        let one_plus_square = |sign: bool| {
            let mut square = self
                .product(&u, &u)?
                .into_iter()
                .map(|own| if sign { own } else { own.neg() })
                .collect_vec();
            square[0] = p.add(&square[0], &Real::ONE);
            Ok::<_, Unknown>(square)
        };
        let over = |constant: Real, below: &[Real]| {
            let quotient = self.quotient(&slope, below)?;
            self.grown(constant, |_, k| p.div(&quotient[k - 1], &k.into()))
        };
        let jet = match own.function {
            Root(index) => self.root(&u, index as i64)?,
            Abs if u[0].sign().ok_or(Unknown::Wide)?.is_lt() => u.iter().map(Real::neg).collect(),
            Abs => u,
            Exp => self.grown(p.exp(&u[0])?, integrated)?,
            Ln => over(p.ln(&u[0])?, &u)?,
            Atan => over(p.atan(&u[0])?, &one_plus_square(true)?)?,
            Asin => over(
                Encloser::new(
                    p,
                    [(self.ring.variable.clone(), self.known[self.ring.variable][0].clone())],
                )
                .symbol(symbol)?,
                &self.root(&one_plus_square(false)?, 2)?,
            )?,
            Sin | Cos => {
                let [mut sine, mut cosine] = p.sin_cos(&u[0])?.map(|own| vec![own]);
                for k in 1..self.length {
                    let next = [integrated(&cosine, k)?, integrated(&sine, k)?.neg()];
                    [&mut sine, &mut cosine]
                        .into_iter()
                        .zip(next)
                        .for_each(|(jet, own)| jet.push(own));
                }
                self.known.extend([(Sin, sine), (Cos, cosine)].map(|(function, jet)| {
                    (Symbol::applied(function, own.arguments.clone()), jet)
                }));
                return Ok(self.known[symbol].clone());
            }
            _ => return Err(Unknown::Undefined),
        };
        self.known.insert(symbol.clone(), jet.clone());
        Ok(jet)
    }
}
