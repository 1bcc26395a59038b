// Drives the pages in Chromium by keyboard alone. Every text, label and name is HTML.
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DocumentModel, MultiLabelClassifier, TextClassifier } from "@glossa/classify";
import { readDataset } from "@glossa/data";
import { FixedModel } from "@glossa/dialogue";
import { playgroundFolder } from "@glossa/playground";
import { serve } from "@glossa/server";
import { test as base, expect, onTestFinished } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { chromiumPath, launch } from "./browser.js";

const stored = (name, path) =>
  fileURLToPath(new URL(`../../../packages/${name}/test/fixtures/${path}`, import.meta.url));
const HTML =
  '<img class="planted" src="x"><script class="planted">document.title="ran"</script>&amp;';
const [FEES, POST] = ['<b class="planted">fees</b>', '</li><i class="planted">post'];
const NAME = '<u class="planted">intents</u>';
const token = "a-token-for-this-test";
const examples = ["the", "my", "a", "this", "that", "your"].flatMap((word) => [
  { text: `refund ${word} fee ${HTML}`, label: FEES },
  { text: `${word} parcel is late ${HTML}`, label: POST },
]);
const method = "linear";

function labellingIn(folder) {
  const pool = join(folder, "pool.json");
  writeFileSync(pool, JSON.stringify(examples.map(({ text }) => ({ text }))));
  mkdirSync(join(folder, "out"));
  return { pool, labels: join(folder, "out", "labels.csv") };
}

async function startSite() {
  const folder = mkdtempSync(join(tmpdir(), "glossa-test-"));
  const documents = examples.map(({ text, label }) => ({
    segments: [{ text, tags: [{ class: label, label: label === FEES ? HTML : "good" }] }],
  }));
  const turns = [
    { role: "user", text: "hi" },
    { role: "assistant", text: HTML },
  ];
  await (await TextClassifier.train(examples, { method })).save(join(folder, "intents"));
  await (await DocumentModel.train(documents, { method })).save(join(folder, "aspects"));
  await (await FixedModel.train([{ turns }])).save(join(folder, "bot"));
  const labelling = labellingIn(folder);
  const models = [
    { name: NAME, folder: join(folder, "intents") },
    join(folder, "aspects"),
    join(folder, "bot"),
    { name: "themes", folder: stored("topics", "model-v1") },
    { name: "quality", folder: stored("linear-qe", "model-v1") },
    { name: "table", folder: stored("automl", "split-model-1") },
    stored("transformer", "tiny-bert"),
  ];
  const server = await serve(models, { port: 0, threads: 1, pages: playgroundFolder, labelling });
  return { folder, server, labelling, browser: await launch() };
}

let starting: ReturnType<typeof startSite> | undefined;

base.afterAll(async () => {
  const site = await starting;
  await Promise.all([site?.browser.close(), site?.server.close()]);
  if (site) rmSync(site.folder, { recursive: true });
});

const test = base.extend({
  async site({ task, skip }, use) {
    if (!chromiumPath) {
      const note = "Chromium is not on the path, and GLOSSA_CHROMIUM is not set";
      console.warn(`Skipping "${task.name}": ${note}.`);
      skip(note);
    }
    starting ??= startSite();
    await use(await starting);
  },
  /** Afterwards, no text has become an element, nothing has failed, and no other host was asked. */
  async page({ site }, use) {
    const page = await site.browser.newPage();
    const problems = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (line) => /status of [45]/.test(line.text()) || problems.push(line.text()));
    page.on(
      "request",
      (sent) => sent.url().startsWith("http://127.0.0.1:") || problems.push(sent.url()),
    );
    await use(page);
    expect(await page.locator(".planted").count()).toBe(0);
    expect(problems).toEqual([]);
    await page.close();
  },
});

/** Reaches a view by Tab and Enter, and fills in its fields. */
async function visit({ page, site }, title, ...values) {
  await page.goto(site.server.url);
  const link = page.locator("nav a", { has: page.getByText(title, { exact: true }) });
  await link.waitFor();
  if ((await page.locator("h1").textContent()) !== title) {
    for (let presses = 0; presses < 12; presses++) {
      if (await link.evaluate((own) => own === document.activeElement)) break;
      await page.keyboard.press("Shift+Tab");
    }
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: title, exact: true }).waitFor();
  }
  for (const [at, value] of values.entries()) {
    if (at > 0) await page.keyboard.press("Tab");
    await page.keyboard.insertText(value);
  }
}

async function textsOf(page, selector) {
  await page.locator(".results[aria-busy=false] .verdict").first().waitFor();
  return page.locator(selector).allTextContents();
}

async function ask({ server }, path, body) {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return (await (await fetch(`${server.url}/v1/${path}`, request)).json()).predictions[0];
}

