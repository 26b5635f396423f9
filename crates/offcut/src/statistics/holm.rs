/// Holm's (1979) step-down correction: for each of a family of tests, the least level at which it rejects while the
/// chance of any false rejection stays within that level.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut adjusted, mut level) = (p_values.to_vec(), 0.0_f64);
    for (rank, &test) in order.iter().enumerate() {
        level = level.max((order.len() - rank) as f64 * p_values[test]);
        adjusted[test] = level.min(1.0);
    }
    adjusted
}
