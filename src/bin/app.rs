//! The page, for trunk to build.

fn main() {
    lucarne::app::run();
}
