// How each form suits a moment. The weights of these are shared by all forms, so a rare template
// learns from the others that it needs its variables, and that nothing is said twice.
import { type Form, keyOfAction, keyOfForm } from "../repertoire.js";
import { isCall, type Scene, type Use } from "../scene.js";
import { kindOf } from "../steps.js";
import { keysOf } from "../words.js";

export const TRAITS = 8;

/** Gives `[forms, TRAITS]` flags for a scene. */
export function traitsOf(forms: readonly Form[]): (scene: Scene) => Uint8Array {
  const described = forms.map((form) => ({
    key: keyOfForm(form),
    isSaid: kindOf(form.name) === "say",
    fields: form.slots.map(({ role }) => role).filter((role) => !role.startsWith("<")),
    words: keysOf(form.name).filter(({ length }) => length > 3),
  }));
  return ({ turns, heardAt, entities, uses, request }) => {
    const [before, since] = [turns.slice(0, heardAt + 1), turns.slice(heardAt + 1)].map(
      (own) => new Set(own.flatMap((turn) => (turn.role === "action" ? keyOfAction(turn) : []))),
    );
    const latest = entities.filter(({ age }) => age === 0).flatMap(({ variables }) => variables);
    const returned = new Set(latest.map(({ field }) => field));
    const told = (counts: (use: Use) => boolean) =>
      new Set(
        uses.flatMap((use) => (!isCall(use.action) && counts(use) ? use.variable.field : [])),
      );
    const toldSince = told(({ turn }) => turn > heardAt);
    const toldOfLatest = told(({ variable }) => variable.entity.age === 0);
    const asked = new Set(request.flatMap(({ words }) => words.map(({ key }) => key)));

    const traits = new Uint8Array(forms.length * TRAITS);
    for (const [at, { key, isSaid, fields, words }] of described.entries()) {
      const flags = [since.has(key), before.has(key)];
      if (isSaid) {
        flags.push(
          fields.some((field) => !returned.has(field)),
          fields.some((field) => toldSince.has(field)),
          fields.some((field) => toldOfLatest.has(field)),
          words.some((word) => asked.has(word)),
        );
      }
      traits.set(flags.map(Number), at * TRAITS + (isSaid ? 2 : 0));
    }
    return traits;
  };
}
