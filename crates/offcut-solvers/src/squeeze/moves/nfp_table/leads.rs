//! What the moves of one piece type have learnt about a bin. An arrangement changes slowly, so it stays true a while.

use crate::overlap::Sample;
use crate::squeeze::moves::usual_cost::UsualCost;
use crate::squeeze::tuning::moves::MAX_LEADS;

#[derive(Clone, Default)]
pub(super) struct Leads {
    pub(super) usual_cost: UsualCost,
    /// Good spots, each with its cost when it was last seen.
    pub(super) spots: [Option<Sample>; MAX_LEADS],
}

impl Leads {
    /// Keeps `found` in place of a spot that is less than `apart` from it, or else of the dearest.
    pub(super) fn remember(&mut self, found: Sample, apart: f32) {
        let dispensability = |lead: &Option<Sample>| {
            let Some(Sample { spot, cost }) = *lead else { return f32::MAX };
            if spot.is_near(found.spot, apart) { f32::INFINITY } else { cost }
        };
        let dearest = self.spots.iter_mut().max_by(|a, b| dispensability(a).total_cmp(&dispensability(b)));
        if let Some(lead) = dearest {
            *lead = Some(found);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::overlap::Spot;
    use crate::prepared::Xy;

    #[test]
    fn a_new_spot_replaces_its_neighbour_or_else_the_dearest() {
        let mut leads = Leads::default();
        let along = (0..MAX_LEADS).map(|k| (k as f32, k as f32));
        for (x, cost) in along.chain([(0.1, 0.5), (20.0, 1.5)]) {
            leads.remember(Sample { spot: Spot { pose: 0, at: Xy { x, y: 0.0 } }, cost }, 0.2);
        }
        let mut costs = Vec::from_iter(leads.spots.iter().flatten().map(|lead| lead.cost));
        costs.sort_by(f32::total_cmp);
        assert_eq!(costs, [0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0]);
    }
}
