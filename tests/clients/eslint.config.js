import css from "@eslint/css";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const makesHtml = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "createContextualFragment"];

export default defineConfig([
  { ignores: ["**/generated/"] },
  {
    files: ["**/*.{js,ts}"],
    extends: [js.configs.recommended, typescript.configs.strict],
    // tsc knows the globals, and checks for undefined names.
    rules: { "no-undef": "off" },
  },
  {
    // The drop-in elements also run in pages whose policy does not forbid these.
    files: ["console/**/*.js"],
    rules: { "no-restricted-properties": ["error", ...makesHtml.map((property) => ({ property }))] },
  },
  {
    files: ["**/*.css"],
    language: "css/css",
    extends: [css.configs.recommended],
    rules: {
      "css/no-invalid-properties": ["error", { allowUnknownVariables: true }],
      "css/use-baseline": ["error", { available: "newly", allowProperties: ["accent-color", "forced-color-adjust", "resize"] }],
    },
  },
]);
