//! Names the items of a sheet: a letter under exercise 3 is `3b`, and a number indented under it `3.2`.

use crate::syntax::label::is_numbering;

#[derive(Default)]
pub(super) struct Items {
    /// For each open LaTeX list, the number of its items so far, if it numbers them.
    pub(super) lists: Vec<Option<u8>>,
    /// The label that waits for its formula. That of a bullet is empty.
    pub(super) label: Option<String>,
    /// The number of the exercise whose parts are now being labelled with letters.
    exercise: String,
    last_number: String,
    /// The last number of the outermost list, and its indent.
    outer: Option<(String, usize)>,
    is_nested: bool,
}

impl Items {
    /// The label that LaTeX gives the next `\item`: 1, 2, … and in an inner list a, b, ….
    pub(super) fn count_item(&mut self, is_counted: bool) -> Option<String> {
        // LaTeX nests no more than six lists.
        let is_inner = self.lists.iter().rev().take(6).flatten().count() > 1;
        let count = self.lists.last_mut()?.as_mut().filter(|_| is_counted)?;
        *count = count.checked_add(1)?;
        Some(if is_inner && *count <= 26 {
            char::from(b'a' + *count - 1).into()
        } else {
            count.to_string()
        })
    }

    /// Notes the label `name`, or a bullet. `indent` is that of its line, if it is the first label there.
    pub(super) fn set_label(&mut self, name: Option<&str>, indent: Option<usize>) {
        let waiting = self.label.take().filter(|label| is_numbering(label));
        self.label = Some(match name {
            None => waiting.filter(|_| indent.is_none()).unwrap_or_default(),
            Some(name) if is_numbering(name) => {
                self.exercise.clear();
                self.last_number = self.number(name, indent);
                self.last_number.clone()
            }
            Some(name) => {
                // After a number with its own formula, only letters that start at a are its parts.
                let number = waiting.or_else(|| (name == "a").then(|| self.last_number.clone()));
                if let Some(number) =
                    number.filter(|n| n.ends_with(|c: char| c.is_ascii_digit()) && n.len() <= 20)
                {
                    self.exercise = number;
                }
                let is_part = name.starts_with(char::is_lowercase) && name.len() <= 4;
                if is_part { format!("{}{name}", self.exercise) } else { name.to_owned() }
            }
        });
    }

    /// The full number of the item `name`. An inner list is indented, and begins at 1.
    fn number(&mut self, name: &str, indent: Option<usize>) -> String {
        let Some(indent) = indent.filter(|_| self.lists.is_empty() && name.len() <= 20) else {
            return name.to_owned();
        };
        let outer = self
            .outer
            .as_ref()
            .filter(|(_, outer)| indent >= outer + 2 && (self.is_nested || name == "1"));
        let nested = outer.map(|(outer, _)| format!("{outer}.{name}"));
        self.is_nested = nested.is_some();
        nested.unwrap_or_else(|| self.outer.insert((name.to_owned(), indent)).0.clone())
    }
}
