//! The algorithm as the page prints it, with the line that a state is at.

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
    Choose,
    CallSat,
    CallChooseW,
    CallSatW,
    CallNextW,
    Return,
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
    fn lines(self, has_windows: bool) -> Vec<(Option<At>, &'static str)> {
        let far_end = (None, "for each node $x$, from the far end:");
        match self {
            Self::Main => vec![
                (Some(At::Choose), "$u ←$ [[ChooseCCS]]$({φ})$"),
                (Some(At::CallSat), "return [[Sat]]$(u)$"),
            ],
            Self::Sat => {
                let mut lines = vec![
                    (Some(At::Start), "for each $◇ₖφ$ in $u$:"),
                    (Some(At::Choose), " $v₀ ←$ [[ChooseCCS]]$({φ} ∪ □ₖ⁻(u))$"),
                ];
                lines.extend(match has_windows {
                    true => vec![
                        (Some(At::CallSat), " if $k$ has no axiom: [[Sat]]$(v₀)$; next diamond"),
                        (Some(At::CallChooseW), " $W ←$ [[ChooseW]]$(u, v₀, k)$"),
                        (Some(At::CallSatW), " [[SatW]]$(W, u, k)$"),
                    ],
                    false => vec![(Some(At::CallSat), " [[Sat]]$(v₀)$")],
                });
                lines.push((Some(At::Return), "return True"));
                lines
            }
            Self::ChooseW => vec![
                (Some(At::Start), "lay out $vₙ → … → v₀$, with $n ≥ d(u)$"),
                far_end,
                (Some(At::Choose), " $x ←$ [[ChooseCCS]]$($[[demand]]$(x))$"),
                (None, "return the window"),
            ],
            Self::SatW => vec![
                (Some(At::Start), "if $W$ was met before ([[counter|or count]]): return True"),
                (Some(At::CallSat), "[[Sat]]$(v₀)$"),
                (Some(At::CallSatW), "[[SatW]] on the [[subwindow]] $W₀$, if there is one"),
                (Some(At::CallNextW), "$W′ ←$ [[NextW]]$(W, u, k)$"),
                (Some(At::Return), "return [[SatW]]$(W′, u, k)$"),
            ],
            Self::NextW => vec![
                (Some(At::Start), "drop $v₀$ and $W₀$; shift the rest"),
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

    /// The function with no line marked, as it is in a logic with windows.
    pub fn listing(self) -> Listing {
        self.marked(true, None)
    }

    fn marked(self, has_windows: bool, current: Option<At>) -> Listing {
        let line = |(at, text): (Option<At>, &'static str)| CodeLine {
            text: text.trim_start(),
            is_indented: text.starts_with(' '),
            is_current: at.is_some() && at == current,
        };
        Listing {
            heading: self.heading(),
            lines: self.lines(has_windows).into_iter().map(line).collect(),
        }
    }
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
    function.marked(rules.axioms.indices().any(|k| rules.calculus.has_windows(k)), Some(at))
}
