// node apps/examples/dist/translation-check.js MODEL FILE...
// For CI: lists the translations that need a person, and fails if there are any. MODEL is from
// `glossa qe train`, and a FILE is XLIFF, TMX or a table. MAX_EDITING sets the limit.
import { GlossaError } from "@glossa/core";
import {
  QualityEstimator,
  type QualityPrediction,
  readSegments,
  type Segment,
} from "@glossa/linear-qe";

const [folder, ...files] = process.argv.slice(2);
const limit = Number(process.env.MAX_EDITING || 0.3);
if (files.length === 0 || !(limit >= 0 && limit <= 1)) {
  console.error("Give a model and files. MAX_EDITING is a share from 0 to 1.");
  process.exit(2);
}

function suspects({ target }: Segment, { tags, offsets = [] }: QualityPrediction): string[] {
  const words = typeof target === "string" ? offsets.map((span) => target.slice(...span)) : target;
  return words.filter((_, at) => tags[at] === "BAD");
}

async function check(model: QualityEstimator, file: string): Promise<number> {
  let [number, failures] = [0, 0];
  for await (const segment of await readSegments(file)) {
    const [prediction] = await model.predict([segment]);
    number++;
    if (prediction.score <= limit) continue;
    failures++;
    // As JSON, a text cannot start a line, which a CI system might take for a command.
    const [text, words] = [segment.target, suspects(segment, prediction)].map((own) =>
      JSON.stringify(own),
    );
    console.log(
      `${file}, segment ${number}: edit about ${(100 * prediction.score).toFixed(0)}% of ${text}; check ${words}`,
    );
  }
  return failures;
}

try {
  const model = await QualityEstimator.load(folder);
  let failures = 0;
  for (const file of files) failures += await check(model, file);
  model.dispose();
  console.log(`Translations that need a person: ${failures}`);
  process.exitCode = failures > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof GlossaError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
