// Numbers as the page shows them.
import { significant } from "../figures/text.js";

export function grouped(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

export function rateOf(events: number, milliseconds: number): string {
  return `${significant(events / Math.max(milliseconds, 0.1) / 1e3, 3)} M/s`;
}
