//! What holds of all trees, in random logics of every kind.

use fastrand::Rng;

use super::{calculus, problem};
use crate::budget::Budget;
use crate::certificate::{Model, Truth, Verdict, check_model};
use crate::common::{Kind, Sample, oracle, small_samples};
use crate::decide::{Engine, decide};
use crate::tree::branch::{Branch, close_if_clash, ends, open_end};
use crate::tree::search::{Edges, Ending, NoTree, closed_tree, hint, open_tree};
use crate::tree::{Below, Claim, Line, Rule, Tree, json, reading, text};

fn samples(each: usize) -> impl Iterator<Item = Sample> {
    let kinds = [
        Kind::Density,
        Kind::Cube,
        Kind::Tableau,
        Kind::Windows,
        Kind::Expansion,
        Kind::Mixed,
        Kind::Tense,
    ];
    kinds.into_iter().flat_map(move |kind| small_samples(kind).take(each))
}

fn model(sample: &Sample) -> Option<Model> {
    match decide(&sample.problem(), Engine::Solver, Budget::default()).unwrap() {
        Verdict::Sat(model) => Some(model),
        _ => None,
    }
}

fn closed_trees(each: usize) -> impl Iterator<Item = (Sample, Tree)> {
    samples(each).filter(|sample| model(sample).is_none()).map(|sample| {
        let tree = closed_tree(&calculus(&sample.problem()), None, Edges::OnlyUsed);
        let tree = tree.unwrap_or_else(|why| panic!("{sample:?}: {why}"));
        (sample, tree)
    })
}

#[test]
fn an_unsatisfiable_goal_gets_a_closed_tree_with_no_unused_line_that_reads_back() {
    let mut count = 0;
    for (sample, tree) in closed_trees(80) {
        assert!(tree.is_closed(), "{sample:?}");
        let used: Vec<usize> = tree.steps().iter().flat_map(|step| step.uses.clone()).collect();
        assert!((0..tree.entries().len()).all(|position| used.contains(&position)), "{sample:?}");
        let written = json::write(&tree).unwrap();
        assert!(json::read_closed(tree.calculus(), &written).is_ok(), "{sample:?}");
        // The checker works out what it is not told.
        let bare = written
            .replace("\"rule\"", "\"a\"")
            .replace("\"uses\"", "\"b\"")
            .replace("\"lines\"", "\"c\"");
        assert_eq!(json::read_closed(tree.calculus(), &bare).err(), None, "{sample:?}");
        let read = text::read(tree.calculus(), &text::write(&tree).unwrap());
        assert_eq!((read.error, read.tree.entries()), (None, tree.entries()), "{sample:?}");
        count += 1;
    }
    assert!(count > 150, "{count}");
}

#[test]
fn a_satisfiable_goal_gets_an_open_branch_whose_model_is_checked() {
    let (mut count, mut sent_back, mut cut_short) = (0, 0, 0);
    for sample in samples(60) {
        let (Some(guide), problem) = (model(&sample), sample.problem()) else { continue };
        let (mut tree, open) = open_tree(&problem, &calculus(&problem), &guide)
            .unwrap_or_else(|why| panic!("{sample:?}: {why}"));
        assert!(!tree.is_closed(), "{sample:?}");
        tree = open.up_to_model(&tree);
        let branch = Branch::new(&tree, open.end);
        assert_eq!(
            (branch.clash(), check_model(&problem, &open.model)),
            (None, Ok(())),
            "{sample:?}"
        );
        count += 1;
        sent_back += usize::from(matches!(open.ending, Ending::SentBack(_)));
        if open.ending == Ending::CutShort {
            cut_short += 1;
            continue;
        }
        // The model has the branch's own worlds, atoms and edges, and all of the branch is true in it.
        let (sketch, truth) =
            (reading::sketch(&branch), Truth::new(&tree.calculus().store, &open.model));
        assert_eq!(sketch.worlds, open.model.worlds, "{sample:?}");
        assert!(sketch.edges.iter().all(|edge| open.model.edges.contains(edge)), "{sample:?}");
        assert_eq!(reading::disagreement(&branch, &open.model), None, "{sample:?}");
        assert!(
            open.ending != Ending::Finished
                || branch.formulas().all(|(_, world, formula)| truth.holds(formula, world)),
            "{sample:?}"
        );
    }
    assert!(
        count > 100 && sent_back > 20 && cut_short * 10 < count,
        "{count} {sent_back} {cut_short}"
    );
}

