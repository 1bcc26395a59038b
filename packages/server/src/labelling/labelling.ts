// The loop of active learning: offer texts, save labels, and have a worker learn from them.
import { realpath } from "node:fs/promises";
import { basename } from "node:path";
import { GlossaError, messageOf, Random, type Supervision } from "@glossa/core";
import { labelKey, readTexts } from "@glossa/data";
import type { LabellingItem, LabellingState, ModelCard } from "../descriptions.js";
import type { LabellingOptions } from "../options.js";
import type { ModelQueue } from "../workers/queue.js";
import { keyOf, LabelSheet, type Texts } from "./label-sheet.js";
import type { Round, Suggestion } from "./learner.js";

/** A round starts after this many labels, or when this few texts are left to offer. */
const LABELS_PER_ROUND = 10;
const PICKS_PER_ROUND = 40;
/** Each round picks from a new sample of the pool, so that its cost does not grow with it. */
const CANDIDATES = 2000;
const ITEMS_SHOWN = 10;

type Pool = Map<string, Texts & { row: number }>;
type Warnings = Pick<Supervision, "onWarning">;

async function readPool(
  { pool: file, text, pair }: LabellingOptions,
  model: ModelCard | undefined,
  { onWarning }: Warnings,
) {
  const prefer = model?.readsPairs
    ? { ...model.columns, pair: model.columns?.pair ?? "pair" }
    : model?.columns;
  const pool: Pool = new Map();
  let row = 0;
  for await (const { line, ...texts } of readTexts(file, { text, pair, prefer, onWarning })) {
    row++;
    const key = keyOf(texts);
    if ((texts.text + (texts.pair ?? "")).trim() !== "" && !pool.has(key))
      pool.set(key, { ...texts, row });
  }
  if (pool.size > 0) return pool;
  throw new GlossaError("NO_EXAMPLES", "There is no text to label.", { file });
}

export class Labelling {
  /** By `keyOf`, in the order of offering. */
  #offers = new Map<string, LabellingItem>();
  /** What was offered for the texts that have been answered, for an undo. */
  readonly #answered = new Map<string, LabellingItem>();
  readonly #skipped = new Set<string>();
  #changes = 0;
  #learntFrom = 0;
  #isLearning = false;
  #isClosed = false;

  private constructor(
    private readonly pool: Pool,
    private readonly sheet: LabelSheet,
    private readonly model: ModelCard | undefined,
    private readonly learner: ModelQueue,
    private readonly warnings: Warnings,
  ) {}

  static async open(
    options: LabellingOptions,
    model: ModelCard | undefined,
    learner: ModelQueue,
    warnings: Warnings,
  ): Promise<Labelling> {
    const pool = await readPool(options, model, warnings);
    const [from, to] = await Promise.all(
      [options.pool, options.labels].map((file) => realpath(file).catch(() => file)),
    );
    if (from === to)
      throw new GlossaError("INVALID_OPTION", "The labels need a file other than the pool.");
    const [{ pair }] = pool.values();
    if (model && pair !== undefined && !model.readsPairs) {
      throw new GlossaError(
        "INVALID_OPTION",
        `The pool has pairs, but ${model.id} reads single texts.`,
      );
    }
    const shape = { pairs: pair !== undefined, several: model?.task === "multi-label" };
    const labelling = new Labelling(
      pool,
      await LabelSheet.open(options.labels, shape),
      model,
      learner,
      warnings,
    );
    await learner.worker.start();
    labelling.#learnIfDue();
    return labelling;
  }

