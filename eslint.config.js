import js from "@eslint/js";
import typescript from "typescript-eslint";

const readOnly = (names) => Object.fromEntries(names.map((name) => [name, "readonly"]));

export default typescript.config(
  { ignores: ["build/", "dist/"] },
  js.configs.recommended,
  {
    files: ["{web,editors}/**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    // Some of their functions run in Node.js and some in the page.
    files: ["tests/**/*.js", "bench/*.js"],
    languageOptions: { globals: readOnly(["process", "URL", "document", "getComputedStyle"]) },
  },
);
