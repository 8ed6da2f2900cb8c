//! The moves that take schemes from format to format (Kauers and Wood, arXiv 2510.19787).

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::projection::projected;
use crate::scheme::{Axis, BitMatrix, Format, Orientation, Reshape, WideMatrix, WideScheme};
use crate::search::growth::Growth;
use crate::walk::Random;

/// How a walk of a hunt begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "HuntMove"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Move {
    /// At a scheme of its own format.
    Stay,
    /// With one more row or column, which the standard algorithm multiplies.
    Extend,
    /// With one row or column less, in a basis in which many products vanish.
    Project,
    /// With two schemes side by side.
    Merge,
    /// With a 2x2x2 scheme on blocks, which a scheme of half the sizes multiplies.
    Double,
    /// At the standard algorithm, keeping a symmetry.
    Symmetric,
    /// At a scheme that annealing has grown from nothing, out of overlapping copies of Strassen's.
    Grow,
}

impl Move {
    pub(super) fn begins_with_nothing(self) -> bool {
        matches!(self, Self::Symmetric | Self::Grow)
    }
}

/// A move into a format, with the formats whose schemes it takes. All formats of a hunt are in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Way {
    #[serde(rename = "move")]
    pub by: Move,
    pub from: Format,
    pub with: Option<Format>,
}

impl Way {
    /// Every way into a format but the symmetric one, each once.
    pub fn all_into(to: Format) -> BTreeSet<Self> {
        let way = |by, from, with| Self { by, from, with };
        let mut ways = BTreeSet::from([way(Move::Stay, to, None)]);
        for axis in Axis::ALL {
            let size = to.size(axis);
            let resized = |size| to.with_size(axis, size).ok().filter(|_| size > 1).map(Format::sorted);
            ways.extend(resized(size - 1).map(|from| way(Move::Extend, from, None)));
            ways.extend(resized(size + 1).map(|from| way(Move::Project, from, None)));
            ways.extend((2..=size / 2).filter_map(|part| Some(way(Move::Merge, resized(size - part)?, resized(part)))));
        }
        if to.sizes().iter().all(|size| size % 2 == 0 && *size >= 4) {
            let half = Format::try_from(to.sizes().map(|size| size / 2)).expect("it is smaller");
            ways.insert(way(Move::Double, half, Format::new(2, 2, 2).ok()));
        }
        ways.extend(Growth::suits(to).then(|| way(Move::Grow, to, None)));
        ways
    }

    /// The start of a walk in `to`, from schemes of the formats `from` and `with`.
    pub fn follow(self, parts: &[WideScheme], to: Format, random: &mut Random) -> WideScheme {
        let first = &parts[0];
        let scheme = match self.by {
            Move::Stay | Move::Symmetric | Move::Grow => return first.clone(),
            Move::Extend => first.extended(resizing(self.from, 1, to, random)),
            Move::Project => {
                let slack = [0, 0, 1, 2][random.below(4)];
                Ok(projected(first, resizing(self.from, -1, to, random), slack, random))
            }
            Move::Merge => Ok(merged(first, &parts[1], to, random)),
            Move::Double => first.kronecker(&parts[1]),
        };
        reordered(&scheme.expect("the way fits the formats"), to, random)
    }
}

fn any<T: Copy>(items: impl Iterator<Item = T>, random: &mut Random) -> T {
    let items: Vec<T> = items.collect();
    items[random.below(items.len())]
}

/// An axis along which a change of size leads to the sizes of `to`.
fn resizing(from: Format, by: isize, to: Format, random: &mut Random) -> Axis {
    let leads_there = |&axis: &Axis| {
        from.with_size(axis, from.size(axis).saturating_add_signed(by)).is_ok_and(|format| format.sorted() == to)
    };
    any(Axis::ALL.into_iter().filter(leads_there), random)
}

fn reordered(scheme: &WideScheme, to: Format, random: &mut Random) -> WideScheme {
    scheme.oriented(any(Orientation::between(scheme.format(), to), random))
}

fn merged(first: &WideScheme, second: &WideScheme, to: Format, random: &mut Random) -> WideScheme {
    let cuts = Axis::ALL.into_iter().flat_map(|axis| (1..to.size(axis)).map(move |size| (axis, size)));
    let parts = cuts.filter_map(|(axis, size)| {
        let [one, other] = [size, to.size(axis) - size].map(|size| to.with_size(axis, size).expect("it is smaller"));
        (one.sorted() == first.format() && other.sorted() == second.format()).then_some((axis, one, other))
    });
    let (axis, one, other) = any(parts, random);
    let (first, second) = (reordered(first, one, random), reordered(second, other, random));
    first.merged(&aligned(&second, &first, axis, random), axis).expect("the other sizes agree")
}

/// The scheme in a basis in which it has many factors in common with its neighbour, since flips across the seam need them.
fn aligned(scheme: &WideScheme, neighbour: &WideScheme, axis: Axis, random: &mut Random) -> WideScheme {
    const TRIES: usize = 48;
    let (shared, sizes) = (axis.rows_of().next(), scheme.format().sizes());
    let wanted: BTreeSet<WideMatrix> = neighbour.terms().iter().map(|term| term[shared]).collect();
    let matches = |factors: &[WideMatrix]| factors.iter().filter(|factor| wanted.contains(factor)).count();
    let mut factors: Vec<WideMatrix> = scheme.terms().iter().map(|term| term[shared]).collect();
    let (mut bases, mut most) = (sizes.map(WideMatrix::identity), matches(&factors));
    for _ in 0..TRIES {
        let side = [shared, shared.next()][random.below(2)];
        let (size, row) = (sizes[side], random.below(sizes[side]));
        // Adding one row to another is its own inverse.
        let shear = WideMatrix::identity(size) + WideMatrix::unit(row, (row + 1 + random.below(size - 1)) % size);
        let sheared: Vec<_> = factors.iter().map(|&it| if side == shared { shear * it } else { it * shear }).collect();
        let count = matches(&sheared);
        if count >= most {
            (factors, most, bases[side]) = (sheared, count, shear * bases[side]);
        }
    }
    scheme.sandwiched(bases).expect("shears are invertible")
}
