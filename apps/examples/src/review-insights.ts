// node apps/examples/dist/review-insights.js REVIEWS ANNOTATED [TOPICS]
// Finds the topics of unlabelled REVIEWS, trains a classifier on them, and tells for each topic what
// its reviews praise or blame. That is learnt from ANNOTATED: documents tagged with class and label.
import { type Document, DocumentModel, TextClassifier } from "@glossa/classify";
import { readDocuments, readTexts } from "@glossa/data";
import { TopicModel } from "@glossa/topics";

const [reviewFile, annotatedFile, count] = process.argv.slice(2);
if (!annotatedFile) {
  console.error(
    "Give a file of reviews, a file of annotated documents, and perhaps a number of topics.",
  );
  process.exit(2);
}
const reviews: string[] = [];
for await (const { text } of readTexts(reviewFile)) reviews.push(text);
// Training checks their shape.
const annotated: Document[] = [];
for await (const { value } of readDocuments(annotatedFile)) annotated.push(value as Document);

// 1. Topics, with no labels.
const themes = await TopicModel.train(reviews, { count: count ? Number(count) : "auto" });
const { topics } = themes;
themes.dispose();

// 2. The topics are weak labels, from which a small classifier learns to route new reviews.
const weak = topics.flatMap(({ name, texts }) =>
  texts.map(({ index }) => ({ text: reviews[index], label: name })),
);
const router = await TextClassifier.train(weak, { method: "linear" });
await router.save("review-topics");
router.dispose();

// 3. Aspects: what each review is about, and how it feels about that.
const aspects = await DocumentModel.train(annotated, { method: "embed" });
const tagged = await aspects.predict(reviews.map((text) => ({ segments: [{ text }] })));
aspects.dispose();

for (const { name, size, words, texts } of topics) {
  const counts = new Map<string, number>();
  for (const tag of texts.flatMap(({ index }) => tagged[index].segments[0].tags ?? [])) {
    const verdict = `${tag.class} ${tag.label}`;
    counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 3);
  console.log(`${name} (${size} reviews): ${words.slice(0, 5).join(", ")}`);
  for (const [verdict, times] of commonest) console.log(`  ${verdict}: ${times}`);
}
console.log("For new reviews: glossa predict review-topics FILE");
