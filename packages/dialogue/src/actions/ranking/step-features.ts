// What bears on which action comes next.
import type { Turn } from "../../dialogue.js";
import { isCall, type Scene, type Utterance } from "../scene.js";
import { kindOf } from "../steps.js";
import { band, isMark, keysOf, type Lexicon } from "../words.js";

type Add = (feature: string) => void;

const nameOf = (turn?: Turn) => (turn?.role === "action" ? turn.name : `<${turn?.role}>`);
const sortOf = (turn?: Turn) => (turn?.role === "action" ? kindOf(turn.name) : `${turn?.role}`);

/** The text that the sentence encoder reads. */
export function requestText({ request }: Scene): string {
  return request.map(({ text }) => text).join(" ");
}

/** Whether nothing has been done since the user spoke. */
export function isUnanswered({ turns, heardAt }: Scene): boolean {
  return heardAt === turns.length - 1;
}

function addCourse(scene: Scene, add: Add): void {
  const { turns, heardAt, request, heard } = scene;
  // A run of the user's messages counts as one turn.
  const course = turns.filter(({ role }, at) => role !== "user" || turns[at + 1]?.role !== "user");
  const [last, second, third] = [-1, -2, -3].map((at) => course.at(at));
  add(`last ${nameOf(last)}`);
  add(`second ${nameOf(second)}`);
  add(`third ${nameOf(third)}`);
  add(`last two ${nameOf(second)} ${nameOf(last)}`);
  for (const count of [1, 2, 3, 5]) add(`sorts ${course.slice(-count).map(sortOf)}`);
  if (last?.role === "action") {
    for (const key of keysOf(last.name)) add(`last has ${key}`);
    add(`last shape ${sortOf(last)} ${last.name.includes("?")} ${last.parameters.length}`);
  }

  const since = turns.slice(heardAt + 1);
  for (const turn of since) add(`since ${nameOf(turn)}`);
  const said = since.filter((turn) => sortOf(turn) === "say");
  add(`said since ${Math.min(said.length, 3)}`);
  add(`calls since ${Math.min(since.filter(isCall).length, 3)}`);
  add(`asked since ${said.some((turn) => nameOf(turn).includes("?"))}`);

  const earlier = turns.slice(0, request[0]?.turn ?? 0);
  const prompt = earlier.filter((turn) => sortOf(turn) !== "wait").at(-1);
  const now = isUnanswered(scene);
  add(`prompt ${now} ${nameOf(prompt)}`);
  add(
    `prompt asks ${now} ${(prompt?.role === "assistant" ? prompt.text : nameOf(prompt)).includes("?")}`,
  );
  for (const turn of earlier) add(`earlier ${nameOf(turn)}`);
  // An agent tends to do again what it did when it was last in the same position.
  const repeated = course.filter((_, at) => at > 0 && nameOf(course[at - 1]) === nameOf(last));
  add(`followed ${sortOf(last)} ${nameOf(repeated.at(-1))}`);

  const calls = turns.filter(isCall);
  add(`last call ${nameOf(calls.at(-1))} ${sortOf(last)}`);
  add(`last calls ${calls.slice(-2).map(nameOf)}`);
  add(`calls ${band(calls.length, 1, 2, 3, 5)} ${sortOf(last)}`);
  add(`heard ${band(heard.length - request.length, 1, 2, 3, 5)}`);
  add(`messages ${Math.min(request.length, 3)}`);
}

