// Paints the overlay: its layers, the planner's marks and the sources.
import { middleOf } from '../../network/spots.ts';
import type { Overlay } from './overlay.ts';
import type { Pen } from './pen.ts';
import { paintPin } from './pins.ts';

/** For an edge that no plan gives a width, as a multiple of the narrowest. */
const PLAIN_WIDTH = 1.75;

export function paintPlan(pen: Pen, { layers, widths, marks }: Overlay): void {
  const { network, box, weight } = pen;
  const edges = network.routes.within(box);
  const among = (chosen: Set<number>): number[] => edges.filter((edge) => chosen.has(edge));
  const narrowest = 0.9 + 1.7 * weight;

  const built = new Set(marks.built);
  pen.strokeEdges(among(built), { colour: 'built', width: 3 * narrowest + 2 });
  pen.strokeEdges(among(new Set(marks.excludedEdges)), { colour: 'ink', width: PLAIN_WIDTH * narrowest, dash: [2, 3] });

  for (const { look: colour, edges: chosen } of layers) {
    const byWidth = new Map<number, number[]>();
    for (const edge of among(chosen)) {
      const isTwig = network.isTwig(edge);
      if (isTwig && pen.grain <= 3) continue;
      const width = built.has(edge) ? 1 : (widths.get(edge) ?? (isTwig ? 1 : PLAIN_WIDTH));
      // From afar, service lines as wide as their size would hide the buildings.
      const pixels = width * (isTwig ? Math.min(narrowest, 1.7 * weight) : narrowest);
      if (!byWidth.has(pixels)) byWidth.set(pixels, []);
      byWidth.get(pixels)?.push(edge);
    }
    for (const [width, some] of byWidth) pen.strokeEdges(some, { colour, width });
  }

  const { featureOfOutline, nodeOfFeature } = network.drawing;
  const outlined = network.outlines.within(box).map((ring) => nodeOfFeature[featureOfOutline[ring]]);
  const nodes = [...new Set([...network.dots.within(box), ...outlined])];
  for (const { look, nodes: chosen } of layers)
    pen.fillNodes(
      nodes.filter((node) => chosen.has(node)),
      `${look}-fill`,
      look,
    );
}

export function paintMarks(pen: Pen, { marks, sources }: Overlay): void {
  const { network } = pen;
  const { positions, routes } = network;
  // One cross stands for a whole stretch.
  const crossed = new Set<number>();
  for (const edge of marks.excludedEdges) {
    if (crossed.has(edge)) continue;
    const stretch = network.stretchOf(edge);
    for (const piece of stretch) crossed.add(piece);
    paintPin(pen, 'excluded', middleOf(routes.all[stretch[stretch.length >> 1]]));
  }
  for (const node of marks.excludedNodes) paintPin(pen, 'excluded', positions[node]);
  for (const node of marks.required) paintPin(pen, 'required', positions[node]);
  for (const [node, isUsed] of sources) paintPin(pen, isUsed ? 'usedSource' : 'source', positions[node]);
}
