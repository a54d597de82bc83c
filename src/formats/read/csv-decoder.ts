import { badFile } from "../../errors/refusals.js";
import { show } from "../../errors/wording.js";
import { cellsOf, type DecimalMark, numberIn, type Separator } from "./csv-cells.js";
import { badCell, type Decoder, type Piece } from "./table.js";

export interface CsvPiece extends Piece {
  /** The rows, with a NUL between them: one text crosses to a thread faster than many. Then their line numbers. */
  readonly texts: string;
  readonly numbers: readonly number[];
  /** All of the header, and the indices of those to read. */
  readonly names: readonly string[];
  readonly columns: readonly number[];
  readonly separator: Separator;
  readonly mark: DecimalMark;
  readonly isGrouped: boolean;
}

function problemOf(cell: string, mark: DecimalMark): string {
  if (cell.trim() === "") return "the cell is empty";
  if (Number.isNaN(numberIn(cell, mark === "." ? "," : "."))) return `${show(cell)} is not a finite number`;
  return `${show(cell)} does not fit the decimal ${mark === "." ? "points" : "commas"} of the other cells`;
}

export const decodeCsv: Decoder<CsvPiece> = (piece, { name }) => {
  const { first, numbers, names, columns, separator, mark, isGrouped } = piece;
  const texts = piece.texts.split("\0");
  let row = 0;
  return (target, places, count) => {
    for (let i = 0; i < count; i++, row++) {
      const cells = cellsOf(texts[row], separator);
      // A cell too many or too few would shift the others into the wrong columns.
      if (cells.length < names.length || cells.slice(names.length).some((cell) => cell.trim() !== "")) {
        const place = `${name}, row ${first + row + 1} (line ${numbers[row]}):`;
        throw badFile(place, `the header has ${names.length} cells, and this row has ${cells.length}`);
      }
      for (let k = 0; k < columns.length; k++) {
        const value = numberIn(cells[columns[k]], mark, isGrouped);
        if (Number.isNaN(value))
          throw badCell(name, first + row, names[columns[k]], problemOf(cells[columns[k]], mark), numbers[row]);
        target[places[k] + i] = value;
      }
    }
  };
};
