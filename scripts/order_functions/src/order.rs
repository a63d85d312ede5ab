//! A greedy order: next comes the body that has the largest share of its phrases in the bodies just placed.

use std::collections::{HashMap, VecDeque};

/// A phrase is a run of this many bytes.
const PHRASE_BYTES: usize = 6;
/// How far back a body counts as just placed. The next one must fit into gzip's 32 KB too.
const RECENT_BYTES: usize = 16_000;
/// A phrase that more bodies have is near at hand in any order.
const MAX_HOLDERS: usize = 200;
/// Added to each body's count of phrases, so that a tiny body does not win with one match.
const HANDICAP: usize = 10;

/// The positions of all the bodies, in their new order.
pub fn by_similarity(bodies: &[&[u8]]) -> Vec<usize> {
    let holders = holders(bodies);
    let mut phrases = vec![Vec::new(); bodies.len()];
    for (phrase, holders) in holders.iter().enumerate() {
        holders.iter().for_each(|&body| phrases[body].push(phrase));
    }
    // How many recent bodies have each phrase, and how many of each body's phrases are recent.
    let (mut uses, mut matches) = (vec![0; holders.len()], vec![0; bodies.len()]);
    let (mut recent, mut recent_bytes) = (VecDeque::<usize>::new(), 0);
    let (mut left, mut order) = (Vec::from_iter(0..bodies.len()), Vec::new());
    loop {
        let share = |body: usize| (matches[body] << 16) / (phrases[body].len() + HANDICAP);
        let Some(best) = (0..left.len()).max_by_key(|&at| share(left[at])) else { return order };
        let body = left.remove(best);
        order.push(body);
        while recent_bytes + bodies[body].len() > RECENT_BYTES
            && let Some(old) = recent.pop_front()
        {
            recent_bytes -= bodies[old].len();
            for &phrase in &phrases[old] {
                uses[phrase] -= 1;
                if uses[phrase] == 0 {
                    holders[phrase].iter().for_each(|&holder| matches[holder] -= 1);
                }
            }
        }
        recent.push_back(body);
        recent_bytes += bodies[body].len();
        for &phrase in &phrases[body] {
            uses[phrase] += 1;
            if uses[phrase] == 1 {
                holders[phrase].iter().for_each(|&holder| matches[holder] += 1);
            }
        }
    }
}

/// The bodies that have each phrase, for the phrases that the order can make a difference to.
fn holders(bodies: &[&[u8]]) -> Vec<Vec<usize>> {
    let mut holders = HashMap::<&[u8], Vec<usize>>::new();
    for (body, bytes) in bodies.iter().enumerate() {
        for phrase in bytes.windows(PHRASE_BYTES) {
            let holders = holders.entry(phrase).or_default();
            if holders.last() != Some(&body) {
                holders.push(body);
            }
        }
    }
    holders.into_values().filter(|holders| (2..=MAX_HOLDERS).contains(&holders.len())).collect()
}
