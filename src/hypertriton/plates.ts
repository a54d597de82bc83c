// The figures of the study. They are those of any report, with a line and a baseline as options.
import { type Plate, platesOf } from "../figures/gallery.js";
import { fileStems, MATRIX_KEY } from "../figures/names.js";
import { sideBySide } from "../figures/sheet.js";
import { Subject } from "../figures/subject.js";
import { requireParticle } from "../physics/particles.js";
import { CHANNELS, type ChannelResult, keysOf, twoBodyMomentum } from "./channels.js";

const OVERVIEW = "overview";

export interface ChannelPlates {
  readonly flat: readonly Plate[];
  readonly spectator: readonly Plate[];
}

export function channelPlates({ channel, flat, spectator }: ChannelResult): ChannelPlates {
  const label = `Two-body line (${[channel.nucleus, channel.pion].map((name) => requireParticle(name).symbol).join(" ")})`;
  const lines = { [keysOf(channel).momenta[0]]: [{ value: twoBodyMomentum(channel, flat.masses.parent), label }] };
  const named = (prefix: string, plates: readonly Plate[]): Plate[] =>
    plates.map((plate) => ({ ...plate, name: `${prefix}-${plate.name}` }));
  return {
    flat: named(channel.name, platesOf(new Subject(flat), { lines })),
    spectator: spectator
      ? named(`${channel.name}-spectator`, platesOf(new Subject(spectator), { lines, baseline: flat }))
      : [],
  };
}

export function pick(plates: readonly Plate[], keys: readonly string[]): Plate[] {
  return keys.flatMap((key) => plates.filter((plate) => plate.key === key));
}

/** The charged channel's pion spectrum beside its proton against its deuteron. */
export function overviewOf({ flat }: ChannelPlates): Plate {
  const { momenta, correlations } = keysOf(CHANNELS[0]);
  return {
    ...sideBySide(["Hypertriton decay"], pick(flat, [momenta[0], correlations[2]])),
    key: OVERVIEW,
    name: OVERVIEW,
  };
}

/** The name of every figure that a study may write. */
export function plateNames(): string[] {
  const names = CHANNELS.flatMap((channel) => {
    const keys = keysOf(channel);
    return [
      ...fileStems([...Object.values(keys).flat(), MATRIX_KEY]).map((stem) => `${channel.name}-${stem}`),
      ...fileStems([keys.momenta[0], keys.momenta[2], keys.dalitz[0]]).map(
        (stem) => `${channel.name}-spectator-${stem}`,
      ),
    ];
  });
  return [...names, OVERVIEW];
}
