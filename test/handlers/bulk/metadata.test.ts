import { describe, expect, test, vi } from 'vitest';
import { createJob, jobStatus } from '../../../handlers/bulk/intake/jobs.ts';
import { decodeHeader } from '../../../handlers/bulk/stored/metadata.ts';
import { handler } from '../../../handlers/s3.ts';
import { inputTable } from '../../../lib/options/inputs.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { optionsFromText, optionsToText } from '../../../lib/options/text.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { notification } from './support/events.ts';
import { instances, jsonLines, linesIn, SAMPLE } from './support/inputs.ts';
import { startWorld } from './support/world.ts';

vi.mock('../../../lib/read/load.ts', { spy: true });

const world = await startWorld();

async function upload(body, metadata) {
  await world.put('input/one', body, metadata);
  await handler(notification('input/one'));
  const status = await world.status('one');
  return { status, result: status.result && linesIn(await world.text(status.result)).at(-1) };
}

describe('every option reaches the reader', () => {
  const examples = Object.fromEntries(optionTable.map(({ name, example }) => [name, example]));

  test.each(['name', 'flag'])('from metadata, by its %s', async (spelling) => {
    const metadata = Object.fromEntries(optionTable.map((option) => [option[spelling], option.example]));
    const { status } = await upload(SAMPLE, metadata);
    expect(vi.mocked(loadReading).mock.lastCall[1]).toEqual(optionsFromText(examples));
    expect([status.source.options, status.warnings]).toEqual([examples, undefined]);
  });

  test.each(inputTable.map(({ name }) => name))('the file %s, from the bucket and from a job', async (name) => {
    const given = () => `${vi.mocked(loadReading).mock.lastCall[1][name]}`;
    const etag = await world.put('tables/a:1', 'by key');
    const { status } = await upload(SAMPLE, { [name]: 'tables/a:1' });
    expect([given(), status.source[name]]).toEqual(['by key', { key: 'tables/a:1', etag }]);

    const job = await createJob({ [name]: 'true' });
    await fetch(job.uploadUrl, { method: 'PUT', body: SAMPLE });
    await world.drain();
    expect((await jobStatus(job.id)).state).toBe('waiting');
    await fetch(job[`${name}UploadUrl`], { method: 'PUT', body: 'by job' });
    await world.drain();
    expect(given()).toBe('by job');
  });

  test('from a job', async () => {
    vi.mocked(loadReading).mockClear();
    await fetch((await createJob(examples)).uploadUrl, { method: 'PUT', body: SAMPLE });
    await world.drain();
    expect(vi.mocked(loadReading).mock.lastCall[1]).toEqual(optionsFromText(examples));
  });
});

describe('a misspelt key', () => {
  const warning = expect.stringMatching(/"buget".*"budget"/);

  test.each([
    ['one instance', SAMPLE],
    ['JSON Lines', jsonLines(instances(2))],
  ])('is named in the status and the result of %s', async (_name, body) => {
    const { status, result } = await upload(body, { buget: '11' });
    expect([status.warnings, result.warnings]).toEqual([[warning], [warning]]);
  });

  test('is named beside the error that it causes', async () => {
    const { status } = await upload('from,to,cost,value\na,b,1,1\n', { buget: '11' });
    expect(status).toMatchObject({ state: 'failed', warnings: [warning] });
  });

  test("is not found in upload tools' own keys", async () => {
    const keys = ['mtime', 'md5chksum', 's3cmd-attrs', 'sha256', 'uid', 'gid', 'mode', 'file-owner', 'user-agent'];
    const { status, result } = await upload(SAMPLE, Object.fromEntries(keys.map((key) => [key, '1'])));
    expect([status.warnings, result.warnings]).toEqual([undefined, []]);
  });
});

