//! The benchmark's table.

use super::{Bench, Pairing, Row};
use crate::markdown::{escape, line};

pub(super) fn markdown(bench: &Bench, commit: &str, rows: &[Row]) -> String {
    let seeds = bench.seeds.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
    let checked =
        if bench.check.is_some() { " An outside checker accepted every layout of ours." } else { "" };
    let mut lines = vec![
        format!("# Benchmark: {} s on {} threads\n", bench.time, bench.threads),
        format!(
            "Written by `cargo xtask bench` at commit {commit}, on {}. Densities are in percent, as means over seeds {seeds}.{checked} \
             The method is in [docs/benchmarks.md](../docs/benchmarks.md).\n",
            crate::machine::description()
        ),
    ];
    let peer = escape(&bench.peer_name);
    let mut table = vec![
        [
            "Job",
            "Offcut",
            &peer,
            "Difference",
            "Offcut's worst",
            "First layout",
            "First layout, s",
            "Pieces",
            "Types",
            "Longest run, s",
            "Million positions a second a thread",
            "All NFPs, ms",
            "Peak memory, MB",
        ]
        .map(String::from)
        .to_vec(),
        std::iter::once("---").chain(["---:"; 12]).map(String::from).collect(),
    ];
    for row in rows {
        let runs = || row.pairings.iter().map(|pairing| &pairing.ours);
        let thread_seconds = runs().map(|run| run.seconds).sum::<f64>() * f64::from(bench.threads);
        let mut cells = densities(escape(&row.name), &row.pairings.iter().collect::<Vec<_>>());
        cells.extend([
            format!("{:.2}", runs().map(|run| run.density).fold(f64::INFINITY, f64::min)),
            format!("{:.2}", runs().map(|run| run.first_density).sum::<f64>() / row.pairings.len() as f64),
            format!("{:.2}", runs().map(|run| run.first_seconds).fold(0.0, f64::max)),
            row.pieces.to_string(),
            row.types.to_string(),
            format!("{:.2}", runs().map(|run| run.seconds).fold(0.0, f64::max)),
            format!("{:.1}", runs().map(|run| run.positions as f64).sum::<f64>() / thread_seconds / 1e6),
            row.no_fit_seconds.map_or(String::new(), |seconds| format!("{:.1}", 1e3 * seconds)),
            format!("{:.0}", runs().map(|run| run.peak_bytes).max().unwrap_or(0) as f64 / 1e6),
        ]);
        table.push(cells);
    }
    let mut mean =
        densities("**Mean**".into(), &rows.iter().flat_map(|row| &row.pairings).collect::<Vec<_>>());
    mean.resize(table[0].len(), String::new());
    table.push(mean);
    for mut cells in table {
        if bench.peer.is_none() {
            cells.drain(2..4);
        }
        lines.push(line(cells));
    }
    lines.join("\n") + "\n"
}

/// The label, our mean density, the peer's, and the difference.
fn densities(label: String, pairings: &[&Pairing]) -> Vec<String> {
    let mean = |value: fn(&Pairing) -> f64| {
        pairings.iter().map(|pairing| value(pairing)).sum::<f64>() / pairings.len() as f64
    };
    let (ours, peer) =
        (mean(|pairing| pairing.ours.density), mean(|pairing| pairing.peer_density.unwrap_or_default()));
    vec![label, format!("{ours:.2}"), format!("{peer:.2}"), format!("{:+.2}", ours - peer)]
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::super::measure::Run;
    use super::*;
    use crate::Task;

    #[test]
    fn a_row_has_means_over_the_seeds_and_rates_for_one_thread() {
        let pairing = |density, peer| Pairing {
            ours: Run {
                density,
                first_density: 50.0,
                first_seconds: 0.25,
                positions: 60_000_000,
                seconds: 10.0,
                peak_bytes: 12_000_000,
            },
            peer_density: Some(peer),
        };
        let pairings = vec![pairing(80.0, 79.0), pairing(82.0, 80.0)];
        let rows = [Row { name: "a|b".into(), pieces: 7, types: 2, no_fit_seconds: Some(0.004), pairings }];
        let table = |arguments: &[&str]| match Task::parse_from([&["xtask", "bench"], arguments].concat()) {
            Task::Bench(bench) => markdown(&bench, "abc", &rows),
            _ => unreachable!(),
        };
        assert!(table(&["--peer", "other"]).contains(
            r"| a\|b | 81.00 | 79.50 | +1.50 | 80.00 | 50.00 | 0.25 | 7 | 2 | 10.00 | 3.0 | 4.0 | 12 |"
        ));
        assert!(table(&[]).contains(r"| a\|b | 81.00 | 80.00 | 50.00 |"));
    }
}
