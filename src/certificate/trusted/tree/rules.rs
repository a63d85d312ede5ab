//! Holds a step against its branch: which rule gives its lines, and from which lines.
//!
//! A step may add only some of the lines that its rule gives. If it does not say which rule that is,
//! each formula of the branch and each axiom of the logic is tried once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Calculus, Cause, Claim, Line, Rule, Shape, Tree};
use crate::certificate::trusted::frame::Edge;
use crate::logic::{Axiom, Property};
use crate::store::{Formula, Index};

/// The rule of a step, and the lines that it uses.
type Reason = (Rule, Vec<usize>);

/// What a step may draw on. If it cites a formula or an edge, it may use no other of that kind.
struct Branch<'a> {
    calculus: &'a Calculus,
    worlds: FxHashSet<usize>,
    /// Each with its position and its world, the latest first.
    formulas: Vec<(usize, usize, Formula)>,
    edges: FxHashMap<Edge, usize>,
}

pub(super) fn justify(tree: &Tree, claim: &Claim) -> Result<Reason, Cause> {
    let branch = Branch::new(tree, claim);
    let cites_formula = claim.uses.iter().any(|&used| matches!(tree.line(used), Line::Formula(..)));
    let edge = |&line: &Line| if let Line::Edge(edge) = line { Some(edge) } else { None };
    let edges: Option<Vec<Edge>> = claim.lines.iter().map(edge).collect();
    let edges = edges.filter(|_| claim.second.is_none() && !cites_formula);
    let is_named = |name: &str| claim.rule.as_ref().is_none_or(|rule| rule == name);

    let by_axiom = edges.iter().flat_map(|edges| {
        let axioms = branch
            .calculus
            .axioms
            .iter()
            .filter(|axiom| claim.rule.is_none() || is_named(&axiom.name()));
        axioms.map(|axiom| Ok((Rule::Frame(axiom), branch.frame_rule(axiom, edges)?)))
    });
    let by_formula = branch.formulas.iter().filter_map(|&(position, world, formula)| {
        let (name, shape) = branch.calculus.rule(formula);
        let outcome = match is_named(name) {
            true => branch.formula_rule(position, world, shape, claim),
            false => Err(Cause::OtherRule(name)),
        };
        // A formula that was not cited, and that has nothing to do with the step, explains no error.
        let is_unrelated =
            matches!(outcome, Err(Cause::HasNoRule(_) | Cause::NotGiven(..) | Cause::OtherRule(_)));
        (cites_formula || !is_unrelated).then(|| Ok((Rule::Formula(name), outcome?)))
    });

    let mut causes = Vec::new();
    for outcome in by_formula.chain(by_axiom) {
        match outcome {
            Ok((rule, uses)) => match claim.uses.iter().find(|cited| !uses.contains(cited)) {
                None => return Ok((rule, uses)),
                Some(&cited) => causes.push(Cause::NotUsed(cited)),
            },
            Err(cause) => causes.push(cause),
        }
    }
    let lacking = edges.and_then(|edges| branch.lacking_rule(&edges, claim.rule.as_deref()));
    let is_vague = |cause: &Cause| matches!(cause, Cause::NotItsEdges(_) | Cause::OtherWorld(_));
    let cause = lacking.map(Cause::LacksRule).or_else(|| causes.into_iter().min_by_key(is_vague));
    Err(cause.unwrap_or(Cause::NoRule(claim.lines[0])))
}

