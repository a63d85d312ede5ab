//! The program of the page's web workers. It is built for speed, and loads after the first figure.

/// The solver allocates for every world, and this is quicker and smaller than the default.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    lucarne::worker::serve()
}
