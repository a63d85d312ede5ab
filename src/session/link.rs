//! Links: everything after the `#`. `docs/links.md` describes the form, which is kept for ever.
//!
//! Writing escapes all but letters and digits, so that chat and Markdown leave a link alone.
//! Reading takes what it can, and lists what it could not.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::lessons::Chapter;
use super::link_reader::LinkReader;
use super::logics::LinkedLogics;
use super::model::edit;
use super::model::inquiry::LinkedInquiry;
use super::proofs::LinkedProofs;
use super::run::MAX_USER_LENGTH;
use super::run::player::Strategy;
use super::tree::LinkedTrees;
use crate::classroom::documents::{pack, unpack};
use crate::classroom::form::Form;
use crate::classroom::hand_in::Response;
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::tour::{TOUR, position_of};
use crate::logic::Logic;
use crate::moment::Moment;
use crate::problem::Ask;
use crate::question::Question;
use crate::store::Index;
use crate::tasks::Task;
use crate::tasks::axiom::Candidate;
use crate::tasks::run::Choices;

const VERSION: usize = 1;
/// In characters. Browsers take longer addresses, but little else does.
pub(crate) const MAX_LINK: usize = 200_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Link {
    pub question: Question,
    pub moment: Moment,
    /// The choices that led to each earlier dead end.
    pub dead_ends: Vec<Vec<u8>>,
    pub hide: bool,
    pub strategy: Strategy,
    pub tab: Tab,
    pub logics: LinkedLogics,
    pub trees: LinkedTrees,
    pub proofs: LinkedProofs,
    /// Whether the derivation is shown in its expanded form.
    pub is_expanded: bool,
    pub chapter: Option<Chapter>,
    /// The user's own model.
    pub model: Option<Drawing>,
    pub inquiry: LinkedInquiry,
}

/// Whether the fragment asks for the figure alone. That is a way to show a link, not part of one.
pub(crate) fn is_embedded(fragment: &str) -> bool {
    LinkReader::new(fragment).raw("embed").is_some_and(|value| value != "0")
}

/// The fragment that holds a sheet, a hand-in or an answer. `None` if it would be too long.
pub(crate) fn packed_link(key: &str, text: &str) -> Option<String> {
    let packed = pack(text);
    let value = utf8_percent_encode(&packed, NON_ALPHANUMERIC);
    Some(format!("v={VERSION}&{key}={value}")).filter(|link| link.len() + 10 <= MAX_LINK)
}

impl Link {
    /// Opens an answer on its problem, outside any exercise if it means something there.
    pub fn to_answer(statement: &Statement, answer: &str) -> Link {
        let mut link = Link { question: statement.shown_question(), ..Link::default() };
        link.set_answer(statement.task, answer);
        match (statement.task, Candidate::named(answer)) {
            (Task::Axiom, Some(candidate)) => link.question = candidate.question(&link.question),
            (Task::Model, _) if statement.fields.is_empty() => link.tab = Tab::Model,
            (task, _) if task.is_picked() || task.is_run() => {}
            _ => {
                let response = Response {
                    id: String::new(),
                    statement: statement.clone(),
                    answer: answer.to_owned(),
                };
                link.chapter = Some(Chapter::Answer(response.into()));
            }
        }
        link
    }

    /// Takes an answer for which a link has a place: a model or a run.
    pub(super) fn set_answer(&mut self, task: Task, answer: &str) {
        match Choices::read(answer) {
            Some(Choices { moment, dead_ends }) if task.is_run() => {
                (self.moment, self.dead_ends) = (moment, dead_ends)
            }
            _ if task == Task::Model => {
                self.model = Some(Drawing::read(answer).unwrap_or_else(|_| Drawing::blank()))
            }
            _ => {}
        }
    }

