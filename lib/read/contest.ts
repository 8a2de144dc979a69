// Contest text as a draft.
import { fieldsOf } from '../assemble/settings.ts';
import { InputError } from '../errors.ts';
import { readContest } from '../formats/contest/contest.ts';
import { checkNumbers } from '../network/columns.ts';
import { NodeIds } from '../network/ids.ts';
import type { ParseOptions } from '../options/types.ts';
import type { Draft } from '../reading.ts';
import { partsOfOptions } from '../records/context.ts';

export function draftOfContest(bytes: Buffer, options: ParseOptions): Draft {
  const { budget, columns, locate } = readContest(bytes);
  checkNumbers(columns, locate);
  const { loads, nodeCosts } = partsOfOptions(options);
  if (loads || nodeCosts) {
    const reason = `the options ask for ${loads ? 'loads' : 'the costs of nodes'}, but contest text has none; give the network as a table or as JSON`;
    throw new InputError('invalid', reason);
  }
  const ids = NodeIds.numbered(1, columns.value.length);
  return { format: 'text', ids, columns, fields: fieldsOf({ budget }, options), locate };
}