fn offers(branch: &Branch) -> Vec<Claim> {
    branch
        .positions
        .iter()
        .flat_map(|&position| branch.offers(position))
        .chain(branch.world_offers())
        .collect()
}

/// Takes up to `steps` random legal steps on random branches, half of them without saying why.
fn grow(tree: &mut Tree, random: &mut Rng, steps: usize) {
    for _ in 0..steps {
        let open: Vec<usize> = ends(tree, 0)
            .into_iter()
            .filter(|&end| tree.entries()[end].below == Below::Open)
            .collect();
        let Some(end) = random.choice(open) else { return };
        if close_if_clash(tree, end) {
            continue;
        }
        let Some(mut claim) = random.choice(offers(&Branch::new(tree, end))) else { continue };
        random.shuffle(&mut claim.lines);
        if let Some(second) = claim.second.as_mut().filter(|_| random.bool()) {
            std::mem::swap(second, &mut claim.lines);
        }
        claim.lines.truncate(if random.u8(..4) == 0 { random.usize(1..4) } else { usize::MAX });
        if random.bool() {
            claim = Claim { rule: None, uses: Vec::new(), ..claim };
        }
        assert_eq!(
            tree.apply(&claim),
            Ok(()),
            "{claim:?} in {} after {}",
            tree.calculus().axioms,
            text::write(tree).unwrap()
        );
    }
}

#[test]
fn any_legal_order_is_accepted_and_closes_only_an_unsatisfiable_goal() {
    let (mut random, mut closed) = (Rng::with_seed(1), 0);
    for sample in samples(50) {
        let mut tree = Tree::new(calculus(&sample.problem()));
        grow(&mut tree, &mut random, 60);
        assert!(!tree.is_closed() || model(&sample).is_none(), "{sample:?}");
        closed += usize::from(tree.is_closed());
        let read = text::read(tree.calculus(), &text::write(&tree).unwrap());
        assert_eq!((read.error, read.tree.entries()), (None, tree.entries()), "{sample:?}");
        while tree.undo().is_some() {}
        assert_eq!(tree.entries(), Tree::new(tree.calculus().clone()).entries());
    }
    assert!(closed > 30, "{closed}");
}

/// Whether the worlds of the branch can be matched with worlds of the model so that all its lines are true.
fn fits(branch: &Branch, model: &Model, truth: &Truth, matched: &mut Vec<(usize, usize)>) -> bool {
    let of = |world: usize| matched.iter().find(|pair| pair.0 == world).map(|pair| pair.1);
    let may_hold = |line| match line {
        Line::Formula(world, formula) => of(world).is_none_or(|world| truth.holds(formula, world)),
        Line::Edge((s, k, t)) => {
            of(s).zip(of(t)).is_none_or(|(s, t)| model.edges.contains(&(s, k, t)))
        }
    };
    if !branch.lines().all(may_hold) {
        return false;
    }
    let Some(next) = branch.lines().flat_map(Line::worlds).find(|&world| of(world).is_none())
    else {
        return true;
    };
    (0..model.worlds.len()).any(|world| {
        matched.push((next, world));
        let fits = fits(branch, model, truth, matched);
        matched.pop();
        fits
    })
}

