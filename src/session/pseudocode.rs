//! The algorithm as the page prints it, with the line and the calls of a state.

use crate::figure::view::show_all;
use crate::formula::subscript;
use crate::logic::Logic;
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

impl Function {
    pub const ALL: [Function; 6] =
        [Self::Main, Self::Sat, Self::ChooseW, Self::SatW, Self::NextW, Self::ChooseCcs];

    /// In the markup of [`crate::learn::prose`].
    pub fn heading(self) -> &'static str {
        match self {
            Self::Main => "To decide $φ$:",
            Self::Sat => "[[Sat]]$(u)$:",
            Self::ChooseW => "[[ChooseW]]$(u, v₀, k)$:",
            Self::SatW => "[[SatW]]$(W, u, k)$:",
            Self::NextW => "[[NextW]]$(W, u, k)$:",
            Self::ChooseCcs => "[[ChooseCCS]]$(s)$:",
        }
    }

    /// Each line with its indentation.
    pub fn lines(self, logic: Logic) -> Vec<(u8, &'static str)> {
        let (is_last, subwindow) = if logic.is_mono() {
            ("(no index is the last here)", "[[SatW]]$(W₀, v₁, k)$, unless $W₀$ is empty")
        } else {
            (
                "if $k = π$: [[Sat]]$(v₀)$; next diamond",
                "[[SatW]]$(W₀, v₁, k+1)$, unless $W₀$ is empty",
            )
        };
        let far_end = (0, "for each node $x$, from the far end:");
        match self {
            Self::Main => vec![(0, "$u ←$ [[ChooseCCS]]$({φ})$"), (0, "return [[Sat]]$(u)$")],
            Self::Sat => vec![
                (0, "for each $◇ₖφ$ in $u$:"),
                (1, "$v₀ ←$ [[ChooseCCS]]$({φ} ∪ □ₖ⁻(u))$"),
                (1, is_last),
                (1, "$W ←$ [[ChooseW]]$(u, v₀, k)$"),
                (1, "[[SatW]]$(W, u, k)$"),
                (0, "return True"),
            ],
            Self::ChooseW => vec![
                (0, "lay out $vₙ → … → v₀$, with $n ≥ d(u)$"),
                far_end,
                (1, "$x ←$ [[ChooseCCS]]$($[[demand]]$(x))$"),
                (0, "return the window"),
            ],
            Self::SatW => vec![
                (0, "if $W$ was met before: return True"),
                (0, "[[Sat]]$(v₀)$"),
                (0, subwindow),
                (0, "$W′ ←$ [[NextW]]$(W, u, k)$"),
                (0, "return [[SatW]]$(W′, u, k)$"),
            ],
            Self::NextW => vec![
                (0, "drop $v₀$ and $W₀$; shift the rest"),
                far_end,
                (1, "$x ←$ [[ChooseCCS]]$(x ∪ $[[demand]]$(x))$"),
                (0, "return the window"),
            ],
            Self::ChooseCcs => {
                vec![
                    (0, "if $s$ has no open branch: [[dead end]]"),
                    (0, "return one open branch of $s$"),
                ]
            }
        }
    }
}

fn function(frame: &Frame, caller: Option<&Frame>) -> Function {
    match (frame, caller) {
        (Frame::Main { .. }, _) => Function::Main,
        (Frame::Sat(_), _) => Function::Sat,
        (Frame::SatW(_), _) => Function::SatW,
        (Frame::Fill(_), Some(Frame::SatW(_))) => Function::NextW,
        (Frame::Fill(_), _) => Function::ChooseW,
    }
}

/// The function `depth` frames below the innermost, and the line that it is at.
pub(crate) fn line(rules: Rules<'_>, state: &State, depth: usize) -> (Function, Option<usize>) {
    let frames: Vec<&Frame> = state.stack.iter().take(depth + 2).collect();
    let frame = frames[depth.min(frames.len() - 1)];
    let callee = depth.checked_sub(1).and_then(|above| frames.get(above));
    let event = if depth == 0 { Some(&state.event) } else { None };
    let line = match (frame, event) {
        (_, Some(Event::Start)) => None,
        (Frame::Main { called, .. }, _) => Some(usize::from(*called)),
        (Frame::Fill(_), Some(Event::CallChooseW | Event::CallNextW)) => Some(0),
        (Frame::Fill(_), _) => Some(2),
        (Frame::Sat(call), _) => Some(match call.diamond {
            _ if matches!(event, Some(Event::Diamond | Event::CallSat(Entry::Pushed))) => 0,
            Some(diamond) if call.called && rules.logic.next(diamond.k).is_none() => 2,
            _ if matches!(callee, Some(Frame::Fill(_))) => 3,
            _ => {
                if call.called {
                    4
                } else {
                    1
                }
            }
        }),
        (Frame::SatW(call), _) => Some(match call.stage {
            Stage::CheckNode if event == Some(&Event::Slide) => 4,
            Stage::CheckNode | Stage::Return => 0,
            Stage::CheckSubwindow => 1,
            Stage::Continue if !matches!(callee, Some(Frame::Fill(_))) => 2,
            Stage::Continue | Stage::Compare => 3,
        }),
    };
    (function(frame, frames.get(depth + 1).copied()), line)
}

/// The innermost `count` calls, innermost first, in the markup of [`crate::learn::prose`].
pub(crate) fn calls(rules: Rules<'_>, state: &State, count: usize) -> Vec<String> {
    let frames: Vec<&Frame> = state.stack.iter().take(count + 1).collect();
    let describe = |(i, frame): (usize, &&Frame)| match frame {
        Frame::Main { .. } => "Start".to_owned(),
        Frame::Sat(call) => {
            format!("Sat of ${}$", show_all(rules, call.u.essentials(rules.store), 24))
        }
        Frame::SatW(call) => {
            let what = if call.nested { "subwindow" } else { "window" };
            let (k, number) = (subscript(call.k.into()), call.earlier.len() + 1);
            format!("SatW along $R{k}$, {what} no. {number}")
        }
        Frame::Fill(_) => format!("{:?}", function(frame, frames.get(i + 1).copied())),
    };
    frames.iter().enumerate().take(count).map(describe).collect()
}
