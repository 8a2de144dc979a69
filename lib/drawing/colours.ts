// The colours of the picture, the report and the page. It runs in a browser too.

const light = {
  ink: '#1d2733',
  muted: '#56616d',
  line: '#e2dfd8',
  paper: '#ffffff',
  tint: '#f4f2ed',
  accent: '#b93c0a',
  good: '#16693f',
  bad: '#b3261e',
  caution: '#fdf4dc',

  land: '#f3f1eb',
  street: '#ffffff',
  kerb: '#d7d3c9',
  unused: '#b9b6ae',
  building: '#d6d2c8',
  buildingEdge: '#bab5a9',
  unreached: '#f3e3a6',
  unreachedEdge: '#cdb24f',
  dot: '#a5a59f',
  plan: '#cf4a12',
  planFill: '#f4ab80',
  built: '#7dbbee',
};

export type Colour = keyof typeof light;

/** The picture and the report are always light. The page follows the reader's choice. */
export const colours: Record<'light' | 'dark', Record<Colour, string>> = {
  light,
  dark: {
    ink: '#e8ebef',
    muted: '#a3adb9',
    line: '#303842',
    paper: '#1b2027',
    tint: '#252c35',
    accent: '#ff9557',
    good: '#6fd6a0',
    bad: '#ff9a90',
    caution: '#37301c',

    land: '#12161b',
    street: '#2b323c',
    kerb: '#1c222a',
    unused: '#556171',
    building: '#39434f',
    buildingEdge: '#505c6b',
    unreached: '#4f4722',
    unreachedEdge: '#857636',
    dot: '#5f6a78',
    plan: '#ff8a47',
    planFill: '#8f4a24',
    built: '#2c6aa0',
  },
};

/** As CSS declarations: `buildingEdge` is `--building-edge`. */
export const cssVariables = (scheme: keyof typeof colours): string =>
  Object.entries(colours[scheme])
    .map(([name, colour]) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}:${colour};`)
    .join('');

/** From the smallest pipe, or the least valuable building, to the largest. */
const RAMPS = {
  pipe: ['#e0661f', '#b5380b', '#4f1205'],
  building: ['#fad9bd', '#f6bd96', '#ee9a62'],
};

/** The colour that lies `share` of the way along a ramp. */
export function shadeOf(ramp: keyof typeof RAMPS, share: number): string {
  const [from, to] = RAMPS[ramp].slice(share < 0.5 ? 0 : 1);
  const part = share < 0.5 ? 2 * share : 2 * share - 1;
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => Number.parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + part * (b - a));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
