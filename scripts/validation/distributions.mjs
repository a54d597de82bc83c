// Histograms of one run against their exact shapes. A test has an observable, a way to read its counts from a
// summary, and the share of the events that each count should hold.
import { compare, sum } from "./chi-square.mjs";
import { areaBetween, dalitzArea, isInDalitzPlot, largestMomentum, recoilMomentum } from "./exact.mjs";

const BINS = 1000;
const DALITZ_BINS = 100;
const AXES = ["x", "y", "z"];

const edgeOf = ([low, high], bins, k) => low + ((high - low) * k) / bins;

function massesFor({ masses, labels }, label) {
  const others = labels.filter((other) => other !== label).map((other) => masses[other]);
  return { parent: masses.parent, own: masses[label], others };
}

function pairMassRange({ parent, own, others }) {
  return [sum(others), parent - own];
}

function histogramTest(name, expression, range, shareBetween) {
  const shares = Array.from({ length: BINS }, (_, k) =>
    shareBetween(edgeOf(range, BINS, k), edgeOf(range, BINS, k + 1)),
  );
  return {
    observable: `${expression} in ${range.join("..")} bins ${BINS}`,
    name,
    shares,
    countsIn: ({ observables }) => observables[expression].histogram.counts,
  };
}

function spectrumTests(decay) {
  const [first, second, third] = decay.labels;
  const momenta = decay.labels.map((label) => {
    const masses = massesFor(decay, label);
    const share = (low, high) => areaBetween(masses, low, high);
    return histogramTest(`Spectrum of p(${label})`, `p(${label})`, [0, largestMomentum(masses)], share);
  });
  const masses = massesFor(decay, third);
  const share = (low, high) => areaBetween(masses, recoilMomentum(masses, high), recoilMomentum(masses, low));
  const mass = `m(${first},${second})`;
  return [...momenta, histogramTest(`Spectrum of ${mass}`, mass, pairMassRange(masses), share)];
}

/** The plot is convex, so a cell lies within it if its corners do. All other cells count as one, with the area left. */
function dalitzTest(decay) {
  const [first, second, third] = decay.labels;
  const daughters = decay.labels.map((label) => decay.masses[label]);
  const expressions = [`m2(${first},${second})`, `m2(${second},${third})`];
  const [across, up] = [third, first].map((label) => pairMassRange(massesFor(decay, label)).map((mass) => mass ** 2));
  const cellArea = ((across[1] - across[0]) * (up[1] - up[0])) / DALITZ_BINS ** 2;
  const hasCorner = (column, row) =>
    isInDalitzPlot(decay.masses.parent, daughters, edgeOf(across, DALITZ_BINS, column), edgeOf(up, DALITZ_BINS, row));
  const isInner = (column, row) =>
    [0, 1].every((step) => hasCorner(column + step, row) && hasCorner(column + step, row + 1));
  const innerOf = (rows) => rows.flatMap((cells, row) => cells.filter((_, column) => isInner(column, row)));
  const areas = innerOf(Array(DALITZ_BINS).fill(Array(DALITZ_BINS).fill(cellArea)));
  return {
    observable: [across, up]
      .map((range, k) => `${expressions[k]} in ${range.join("..")} bins ${DALITZ_BINS}`)
      .join(" vs "),
    name: "Flatness of the Dalitz plot",
    shares: [...areas, dalitzArea(massesFor(decay, third)) - sum(areas)],
    countsIn({ pairs }) {
      const { counts } = pairs[expressions.join(" vs ")].histogram;
      const inner = innerOf(counts);
      return [...inner, sum(counts.flat()) - sum(inner)];
    },
  };
}

/** An isotropic direction has a flat cosine to every axis. */
function isotropyTests({ labels }) {
  const flat = (what, axis, cosine) => ({
    ...histogramTest(`Isotropy of ${what}, along ${axis}`, cosine, [-1, 1], () => 1),
    axis,
  });
  const [a, b] = labels.slice(1);
  const normal = AXES.map((_, k) => {
    const [next, last] = [AXES[(k + 1) % 3], AXES[(k + 2) % 3]];
    return `(p${next}(${a})*p${last}(${b}) - p${last}(${a})*p${next}(${b}))`;
  });
  const length = `sqrt(${normal.map((part) => `${part}^2`).join(" + ")})`;
  return [
    ...labels.flatMap((label) => AXES.map((axis) => flat(label, axis, `p${axis}(${label})/p(${label})`))),
    ...AXES.map((axis, k) => flat("the decay plane", axis, `${normal[k]}/${length}`)),
  ];
}

/**
 * `decay` has three daughters, and `options` are those of summarize. The run is made in three shards, each of which
 * tests isotropy along one axis: all twelve cosines for every event would take longer than all the rest.
 */
export async function distributionTests({ summarize }, decay, options) {
  const tests = [...spectrumTests(decay), dalitzTest(decay), ...isotropyTests(decay)];
  const tallies = tests.map((test) => ({ ...test, events: 0, counts: test.shares.map(() => 0) }));
  for (const [index, axis] of AXES.entries()) {
    const due = tallies.filter((tally) => (tally.axis ?? axis) === axis);
    const observe = due.map(({ observable }) => observable);
    const summary = await summarize(decay, { ...options, observe, shard: `${index}/${AXES.length}` });
    for (const tally of due) {
      tally.events += summary.events;
      tally.counts = tally.countsIn(summary).map((count, bin) => count + tally.counts[bin]);
    }
  }
  return tallies.map(({ name, counts, shares, events }) => compare(name, counts, shares, events));
}
