import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, type TestContext } from "vitest";

function resource(context: TestContext, variable: string): string {
  const folder = process.env[variable];
  if (folder) return folder;
  const note = `${variable} is not set`;
  console.warn(`Skipping "${context.task.name}": ${note}.`);
  return context.skip(note);
}

/** A path under the public data sets; skips the test, and says so, when they are absent. */
export function dataPath(context: TestContext, ...parts: string[]): string {
  return join(resource(context, "GLOSSA_DATA"), ...parts);
}

/** The folder of all-MiniLM-L6-v2; skips the test, and says so, when it is absent. */
export function encoderFolder(context: TestContext): string {
  return resource(context, "GLOSSA_ENCODER");
}

/** An empty folder that is removed when the running test ends. Concurrent tests pass their context. */
export function scratchFolder(
  context: Pick<TestContext, "onTestFinished"> = { onTestFinished },
): string {
  const folder = mkdtempSync(join(tmpdir(), "glossa-test-"));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
