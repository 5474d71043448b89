//! Strongly connected components, without recursion.

/// The components of a graph over `0..successors.len()`, each after all that it reaches.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut found = Vec::new();
    for_each_component(successors, &mut |component| found.push(component.to_vec()));
    found
}

/// Visits the [`components`] in their order.
///
/// Tarjan, "Depth-first search and linear graph algorithms", SIAM J. Comput. 1(2), 1972.
pub fn for_each_component(successors: &[Vec<usize>], visit: &mut dyn FnMut(&[usize])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For an open node, the lowest place on `open`, counted from 1, that it is known to reach.
    let mut low = vec![UNSEEN; successors.len()];
    let low = low.as_mut_slice();
    let mut open = Vec::new();
    // A node, its own place on `open`, and its next edge.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..successors.len() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = 1;
        path.push((root, 1, 0));
        'path: while let Some((node, place, mut edge)) = path.pop() {
            let edges = successors[node].as_slice();
            while edge < edges.len() {
                let next = edges[edge];
                if low[next] == UNSEEN {
                    open.push(next);
                    low[next] = open.len();
                    // The same edge is looked at again when `next` is finished.
                    path.push((node, place, edge));
                    path.push((next, open.len(), 0));
                    continue 'path;
                }
                if low[next] < low[node] {
                    low[node] = low[next];
                }
                edge += 1;
            }
            if low[node] == place {
                let component = &open[place - 1..];
                for &member in component {
                    low[member] = DONE;
                }
                visit(component);
                open.truncate(place - 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn components_agree_with_mutual_reachability() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let size = random.usize(1..10);
            let graph: Vec<Vec<usize>> = (0..size)
                .map(|_| (0..random.usize(0..3)).map(|_| random.usize(..size)).collect())
                .collect();
            let mut reaches: Vec<u32> = (0..size).map(|node| 1 << node).collect();
            for node in (0..size * size).map(|step| step % size) {
                reaches[node] |= graph[node].iter().fold(0, |all, &next| all | reaches[next]);
            }
            let found = components(&graph);
            let place = |node| found.iter().position(|members| members.contains(&node)).unwrap();
            for (a, b) in (0..size * size).map(|pair| (pair / size, pair % size)) {
                let there = reaches[a] >> b & 1 == 1;
                let back = reaches[b] >> a & 1 == 1;
                assert_eq!(place(a) == place(b), there && back);
                assert!(!there || place(b) <= place(a));
            }
        }
    }
}
