// Each refusal that has one likeliest way out carries it, and taking it gives the right plan.
import { expect, test } from 'vitest';
import { following, refusal } from './support.ts';

// From A, a budget of 10 buys B and C, which are worth 12. D is worth 11, and would take 9 of it.
const rows = 'A,B,4,5\nB,C,5,7\nA,D,9,11\n';
const pipes = 'A,B,4\nB,C,5\nA,D,9\n';
const edges = `from,to,cost\n${pipes}`;
const homes = 'A,0\nB,5\nC,7\nD,11\n';
const nodes = `id,value\n${homes}`;
const objects = (table) => {
  const [names, ...lines] = table
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((cells) =>
    Object.fromEntries(names.map((name, i) => [name, /^\d+$/.test(cells[i]) ? +cells[i] : cells[i]])),
  );
};
const json = (edgeTable, nodeTable) => JSON.stringify({ nodes: objects(nodeTable), edges: objects(edgeTable) });
const columns = (names) => ({ columns: names });

const inBothFormats = [
  ['junctions that are not listed', edges, 'id,value\nB,5\nC,7\nD,11\n', 'unknown_node', { junctions: true }],
  ['two homes on a node', edges, 'id,value\nA,0\nB,2\nC,7\nB,3\nD,11\n', 'duplicate_node', { repeats: 'sum' }],
  ['a loop', `${edges}C,D,30\n`, nodes, 'cycle', { loops: true }],
  ['a cost by another name', `from,to,capex\n${pipes}`, nodes, 'invalid', columns({ cost: 'capex' })],
  ['a value by another name', edges, `id,households\n${homes}`, 'invalid', columns({ value: 'households' })],
  ['an id by another name', edges, `ref,value\n${homes}`, 'invalid', columns({ id: 'ref' })],
  [
    'ends by other names',
    `upstream,downstream,cost\n${pipes}`,
    nodes,
    'invalid',
    columns({ from: 'upstream', to: 'downstream' }),
  ],
  [
    'a price beside a length',
    'from,to,price,length\nA,B,4,9\nB,C,5,9\nA,D,9,1',
    nodes,
    'invalid',
    columns({ cost: 'price' }),
  ],
  [
    'a name beside the id that edges use',
    edges,
    'name,bus,value\nw,A,0\nx,B,5\ny,C,7\nz,D,11',
    'invalid',
    columns({ id: 'bus' }),
  ],
  [
    'values on the edges alone',
    `from,to,cost,demand\n${rows}`,
    'id,kind\nA,pit\nB,pit\nC,pit\nD,pit',
    'invalid',
    { valueAt: 'edge' },
  ],
];

