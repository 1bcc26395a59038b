// `predict` with --database: several batches are with the workers at once, and are printed in order.
import { Cluster } from "@glossa/automl";
import type { DeviceOptions } from "@glossa/tensors";
import { batches } from "./batches.js";
import { cancelOnInterrupt, endIfInterrupted } from "./cancellation.js";
import type { OutputFlags } from "./flags.js";
import { answerAll, type RowCommand } from "./rows.js";
import { status } from "./status.js";

type Command<Row, Answer> = RowCommand<Row, Answer> & { lengthOf(row: Row): number };

/** What takes the place of the model's own `predict`, and of `answerAll`. */
export interface Workers {
  predict<Answer>(inputs: readonly unknown[], options: object): Promise<Answer[]>;
  answerAll: typeof answerAll;
}

/** Each row with its answer. The rows before a failure are given before it is thrown. */
async function* answeredAhead<Row, Answer>(
  rows: AsyncIterable<Row>,
  { answer, lengthOf }: Command<Row, Answer>,
  room: () => number,
): AsyncGenerator<{ row: Row; answer: Answer }> {
  const source = batches(rows, lengthOf);
  // A failure is held as a value until its turn.
  const held = <Value>(work: Value | Promise<Value>) =>
    Promise.resolve(work).then(
      (value) => ({ value }),
      (failure: unknown) => ({ failure }),
    );
  const sent: { batch: Row[]; answers: ReturnType<typeof held<Answer[]>> }[] = [];
  let reading: ReturnType<typeof held<IteratorResult<Row[]>>> | undefined = held(source.next());
  let unreadable: { failure: unknown } | undefined;
  while (reading || sent.length > 0) {
    const head = sent.at(0)?.answers.then(() => undefined);
    const read = await Promise.race([head ?? [], (sent.length < room() && reading) || []].flat());
    if (read) {
      reading = undefined;
      if ("failure" in read) unreadable = read;
      else if (!read.value.done) {
        sent.push({ batch: read.value.value, answers: held(answer(read.value.value)) });
        reading = held(source.next());
      }
      continue;
    }
    const { batch } = sent[0];
    const answers = await sent[0].answers;
    if ("failure" in answers) throw answers.failure;
    for (const [at, own] of answers.value.entries()) yield { row: batch[at], answer: own };
    const rest = batch.slice(answers.value.length);
    if (rest.length > 0) sent[0] = { batch: rest, answers: held(answer(rest)) };
    else sent.shift();
  }
  if (unreadable) throw unreadable.failure;
}

/** Sends a model to the workers for the length of `work`. */
export async function onWorkers(
  folder: string,
  { database, precision }: DeviceOptions & { database: string },
  work: (workers: Workers) => Promise<void>,
): Promise<void> {
  const cluster = await Cluster.connect(database);
  const signal = cancelOnInterrupt();
  // Also while it waits for input, or for its output to be taken.
  const interrupted = new Promise<void>((resolve) =>
    signal.addEventListener("abort", () => resolve()),
  );
  const answerAhead = <Row, Answer>(
    rows: AsyncIterable<Row>,
    flags: OutputFlags,
    command: Command<Row, Answer>,
  ) =>
    answerAll(
      answeredAhead(rows, command, () => 2 * cluster.workers + 1),
      flags,
      {
        lengthOf: ({ row }) => command.lengthOf(row),
        answer: (batch) => batch.map(({ answer }) => answer),
        display(cells) {
          const show = command.display(cells);
          return (answer, { row }) => show(answer, row);
        },
      },
    );
  try {
    const model = await cluster.share<never>(folder, { precision, signal });
    const predict = (inputs: readonly unknown[], options: object) => model.predict(inputs, options);
    await Promise.race([work({ predict, answerAll: answerAhead }), interrupted]);
  } finally {
    await cluster.close();
    if (signal.aborted) status.clear();
    endIfInterrupted(signal);
  }
}
