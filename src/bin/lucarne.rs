//! The `lucarne` command. It is empty in wasm, where the page takes its place.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    lucarne::cli::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
