import { library } from "../../tsup.base.js";

// The two builds run at once, so the first must not clean the second's folder.
export default [
  { ...library, clean: ["!pages/**"] },
  {
    entry: ["src/pages/main.ts"],
    outDir: "dist/pages",
    publicDir: "src/static",
    format: ["esm"],
    platform: "browser",
    target: "es2022",
  },
];
