//! Grows the record by one step of the machine, and takes steps back when a choice is changed.
//!
//! The machine addresses a node within the window in hand. The record knows how far that window has
//! slid along its chain, which turns the address into a lasting [`Slot`].

use super::{
    Call, Cause, Chain, ChainId, End, Filling, Passed, Record, Slot, Step, Version, World, WorldId,
};
use crate::store::Index;
use crate::windows::draft::Path;
use crate::windows::set::Diamond;
use crate::windows::state::{Entry, Event, Frame, Goal, Next, Rules, SatWCall, Stage, State};
use crate::windows::{MAX_LENGTH, Set, d};

impl Record {
    /// Follows the states that it has not seen. Those that it has must be unchanged.
    pub fn catch_up(&mut self, rules: Rules<'_>, states: &[State]) {
        for step in self.steps.len()..states.len() {
            let Some(&last) = self.steps.last() else {
                self.start();
                continue;
            };
            let mut follower = Follower { record: self, rules, step, now: last };
            follower.follow(&states[step - 1], &states[step]);
            let now = follower.now;
            self.steps.push(now);
        }
    }

    /// Forgets all that came after `step`.
    pub fn truncate(&mut self, step: usize) {
        if step + 1 >= self.steps.len() {
            return;
        }
        self.steps.truncate(step + 1);
        let worlds = self.at(step).world_count();
        let chains = self.chains.partition_point(|chain| chain.born <= step);
        self.worlds.truncate(worlds);
        self.chains.truncate(chains);
        self.passed.retain(|_, (passed, _)| *passed <= step);
        for world in &mut self.worlds {
            world.versions.retain(|version| version.step <= step);
            world.diamonds.retain(|chain| chain.0 < chains);
        }
        for chain in &mut self.chains {
            // A chain with no windows that is met by an ancestor gets its node when it is done.
            if chain.done.take_if(|done| *done > step).is_some() && chain.link == 0 {
                chain.nodes.retain(|&node| node > chain.source);
            }
            chain.entered.take_if(|entered| *entered > step);
            chain.end.take_if(|end| end.step > step);
            chain.continued.retain(|&begun| begun <= step);
            chain.slid.retain(|&slid| slid <= step);
            chain.nodes.retain(|node| node.0 < worlds);
            chain.below.truncate(chain.nodes.len().saturating_sub(1));
            for below in &mut chain.below {
                below.take_if(|below| below.0 >= chains);
            }
        }
    }

    fn start(&mut self) {
        self.worlds.push(World::new(0, None));
        self.steps.push(Step { call: Call::Main, world: WorldId::ROOT, chain: None });
    }
}

impl World {
    fn new(born: usize, slot: Option<Slot>) -> World {
        World { born, slot, versions: Vec::new(), diamonds: Vec::new() }
    }
}

/// One step being recorded.
struct Follower<'a> {
    record: &'a mut Record,
    rules: Rules<'a>,
    step: usize,
    /// It begins as the step before.
    now: Step,
}

