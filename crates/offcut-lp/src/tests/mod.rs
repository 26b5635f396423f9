mod agreement;
mod compaction;
mod scene;
mod separation;

use offcut_geometry::{Shape, Transform, point};
use offcut_model::{Layout, Piece, PieceId, Placement, Problem, Solution};
use offcut_nfp::Placed;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::scene::Scene;
use crate::{Backend, Compactor, LpError, Strip};

fn backends() -> impl Iterator<Item = Backend> {
    [Backend::Microlp, Backend::Highs, Backend::Builtin].into_iter().filter(|backend| backend.is_available())
}

fn polygon<const N: usize>(outline: [(i32, i32); N]) -> Shape {
    Shape::new(outline.map(|(x, y)| (f64::from(x), f64::from(y)))).unwrap()
}

fn rectangle(x: f64, y: f64) -> Shape {
    Shape::rectangle(x, y).unwrap()
}

impl Scene {
    fn strip(&self, backend: Backend) -> Strip<'_> {
        Strip::new(&self.table, &self.bounds, self.width).with_backend(backend)
    }

    fn compactor(&self, backend: Backend) -> Compactor<'_> {
        Compactor::new(self.strip(backend))
    }

    /// The verdict of the verifier, which knows nothing of no-fit polygons.
    fn is_valid(&self, placed: &[Placed]) -> bool {
        let copies = |pose: usize| placed.iter().filter(|piece| piece.pose == pose).count();
        let piece = |pose: usize| Piece::new("", self.table.shape(pose)).with_quantity(copies(pose));
        let problem = Problem::strip("", self.width, (0..self.bounds.len()).map(piece).collect()).unwrap();
        let placements =
            placed.iter().map(|p| Placement::new(PieceId(p.pose), Transform::translation(p.position)));
        Solution::verify(&problem, Layout::fitted_strip(&problem, placements.collect())).is_ok()
    }

    /// The compacted layout, with each piece then moved by up to `share` of the width along x and y.
    fn shaken(&self, share: f64, seed: u64) -> Vec<Placed> {
        let mut placed = self.placed.clone();
        self.compactor(Backend::Builtin).compact(&mut placed).unwrap();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut jolt = || rng.random_range(-share..share) * self.width;
        placed.iter_mut().for_each(|piece| piece.position = piece.position + point(jolt(), jolt()));
        placed
    }
}

#[test]
fn unusable_strips_and_pieces_are_errors() {
    let scene = Scene::random(1, 4, 1.0);
    let errors = |strip: Strip<'_>, placed: &[Placed]| {
        [Compactor::new(strip).separate(&mut placed.to_vec()).err(), strip.tighten(placed, 0.1).err()]
    };
    for (bounds, width) in [(&scene.bounds[..], f64::NAN), (&scene.bounds, 0.0), (&[], scene.width)] {
        let expected = [Some(LpError::BadStrip), Some(LpError::BadStrip)];
        assert_eq!(errors(Strip::new(&scene.table, bounds, width), &scene.placed), expected);
    }
    for (pose, x) in [(usize::MAX, 0.0), (0, f64::NAN)] {
        let placed = [scene.placed[0], Placed { pose, position: point(x, 0.0) }];
        let expected = [Some(LpError::BadPiece { piece: 1 }), Some(LpError::BadPiece { piece: 1 })];
        assert_eq!(errors(scene.strip(Backend::Builtin), &placed), expected);
    }
}
