import { CsvError, parse } from "csv-parse/sync";
import { isExportHeader } from "./dcim.ts";
import { invalid, MAX_ENTRIES, tooLarge, tooLong } from "./document.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const HEADER_WITHIN_LINES = 30;
const HEADER_WITHIN_CHARACTERS = 2 ** 15;
const MAX_COLUMNS = 1000;
const NAUTOBOT_BLANK = /^(NoObject|NULL)$/;
const LENIENT = {
  trim: true,
  skip_empty_lines: true,
  relax_quotes: true,
  relax_column_count: true,
};

/** A CSV file's header row. */
export interface Header {
  line: number;
  /** Where the row after it starts. */
  end: number;
  delimiter: string;
  /** In lower case. */
  columns: string[];
  /** The same, as they are written. */
  written: string[];
}

/** The rows of a CSV file, by column name, with the empty cells left out. */
export interface Table {
  header: Header;
  rows: Record<string, string>[];
  /** The line of each row. */
  lines: number[];
  /** The rows with more cells than the header, whose cells may be in the wrong columns. */
  overlong: Set<unknown>;
}

/** Finds the row that names `name` and an address, below any title. With `any`, others do too. */
export function findHeader(text: string, any: boolean): Header | undefined {
  const candidates: Header[] = [];
  const lines = text.slice(0, HEADER_WITHIN_CHARACTERS).split("\n", HEADER_WITHIN_LINES);
  let end = 0;
  for (const [index, line] of lines.entries()) {
    end += line.length + 1;
    if (isComment(line) || !(any || /address|primary_ip/i.test(line))) continue;
    for (const delimiter of DELIMITERS.filter((one) => line.includes(one))) {
      const written = columnsIn(line, delimiter);
      const columns = written.map((column) => column.toLowerCase());
      candidates.push({ line: index + 1, end, delimiter, columns, written });
    }
  }
  return (
    candidates.find(({ columns }) => columns.includes("name") && columns.includes("address")) ??
    candidates.find(({ columns }) => isExportHeader(columns)) ??
    (any ? candidates.find(({ columns }) => columns.filter(Boolean).length > 1) : undefined)
  );
}

/** Reads the rows below a header. Blank rows, comments and repeats of the header are passed over. */
export function parseCsv(text: string, header: Header): Table {
  const { columns, delimiter } = header;
  if (columns.length > MAX_COLUMNS) throw tooLarge(`has more than ${MAX_COLUMNS} columns`);
  const named = columns.filter(Boolean);
  if (new Set(named).size < named.length) throw invalid("has two columns of one name", header.line);

  // Nautobot spells out that a cell is empty.
  const isNautobot = columns.some((column) => /^primary_ip[46]__host$/.test(column));
  const isFilled = (cell: string): boolean =>
    cell !== "" && !(isNautobot && NAUTOBOT_BLANK.test(cell));
  const table: Table = { header, rows: [], lines: [], overlong: new Set() };
  let lastLine = header.line;
  const addRow = (cells: string[], { lines }: { lines: number }): null => {
    lastLine = header.line + lines;
    if (!isRow(cells, columns)) return null;
    const filled = cells.flatMap((cell, at) =>
      isFilled(cell) && columns[at] ? [[columns[at], cell]] : [],
    );
    const row = Object.fromEntries(filled) as Record<string, string>;
    if (table.rows.push(row) > MAX_ENTRIES) throw tooLong();
    table.lines.push(lastLine);
    if (cells.slice(columns.length).some(Boolean)) table.overlong.add(row);
    return null;
  };
  try {
    parse(text.slice(header.end), { ...LENIENT, delimiter, on_record: addRow });
  } catch (error) {
    // The library's messages quote the cell.
    if (!(error instanceof CsvError)) throw error;
    throw invalid("is not valid CSV: a quote is not closed at the end of its cell", lastLine + 1);
  }
  return table;
}

/** Lets an expression ask for a cell by its column as written. The row's own keys stay as they are. */
export function withWrittenNames({ header: { columns, written }, rows }: Table): void {
  for (const [at, name] of written.entries()) {
    const column = columns[at] ?? "";
    for (const row of name === column ? [] : rows) {
      if (Object.hasOwn(row, column)) Object.defineProperty(row, name, { value: row[column] });
    }
  }
}

function columnsIn(line: string, delimiter: string): string[] {
  try {
    const [cells = []] = parse(line, { ...LENIENT, delimiter });
    return cells.map(columnName);
  } catch {
    return [];
  }
}

function columnName(cell: string): string {
  return cell.replace(/\p{Cf}/gu, "").trim();
}

function isRow(cells: readonly string[], columns: readonly string[]): boolean {
  if (!cells.some((cell) => cell.trim()) || isComment(cells[0] ?? "")) return false;
  return !columns.every((column, at) => column === columnName(cells[at] ?? "").toLowerCase());
}

/** `#` alone heads a column of row numbers. */
function isComment(text: string): boolean {
  return /^\s*#(?![,;\t|])/.test(text);
}
