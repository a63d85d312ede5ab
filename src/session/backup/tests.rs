use super::merge::{SPARE, original_key};
use super::screen::BackupScreen;
use super::{Backup, BackupAction, file};
use crate::figure::model::Drawing;
use crate::learn::progress::{Progress, STORAGE_KEY};
use crate::session::model::versions::Versions;
use crate::session::storage::{PREFIX, Storage};
use crate::session::{Action, Dialog, Session};

const SAMPLE: &str = include_str!("../../../tests/data/work-1.txt");

fn storage(items: &[(&str, &str)]) -> Storage {
    let mut storage = Storage::default();
    items.iter().for_each(|(key, value)| storage.set(key, Some((*value).to_owned())));
    storage
}

/// Opens the text as a file, and returns the report.
fn open(text: &str, storage: &mut Storage) -> String {
    let mut backup = Backup::default();
    backup.reduce(BackupAction::Open(vec![("work.txt".to_owned(), text.to_owned())]), storage);
    backup.reports.concat()
}

fn merged(ours: &[(&str, &str)], theirs: &[(&str, &str)]) -> Storage {
    let mut ours = storage(ours);
    open(&file::write(&storage(theirs), None), &mut ours);
    ours
}

/// Each value, in use or spare, with the key that it is for.
fn holdings(storage: &Storage) -> std::collections::BTreeSet<(String, String)> {
    let holding = |(key, value): (&String, &String)| {
        (original_key(key).unwrap_or(key).to_owned(), value.clone())
    };
    storage.under(PREFIX).map(holding).collect()
}

#[test]
fn merging_and_swapping_lose_nothing_and_a_second_merge_changes_nothing() {
    let mut random = fastrand::Rng::with_seed(1);
    let keys = ["lucarne-name", "lucarne-draft-1 a b\nc", "lucarne-later-7 é", "lucarne-own-sheet"];
    let values = ["", "end", "\"\\\n\r\u{2028}", "◇p", " yes "];
    let mut devices = [(); 3].map(|()| Storage::default());
    for _ in 0..500 {
        let [to, from] = [(); 2].map(|()| random.usize(..3));
        let value = random.choice(values).map(str::to_owned);
        devices[from].set(random.choice(keys).unwrap(), value);
        let (text, before) = (file::write(&devices[from], Some("f=p")), devices[to].clone());
        let all = &holdings(&devices[from]) | &holdings(&before);
        let ours = &mut devices[to];
        open(&text, ours);
        assert_eq!(holdings(ours), all);
        assert!(before.under(PREFIX).all(|(key, value)| ours.get(key) == Some(value)));

        ours.take_changed_keys();
        open(&text, ours);
        assert_eq!(ours.take_changed_keys(), [""; 0]);

        let spares: Vec<String> = ours.under(SPARE).map(|(key, _)| key.clone()).collect();
        if let Some(spare) = random.choice(spares) {
            let value = ours.get(&spare).map(str::to_owned);
            let changed = Backup::default().reduce(BackupAction::Swap(spare), ours);
            assert_eq!((ours.get(&changed[0]), holdings(ours)), (value.as_deref(), all));
        }
        if random.u8(..4) == 0 {
            *ours = Storage::default();
        }
    }
}

#[test]
fn progress_is_joined_unless_a_later_release_wrote_it() {
    let [a, b, later] = [(1, "a"), (1, "b"), (2, "c")]
        .map(|(version, id)| format!(r#"{{"version":{version},"solved":["{id}"]}}"#));
    let joined = merged(&[(STORAGE_KEY, &a)], &[(STORAGE_KEY, &b)]);
    assert_eq!(Vec::from_iter(Progress::read(joined.get(STORAGE_KEY)).solved), ["a", "b"]);
    assert_eq!(joined.under(SPARE).count(), 0);
    for (ours, theirs) in [(&*a, &*later), (&later, &a), (&a, "{"), ("{", &a)] {
        let kept = merged(&[(STORAGE_KEY, ours)], &[(STORAGE_KEY, theirs)]);
        assert_eq!((kept.get(STORAGE_KEY), holdings(&kept).len()), (Some(ours), 2));
    }
}

#[test]
fn the_models_of_a_file_are_within_reach_of_undo() {
    let key = "lucarne-versions-1 twoworlds";
    let [ours, theirs] = [None, Some(Drawing::blank())].map(|model| Versions::new(model).write());
    let joined = merged(&[(key, &ours)], &[(key, &theirs)]);
    let mut versions = Versions::read(joined.get(key).unwrap()).unwrap();
    assert_eq!(versions.present(), None);
    versions.undo();
    assert_eq!(versions.present(), Some(&Drawing::blank()));
    assert_eq!(merged(&[(key, &ours)], &[(key, "*{")]).get(key), Some(&*ours));
}

#[test]
fn a_damaged_file_changes_nothing_and_is_told_why() {
    let faults = [
        (SAMPLE.replace("work 1", "work 2"), "a newer Lucarne"),
        (SAMPLE.replace("work 1", "work one"), "does not begin"),
        (SAMPLE.replace("\"lucarne-name", "\"other-site"), "line 4 is damaged"),
        (SAMPLE.replace("\"yes\"", "\"yes\",\"no\""), "line 3 is damaged"),
        (SAMPLE.to_owned() + &"\n".repeat(50_000), "50000 lines"),
    ];
    let cuts = (15..SAMPLE.len() - 1).map(|end| (SAMPLE[..end].to_owned(), "cut short"));
    for (text, cause) in faults.into_iter().chain(cuts) {
        let mut storage = Storage::default();
        let report = open(&text, &mut storage);
        assert!(report.contains(cause), "{report}");
        assert_eq!(storage.under("").count(), 0);
    }
}

#[test]
fn the_sample_opens_whole_and_the_open_exercise_follows() {
    let mut session = Session::new("#exercise=lost", storage(&[("lucarne-name", "Bo")]));
    let mailed = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    session.reduce(Action::Files(vec![("work.txt".to_owned(), mailed.into_bytes())]));
    assert_eq!(session.view.dialog, Some(Dialog::Backup));
    let lesson = session.lessons.open.as_ref().unwrap();
    assert_eq!(lesson.answer(&session.work), "yes");
    assert!(Progress::read(session.storage.get(STORAGE_KEY)).solved.contains("detour"));

    let screen = BackupScreen::new(&session.backup, &session.storage, None);
    assert_eq!(screen.link.as_deref(), Some("v=1&exercise=lost"));
    let mut rows = Vec::from_iter(screen.spares.iter().map(|r| [&*r.subject, &r.in_use, &r.spare]));
    rows.sort();
    assert_eq!(rows, [["Your name", "Bo", "Ada"], ["Your name", "Bo", "Ada \"A\" Lovelace"]]);
}
