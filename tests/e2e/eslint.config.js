import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // Functions passed to the page run in the browser.
  { files: ["tests/e2e/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // A browser that is too old for the page must still be able to run the script that says so.
  { files: ["www/boot.js"], languageOptions: { sourceType: "script", ecmaVersion: 2020, globals: globals.browser } },
  { files: ["www/worker_loader.js"], languageOptions: { sourceType: "script", globals: globals.worker } },
  { files: ["www/service-worker.js"], languageOptions: { sourceType: "script", globals: globals.serviceworker } },
];