describe('a name that the uploader uses for a purpose of its own', () => {
  const own = {
    price: 'high',
    details: 'see wiki',
    links: 'https://example.com/a',
    sizes: '16:9',
    plants: '12',
    units: '10:30:00',
    years: '2020',
  };

  test.each([
    ['one instance', SAMPLE],
    ['JSON Lines', jsonLines(instances(2))],
  ])('is passed over for %s, with a warning', async (_name, body) => {
    const { status, result } = await upload(body, { ...own, mtime: '1' });
    const warnings = Object.keys(own)
      .sort()
      .map((name) => expect.stringContaining(`ignored the metadata "${name}"`));
    expect([status.source.options, status.warnings, result.warnings]).toEqual([{}, warnings, warnings]);
  });

  test.each([
    ['capacity', SAMPLE],
    ['capacity', jsonLines(instances(2))],
    ['links', SAMPLE],
  ])('is passed over if the input does not suit %s=3', async (name, body) => {
    expect((await upload(body, { [name]: '3', price: '2' })).result.warnings).toEqual([
      expect.stringContaining(`"${name}"`),
    ]);
  });

  test.each([
    ['another option that goes with it', 'value\n,a,,0\na,b,1,1', { loadRate: '1' }],
    ['a bad load', 'value,load\n,a,,0,0\na,b,1,1,-1', {}],
  ])('is not what "capacity" is taken for, given %s', async (_name, rest, more) => {
    const { status } = await upload(`from,to,cost,${rest}\n`, { root: 'a', budget: '1', capacity: '3', ...more });
    expect(status.error.message).toContain('load');
  });

  test.each([
    [{ price: '45', interest: '4' }, 'interest'],
    [{ sizes: 'DN25:69:718,DN32:132' }, 'sizes'],
    [{ reach: 'far' }, 'reach'],
  ])('is told from the slip in %j, which is refused', async (metadata, name) => {
    expect((await upload(SAMPLE, metadata)).status.error.message).toContain(`"${name}"`);
  });
});

test("a status carries an error's fix, which leads to the answer", async () => {
  const asked = { budget: '2', root: '1', required: '3' };
  const { error } = (await upload(SAMPLE, asked)).status;
  expect(error).toMatchObject({ code: 'infeasible', fix: { budget: 11 } });
  const { status } = await upload(SAMPLE, { ...asked, ...optionsToText(error.fix) });
  expect([status.error, status.counts?.optimal]).toEqual([undefined, 1]);
});

describe('percent-encoding', () => {
  const tableOf = (...ids) => `from,to,cost,value\n,hub,,0\n${ids.map((id) => `hub,${id},9,1\n`).join('')}`;

  test.each([
    ['gives a name that is not ASCII', ['Süd'], 'S%C3%BCd', 'Süd'],
    ['spares a name that only looks encoded', ['50%25'], '50%25', '50%25'],
    ['prefers the name as it stands', ['a b', 'a%20b'], 'a%20b', 'a%20b'],
    ['spares a bare percent sign', ['100%'], '100%', '100%'],
    ['leaves a plus sign alone', ['é+b'], '%C3%A9+b', 'é+b'],
  ])('%s', async (_name, ids, root, start) => {
    expect((await upload(tableOf(...ids), { budget: '0', root })).result.start).toBe(start);
  });

  test('works in lists, in the names of columns and in the key of the second file', async () => {
    await world.put('tables/Häuser', 'id,Wärme\nSüd,1\nÖst,5\nNord,9\n');
    const fields = { root: 'Süd', required: 'Öst', columns: 'value=Wärme', nodes: 'tables/Häuser', budget: '2' };
    const metadata = Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, encodeURI(text)]));
    const { result } = await upload('from,to,cost\nSüd,Öst,2\nSüd,Nord,2\n', metadata);
    expect(result).toMatchObject({ value: 6, nodes: ['Süd', 'Öst'] });
  });

  test('works on each of many lines', async () => {
    const line = { budget: 0, nodes: [{ id: 'Süd', value: 1 }], edges: [] };
    expect((await upload(jsonLines([line, line]), { root: 'S%C3%BCd' })).result.start).toBe('Süd');
  });

  test('shows in the error as the name that was meant', async () => {
    const { status } = await upload(tableOf('Nord'), { budget: '0', root: 'S%C3%BCd' });
    expect(status.error).toMatchObject({ code: 'unknown_node', message: expect.stringContaining('"Süd"') });
  });
});

test.each([
  ['=?UTF-8?B?xI3DqQ==?=', 'čé'],
  ['=?UTF-8?Q?caf=C3=A9_2?=', 'café 2'],
  ['=?UTF-8?Q?caf=C3=83=C2=A9?=', 'café'],
  ['=?UTF-8?B?xI0=?= =?UTF-8?B?w6k=?=', 'čé'],
  ['caf\xc3\xa9', 'café'],
  ['a=b_c', 'a=b_c'],
])('the header %s is read as %s', (header, text) => {
  expect(decodeHeader(header)).toBe(text);
});

test('the local bucket refuses over 2 KB of it, as S3 does', async () => {
  await world.put('a', '', { tag: 'x'.repeat(2045) });
  await expect(world.put('a', '', { tag: 'x'.repeat(2046) })).rejects.toMatchObject({ name: 'MetadataTooLarge' });
});
