// What speaks for some of the user's words, or for a known value, as the value of a parameter.
import { isCall, type Scene, type Utterance } from "../scene.js";
import { band, isMark, keysOf, type Lexicon } from "../words.js";
import type { Candidate } from "./variable-features.js";

/** Of a slot's constants, this many learn which words call for them. */
const CUED_CONSTANTS = 40;

function shapeOf(word: string): string {
  if (/^\p{Lu}/u.test(word)) return "capital";
  return /^\d/.test(word) ? "number" : isMark(word) ? "mark" : "small";
}

export function spanCandidates(scene: Scene, lexicon: Lexicon): Candidate[] {
  const calls = scene.turns.filter(isCall);
  const passed = calls.flatMap(({ parameters }) => parameters);
  const taken = new Set(passed.flatMap(keysOf));
  const justTaken = new Set(calls.at(-1)?.parameters.flatMap(keysOf));
  const returned = new Set(scene.entities.flatMap((entity) => [...scene.keysOf(entity)]));
  const lastTurn = scene.turns.at(-1);
  const after = lastTurn?.role === "action" ? isCall(lastTurn) : "speech";
  const replies = scene.utterances.filter(({ role }) => role === "assistant").slice(-2);
  const echoes = replies.map(({ text }) => text.toLowerCase()).join("\n");

  const describe = ({ text, words, turn }: Utterance) => {
    const isCurrent = turn >= scene.request[0].turn;
    return words.map(({ key, start, end }, at) => {
      const standing = justTaken.has(key) ? "just" : taken.has(key) ? "taken" : returned.has(key);
      const shape = at === 0 ? "start" : shapeOf(text.slice(start, end));
      return {
        name: lexicon.name(key),
        sort: `${lexicon.usualness(key)} ${shape}`,
        standing: `${Math.min(lexicon.usualness(key), 3)} ${standing} ${isCurrent} ${after}`,
        isNovel: lexicon.isUnusual(key) && !taken.has(key),
      };
    });
  };
  const described = new Map(scene.heard.map((utterance) => [utterance, describe(utterance)]));
  const edge = { name: "<edge>", sort: "edge", standing: "edge", isNovel: false };

  return scene.spans.map(({ value, utterance, age, first, last }) => {
    const words = described.get(utterance) ?? [];
    const inside = words.slice(first, last + 1);
    const [before, next] = [words[first - 1] ?? edge, words[last + 1] ?? edge];
    const novelInside = inside.filter(({ isNovel }) => isNovel).length;
    const novelOutside = words.filter(({ isNovel }) => isNovel).length - novelInside;
    const isCurrent = age < scene.request.length;
    const features = [
      "span",
      `span age ${Math.min(age, 3)} ${isCurrent}`,
      `span opening ${utterance === scene.heard[0]} ${isCurrent} ${after}`,
      `span length ${inside.length}`,
      `span novel ${Math.min(novelInside, 2)} ${Math.min(novelOutside, 2)}`,
      `span passed ${passed.includes(value)} ${calls.at(-1)?.parameters.includes(value)} ${after}`,
      `span before ${before.name}`,
      `span before two ${(words[first - 2] ?? edge).name} ${before.name}`,
      `span first ${words[first].name}`,
      `span last ${words[last].name}`,
      `span next ${next.name}`,
      `span opens ${before.sort} ${words[first].sort}`,
      `span closes ${words[last].sort} ${next.sort}`,
      `span before sort ${before.sort}`,
      `span next sort ${next.sort}`,
      `span before standing ${before.standing}`,
      `span next standing ${next.standing}`,
      `span before ${before.name} calls ${Math.min(calls.length, 1)} ${after}`,
      `span next ${next.name} calls ${Math.min(calls.length, 1)} ${after}`,
    ];
    for (const { name, sort, standing } of inside) {
      features.push(`span has ${name}`, `span sort ${sort}`, `span standing ${standing}`);
    }
    if (echoes.includes(value.toLowerCase())) features.push("span echoed");
    return { value, features };
  });
}

/** Words and numbers apart, so that `6th` meets `2019-03-06`. */
function piecesOf(text: string): string[] {
  const pieces = text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  return pieces.map((piece) => piece.replace(/^0+(?=\d)/, ""));
}

export function constantCandidates(
  scene: Scene,
  lexicon: Lexicon,
  constants: readonly string[],
  earlier: readonly string[],
): Candidate[] {
  if (constants.length === 0) return [];
  const recent = scene.utterances.slice(-8).reverse();
  const pieces = recent.map(({ text }) => piecesOf(text));
  const joined = pieces.map((own) => ` ${own.join(" ")} `);
  const isCue = (piece: string) => /\d/.test(piece) || [1, 2, 3].includes(lexicon.usualness(piece));
  const cues = [...new Set(pieces.slice(0, 3).flat())].filter(isCue);
  const passed = new Set(scene.turns.filter(isCall).flatMap(({ parameters }) => parameters));
  return constants.map((value, rank) => {
    const own = piecesOf(value);
    const features = [
      "constant",
      `constant ${value}`,
      `constant passed ${passed.has(value)}`,
      `constant repeats ${earlier.includes(value)}`,
    ];
    if (earlier.length > 0) features.push(`constant above ${value > earlier[earlier.length - 1]}`);
    for (const [ago, { role }] of recent.entries()) {
      const when = `${role} ${band(ago, 1, 2, 4)}`;
      const at = joined[ago].indexOf(` ${own.join(" ")} `);
      if (at >= 0 && own.length > 0) {
        const before = joined[ago].slice(0, at).split(" ").at(-1);
        const next = joined[ago].slice(at + 1).split(" ")[own.length];
        features.push(
          `constant said ${when}`,
          `constant after ${before}`,
          `constant before ${next}`,
        );
      }
      for (const [place, piece] of own.slice(0, 4).entries()) {
        if (pieces[ago].includes(piece)) features.push(`constant piece ${place} ${when}`);
      }
    }
    if (rank < CUED_CONSTANTS) {
      for (const piece of own.slice(-2))
        for (const cue of cues) features.push(`cue ${piece} ${cue}`);
    }
    return { value, features };
  });
}
