import type { Histogram } from "../statistics/results.js";
import { Surface, type Title } from "./surface.js";

const HEADROOM = 1.08;
/** Error bars are drawn where each bin is at least this wide, in CSS pixels. */
const ROOM_FOR_ERRORS = 2.5;

/** A filled step line, with error bars. */
export function drawSpectrum(canvas: HTMLCanvasElement, histogram: Histogram, title: Title, counted: Title): void {
  const { low, high, counts, errors } = histogram;
  const surface = new Surface(canvas);
  const { context, ratio, thin } = surface;
  const tallest = counts.reduce((most, count, bin) => Math.max(most, count + errors[bin]), 0);
  const ceiling = HEADROOM * tallest || 1;
  const box = surface.frame([low, high], title, surface.upright([0, ceiling], counted), 8);
  const xOf = (edge: number): number => Math.round(box.left + (edge / counts.length) * box.width);
  const yOf = (count: number): number => box.top + (1 - Math.max(count, 0) / ceiling) * box.height;

  context.beginPath();
  context.moveTo(xOf(0), yOf(0));
  counts.forEach((count, bin) => {
    context.lineTo(xOf(bin), yOf(count));
    context.lineTo(xOf(bin + 1), yOf(count));
  });
  context.lineTo(xOf(counts.length), yOf(0));
  context.fillStyle = surface.colour("wash");
  context.fill();
  context.strokeStyle = surface.colour("accent");
  context.lineWidth = 1.25 * ratio;
  context.stroke();

  context.fillStyle = surface.colour("accent");
  if (box.width / counts.length >= ROOM_FOR_ERRORS * ratio) {
    counts.forEach((count, bin) => {
      const top = yOf(count + errors[bin]);
      context.fillRect(xOf(bin + 0.5), top, thin, yOf(count - errors[bin]) - top);
    });
  }
}
