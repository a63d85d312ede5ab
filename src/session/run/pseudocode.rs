//! The algorithm as the page prints it, with the line that a state is at.

use crate::store::Index;
use crate::windows::calculus::Calculus;
use crate::windows::state::{Entry, Event, Frame, Rules, Stage, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Main,
    Sat,
    ChooseW,
    SatW,
    NextW,
    ChooseCcs,
}

/// A function, in the markup of [`crate::learn::prose`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listing {
    pub heading: &'static str,
    pub lines: Vec<CodeLine>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CodeLine {
    pub text: &'static str,
    pub is_indented: bool,
    pub is_current: bool,
}

/// The lines that a state can be at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum At {
    Start,
    Ancestor,
    Choose,
    CallSat,
    CallChooseW,
    CallSatW,
    CallNextW,
    Return,
}

const BY_T: &str = "(by T, a branch holds $ψ$ with each $□ₖψ$)";

/// Which rules a logic has at some index. Only those are printed.
#[derive(Clone, Copy, Debug, Default)]
struct Variant {
    has_windows: bool,
    /// Whether some link has more than one arrow.
    has_paths: bool,
    has_d: bool,
    has_t: bool,
    has_4: bool,
}

impl Variant {
    fn of(rules: Rules<'_>) -> Variant {
        let any = |has: fn(&Calculus, Index) -> bool| {
            rules.axioms.indices().any(|k| has(rules.calculus, k))
        };
        Variant {
            has_windows: rules.has_windows(),
            has_paths: any(|calculus, k| calculus.link(k).len() > 1),
            has_d: any(Calculus::is_serial),
            has_t: any(Calculus::is_reflexive),
            has_4: any(Calculus::is_transitive),
        }
    }
}

impl Function {
    pub const ALL: [Function; 6] =
        [Self::Main, Self::Sat, Self::ChooseW, Self::SatW, Self::NextW, Self::ChooseCcs];

    fn heading(self) -> &'static str {
        match self {
            Self::Main => "To decide $φ$:",
            Self::Sat => "[[Sat]]$(u)$:",
            Self::ChooseW => "[[ChooseW]]$(u, v₀, k)$:",
            Self::SatW => "[[SatW]]$(W, u, k)$:",
            Self::NextW => "[[NextW]]$(W, u, k)$:",
            Self::ChooseCcs => "[[ChooseCCS]]$(s)$:",
        }
    }

    /// Each line with its name. One that begins with a space is indented.
    fn lines(self, variant: Variant) -> Vec<(Option<At>, &'static str)> {
        let far_end = (None, "for each node $x$, from the far end:");
        let by_link = |arrow, path| if variant.has_paths { path } else { arrow };
        match self {
            Self::Main => {
                let choose = match variant.has_windows {
                    true => "$u ←$ a [[branch]] of ${φ}$, by [[ChooseCCS]]",
                    false => "$u ←$ a [[branch]] of ${φ}$",
                };
                let mut lines = vec![(Some(At::Choose), choose)];
                lines.push((Some(At::CallSat), "return [[Sat]]$(u)$"));
                lines.extend(variant.has_t.then_some((None, BY_T)));
                lines
            }
            Self::Sat => sat_lines(variant),
            Self::ChooseW => vec![
                (
                    Some(At::Start),
                    by_link(
                        "lay out $vₙ → … → v₀$, with $n ≥ d(u)$",
                        "lay out [[link|links]] to $v₀$, of at least $d(u)$ arrows in all",
                    ),
                ),
                far_end,
                (Some(At::Choose), " $x ←$ [[ChooseCCS]]$($[[demand]]$(x))$"),
                (None, "return the window"),
            ],
            Self::SatW => sat_w_lines(variant),
            Self::NextW => vec![
                (
                    Some(At::Start),
                    by_link(
                        "drop $v₀$ and $W₀$; shift the rest",
                        "drop all that lies past $v₁$; shift the rest",
                    ),
                ),
                far_end,
                (Some(At::Choose), " $x ←$ [[ChooseCCS]]$(x ∪ $[[demand]]$(x))$"),
                (None, "return the window"),
            ],
            Self::ChooseCcs => vec![
                (None, "if $s$ has no open branch: [[dead end]]"),
                (None, "return one open branch of $s$"),
            ],
        }
    }

    /// The function with no line marked, as it is in the paper.
    pub fn listing(self) -> Listing {
        self.marked(Variant { has_windows: true, ..Variant::default() }, None)
    }

    fn marked(self, variant: Variant, current: Option<At>) -> Listing {
        let line = |(at, text): (Option<At>, &'static str)| CodeLine {
            text: text.trim_start(),
            is_indented: text.starts_with(' '),
            is_current: at.is_some() && at == current,
        };
        Listing {
            heading: self.heading(),
            lines: self.lines(variant).into_iter().map(line).collect(),
        }
    }
}

