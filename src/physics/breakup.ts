/**
 * The momentum p* of either daughter when a + b + released decays at rest to the masses a and b. With the excess
 * over threshold as the argument, no factor is a difference.
 */
export function breakupMomentum(released: number, a: number, b: number): number {
  if (!(released > 0)) return 0;
  const product = released * (released + 2 * b) * ((released + 2 * a) * (released + 2 * a + 2 * b));
  return Math.sqrt(product) / (2 * (a + b + released));
}
