//! The flags that say how drawings are read.

use std::collections::HashSet;
use std::path::Path;

use clap::Args;
use offcut::io::ReadError;
use offcut::io::drawing::{Drawing, Options, Unit};

#[derive(Args)]
#[command(next_help_heading = "Drawings")]
pub(super) struct DrawingFlags {
    /// What one unit of a drawing is, whatever it says: mm, cm, m, in, ft, pt or px. Other flags stay in mm
    #[arg(long, value_name = "UNIT", value_parser = parse_unit)]
    units: Option<Unit>,
    /// Read only this layer. May be repeated
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// Leave this layer out. May be repeated
    #[arg(long, value_name = "NAME")]
    skip_layer: Vec<String>,
    /// This layer is engraved or bent, so even its closed lines make no holes. May be repeated
    #[arg(long, value_name = "NAME")]
    mark_layer: Vec<String>,
    /// The widest gap between two ends that are joined
    #[arg(long, value_name = "MM", default_value_t = Options::default().join_tolerance)]
    join_tolerance: f64,
    /// How far the polygons for nesting may stray from the curves, towards the waste
    #[arg(long, value_name = "MM", default_value_t = Options::default().curve_tolerance)]
    curve_tolerance: f64,
}

fn parse_unit(text: &str) -> Result<Unit, &'static str> {
    Unit::named(text).ok_or("expected mm, cm, m, in, ft, pt or px")
}

/// Reads drawings and passes their warnings on.
pub(super) struct DrawingReader {
    options: Options,
    /// The layers met so far, in lower case.
    layers: HashSet<String>,
}

impl DrawingFlags {
    pub(super) fn reader(&self) -> DrawingReader {
        let mut options = Options::default();
        options.unit = self.units;
        (options.join_tolerance, options.curve_tolerance) = (self.join_tolerance, self.curve_tolerance);
        options.layers.clone_from(&self.layer);
        options.skipped_layers.clone_from(&self.skip_layer);
        options.mark_layers.clone_from(&self.mark_layer);
        DrawingReader { options, layers: HashSet::new() }
    }
}

impl DrawingReader {
    pub(super) fn read<T>(
        &mut self,
        path: &Path,
        read: fn(&Path, &Options) -> Result<Drawing<T>, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let drawing = read(path, &self.options)?;
        for warning in &drawing.warnings {
            tracing::warn!("{}: {warning}", path.display());
        }
        self.layers.extend(drawing.layers.iter().map(|layer| layer.to_lowercase()));
        Ok(drawing.parts)
    }

    /// Warns of flags that have had no effect.
    pub(super) fn finish(self) {
        let Options { layers, skipped_layers, mark_layers, unit, .. } = &self.options;
        for name in [layers, skipped_layers, mark_layers].into_iter().flatten() {
            if !self.layers.contains(&name.to_lowercase()) {
                tracing::warn!("no drawing has anything on a layer called {name:?}");
            }
        }
        if unit.is_some() && self.layers.is_empty() {
            tracing::warn!("--units applies to drawings only, and there are none");
        }
    }
}
