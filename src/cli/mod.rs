//! The command line: its arguments and exit statuses. Each subcommand has a module of its own.
//!
//! Invariant: results go to standard output, a line at a time, and complaints to standard error.
//! The exit status is that of the worst thing that happened.

mod ask;
mod batch;
mod check;
mod derivation;
mod draw;
mod excerpt;
mod input;
mod line;
mod mark;
mod record;
mod report;
mod tree;

use std::{
    fmt::Display,
    io::{self, BufWriter, Write},
    process::ExitCode,
    time::{Duration, Instant},
};

use clap::{
    Args, Parser, Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};

use crate::{
    budget::{Budget, StopReason},
    decide::{Engine, InternalError, Verdict, decide},
    problem::{Ask, Problem},
};

/// Decides modal logics of density, K to S5 and logics given by axioms, with a checked certificate.
#[derive(Parser)]
#[command(name = "lucarne", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  lucarne valid '[0][1]p -> [0]p'
  lucarne valid --logic S4 '[]p -> [][]p'

Exit status:
  0 a verdict, 1 a rejected certificate, 2 bad input, 3 a limit reached, 4 an internal error";

#[derive(Subcommand)]
enum Command {
    /// Is the formula true at some world of some model of the logic?
    Sat(ask::Arguments),
    /// Is the formula true at every world of every model of the logic?
    Valid(ask::Arguments),
    /// Decide the satisfiability of JSON lines, writing a JSON line for each
    Batch(batch::Arguments),
    /// Check the certificates that `batch --certificate` and `--json` write
    Check(check::Arguments),
    /// Write one of the page's figures as SVG or TikZ, a model as DOT, or a derivation as LaTeX
    Draw(draw::Arguments),
    /// Mark students' hand-ins against a sheet of exercises, or with none show the sheet's verdicts
    Mark(mark::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let out = &mut BufWriter::new(io::stdout().lock());
    let result = match Cli::parse().command {
        Command::Sat(arguments) => ask::run(&arguments, Ask::Sat, out),
        Command::Valid(arguments) => ask::run(&arguments, Ask::Valid, out),
        Command::Batch(arguments) => batch::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Draw(arguments) => draw::run(&arguments, out),
        Command::Mark(arguments) => mark::run(&arguments, out),
    };
    let status = result.unwrap_or_else(|failure| {
        match failure {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::ClosedPipe;
            }
            Failure::Output(error) => complain(format_args!("cannot write the output: {error}")),
            Failure::Limit(reason) => {
                complain(reason);
                return Status::LimitReached;
            }
            Failure::Input(message) => complain(message),
        }
        Status::BadInput
    });
    status.into()
}

/// How a run ended, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    LimitReached,
    BadInput,
    Rejected,
    InternalError,
    ClosedPipe,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Done => 0,
            Status::Rejected => 1,
            Status::BadInput => 2,
            Status::LimitReached => 3,
            Status::InternalError => 4,
            // As a shell reports SIGPIPE. With 0, `check | head` could hide a rejection.
            Status::ClosedPipe => 141,
        })
    }
}

/// What ends a run early.
enum Failure {
    Input(String),
    Limit(StopReason),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

fn complain(message: impl Display) {
    tell("error", message);
}

/// Says that the input may have meant something else.
fn warn(message: impl Display) {
    tell("warning", message);
}

fn note(message: impl Display) {
    tell("note", message);
}

fn tell(kind: &str, message: impl Display) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// The options of every subcommand that decides.
#[derive(Args)]
struct Search {
    /// Lemma learning, or the paper's search, which gives models but no refutations
    #[arg(long, value_name = "E", default_value = "solver", value_parser = engines())]
    engine: Engine,
    /// Give up on each formula after this many seconds
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

fn engines() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(["solver", "windows"])
        .try_map(|name| serde_json::from_value(name.into()))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&s: &f64| s > 0.0 && s <= 1e9);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected seconds above 0 and up to 1e9, such as 2.5")
}

/// What came of a problem.
struct Answer {
    verdict: Result<Verdict, InternalError>,
    time: Duration,
}

impl Search {
    fn answer(&self, problem: &Problem) -> Answer {
        let budget =
            self.timeout.map_or(Budget::default(), |time| Budget::default().with_time(time));
        let start = Instant::now();
        Answer { verdict: decide(problem, self.engine, budget), time: start.elapsed() }
    }
}

impl Answer {
    fn status(&self) -> Status {
        match self.verdict {
            Ok(Verdict::Sat(_) | Verdict::Unsat(_)) => Status::Done,
            Ok(Verdict::Unknown(_)) => Status::LimitReached,
            Err(_) => Status::InternalError,
        }
    }
}
