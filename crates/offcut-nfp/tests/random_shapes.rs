//! No-fit polygons against direct overlap tests, on seeded shapes with many touching cases.

use offcut_geometry::{Bounds, Degrees, Location, Point, Shape, Transform, Vector, point};
use offcut_nfp::{FeasibleRegion, InnerFitPolygon, NoFitPolygon, NoFitTable};
use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// A shape with whole-number vertices, so that edges often coincide: a star or a skyline, often with a hole.
fn random_shape(random: &mut Random, size: i32) -> Shape {
    loop {
        let outline = if random.random() { star(random, size) } else { skyline(random, size) };
        let hole = if random.random() { star(random, size * 2 / 3) } else { skyline(random, size / 2) };
        let shape = Shape::with_holes(outline.clone(), [hole]).or_else(|_| Shape::new(outline));
        if let Ok(shape) = shape {
            return shape
                .transformed(&Transform::rotation(Degrees(90.0 * f64::from(random.random_range(0..4)))));
        }
    }
}

fn star(random: &mut Random, size: i32) -> Vec<Point> {
    let count = random.random_range(3..12);
    let vertex = |k: i32| {
        let (sin, cos) = Degrees(360.0 * f64::from(k) / f64::from(count)).sin_cos();
        let radius = f64::from(random.random_range(size / 3..=size));
        point((radius * cos).round(), (radius * sin).round())
    };
    (0..count).map(vertex).collect()
}

fn skyline(random: &mut Random, size: i32) -> Vec<Point> {
    let size = size.max(1);
    let mut ring = vec![(size, -size), (-size, -size)];
    for x in -size..size {
        let y = random.random_range(1 - size..=size);
        ring.extend([(x, y), (x + 1, y)]);
    }
    ring.into_iter().map(|(x, y)| point(x.into(), y.into())).collect()
}

fn pairs(count: u64) -> impl Iterator<Item = (Shape, Shape, Random)> {
    (0..count).map(|seed| {
        let mut random = Random::seed_from_u64(seed);
        let sizes = (random.random_range(2..8), random.random_range(1..4));
        let (fixed, moving) = (random_shape(&mut random, sizes.0), random_shape(&mut random, sizes.1));
        // One pair in four has a hole that is the other shape itself, and one a hole that is about its size.
        let hole = match seed % 4 {
            0 => moving.clone(),
            1 => random_shape(&mut random, sizes.1 + 2),
            _ => return (fixed, moving, random),
        };
        let frame = hole.bounds().grown(1.0).corners().to_vec();
        (Shape::with_holes(frame, [hole.outline().to_vec()]).unwrap(), moving, random)
    })
}

/// Every whole-number position in and around `bounds`.
fn lattice(bounds: Bounds) -> impl Iterator<Item = Point> {
    let steps = |from: f64, to: f64| (from as i32 - 1..=to as i32 + 1).map(f64::from);
    steps(bounds.min.x, bounds.max.x)
        .flat_map(move |x| steps(bounds.min.y, bounds.max.y).map(move |y| point(x, y)))
}

fn moved(shape: &Shape, by: Point) -> Shape {
    shape.transformed(&Transform::translation(by))
}

fn direct_test(fixed: &Shape, moving: &Shape, at: Point) -> Location {
    match moved(moving, at) {
        placed if !fixed.intersects(&placed) => Location::Outside,
        placed if fixed.overlaps(&placed) => Location::Inside,
        _ => Location::Boundary,
    }
}

fn mapped(shape: &Shape, map: impl Fn(Point) -> Point + Copy) -> Shape {
    let ring = |ring: &[Point]| ring.iter().copied().map(map).collect::<Vec<_>>();
    let holes = shape.holes().map(ring);
    Shape::with_holes(ring(shape.outline()), holes).unwrap()
}

#[test]
fn overlap_touch_and_gap_agree_with_a_direct_test() {
    let (mut touching, mut slits, mut points, mut loops) = (0, 0, 0, 0);
    for (fixed, moving, _) in pairs(300) {
        let no_fit = NoFitPolygon::new(&fixed, &moving);
        for at in lattice(no_fit.bounds()) {
            let expected = direct_test(&fixed, &moving, at);
            assert_eq!(no_fit.locate(at), expected, "{fixed:?} and {moving:?} at {at:?}");
            touching += usize::from(expected == Location::Boundary);
        }
        slits += no_fit.slits().len();
        points += no_fit.locked_positions().len();
        loops += no_fit.inner_loops().len();
    }
    assert!(
        touching > 5000 && slits > 20 && points > 20 && loops > 10,
        "{touching} {slits} {points} {loops}"
    );
}

