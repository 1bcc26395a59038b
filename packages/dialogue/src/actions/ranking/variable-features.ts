// What speaks for a variable as the value of a parameter.
import type { Action } from "../../dialogue.js";
import { type Entity, isCall, type Scene, type Variable } from "../scene.js";
import { band, keysOf, type Lexicon } from "../words.js";

export interface Candidate {
  value: string;
  features: string[];
}

/** For each entity, how well the utterance picks it out: a word that few of them hold counts more. */
function mentions(scene: Scene, lexicon: Lexicon, text: string): Map<Entity, number> {
  const scores = new Map<Entity, number>();
  for (const key of new Set(keysOf(text))) {
    if (lexicon.usualness(key) > 2) continue;
    const holders = scene.entities.filter((entity) => scene.keysOf(entity).has(key));
    for (const entity of holders)
      scores.set(entity, (scores.get(entity) ?? 0) + 1 / holders.length);
  }
  return scores;
}

/** The numeric fields in which an item leads or trails its list. */
function extremes(entity: Entity, scene: Scene): string[] {
  const others = scene.entities.filter((own) => own.turn === entity.turn && own !== entity);
  if (others.length === 0 || others.length > 10) return [];
  return entity.variables.flatMap(({ field, value }) => {
    const own = Number.parseFloat(value);
    const rivals = others.map(({ variables }) =>
      Number.parseFloat(variables.find((other) => other.field === field)?.value ?? ""),
    );
    if (rivals.every((rival) => own < rival)) return `least ${field}`;
    return rivals.every((rival) => own > rival) ? `most ${field}` : [];
  });
}

/** What holds of each entity, whichever parameter is being filled. */
export function entityFeatures(scene: Scene, lexicon: Lexicon): Map<Entity, string[]> {
  const { entities, uses, heardAt, request, turns } = scene;
  const latestFirst = [...uses].reverse();
  const told = latestFirst.filter(({ action }) => !isCall(action));
  const toldTurns = [...new Set(told.map(({ turn }) => turn))];
  const lastCall = turns.filter(isCall).at(-1);
  const spoken = scene.utterances.slice(-4).reverse();
  const named = spoken.map(({ text }) => mentions(scene, lexicon, text));
  const cues = request
    .flatMap(({ words }) => words.map(({ key }) => key))
    .filter((key) => lexicon.usualness(key) > 0);

  const featuresOf = (entity: Entity) => {
    const age = entity.turn < 0 ? "pinned" : Math.min(entity.age, 3);
    const item = entity.item === undefined ? "" : Math.min(entity.item, 3);
    const isFresh = entity.turn > heardAt;
    const telling = told.find(({ variable }) => variable.entity === entity);
    const toldAgo = telling ? Math.min(toldTurns.indexOf(telling.turn), 3) : "never";
    const isAlone = told.every(
      (use) => use.turn !== telling?.turn || use.variable.entity === entity,
    );
    const passing = latestFirst.find((use) => use.variable.entity === entity && isCall(use.action));
    const features = [
      `age ${age}`,
      `age ${age} item ${item}`,
      `age ${age} fresh ${isFresh} told ${Boolean(telling)}`,
      `age ${age} from ${entity.call?.name} last ${lastCall?.name}`,
      `age ${age} after ${turns.at(-1)?.role} ${turns.at(-1) === lastCall}`,
      `told ${toldAgo}`,
      `told ${toldAgo} alone ${isAlone} place ${telling?.place}`,
      `passed ${passing?.action.name} ${passing?.place} ${passing?.action === lastCall}`,
      `passed ${Boolean(passing)} pinned ${entity.turn < 0}`,
    ];
    for (const [ago, scores] of named.entries()) {
      const score = scores.get(entity) ?? 0;
      if (score === 0) continue;
      const when = `${spoken[ago].role} ${ago} ${spoken[ago].turn > entity.turn}`;
      features.push(`named ${when} ${band(score, 0.4, 0.9, 1.9)}`);
      if (score === Math.max(...scores.values())) features.push(`named most ${when}`);
    }
    if (entity.turn < 0) return features;
    if (entity.age < 2) {
      for (const { field, value } of entity.variables) {
        features.push(`has ${field}`);
        if (entity.item === undefined && /^\p{L}+$/u.test(value)) {
          features.push(`has ${field} ${value.toLowerCase()}`);
        }
      }
    }
    if (entity.item !== undefined && entity.age === 0) {
      features.push(...extremes(entity, scene));
      if (!isFresh) for (const cue of cues) features.push(`item ${item} cue ${cue}`);
    }
    return features;
  };
  return new Map(entities.map((entity) => [entity, featuresOf(entity)]));
}

/** `earlier` are the values of the parameters before this one. */
export function variableCandidates(
  scene: Scene,
  shared: ReadonlyMap<Entity, string[]>,
  slot: { role: string; name?: string; action: Action["name"] },
  earlier: readonly string[],
): Candidate[] {
  const sources = scene.sourcesOf(earlier);
  const previous = sources.at(-1);
  const anchor = sources.filter(Boolean).at(-1);
  const lastUse = new Map(scene.uses.map((use) => [use.variable.value, use]));
  const cues = scene.request.flatMap(({ text }) => keysOf(text));
  const relation = ({ entity }: Variable) => {
    if (!anchor) return "first";
    if (entity.values.has(anchor.value)) return "same";
    if (entity.turn !== anchor.entity.turn)
      return entity.turn > anchor.entity.turn ? "later" : "older";
    return (entity.item ?? 0) - (anchor.entity.item ?? 0) === 1 ? "next" : "sibling";
  };
  return scene.variables.map((variable) => {
    const { field, value, entity } = variable;
    const use = lastUse.get(value);
    const fits = field === slot.role;
    const features = [
      "variable",
      `field ${field}`,
      `ending ${field.slice(field.lastIndexOf("_") + 1)}`,
      `fits ${fits} ${field === slot.name}`,
      `relation ${relation(variable)}`,
      `relation ${relation(variable)} ${previous?.field} ${field}`,
      `repeats ${earlier.includes(value)}`,
      `entity repeats ${sources.some((source) => source?.entity === entity)}`,
      `used ${use && isCall(use.action)} ${use && use.turn > scene.heardAt}`,
      `used here ${use?.action.name === slot.action && use.place === earlier.length}`,
    ];
    if (cues.some((cue) => field.includes(cue) && cue.length > 3)) features.push("field named");
    if (cues.length > 0 && cues.join(" ").includes(value.toLowerCase()))
      features.push("value named");
    features.push(...(shared.get(entity) ?? []));
    return { value, features };
  });
}
