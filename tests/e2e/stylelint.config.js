// Holds the style sheets to the oldest supported browsers, by MDN's compatibility data.
// docs/page.md and www/boot.js name the same versions.
import stylelint from "stylelint";

const OLDEST = ["safari 16.4", "ios_saf 16.4", "firefox 121", "chrome 111"];

// Without these the page only looks a little plainer. Chrome lacks paint-order for HTML alone, and it is used in SVG.
const HARMLESS = ["accent-color", "paint-order", "resize", "scrollbar-width"];

const ruleName = "lucarne/safari";
/** Two faults that the compatibility plugin cannot tell from their remedies. */
const safari = stylelint.createPlugin(ruleName, () => (root, result) => {
  const report = (node, message) => stylelint.utils.report({ ruleName, result, node, message });
  root.walkDecls("user-select", (node) => report(node, "Write -webkit-user-select, which every supported browser reads"));
  root.walkDecls("text-decoration", (node) => {
    if (/\s/.test(node.value)) report(node, "Safari drops several values here: write text-decoration-line, -style and so on");
  });
});

const features = [...HARMLESS, "user-select"].map((name) => `properties.${name}`);

export default {
  plugins: ["stylelint-browser-compat", safari],
  rules: {
    "plugin/browser-compat": [true, { browserslist: OLDEST, allow: { features, prefix: false } }],
    [ruleName]: true,
    // The plugin does not look at functions or nesting.
    "function-disallowed-list": ["light-dark", "round", "mod", "rem", "anchor", "calc-size"],
    "selector-nested-pattern": [/^$/, { message: "Safari 16.4 has no nested rules" }],
  },
};
