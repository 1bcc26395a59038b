import { library } from "../../tsup.base.js";

export default {
  ...library,
  entry: [
    "spam",
    "cambridge",
    "review-insights",
    "support-bot",
    "translation-check",
    "custom-attention",
  ].map((name) => `src/${name}.ts`),
  format: ["esm"],
  external: [/^@glossa\//],
  dts: false,
  shims: false,
};