function addVariables(scene: Scene, add: Add): void {
  const { turns, entities, uses, heardAt } = scene;
  const sort = sortOf(turns.at(-1));
  const call = turns.filter(isCall).at(-1);
  const latest = entities.filter((entity) => call && entity.call === call);
  if (call) add(`items ${call.name} ${Math.min(latest.length, 4)} ${sort}`);
  for (const { field, value, entity } of scene.variables) {
    if (entity.turn < 0) add(`pinned ${field} ${value}`);
    if (entity !== latest[0]) continue;
    add(`${sort === "call" ? "fresh" : "field"} ${field}`);
    if (sort === "call" && !/\d/.test(value)) add(`value ${field} ${value.toLowerCase()}`);
  }

  const told = uses.filter(({ action }) => !isCall(action));
  const focus = told.at(-1)?.variable.entity;
  for (const { turn, variable } of told) {
    if (turn === turns.length - 1) add(`just told ${variable.field}`);
    if (turn > heardAt) add(`told since ${variable.field}`);
    if (variable.entity === focus) add(`told of focus ${variable.field} ${sort}`);
  }
  const toldOf = latest.filter((entity) => told.some(({ variable }) => variable.entity === entity));
  add(`told of latest ${Math.min(toldOf.length, 2)} ${Math.min(latest.length, 2)} ${sort}`);
  const untold = entities.filter(
    (entity) => entity.turn > heardAt && !uses.some(({ variable }) => variable.entity === entity),
  );
  add(`unused ${band(untold.length, 1, 2, 3)} ${sort}`);
  for (const { turn, place, variable } of uses) {
    if (turns[turn] === call) add(`called with ${place} ${variable.entity.turn < 0} ${sort}`);
  }

  if (!call || sort !== "call") return;
  const values = latest.flatMap(({ variables }) => variables.slice(0, 1).map(({ value }) => value));
  add(`alike ${values.length > 1 && new Set(values).size < values.length}`);
  add(`seen before ${entities.some((own) => own.call !== call && own.values.has(values[0]))}`);
  const sources = scene.sourcesOf(call.parameters);
  const asked = call.parameters.filter((_, place) => !sources[place]).flatMap(keysOf);
  if (asked.length === 0) return;
  const leading = new Set(keysOf(values[0] ?? ""));
  const share = asked.filter((key) => leading.has(key)).length / asked.length;
  add(`found ${call.name} ${band(share, 0.01, 0.6, 1)}`);
}

function phrasesOf(utterances: readonly Utterance[], lexicon: Lexicon): string[] {
  return utterances.flatMap(({ words }) => {
    const names = words.map(({ key }) => lexicon.name(key));
    return [...names, ...[...names, "$"].map((name, at) => `${names[at - 1] ?? "^"} ${name}`)];
  });
}

function addWords(scene: Scene, lexicon: Lexicon, add: Add): void {
  const { turns, request, heard, utterances, entities } = scene;
  const sort = sortOf(turns.at(-1));
  for (const phrase of phrasesOf(request, lexicon)) add(`word ${sort === "user"} ${phrase}`);
  const words = request.flatMap(({ words }) => words);
  for (const { key } of words) add(`word ${lexicon.name(key)}`);
  const before = heard.at(-request.length - 1);
  for (const { key } of before?.words ?? []) add(`before ${lexicon.name(key)}`);
  const reply = utterances.filter(({ role }) => role === "assistant").at(-1);
  for (const { key } of reply?.words ?? []) add(`reply ${lexicon.name(key)}`);
  for (const key of keysOf(scene.dialogue.context ?? "")) add(`context ${key}`);
  const text = requestText(scene);
  add(`length ${band(words.length, 2, 4, 7, 11, 17)} ${sort}`);
  add(`style ${/^\p{Lu}/u.test(text)} ${/[.!?]$/.test(text)}`);

  // Words that no call has taken and no result holds are likely to need a call.
  const taken = new Set(turns.filter(isCall).flatMap((call) => call.parameters.flatMap(keysOf)));
  const recent = entities.filter(({ age, turn }) => age < 3 && turn >= 0);
  const holders = (key: string) => recent.filter((entity) => scene.keysOf(entity).has(key));
  let [novel, echoed] = [0, 0];
  for (const [at, { key }] of words.entries()) {
    if (isMark(key) || lexicon.usualness(key) > 2) continue;
    const isNew = !taken.has(key) && holders(key).length === 0;
    const standing = isNew ? "new" : taken.has(key) ? "taken" : "returned";
    if (isNew && lexicon.isUnusual(key)) novel++;
    if (standing === "returned") echoed++;
    add(`${standing} ${lexicon.usualness(key)} ${sort}`);
    add(`${standing} after ${lexicon.name(words[at - 1]?.key ?? "")} ${sort}`);
    if (isNew && sort === "call") add(`left over ${lexicon.name(key)}`);
  }
  add(`novel ${Math.min(novel, 4)} ${sort}`);
  add(`novel at all ${novel > 0} ${nameOf(turns.at(-1))}`);
  add(`echoed ${Math.min(echoed, 2)} ${sort}`);
}

export function stepFeatures(scene: Scene, lexicon: Lexicon): string[] {
  const features = new Set<string>();
  const add = (feature: string) => void features.add(feature);
  addCourse(scene, add);
  addVariables(scene, add);
  addWords(scene, lexicon, add);
  return [...features];
}
