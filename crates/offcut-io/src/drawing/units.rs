/// A unit of length that a drawing may be in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    Millimetre,
    /// `cm`
    Centimetre,
    /// `m`
    Metre,
    /// `in`
    Inch,
    /// `ft`
    Foot,
    /// `pt`, 72 to the inch.
    Point,
    /// `px`, 96 to the inch.
    Pixel,
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] =
        &[Self::Millimetre, Self::Centimetre, Self::Metre, Self::Inch, Self::Foot, Self::Point, Self::Pixel];

    /// Its short name, such as `mm`.
    pub fn symbol(self) -> &'static str {
        self.facts().0
    }

    /// Its length in millimetres.
    pub fn millimetres(self) -> f64 {
        self.facts().2
    }

    /// The unit of this symbol or English name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace("meter", "metre");
        let is_called = |unit: &Self| {
            let (symbol, [one, many], _) = unit.facts();
            [symbol, one, many].contains(&name.as_str())
        };
        Self::ALL.iter().copied().find(is_called)
    }

    fn facts(self) -> (&'static str, [&'static str; 2], f64) {
        match self {
            Self::Millimetre => ("mm", ["millimetre", "millimetres"], 1.0),
            Self::Centimetre => ("cm", ["centimetre", "centimetres"], 10.0),
            Self::Metre => ("m", ["metre", "metres"], 1000.0),
            Self::Inch => ("in", ["inch", "inches"], 25.4),
            Self::Foot => ("ft", ["foot", "feet"], 304.8),
            Self::Point => ("pt", ["point", "points"], 25.4 / 72.0),
            Self::Pixel => ("px", ["pixel", "pixels"], 25.4 / 96.0),
        }
    }
}
