//! Colours, as DXF numbers them and as SVG mixes them.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Colour {
    /// A number of the AutoCAD Color Index, from 1 to 255.
    Index(u8),
    Rgb([u8; 3]),
}

impl Colour {
    /// Black on paper, and white on a dark screen.
    pub(crate) const INK: Self = Self::Index(7);

    /// The first seven colours of the index go by their number, since cutters tell operations apart by those.
    pub(crate) fn mixed(rgb: [u8; 3]) -> Self {
        (1..=7).map(Self::Index).find(|colour| colour.rgb() == rgb).unwrap_or(Self::Rgb(rgb))
    }

    pub(crate) fn rgb(self) -> [u8; 3] {
        match self {
            Self::Rgb(rgb) => rgb,
            Self::Index(index @ 1..=6) => on_wheel(4 * (index - 1), 255.0, 0.0),
            Self::Index(0 | 7) => [0; 3],
            Self::Index(8) => [128; 3],
            Self::Index(9) => [192; 3],
            Self::Index(index @ 250..) => [[51, 91, 132, 173, 214, 255][usize::from(index - 250)]; 3],
            // Each hue comes in five shades, each of them full and pale.
            Self::Index(index) => {
                let high = [255.0, 204.0, 153.0, 127.0, 76.0][usize::from(index % 10 / 2)];
                on_wheel(index / 10 - 1, high, high / 2.0 * f64::from(index % 2))
            }
        }
    }

    /// The nearest colour of the index.
    pub(crate) fn index(self) -> u8 {
        let distance = |&index: &u8| {
            Self::Index(index)
                .rgb()
                .iter()
                .zip(self.rgb())
                .map(|(a, b)| u32::from(a.abs_diff(b)).pow(2))
                .sum::<u32>()
        };
        match self {
            Self::Index(index) => index,
            Self::Rgb(_) => (1..=255).min_by_key(distance).unwrap_or(7),
        }
    }
}

/// The colour `hue` steps of 15 degrees from red, whose channels are between `low` and `high`.
fn on_wheel(hue: u8, high: f64, low: f64) -> [u8; 3] {
    [0, 8, 16].map(|own: u8| {
        let steps = hue.abs_diff(own).min(24 - hue.abs_diff(own));
        (low + (high - low) * (2.0 - f64::from(steps) / 4.0).clamp(0.0, 1.0)) as u8
    })
}
