//! Links: everything after the `#`. `docs/links.md` describes the form, which is kept for ever.
//!
//! Writing escapes all but letters and digits, so that chat and Markdown leave a link alone.
//! Reading takes what it can, and lists what it could not.

use std::rc::Rc;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::logics::{FrameSettings, LinkedViews, RefusedText};
use super::player::Strategy;
use super::{MAX_USER_LENGTH, editor};
use crate::classroom::answer::Answer;
use crate::classroom::form::{Form, pack, unpack};
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::frame::MAX_DEPTH;
use crate::figure::map;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::exercises::Task;
use crate::learn::tour::{TOUR, position_of};
use crate::logic::{Axioms, Logic};
use crate::moment::Moment;
use crate::problem::Ask;
use crate::question::Question;
use crate::store::Index;

const VERSION: usize = 1;
/// In characters. Browsers take longer addresses, but little else does.
pub(crate) const MAX_LINK: usize = 200_000;
/// The most worlds and edges, together, of a model in a link.
const MAX_MODEL: usize = 1000;
const KEYS: &[&str] = &[
    "embed", "sheet", "item", "v", "f", "logic", "ask", "n", "hide", "play", "tab", "tour",
    "exercise", "task", "note", "m", "s", "c", "dead", "map", "frame", "axiom", "depth",
    "expanded",
];

