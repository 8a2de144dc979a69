// A program written against what the second release added to the types. The test of the packed install compiles it.
import {
  type Fix,
  InputError,
  type Inspection,
  inspect,
  load,
  type NodeId,
  type ParseOptions,
  type Source,
  type Study,
  solve,
} from 'treasure-hunter';

interface Options extends ParseOptions {
  label: string;
}
interface Home {
  id: string;
  value: number;
  load: string;
  cost: null;
}

export async function plan(streets: Uint8Array, nodes: string, homes: Home[]): Promise<(NodeId | null)[]> {
  const sources: Source[] = ['Dairy', { id: 'Mill', cost: 5 }];
  const options: Options = {
    label: 'north',
    nodes,
    connect: true,
    rootAt: [9, 51],
    rate: 'surface:asphalt=1,*=2',
    excluded: ['Quarry', ['a', 'b']],
    columns: { built: 'pipe' },
    layers: { edges: 'streets' },
    target: 400,
  };
  const { totalValue = 0 }: Inspection = await inspect(streets, options);
  const study: Study = await load(streets, { ...options, target: (options.target ?? 0) + totalValue / 2 });
  const richer = solve({ ...study, nodes: homes, target: 2 * (study.target ?? 0), loops: true, gap: 0 });
  return [richer.start, solve({ ...study, sources, profit: true }).start, richer.edges[0].value ?? richer.profit ?? 0];
}

export const fixOf = (error: unknown): Fix | undefined => (error instanceof InputError ? error.fix : undefined);
