import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      // The browser has globals by these names, so a forgotten declaration would pass unnoticed.
      "no-restricted-globals": [
        "error",
        "event",
        "length",
        "name",
        "origin",
        "parent",
        "self",
        "status",
        "top",
      ],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Names from a trace must stay text. Build elements with dom.js.",
        })),
      ],
    },
  },
];
