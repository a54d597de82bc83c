// Whether an event knows of its neighbours: in the next SIMD lanes, in the next blocks, or under the next seeds.
import { resultOf, sum } from "./chi-square.mjs";

const BATCH = 2 ** 13;
const LANE_LAGS = [1, 2, 3, 4, 5, 6, 7, 8];
const BLOCK_LAGS = [1024, 2048];
/** The next seed in each of its two 32-bit words. */
const SEED_STEPS = [1, 2 ** 32];

/** No two of these are correlated within an event, so their squared correlations add up to a χ². */
function columnsOf({ labels: [first, second, third] }) {
  return [`m_${first}_${second}`, `${third}_px`, `${third}_py`, `${first}_pz`];
}

/** Σ a[i]·b[i + lag], in four sums that the processor can work on side by side. */
function laggedProduct(a, b, lag) {
  const count = a.length - lag;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    first += a[i] * b[i + lag];
    second += a[i + 1] * b[i + lag + 1];
    third += a[i + 2] * b[i + lag + 2];
    fourth += a[i + 3] * b[i + lag + 3];
  }
  for (; i < count; i++) first += a[i] * b[i + lag];
  return first + second + third + fourth;
}

/** Subtracts `shift` in place, and returns the sum of what is left. */
function shiftBy(values, shift) {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    values[i] -= shift;
    total += values[i];
  }
  return total;
}

/** The sums of one column. A batch comes as one array for each seed. Pairs that span two batches are left out. */
class ColumnSums {
  count = 0;
  total = 0;
  squares = 0;
  lags = [...LANE_LAGS, ...BLOCK_LAGS].map((lag) => ({ lag, product: 0, pairs: 0 }));
  seeds = SEED_STEPS.map(() => ({ product: 0, pairs: 0 }));

  add(arrays) {
    // Sums about a rough mean keep their digits, and make the means of leading and trailing events interchangeable.
    this.shift ??= sum(arrays[0]) / arrays[0].length;
    for (const values of arrays) {
      this.count += values.length;
      this.total += shiftBy(values, this.shift);
      this.squares += laggedProduct(values, values, 0);
      for (const sums of this.lags) {
        sums.product += laggedProduct(values, values, sums.lag);
        sums.pairs += Math.max(values.length - sums.lag, 0);
      }
    }
    for (const [k, sums] of this.seeds.entries()) {
      sums.product += laggedProduct(arrays[0], arrays[k + 1], 0);
      sums.pairs += arrays[0].length;
    }
  }

  /** Each correlation coefficient over its standard error, 1/√pairs: the lags, then the seeds. */
  pulls() {
    const squaredMean = (this.total / this.count) ** 2;
    const variance = this.squares / this.count - squaredMean;
    return [...this.lags, ...this.seeds].map(
      ({ product, pairs }) => ((product / pairs - squaredMean) / variance) * Math.sqrt(pairs),
    );
  }
}

/** The events are shared equally between the seed and its neighbours. */
export async function correlationTests({ stream }, decay, { events, seed, onProgress }) {
  const seeds = [0, ...SEED_STEPS].map((step) => seed + step);
  const options = { events: Math.ceil(events / seeds.length), batchSize: BATCH, onProgress };
  const streams = seeds.map((each) => stream(decay, { ...options, seed: each }));
  const columns = columnsOf(decay).map((name) => [name, new ColumnSums()]);
  for (;;) {
    const batches = await Promise.all(streams.map((batchesOfSeed) => batchesOfSeed.next()));
    if (batches[0].done) break;
    for (const [name, sums] of columns) sums.add(batches.map(({ value }) => value.columns[name]));
  }

  const names = [
    ...LANE_LAGS.map((lag) => `Correlation between lanes, lag ${lag}`),
    ...BLOCK_LAGS.map((lag) => `Correlation between blocks, lag ${lag}`),
    ...SEED_STEPS.map((step) => `Correlation with the seed + ${step}`),
  ];
  const pulls = columns.map(([, sums]) => sums.pulls());
  return names.map((name, k) => resultOf(name, sum(pulls.map((ofColumn) => ofColumn[k] ** 2)), columns.length));
}
