//! No-fit and inner-fit polygons that can be worked out on paper.

use offcut_geometry::{Segment, Shape, point};
use offcut_nfp::{InnerFitPolygon, NoFitPolygon};

/// A square of side 10 with a rectangular hole at (2, 3).
fn plate(hole_x: f64, hole_y: f64) -> Shape {
    let hole = [(2., 3.), (2. + hole_x, 3.), (2. + hole_x, 3. + hole_y), (2., 3. + hole_y)];
    Shape::with_holes([(0., 0.), (10., 0.), (10., 10.), (0., 10.)], [hole]).unwrap()
}

fn key() -> Shape {
    Shape::rectangle(2.0, 1.0).unwrap()
}

fn counts(no_fit: &NoFitPolygon) -> (usize, usize, usize) {
    (no_fit.inner_loops().len(), no_fit.slits().len(), no_fit.locked_positions().len())
}

#[test]
fn a_roomy_hole_is_an_inner_loop() {
    let no_fit = NoFitPolygon::new(&plate(5.0, 3.0), &key());
    assert_eq!(
        (counts(&no_fit), no_fit.outline().len(), no_fit.area()),
        ((1, 0, 0), 4, 12.0 * 11.0 - 3.0 * 2.0)
    );
}

#[test]
fn key_fits_its_slot_exactly() {
    let no_fit = NoFitPolygon::new(&plate(5.0, 1.0), &key());
    assert_eq!(counts(&no_fit), (0, 1, 0));
    assert_eq!(no_fit.slits()[0].bounds(), Segment::new(point(2.0, 3.0), point(5.0, 3.0)).bounds());
}

#[test]
fn key_in_its_own_hole_is_one_point_and_the_nearest_way_out() {
    let no_fit = NoFitPolygon::new(&plate(2.0, 1.0), &key());
    assert_eq!((counts(&no_fit), no_fit.locked_positions()), ((0, 0, 1), &[point(2.0, 3.0)][..]));
    let way_out = no_fit.penetration(point(2.0, 3.5)).unwrap();
    assert_eq!((way_out.depth, way_out.direction), (0.5, point(0.0, -1.0)));
}

#[test]
fn a_hole_that_is_a_billionth_too_small_is_no_fit() {
    assert_eq!(counts(&NoFitPolygon::new(&plate(2.0 - 1e-9, 1.0), &key())), (0, 0, 0));
}

#[test]
fn a_dovetail_locks_in_at_one_point() {
    let socket = [(0., 0.), (8., 0.), (8., 4.), (5., 4.), (6., 2.), (2., 2.), (3., 4.), (0., 4.)];
    let tail = [(0., 4.), (3., 4.), (2., 2.), (6., 2.), (5., 4.), (8., 4.), (8., 6.), (0., 6.)];
    let no_fit = NoFitPolygon::new(&Shape::new(socket).unwrap(), &Shape::new(tail).unwrap());
    assert_eq!((counts(&no_fit), no_fit.locked_positions()), ((0, 0, 1), &[point(0.0, 0.0)][..]));
}

#[test]
fn a_piece_goes_round_the_hole_in_a_sheet() {
    let inner_fit = InnerFitPolygon::new(&plate(4.0, 3.0), &key()).unwrap();
    // The key is as wide as the margin left of the hole, so it passes there on a line.
    assert_eq!((inner_fit.area(), inner_fit.slits().len()), (8.0 * 9.0 - 6.0 * 4.0, 1));
    assert!(inner_fit.contains(point(0.0, 4.0)) && !inner_fit.contains(point(0.1, 4.0)));
    assert_eq!(InnerFitPolygon::new(&key(), &key()).unwrap().locked_positions(), [point(0.0, 0.0)]);
    assert!(InnerFitPolygon::new(&key(), &plate(4.0, 3.0)).unwrap().is_empty());
}
