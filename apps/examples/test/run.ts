import { execFile } from "node:child_process";

/** Runs a program to its end without blocking, so that tests can run side by side. */
export function run(command, args, { input = "", ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(command, args, { timeout: 170_000, ...options }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    // The program may end without reading.
    child.stdin.on("error", () => {}).end(input);
  });
}
