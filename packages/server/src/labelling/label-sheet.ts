// The file of labels: a sheet as `glossa suggest` writes it, which `glossa train` reads.
import { open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { GlossaError, messageOf } from "@glossa/core";
import { formatSheet, readRecords } from "@glossa/data";

export interface Texts {
  text: string;
  pair?: string;
}

export interface Labelled extends Texts {
  labels: string[];
}

export const keyOf = ({ text, pair }: Texts) => JSON.stringify([text, pair ?? ""]);

interface Row {
  key: string;
  /** By column, those that someone has added included. */
  cells: Map<string, string>;
  /** As it is written, so that a change formats only its own row. */
  line: string;
  example?: Labelled;
}

async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and has no need to.
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** Records tell neither the columns of a file without rows, nor of two with the same name. */
async function headerOf(file: string): Promise<string[]> {
  const [line] = (await readFile(file, "utf8")).trim().split(/[\r\n]/, 1);
  return line.split(/[,;\t](?=(?:[^"]*"[^"]*")*[^"]*$)/).map((name) => name.replaceAll('"', ""));
}

/** Every change replaces the file in one step, so a crash leaves the old rows or the new. */
export class LabelSheet {
  #columns: string[];
  #rows: Row[] = [];
  #stamp: string | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  /** By `keyOf`. */
  examples = new Map<string, Labelled>();

  private constructor(
    readonly file: string,
    private readonly shape: { pairs: boolean; several: boolean; format: "csv" | "tsv" },
  ) {
    this.#columns = this.#required;
  }

  /** Writes the file too, so that one that cannot be written is known before anyone's work. */
  static async open(
    given: string,
    shape: { pairs: boolean; several: boolean },
  ): Promise<LabelSheet> {
    const file = await realpath(given).catch(() => resolve(given));
    const sheet = new LabelSheet(file, { ...shape, format: /\.tsv$/i.test(given) ? "tsv" : "csv" });
    await sheet.#change((rows) => rows);
    return sheet;
  }

  /** Resolves once the label is on disk. */
  set(texts: Texts, labels: string[], about: { suggested: string[]; row: number }): Promise<void> {
    const key = keyOf(texts);
    const label = this.#cellOf(labels);
    return this.#change((rows) => {
      if (rows.some((row) => row.key === key)) return this.#relabelled(rows, key, label);
      const { text, pair = "" } = texts;
      const cells = {
        text,
        pair,
        label,
        suggested: this.#cellOf(about.suggested),
        row: `${about.row}`,
      };
      return [...rows, this.#rowOf(new Map(Object.entries(cells)))];
    });
  }

  /** Empties the label. The row stays, with whatever else has been written in it. */
  clear(texts: Texts): Promise<void> {
    return this.#change((rows) => this.#relabelled(rows, keyOf(texts), ""));
  }

  async settled(): Promise<void> {
    await this.#turn;
  }

  get #required(): string[] {
    return ["text", ...(this.shape.pairs ? ["pair"] : []), "label", "suggested", "row"];
  }

  #relabelled(rows: Row[], key: string, label: string): Row[] {
    return rows.map((row) =>
      row.key === key ? this.#rowOf(new Map(row.cells).set("label", label)) : row,
    );
  }

  /** A list keeps a name with a `|` or a comma in it whole. */
  #cellOf(labels: string[]): string {
    return this.shape.several ? JSON.stringify(labels) : (labels[0] ?? "");
  }

  #labelsOf(cell: string): string[] {
    if (!this.shape.several) return [cell];
    try {
      const list: unknown = JSON.parse(cell);
      if (Array.isArray(list)) return list.map(String);
    } catch {
      // Someone has filled it in as `a|b`.
    }
    return cell
      .split("|")
      .map((label) => label.trim())
      .filter(Boolean);
  }

  #format(rows: (string | number)[][]): string {
    return formatSheet([this.#columns, ...rows], this.shape.format);
  }

  #rowOf(cells: Map<string, string>): Row {
    const text = cells.get("text") ?? "";
    const texts = this.shape.pairs ? { text, pair: cells.get("pair") ?? "" } : { text };
    const label = cells.get("label")?.trim();
    const written = this.#format([this.#columns.map((name) => cells.get(name) ?? "")]);
    return {
      key: keyOf(texts),
      cells,
      line: written.slice(this.#format([]).length),
      example: label ? { ...texts, labels: this.#labelsOf(label) } : undefined,
    };
  }

  async #read(): Promise<Row[]> {
    const spelt = (name: string) =>
      this.#required.find((own) => own === name.trim().toLowerCase()) ?? name;
    const records: Map<string, string>[] = [];
    for await (const { value } of readRecords(this.file)) {
      const cells = Object.entries(Object(value));
      records.push(new Map(cells.map(([name, cell]) => [spelt(name), String(cell ?? "")])));
    }
    const header = await headerOf(this.file);
    const columns = records.length > 0 ? [...records[0].keys()] : header.map(spelt);
    if (this.#required.some((name) => !columns.includes(name))) {
      const problem = `It is no sheet of labels, which has the columns ${this.#required.join(", ")}.`;
      throw new GlossaError("INVALID_SHEET", problem, {
        file: this.file,
        remedy: "Name a new file.",
      });
    }
    if (header.length > columns.length) {
      throw new GlossaError("INVALID_SHEET", "Each column needs a name of its own.", {
        file: this.file,
        line: 1,
      });
    }
    this.#columns = columns;
    return records.map((cells) => this.#rowOf(cells));
  }

  async #write(rows: Row[], mode: number | undefined): Promise<string> {
    const staging = `${this.file}.${process.pid}.tmp`;
    try {
      const handle = await open(staging, "w", mode);
      try {
        await handle.writeFile(this.#format([]) + rows.map(({ line }) => line).join(""));
        await handle.sync();
      } finally {
        await handle.close();
      }
      const { stamp } = await stateOf(staging);
      await rename(staging, this.file);
      await syncFolder(dirname(this.file));
      return stamp;
    } catch (cause) {
      await rm(staging, { force: true }).catch(() => {});
      const problem = `The labels cannot be written (${Object(cause).code ?? messageOf(cause)}).`;
      throw new GlossaError("FILE_UNWRITABLE", problem, { file: this.file, cause });
    }
  }

  #change(edit: (rows: Row[]) => Row[]): Promise<void> {
    const done = this.#turn.then(async () => {
      // What was saved from a spreadsheet in the meantime is kept.
      const found = await stateOf(this.file).catch(() => undefined);
      if (found && found.stamp !== this.#stamp)
        this.#rows = found.size > 0 ? await this.#read() : [];
      const rows = edit(this.#rows);
      this.#stamp = await this.#write(rows, found?.mode);
      this.#rows = rows;
      this.examples = new Map(
        rows.flatMap(({ key, example }) => (example ? [[key, example]] : [])),
      );
    });
    this.#turn = done.catch(() => {});
    return done;
  }
}

async function stateOf(file: string) {
  const { ino, size, mtimeMs, mode } = await stat(file);
  return { stamp: `${ino} ${size} ${mtimeMs}`, size, mode };
}
