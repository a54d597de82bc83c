export const HYPERTRITON = "H3L -> d p pi-";
export const CHAIN = "B0 -> (K*(892)0 -> K+ pi-) gamma";

/** The hypertriton for three bodies, and else B0 to that many charged pions. */
export function decayTo(bodies) {
  return bodies === 3 ? HYPERTRITON : `B0 ->${" pi+ pi-".repeat(bodies / 2)}`;
}

/** Generation alone: whole events in memory, with nothing observed or handed out. */
export const ALONE = { seed: 1, threads: 1, observe: [] };
