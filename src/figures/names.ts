/** No observable can have this key. */
export const MATRIX_KEY = "pearson matrix";

const LONGEST_STEM = 60;

/** A stem for each key: "p(pim) vs p(p)" gives "p-pim-vs-p-p". They differ even where file names ignore case. */
export function fileStems(keys: readonly string[]): string[] {
  const taken = new Set<string>();
  return keys.map((key) => {
    const words = key.replace(/\W+/g, "-").slice(0, LONGEST_STEM);
    const stem = words.replace(/^-|-$/g, "") || "figure";
    let name = stem;
    for (let repeat = 2; taken.has(name.toLowerCase()); repeat++) name = `${stem}-${repeat}`;
    taken.add(name.toLowerCase());
    return name;
  });
}
