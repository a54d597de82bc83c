// Les Houches event files. The decaying particle is the one incoming particle, and stands for the first beam.
import type { Batch } from "../kernel/batch.js";
import { vertexColumns, WEIGHT } from "../physics/columns.js";
import { LIGHT_MM_PER_PS, type Unit } from "../physics/units.js";
import { type Entry, entriesOf, massInGeV, momentumText } from "./entries.js";
import { type Contents, digitsOf, RECORD_KEY, type TextWriter } from "./writer.js";

/** Values of ISTUP. */
const [INCOMING, FINAL, INTERMEDIATE] = [-1, 1, 2];
/** Values of IDWTUP. Under both, a reader takes every event. */
const [UNIT_WEIGHTS, OWN_WEIGHTS] = [3, 4];
const UNKNOWN_SPIN = 9;

/** JSON's own escapes keep a cut such as "a < b && c" from being read as markup. */
function withoutMarkup(json: string): string {
  return json.replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
}

function particleLine(batch: Batch, { state, mother }: Entry, unit: Unit): (row: number) => string {
  const status = mother === 0 ? INCOMING : state.daughters.length > 0 ? INTERMEDIATE : FINAL;
  const start = `${state.code} ${status} ${mother} ${mother} 0 0 `;
  const momentum = momentumText(batch, state, unit);
  const properTime = batch.columns[vertexColumns(state)[4]];
  const flight = (row: number): string => (properTime ? digitsOf(properTime[row] * LIGHT_MM_PER_PS) : "0");
  return (row) => `${start}${momentum(row)} ${flight(row)} ${UNKNOWN_SPIN}\n`;
}

export function lheWriter({ names, parent, unit, record }: Contents): TextWriter {
  const entries = entriesOf(parent);
  const mass = massInGeV(parent, unit);
  return {
    head: [
      '<LesHouchesEvents version="3.0">',
      "<header>",
      `<${RECORD_KEY}>${withoutMarkup(record)}</${RECORD_KEY}>`,
      "</header>",
      "<init>",
      `${parent.code} 0 ${mass} 0 0 0 0 0 ${names.includes(WEIGHT) ? OWN_WEIGHTS : UNIT_WEIGHTS} 1`,
      // A decay has no cross section, and its width is not known before the last event.
      "1 0 1 1",
      "</init>\n",
    ].join("\n"),
    encode(batch) {
      const lines = entries.map((entry) => particleLine(batch, entry, unit));
      const weights = batch.columns[WEIGHT];
      let text = "";
      for (let row = 0; row < batch.count; row++) {
        text += `<event>\n${entries.length} 1 ${weights ? digitsOf(weights[row]) : 1} ${mass} -1 -1\n`;
        for (const line of lines) text += line(row);
        text += "</event>\n";
      }
      return text;
    },
    tail: "</LesHouchesEvents>\n",
  };
}
