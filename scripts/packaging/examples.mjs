// The examples in the documentation are the work that an installed package is given to do.
import { isBuiltin } from "node:module";
import ts from "typescript";
import { packageOf } from "./check-contents.mjs";

/**
 * The `js` blocks of a page that import this package, and otherwise only what it depends on. Those
 * that read the environment expect a model that is not here.
 */
export function examplesFor({ name, dependencies = {} }, page) {
  return [...page.matchAll(/^```js\r?\n(.*?)^```/gms)]
    .map(([, code]) => {
      const specifiers = ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
      return { code, imports: specifiers.filter((each) => !isBuiltin(each)).map(packageOf) };
    })
    .filter(({ code, imports }) => imports.includes(name) && !code.includes("process.env"))
    .filter(({ imports }) => imports.every((each) => each === name || each in dependencies));
}

/** A module as CommonJS, inside an async function since it may await at its top level. */
export function asCommonJs(code) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  return `(async () => {\n${outputText}})();\n`;
}
