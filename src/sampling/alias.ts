/** A share this close to 1 counts as full, so that rounding does not rearrange the table. */
const FULL = 1 - 1e-12;

/**
 * Walker's alias tables, built in Vose's way, in the form that the pass pickCell reads. Each of `rows` rows has
 * `slots` entries, of which the first `cells` can be drawn, with chances in proportion to `weight`.
 *
 * An entry is 16 bytes, so that a draw touches one cache line: the double 1 + (the chance to stay), with the alias
 * in place of its last 8 bits, then the bounds of the cell and of its alias as floats. A cell that should never be
 * drawn has an infinite bound, so it is rejected if those 8 bits let it through.
 */
export function aliasTable(
  rows: number,
  slots: number,
  cells: number,
  weight: (row: number, cell: number) => number,
  bound: (row: number, cell: number) => number,
): Float64Array {
  const table = new Float64Array(2 * rows * slots);
  const words = new Int32Array(table.buffer);
  const singles = new Float32Array(table.buffer);
  const shares = new Float64Array(slots);
  const bounds = new Float64Array(slots);

  function setEntry(row: number, cell: number, stay: number, alias: number): void {
    const entry = 2 * (row * slots + cell);
    table[entry] = 1 + Math.max(stay, 0);
    words[2 * entry] = (words[2 * entry] & ~255) | alias;
    singles[2 * entry + 2] = bounds[cell];
    singles[2 * entry + 3] = bounds[alias];
  }

  for (let row = 0; row < rows; row++) {
    let total = 0;
    for (let cell = 0; cell < slots; cell++) {
      shares[cell] = cell < cells ? weight(row, cell) : 0;
      bounds[cell] = shares[cell] > 0 ? bound(row, cell) : Infinity;
      total += shares[cell];
    }
    const short: number[] = [];
    const tall: number[] = [];
    for (let cell = 0; cell < slots; cell++) {
      setEntry(row, cell, 0, cell);
      shares[cell] *= slots / total;
      (shares[cell] < FULL ? short : tall).push(cell);
    }
    while (short.length > 0 && tall.length > 0) {
      const cell = short.pop() as number;
      const donor = tall[tall.length - 1];
      setEntry(row, cell, shares[cell], donor);
      shares[donor] -= 1 - shares[cell];
      if (shares[donor] < FULL) short.push(tall.pop() as number);
    }
  }
  return table;
}