test.each([
  ...inBothFormats.map(([name, input, nodes, ...rest]) => [`${name}, in tables`, input, { nodes }, ...rest]),
  ...inBothFormats.map(([name, input, nodes, ...rest]) => [`${name}, in JSON`, json(input, nodes), {}, ...rest]),
  [
    'a row number called id',
    edges,
    { nodes: 'id,site,value\n1,A,0\n2,B,5\n3,C,7\n4,D,11' },
    'unknown_node',
    columns({ id: 'site' }),
  ],
  ["ids in pandas' unnamed index", edges, { nodes: `,value\n${homes}` }, 'invalid', columns({ id: '#1' })],
  [
    'no name that we know',
    `von,nach,Kosten,Bedarf\n${rows}`,
    {},
    'malformed',
    columns({ from: 'von', to: 'nach', cost: 'Kosten', value: 'Bedarf' }),
  ],
  [
    'a misspelt name in the option',
    `from,to,trench,value\n${rows}`,
    columns({ cost: 'trenhc' }),
    'invalid',
    columns({ cost: 'trench' }),
  ],
  [
    'a second name to give',
    `from,to,trench,homes\n${rows}`,
    columns({ cost: 'trench' }),
    'invalid',
    columns({ cost: 'trench', value: 'homes' }),
  ],
  ['spaces between cells', `from,to,cost,value\n${rows}`.replaceAll(',', ' '), {}, 'malformed', { delimiter: ' ' }],
  ['the wrong delimiter', `from,to,cost,value\n${rows}`, { delimiter: ';' }, 'malformed', { delimiter: ',' }],
  [
    'points between thousands',
    'from;to;cost;value\nA;B;4;5\nB;C;5;7\nA;D;1.200;11',
    {},
    'malformed',
    { decimal: 'comma' },
  ],
  [
    'the wrong decimal mark',
    `from,to,cost,value\n${rows.replace('4', '4.5')}`,
    { decimal: 'comma' },
    'malformed',
    { decimal: 'point' },
  ],
  [
    'rows towards the root',
    'from,to,cost,value\nB,A,4,5\nC,B,5,7\nD,A,9,11',
    {},
    'duplicate_node',
    { valueAt: 'from' },
  ],
  [
    'a root row with no "to"',
    'from,to,cost,value\nA,,,0\nB,A,4,5\nC,B,5,7\nD,A,9,11',
    {},
    'invalid',
    { valueAt: 'from' },
  ],
  [
    'rows towards a root that has a row',
    'from,to,cost,value\nB,A,4,5\nC,B,5,7\n,A,,0',
    {},
    'duplicate_node',
    { valueAt: 'from' },
  ],
  ['values along streets', 'from,to,cost,value\nA,B,4,5\nC,B,5,7\nA,D,9,11', {}, 'duplicate_node', { valueAt: 'edge' }],
  [
    'a row for each home',
    'from,to,cost,value\nA,B,4,2\n,B,,3\nB,C,5,7\nA,D,9,11',
    {},
    'duplicate_node',
    { repeats: 'sum' },
  ],
])('%s', (_, input, given, code, fix) => {
  const options = { root: 'A', ...given };
  expect(refusal(input, options)).toMatchObject({ code, fix });
  expect(following(input, options)).toMatchObject({ value: 12, fixes: [fix] });
});

test("d3's positions, where the ids count from 1", () => {
  const links = objects('source,target,cost\n0,1,4\n1,2,5\n0,3,9');
  const input = JSON.stringify({ nodes: objects('id,value\n1,0\n2,5\n3,7\n4,11'), links });
  expect(following(input, { root: 0 })).toMatchObject({ value: 12, fixes: [columns({ id: 'none' })] });
});

test.each([
  ['a near match', edges, { nodes: nodes.replace('C', 'c') }, /found "C"; did you mean "c"/],
  ['1.0 for 1', 'from,to,cost\n1,2,4\n2,3.0,1', { nodes: 'id,value\n1,0\n2,1\n3,1' }, /"3.0"; did you mean "3"/],
  ['an accent', edges, { nodes: nodes.replace('C', 'Ç') }, /did you mean "Ç"/],
  ['-1 as an end', json('from,to,cost\n-1,A,0\nA,B,1', nodes), {}, /marks a root/],
  ['a footnote', `from,to,cost,value\n${rows}Surveyed in May`, {}, /^line 5: expected a node as "to"/],
  ['a slip after a junction', edges, { nodes: 'id,value\nB,5\nc,7\nD,1' }, /did you mean "c"/],
  ['tables of two networks', edges, { nodes: 'id,value\nX,1\nY,2' }, /no edge names any listed node, such as "X"/],
  ['two columns of equal claim', 'from,to,length,weight,value\nA,B,1,2,3', {}, /"length" or "weight"/],
  ['a rate', 'from,to,Cost (EUR/m),value\nA,B,1,2', {}, /"cost=NAME"/],
  ['a diameter', 'from,to,cost,diameter\nA,B,1,200', {}, /"value=NAME"/],
  ['a population as the cost', 'from,to,population,value\nA,B,900,1', {}, /"cost=NAME"/],
  ['a price as the value', edges, { nodes: 'id,heat_price\nA,80\nB,85\nC,80\nD,80' }, /"value=NAME"/],
  ['a temperature as the value', 'from,to,cost,T_heat_supply\nA,B,1,70', {}, /"value=NAME"/],
  ['a column that says nothing', 'from,to,cost,slope\nA,B,1,7', {}, /"value=NAME"/],
  ['amounts as the ends', 'slope,angle,cost,value\n1.5,2.5,1,7', {}, /"from=NAME,to=NAME"/],
  ['a tab, which says nothing of the locale', 'from\tto\tcost\tvalue\nA\tB\t1,400\t1', {}, /1400 or 1.4/],
])('there is no fix for %s', (_, input, options, message) => {
  expect(refusal(input, options)).toMatchObject({ fix: undefined, message: expect.stringMatching(message) });
});

