import type { Place } from '../errors.ts';
import { MAX_NODES } from '../limits.ts';
import type { Warning } from '../warnings.ts';
import type { IdTable } from './id-table.ts';
import type { Header } from './roles/header.ts';

/** Room for a row for each node, and for each edge in both directions. */
export const MAX_ROWS = 3 * MAX_NODES;

/** The columns that will be read. */
export interface Wanted {
  /** A node's id, or an edge's `from` and `to`. */
  ids: number[];
  numbers: number[];
  /** Whether a last row that opens with "Total", and has these ids, is a node or an edge all the same. */
  isData(ids: string[]): boolean;
}

/** Anything with rows and named columns: a table, a JSON list, or features with their properties. */
export interface Tabular {
  readonly count: number;
  readonly header: Header;
  /** A table gives tidied text. */
  cell(column: number): (row: number) => unknown;
  /** NaN stands for a blank. `warnings` gains what had to be assumed, in place of the reader's own list. */
  amounts(columns: number[], warnings?: Warning[]): Float64Array[];
  place(row: number, column?: number): Place;
  /** One of the header's `measures`, such as a footprint's area, by row. */
  measure?(name: string): Float64Array;
}

/** The rows of a table, or the objects of a JSON list. They stay bytes until a column is asked for. */
export interface Records extends Tabular {
  /** `exact` is JSON with our own names for things, in which nothing is guessed. */
  readonly kind: 'table' | 'json' | 'exact';
  readonly names: readonly string[];
  /** Leaves out the rows that are not data, such as units and totals. Call it once, before reading. */
  settle(wanted: Wanted): void;
  /** Adds a row's id to the table, and gives its index there, or -1 for a blank. */
  ids(column: number, table: IdTable): (row: number) => number;
  /** As `amounts`, but a fault does not stop the solve, since coordinates only place nodes in drawings. */
  coordinates(columns: number[]): Float64Array[];
}
