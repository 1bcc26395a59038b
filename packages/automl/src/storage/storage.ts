import { GlossaError } from "@glossa/core";

/**
 * Keeps, for each study, a journal that only grows. Since just one writer can take each position,
 * every decision is made on the whole journal, and a storage need know nothing of trials.
 */
export interface Storage {
  /** Names it in errors. */
  readonly place?: string;
  /** The entries from position `from` on, in order. The first is at 0. */
  read(study: string, from: number): Promise<string[]>;
  /** Adds an entry durably at the journal's end, unless another has taken `position` first. */
  append(study: string, position: number, entry: string): Promise<boolean>;
  close(): Promise<void>;
}

export type Row = { position: number; entry: string };

/** The entries of rows that must run from position `from` without a gap. */
export function entriesOf(rows: Row[], from: number, file: string): string[] {
  const gap = rows.findIndex(({ position }, at) => position !== from + at);
  if (gap < 0) return rows.map(({ entry }) => entry);
  const details = { file, remedy: "Restore it from a backup, or start a study of another name." };
  throw new GlossaError("STUDY_DAMAGED", `Entry ${from + gap} of the study is missing.`, details);
}

export function memoryStorage(): Storage {
  const journals = new Map<string, string[]>();
  return {
    read: async (study, from) => journals.get(study)?.slice(from) ?? [],
    async append(study, position, entry) {
      const journal = journals.get(study) ?? [];
      if (position < journal.length) return false;
      journal.push(entry);
      journals.set(study, journal);
      return true;
    },
    close: async () => {},
  };
}
