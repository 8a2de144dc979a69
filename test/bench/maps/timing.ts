/** The median, so that collecting the garbage of a run counts against the next. */
export const medianOf = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

/** The processor time of one run, as the mean of `times`. */
export async function cpuMsOf(work: () => unknown, times = 1): Promise<number> {
  const before = process.cpuUsage();
  for (let i = 0; i < times; i++) await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / times;
}
