// A schedule as a table: finding its header and columns, and turning its rows into days of hours.
import { InputError, quote, toError } from "@hvac/core";
import { parseScheduleSlot, WEEKDAYS, type ScheduleSlot } from "@hvac/hub";
import { parse, type Info } from "csv-parse/sync";
import { parseDays, parseHours, plain, speedInEnglish } from "./schedule-words.js";

export interface Table {
  header: string[];
  /** Whether an unknown column may be ignored. In JSON it may be a name that is misspelt in one row only. */
  mayHaveRemarks: boolean;
  /** `place` starts a message about the row, such as "Line 7". */
  rows: { place: string; cells: string[] }[];
}

const DELIMITERS = [";", "\t", "|", ","];
const CSV_OPTIONS = { trim: true, relax_column_count: true, relax_quotes: true, comment: "#", comment_no_infix: true };

/** Each column's own name, and then the other names that it is known by when no column has its own. */
const COLUMNS = {
  day: [/^day$/, /^(days|weekday|dayofweek|jours?(delasemaine)?)$/],
  hour: [
    /^hour$/,
    /^(hours|time|(hour|time)ofday|(heure|horaire|creneau)s?|plage(horaire)?|from|start(time|hour)?|de|(heure(de)?)?debut)$/,
  ],
  end: [/^(to|until|end(time|hour)?|a|jusqua|(heure(de)?)?fin)$/],
  speed: [/^speed$/, /^(fan(speed)?|vitesse(deventilation|duventilateur)?|ventilation|debit)$/],
  preheat: [
    /^preheatc?$/,
    /^(preheat(ing)?(temp(erature)?)?|(temp(erature)?(de)?)?pre?chauff(ag)?e|temp(erature)?)(en|in)?c?$/,
  ],
};
type Column = keyof typeof COLUMNS;

/** A heading without its punctuation, or a hint such as "(0-23)" or "(low/medium/high)". A unit such as °F stays. */
const nameOf = (heading: string): string =>
  plain(heading)
    .replace(/\(([\d\s:hm-]+|\w+(\/\w+){2})\)/, "")
    .replace(/[^a-z\d]/g, "");

function indexesOf(column: Column, header: string[]): number[] {
  const matches = COLUMNS[column].map((name) =>
    header.flatMap((cell, index) => (name.test(nameOf(cell)) ? [index] : [])),
  );
  return matches.find((indexes) => indexes.length > 0) ?? [];
}

const has = (header: string[], column: Column): boolean => indexesOf(column, header).length > 0;

export const isHeader = (cells: string[]): boolean => has(cells, "hour") && has(cells, "speed");

function cellsOf(line: string, delimiter: string): string[] {
  if (!line.includes(delimiter)) return [];
  try {
    return parse(line, { ...CSV_OPTIONS, delimiter })[0] ?? [];
  } catch {
    // A title need not be valid CSV.
    return [];
  }
}

/** A spreadsheet may put titles above the header, and empty rows anywhere. */
export function readCsv(text: string): Table {
  const lines = text.split("\n");
  const headerAt = (index: number): { header: string[]; delimiter: string } | undefined =>
    DELIMITERS.map((delimiter) => ({ header: cellsOf(lines[index] ?? "", delimiter), delimiter })).find(({ header }) =>
      isHeader(header),
    );
  // A title such as "Hour, speed" looks like a header, but has the real one under it and no data.
  const nextAfter = (index: number): number => lines.findIndex((line, at) => at > index && /[\p{L}\d]/u.test(line));
  const index = lines.findIndex((_, at) => headerAt(at) && !headerAt(nextAfter(at)));
  const found = headerAt(index);
  if (!found) throw new InputError("It is neither JSON, nor CSV with the header hour,speed,preheatC.");
  const { header, delimiter } = found;
  // The lines up to the header are blanked and not removed, so that the others keep their numbers.
  const body = lines.fill("", 0, index + 1).join("\n");
  const records = parse(body, { ...CSV_OPTIONS, delimiter, info: true }) as unknown as {
    record: string[];
    info: Info;
  }[];
  const rows = records
    .filter(({ record }) => record.some((cell) => cell !== "") && record.join() !== header.join())
    .map(({ record, info }) => ({ place: `Line ${info.lines}`, cells: record }));
  return { header, mayHaveRemarks: true, rows };
}

/** Where each column is, or -1. */
function findColumns({ header, mayHaveRemarks }: Table): Record<Column, number> {
  const find = (column: Column): number => {
    const [index = -1, other] = indexesOf(column, header);
    if (other === undefined) return index;
    throw new InputError(`The columns ${quote(header[index])} and ${quote(header[other])} mean the same. Remove one.`);
  };
  const at = { day: find("day"), hour: find("hour"), end: find("end"), speed: find("speed"), preheat: find("preheat") };
  const stray = header.find((cell, index) => cell !== "" && !Object.values(at).includes(index));
  // If every expected column is there, an extra one is a remark and is ignored. Otherwise it may be a misspelling.
  if (stray !== undefined && (at.preheat < 0 || !mayHaveRemarks))
    throw new InputError(`Unknown column ${quote(stray)}. Allowed: day, hour, speed, preheatC.`);
  return at;
}

/** One day, or seven if there is a column of days. An hour that no row covers is left empty. */
export function daysOfTable(table: Table): ScheduleSlot[][] {
  const { header, rows } = table;
  const at = findColumns(table);
  const days = Array.from({ length: at.day < 0 ? 1 : WEEKDAYS.length }, (): ScheduleSlot[] => []);
  const addRow = (cells: string[]): void => {
    const cell = (column: Column): string => cells[at[column]] ?? "";
    const time = cell("end") === "" ? cell("hour") : `${cell("hour")}-${cell("end")}`;
    const hours = parseHours(time);
    const rowDays = at.day < 0 ? [0] : parseDays(cell("day"));
    const where = hours.length === 1 ? `Hour ${hours.join()}` : `The range ${time}`;
    if (cells.slice(header.length).some((extra) => extra !== ""))
      throw new InputError(`${where} has more cells than the header.`);
    if (hours.indexOf(0) > 0 && rowDays.length < days.length)
      throw new InputError(`${where} passes midnight, so its morning could be on either day. Split it at 24:00.`);
    const preheatC = cell("preheat").replace("º", "°") || null;
    const slot = parseScheduleSlot({ speed: speedInEnglish(cell("speed")), preheatC }, where);
    for (const slots of rowDays.map((day) => days[day] ?? []))
      for (const hour of hours) {
        if (slots[hour]) throw new InputError(`Hour ${hour} is given twice.`);
        slots[hour] = slot;
      }
  };
  for (const { place, cells } of rows) {
    try {
      addRow(cells);
    } catch (thrown) {
      throw new InputError(`${place}: ${toError(thrown).message}`);
    }
  }
  return days;
}
