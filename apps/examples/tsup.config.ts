import { library } from "../../tsup.base.js";

export default {
  ...library,
  entry: ["src/spam.ts", "src/cambridge.ts"],
  format: ["esm"],
  dts: false,
  shims: false,
};
