//! Separates three tiles, of which two overlap and one lies far off, and closes the gaps.

use offcut_lp::geometry::{Shape, Transform, point};
use offcut_lp::nfp::{NoFitTable, Placed};
use offcut_lp::{Compactor, Strip};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tile = Shape::rectangle(3.0, 2.0)?;
    let bounds = [tile.bounds()];
    let table = NoFitTable::new([(tile, [Transform::default()])]);
    let mut compactor = Compactor::new(Strip::new(&table, &bounds, 2.0));

    let mut placed = [0.0, 2.5, 20.0].map(|x| Placed { pose: 0, position: point(x, 0.0) });
    compactor.separate(&mut placed)?;
    let length = compactor.compact(&mut placed)?;
    println!("length {length:.2}, with the tiles at {:.2?}", placed.map(|tile| tile.position.x));
    Ok(())
}
