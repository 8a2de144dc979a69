import Papa from 'papaparse';
import { compareStudy } from '../../../lib/compare.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { Memo } from '../../../lib/records/memo.ts';
import { findPlan } from '../../../lib/solve.ts';
import { writePlan } from '../../../lib/write/formats.ts';
import { collection, line, point } from '../read/support.ts';

/** Reads and solves once. `as` then writes the plan in any format. */
export async function planned(input, options = {}) {
  const reading = await loadReading(input, options);
  const plan = findPlan(reading.problem);
  return { reading, plan, as: (format) => writePlan(format, plan, reading) };
}

export const compared = (input, options, study = {}) =>
  compareStudy({ input, options, scenarios: [], vary: {}, fileNames: new Map(), ...study }, { memo: new Memo() });

export const rowsOf = (text) => Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;

/** The words of a report, without its markup and its style sheet. */
export const wordsOf = (page) =>
  page
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

export const sizes = [
  { name: 'thin', capacity: 10, rate: 2 },
  { name: 'thick', capacity: 50, rate: 5 },
];

/** A plant feeds a hall, and a shop beyond it. A barn is too dear. */
export const feeder = (fields = {}, [plant, hall, shop] = ['Plant', 'Hall', 'Shop']) =>
  JSON.stringify({
    root: plant,
    budget: 1000,
    nodes: [
      { id: plant, value: 0, load: 0, cost: 7, x: 0, y: 0 },
      { id: hall, value: 60, load: 30, cost: 11, x: 100, y: 0 },
      { id: shop, value: 20, load: 8, cost: 0, x: 100, y: 40 },
      { id: 'Barn', value: 20, load: 1, cost: 0, x: 0, y: 90 },
    ],
    edges: [
      { from: plant, to: hall, cost: 10, length: 100 },
      { from: hall, to: shop, cost: 0, length: 40 },
      { from: plant, to: 'Barn', cost: 5000, length: 90 },
    ],
    ...fields,
  });

/** High Street runs east for 400 m, and Low Lane north from its end. Each building is 10 m from its street. */
export const streets = collection([
  line(
    [
      [0, 0],
      [400, 0],
    ],
    { id: 'S1', name: 'High Street', surface: 'asphalt' },
  ),
  line(
    [
      [400, 0],
      [400, 300],
    ],
    { id: 'S2', name: 'Low Lane', surface: 'gravel' },
  ),
]);
export const buildings = collection([
  point([200, 10], { id: 'Hall', demand: 60, peak: 30 }),
  point([410, 100], { id: 'Shop', demand: 20, peak: 8 }),
  point([410, 300], { id: 'Barn', demand: 1, peak: 1 }),
]);
export const village = { nodes: buildings, connect: true, crs: 'local', rootAt: [0, 0], target: 80 };