fn sat_lines(variant: Variant) -> Vec<(Option<At>, &'static str)> {
    let mut lines = Vec::new();
    if variant.has_d {
        lines.push((None, "by D, if $u$ has no $◇ₖ$, one $□ₖφ$ counts as $◇ₖφ$"));
    }
    lines.push((Some(At::Start), "for each $◇ₖφ$ in $u$:"));
    if variant.has_4 {
        lines.extend([
            (None, " $s ← {φ} ∪ □ₖ⁻(u)$, and by 4 each $□ₖψ$ in $u$"),
            (Some(At::Ancestor), " by 4, if $u$ or an [[ancestor]] holds $s$: next diamond"),
            (Some(At::Choose), " $v₀ ←$ a [[branch]] of $s$"),
        ]);
    } else if variant.has_windows {
        lines.push((Some(At::Choose), " $v₀ ←$ [[ChooseCCS]]$({φ} ∪ □ₖ⁻(u))$"));
    } else {
        lines
            .push((Some(At::Choose), " $v₀ ←$ a [[branch]] of $φ$ and each $ψ$ with $□ₖψ$ in $u$"));
    }
    if variant.has_windows {
        lines.extend([
            (Some(At::CallSat), " if $k$ has no axiom: [[Sat]]$(v₀)$; next diamond"),
            (Some(At::CallChooseW), " $W ←$ [[ChooseW]]$(u, v₀, k)$"),
            (Some(At::CallSatW), " [[SatW]]$(W, u, k)$"),
        ]);
    } else {
        lines.push((Some(At::CallSat), " [[Sat]]$(v₀)$"));
    }
    lines.push((Some(At::Return), "return True"));
    lines.extend(variant.has_t.then_some((None, BY_T)));
    lines
}

fn sat_w_lines(variant: Variant) -> Vec<(Option<At>, &'static str)> {
    let mut lines =
        vec![(Some(At::Start), "if $W$ was met before ([[counter|or count]]): return True")];
    if variant.has_paths {
        lines.extend([
            (None, "for each arrow $x′ → x$ of the [[link]] to $v₀$:"),
            (Some(At::CallSat), " [[Sat]]$(x)$"),
            (Some(At::CallSatW), " [[SatW]] on its [[subwindow]], if there is one"),
        ]);
    } else {
        lines.extend([
            (Some(At::CallSat), "[[Sat]]$(v₀)$"),
            (Some(At::CallSatW), "[[SatW]] on the [[subwindow]] $W₀$, if there is one"),
        ]);
    }
    lines.extend([
        (Some(At::CallNextW), "$W′ ←$ [[NextW]]$(W, u, k)$"),
        (Some(At::Return), "return [[SatW]]$(W′, u, k)$"),
    ]);
    lines
}

/// The innermost function of `state`, with its line marked.
pub(crate) fn listing(rules: Rules<'_>, state: &State) -> Listing {
    let event = &state.event;
    let (function, at) = match (state.top(), state.stack.iter().nth(1)) {
        (Frame::Main { called: false, .. }, _) => (Function::Main, At::Choose),
        (Frame::Main { .. }, _) => (Function::Main, At::CallSat),
        (Frame::Fill(_), caller) => {
            let function = if matches!(caller, Some(Frame::SatW(_))) {
                Function::NextW
            } else {
                Function::ChooseW
            };
            let has_begun = !matches!(event, Event::CallChooseW | Event::CallNextW);
            (function, if has_begun { At::Choose } else { At::Start })
        }
        (Frame::Sat(call), _) => (
            Function::Sat,
            match call.diamond {
                _ if matches!(event, Event::Diamond | Event::CallSat(Entry::Pushed)) => At::Start,
                _ if matches!(event, Event::Ancestor(_)) => At::Ancestor,
                Some(diamond) if call.called && rules.calculus.has_windows(diamond.k) => {
                    At::CallSatW
                }
                _ if call.called => At::CallSat,
                _ => At::Choose,
            },
        ),
        (Frame::SatW(call), _) => (
            Function::SatW,
            match call.stage {
                Stage::CheckNode if *event == Event::Slide => At::Return,
                Stage::CheckNode | Stage::Return => At::Start,
                Stage::CheckSubwindow => At::CallSat,
                Stage::Continue => At::CallSatW,
                Stage::Compare => At::CallNextW,
            },
        ),
    };
    function.marked(Variant::of(rules), Some(at))
}