test("a classifier shows its scores and the words behind them, light and dark", async ({
  page,
  site,
}) => {
  const text = `🙂 refund ${HTML}`;
  await visit({ page, site }, NAME, text);
  const { scores } = await ask(site, "classify", { texts: [text] });
  expect(await textsOf(page, ".scores li")).toEqual(
    [FEES, POST].map((label) => `${label}${(100 * scores[label]).toFixed(1)}%`),
  );
  expect(await textsOf(page, ".text")).toEqual([text]);
  expect(await textsOf(page, "mark.for")).toContain("refund");
  expect(await page.title()).toBe(`${NAME} · Glossa`);

  const brightness = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  await page.setViewportSize({ width: 340, height: 600 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

test("aspects come with their labels and words", async ({ page, site }) => {
  await visit({ page, site }, "aspects", examples[0].text);
  expect(await textsOf(page, ".verdict bdi")).toEqual([`${FEES}: ${HTML}`]);
  expect(await textsOf(page, "mark.for")).toContain("refund");
});

test("the words that the estimator tags BAD are marked", async ({ page, site }) => {
  const segment = { source: `the house ${HTML}`, target: `das Haus ${HTML}` };
  await visit({ page, site }, "quality", segment.source, segment.target);
  const { tags, offsets } = await ask(site, "quality", { segments: [segment] });
  const wrong = offsets
    .filter((_, at) => tags[at] === "BAD")
    .map((place) => segment.target.slice(...place));
  expect(wrong.length).toBeGreaterThan(0);
  expect(await textsOf(page, ".text")).toEqual([segment.target, segment.source]);
  expect(await textsOf(page, ".text >> nth=0 >> mark.bad")).toEqual(wrong);
});

test("topics, a table's row and the likeness of two texts", async ({ page, site }) => {
  const { topics } = site.server.models[3];
  const text = `${topics[1].words.join(" ")} ${HTML}`;
  await visit({ page, site }, "themes", text);
  expect(await textsOf(page, ".verdict bdi")).toEqual([topics[1].name]);
  expect(await textsOf(page, ".topic b")).toEqual(topics.map(({ name }) => name));

  await visit({ page, site }, "table", HTML, "2");
  const { label } = await ask(site, "tables", { rows: [{ by: HTML, x: 2 }] });
  expect(await textsOf(page, ".verdict bdi")).toEqual([label]);
  await page.keyboard.insertText("x");
  await page.getByRole("alert").getByText("to be numeric").waitFor();

  await visit({ page, site }, "tiny-bert", HTML, HTML);
  expect(await textsOf(page, ".verdict bdi")).toEqual(["1.00"]);
});

test("a chat sends its whole history", async ({ page, site }) => {
  await visit({ page, site }, "bot");
  const sent = [];
  page.on("request", (request) => sent.push(request.postDataJSON()));
  for (const text of [FEES, POST]) {
    await page.keyboard.insertText(text);
    await page.keyboard.press("Enter");
    await page.locator(".log[aria-busy=false]").waitFor();
  }
  expect(await page.locator(".log p").allTextContents()).toEqual([FEES, HTML, POST, HTML]);
  expect(sent.at(-1).messages.map(({ content }) => content)).toEqual([FEES, HTML, POST]);
});

/** Presses a key for the text on show, and gives that text once the page confirms. */
async function answer(page, key, confirmation) {
  const text = await page.locator("#subject").textContent();
  const row = (await page.locator("main h2").textContent()).toLowerCase();
  await page.keyboard.press(key);
  await page.getByRole("status").getByText(confirmation.replace("ROW", row)).waitFor();
  return text;
}

const rowsOf = async (file) => (await readDataset(file)).examples.map(({ line, ...row }) => row);

test("labelling confirms only what is on disk", async ({ page, site }) => {
  const { labels: file } = site.labelling;
  await visit({ page, site }, "Labelling");
  const suggested = await page.locator(".choices .chosen bdi").textContent();
  const rows = [
    { text: await answer(page, "Enter", `Saved ROW as ${suggested}.`), label: suggested },
  ];
  rows.push({ text: await answer(page, "1", `Saved ROW as ${POST}.`), label: POST });
  expect(await rowsOf(file)).toEqual(rows);

  const skipped = await answer(page, "s", "Skipped ROW.");
  await answer(page, "u", "Took back");
  expect(await page.locator("#subject").textContent()).toBe(skipped);

  const folder = join(file, "..");
  renameSync(folder, `${folder}-away`);
  await page.keyboard.press("/");
  await page.keyboard.type("s1 <u>");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("Not saved.").waitFor();
  renameSync(`${folder}-away`, folder);
  await answer(page, "Enter", "Saved ROW as s1 <u>.");
  expect(await rowsOf(file)).toEqual([...rows, { text: skipped, label: "s1 <u>" }]);
  expect(await page.locator(".choices bdi").allTextContents()).toEqual([POST, FEES, "s1 <u>"]);
});

test("behind a token, a text gets several labels", async ({ page }) => {
  const folder = scratchFolder();
  const rows = examples.map(({ text, label }) => ({ text, labels: [label] }));
  await (await MultiLabelClassifier.train(rows, { method })).save(join(folder, "tags"));
  const labelling = labellingIn(folder);
  const server = await serve([join(folder, "tags")], {
    port: 0,
    token,
    pages: playgroundFolder,
    labelling,
  });
  onTestFinished(() => server.close());

  await page.goto(`${server.url}/#labelling`);
  await page.getByLabel("Token").waitFor();
  await page.keyboard.type("wrong\n");
  await page.getByText("That is not the token.").waitFor();
  await page.keyboard.type(`${token}\n`);
  await page.keyboard.press(await page.locator("[aria-pressed=false] kbd").textContent());
  const text = await answer(page, "Enter", "Saved ROW");
  const [saved] = await rowsOf(labelling.labels);
  expect([saved.text, saved.labels.toSorted()]).toEqual([text, [POST, FEES]]);
});

base("the pages parse no HTML, and name no other host", () => {
  const files = readdirSync(playgroundFolder);
  expect(files).toContain("main.js");
  for (const file of files) {
    const content = readFileSync(join(playgroundFolder, file), "utf8");
    expect(content).not.toMatch(
      /(inner|outer|Adjacent)HTML|document\.write|https?:\/\/(?!www\.w3\.org\/2000\/svg)/,
    );
  }
});
