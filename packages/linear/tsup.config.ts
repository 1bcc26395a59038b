import { library } from "../../tsup.base.js";

export default {
  ...library,
  entry: { index: "src/index.ts", "evolution-worker": "src/evolution/worker.ts" },
  dts: { entry: "src/index.ts" },
};