/// Soundness, held against the semantics: whatever step is accepted, some branch stays true in the model.
#[test]
fn no_accepted_step_loses_a_model() {
    let (mut random, mut accepted, mut refused) = (Rng::with_seed(2), 0, 0);
    for sample in samples(40) {
        let Some(model) = model(&sample).filter(|model| model.worlds.len() <= 4) else { continue };
        let mut tree = Tree::new(calculus(&sample.problem()));
        let calculus = tree.calculus().clone();
        let (truth, mut end) = (Truth::new(&calculus.store, &model), 0);
        for _ in 0..150 {
            let branch = Branch::new(&tree, end);
            let (worlds, Some(legal)) = (branch.new_world(), random.choice(offers(&branch))) else {
                break;
            };
            if worlds > 5 {
                break;
            }
            // A legal step with a slip in it, most of the time.
            let mut claim = Claim { rule: None, uses: Vec::new(), ..legal };
            let place = random.usize(..claim.lines.len());
            let (world, index) =
                (random.usize(..=worlds), random.u8(..=calculus.axioms.highest_index()));
            match (random.u8(..12), &mut claim.lines[place]) {
                (0..=3, Line::Formula(at, _) | Line::Edge((at, ..)))
                | (4..=6, Line::Edge((.., at))) => *at = world,
                (4..=6, Line::Formula(_, formula)) => {
                    *formula = random.choice(calculus.store.formulas()).unwrap()
                }
                (7..=8, Line::Edge((_, k, _))) => *k = index,
                (9, _) => claim.second = None,
                (10, line) => *line = Line::Edge((random.usize(..=worlds), index, world)),
                _ => {}
            }
            if tree.apply(&claim).is_err() {
                refused += 1;
                continue;
            }
            accepted += 1;
            let is_true = |&end: &usize| {
                fits(&Branch::new(&tree, end), &model, &truth, &mut vec![(0, model.root)])
            };
            end = ends(&tree, end)
                .into_iter()
                .find(is_true)
                .unwrap_or_else(|| panic!("{sample:?}: {claim:?}"));
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} {refused}");
}

#[test]
fn a_tree_is_refused_in_a_logic_where_its_goal_is_satisfiable() {
    let mut count = 0;
    for (sample, tree) in closed_trees(50) {
        let in_k = problem("K", &sample.formula);
        if oracle(&in_k) {
            assert!(
                json::read_closed(&calculus(&in_k), &json::write(&tree).unwrap()).is_err(),
                "{sample:?}"
            );
            assert_eq!(
                closed_tree(&calculus(&in_k), None, Edges::OnlyUsed).err(),
                Some(NoTree::Satisfiable),
                "{sample:?}"
            );
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn following_the_hints_closes_a_tree_from_wherever_it_stands() {
    let mut random = Rng::with_seed(3);
    for (sample, found) in closed_trees(8) {
        let mut tree = Tree::new(found.calculus().clone());
        grow(&mut tree, &mut random, 4);
        while let Some(end) = open_end(&tree, 0) {
            assert!(tree.entries().len() < 300, "{sample:?}");
            let branch = Branch::new(&tree, end);
            let hint = hint(&branch);
            if branch.clash().is_some() {
                assert_eq!(tree.close(end, &hint.lines), Ok(()));
                continue;
            }
            assert!(hint.advice.starts_with("This branch can be closed."), "{sample:?}: {hint:?}");
            let is_hinted = |claim: &Claim| match claim.uses.first() {
                Some(used) => hint.lines.contains(used),
                None => hint.lines.is_empty(),
            };
            let claims: Vec<Claim> = offers(&branch).into_iter().filter(is_hinted).collect();
            let claim = random.choice(claims).unwrap_or_else(|| {
                panic!("{sample:?}: {hint:?} after {}", text::write(&tree).unwrap())
            });
            assert_eq!(tree.apply(&claim), Ok(()));
        }
        assert_eq!(tree.steps().last().unwrap().rule, Rule::Close);
    }
}