impl Follower<'_> {
    fn follow(&mut self, before: &State, state: &State) {
        match (&state.event, self.now.call, before.top()) {
            (Event::Stopped(_), ..) if state.next == Next::TooLarge => {}
            (Event::Stopped(path) | Event::Filled { node: path, .. }, ..) => self.fill(path, state),
            (&Event::CallSat(entry), _, caller) => self.call_sat(entry, caller),
            (Event::ReturnSat, Call::Sat(world), Frame::Sat(call)) => {
                self.return_sat(world, &call.u)
            }
            (Event::Diamond, Call::Sat(world), _) => {
                let diamond = state.sat_calls().next().and_then(|call| call.diamond);
                self.take_diamond(world, diamond.expect("the step took a diamond"));
            }
            (&Event::Ancestor(levels), Call::Sat(world), _) => self.meet_by_ancestor(world, levels),
            (Event::CallChooseW, Call::Sat(world), _) => {
                let chain = self.diamond_in_hand(world);
                self.lengthen(chain, self.length(self.record[chain].k, world));
                self.enter(chain);
            }
            (&Event::CallSatW(entry), Call::Windows(chain), _) => {
                self.call_sat_w(chain, entry, before, state)
            }
            (Event::CallNextW, Call::Windows(chain), _) => {
                let Chain { nodes, link, .. } = &self.record[chain];
                self.lengthen(chain, nodes.len() - 1 + link);
                self.record.chains[chain.0].continued.push(self.step);
                self.enter(chain);
            }
            (Event::Continued, Call::Windows(chain), _) => self.enter(chain),
            (Event::Slide, Call::Windows(chain), _) => {
                self.record.chains[chain.0].slid.push(self.step);
                self.enter(chain);
            }
            (&Event::Repeat(number), Call::Windows(chain), _) => {
                self.end(chain, Slot { chain, position: number * self.record[chain].link });
            }
            (Event::KnownWindow, Call::Windows(chain), Frame::SatW(call)) => {
                self.end(chain, self.passed_window(&call.goal()));
            }
            (Event::ReturnSatW, Call::Windows(chain), Frame::SatW(call)) => {
                self.remember_windows(chain, call);
                self.finish(chain);
            }
            (Event::Finished, ..) => {
                self.now.world = WorldId::ROOT;
                self.now.chain = None;
            }
            (event, call, _) => unreachable!("{event:?} cannot happen in {call:?}"),
        }
    }

    fn diamond_in_hand(&self, world: WorldId) -> ChainId {
        *self.record[world].diamonds.last().expect("Sat has taken a diamond")
    }

    /// The slot at `position` in the chain's present window.
    fn in_window(&self, chain: ChainId, position: usize) -> Slot {
        let Chain { slid, link, .. } = &self.record[chain];
        Slot { chain, position: slid.len() * link + position }
    }

    /// The length of a k-window for `source` as it stands, or the most that the machine builds.
    fn length(&self, k: Index, source: WorldId) -> usize {
        let set = self.record.at(self.step).set(source).expect("a source has a set");
        let length =
            self.rules.calculus.length(k, d(self.rules.store, set), self.rules.least_length);
        length.min(MAX_LENGTH)
    }

    fn fill(&mut self, path: &Path, state: &State) {
        let slot = match self.now.call {
            Call::Main => None,
            Call::Sat(source) => {
                let chain = self.diamond_in_hand(source);
                self.lengthen(chain, 0);
                self.now.chain = Some(chain);
                Some(Slot { chain, position: 0 })
            }
            Call::Windows(chain) => Some(self.slot_of(chain, path)),
        };
        let world = slot.map_or(WorldId::ROOT, |slot| self.record[slot]);
        let (set, filling) = match (&state.event, &state.next) {
            (Event::Filled { set, .. }, _) => (set, Filling::Saturated),
            (_, Next::Choose(choice)) => (&choice.common, Filling::Undecided),
            (_, Next::DeadEnd(clash)) => (&clash.branch, Filling::Clash(clash.formula)),
            _ => unreachable!("ChooseCCS stops only at a choice or a clash"),
        };
        let version = Version { step: self.step, set: set.clone(), filling };
        self.record.worlds[world.0].versions.push(version);
        self.now.world = world;
        if let Some(Slot { chain, position: position @ 1.. }) = slot
            && filling == Filling::Saturated
        {
            self.hang_subwindow(Slot { chain, position: position - 1 });
        }
    }

    /// The slot of the node at `path` in the window that is being filled on `chain`.
    fn slot_of(&self, chain: ChainId, path: &Path) -> Slot {
        let Chain { continued, link, .. } = &self.record[chain];
        let first = Slot { chain, position: continued.len() * link + usize::from(path.0[0]) };
        path.0[1..].iter().fold(first, |above, &position| Slot {
            chain: self.record.at(self.step).below(above).expect("its source was filled first"),
            position: position.into(),
        })
    }

    /// Lays out the subwindow of the arrow into `target`, or lengthens it if its source got deeper.
    fn hang_subwindow(&mut self, target: Slot) {
        let above = &self.record[target.chain];
        let Some(j) = self.rules.calculus.arrow(above.k, target.position) else { return };
        let source = above.nodes[target.position + 1];
        let length = self.length(j, source);
        if length == 0 {
            return;
        }
        let chain = above.below[target.position].unwrap_or_else(|| {
            let chain = self.add_chain(source, j, Cause::Arrow(target));
            let node = self.record[target];
            self.record.chains[chain.0].nodes.push(node);
            self.record.chains[target.chain.0].below[target.position] = Some(chain);
            chain
        });
        self.lengthen(chain, length);
    }

    fn add_chain(&mut self, source: WorldId, k: Index, cause: Cause) -> ChainId {
        self.record.chains.push(Chain {
            born: self.step,
            source,
            k,
            cause,
            link: self.rules.calculus.link(k).len(),
            nodes: Vec::new(),
            below: Vec::new(),
            entered: None,
            continued: Vec::new(),
            slid: Vec::new(),
            end: None,
            done: None,
        });
        ChainId(self.record.chains.len() - 1)
    }

    /// Adds worlds with no set, until the chain has one at `last`.
    fn lengthen(&mut self, id: ChainId, last: usize) {
        let Record { worlds, chains, .. } = &mut *self.record;
        let chain = &mut chains[id.0];
        for position in chain.nodes.len()..=last {
            chain.nodes.push(WorldId(worlds.len()));
            worlds.push(World::new(self.step, Some(Slot { chain: id, position })));
        }
        chain.below.resize(chain.nodes.len() - 1, None);
    }

    fn take_diamond(&mut self, world: WorldId, diamond: Diamond) {
        let chain = self.add_chain(world, diamond.k, Cause::Diamond(diamond));
        self.record.worlds[world.0].diamonds.push(chain);
        // Under 4 an ancestor may serve, and then no world is made.
        if !self.rules.calculus.is_transitive(diamond.k) {
            self.lengthen(chain, 0);
        }
        self.now.world = world;
        self.now.chain = Some(chain);
    }

    fn meet_by_ancestor(&mut self, world: WorldId, levels: usize) {
        let chain = self.diamond_in_hand(world);
        let above = self.record.ancestry(Some(chain)).nth(levels).expect("its Sat is on the stack");
        let ancestor = self.record[above].source;
        self.record.chains[chain.0].nodes.push(ancestor);
        self.finish(chain);
    }

    fn call_sat(&mut self, entry: Entry, caller: &Frame) {
        let slot = match (self.now.call, caller) {
            (Call::Sat(source), _) => {
                Some(Slot { chain: self.diamond_in_hand(source), position: 0 })
            }
            (Call::Windows(chain), Frame::SatW(call)) => {
                // In one step `SatW` may leave an arrow of the link that it has finished with.
                let is_past = call.stage != Stage::CheckNode;
                Some(self.in_window(chain, call.arrow + usize::from(is_past)))
            }
            _ => None,
        };
        let world = slot.map_or(WorldId::ROOT, |slot| self.record[slot]);
        self.now.chain = slot.map(|slot| slot.chain);
        match slot {
            _ if entry == Entry::Pushed => self.now.call = Call::Sat(world),
            Some(slot) if self.record[slot.chain].link == 0 => self.finish(slot.chain),
            _ => {}
        }
        self.now.world = world;
    }

    fn return_sat(&mut self, world: WorldId, set: &Set) {
        self.record.passed.entry(Goal::Sat(set.clone())).or_insert((self.step, Passed::Sat(world)));
        // A world's first `Sat` is called from the chain that it was made on.
        match self.record[world].slot {
            None => self.now = Step { call: Call::Main, chain: None, ..self.now },
            Some(slot) if self.record[slot.chain].link == 0 => self.finish(slot.chain),
            Some(slot) => self.enter(slot.chain),
        }
        self.now.world = world;
    }

    fn call_sat_w(&mut self, caller: ChainId, entry: Entry, before: &State, state: &State) {
        let (chain, goal) = match (before.top(), state.sat_calls().next()) {
            (Frame::SatW(call), _) => {
                let below = self.record.at(self.step).below(self.in_window(caller, call.arrow));
                let chain = below.expect("SatW is called only on a subwindow that is not empty");
                let source = call.window.node(call.arrow + 1).clone();
                (chain, Goal::SatW(self.record[chain].k, source, call.window.subwindow(call.arrow)))
            }
            (_, Some(call)) => {
                let window = call.window.clone().expect("ChooseW has returned");
                (caller, Goal::SatW(self.record[caller].k, call.u.clone(), window))
            }
            _ => unreachable!("only Sat and SatW call SatW"),
        };
        self.record.chains[chain.0].entered = Some(self.step);
        self.enter(chain);
        if entry == Entry::Known {
            self.copy_whole(chain, self.passed_window(&goal));
            self.finish(chain);
        }
    }

    fn passed_window(&self, goal: &Goal) -> Slot {
        match self.record.passed.get(goal) {
            Some(&(_, Passed::SatW(slot))) => slot,
            _ => unreachable!("the machine knows only what has returned in this run"),
        }
    }

    /// The continuation equals the window that begins at `original`.
    fn end(&mut self, chain: ChainId, original: Slot) {
        let position = self.in_window(chain, self.record[chain].link).position;
        self.record.chains[chain.0].end = Some(End { step: self.step, position, original });
    }

    /// The chain's first window equals the one that begins at `first`. Its v₀ is still a world of
    /// its own, so the copy begins behind it, and the same goes for each subwindow that ends in v₀.
    fn copy_whole(&mut self, chain: ChainId, first: Slot) {
        let mut pair = Some((chain, first));
        while let Some((chain, first)) = pair {
            let original = Slot { position: first.position + 1, ..first };
            self.record.chains[chain.0].end = Some(End { step: self.step, position: 1, original });
            self.record.chains[chain.0].done = Some(self.step);
            let now = self.record.at(self.step);
            let original_below = now.below(first).map(|chain| Slot { chain, position: 0 });
            pair = now.below(Slot { chain, position: 0 }).zip(original_below);
        }
    }

    fn remember_windows(&mut self, chain: ChainId, call: &SatWCall) {
        for (window, &number) in &call.positions {
            let first = Slot { chain, position: number * self.record[chain].link };
            let goal = Goal::SatW(call.k, call.u.clone(), window.clone());
            self.record.passed.entry(goal).or_insert((self.step, Passed::SatW(first)));
        }
    }

    /// The step is about the chain's window as a whole.
    fn enter(&mut self, chain: ChainId) {
        self.now.call = Call::Windows(chain);
        self.now.chain = Some(chain);
        self.now.world = self.record[self.in_window(chain, 0)];
    }

    /// The chain's check has returned True.
    fn finish(&mut self, chain: ChainId) {
        self.record.chains[chain.0].done = Some(self.step);
        self.now.chain = Some(chain);
        self.now.call = match self.record[chain].cause {
            Cause::Diamond(_) => Call::Sat(self.record[chain].source),
            Cause::Arrow(slot) => Call::Windows(slot.chain),
        };
    }
}
