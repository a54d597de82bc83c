// Which format a name or a file's extension stands for.
import { RauboldError } from "../errors/error.js";
import { show } from "../errors/wording.js";
import { csvWriter } from "./csv.js";
import { hepmcWriter } from "./hepmc.js";
import { lheWriter } from "./lhe.js";

export const TEXT_WRITERS = { csv: csvWriter, hepmc3: hepmcWriter, lhe: lheWriter };

export type TextFormat = keyof typeof TEXT_WRITERS;
export type ColumnFormat = "arrow" | "parquet";
export type Format = ColumnFormat | TextFormat | `${TextFormat}.gz`;

export interface Choice {
  readonly name: ColumnFormat | TextFormat;
  readonly isGzipped: boolean;
}

export const STANDARD_OUTPUT = "-";

const SPELLINGS = new Map<string, Choice["name"]>([
  ["arrow", "arrow"],
  ["feather", "arrow"],
  ["ipc", "arrow"],
  ["parquet", "parquet"],
  ["csv", "csv"],
  ["hepmc3", "hepmc3"],
  ["hepmc", "hepmc3"],
  ["lhe", "lhe"],
]);
export const KNOWN_FORMATS = "arrow, parquet, csv, hepmc3 or lhe, the last three also with .gz";

export function isText(name: Choice["name"]): name is TextFormat {
  return name in TEXT_WRITERS;
}

/** `format` decides if it is given. A path that ends in .gz is gzipped either way. */
export function chooseFormat(path: string, format = path === STANDARD_OUTPUT ? "csv" : undefined): Choice {
  const plain = (format ?? path).toLowerCase().replace(/\.gz$/, "");
  const name = SPELLINGS.get(format === undefined ? (/\.(\w+)$/.exec(plain)?.[1] ?? "") : plain);
  if (!name) {
    const problem =
      format === undefined
        ? `The name ${show(path)} does not say its format; end it in, or give --format, ${KNOWN_FORMATS}.`
        : `format (--format) must be ${KNOWN_FORMATS}; got ${show(format)}.`;
    throw new RauboldError("BAD_OPTION", problem);
  }
  const isGzipped = [path, format ?? ""].some((text) => /\.gz$/i.test(text));
  if (!isText(name) && (isGzipped || path === STANDARD_OUTPUT)) {
    const wish = isGzipped ? "be gzipped" : "go to standard output";
    throw new RauboldError("BAD_OPTION", `Only csv, hepmc3 and lhe can ${wish}; got ${name}.`);
  }
  return { name, isGzipped };
}
