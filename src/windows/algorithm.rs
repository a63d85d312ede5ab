//! The paper's functions (its section 4), each cut into steps over an explicit stack.
//!
//! Each function is handed its own frame, already popped, and pushes it back unless it returns.
//! None of them returns False: a failure is a dead end, which the caller may back out of.

use std::rc::Rc;

use rpds::{HashTrieMap, List};

use super::draft::Path;
use super::filling::Filling;
use super::set::{Diamond, Set};
use super::state::{Entry, Event, Frame, Goal, Next, Rules, SatCall, SatWCall, Stage, State};
use super::tableau::Saturation;
use super::window::Window;
use crate::store::Index;

impl State {
    /// The state after a step that needs no choice.
    pub fn step(&self, rules: Rules<'_>) -> State {
        debug_assert_eq!(self.next, Next::Step);
        let mut state = State { taken: None, ..self.clone() };
        match state.pop() {
            Frame::Main { u, called } => state.main(rules, u, called),
            Frame::Sat(call) => state.sat(rules, call),
            Frame::SatW(call) => state.sat_w(rules, call),
            Frame::Fill(filling) => state.fill(rules, filling),
        }
        state
    }

    /// The state after taking `option`, if this state offers it.
    pub fn choose(&self, rules: Rules<'_>, option: usize) -> Option<State> {
        let set = self.choice()?.options.get(option)?;
        let taken = Some(option as u8);
        let mut state = State { taken, next: Next::Step, live: self.live + 1, ..self.clone() };
        state.choose_ccs(rules, set);
        Some(state)
    }

    fn main(&mut self, rules: Rules<'_>, u: Option<Set>, called: bool) {
        self.push(Frame::Main { u: u.clone(), called: u.is_some() });
        match u {
            None => self.choose_ccs(rules, &Set::from_iter([rules.goal])),
            Some(u) if !called => self.call_sat(rules, u),
            Some(_) => {
                debug_assert_eq!(self.provisional.len(), 0, "no call is left to lean on");
                self.event = Event::Finished;
                self.next = Next::Accepted;
            }
        }
    }

    /// `Sat(u)`: every diamond of u has a witness, with a window that passes `SatW`.
    fn sat(&mut self, rules: Rules<'_>, call: SatCall) {
        match (call.diamond, call.window.clone()) {
            (Some(diamond), None) if !call.called => self.find_witness(rules, call, diamond),
            (Some(diamond), Some(window)) if !call.called => {
                self.push(Frame::Sat(SatCall { called: true, ..call.clone() }));
                if rules.calculus.has_windows(diamond.k) {
                    let filling = Filling::choose_w(rules, diamond.k, &call.u, &window.v0);
                    self.call_fill(filling, Event::CallChooseW);
                } else {
                    self.call_sat(rules, window.v0);
                }
            }
            (done, window) => {
                if let (Some(diamond), Some(window)) = (done, window) {
                    self.succeed(Goal::SatW(diamond.k, call.u.clone(), window), call.leans_on);
                }
                // Diamonds are independent: a later failure never retries this one's choices.
                self.live = call.live;
                let after = done.map(|diamond| diamond.formula);
                let diamond = rules.diamonds(&call.u).find(|next| Some(next.formula) > after);
                if diamond.is_some() {
                    self.push(Frame::Sat(SatCall { diamond, window: None, called: false, ..call }));
                    self.event = Event::Diamond;
                } else {
                    self.return_sat(call);
                }
            }
        }
    }

    /// Chooses v₀ for a diamond, unless by 4 the set of a call on the stack can serve.
    ///
    /// Under 4 the depth need not fall, and this is why the recursion ends all the same: there are
    /// finitely many demands, and none is saturated twice on one stack.
    fn find_witness(&mut self, rules: Rules<'_>, call: SatCall, diamond: Diamond) {
        let demand = rules.calculus.witness_demand(rules.store, &call.u, diamond);
        let serves = |(_, other): &(usize, &SatCall)| demand.is_subset(&other.u);
        let ancestor = if rules.calculus.is_transitive(diamond.k) {
            [&call].into_iter().chain(self.sat_calls()).enumerate().find(serves)
        } else {
            None
        };
        let Some((levels, ancestor)) = ancestor else {
            self.push(Frame::Sat(call));
            return self.choose_ccs(rules, &demand);
        };
        let number = ancestor.number;
        let edge = Goal::SatW(diamond.k, call.u.clone(), Window::empty(ancestor.u.clone()));
        self.push(Frame::Sat(SatCall { called: true, ..call }));
        self.lean_on(number);
        self.succeed(edge, Some(number));
        self.event = Event::Ancestor(levels);
    }

