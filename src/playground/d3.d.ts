// This package ships no types.
declare module "d3-scale-chromatic" {
  /** As "#rrggbb", for a share from 0 to 1. */
  export function interpolateViridis(share: number): string;
}
