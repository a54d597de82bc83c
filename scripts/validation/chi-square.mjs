/** A true sample lies further out, on either side, in fewer than one test in a million. */
export const MOST_SIGMAS = 5;
/** Neighbouring bins are joined until they expect this many events, which keeps χ² near its limiting law. */
const LEAST_EXPECTED = 50;

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The cube root of χ² is nearly normal (Wilson and Hilferty), which turns it into standard deviations. */
export function resultOf(name, chiSquare, freedom) {
  const variance = 2 / (9 * freedom);
  return { name, chiSquare, freedom, sigmas: (Math.cbrt(chiSquare / freedom) - 1 + variance) / Math.sqrt(variance) };
}

export function isFailure({ sigmas }) {
  return !(Math.abs(sigmas) <= MOST_SIGMAS);
}

/** Pearson's test of bins that must hold all `events`, in the proportions of `shares`. One event elsewhere fails it. */
export function compare(name, counts, shares, events) {
  const scale = events / sum(shares);
  const groups = [{ seen: 0, expected: 0 }];
  let left = events;
  for (const [bin, count] of counts.entries()) {
    if (Math.min(groups.at(-1).expected, left) >= LEAST_EXPECTED) groups.push({ seen: 0, expected: 0 });
    groups.at(-1).seen += count;
    groups.at(-1).expected += scale * shares[bin];
    left -= scale * shares[bin];
  }
  const chiSquare = sum(groups.map(({ seen, expected }) => (seen - expected) ** 2 / expected));
  return resultOf(name, sum(counts) === events ? chiSquare : Infinity, groups.length - 1);
}
