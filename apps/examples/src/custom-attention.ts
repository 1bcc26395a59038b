// node apps/examples/dist/custom-attention.js
// Two small models learn, on sequences of 8 digits, to say the digit before each. Only the one whose
// attention fades with distance (ALiBi; Press et al., 2022) can still do it on sequences of 64.
import { Random } from "@glossa/core";
import {
  crossEntropy,
  lengthsOf,
  linearLayer,
  openDevice,
  Parameters,
  type Pass,
  tf,
  train,
} from "@glossa/tensors";
import { embeddings, encoderStack, packTokens, selfAttention } from "@glossa/transformer";

const [DIGITS, WIDTH, HEADS] = [10, 32, 2];

/** A component: given a scope and settings, it returns a function of the tokens' states. */
const fadingAttention: typeof selfAttention = (scope, settings) => {
  const attend = selfAttention(scope, settings);
  return (states, context) => {
    const reach = Math.max(...lengthsOf(context.offsets)) - 1;
    const distances = tf.abs(tf.range(-reach, reach + 1));
    const slopes = tf.tensor([[-3], [-1.5]]); // [heads, 1]
    return attend(states, { ...context, distanceBias: tf.mul(slopes, distances) });
  };
};

const random = new Random(0);
const sequences = (count: number, length: number) =>
  Array.from({ length: count }, () => ({
    ids: Array.from({ length }, () => random.integer(DIGITS)),
  }));
type Sequences = readonly { ids: number[] }[];
const answersOf = (batch: Sequences) =>
  Int32Array.from(batch.flatMap(({ ids }) => [ids[0], ...ids.slice(0, -1)]));

async function accuracies(stack: typeof encoderStack, positions: "learned" | "none") {
  const parameters = new Parameters(await openDevice());
  const scope = parameters.scope({ random });
  const shape = { width: WIDTH, heads: HEADS, layers: 1, vocabularySize: DIGITS };
  const settings = { ...shape, positions, causal: true, dropout: 0, embeddingNorm: true };
  const embed = embeddings(scope.at("embeddings"), settings);
  const encode = stack(scope.at("encoder"), settings);
  const head = linearLayer(scope.at("head"), WIDTH, DIGITS);

  function logits(batch: Sequences, pass: Pass) {
    const packed = packTokens(batch);
    return head(encode(embed(packed, pass), { pass, offsets: packed.offsets })); // [tokens, digits]
  }
  const loss = (batch: Sequences, pass: Pass) =>
    tf.mean(crossEntropy(logits(batch, pass), answersOf(batch)));
  await train(parameters, { examples: sequences(8000, 8), loss }, { learningRate: 0.01 });

  const shares = [8, 64].map((length) => {
    const batch = sequences(50, length);
    const answers = answersOf(batch);
    const given = parameters.device.run(() =>
      tf.argMax(logits(batch, { training: false }), 1).dataSync(),
    );
    return answers.filter((digit, at) => digit === given[at]).length / answers.length;
  });
  parameters.dispose();
  return shares.map((share) => `${(100 * share).toFixed(0)}%`).join(" and ");
}

const fadingStack = encoderStack.withComponents({ layer: { selfAttention: fadingAttention } });
console.log("Right on sequences of 8 and of 64 digits:");
console.log(`Learned positions: ${await accuracies(encoderStack, "learned")}`);
console.log(`Fading attention: ${await accuracies(fadingStack, "none")}`);