#[test]
fn exact_fits_survive_turning_scaling_and_distance_from_the_origin() {
    for (fixed, moving, mut random) in pairs(1500) {
        let plain = NoFitPolygon::new(&fixed, &moving);
        let scale = *[1e-3, 0.1, 1.0, 1e7].choose(&mut random).unwrap();
        let turn = Transform::rotation(Degrees(*[0.0, 30.0, 45.0, 77.7].choose(&mut random).unwrap()));
        let away = point(1e4, -3e3) * scale * f64::from(random.random_range(0..2));
        let holes_touch = |shape: &Shape| {
            shape.holes().flatten().any(|&p| shape.edges().filter(|e| e.contains(p)).count() > 2)
                || shape.outline().iter().any(|&p| shape.edges().filter(|e| e.contains(p)).count() > 2)
        };
        let blow_up = |shape: &Shape| mapped(shape, |p| p * scale).transformed(&turn.then_moved(away));
        if holes_touch(&fixed) || holes_touch(&moving) {
            continue;
        }
        let changed = NoFitPolygon::new(&blow_up(&fixed), &blow_up(&moving));
        assert!(
            (changed.area() / scale / scale / plain.area() - 1.0).abs() < 1e-9,
            "{fixed:?} and {moving:?}"
        );
        for at in lattice(plain.bounds()) {
            let found = changed.locate(turn.apply(at * scale));
            assert_eq!(
                found,
                plain.locate(at),
                "{fixed:?} and {moving:?} at {at:?}, {scale} {turn:?} {away:?}"
            );
        }
    }
}

#[test]
fn the_way_out_ends_in_a_touch_and_no_shorter_one_exists() {
    for (fixed, moving, mut random) in pairs(200) {
        let no_fit = NoFitPolygon::new(&fixed, &moving);
        let at = point(random.random_range(-4.0..4.0), random.random_range(-4.0..4.0));
        let Some(way_out) = no_fit.penetration(at) else {
            assert!(!fixed.overlaps(&moved(&moving, at)));
            continue;
        };
        let freed = moved(&moving, at + way_out.direction * way_out.depth);
        assert!(fixed.intersection_area(&freed) < 1e-9 && fixed.distance(&freed) < 1e-9);
        for degrees in (0..360).step_by(20) {
            let shorter =
                Transform::rotation(Degrees(degrees.into())).apply(way_out.direction * way_out.depth * 0.99);
            assert!(fixed.overlaps(&moved(&moving, at + shorter)));
        }
    }
}

#[test]
fn free_space_holds_its_anchor_and_no_overlap() {
    for (fixed, moving, _) in pairs(150) {
        let no_fit = NoFitPolygon::new(&fixed, &moving);
        for at in lattice(no_fit.bounds()).map(|p| p * 0.75) {
            let planes = no_fit.free_space(at, 1.5);
            let holds = |p: Point| planes.iter().all(|plane| plane.clearance(p) >= -1e-10);
            assert!(holds(no_fit.penetration(at).map_or(at, |way_out| way_out.exit)));
            let nearby =
                lattice(Bounds::around([point(-5.0, -5.0), point(5.0, 5.0)])).map(|step| at + step / 4.0);
            for p in nearby.filter(|&p| holds(p)) {
                assert!(!no_fit.overlaps(p), "{fixed:?} and {moving:?}: {p:?} from {at:?}");
            }
        }
    }
}

#[test]
fn inner_fit_agrees_with_a_direct_containment_test() {
    let mut fits = 0;
    for (sheet, piece, _) in pairs(200) {
        let inner_fit = InnerFitPolygon::new(&sheet, &piece).unwrap();
        for at in lattice(sheet.bounds().grown(2.0)) {
            let expected = sheet.contains(&moved(&piece, at));
            assert_eq!(inner_fit.contains(at), expected, "{piece:?} on {sheet:?} at {at:?}");
            fits += usize::from(expected);
        }
    }
    assert!(fits > 1000, "{fits}");
}

#[test]
fn a_table_gives_the_polygons_that_are_computed_one_by_one() {
    for (a, b, _) in pairs(10) {
        let turns = [(false, 0.0), (false, 90.0), (false, 270.0), (true, 0.0), (true, 90.0), (false, 30.0)]
            .map(|(mirrored, angle)| Transform { mirrored, ..Transform::rotation(Degrees(angle)) });
        let table = NoFitTable::new([(a, turns), (b, turns)]);
        table.fill();
        for (fixed, moving) in (0..12).flat_map(|fixed| (0..12).map(move |moving| (fixed, moving))) {
            let (direct, derived) =
                (NoFitPolygon::new(&table.shape(fixed), &table.shape(moving)), table.get(fixed, moving));
            assert!((direct.area() - derived.area()).abs() < 1e-9);
            assert!(direct.segments().all(|edge| derived.locate(edge.at(0.5)) == Location::Boundary));
        }
    }
}

#[test]
fn no_free_position_is_left_of_bottom_left() {
    for (_, piece, mut random) in pairs(150) {
        let others: Vec<Shape> = (0..8).map(|_| random_shape(&mut random, 3)).collect();
        let no_fits: Vec<NoFitPolygon> =
            others.iter().map(|other| NoFitPolygon::new(other, &piece)).collect();
        let frame = Bounds { min: point(0.0, 0.0), max: point(40.0, random.random_range(0..9).into()) };
        let (mut region, mut placed) = (FeasibleRegion::new(frame), Vec::new());
        for no_fit in &no_fits {
            placed.push((no_fit, point(random.random_range(0..12).into(), random.random_range(0..9).into())));
            region.subtract(placed.last().copied());
            let is_free =
                |p: Point| frame.contains(p) && placed.iter().all(|(no_fit, at)| !no_fit.overlaps(p - *at));
            let best = region.bottom_left().unwrap();
            assert!(is_free(best));
            for p in lattice(frame).filter(|&p| is_free(p) && (p - best).length() > 1e-9) {
                assert!(p.x > best.x + 1e-9 || (p.x > best.x - 1e-9 && p.y > best.y), "{p:?} beats {best:?}");
            }
        }
    }
}
