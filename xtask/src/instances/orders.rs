//! Large orders on a strip, made from classic instances.

use anyhow::Result;
use offcut::geometry::{Point, point};
use offcut::{Piece, Problem, Shape};

/// By their names in the catalogue.
pub(super) const BASES: [&str; 3] = ["shirts", "swim", "trousers"];
const TIMES: [usize; 3] = [10, 100, 1000];

/// What an odd order adds to the demands, type after type.
const OFFSETS: [isize; 5] = [1, 0, -1, 2, -2];

/// An odd order also has one smaller copy each of its first types, at these scales.
const SINGLES: [f64; 3] = [0.9, 0.8, 0.7];

/// `base` itself and its multiples, each with its name. The demands of an *odd* one share no factor.
pub(super) fn of(name: &str, base: &Problem) -> Result<Vec<(String, Problem)>> {
    let mut orders = vec![(name.to_owned(), base.clone())];
    for times in TIMES {
        let demand = |(piece, offset): (&Piece, isize)| {
            piece.clone().with_quantity((piece.quantity * times).saturating_add_signed(offset))
        };
        let even = base.pieces().iter().zip(std::iter::repeat(0)).map(demand).collect();
        let mut odd: Vec<Piece> = base.pieces().iter().zip(OFFSETS.into_iter().cycle()).map(demand).collect();
        for (piece, scale) in base.pieces().iter().zip(SINGLES) {
            odd.push(scaled(piece, scale, scale)?.with_quantity(1));
        }
        orders.push((format!("{name}-x{times}"), base.clone().with_pieces(even)?));
        orders.push((format!("{name}-x{times}-odd"), base.clone().with_pieces(odd)?));
    }
    Ok(orders)
}

/// A new type like `piece`, stretched by these factors along x and y.
pub(crate) fn scaled(piece: &Piece, x: f64, y: f64) -> Result<Piece> {
    let scaled = |ring: &[Point]| Vec::from_iter(ring.iter().map(|p| point(p.x * x, p.y * y)));
    let mut copy = piece.clone();
    copy.shape = Shape::with_holes(scaled(piece.shape.outline()), piece.shape.holes().map(scaled))?;
    copy.number = None;
    Ok(copy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_odd_order_has_uneven_demands_and_single_pieces() {
        let tile = Piece::new("tile", Shape::rectangle(2.0, 1.0).unwrap()).with_quantity(2);
        let orders = of("tiles", &Problem::strip("job", 5.0, vec![tile; 3]).unwrap()).unwrap();
        let demands = |name: &str| {
            let (_, order) = orders.iter().find(|order| order.0 == name).unwrap();
            Vec::from_iter(order.pieces().iter().map(|piece| piece.quantity))
        };
        assert_eq!(demands("tiles-x100"), [200; 3]);
        assert_eq!(demands("tiles-x10-odd"), [21, 20, 19, 1, 1, 1]);
    }
}
