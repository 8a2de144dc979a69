// The whole network, as it looks with nothing built.
import type { Pen } from './pen.ts';

export function paintGround(pen: Pen): void {
  const { network, box, weight, grain, streetWidth: width } = pen;
  const { connected, nodeOfFeature, featureOfOutline } = network.drawing;
  const edges = network.routes.within(box);
  const lines = edges.filter((edge) => !network.isTwig(edge));
  const streets = lines.filter((edge) => network.isDrawnLine(edge));
  const links = lines.filter((edge) => !network.isDrawnLine(edge));
  pen.strokeEdges(links, { colour: 'twig', width: 1 });

  if (width > 2.5) {
    pen.strokeEdges(streets, { colour: 'kerb', width: width + 2 });
    pen.strokeEdges(streets, { colour: 'street', width });
  } else pen.strokeEdges(streets, { colour: 'unused', width: weight < 0.6 ? Math.min(1, 4 * weight) : 1.5 });

  const twigs = grain > (connected ? 30 : 6) ? edges.filter((edge) => network.isTwig(edge)) : [];
  pen.strokeEdges(twigs, { colour: 'twig', width: 1, dash: connected ? [2, 3] : [] });

  const rings = network.outlines.within(box);
  const isReached = (ring: number): boolean => nodeOfFeature[featureOfOutline[ring]] >= 0;
  pen.fillOutlines(rings.filter(isReached), 'building', 'building-edge');
  pen.fillOutlines(
    rings.filter((ring) => !isReached(ring)),
    'unreached',
    'unreached-edge',
  );
  pen.fillNodes(
    network.dots.within(box).filter((node) => !network.outlinesOf[node]),
    'building',
    'dot',
  );
}
