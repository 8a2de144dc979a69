// Solves every scenario of a study. The scenarios share what can be shared of reading the files and joining the map.

import { type Comparison, comparedOf } from './comparison.ts';
import { faultOf, InputError, quote } from './errors.ts';
import { type Allowance, MAX_BYTES } from './limits.ts';
import { tidy } from './network/decimals.ts';
import type { Problem } from './network/problem.ts';
import { checkOptions } from './options/check.ts';
import type { SavedStudy, Scenario } from './options/study.ts';
import type { ParseOptions } from './options/types.ts';
import type { Plan } from './plan/plan.ts';
import { spell } from './plan/spell.ts';
import { cutShortWarnings } from './questions/cut-short.ts';
import { FIGURES } from './read/dispatch.ts';
import { loadReading } from './read/load.ts';
import { openStudy } from './read/study/open-study.ts';
import { changesAsText, hasScenarios, optionsOf, type Scenarios, scenariosOf } from './read/study/scenarios.ts';
import type { Reading } from './reading.ts';
import { Memo } from './records/memo.ts';
import { findPlan } from './solve.ts';
import type { Compared, ComparedScenario, NodeId, SolvedScenario } from './types.ts';
import { textsOf, type Warning, warning } from './warnings.ts';
import { lengthOf } from './write/account/facts.ts';
import { listed } from './write/numbers.ts';

/** @internal What a door allows. */
export interface Work {
  maxBytes?: number;
  memo: Memo;
  /** `left` counts the scenarios that are still to be solved, this one included. */
  allowanceFor?(problem: Problem, left: number): Allowance;
}

/**
 * Solves each scenario of a packed study. `options` take the place of the study's own, and a scenario's of both.
 * @throws {InputError} if the study itself is not valid. A scenario that fails has an `error`, and stops no other.
 */
export async function compare(study: string | Uint8Array, options?: ParseOptions): Promise<Compared> {
  const warnings: Warning[] = [];
  const opened = await openStudy(study, checkOptions(options, warnings), MAX_BYTES, warnings);
  return comparedOf(await compareStudy(opened, { memo: new Memo() }, warnings));
}

/** @internal */
export async function compareStudy(study: SavedStudy, work: Work, warnings: Warning[] = []): Promise<Comparison> {
  const comparer = await Comparer.open(study, work);
  for (let turn = 0; turn < comparer.scenarios.count; turn++) await comparer.solve(turn);
  return comparer.comparison(warnings);
}

const readScenario = (study: SavedStudy, scenario: Scenario, { maxBytes, memo }: Work): Promise<Reading> =>
  loadReading({ ...study, options: optionsOf(study, scenario) }, {}, maxBytes, memo);

/** @internal */
export async function planScenario(
  study: SavedStudy,
  scenario: Scenario,
  work: Work,
  left = 1,
): Promise<{ reading: Reading; plan: Plan }> {
  const reading = await readScenario(study, scenario, work);
  return { reading, plan: findPlan(reading.problem, work.allowanceFor?.(reading.problem, left)) };
}

/** @internal What one thread found: its rows, at their scenarios' indexes, and its counts of what was chosen. */
export type Share = Pick<Comparison, 'ofNode' | 'ofLine'> & {
  rows: Map<number, ComparedScenario>;
  /** The ids of nodes with a value that plans hold, and that the study's own network lacks. */
  strangers: Set<NodeId>;
};

/** @internal Solves any of a study's scenarios, in any order, so that threads can share them. */
export class Comparer {
  readonly scenarios: Scenarios;
  readonly share: Share;
  /** The network on which the plans are counted. */
  readonly base: Reading | undefined;
  private readonly study: SavedStudy;
  private readonly work: Work;
  private readonly order: number[];

  private constructor(study: SavedStudy, work: Work, base: Reading | undefined) {
    this.scenarios = scenariosOf(study);
    this.study = study;
    this.work = work;
    this.order = byNetwork(study, this.scenarios);
    this.base = base;
    const [nodes, lines] = base ? [base.problem.network.ids.count, countLines(base)] : [0, 0];
    this.share = {
      rows: new Map(),
      strangers: new Set(),
      ofNode: new Int32Array(nodes),
      ofLine: new Int32Array(lines),
    };
  }

  static async open(study: SavedStudy, work: Work): Promise<Comparer> {
    const scenarios = scenariosOf(study);
    const read = (scenario: Scenario): Promise<Reading | undefined> =>
      readScenario(study, scenario, work).catch((error) => {
        // With no scenarios, the fault can only be in the input itself.
        if (hasScenarios(study) && error instanceof InputError) return undefined;
        throw error;
      });
    let base = await read({ name: '', changes: {} });
    for (let index = 0; !base && index < scenarios.count; index++) base = await read(scenarios.at(index));
    return new Comparer(study, work, base);
  }

