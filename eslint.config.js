import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const tests = ["**/*.test.{ts,tsx}", "e2e/**"];

const noUi = { regex: "(^|/)ui/", message: "Nothing imports ui." };
const noCli = { regex: "(^|/)cli/", message: "Nothing imports cli." };
const noWorker = { regex: "(^|/)worker/", message: "Only ui talks to the workers." };
const noNode = { regex: "^node:", message: "This code runs in browsers." };
const noTesting = { regex: "(^|/)testing/", message: "Only tests import test helpers." };
const noMonaco = { regex: "^monaco-editor", message: "Only ui/editor touches Monaco." };
const coreThroughWorker = {
  regex: "(^|/)core/(?!reference/)",
  allowTypeImports: true,
  message: "ui reaches core through a worker. It imports only types and core/reference.",
};

function forbidImports(folder, patterns) {
  return {
    files: [`${folder}/**`],
    ignores: tests,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [...patterns, noTesting] }] },
  };
}

export default defineConfig(
  globalIgnores(["dist", "test-results", "playwright-report"]),
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["{src,bench}/**/*.{ts,tsx}"],
    ignores: tests,
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/prefer-literal-enum-member": ["error", { allowBitwiseExpressions: true }],
    },
  },
  { files: tests, rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["src/ui/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    // That rule is for the React Compiler, which is not used.
    rules: { "react-hooks/incompatible-library": "off" },
  },
  {
    files: ["src/core/**"],
    ignores: tests,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "self", "navigator", "process", "Buffer"],
    },
  },
  forbidImports("src/core", [noUi, noCli, noWorker, noNode]),
  forbidImports("src/worker", [noUi, noCli, noNode]),
  forbidImports("src/cli", [noUi, noWorker]),
  forbidImports("src/ui", [noCli, noNode, coreThroughWorker, noMonaco]),
  forbidImports("src/ui/editor", [noCli, noNode, coreThroughWorker]),
);
