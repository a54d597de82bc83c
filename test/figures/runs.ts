import { reportObservables } from "../../dist/figures.js";
import { summarize } from "../../dist/index.js";
import { HYPERTRITON } from "../support/events.js";

export function summaryOf(decay, options = {}) {
  return summarize(decay, { events: 2e4, seed: 1, observe: reportObservables(decay), ...options });
}

const LONG = Array(40).fill("sqrt(p(d))*3").join("+");
const AWKWARD = [
  "0/0",
  "m(d) vs m(p)",
  "m(d,p) + 1e9",
  "p(d) bins 100000",
  "p(d) bins 1 vs p(p) bins 1",
  "p(d) bins 700 vs T(p) hex",
  "p(d) in 500..600",
  "-1e-3 * p(d) / 7 in -0.00131..-0.00125",
  "1e200 * p(d) vs 1e-150 * p(p)",
  "p(d) < 100",
  LONG,
  `p(p) vs ${LONG}`,
];

export const ODD_RUNS = [
  ["three bodies", HYPERTRITON, {}],
  ["two bodies", "K(S)0 -> pi+ pi-", {}],
  ["32 bodies", `B0 ->${" pi+ pi-".repeat(16)}`, { events: 2000 }],
  ["weighted events", "Lambda(c)+ -> p K- pi+ pi0", { weighted: true }],
  ["a moving chain", "B0 -> (K*(892)0 -> K+ pi-) gamma", { pt: [0, 1e4] }],
  [
    "a matrix element in GeV",
    "mu- -> e- nu(e)~ nu(mu)",
    { unit: "GeV", matrixElement: "1e-9 * dot(parent,nuebar) * dot(em,numu)" },
  ],
  ["no events", HYPERTRITON, { cut: "p(d) < 0" }],
  ["one event", "1 -> 0 0 0", { events: 1 }],
  ["weights of 0", HYPERTRITON, { matrixElement: "0" }],
  ["awkward observables", HYPERTRITON, { observe: AWKWARD }],
];
