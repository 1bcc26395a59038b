import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { copyModelFolder } from "@glossa/core";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, startAttended, tickets, writeTickets } from "./glossa.js";

const linear = fileURLToPath(
  new URL("../../../packages/classify/test/fixtures/format-1/linear", import.meta.url),
);
const token = "a-token-for-this-test";

test("serves an encrypted model, an encoder and labelling, until it is interrupted", async () => {
  const cwd = writeTickets(scratchFolder());
  await copyModelFolder(linear, join(cwd, "locked"), { newPassphrase: "open sesame" });
  writeFileSync(join(cwd, "secret"), "open sesame\n");
  writeFileSync(join(cwd, "token"), `${token}\n`);
  const { child, ended, until } = startAttended(
    cwd,
    "serve intents=locked --encoder TINY --port 0 --threads 1 --token-file token --passphrase-file secret --pool tickets.csv --text message --labels labels.csv",
  );
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
  });
  await until("stdout", /\n/);
  const [, url] = /^Listening on (http:\/\/127\.0\.0\.1:\d+)\n$/.exec(printed);
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const post = async (path, body) =>
    (
      await fetch(`${url}/v1/${path}`, { method: "POST", headers, body: JSON.stringify(body) })
    ).json();

  expect((await fetch(`${url}/v1/models`)).status).toBe(401);
  expect(await (await fetch(url)).text()).toContain("<title>Glossa playground</title>");
  expect(await post("classify", { texts: ["my fee"] })).toMatchObject({
    model: "intents",
    predictions: [{ label: expect.any(String) }],
  });
  expect((await post("embeddings", { input: "my fee" })).data).toHaveLength(1);
  const labelled = tickets.filter((_, at) => at % 4 === 0);
  await Promise.all(
    labelled.map(({ text, label }) => post("labelling/label", { text, labels: [label] })),
  );

  child.kill("SIGINT");
  const { status, stderr } = await ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining("intents: POST /v1/classify")]);
  const trained = await glossa(cwd, "train labels.csv --method linear --out again");
  expect([trained.status, trained.stderr]).toEqual([
    0,
    expect.stringContaining("Read 6 rows with 2 labels"),
  ]);
});

// None names a model, so nothing would be bound even if its rule were broken.
test.for([
  ["serve --host 0.0.0.0", "needs a token. Set GLOSSA_TOKEN"],
  [`serve --token ${token}`, "never taken from an argument"],
  ["serve --pool tickets.csv", "needs both --pool and --labels"],
])("%s is a wrong call", async ([call, problem]) => {
  const { status, stderr } = await glossa(scratchFolder(), call, { env: { GLOSSA_TOKEN: "" } });
  expect([status, stderr]).toEqual([2, expect.stringContaining(problem)]);
  expect(stderr).not.toContain(token);
});
