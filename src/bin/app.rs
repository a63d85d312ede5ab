//! The page's program. It is built for size, and leaves the solver and all searches to the worker's.

fn main() {
    lucarne::app::run()
}
