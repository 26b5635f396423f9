use offcut_geometry::Degrees;

/// How far an angle may be from an allowed one, in degrees. Files often hold angles in single precision.
const ANGLE_TOLERANCE: f64 = 5e-5;

/// The angles by which a piece may be turned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rotations {
    /// These angles and no others.
    List(Vec<Degrees>),
    /// Every multiple of this angle below a full turn.
    Step(Degrees),
    /// Any angle.
    Any,
}

impl Default for Rotations {
    /// The piece stays as it is drawn.
    fn default() -> Self {
        Self::list([0.0])
    }
}

impl Rotations {
    /// These angles, in degrees.
    pub fn list(degrees: impl IntoIterator<Item = f64>) -> Self {
        Self::List(degrees.into_iter().map(Degrees).collect())
    }

    /// Whether a turn by `angle` is allowed.
    pub fn allows(&self, angle: Degrees) -> bool {
        let is_multiple = |value: f64, step: f64| {
            let rest = value.rem_euclid(step);
            rest.min(step - rest) <= ANGLE_TOLERANCE
        };
        match self {
            Self::List(angles) => {
                angles.iter().any(|allowed| is_multiple(angle.normalised().0 - allowed.normalised().0, 360.0))
            }
            Self::Step(step) => is_multiple(angle.0, 360.0) || is_multiple(angle.normalised().0, step.0),
            Self::Any => angle.0.is_finite(),
        }
    }

    /// The allowed angles in order from 0 to 360, each once, or `None` if they are no finite list.
    /// [`Self::allows`] then tells which are.
    pub fn angles(&self) -> Option<Vec<Degrees>> {
        let mut angles: Vec<Degrees> = match self {
            Self::List(angles) => angles.iter().map(|angle| angle.normalised()).collect(),
            Self::Step(step) => (0..Self::MAX_ANGLES)
                .map(|k| Degrees(k as f64 * step.0))
                .take_while(|angle| angle.0 < 360.0 - ANGLE_TOLERANCE)
                .collect(),
            Self::Any => return None,
        };
        angles.sort_by(|a, b| a.0.total_cmp(&b.0));
        angles.dedup();
        Some(angles)
    }

    /// The most angles that a list or a step may stand for: one every tenth of a degree.
    pub const MAX_ANGLES: usize = 3600;

    /// What is wrong with the rule, if anything.
    pub(crate) fn defect(&self) -> Option<&'static str> {
        match self {
            Self::List(angles) if angles.is_empty() => Some("the list of rotations is empty"),
            Self::List(angles) if angles.len() > Self::MAX_ANGLES => {
                Some("it lists more than 3600 rotations")
            }
            Self::List(angles) if angles.iter().any(|a| !a.0.is_finite()) => {
                Some("a rotation is not a finite number")
            }
            Self::Step(step) if !(0.1..=360.0).contains(&step.0) => {
                Some("the rotation step must be from 0.1 to 360 degrees")
            }
            _ => None,
        }
    }
}
