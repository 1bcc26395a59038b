import { fileURLToPath } from "node:url";

/** The folder of the built pages, for the option `pages` of `@glossa/server`. */
export const playgroundFolder: string = fileURLToPath(new URL("./pages", import.meta.url));