  get state(): LabellingState {
    const done = new Set([...this.sheet.examples.keys(), ...this.#skipped]);
    return {
      task: this.#task,
      file: basename(this.sheet.file),
      labels: this.#labels,
      labelled: this.sheet.examples.size,
      remaining: this.pool.size - [...done].filter((key) => this.pool.has(key)).length,
      learntFrom: this.#learntFrom,
      learning: this.#isLearning,
      items: this.#openOffers.slice(0, ITEMS_SHOWN).map(([, item]) => item),
    };
  }

  /** Resolves once the label is on disk. */
  async label(texts: Texts, given: string[]): Promise<void> {
    const { row, suggested } = this.#itemOf(texts);
    // As `train` would, take "Billing " for "billing".
    const spellings = new Map(this.#labels.map((label) => [labelKey(label), label]));
    const labels = [
      ...new Set(given.map((label) => spellings.get(labelKey(label)) ?? label.trim())),
    ];
    if (this.#task === "single-label" && labels.length !== 1) {
      throw new GlossaError("INVALID_REQUEST", `A text takes one label, not ${labels.length}.`);
    }
    await this.sheet.set(texts, labels, { suggested, row });
    this.#changes++;
    this.#retire(texts);
  }

  skip(texts: Texts): void {
    this.#itemOf(texts);
    this.#skipped.add(keyOf(texts));
    this.#retire(texts);
  }

  async undo(texts: Texts): Promise<void> {
    const item = this.#itemOf(texts);
    await this.sheet.clear(texts);
    this.#skipped.delete(keyOf(texts));
    this.#offers = new Map([[keyOf(texts), item], ...this.#offers]);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.learner.close(), this.sheet.settled()]);
  }

  get #task() {
    return this.model?.task === "multi-label" ? "multi-label" : "single-label";
  }

  get #labels(): string[] {
    const used = [...this.sheet.examples.values()].flatMap(({ labels }) => labels);
    return [...new Set([...(this.model?.labels ?? []), ...used])].sort();
  }

  get #openOffers() {
    return [...this.#offers].filter(([key]) => this.#isOpen(key));
  }

  #isOpen(key: string): boolean {
    return !this.sheet.examples.has(key) && !this.#skipped.has(key);
  }

  #itemOf(texts: Texts): LabellingItem {
    const key = keyOf(texts);
    const known = this.pool.get(key);
    if (!known) throw new GlossaError("INVALID_REQUEST", "The text is not in the pool.");
    return (
      this.#offers.get(key) ?? this.#answered.get(key) ?? { ...known, suggested: [], ranking: [] }
    );
  }

  #retire(texts: Texts): void {
    this.#answered.set(keyOf(texts), this.#itemOf(texts));
    this.#learnIfDue();
  }

  #learnIfDue(): void {
    if (this.#isLearning || this.#isClosed) return;
    const offered = this.#openOffers.length;
    const isStale = this.#changes >= LABELS_PER_ROUND;
    if (!isStale && offered >= LABELS_PER_ROUND) return;
    const open = [...this.pool.keys()].filter((key) => this.#isOpen(key));
    if (open.length === 0 || (!isStale && open.length === offered)) return;
    this.#isLearning = true;
    this.#changes = 0;
    void this.#learn(open).then(() => {
      this.#isLearning = false;
      this.#learnIfDue();
    });
  }

  async #learn(open: string[]): Promise<void> {
    const labelled = [...this.sheet.examples.values()];
    const seed = labelled.length + this.#skipped.size;
    const sample = new Random(seed)
      .shuffle(open)
      .slice(0, CANDIDATES)
      .flatMap((key) => this.pool.get(key) ?? []);
    const candidates = sample.map(({ row, ...texts }) => texts);
    const round: Round = { labelled, candidates, count: PICKS_PER_ROUND, seed };
    let picks: Suggestion[] = [];
    try {
      [picks] = JSON.parse(await this.learner.submit({ items: [round], options: {} }));
      if (picks.length > 0) this.#learntFrom = labelled.length;
    } catch (thrown) {
      if (this.#isClosed) return;
      const message = `Texts are offered at random, as learning failed. ${messageOf(thrown)}`;
      this.warnings.onWarning?.({ code: "LEARNING_FAILED", message });
    }
    // Random texts make up for those that the learner cannot pick.
    const picked = new Set(picks.map(({ index }) => index));
    const others = [...sample.keys()].filter((index) => !picked.has(index));
    const all = [...picks, ...others.map((index) => ({ index, suggested: [], ranking: [] }))];
    this.#offers = new Map(
      all
        .slice(0, PICKS_PER_ROUND)
        .map(({ index, ...advice }) => [keyOf(sample[index]), { ...sample[index], ...advice }]),
    );
  }
}
