/** Numbers names from 0, in the order in which they are added: labels, or features. */
export class LabelDictionary {
  private readonly ids = new Map<string, number>();
  private readonly list: string[] = [];

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  /** The names, by id. */
  get names(): readonly string[] {
    return this.list;
  }

  /** The id of a name, which is new if need be. */
  add(name: string): number {
    const known = this.ids.get(name);
    if (known !== undefined) return known;
    this.ids.set(name, this.list.length);
    return this.list.push(name) - 1;
  }

  /** The id of a name, or -1. */
  find(name: string): number {
    return this.ids.get(name) ?? -1;
  }

  /** What the constructor takes. */
  toJSON(): readonly string[] {
    return this.list;
  }
}