impl<'a> Branch<'a> {
    fn new(tree: &'a Tree, claim: &Claim) -> Branch<'a> {
        let mut branch = Branch {
            calculus: tree.calculus(),
            worlds: FxHashSet::default(),
            formulas: Vec::new(),
            edges: FxHashMap::default(),
        };
        let is_edge = |position: usize| matches!(tree.line(position), Line::Edge(_));
        for position in tree.upwards(claim.after) {
            let line = tree.line(position);
            branch.worlds.extend(line.worlds());
            if claim.uses.contains(&position)
                || claim.uses.iter().all(|&used| is_edge(used) != is_edge(position))
            {
                match line {
                    Line::Formula(world, formula) => {
                        branch.formulas.push((position, world, formula))
                    }
                    Line::Edge(edge) => _ = branch.edges.insert(edge, position),
                }
            }
        }
        branch
    }

    fn edge(&self, edge: Edge) -> Result<usize, Cause> {
        self.edges.get(&edge).copied().ok_or(Cause::EdgeNotOnBranch(edge))
    }

    fn check_new(&self, world: usize) -> Result<(), Cause> {
        if self.worlds.contains(&world) { Err(Cause::WorldNotNew(world)) } else { Ok(()) }
    }

    /// The lines used, if the formula of this shape, on the line `source` at world `w`, gives the step.
    fn formula_rule(
        &self,
        source: usize,
        w: usize,
        shape: Shape,
        claim: &Claim,
    ) -> Result<Vec<usize>, Cause> {
        let at_w = |formulas: [Formula; 2]| formulas.map(|formula| Line::Formula(w, formula));
        let among = |lines: &[Line], given: &[Line]| lines.iter().all(|line| given.contains(line));
        // The world to which a modal rule leads.
        let v = claim.lines[0].worlds()[1];
        let given = match shape {
            Shape::Literal | Shape::Absurd => return Err(Cause::HasNoRule(source)),
            Shape::Both(parts) => at_w(parts).to_vec(),
            Shape::Either([left, right]) => [at_w(left), at_w(right)].concat(),
            Shape::Every(_, body) => vec![Line::Formula(v, body)],
            Shape::Some(k, body) => vec![Line::Edge((w, k, v)), Line::Formula(v, body)],
        };
        if claim.second.is_some()
            && claim.uses.contains(&source)
            && !matches!(shape, Shape::Either(_))
        {
            return Err(Cause::DoesNotBranch(source));
        }
        let is_modal = matches!(shape, Shape::Every(..) | Shape::Some(..));
        if let Some(&stray) = claim
            .lines
            .iter()
            .chain(claim.second.iter().flatten())
            .find(|line| !given.contains(line))
        {
            let is_misplaced = matches!(stray, Line::Formula(_, formula) if !is_modal && given.contains(&Line::Formula(w, formula)));
            return Err(if is_misplaced {
                Cause::OtherWorld(source)
            } else {
                Cause::NotGiven(source, stray)
            });
        }
        match (shape, &claim.second) {
            (Shape::Either(_), None) => Err(Cause::Branches(source)),
            (Shape::Either(_), Some(second)) => {
                let (left, right) = given.split_at(2);
                let fits = |a, b| among(&claim.lines, a) && among(second, b);
                if fits(left, right) || fits(right, left) {
                    Ok(vec![source])
                } else {
                    Err(Cause::WrongSides(source))
                }
            }
            (_, Some(_)) => Err(Cause::DoesNotBranch(source)),
            (Shape::Every(k, _), None) => Ok(vec![source, self.edge((w, k, v))?]),
            (Shape::Some(..), None) => self.check_new(v).map(|()| vec![source]),
            (_, None) => Ok(vec![source]),
        }
    }

    /// The lines used, if the rule of `axiom` gives these edges.
    fn frame_rule(&self, axiom: Axiom, edges: &[Edge]) -> Result<Vec<usize>, Cause> {
        let known = |world| {
            if self.worlds.contains(&world) {
                Ok(Vec::new())
            } else {
                Err(Cause::NoSuchWorld(world))
            }
        };
        // The earliest pair of edges that some third world joins in this way.
        let joined = |pair: &dyn Fn(usize) -> [Edge; 2]| {
            let positions = |&world: &usize| {
                pair(world)
                    .iter()
                    .map(|edge| self.edges.get(edge).copied())
                    .collect::<Option<Vec<usize>>>()
            };
            self.worlds.iter().filter_map(positions).min().ok_or(Cause::NoPremises(axiom))
        };
        match (axiom, edges) {
            (Axiom::Expansion(a, path), _) => self.expansion(axiom, a, &path, edges),
            (Axiom::Converse(a, b), &[(s, k, t)]) if k == b => Ok(vec![self.edge((t, a, s))?]),
            (Axiom::Property(a, property), &[(s, k, t)]) if k == a => match property {
                Property::Reflexive if s == t => known(s),
                Property::Reflexive => Err(Cause::NotItsEdges(axiom)),
                Property::Serial => self.check_new(t).and_then(|()| known(s)),
                Property::Symmetric => Ok(vec![self.edge((t, k, s))?]),
                Property::Transitive => joined(&|middle| [(s, k, middle), (middle, k, t)]),
                Property::Euclidean => joined(&|source| [(source, k, s), (source, k, t)]),
            },
            _ => Err(Cause::NotItsEdges(axiom)),
        }
    }

    /// The edge s Rₐ t that is used, if `edges` lie on a path by `path` from s to t through new worlds.
    fn expansion(
        &self,
        axiom: Axiom,
        a: Index,
        path: &[Index],
        edges: &[Edge],
    ) -> Result<Vec<usize>, Cause> {
        let last = path.len();
        let is_old = |world: usize| self.worlds.contains(&world);
        if edges.len() > last {
            return Err(Cause::NotItsEdges(axiom));
        }
        let worlds = lay_out(path, edges, is_old);
        let is_on_path = |&(from, k, to): &Edge| {
            (0..last).any(|i| (worlds[i], path[i], worlds[i + 1]) == (Some(from), k, Some(to)))
        };
        let inner: Vec<usize> = worlds[1..last].iter().flatten().copied().collect();
        let repeats = |i: usize| inner[..i].contains(&inner[i]);
        if !edges.iter().all(is_on_path) || (0..inner.len()).any(repeats) {
            return Err(Cause::NotItsEdges(axiom));
        }
        inner.iter().try_for_each(|&world| self.check_new(world))?;
        let (s, t) = (worlds[0], worlds[last]);
        if let (Some(s), Some(t)) = (s, t) {
            return Ok(vec![self.edge((s, a, t))?]);
        }
        let fits = |&(from, k, to): &Edge| {
            k == a && s.is_none_or(|s| s == from) && t.is_none_or(|t| t == to)
        };
        let source =
            self.edges.iter().filter(|(edge, _)| fits(edge)).map(|(_, &position)| position).min();
        source.map(|position| vec![position]).ok_or(Cause::NoPremises(axiom))
    }

    /// The name of a frame rule that the logic lacks, and that the step names or would be right by.
    fn lacking_rule(&self, edges: &[Edge], named: Option<&str>) -> Option<String> {
        let (axioms, k) = (&self.calculus.axioms, edges[0].1);
        if let Some(name) = named {
            let is_listed = axioms.iter().any(|axiom| {
                axiom.name() == name && !matches!(axiom, Axiom::Property(a, _) if a != k)
            });
            return (!is_listed).then(|| name.to_owned());
        }
        let density = edges.get(1).map(|second| Axiom::density(k, second.1));
        let mut others =
            Property::ALL.into_iter().map(|property| Axiom::Property(k, property)).chain(density);
        others
            .find(|&axiom| !axioms.contains(axiom) && self.frame_rule(axiom, edges).is_ok())
            .map(Axiom::name)
    }
}

/// Which world stands at each place of a path, as far as `edges` tell. They may be some of its edges,
/// in any order. This is only a guess, which the caller checks.
fn lay_out(path: &[Index], edges: &[Edge], is_old: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
    let last = path.len();
    if edges.len() == last
        && is_old(edges[0].0)
        && edges.windows(2).all(|pair| pair[0].2 == pair[1].0)
    {
        return edges.iter().map(|edge| edge.0).chain([edges[last - 1].2]).map(Some).collect();
    }
    let mut worlds = vec![None; last + 1];
    let mut rest = edges.to_vec();
    let mut place = |i: usize,
                     worlds: &mut Vec<Option<usize>>,
                     fits: &dyn Fn(Edge, &[Edge]) -> bool| {
        let found = rest.iter().position(|&edge| edge.1 == path[i] && fits(edge, &rest));
        let edge = found.map(|found| rest.remove(found));
        edge.inspect(|&(from, _, to)| (worlds[i], worlds[i + 1]) = (Some(from), Some(to))).is_some()
    };
    // First the stretch that ends at the old world t, backwards. Then the others, from their first edges.
    for i in (0..last).rev() {
        let next = worlds[i + 1];
        if !place(i, &mut worlds, &|edge, _| next.map_or(is_old(edge.2), |next| edge.2 == next)) {
            break;
        }
    }
    for i in 0..last {
        let here = worlds[i];
        let begins = |from: usize, rest: &[Edge]| {
            is_old(from) == (i == 0) && rest.iter().all(|edge| edge.2 != from)
        };
        if worlds[i + 1].is_none() {
            place(i, &mut worlds, &|edge, rest| {
                here.map_or(begins(edge.0, rest), |here| edge.0 == here)
            });
        }
    }
    worlds
}