    /// The fragment, without `#`. `None` if it would be longer than [`MAX_LINK`].
    pub fn write(&self) -> Option<String> {
        let Link { question, moment, .. } = self;
        if let Some(Chapter::Sheet(sheet, position)) = &self.chapter {
            let item = position.map(|position| format!("&item={}", position + 1));
            return Some(
                packed_link(Form::Sheet.link_key(), &sheet.write())? + &item.unwrap_or_default(),
            );
        }
        if let Some(Chapter::Answer(response)) = &self.chapter {
            return packed_link("answer", &response.write());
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
        pairs.extend(self.logics.pairs());
        pairs.extend(self.trees.pairs());
        pairs.extend(self.proofs.pairs(self.tab, self.is_expanded));
        pairs.extend(self.is_expanded.then(|| ("expanded", "1".to_owned())));
        match &self.chapter {
            Some(Chapter::Tour(page)) => {
                pairs.push(("tour", TOUR.get(*page).map_or(0, |page| page.id).to_string()))
            }
            Some(Chapter::Exercise(id)) => pairs.push(("exercise", id.clone())),
            Some(Chapter::Task(task, note)) => {
                pairs.push(("task", task.to_string()));
                pairs.extend((!note.is_empty()).then(|| ("note", note.clone())));
            }
            Some(Chapter::Sheet(..) | Chapter::Answer(_)) | None => {}
        }
        pairs.extend(self.model.as_ref().map(|drawing| ("m", drawing.json())));
        pairs.extend(self.inquiry.pairs());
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
        let mut reader = LinkReader::new(fragment);
        let version = reader.value("v", "version", |text| text.parse::<usize>().ok());
        if reader.raw("sheet").or(reader.raw("answer")).is_some() {
            let chapter = read_sheet(&mut reader).or_else(|| read_answer(&mut reader));
            let link = chapter.map(|chapter| Link { chapter: Some(chapter), ..Link::default() });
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
        link.hide = reader.switch("hide", "switch for the verdict");
        let search = |text: &str| (text == "search").then_some(Strategy::Search);
        link.strategy = reader.value("play", "way to play", search).unwrap_or_default();
        link.tab = reader.value("tab", "view", Tab::from_key).unwrap_or_default();
        link.logics = LinkedLogics::read(&mut reader, logic.and_then(Result::err));
        link.is_expanded = reader.switch("expanded", "form of derivation");
        link.proofs = LinkedProofs::read(&mut reader, link.tab, link.is_expanded);
        link.trees = LinkedTrees::read(&mut reader);
        link.chapter = read_chapter(&mut reader);
        link.model = read_model(&mut reader);
        link.inquiry = LinkedInquiry::read(&mut reader);
        if version > Some(VERSION) {
            reader
                .lost
                .push("it comes from a newer Lucarne, so its choices were left out".to_owned());
        } else {
            link.moment = read_moment(&mut reader);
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

fn read_chapter(reader: &mut LinkReader<'_>) -> Option<Chapter> {
    let page = reader.value("tour", "tour page", |text| text.parse().ok().map(position_of));
    let task = reader.value("task", "kind of exercise", |key| {
        Task::read(key).filter(|task| *task == Task::Run || Task::LINKED.contains(task))
    });
    let task = task.map(|task| Chapter::Task(task, reader.text("note").unwrap_or_default()));
    page.map(Chapter::Tour).or(reader.word("exercise").map(Chapter::Exercise)).or(task)
}

/// A damaged sheet is not opened in part, since its reader would hand in too little.
fn read_sheet(reader: &mut LinkReader<'_>) -> Option<Chapter> {
    let sheet = unpack(reader.raw("sheet")?).and_then(|text| Sheet::read(&text));
    let fault = match &sheet {
        Err(error) => Some(error.to_string()),
        Ok(sheet) => sheet.first_fault(),
    };
    if let Some(fault) = fault {
        reader.lost.push(format!("its sheet could not be read ({fault}), so ask for it again"));
        return None;
    }
    let sheet = sheet.ok()?;
    let position = |text: &str| {
        text.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < sheet.exercises.len())
    };
    let position = reader.value("item", "number of the exercise", position);
    Some(Chapter::Sheet(sheet.into(), position))
}

fn read_answer(reader: &mut LinkReader<'_>) -> Option<Chapter> {
    let response = unpack(reader.raw("answer")?)
        .and_then(|text| Response::from_text(&text))
        .map_err(|error| error.to_string());
    let response = response.and_then(|response| response.statement.checked().map(|_| response));
    response
        .map(|response| Chapter::Answer(response.into()))
        .map_err(|why| reader.lost.push(format!("its answer could not be read ({why})")))
        .ok()
}

fn read_model(reader: &mut LinkReader<'_>) -> Option<Drawing> {
    let text = reader.text("m")?;
    // A model outlives changes of logic, so it may have any index.
    let model = edit::load(text.trim_end_matches(|c| c != '}'), &Logic::pi(Index::MAX).into());
    if model.is_err() {
        reader.lost.push("its model could not be read".to_owned());
    }
    model.ok()
}

fn read_moment(reader: &mut LinkReader<'_>) -> Moment {
    let step = reader.value("s", "step", |text| text.parse().ok()).unwrap_or(0);
    let digits = reader.word("c").unwrap_or_default();
    let choices: Vec<u8> =
        digits.bytes().take_while(u8::is_ascii_digit).map(|b| b - b'0').collect();
    if choices.len() < digits.len() {
        reader.lost.push(format!("its choices are damaged after the first {}", choices.len()));
    }
    Moment { choices, step }
}
