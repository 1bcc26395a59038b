const MEBI = 2 ** 20;

/** Every size past which a file is refused. docs/data-files.md lists the same figures. */
export const LIMITS = {
  /** Characters in one line, row, JSON record or document. */
  row: 16 * MEBI,
  /** Characters in a JSON object that wraps the whole data set. */
  jsonObject: 256 * MEBI,
  /** The same for `readRecords`, just under the longest string that V8 can hold. */
  jsonValue: 500 * MEBI,
  /** Levels of JSON, XML, folders or relational attributes. */
  nesting: 64,
  /** As many as a spreadsheet has. */
  columns: 16_384,
  /** Attributes in ARFF, where a sparse table has one for each word, and their characters. */
  attributes: MEBI,
  arffHeader: 256 * MEBI,
  /** Characters of opening comments that are passed over to see whether a file is ARFF. */
  arffComments: MEBI,
  /** Bytes held at once: a workbook, one of its parts unpacked, a Parquet row group. */
  block: 1024 * MEBI,
  /** Rows and characters that are loaded into memory together. */
  loadedRows: 5_000_000,
  loadedCharacters: 1024 * MEBI,
  /** Text deflates about 3 to 1, one row over and over 350 to 1, and a bomb 1,000 to 1. */
  expansion: 500,
  expansionFloor: 32 * MEBI,
};

/** Whether compressed data has grown as only a decompression bomb does. */
export function isBomb(packed: number, unpacked: number): boolean {
  return unpacked > LIMITS.expansionFloor && unpacked > packed * LIMITS.expansion;
}
