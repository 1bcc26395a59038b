import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readSafetensors } from "@glossa/core";
import { expect, test } from "vitest";
import { mpirun } from "../../../test-support/mpirun.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, tinyBert, writeTickets } from "./glossa.js";

const program = fileURLToPath(new URL("../bin/glossa.js", import.meta.url));
const CALL =
  "train tickets.csv --method finetune --encoder TINY --epochs 3 --dropout 0 --precision float32 --threads 1";

/** `preload` is code for rank 1 to run first. */
function twoRanks(context, cwd, call, preload = "") {
  const [command, ...flags] = mpirun(context, 2);
  const code = `import fs from "node:fs"; if (process.env.OMPI_COMM_WORLD_RANK === "1") { ${preload} }`;
  const node = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(code)}`];
  const args = call.split(" ").map((word) => (word === "TINY" ? tinyBert : word));
  return new Promise((resolve) => {
    execFile(command, [...flags, ...node, program, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The largest difference between the weights that two folders both have. */
async function distance(...folders) {
  const [first, second] = await Promise.all(
    folders.map(async (folder) => {
      const weights = await readSafetensors(join(folder, "model.safetensors"));
      return new Map([...weights].map(([name, tensor]) => [name.replace(/^bert\./, ""), tensor]));
    }),
  );
  const common = [...first].filter(([name]) => second.has(name));
  expect(common.length).toBeGreaterThan(30);
  // The head is stored 1,024 times as large as it is trained.
  const gaps = common.map(
    ([name, { data }]) =>
      (name === "classifier.weight" ? 2 ** -10 : 1) *
      data.reduce(
        (most, value, at) => Math.max(most, Math.abs(value - second.get(name).data[at])),
        0,
      ),
  );
  return Math.max(...gaps);
}

test("two ranks give the weights of one process, also if one dies and the job resumes", async (context) => {
  const folder = writeTickets(scratchFolder());
  const at = (...names) => join(folder, ...names);
  // In a folder of its own, as on another host, where anything that it wrote would show.
  mkdirSync(at("elsewhere"));
  writeTickets(at("elsewhere"));
  const call = `${CALL} --batch-size 4 --out two --checkpoint kept --log-dir logs --json`;
  const two = await twoRanks(context, folder, call, `process.chdir("elsewhere");`);
  const one = await glossa(folder, `${CALL} --batch-size 8 --out one --json`);
  expect([two.status, one.status], two.stderr).toEqual([0, 0]);
  expect(await distance(at("one"), at("two"))).toBeLessThan(1e-4);
  expect(await distance(at("one"), tinyBert)).toBeGreaterThan(1e-3);
  const [shared, single] = [two, one].map(({ stdout }) => JSON.parse(stdout));
  expect(shared.device).toMatch(/^2 ranks on cpu/);
  expect(shared.heldOut).toMatchObject({
    count: single.heldOut.count,
    accuracy: single.heldOut.accuracy,
  });
  expect(two.stderr.match(/^Read 24 rows/gm)).toHaveLength(1);
  expect(readdirSync(at("elsewhere"))).toEqual(["tickets.csv"]);
  expect(readdirSync(at("logs"))).toHaveLength(1);
  expect(existsSync(at("two", "report.html"))).toBe(true);

  // Every step looks at the clock.
  const dying = `const now = performance.now.bind(performance);
    performance.now = () => fs.existsSync("last/glossa.json") ? process.kill(process.pid, "SIGKILL") : now();`;
  const rest = "--out resumed --checkpoint last";
  const killed = await twoRanks(context, folder, `${CALL} --batch-size 4 ${rest}`, dying);
  expect(killed).toMatchObject({ status: 128 + 9, stdout: "" });
  expect(existsSync(at("resumed"))).toBe(false);
  const lossesIn = (name) =>
    JSON.parse(readFileSync(at(name, "glossa.json"), "utf8")).progress.losses;
  const firstEpoch = lossesIn("last");
  expect(firstEpoch).toEqual(lossesIn("kept").slice(0, lossesIn("kept").length / 3));
  expect((await glossa(folder, `${CALL} --batch-size 8 ${rest}`)).status).toBe(0);
  expect(lossesIn("last").slice(0, firstEpoch.length)).toEqual(firstEpoch);
  expect(await distance(at("one"), at("resumed"))).toBeLessThan(1e-4);
});

test("rank 0 says why another rank failed", async (context) => {
  const folder = writeTickets(scratchFolder());
  mkdirSync(join(folder, "empty"));
  const { status, stderr } = await twoRanks(context, folder, CALL, `process.chdir("empty");`);
  expect(status).toBe(1);
  expect(stderr.match(/^error: .*/gm)).toEqual([
    expect.stringMatching(/^error: Rank 1 on .* left the job: .*tickets\.csv/),
  ]);
});

test.for([
  ["0", "train tickets.csv", 2, /Add --method finetune/],
  ["0", "train - --method finetune", 2, /only rank 0 gets standard input/],
  ["0", "train tickets.csv --method finetune --trials 3", 2, /glossa worker/],
  ["1", "train tickets.csv", 0, /^$/],
])("rank %s of `%s` refuses without MPI", async ([rank, call, status, message]) => {
  const env = { OMPI_COMM_WORLD_SIZE: "2", OMPI_COMM_WORLD_RANK: rank };
  const outcome = await glossa(scratchFolder(), call, { env });
  expect(outcome).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});
