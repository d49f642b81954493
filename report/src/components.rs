//! The first two principal components of a matrix, by power iteration.

const MAX_ROUNDS: usize = 200;
/// A plot cannot show a smaller change of a direction.
const SETTLED: f64 = 1e-5;

pub(crate) struct Component {
    /// Where each column of the matrix lies along it.
    pub(crate) scores: Vec<f64>,
    /// Its part of all variance, from 0 to 1.
    pub(crate) share: f64,
}

/// The columns are the observations, and all rows have the same length. `None` if nothing varies.
pub(crate) fn first_two(mut rows: Vec<Vec<f64>>) -> Option<[Component; 2]> {
    for row in &mut rows {
        let mean = row.iter().sum::<f64>() / row.len() as f64;
        for value in row {
            *value -= mean;
        }
    }
    let total: f64 = rows.iter().map(|row| dot(row, row)).sum();
    if !total.is_normal() {
        return None;
    }
    let first = take_strongest(&mut rows, total);
    let second = take_strongest(&mut rows, total);
    Some([first, second])
}

/// Finds the strongest component, and takes it out of the rows.
fn take_strongest(rows: &mut [Vec<f64>], total: f64) -> Component {
    let direction = strongest_direction(rows);
    let mut variance = 0.0;
    for row in rows {
        let along = dot(row, &direction);
        variance += along * along;
        add_multiple(row, -along, &direction);
    }
    let scores = direction.iter().map(|part| part * variance.sqrt()).collect();
    Component { scores, share: variance / total }
}

fn strongest_direction(rows: &[Vec<f64>]) -> Vec<f64> {
    let width = rows.first().map_or(0, Vec::len);
    // Any start will do that is not at right angles to the answer, and an irregular one never is.
    let mut direction = normalised((1..=width).map(|place| (place as f64).sin()).collect());
    for _ in 0..MAX_ROUNDS {
        let mut next = vec![0.0; width];
        for row in rows {
            add_multiple(&mut next, dot(row, &direction), row);
        }
        let next = normalised(next);
        let is_settled = next.iter().zip(&direction).all(|(new, old)| (new - old).abs() < SETTLED);
        direction = next;
        if is_settled {
            break;
        }
    }
    direction
}

/// Of the length 1, or all zeros if it has none.
fn normalised(vector: Vec<f64>) -> Vec<f64> {
    let length = dot(&vector, &vector).sqrt();
    vector.iter().map(|part| if length.is_normal() { part / length } else { 0.0 }).collect()
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    for (sum, part) in sum.iter_mut().zip(vector) {
        *sum += factor * part;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corners_of_a_rectangle_lie_along_its_sides() {
        // A rectangle of 10 by 5, turned and moved.
        let rows = vec![vec![1.0, 9.0, 6.0, -2.0], vec![1.0, 7.0, 11.0, 5.0]];
        let [long, short] = first_two(rows).unwrap();
        assert!((long.share - 0.8).abs() < 1e-6 && (short.share - 0.2).abs() < 1e-6);
        assert!(long.scores.iter().all(|score| (score.abs() - 5.0).abs() < 1e-3));
        assert!(short.scores.iter().all(|score| (score.abs() - 2.5).abs() < 1e-3));
        assert!(long.scores[0] * long.scores[3] > 0.0 && short.scores[0] * short.scores[3] < 0.0);
    }

    #[test]
    fn equal_observations_have_none() {
        assert!(first_two(vec![vec![3.0; 4]]).is_none() && first_two(Vec::new()).is_none());
    }
}