/// The lesson that a link opens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Chapter {
    /// A page of the tour, from 0.
    Tour(usize),
    /// A built-in exercise, by its id.
    Exercise(String),
    /// A lecturer's exercise on the link's formula, with a note.
    Task(Task, String),
    /// A lecturer's sheet, at one of its exercises, from 0, or at its overview.
    Sheet(Rc<Sheet>, Option<usize>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Link {
    pub question: Question,
    pub moment: Moment,
    /// The choices that led to each earlier dead end.
    pub dead_ends: Vec<Vec<u8>>,
    pub hide: bool,
    pub strategy: Strategy,
    pub tab: Tab,
    pub views: LinkedViews,
    pub chapter: Option<Chapter>,
    /// The user's own model.
    pub model: Option<Drawing>,
}

pub(crate) fn fits_in_link(Drawing { model, .. }: &Drawing) -> bool {
    model.worlds.len() + model.edges.len() <= MAX_MODEL
}

/// Whether the fragment asks for the figure alone. That is a way to show a link, not part of one.
pub(crate) fn is_embedded(fragment: &str) -> bool {
    pairs(fragment.trim_start_matches('#'))
        .iter()
        .any(|(key, value)| *key == "embed" && value != "0")
}

/// The fragment that holds a sheet or a hand-in. `None` if it would be too long.
pub(crate) fn packed_link(form: Form, text: &str) -> Option<String> {
    let packed = pack(text);
    let value = utf8_percent_encode(&packed, NON_ALPHANUMERIC);
    Some(format!("v={VERSION}&{}={value}", form.link_key()))
        .filter(|link| link.len() + 10 <= MAX_LINK)
}

impl Link {
    /// Opens an answer on its problem, outside any exercise.
    pub fn to_answer(statement: &Statement, answer: &Answer) -> Option<Link> {
        let tab = if matches!(answer, Answer::Model(_)) { Tab::Model } else { Tab::Windows };
        let mut link = Link { question: statement.question().ok()?, tab, ..Link::default() };
        if let Answer::Axiom(candidate) = answer {
            link.question = candidate.question(&link.question);
        }
        link.set_answer(answer.clone());
        Some(link)
    }

    /// A link has no place for a yes, a no or an axiom, so such an answer is given back.
    pub(super) fn set_answer(&mut self, answer: Answer) -> Option<Answer> {
        match answer {
            Answer::YesOrNo(_) | Answer::Axiom(_) => return Some(answer),
            Answer::Model(drawing) => self.model = Some(drawing),
            Answer::Run { moment, dead_ends } => {
                self.moment = moment;
                self.dead_ends = dead_ends;
            }
        }
        None
    }

    /// The fragment, without `#`. `None` if it would be longer than [`MAX_LINK`].
    pub fn write(&self) -> Option<String> {
        let Link { question, moment, .. } = self;
        if let Some(Chapter::Sheet(sheet, position)) = &self.chapter {
            let item = position.map(|position| format!("&item={}", position + 1));
            return Some(packed_link(Form::Sheet, &sheet.write())? + &item.unwrap_or_default());
        }
        if question.text.len() > MAX_LINK {
            return None;
        }
        let mut pairs = vec![("v", VERSION.to_string()), ("f", question.text.to_string())];
        pairs.extend(question.logic.as_ref().map(|logic| ("logic", logic.to_string())));
        pairs.push(("ask", if question.ask == Ask::Sat { "sat" } else { "valid" }.to_owned()));
        pairs.extend((question.length > 0).then(|| ("n", question.length.to_string())));
        pairs.extend(self.hide.then(|| ("hide", "1".to_owned())));
        pairs.extend((self.strategy == Strategy::Search).then(|| ("play", "search".to_owned())));
        pairs.extend((self.tab != Tab::Windows).then(|| ("tab", self.tab.key().to_owned())));
        pairs.extend(self.views.pairs());
        match &self.chapter {
            Some(Chapter::Tour(page)) => {
                pairs.push(("tour", TOUR.get(*page).map_or(0, |page| page.id).to_string()))
            }
            Some(Chapter::Exercise(id)) => pairs.push(("exercise", id.clone())),
            Some(Chapter::Task(task, note)) => {
                pairs.push(("task", task.key().to_owned()));
                pairs.extend((!note.is_empty()).then(|| ("note", note.clone())));
            }
            Some(Chapter::Sheet(..)) | None => {}
        }
        pairs.extend(self.model.as_ref().map(|drawing| ("m", drawing.json())));
        pairs.extend((moment.step > 0).then(|| ("s", moment.step.to_string())));
        let digits = |choices: &Vec<u8>| {
            choices.iter().map(|option| char::from(b'0' + option)).collect::<String>()
        };
        pairs.extend((!moment.choices.is_empty()).then(|| ("c", digits(&moment.choices))));
        let dead_ends: Vec<String> = self.dead_ends.iter().map(digits).collect();
        pairs.extend((!dead_ends.is_empty()).then(|| ("dead", dead_ends.join("x"))));
        let pair = |(key, value): (&str, String)| {
            format!("{key}={}", utf8_percent_encode(&value, NON_ALPHANUMERIC))
        };
        Some(pairs.into_iter().map(pair).collect::<Vec<_>>().join("&"))
            .filter(|text| text.len() <= MAX_LINK)
    }

    /// The link, unless the fragment names no problem and no lesson, and what was lost from it.
    pub fn read(fragment: &str) -> (Option<Link>, Vec<String>) {
        if fragment.len() > MAX_LINK {
            return (None, vec![format!("it is longer than the limit of {MAX_LINK} characters")]);
        }
        let mut reader =
            Reader { pairs: pairs(fragment.trim_start_matches('#')), lost: Vec::new() };
        let version = reader.value("v", "version", |text| text.parse::<usize>().ok());
        if reader.raw("sheet").is_some() {
            let link = reader.sheet().map(|sheet| Link { chapter: Some(sheet), ..Link::default() });
            return (link, reader.lost);
        }
        let mut link = Link::default();
        let text = reader.text("f");
        let logic = reader.logic("logic");
        link.question = Question {
            text: text.as_deref().unwrap_or_default().into(),
            logic: logic.clone().and_then(Result::ok),
            ask: reader.value("ask", "question", read_ask).unwrap_or_default(),
            length: reader
                .value("n", "window length", |text| {
                    text.parse().ok().filter(|&n| n <= MAX_USER_LENGTH)
                })
                .unwrap_or(0),
        };
        link.hide = reader.value("hide", "switch for the verdict", |text| text.parse::<u8>().ok())
            > Some(0);
        let search = |text: &str| (text == "search").then_some(Strategy::Search);
        link.strategy = reader.value("play", "way to play", search).unwrap_or_default();
        link.tab = reader.value("tab", "view", Tab::from_key).unwrap_or_default();
        link.views = LinkedViews { refused: logic.and_then(Result::err), ..reader.views() };
        link.chapter = reader.chapter();
        link.model = reader.model();
        if version > Some(VERSION) {
            reader
                .lost
                .push("it comes from a newer Lucarne, so its choices were left out".to_owned());
        } else {
            link.moment = reader.moment();
            link.dead_ends =
                reader.value("dead", "list of dead ends", read_dead_ends).unwrap_or_default();
        }
        if version.is_some() && reader.raw("ask").is_none() {
            reader.lost.push("it was cut short, so the formula may be incomplete".to_owned());
        }
        let names_something = text.is_some() || link.chapter.is_some();
        if !names_something && !fragment.trim_start_matches('#').is_empty() {
            reader.lost.push("it holds no formula".to_owned());
        }
        (names_something.then_some(link), reader.lost)
    }
}

fn read_ask(text: &str) -> Option<Ask> {
    [("sat", Ask::Sat), ("valid", Ask::Valid)]
        .into_iter()
        .find(|(key, _)| *key == text)
        .map(|(_, ask)| ask)
}

fn read_dead_ends(text: &str) -> Option<Vec<Vec<u8>>> {
    let choices =
        |digits: &str| digits.bytes().map(|b| b.is_ascii_digit().then(|| b - b'0')).collect();
    text.split('x').map(choices).collect()
}

/// Splits at `&`, except where an unescaped one belongs to the formula.
fn pairs(fragment: &str) -> Vec<(&str, String)> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for piece in fragment.split('&') {
        let piece = piece.strip_prefix("amp;").unwrap_or(piece);
        // No formula has `=` after a word, unless as `=>`.
        let pair = piece.split_once('=').filter(|(key, value)| {
            let is_word =
                !key.is_empty() && key.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
            let is_arrow = [">", "%3E", "%3e"].iter().any(|head| value.starts_with(head));
            is_word
                && (!is_arrow
                    || (*key == "f" && pairs.iter().all(|pair| pair.0 != "f"))
                    || *key == "note")
        });
        match (pair, pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key, value.to_owned())),
            (None, Some(("f", formula))) => formula.extend(["&", piece]),
            (None, _) => {}
        }
    }
    pairs.retain(|(key, _)| KEYS.contains(key));
    pairs
}

