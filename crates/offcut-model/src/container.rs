//! What the verifier asks of each piece on its own: that it keeps to its strip or sheet.

use offcut_geometry::{Bounds, BoxIndex, Point, Shape, point};

use crate::intrusion::Region;
use crate::{FaultKind, Piece, Problem, Sheet, TOLERANCE, Zone};

/// The strip or sheet that a nest must stay within.
pub(crate) struct Container<'a> {
    bounds: Bounds,
    margin: f64,
    /// Everything around a sheet; a strip is its bounds.
    surroundings: Option<Region>,
    /// The defects, which have no zone, and then the zones.
    flaws: Vec<(Region, Option<&'a Zone>)>,
    flaw_index: BoxIndex,
    pub(crate) tolerance: f64,
}

/// A way in which a piece does not keep to its container: the rest of a sentence about it, and the place.
pub(crate) type Trespass = (FaultKind, String, Point);

impl<'a> Container<'a> {
    pub(crate) fn strip(problem: &Problem, width: f64, length: f64) -> Self {
        Self {
            bounds: Bounds { min: point(0.0, 0.0), max: point(length, width) },
            margin: problem.margin(),
            surroundings: None,
            flaws: Vec::new(),
            flaw_index: BoxIndex::new([]),
            tolerance: TOLERANCE * width,
        }
    }

    pub(crate) fn sheet(problem: &Problem, sheet: &'a Sheet) -> Self {
        let (bounds, size) = (sheet.shape.bounds(), sheet.shape.bounds().size());
        let defects = sheet.defects.iter().map(|defect| (defect, None));
        let flaws = defects.chain(sheet.zones.iter().map(|zone| (&zone.shape, Some(zone))));
        Self {
            bounds,
            margin: problem.margin(),
            surroundings: Some(Region::outside(&sheet.shape)),
            flaw_index: BoxIndex::new(flaws.clone().map(|(shape, _)| shape.bounds())),
            flaws: flaws.map(|(shape, zone)| (Region::inside(shape), zone)).collect(),
            tolerance: TOLERANCE * size.x.min(size.y),
        }
    }

    /// The first way in which `piece`, which lies as `placed` and covers `region`, is where it may not be.
    pub(crate) fn trespass(&self, piece: &Piece, placed: &Shape, region: &Region) -> Option<Trespass> {
        let beyond = |allowed: Bounds| placed.outline().iter().copied().find(|&p| !allowed.contains(p));
        let outside = beyond(self.bounds.grown(self.tolerance))
            .or_else(|| region.clash(self.surroundings.as_ref()?, self.tolerance));
        let whole = if self.surroundings.is_some() { "its sheet" } else { "the strip" };
        if let Some(at) = outside {
            return Some((FaultKind::Protrusion, format!("sticks out of {whole}"), at));
        }
        let least = self.margin - self.tolerance;
        let too_near = |what: &str, at: Point| {
            (FaultKind::Margin, format!("is nearer to {what} than the margin of {}", self.margin), at)
        };
        let near_edge = beyond(self.bounds.grown(-least))
            .or_else(|| Some(region.approach(self.surroundings.as_ref()?, least)?.0));
        if let Some(at) = near_edge {
            return Some(too_near(&format!("the edge of {whole}"), at));
        }
        let mut flaws = self.flaw_index.meeting(placed.bounds().grown(self.margin)).map(|k| &self.flaws[k]);
        flaws.find_map(|(flaw, zone)| match zone {
            Some(zone) if piece.may_lie_on(zone) => None,
            Some(zone) => (region.clash(flaw, self.tolerance))
                .map(|at| (FaultKind::Quality, format!("lies on a zone of quality {}", zone.quality), at)),
            None => (region.clash(flaw, self.tolerance))
                .map(|at| (FaultKind::Protrusion, "lies on a defect".into(), at))
                .or_else(|| Some(too_near("a defect", region.approach(flaw, least)?.0))),
        })
    }
}
