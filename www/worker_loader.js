// Starts the worker's program. A failure is thrown again outside its promise, since only that reaches the page.
/* global wasm_bindgen */
importScripts("./worker.js");
wasm_bindgen({ module_or_path: "./worker_bg.wasm" }).catch((error) =>
  setTimeout(() => {
    throw error;
  }),
);
