//! Strongly connected components (Tarjan, 1972), without recursion.

/// The component of each node. An edge never leads to a component with a higher number.
pub(crate) fn components<'e>(
    node_count: usize,
    successors: impl Fn(usize) -> &'e [u32],
) -> Vec<u32> {
    const NONE: u32 = u32::MAX;
    let mut component = vec![NONE; node_count];
    // The lowest place on `open` that a node is known to reach.
    let mut low = vec![NONE; node_count];
    let mut open: Vec<usize> = Vec::new();
    let mut calls: Vec<(usize, usize, u32)> = Vec::new();
    let mut count = 0;
    for root in 0..node_count {
        let mut entering = (low[root] == NONE).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                low[node] = open.len() as u32;
                calls.push((node, 0, low[node]));
                open.push(node);
            }
            let Some((node, next_edge, place)) = calls.last_mut() else {
                break;
            };
            match successors(*node)
                .get(*next_edge)
                .map(|&target| target as usize)
            {
                Some(target) if low[target] == NONE => entering = Some(target),
                Some(target) => {
                    if component[target] == NONE {
                        low[*node] = low[*node].min(low[target]);
                    }
                    *next_edge += 1;
                }
                None => {
                    if low[*node] == *place {
                        for member in open.drain(*place as usize..) {
                            component[member] = count;
                        }
                        count += 1;
                    }
                    calls.pop();
                }
            }
        }
    }
    component
}
