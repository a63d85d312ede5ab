//! The page's worker, for trunk to build.

fn main() {
    lucarne::worker::serve();
}
