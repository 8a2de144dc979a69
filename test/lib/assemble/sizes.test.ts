import { expect, test } from 'vitest';
import { load as loadAny } from '../../../lib/index.ts';
import { workbook } from '../../support/files/markup.ts';
import { load, refusal } from '../read/support.ts';

const network = 'from,to,length_m,value,peak_kw\nA,B,10,5,4';
const expected = [
  { name: '25', capacity: 50.5, rate: 700 },
  { name: '50', capacity: 300, rate: 1250.5 },
];

test.each([
  ['our own headings', 'name,capacity,rate\n25,50.5,700\n50,300,1250.5'],
  ['decimal commas', 'DN;capacity;rate\n25;50,5;700\n50;300;1.250,5\n'],
  [
    'a title, units and other columns',
    'Prices\nSize\tLoss (W/m)\tMax. power\tCost\n-\tW/m\tkW\tEUR/m\n25\t9\t50.5\t700\n50\t12\t300\t1250.5',
  ],
  ['German', 'Nennweite;Leistung [kW];Kosten [€/m]\n25;50,5;700\n50;300;1250,5'],
  ["DHNx's headings", 'label_3,active,cap_max,cap_min,capex_pipes,fix_costs\n25,1,50.5,0,0,700\n50,1,300,51,0,1250.5'],
  ['a total beside its parts', 'pipe,capacity,civil cost,total cost\n25,50.5,1,700\n50,300,2,1250.5'],
  ['a list on several lines', '25:50.5:700\r\n50:300:1250.5\r\n'],
  ['JSON', Buffer.from(JSON.stringify(expected))],
  ['a member of JSON', Buffer.from(JSON.stringify({ sizes: expected }))],
])('reads a price list with %s', (_, sizes) => {
  const instance = load(network, { root: 'A', sizes });
  expect(instance.sizes).toEqual(expected);
  expect(instance.warnings).toBeUndefined();
});

test('reads it from a workbook, its own or that of the network', async () => {
  const Pipes = [
    ['DN', 'Capacity (kW)', 'Rate'],
    [25, 50.5, 700],
    [50, 300, 1250.5],
  ];
  const Streets = [
    ['from', 'to', 'length', 'load'],
    ['A', 'B', 10, 4],
  ];
  const question = { root: 'A', budget: 1 };
  expect((await loadAny(network, { ...question, sizes: workbook({ Pipes }) })).sizes).toEqual(expected);
  const whole = await loadAny(workbook({ Streets, Pipes }), { ...question, layers: { sizes: 'Pipes' } });
  expect(whole).toMatchObject({ sizes: expected, edges: [{ cost: 0, length: 10 }] });
});

test.each([
  ['a doubled size', 'DN,capacity,rate\n25,50,2\n25,60,3', /^line 3, sizes: the size "25" is given twice/],
  ['an empty name', 'DN,capacity,rate\n25,50,2\n,60,3', /^line 3, sizes: expected a size's name/],
  ['an empty rate', 'DN,capacity,rate\n25,50,2\n32,60,', /^line 3, sizes: expected a rate.* but found nothing/],
  ['a capacity of 0', 'DN,capacity,rate\n25,0,2', /^line 2, sizes: expected a capacity above zero/],
  ['a word', 'DN,capacity,rate\n25,50,2\n32,60,ask', /^line 3, sizes: "ask" under "rate"/],
  ['no capacity', 'DN,Inner diameter [m],Costs [eur]\n25,0.025,256', /^line 1, sizes: .*no capacity among "DN"/],
  [
    'two prices',
    'DN,capacity,pipe cost,civil cost\n25,50,2,3',
    /"pipe cost" or "civil cost" could be each size's rate/,
  ],
  ['no header', '25,50,2\n32,60,3', /^line 1, sizes: expected a header/],
  ['no rows', 'DN,capacity,rate\n', /sizes: expected/],
  ['an empty file', Buffer.alloc(0), /sizes.*empty/],
])('refuses %s', (_, sizes, message) => {
  expect(refusal(network, { root: 'A', sizes }).message).toMatch(message);
});

test.each([
  ['DN,capacity (MW),rate\n25,50,2', /"capacity \(MW\)" and the load "peak_kw" are in different units/],
  ['DN,capacity,EUR/km\n25,50,2', /"EUR\/km" and the length "length_m" are in different units/],
])('warns of units that differ: %s', (sizes, warning) => {
  expect(load(network, { root: 'A', sizes }).warnings).toEqual([expect.stringMatching(warning)]);
});
