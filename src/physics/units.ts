export type Unit = "MeV" | "GeV";

export const MEV_PER_UNIT: Readonly<Record<Unit, number>> = { MeV: 1, GeV: 1000 };
export const LIGHT_MM_PER_PS = 0.299792458;

/** A tabulated energy in `unit`, with the digits it was tabulated with: 139.57039 MeV is 0.13957039 GeV. */
export function fromMeV(value: number, unit: Unit): number {
  return unit === "MeV" ? value : Number((value / MEV_PER_UNIT[unit]).toPrecision(15));
}
