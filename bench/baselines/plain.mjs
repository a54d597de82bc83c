// The yardstick: unweighted H3L -> d p pi- in plain JavaScript, with Math.random, Math.sin and Math.cos, the true
// maximum as its bound, one thread and no allocation. Prints the best of five rates in millions of events a second.
const [DEUTERON, PROTON, PION] = [1875.612945, 938.27208943, 139.57039];
const PARENT = 2990.772945;
const [LIGHTEST, HEAVIEST] = [DEUTERON + PROTON, PARENT - PION];
const EVENTS = 3e6;
const store = new Float64Array(14 * 1024);

function momentumOf(mass, a, b) {
  const squared = mass * mass;
  return Math.sqrt((squared - (a + b) * (a + b)) * (squared - (a - b) * (a - b))) / (2 * mass);
}

const scan = Array.from({ length: 9999 }, (_, k) => LIGHTEST + ((HEAVIEST - LIGHTEST) * (k + 1)) / 1e4);
const BOUND = Math.max(...scan.map((mass) => momentumOf(PARENT, mass, PION) * momentumOf(mass, DEUTERON, PROTON)));

/** Stores a four-momentum in a random direction. */
function isotropic(at, momentum, mass) {
  const cosTheta = 1 - 2 * Math.random();
  const transverse = momentum * Math.sqrt(1 - cosTheta * cosTheta);
  const azimuth = 2 * Math.PI * Math.random();
  store[at] = Math.sqrt(momentum * momentum + mass * mass);
  store[at + 1] = transverse * Math.cos(azimuth);
  store[at + 2] = transverse * Math.sin(azimuth);
  store[at + 3] = momentum * cosTheta;
}

function fillStore() {
  for (let pion = 0; pion < store.length; ) {
    const pairMass = LIGHTEST + (HEAVIEST - LIGHTEST) * Math.random();
    const outer = momentumOf(PARENT, pairMass, PION);
    const inner = momentumOf(pairMass, DEUTERON, PROTON);
    if (outer * inner < BOUND * Math.random()) continue;

    const proton = pion + 4;
    const deuteron = pion + 8;
    isotropic(pion, outer, PION);
    isotropic(proton, inner, PROTON);
    // The pair recoils against the pion.
    const pairEnergy = PARENT - store[pion];
    let along = 0;
    for (let k = 1; k < 4; k++) along -= store[pion + k] * store[proton + k];
    const energy = (pairEnergy * store[proton] + along) / pairMass;
    const push = (store[proton] + energy) / (pairEnergy + pairMass);
    for (let k = 1; k < 4; k++) {
      store[proton + k] -= push * store[pion + k];
      store[deuteron + k] = -store[pion + k] - store[proton + k];
    }
    store[proton] = energy;
    store[deuteron] = pairEnergy - energy;
    store[pion + 12] = pairMass;
    store[pion + 13] = (outer * inner) / BOUND;
    pion += 14;
  }
}

const rates = Array.from({ length: 5 }, () => {
  const start = performance.now();
  for (let made = 0; made < EVENTS; made += 1024) fillStore();
  return EVENTS / (performance.now() - start) / 1e3;
});
if (!(store[0] > PION)) throw new Error("The loop made no events.");
console.log(Math.max(...rates).toFixed(2));
