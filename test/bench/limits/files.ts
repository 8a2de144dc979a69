// Writes a generated town in each format of input, a slice of its features at a time.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { geopackage, wkb } from '../../support/files/geopackage.ts';
import { kml, kmlOf, wkt, workbook } from '../../support/files/markup.ts';
import { bigEndian, shapefile, zip } from '../../support/files/shapefile.ts';

const SLICE = 2000;
const ROW = 700;

/**
 * Rows of round houses beside streets, which one avenue joins. `detail` is the corners of each house, or in a format
 * with no geometry the letters of each id. One id is not ASCII, since that doubles the room that a string takes.
 */
export function town(houses, detail) {
  const at = (column, row) => [9 + column / 4000, 50 + row / 4000].map((degrees) => Number(degrees.toFixed(7)));
  const feature = (id, demand, type, coordinates) => ({
    type: 'Feature',
    properties: { id, demand },
    geometry: { type, coordinates },
  });
  const rows = Math.ceil(houses / ROW);
  const street = (row) =>
    row < rows ? [at(0, row), at(ROW + 1, row)] : Array.from({ length: rows + 1 }, (_, i) => at(0, i));
  const corner = (i, k) => {
    const angle = (2 * Math.PI * (k % detail)) / detail;
    return at(1 + (i % ROW) + 0.2 * Math.cos(angle), Math.floor(i / ROW) + 0.35 + 0.2 * Math.sin(angle));
  };
  const idOf = (i) => (i === 0 ? 'Łódź' : `h${i}`);
  const demandOf = (i) => 1 + ((i * 7919) % 97);
  const house = (i) =>
    feature(idOf(i), demandOf(i), 'Polygon', [Array.from({ length: detail + 1 }, (_, k) => corner(i, k))]);
  const slices = (itemOf, write) =>
    Array.from({ length: Math.ceil(houses / SLICE) }, (_, slice) =>
      write(Array.from({ length: Math.min(SLICE, houses - slice * SLICE) }, (_, i) => itemOf(slice * SLICE + i))),
    );
  const longId = (i) => idOf(i).padEnd(detail, 'x');
  return {
    streets: Array.from({ length: rows + 1 }, (_, row) => feature(`s${row}`, 0, 'LineString', street(row))),
    houses: (write) => slices(house, write),
    /** A tree, as each node with its parent. */
    tree: (write) =>
      slices((i) => ({ i, id: longId(i), parent: i > 0 ? longId(i >> 1) : '', value: demandOf(i) }), write),
  };
}

const joined = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const lines = (lineOf) => (items) => Buffer.from(items.map(lineOf).join(''));
const cellsOf = ({ properties, geometry }) => [wkt(geometry), properties.id, properties.demand];

/** The houses come alone in their file, and the streets beside it as GeoJSON. */
export const maps = {
  GeoJSON: ({ houses }) =>
    joined(
      '{"type":"FeatureCollection","features":[',
      houses(lines((each) => `${each.properties.id === 'Łódź' ? '' : ','}${JSON.stringify(each)}`)),
      ']}',
    ),
  'GeoJSON sequence': ({ houses }) => joined(houses(lines((each) => `${JSON.stringify(each)}\n`))),
  KML({ houses }) {
    const [head, foot] = kmlOf('|').split('|');
    return joined(
      head,
      houses((slice) => kml({ houses: slice }).slice(head.length, -foot.length)),
      foot,
    );
  },
  GeoPackage({ houses }, scratch) {
    writeFileSync(
      scratch,
      geopackage({ houses: [{ properties: { id: '', demand: 0 }, geometry: null }] }, { sql: 'DELETE FROM houses' }),
    );
    const database = new DatabaseSync(scratch);
    const insert = database.prepare('INSERT INTO houses VALUES (NULL, ?, ?, ?)');
    database.exec('BEGIN');
    houses((slice) => {
      for (const { properties, geometry } of slice)
        insert.run(properties.id, properties.demand, joined('GP\0\x01\0\0\0\0', wkb(geometry)));
    });
    database.exec('COMMIT');
    database.close();
    const bytes = readFileSync(scratch);
    rmSync(scratch);
    return bytes;
  },
  Shapefile({ houses }) {
    const parts = houses((slice) => shapefile('a', slice));
    const whole = (file, headerBytes) => joined(parts.map((part, i) => part[file].subarray(i > 0 ? headerBytes : 0)));
    const [shp, dbf] = [whole('a.shp', 100), whole('a.dbf', parts[0]['a.dbf'].readUInt16LE(8))];
    shp.set(bigEndian([shp.length / 2]), 24);
    dbf.writeUInt32LE(
      parts.reduce((sum, part) => sum + part['a.dbf'].readUInt32LE(4), 0),
      4,
    );
    return zip({ 'a.shp': shp, 'a.dbf': dbf }, 0);
  },
  'Table with WKT': ({ houses }) => joined('WKT;id;demand\n', houses(lines((each) => `${cellsOf(each).join(';')}\n`))),
  Workbook({ houses }) {
    const cell = (text) =>
      typeof text === 'string' ? `<c t="inlineStr"><is><t>${text}</t></is></c>` : `<c><v>${text}</v></c>`;
    const rows = joined(houses(lines((each) => `<row>${cellsOf(each).map(cell).join('')}</row>`))).toString();
    return workbook({ houses: [['WKT', 'id', 'demand']] }, { rows, level: 0 });
  },
};

export const networks = {
  Table: ({ tree }) =>
    joined('from,to,cost,value\n', tree(lines(({ parent, id, value }) => `${parent},${id},${parent && 1},${value}\n`))),
  JSON: ({ tree }) =>
    joined(
      '{"nodes":[',
      tree(lines(({ i, id, value }) => `${i > 0 ? ',' : ''}${JSON.stringify({ id, value })}`)),
      '],"edges":[',
      tree(
        lines(({ i, id, parent }) =>
          i > 0 ? `${i > 1 ? ',' : ''}${JSON.stringify({ from: parent, to: id, cost: 1 })}` : '',
        ),
      ),
      ']}',
    ),
};
