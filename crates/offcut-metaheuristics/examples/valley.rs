//! Looks for the bottom of Rosenbrock's valley, at (1, 1), by cuckoo searches within a budget of evaluations.

use offcut_metaheuristics::rand::SeedableRng;
use offcut_metaheuristics::rand_xoshiro::Xoshiro256PlusPlus;
use offcut_metaheuristics::{Budget, CuckooSearch, Habitat, Meter, SettingError};

fn main() -> Result<(), SettingError> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut settings = CuckooSearch::default();
    settings.generations = 500;
    let (mut colony, habitat) = (settings.colony()?, Habitat::new([-5.0; 2], [5.0; 2]));

    let meter = Meter::start(Budget::Work(50_000));
    while !meter.is_spent() {
        let best = colony.minimise(&habitat, &mut random, |[x, y], _| {
            meter.add_work(1);
            (1.0 - x).powi(2) + 100.0 * (y - x * x).powi(2)
        });
        println!("after {} evaluations: a cost of {:.1e}", meter.work(), best.cost);
    }
    Ok(())
}
