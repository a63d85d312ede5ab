//! The page, or its worker where there is no window. One program serves as both, since they share
//! most of their code and the site has a size budget.

fn main() {
    if web_sys::window().is_some() { lucarne::app::run() } else { lucarne::worker::serve() }
}
