//! The views of a problem that the page offers.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tab {
    #[default]
    Windows,
    Model,
    Proof,
    /// What the axioms did, and the map of logics.
    Comparison,
    Frame,
}

impl Tab {
    pub const ALL: [Tab; 5] = [Tab::Windows, Tab::Model, Tab::Proof, Tab::Comparison, Tab::Frame];

    /// Its name in links.
    pub fn key(self) -> &'static str {
        match self {
            Tab::Windows => "windows",
            Tab::Model => "model",
            Tab::Proof => "proof",
            Tab::Comparison => "density",
            Tab::Frame => "frame",
        }
    }

    pub fn from_key(key: &str) -> Option<Tab> {
        Tab::ALL.into_iter().find(|tab| tab.key() == key)
    }
}