    fn return_sat(&mut self, call: SatCall) {
        let older = call.leans_on.filter(|&number| number < call.number);
        match older {
            Some(number) => self.lean_on(number),
            None => self.provisional.confirm(call.provisional, &mut self.proved),
        }
        self.succeed(Goal::Sat(call.u), older);
        self.event = Event::ReturnSat;
    }

    /// Remembers that `goal` holds, provided that the call numbered `leans_on` succeeds.
    fn succeed(&mut self, goal: Goal, leans_on: Option<usize>) {
        match leans_on {
            Some(number) => self.provisional.add(goal, number),
            None => self.proved.insert_mut(goal),
        }
    }

    /// Makes the success of the innermost call depend on that of the call with this number.
    fn lean_on(&mut self, number: usize) {
        let Frame::Sat(mut call) = self.pop() else {
            unreachable!("a logic with 4 has no windows, and the first Sat has no ancestor")
        };
        call.leans_on = Some(call.leans_on.map_or(number, |other| other.min(number)));
        self.push(Frame::Sat(call));
    }

    /// `SatW(W, u, k)`: `Sat(v₀)`, `SatW(W₀, v₁, next(k))`, and the same for `NextW(W, u, k)`,
    /// until a window comes round again. Where a link is a path, the first two calls are made for
    /// each arrow of the first link, since `NextW` drops all of it.
    fn sat_w(&mut self, rules: Rules<'_>, call: SatWCall) {
        let at = |stage| Frame::SatW(SatWCall { stage, ..call.clone() });
        let window = &call.window;
        let arrow = call.arrow;
        match (call.stage, rules.calculus.arrow(call.k, arrow)) {
            (Stage::CheckNode, _) => {
                self.push(at(Stage::CheckSubwindow));
                self.call_sat(rules, window.node(arrow).clone());
            }
            (Stage::CheckSubwindow, Some(j)) if window.subwindow(arrow).length() > 0 => {
                self.push(at(Stage::Continue));
                self.call_sat_w(j, window.node(arrow + 1).clone(), window.subwindow(arrow), true);
            }
            (Stage::CheckSubwindow | Stage::Continue, _)
                if arrow + 1 < rules.calculus.link(call.k).len() =>
            {
                self.sat_w(rules, SatWCall { stage: Stage::CheckNode, arrow: arrow + 1, ..call });
            }
            (Stage::CheckSubwindow | Stage::Continue, _) => {
                self.push(at(Stage::Continue));
                self.call_fill(Filling::next_w(rules, call.k, &call.u, window), Event::CallNextW);
            }
            (Stage::Compare, _) => {
                let (stage, event) = match call.positions.get(window) {
                    Some(&position) => (Stage::Return, Event::Repeat(position)),
                    None if self.proved.contains(&call.goal()) => {
                        (Stage::Return, Event::KnownWindow)
                    }
                    None => (Stage::CheckNode, Event::Slide),
                };
                self.push(at(stage));
                self.event = event;
            }
            (Stage::Return, _) => {
                for window in &call.earlier {
                    self.proved.insert_mut(Goal::SatW(call.k, call.u.clone(), window.clone()));
                }
                self.live = call.live;
                self.event = Event::ReturnSatW;
            }
        }
    }

