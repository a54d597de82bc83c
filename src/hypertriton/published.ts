// The numbers of E. Meoto, "Raubold–Lynch construction of the phase space in hypertriton three-body mesonic decay".
// They are text, so that each keeps the digits that it was printed with.
import type { Channel } from "./channels.js";

export const PAPER = {
  author: "E. Meoto",
  title: "Raubold–Lynch construction of the phase space in hypertriton three-body mesonic decay",
};

/** Lists go by pion, nucleon, deuteron; or by the pairs π N, π d, N d. Ranges are [least, greatest]. */
export interface Published {
  readonly bindingEnergy: string;
  readonly freeQValue: string;
  readonly qValue: string;
  readonly twoBodyQValue?: string;
  readonly separationEnergy?: string;
  /** Of the neutral channel against the charged: the two ends of m(d N), and Q. */
  readonly shifts?: readonly string[];
  readonly volume: string;
  /** In per cent, from the events accepted of 10⁵ draws. */
  readonly acceptance: string;
  readonly mass: { readonly range: readonly string[]; readonly mean: string; readonly std: string };
  readonly meanMomenta: readonly string[];
  readonly largestMomenta: readonly string[];
  readonly peakMomenta: readonly string[];
  readonly twoBodyMomentum: string;
  readonly gap: string;
  readonly pearson: readonly string[];
  readonly meanAngles: readonly string[];
  readonly peakAngles: readonly string[];
  /** Relativistic for the pion, p²/2m for the others. */
  readonly energyRanges: readonly (readonly string[])[];
  /** Of m²(d N) and m²(N π). */
  readonly squaredMassRanges: readonly (readonly string[])[];
}

export const PUBLISHED: Readonly<Record<Channel["name"], Published>> = {
  charged: {
    bindingEnergy: "0.523",
    freeQValue: "37.841",
    qValue: "37.32",
    twoBodyQValue: "42.81",
    separationEnergy: "5.4934",
    volume: "0.2194747",
    acceptance: "37.923",
    mass: { range: ["2813.89", "2851.21"], mean: "2832.44", std: "9.34" },
    meanMomenta: ["70.18", "148.53", "154.11"],
    largestMomenta: ["105.39", "219.57", "226.92"],
    peakMomenta: ["82", "177.9", "175.7"],
    twoBodyMomentum: "113.789",
    gap: "8.4",
    pearson: ["−0.906", "−0.785", "0.585"],
    meanAngles: ["99.1", "107.9", "153.0"],
    peakAngles: ["99–110", "120–130", "near 180"],
    energyRanges: [
      ["0.05", "35.32"],
      ["0.00", "25.69"],
      ["0.01", "13.72"],
    ],
    squaredMassRanges: [
      ["7918096.1", "8129074.9"],
      ["1161777.4", "1243520.8"],
    ],
  },
  neutral: {
    bindingEnergy: "0.523",
    freeQValue: "41.141",
    qValue: "40.618",
    shifts: ["1.29", "4.59", "3.30"],
    volume: "0.2569978",
    acceptance: "37.800",
    mass: { range: ["2815.21", "2855.74"], mean: "2835.36", std: "10.16" },
    meanMomenta: ["72.38", "154.97", "160.66"],
    largestMomenta: ["108.95", "229.20", "236.61"],
    peakMomenta: [],
    twoBodyMomentum: "118.129",
    gap: "9.179",
    pearson: ["−0.908", "−0.790", "0.593"],
    meanAngles: ["90–110", "90–110"],
    peakAngles: ["", "", "near 180"],
    energyRanges: [
      ["0.05", "38.48"],
      ["0.00", "27.55"],
      ["0.01", "14.90"],
    ],
    squaredMassRanges: [
      ["7925387.6", "8155264.0"],
      ["1154671.4", "1243517.2"],
    ],
  },
};

/** Why a published number differs from the exact one by more than its statistical error. */
export const DIFFERENCES = {
  acceptance:
    "The paper's rule, division by the largest weight, accepts 78.5 % of the draws. Its counts (37,923 and 37,800 " +
    "of 10⁵) fit GENBOD's looser bound, which accepts 38.1 % and 38.0 %. Either bound gives the same distributions.",
  volume:
    "The published neutral volume is 0.2569978 MeV², against 0.2569934. Nucleon and deuteron masses rounded to " +
    "1 keV give 0.2569977.",
  line:
    "The parent's mass comes from the rounded Q = 37.32 MeV, which is B = 0.5205 MeV. With B = 0.523 MeV itself " +
    "the two-body lines and the neutral Q are the published ones. A published gap also starts from the sample's " +
    "largest momentum, which lies just below the end point.",
  peak:
    "The published peaks are read from a small sample, and the maxima are broad. The exact peaks of the charged " +
    "channel's momenta are at 83.5, 178.1 and 185.0 MeV/c. Those of the angles are given only roughly.",
  neutron:
    "The published 27.55 MeV is called non-relativistic, but is the relativistic energy at the sample's largest " +
    "momentum. The limit of p²/2m is 27.99 MeV.",
};

export type Difference = keyof typeof DIFFERENCES;
