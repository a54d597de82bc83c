// The README's chart, drawn from the benchmark's results.
import { writeFileSync } from "node:fs";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

export function drawChart({ machine, parts }) {
  const bars = parts.headline.filter(({ name }) => /^(plain|textbook|raubold)/.test(name));
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 720,
    height: 36 * bars.length + 90,
    marginTop: 40,
    marginLeft: 210,
    marginRight: 60,
    marginBottom: 46,
    x: {
      label: "Million unweighted events a second",
      labelAnchor: "center",
      labelArrow: "none",
      labelOffset: 40,
      ticks: 6,
    },
    y: { label: null, domain: bars.map(({ name }) => name), tickSize: 0 },
    marks: [
      Plot.barX(bars, {
        x: "rate",
        y: "name",
        inset: 2,
        fill: ({ name }) => (name.startsWith("raubold") ? "#2a6f97" : "#a9b1bc"),
      }),
      Plot.text(bars, {
        x: "rate",
        y: "name",
        textAnchor: "start",
        dx: 6,
        text: ({ rate }) => rate.toPrecision(3),
      }),
      Plot.text([`Hypertriton → d p π⁻ on ${machine}`], { frameAnchor: "top", dy: -26, dx: -50, fontSize: 14 }),
      Plot.ruleX([0]),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("style", "font-family: DejaVu Sans, sans-serif; font-size: 13px; color: #1c2330");
  // A white ground keeps it readable on a dark page.
  const text = svg.outerHTML.replace("</style>", '</style><rect width="100%" height="100%" fill="white"/>');
  writeFileSync(new URL("../docs/images/speed.svg", import.meta.url), `${text}\n`);
}