  /** Each turn, from 0 up to the count of scenarios, stands for one of them. */
  async solve(turn: number): Promise<void> {
    const index = this.order[turn];
    const scenario = this.scenarios.at(index);
    try {
      const { reading, plan } = await planScenario(this.study, scenario, this.work, this.scenarios.count - turn);
      this.share.rows.set(index, rowOf(scenario.name, plan, reading));
      if (this.base) this.count(plan, reading, this.base);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.share.rows.set(index, { name: scenario.name, status: 'error', error: faultOf(error) });
    }
  }

  /** Takes in what another thread found. */
  add({ rows, strangers, ofNode, ofLine }: Share): void {
    for (const [index, row] of rows) this.share.rows.set(index, row);
    for (const id of strangers) this.share.strangers.add(id);
    for (const [node, count] of ofNode.entries()) this.share.ofNode[node] += count;
    for (const [line, count] of ofLine.entries()) this.share.ofLine[line] += count;
  }

  /** A scenario that nobody solved is `undecided`. */
  comparison(warnings: Warning[]): Comparison {
    const { study, base: reading } = this;
    const { rows, strangers, ofNode, ofLine } = this.share;
    const all = Array.from({ length: this.scenarios.count }, (_, index) => this.scenarios.at(index));
    const error = { code: 'undecided', message: 'the work was stopped before this scenario' } as const;
    const scenarios = all.map(({ name }, index) => rows.get(index) ?? { name, status: 'error' as const, error });
    const changes = all.map((scenario) => changesAsText(study, scenario.changes));
    const solved = scenarios.filter(({ status }) => status !== 'error').length;
    return {
      name: study.name,
      scenarios,
      changes,
      reading,
      solved,
      ofNode,
      ofLine,
      warnings: [...warnings, ...uncounted(strangers)],
    };
  }

  /** Another start or another file may give another network, so nodes go by their ids, and lines by their features. */
  private count({ nodes, edges }: Plan, reading: Reading, base: Reading): void {
    const { ofNode, ofLine } = this.share;
    const [ids, baseIds] = [reading.problem.network.ids, base.problem.network.ids];
    for (const node of nodes) {
      const same = ids === baseIds ? node : baseIds.indexOf(ids.at(node));
      if (same >= 0) ofNode[same]++;
      else if (reading.problem.network.columns.value[node] > 0) this.share.strangers.add(ids.at(node));
    }
    const { trace } = reading;
    if (!haveSameLines(reading, base)) return;
    const lines = trace
      ? edges.filter((edge) => edge < trace.firstService).map((edge) => trace.featureOfEdge[edge])
      : edges;
    for (const line of new Set(lines)) if (line >= 0) ofLine[line]++;
  }
}

/** The scenarios' indexes, with those that share a network together, since the memo holds only a few networks. */
function byNetwork(study: SavedStudy, { count, at }: Scenarios): number[] {
  const groups = new Map<string, number[]>();
  for (let index = 0; index < count; index++) {
    const changes = Object.entries(changesAsText(study, at(index).changes));
    const key = JSON.stringify(changes.filter(([name]) => !FIGURES.some((figure) => figure === name)));
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return [...groups.values()].flat();
}

function uncounted(strangers: Set<NodeId>): Warning[] {
  if (strangers.size === 0) return [];
  const names = listed([...strangers].map(quote).sort(), 5);
  const reason = `some scenarios choose ${names}, which the study's own network lacks, so they are not in the counts of what is chosen; to count them, let the study's options bring them in`;
  return [warning('left_out', reason)];
}

const countLines = ({ trace, problem }: Reading): number =>
  trace ? trace.nodeOfFeature.length : problem.network.columns.from.length;

/** The first layer holds the lines. */
const haveSameLines = (a: Reading, b: Reading): boolean =>
  a.trace && b.trace ? a.trace.layers[0].count === b.trace.layers[0].count : countLines(a) === countLines(b);

function rowOf(name: string, plan: Plan, reading: Reading): SolvedScenario {
  const { problem } = reading;
  const { budget, network } = problem;
  const length = lengthOf(plan.edges, reading);
  const { id: _id, start: _start, nodes: _nodes, edges: _edges, warnings: _, ...figures } = spell(problem, plan);
  return {
    name,
    ...figures,
    ...(budget !== undefined && { budget }),
    served: plan.nodes.filter((node) => network.columns.value[node] > 0).length,
    ...(length !== undefined && { length: tidy(length) }),
    warnings: textsOf([...plan.warnings, ...cutShortWarnings(problem, plan)]),
  };
}