struct Reader<'a> {
    pairs: Vec<(&'a str, String)>,
    lost: Vec<String>,
}

impl Reader<'_> {
    fn raw(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str())
    }

    fn text(&mut self, key: &str) -> Option<String> {
        let raw = self.raw(key)?.replace('+', " ");
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        // Some programs escape a link a second time, which leaves no escape but %25.
        let is_doubled = raw.split('%').skip(1).all(|rest| {
            let hex = rest.strip_prefix("25").and_then(|rest| rest.as_bytes().get(..2));
            hex.is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
        });
        let text = if is_doubled { decode(&decode(&raw)) } else { decode(&raw) };
        if text.contains('\u{fffd}') {
            self.lost.push("some characters of its text are damaged".to_owned());
        }
        Some(text)
    }

    /// A word or a number, without the punctuation that a sentence puts after a link.
    fn word(&mut self, key: &str) -> Option<String> {
        Some(self.text(key)?.trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned())
    }

    fn value<T>(&mut self, key: &str, what: &str, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        let word = self.word(key)?;
        let value = read(&word.to_ascii_lowercase());
        if value.is_none() {
            let word: String = word.chars().take(20).collect();
            self.lost.push(format!("its {what} “{word}” could not be used"));
        }
        value
    }

    /// Case is kept, since it tells letter indices apart. A bare `+` stands for a space, unless
    /// only a separator makes sense there.
    fn logic(&mut self, key: &str) -> Option<Result<Axioms, RefusedText>> {
        let with_spaces = self.text(key).filter(|text| !text.trim().is_empty())?;
        let with_pluses = percent_decode_str(self.raw(key)?).decode_utf8_lossy().into_owned();
        let read = |text: &str| {
            let unpunctuated = text.trim_end_matches(|c: char| !c.is_alphanumeric());
            text.parse().or_else(|_| unpunctuated.parse()).ok()
        };
        Some(read(&with_spaces).or_else(|| read(&with_pluses)).ok_or(RefusedText(with_spaces)))
    }

    fn views(&mut self) -> LinkedViews {
        let default = FrameSettings::default();
        let position = |text: &str| text.parse().ok().map(position_of);
        let depth = |text: &str| text.parse().ok().filter(|n| (1..=MAX_DEPTH).contains(n));
        let logic = self.logic("frame");
        if let Some(Err(_)) = logic {
            self.lost.push("the logic of its frame could not be used".to_owned());
        }
        let frame = FrameSettings {
            logic: logic.and_then(Result::ok),
            axiom: self.value("axiom", "axiom to unfold", position).unwrap_or(default.axiom),
            depth: self.value("depth", "depth of unfolding", depth).unwrap_or(default.depth),
        };
        let place = self.value("map", "place on the map", map::position);
        let expanded = self.value("expanded", "form of derivation", |text| text.parse::<u8>().ok());
        LinkedViews { refused: None, frame, place, is_expanded: expanded > Some(0) }
    }

    fn chapter(&mut self) -> Option<Chapter> {
        let page = self.value("tour", "tour page", |text| text.parse().ok().map(position_of));
        let task = self.value("task", "kind of exercise", Task::from_key);
        let task = task.map(|task| Chapter::Task(task, self.text("note").unwrap_or_default()));
        page.map(Chapter::Tour).or(self.word("exercise").map(Chapter::Exercise)).or(task)
    }

    /// A damaged sheet is not opened in part, since its reader would hand in too little.
    fn sheet(&mut self) -> Option<Chapter> {
        let sheet = unpack(self.raw("sheet")?).and_then(|text| Sheet::read(&text));
        let fault = match &sheet {
            Err(error) => Some(error.to_string()),
            Ok(sheet) => {
                sheet.first_fault().map(|(number, error)| format!("exercise {number}: {error}"))
            }
        };
        if let Some(fault) = fault {
            self.lost.push(format!("its sheet could not be read ({fault}), so ask for it again"));
            return None;
        }
        let sheet = sheet.ok()?;
        let position = |text: &str| {
            text.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < sheet.exercises.len())
        };
        let position = self.value("item", "number of the exercise", position);
        Some(Chapter::Sheet(sheet.into(), position))
    }

    fn model(&mut self) -> Option<Drawing> {
        let text = self.text("m")?;
        // A model outlives changes of logic, so it may have any index.
        let model =
            editor::load(text.trim_end_matches(|c| c != '}'), &Logic::pi(Index::MAX).into());
        if model.is_err() {
            self.lost.push("its model could not be read".to_owned());
        }
        model.ok()
    }

    fn moment(&mut self) -> Moment {
        let step = self.value("s", "step", |text| text.parse().ok()).unwrap_or(0);
        let digits = self.word("c").unwrap_or_default();
        let choices: Vec<u8> =
            digits.bytes().take_while(u8::is_ascii_digit).map(|b| b - b'0').collect();
        if choices.len() < digits.len() {
            self.lost.push(format!("its choices are damaged after the first {}", choices.len()));
        }
        Moment { choices, step }
    }
}
