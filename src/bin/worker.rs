//! The program of the page's web workers. It is built for speed, and loads after the first figure.

fn main() {
    lucarne::worker::serve()
}
