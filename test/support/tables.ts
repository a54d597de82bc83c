import { DuckDBInstance } from "@duckdb/node-api";

export const HYPERTRITON = "H3L -> d p pi-";
export const CHAIN = "B0 -> (K*(892)0 -> K+ pi-) (K(S)0 -> pi+ pi-)";

/** The columns of a query's result, by name. */
export async function duckdb(query) {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(query)).getColumnsObject();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

/** A sample's columns as plain arrays. */
export function plainColumns({ columns }) {
  return Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, Array.from(values)]));
}

/** The error that a promise rejects with. Throws if it does not. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("It did not fail.")),
    ({ code, message }) => ({ code, message }),
  );
}

/** The largest relative difference between the means, and between the spreads, of two summaries. */
export function momentGap(summary, reference) {
  const gaps = Object.entries(reference.observables).flatMap(([key, figures]) =>
    ["mean", "std"].map((name) => Math.abs(summary.observables[key][name] / figures[name] - 1)),
  );
  return gaps.length > 0 ? Math.max(...gaps) : NaN;
}
