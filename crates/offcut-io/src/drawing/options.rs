use super::Unit;
use crate::ReadError;

/// How a drawing is read. Lengths are millimetres, and layers are named in any letter case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What one unit of the drawing is, whatever the file says.
    pub unit: Option<Unit>,
    /// How far a polygon may stray from its curve, towards the waste: from 0.0001 to 10.
    pub curve_tolerance: f64,
    /// The widest gap between two ends that are joined: from 0.000001 to 10.
    pub join_tolerance: f64,
    /// The layers to read, besides `mark_layers`. If it is empty, all are read.
    pub layers: Vec<String>,
    /// The layers to leave out.
    pub skipped_layers: Vec<String>,
    /// The layers that are engraved or bent, not cut: even a closed line on one makes no hole.
    pub mark_layers: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            unit: None,
            curve_tolerance: 0.02,
            join_tolerance: 0.05,
            layers: Vec::new(),
            skipped_layers: Vec::new(),
            mark_layers: Vec::new(),
        }
    }
}

/// What the entities on a layer are for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Cut,
    Mark,
    Skip,
}

impl Options {
    /// The role of an entity that is within all of `layers`, as layers of SVG and blocks of DXF nest.
    pub(crate) fn role(&self, layers: &[&str]) -> Role {
        let names = |list: &[String]| {
            list.iter().any(|name| layers.iter().any(|layer| layer.to_lowercase() == name.to_lowercase()))
        };
        if names(&self.skipped_layers) {
            Role::Skip
        } else if names(&self.mark_layers) {
            Role::Mark
        } else if self.layers.is_empty() || names(&self.layers) {
            Role::Cut
        } else {
            Role::Skip
        }
    }

    pub(super) fn check(&self) -> Result<(), ReadError> {
        for (name, value, least) in
            [("curve", self.curve_tolerance, 1e-4), ("join", self.join_tolerance, 1e-6)]
        {
            if !(least..=10.0).contains(&value) {
                let cause = format!("the {name} tolerance is {value}, and must be from {least} to 10 mm");
                return Err(ReadError::invalid(cause));
            }
        }
        Ok(())
    }
}
