// Brings workbooks, archives and map files to the tables and layers that `draftOf` takes.
import { InputError } from '../../errors.ts';
import { type Content, holdsSeveral } from '../../formats/bytes/content.ts';
import type { Member } from '../../formats/layer/member.ts';
import type { Context } from '../../records/context.ts';
import type { Contents } from '../parse.ts';
import { chooseEdges, chooseNodes } from './choose.ts';
import { listMembers } from './list-members.ts';

export async function unpackFiles({ main, nodes }: Contents, context: Context, maxBytes: number): Promise<Contents> {
  const { options, warnings } = context;
  const membersOf = async (content: Content): Promise<Member[]> => {
    const members = await listMembers(content, context, { maxBytes, left: maxBytes });
    if (members.length > 0) return members;
    throw new InputError('invalid', 'expected a layer or a table, but the file holds none', { path: content.path });
  };
  const unpacked = { main, nodes };
  if (holdsSeveral(main)) {
    const members = await membersOf(main);
    const edges = chooseEdges(members, { options, warnings });
    unpacked.main = edges.read();
    context.encoding = unpacked.main.encoding;
    unpacked.nodes ??= chooseNodes(members, { options, warnings }, edges)?.read();
  }
  if (nodes && holdsSeveral(nodes))
    unpacked.nodes = chooseNodes(await membersOf(nodes), { options, warnings, path: nodes.path })?.read();
  return unpacked;
}
