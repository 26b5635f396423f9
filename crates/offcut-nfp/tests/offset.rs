//! Offsets against plain distances.

use offcut_geometry::{Degrees, Point, Shape};
use offcut_nfp::offset_outward;
use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

#[test]
fn an_offset_keeps_its_distance_and_no_more_at_any_scale() {
    let mut random = Random::seed_from_u64(1);
    for round in 0..300 {
        let (scale, count) = ([1e-5, 1.0, 1e7][round % 3], random.random_range(3..20));
        let mut star = |size: f64| {
            let vertex = |k| {
                Point::from(Degrees(360.0 * f64::from(k) / f64::from(count)).sin_cos())
                    * size
                    * random.random_range(0.6..1.0)
            };
            (0..count).map(vertex).collect::<Vec<_>>()
        };
        let shape = Shape::with_holes(star(scale), [star(0.2 * scale)]).unwrap();
        let distance = scale * [1e-4, 0.03, 0.5, 20.0][round % 4];
        let grown = offset_outward(&shape, distance).unwrap();
        assert!(grown.area() > shape.area());
        for edge in grown.edges() {
            let gap = |p: Point| shape.edges().map(|own| own.distance(p)).fold(f64::MAX, f64::min) / distance;
            assert!(
                [edge.start, edge.at(0.5)].map(gap).iter().all(|gap| (1.0 - 1e-7..1.02).contains(gap)),
                "{round}"
            );
        }
    }
}