const numbered = '0,1,4\n1,2,5\n0,3,9\n';
const loads = '1,5\n2,7\n3,11\n';
const led = (lines, lead) => lines.replace(/^(?=.)/gm, lead);

test.each([
  ['DHNx', `id,from_node,to_node,length\n${led(numbered, 'p,')}`, `id,P_heat_max\n${loads}`],
  ['pandapower', `,name,from_bus,to_bus,length_km\n${led(numbered, '7,,')}`, `name,bus,p_mw\n${led(loads, ',')}`],
  [
    'pandapipes',
    `from_junction,to_junction,length_km\n${numbered}`,
    `name,junction,mdot_kg_per_s\n${led(loads, 'sink,')}`,
  ],
  ['PyPSA', `name,bus0,bus1,length\n${led(numbered, 'l,')}`, `bus,p_set\n${loads}`],
  ['pandas, with no names', `from,to,length\n${numbered}`, `bus,name,demand\n1,nan,5\n2,nan,7\n3,nan,11`],
  ['pandas, with its index', `from,to,length\n${numbered}`, `,name,demand\n1,nan,5\n2,nan,7\n3,nan,11`],
  ['ends counted from 0', `node_0,node_1,length\n${numbered}`, `node,pop\n${loads}`],
  ['ends as vertices', `Edge,Vertex1,Vertex2,length\n${led(numbered, 'e,')}`, `Vertex,peak\n${loads}`],
  [
    'OnSSET',
    `from,to,length\n${numbered}`,
    `ElecPop,ResidentialDemandTier1,CommercialDemand,id,Pop\n${led(loads, '3,7.74,2,')}`,
  ],
  ['a heat atlas', `from,to,length\n${numbered}`, `peak,id,heat_demand\n${led(loads, '1,')}`],
  ['OSMnx', `key,u,v,length\n${led(numbered, '0,')}`, `osmid,demand\n${loads}`],
  ['pgRouting', `gid,source,target,cost\n${led(numbered, '9,')}`, `id,demand\n${loads}`],
  ['igraph in R', `"","from","to","weight"\n${led(numbered, '"1",')}`, `"","name","prize"\n${led(loads, '"r",')}`],
  [
    'igraph in Python',
    `edge ID,source,target,weight\n${led(numbered, '0,')}`,
    'vertex ID,name,prize\n1,B,5\n2,C,7\n3,D,11',
  ],
])('the tables of %s lead to the plan', (_, input, nodes) => {
  expect(following(input, { root: 0, nodes })).toMatchObject({ value: 12, nodes: ['0', '1', '2'] });
});

test('peaks on the edges are offered to nodes that have no values', () => {
  const options = { root: 'A', nodes: 'Vertex,init\nA,1\nB,0\nC,0\nD,0' };
  expect(following(`Vertex1,Vertex2,length,peak\n${rows}`, options)).toMatchObject({
    value: 12,
    fixes: [{ valueAt: 'edge' }],
  });
});

test('nodes with nothing but ids and positions can be counted', () => {
  const options = { root: 'A', nodes: 'id,UTM_X,UTM_Y,active\nA,5,5,1\nB,6,5,1\nC,7,5,1\nD,8,5,1' };
  expect(following(edges, options)).toMatchObject({ value: 3, fixes: [columns({ value: '1' })] });
});
