//! A student's answer to one exercise, and the line of text that holds it in a draft or a hand-in.

use std::fmt;

use crate::figure::model::Drawing;
use crate::learn::which_axiom::Candidate;
use crate::moment::Moment;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    /// To the question as it was put: is it satisfiable, is it valid, is it a continuation?
    YesOrNo(bool),
    Axiom(Candidate),
    Model(Drawing),
    /// Where the run stands, and the choices that led to each earlier dead end.
    Run {
        moment: Moment,
        dead_ends: Vec<Vec<u8>>,
    },
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |choices: &Vec<u8>| -> String {
            choices.iter().map(|option| char::from(b'0' + option)).collect()
        };
        match self {
            Answer::YesOrNo(is_yes) => f.write_str(if *is_yes { "yes" } else { "no" }),
            Answer::Axiom(candidate) => f.write_str(candidate.name),
            Answer::Model(drawing) => f.write_str(&drawing.json()),
            Answer::Run { moment, dead_ends } => {
                write!(f, "s={} c={}", moment.step, digits(&moment.choices))?;
                dead_ends.iter().try_for_each(|choices| write!(f, " dead={}", digits(choices)))
            }
        }
    }
}

impl Answer {
    /// `None` if the text is damaged.
    pub fn read(text: &str) -> Option<Answer> {
        match text {
            "yes" | "no" => Some(Answer::YesOrNo(text == "yes")),
            _ if text.starts_with('{') => Drawing::read(text).ok().map(Answer::Model),
            _ => Candidate::named(text).map(Answer::Axiom).or_else(|| read_run(text)),
        }
    }
}

fn read_run(text: &str) -> Option<Answer> {
    let choices = |digits: &str| -> Option<Vec<u8>> {
        digits.bytes().map(|digit| digit.is_ascii_digit().then(|| digit - b'0')).collect()
    };
    let mut words = text.split(' ');
    let step = words.next()?.strip_prefix("s=")?.parse().ok()?;
    let moment = Moment { step, choices: choices(words.next()?.strip_prefix("c=")?)? };
    let dead_ends =
        words.map(|word| choices(word.strip_prefix("dead=")?)).collect::<Option<_>>()?;
    Some(Answer::Run { moment, dead_ends })
}
