const MOST_VARIABLES = 200;
const DEEPEST = 4;
const LONGEST_VALUE = 1000;

/**
 * A function's result as the variables of call `number`: `v1_name` for a field, `v1_0_name` for a
 * field of a list's first item, `v1_value` for a lone value. `isCut` if a limit left some out.
 */
export function bind(result: unknown, number: number) {
  const variables = new Map<string, string>();
  let isCut = false;
  const visit = (value: unknown, path: string[]) => {
    if (value === null || value === undefined || typeof value === "function") return;
    if (typeof value !== "object" || value instanceof Date) {
      const text = value instanceof Date ? (value.toJSON() ?? "") : String(value);
      const field = path.every((part) => /^\d+$/.test(part)) ? [...path, "value"] : path;
      variables.set(`v${number}_${field.join("_")}`, text.slice(0, LONGEST_VALUE));
      isCut ||= text.length > LONGEST_VALUE;
      return;
    }
    const listed = value instanceof Set ? [...value] : value;
    const entries =
      listed instanceof Map || Array.isArray(listed) ? listed.entries() : Object.entries(listed);
    for (const [key, held] of entries) {
      if (path.length === DEEPEST || variables.size === MOST_VARIABLES) {
        isCut = true;
        return;
      }
      visit(held, [...path, String(key)]);
    }
  };
  visit(result, []);
  return { variables: Object.fromEntries(variables), isCut };
}