    /// `ChooseW` and `NextW`: one `ChooseCCS` for each node that is new or has to grow.
    fn fill(&mut self, rules: Rules<'_>, mut filling: Filling) {
        while filling.window.is_none() {
            if filling.is_too_large() {
                self.event = Event::Stopped(Path::default());
                self.next = Next::TooLarge;
                return self.push(Frame::Fill(filling));
            }
            let demand = filling.demand(rules);
            if filling.kept() != Some(&demand) {
                self.push(Frame::Fill(filling));
                return self.choose_ccs(rules, &demand);
            }
            self.place(rules, &mut filling, demand);
        }
        let window = filling.window.expect("the loop ends with a window");
        match self.pop() {
            Frame::Sat(call @ SatCall { diamond: Some(diamond), .. }) => {
                let u = call.u.clone();
                self.push(Frame::Sat(SatCall { window: Some(window.clone()), ..call }));
                self.call_sat_w(diamond.k, u, window, false);
            }
            Frame::SatW(mut call) => {
                // The heart of Lemma 1: nothing new reaches the node that becomes v₀.
                let v1 = rules.calculus.link(call.k).len();
                debug_assert_eq!(window.node(0), call.window.node(v1));
                call.positions.insert_mut(call.window.clone(), call.earlier.len());
                call.earlier.push_front_mut(call.window.clone());
                self.push(Frame::SatW(SatWCall {
                    window,
                    stage: Stage::Compare,
                    arrow: 0,
                    ..call
                }));
                self.event = Event::Continued;
            }
            _ => unreachable!("only Sat and SatW ask for windows"),
        }
    }

    /// `ChooseCCS(s)`, for the node that the innermost call is waiting for.
    fn choose_ccs(&mut self, rules: Rules<'_>, s: &Set) {
        let node = match self.top() {
            Frame::Main { .. } => Path::default(),
            Frame::Fill(filling) => filling.path(),
            _ => Path(vec![0]),
        };
        self.next = match rules.saturate(s) {
            Saturation::Choice(choice) => Next::Choose(Rc::new(choice)),
            Saturation::Closed(clash) => Next::DeadEnd(Rc::new(clash)),
            Saturation::Forced(set) => return self.deliver(rules, node, set),
        };
        self.event = Event::Stopped(node);
    }

    /// Hands a saturated set to the call that is waiting for it.
    fn deliver(&mut self, rules: Rules<'_>, node: Path, set: Set) {
        let mut frame = self.pop();
        self.visited += usize::from(!matches!(frame, Frame::Fill(_)));
        match &mut frame {
            Frame::Main { u, .. } => *u = Some(set.clone()),
            Frame::Sat(call) => call.window = Some(Window::empty(set.clone())),
            Frame::Fill(filling) => self.place(rules, filling, set.clone()),
            Frame::SatW(_) => unreachable!("SatW chooses through NextW"),
        }
        self.push(frame);
        self.event = Event::Filled { node, set, chosen: self.taken.is_some() };
    }

    fn place(&mut self, rules: Rules<'_>, filling: &mut Filling, set: Set) {
        filling.place(rules, set);
        // A first window's v₀ was counted when `Sat` chose it.
        let is_witness = filling.window.is_some() && matches!(self.top(), Frame::Sat(_));
        self.visited += usize::from(!is_witness);
    }

    fn call_sat(&mut self, rules: Rules<'_>, u: Set) {
        self.event = Event::CallSat(if rules.diamonds(&u).next().is_none() {
            Entry::NoDiamond
        } else if self.proved.contains(&Goal::Sat(u.clone())) {
            Entry::Known
        } else if let Some(number) = self.provisional.leans_on(&u) {
            self.lean_on(number);
            Entry::Known
        } else {
            self.push(Frame::Sat(SatCall {
                u,
                diamond: None,
                window: None,
                called: false,
                live: self.live,
                number: self.visited,
                leans_on: None,
                provisional: self.provisional.len(),
            }));
            Entry::Pushed
        });
    }

    fn call_sat_w(&mut self, k: Index, u: Set, window: Window, nested: bool) {
        let call = SatWCall {
            k,
            u,
            window,
            earlier: List::new(),
            positions: HashTrieMap::new_with_hasher_and_ptr_kind(Default::default()),
            stage: Stage::CheckNode,
            arrow: 0,
            nested,
            live: self.live,
        };
        self.event = Event::CallSatW(if self.proved.contains(&call.goal()) {
            Entry::Known
        } else {
            self.push(Frame::SatW(call));
            Entry::Pushed
        });
    }

    fn call_fill(&mut self, filling: Filling, event: Event) {
        self.push(Frame::Fill(filling));
        self.event = event;
    }

    fn push(&mut self, frame: Frame) {
        self.stack.push_front_mut(frame);
    }

    fn pop(&mut self) -> Frame {
        let frame = self.top().clone();
        self.stack.drop_first_mut();
        frame
    }
}
