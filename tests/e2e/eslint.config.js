import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // Functions passed to the page run in the browser.
  { files: ["tests/e2e/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["www/boot.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["www/service-worker.js"], languageOptions: { sourceType: "script", globals: globals.serviceworker } },
];
