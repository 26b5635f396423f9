//! Joins loose stretches of boundary into loops, slits and single points.

use std::collections::BTreeSet;

use offcut_geometry::{Point, Segment, Vector};

use crate::boundary::Boundary;

/// From one vertex number to another.
type Edge = (usize, usize);

/// Points closer than `tolerance` count as one.
pub(crate) fn stitch(stretches: &[Segment], tolerance: f64) -> Boundary {
    let (vertices, numbers) = cluster(stretches, tolerance);
    let whole = numbers.chunks_exact(2).map(|ends| (ends[0], ends[1])).filter(|(from, to)| from != to);
    // Collecting a set sorts once, which is much faster than inserting one by one.
    let mut edges: BTreeSet<Edge> = whole.flat_map(|edge| split(edge, &vertices, tolerance)).collect();
    let mut on_an_edge = vec![false; vertices.len()];
    edges.iter().for_each(|&(from, to)| (on_an_edge[from], on_an_edge[to]) = (true, true));
    let points = vertices.iter().zip(on_an_edge).filter(|(_, used)| !used).map(|(&p, _)| p).collect();

    bridge_gaps(&mut edges, &vertices);
    // An edge that runs both ways has overlap on both sides.
    let two_way: BTreeSet<Edge> = edges.iter().copied().filter(|&(a, b)| edges.contains(&(b, a))).collect();
    two_way.iter().for_each(|edge| _ = edges.remove(edge));
    let loops = trace_loops(edges, &vertices).map(|ring| straightened(ring, tolerance));
    Boundary {
        loops: loops.filter(|ring| ring.len() >= 3).collect(),
        slits: join_slits(two_way, &vertices, tolerance),
        points,
        tolerance,
    }
}

/// The distinct ends in order of x, and the number of each stretch's start and end among them.
fn cluster(stretches: &[Segment], tolerance: f64) -> (Vec<Point>, Vec<usize>) {
    let mut ends: Vec<(usize, Point)> = stretches.iter().flat_map(|s| [s.start, s.end]).enumerate().collect();
    ends.sort_unstable_by(|a, b| a.1.x.total_cmp(&b.1.x).then(a.0.cmp(&b.0)));
    let (mut vertices, mut numbers) = (Vec::<Point>::with_capacity(stretches.len()), vec![0; ends.len()]);
    for (end, p) in ends {
        let mut abreast = (0..vertices.len()).rev().take_while(|&v| p.x - vertices[v].x <= tolerance);
        numbers[end] = abreast.find(|&v| (p.y - vertices[v].y).abs() <= tolerance).unwrap_or_else(|| {
            vertices.push(p);
            vertices.len() - 1
        });
    }
    (vertices, numbers)
}

/// The edge, cut at each vertex on it, so that stretches which overlap become equal edges.
fn split((from, to): Edge, vertices: &[Point], tolerance: f64) -> impl Iterator<Item = Edge> + use<> {
    let segment = Segment::new(vertices[from], vertices[to]);
    let reach = segment.bounds().grown(tolerance);
    let along = |v: usize| (vertices[v] - segment.start).dot(segment.direction());
    let mut stops: Vec<usize> = (vertices.partition_point(|p| p.x < reach.min.x)..vertices.len())
        .take_while(|&v| vertices[v].x <= reach.max.x)
        .filter(|&v| v != from && v != to && reach.contains(vertices[v]))
        .filter(|&v| segment.distance(vertices[v]) <= tolerance)
        .collect();
    stops.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
    stops.into_iter().chain([to]).scan(from, |last, next| Some((std::mem::replace(last, next), next)))
}

/// Where nearly parallel edges cross, rounding can leave their ends apart. Joins each loose end to the
/// nearest loose start, after which every path closes.
fn bridge_gaps(edges: &mut BTreeSet<Edge>, vertices: &[Point]) {
    let mut surplus = vec![0; vertices.len()];
    for &(from, to) in edges.iter() {
        surplus[from] -= 1;
        surplus[to] += 1;
    }
    let loose = |sign: i32| (0..vertices.len()).filter(|&v| surplus[v] * sign > 0).collect::<Vec<_>>();
    let (ends, starts) = (loose(1), loose(-1));
    let mut bridges: Vec<Edge> =
        ends.iter().flat_map(|&end| starts.iter().map(move |&start| (end, start))).collect();
    let span = |&(from, to): &Edge| (vertices[to] - vertices[from]).length();
    bridges.sort_by(|a, b| span(a).total_cmp(&span(b)));
    for (from, to) in bridges {
        if surplus[from] > 0 && surplus[to] < 0 && (edges.insert((from, to)) || edges.remove(&(to, from))) {
            surplus[from] -= 1;
            surplus[to] += 1;
        }
    }
}

fn leaving(edges: &BTreeSet<Edge>, vertex: usize) -> impl Iterator<Item = Edge> + '_ {
    edges.range((vertex, 0)..(vertex + 1, 0)).copied()
}

/// Keeps to the right at each fork, so that each loop goes round one free region.
fn trace_loops(mut edges: BTreeSet<Edge>, vertices: &[Point]) -> impl Iterator<Item = Vec<Point>> + '_ {
    std::iter::from_fn(move || {
        let first = *edges.first()?;
        let (mut ring, mut current) = (Vec::new(), first);
        loop {
            ring.push(vertices[current.0]);
            let heading = vertices[current.1] - vertices[current.0];
            let turn = |&(from, to): &Edge| {
                let next = vertices[to] - vertices[from];
                heading.cross(next).atan2(heading.dot(next))
            };
            current = leaving(&edges, current.1).min_by(|a, b| turn(a).total_cmp(&turn(b))).unwrap_or(first);
            edges.remove(&current);
            if current == first {
                return Some(ring);
            }
        }
    })
}

/// The ring without the vertices at which it goes straight on.
fn straightened(ring: Vec<Point>, tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::with_capacity(ring.len());
    for (i, &p) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[ring.len() - 1]);
        let after = ring.get(i + 1).or(kept.first()).copied().unwrap_or(p);
        if Segment::new(before, after).distance(p) > tolerance / 4.0 {
            kept.push(p);
        }
    }
    kept
}

/// The longest straight runs of the two-way edges.
fn join_slits(mut edges: BTreeSet<Edge>, vertices: &[Point], tolerance: f64) -> Vec<Segment> {
    let mut slits = Vec::new();
    while let Some((a, b)) = edges.pop_first() {
        edges.remove(&(b, a));
        let mut ends = [a, b];
        for _ in 0..2 {
            let runs_on = |ends: [usize; 2], next: usize| {
                Segment::new(vertices[ends[0]], vertices[next]).distance(vertices[ends[1]]) <= tolerance
            };
            while let Some((from, to)) = { leaving(&edges, ends[1]).find(|&(_, to)| runs_on(ends, to)) } {
                edges.remove(&(from, to));
                edges.remove(&(to, from));
                ends[1] = to;
            }
            ends.reverse();
        }
        slits.push(Segment::new(vertices[ends[0]], vertices[ends[1]]));
    }
    slits
}
