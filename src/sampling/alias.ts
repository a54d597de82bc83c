/** A share this close to 1 counts as full, so that rounding does not rearrange the table. */
const FULL = 1 - 1e-12;

/**
 * Walker's alias tables, built in Vose's way, in the form that the pass drawFromCells reads. Each of `rows` rows has
 * `slots` entries, of which the first `cells` can be drawn, with chances in proportion to `weight`.
 */
export function aliasTable(
  rows: number,
  slots: number,
  cells: number,
  weight: (row: number, cell: number) => number,
  bound: (row: number, cell: number) => number,
): Float64Array {
  const table = new Float64Array(3 * rows * slots);
  const words = new Int32Array(table.buffer);
  const shares = new Float64Array(slots);
  for (let row = 0; row < rows; row++) {
    let total = 0;
    for (let cell = 0; cell < slots; cell++) {
      shares[cell] = cell < cells ? weight(row, cell) : 0;
      total += shares[cell];
    }
    if (total === 0) continue;

    const short: number[] = [];
    const tall: number[] = [];
    for (let cell = 0; cell < slots; cell++) {
      const entry = 3 * (row * slots + cell);
      table[entry] = 2;
      if (shares[cell] > 0) table[entry + 2] = 1 / (bound(row, cell) * bound(row, cell));
      shares[cell] *= slots / total;
      (shares[cell] < FULL ? short : tall).push(cell);
    }
    while (short.length > 0 && tall.length > 0) {
      const cell = short.pop() as number;
      const donor = tall[tall.length - 1];
      const entry = 3 * (row * slots + cell);
      table[entry] = 1 + shares[cell];
      words[2 * entry + 2] = donor;
      shares[donor] -= 1 - shares[cell];
      if (shares[donor] < FULL) short.push(tall.pop() as number);
    }
  }
  return table;
}
