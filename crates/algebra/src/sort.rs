//! A stable sort that is compiled once. The standard one is compiled again for every caller, and
//! those copies would be a tenth of the page's module. Only hot loops call it directly.

use std::cmp::Ordering;

/// Sorts as [`slice::sort_by`] does.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &|i, j| compare(&items[i], &items[j]));
    for (i, j) in swaps.into_iter().enumerate() {
        items.swap(i, j);
    }
}

/// Sorts as [`slice::sort_by_key`] does.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

pub fn sorted<T>(mut items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    sort_by(&mut items, compare);
    items
}

pub(crate) fn sort_indices(order: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    order.sort_by(|&i, &j| compare(i, j));
}

/// With which place to swap each place in turn, so that all are in order.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    sort_indices(&mut order, compare);
    // Which item is in each place as the swaps go on, and in which place each item is.
    let mut item: Vec<usize> = (0..count).collect();
    let mut place = item.clone();
    for (i, wanted) in order.iter_mut().enumerate() {
        let j = place[*wanted];
        (item[j], place[item[i]], *wanted) = (item[i], j, j);
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|i| (random.u32(..20), i)).collect();
            let mut standard = ours.clone();
            sort_by_key(&mut ours, |pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
