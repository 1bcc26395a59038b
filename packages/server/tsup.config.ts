import { library } from "../../tsup.base.js";

// The worker is a program of its own, which both the ESM and the CommonJS build start.
export default {
  ...library,
  entry: { index: "src/index.ts", worker: "src/workers/main.ts" },
  dts: { entry: "src/index.ts" },
};
