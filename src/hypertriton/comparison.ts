// The table of the study: every published number beside this run's and the exact one.
import { italic, type RichText } from "../expression/notation.js";
import { fixed } from "../figures/numbers.js";
import { Subject } from "../figures/subject.js";
import { bindingEnergyOf, type Channel, type ChannelResult, keysOf, massOf, twoBodyMomentum } from "./channels.js";
import { acceptanceOf, extremesOf, type Measure, pearsonOf, shapeOf, spectatorWidthOf } from "./measures.js";
import { type Difference, PUBLISHED } from "./published.js";

export interface Row extends Measure {
  readonly published?: string;
  readonly decimals: number;
  readonly difference?: Difference;
  /** Whether the short form of the table has it. */
  readonly isMain?: boolean;
}

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

const MAIN = { isMain: true };
const Q: RichText = [italic("Q")];

function row(measure: Measure, published: string | undefined, decimals: number, more: Partial<Row> = {}): Row {
  return { ...measure, published: published || undefined, decimals, ...more };
}

function inputRows(channel: Channel, parentMass: number, qValue: number): Row[] {
  const paper = PUBLISHED[channel.name];
  const [nucleon, pion, nucleus] = [channel.nucleon, channel.pion, channel.nucleus].map(massOf);
  const energy = (name: RichText, exact: number, published?: string, more?: Partial<Row>): Row =>
    row({ name, unit: "MeV", exact }, published, 4, more);
  const [lower, upper] = [nucleon - massOf("p"), massOf("pi-") - pion];
  return [
    energy(["Λ separation energy ", italic("B")], bindingEnergyOf(parentMass), paper.bindingEnergy, {
      difference: "line",
    }),
    energy([...Q, " of the free Λ"], massOf("Lambda") - nucleon - pion, paper.freeQValue),
    energy(Q, qValue, paper.qValue, channel.name === "neutral" ? { ...MAIN, difference: "line" } : MAIN),
    energy([...Q, " of the two-body decay"], parentMass - nucleus - pion, paper.twoBodyQValue),
    energy(["Nucleon separation energy"], massOf("d") + nucleon - nucleus, paper.separationEnergy),
    ...(paper.shifts ?? []).map((published, k) =>
      energy(
        [["Shift of the lower mass limit"], ["Shift of the upper mass limit"], ["Shift of ", ...Q]][k],
        [lower, upper, upper - lower][k],
        published,
      ),
    ),
  ];
}

function momentumRows(channel: Channel, subject: Subject): Row[] {
  const paper = PUBLISHED[channel.name];
  const { momenta } = keysOf(channel);
  const shapes = momenta.map((key) => shapeOf(subject, key));
  const ends = momenta.map((key) => extremesOf(subject, key)[1]);
  const line = twoBodyMomentum(channel, subject.decay.parent.mass);
  const unit = "MeV/c";
  const gap = { name: ["Gap to the line"], unit, run: line - (ends[0].run as number), exact: line - ends[0].exact };
  return [
    ...shapes.map(({ mean }, k) => row(mean, paper.meanMomenta[k], 4, MAIN)),
    ...shapes.map(({ std }) => row(std, undefined, 4)),
    ...shapes.map(({ peak }, k) =>
      row(peak, paper.peakMomenta[k], 1, paper.peakMomenta[k] ? { ...MAIN, difference: "peak" } : {}),
    ),
    ...ends.map((end, k) => row(end, paper.largestMomenta[k], 4, MAIN)),
    row({ name: ["Two-body line"], unit, exact: line }, paper.twoBodyMomentum, 4, { ...MAIN, difference: "line" }),
    row(gap, paper.gap, 4, { difference: "line" }),
  ];
}

function rangeRows(channel: Channel, subject: Subject): Row[] {
  const { name, nucleon, pion } = channel;
  const paper = PUBLISHED[name];
  const energies = [`T(${pion})`, ...[nucleon, "d"].map((label) => `p(${label})^2/(2*m(${label}))`)];
  const noteAt = (particle: number, end: number): Partial<Row> =>
    name === "neutral" && particle === 1 && end === 1 ? { difference: "neutron" } : {};
  return [
    ...energies.flatMap((text, k) =>
      extremesOf(subject, text).map((end, j) => row(end, paper.energyRanges[k][j], 4, noteAt(k, j))),
    ),
    ...[`m2(d,${nucleon})`, `m2(${nucleon},${pion})`].flatMap((text, k) =>
      extremesOf(subject, text).map((end, j) => row(end, paper.squaredMassRanges[k][j], 1)),
    ),
  ];
}

export function comparisonOf({ channel, flat }: ChannelResult): Section[] {
  const subject = new Subject(flat);
  const paper = PUBLISHED[channel.name];
  const keys = keysOf(channel);
  const { own, genbod, volume } = acceptanceOf(subject);
  const mass = shapeOf(subject, keys.mass);
  const angles = keys.angles.map((key) => shapeOf(subject, key));
  const sections: Record<string, Row[]> = {
    "From the masses": inputRows(channel, flat.masses.parent, flat.qValue),
    Sampling: [
      row(volume, paper.volume, 7, channel.name === "neutral" ? { ...MAIN, difference: "volume" } : MAIN),
      row(own, paper.acceptance, 3, { ...MAIN, difference: "acceptance" }),
      row(genbod, paper.acceptance, 3, { difference: "acceptance" }),
    ],
    "Invariant mass": [
      row(mass.mean, paper.mass.mean, 4, MAIN),
      row(mass.std, paper.mass.std, 4, MAIN),
      ...extremesOf(subject, keys.mass).map((end, k) => row(end, paper.mass.range[k], 4)),
    ],
    Momenta: momentumRows(channel, subject),
    "Kinetic energies": keys.energies.map((key) => row(shapeOf(subject, key).mean, undefined, 4)),
    Correlations: keys.correlations.map((key, k) => row(pearsonOf(subject, key), paper.pearson[k], 5, MAIN)),
    "Opening angles": [
      ...angles.map(({ mean }, k) => row(mean, paper.meanAngles[k], 3, MAIN)),
      ...angles.map(({ peak }, k) =>
        row(peak, paper.peakAngles[k], 1, paper.peakAngles[k] ? { difference: "peak" } : {}),
      ),
    ],
    "Dalitz ranges": rangeRows(channel, subject),
  };
  return Object.entries(sections).map(([title, rows]) => ({ title, rows }));
}

/** The spectator model, of which the paper gives no numbers. */
export function spectatorRows({ spectator }: ChannelResult): Row[] {
  if (!spectator) return [];
  const subject = new Subject(spectator);
  const means = Object.keys(spectator.observables).map((key) => row(shapeOf(subject, key).mean, undefined, 3));
  return [...means, row(spectatorWidthOf(subject), undefined, 5)];
}

/** This run's value with its error, and the exact one. */
export function cellsOf({ run, error, exact, decimals }: Row): [string, string] {
  const least = 10 ** -decimals;
  const spread = error ? ` ± ${fixed(Math.max(error, least), decimals)}` : "";
  return [typeof run === "number" ? fixed(run, decimals) + spread : "–", fixed(exact, decimals)];
}
