/** Seeded settings for fast-check. FUZZ_RUNS replaces the number of cases that CI runs. */
export const fuzzing = (cases) => ({ seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? cases) });
