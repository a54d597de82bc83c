// Pictures of a summary. The same in Node and in browsers.
export { type Figure, type FigureOptions, figures } from "./figures/gallery.js";
export { reportObservables } from "./figures/observables.js";
export { reportPage } from "./figures/page.js";
