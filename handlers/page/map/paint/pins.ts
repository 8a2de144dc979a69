import type { Point } from '../../network/runs.ts';
import type { Pen } from './pen.ts';

const BOLT = 'M1 -5.5L-3.5 1H-0.5L-1 5.5L3.5 -1H0.5Z';

/** Each is a disc with a sign on it. */
const pins = {
  usedSource: { radius: 10, disc: 'ink', ink: 'paper', sign: new Path2D(BOLT), filled: true },
  source: { radius: 9, disc: 'paper', ink: 'ink', sign: new Path2D(BOLT), filled: true },
  required: { radius: 7.5, disc: 'ink', ink: 'paper', sign: new Path2D('M-3.2 0.2L-1 2.5L3.2 -2.4'), filled: false },
  excluded: {
    radius: 7,
    disc: 'paper',
    ink: 'ink',
    sign: new Path2D('M-2.6 -2.6l5.2 5.2m0 -5.2l-5.2 5.2'),
    filled: false,
  },
};

export const PIN_RADIUS = pins.usedSource.radius;

export function paintPin(pen: Pen, kind: keyof typeof pins, at: Point): void {
  const { context } = pen;
  const { radius, disc, ink, sign, filled } = pins[kind];
  context.save();
  context.translate(...pen.toPixels(at));
  Object.assign(context, {
    fillStyle: pen.colour(disc),
    strokeStyle: pen.colour(ink),
    lineWidth: 1.6,
    lineCap: 'round',
  });
  context.beginPath();
  context.arc(0, 0, radius, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
  context.fillStyle = pen.colour(ink);
  if (filled) context.fill(sign);
  else context.stroke(sign);
  context.restore();
}
