// Brings each input that is a workbook, an archive or a map file to the one table or layer that is wanted of it.
import { InputError } from '../../errors.ts';
import { type Content, holdsSeveral } from '../../formats/bytes/content.ts';
import type { Member } from '../../formats/layer/member.ts';
import { type InputName, inputTable } from '../../options/inputs.ts';
import type { Context } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import { choose, chooseNodes, type Part } from './choose.ts';
import { listMembers } from './list-members.ts';

type Contents = { main: Content } & Partial<Record<InputName, Content>>;

/** The main file also gives its nodes, and any input that the option `layers` names, unless they come as files. */
export async function unpackFiles(contents: Contents, context: Context, maxBytes: number): Promise<Contents> {
  const { options, warnings } = context;
  const named = options.layers ?? {};
  const membersOf = async (content: Content, parts: Part[]): Promise<Member[]> => {
    const wanted = Object.fromEntries(
      parts.flatMap((part) => (named[part] === undefined ? [] : [[part, named[part]]])),
    );
    const members = await listMembers(content, { context, room: { maxBytes, left: maxBytes }, wanted });
    if (members.length > 0) return members;
    throw new InputError('invalid', 'expected a layer or a table, but the file holds none', { path: content.path });
  };
  const unpacked = { ...contents };
  for (const part of Object.keys(named) as Part[]) {
    if (holdsSeveral((part !== 'edges' && contents[part]) || contents.main)) continue;
    const reason = `ignored "layers" for the ${part}, since they do not come in a file of several layers or sheets`;
    if (named[part] !== undefined) warnings.push(warning('ignored', reason));
  }

  if (holdsSeveral(contents.main)) {
    const absent = inputTable.map(({ name }) => name).filter((name) => options[name] === undefined);
    const members = await membersOf(contents.main, ['edges', ...absent]);
    const taken: Member[] = [];
    for (const name of absent.filter((name) => name !== 'nodes' && named[name] !== undefined)) {
      const member = choose(members, name, context);
      unpacked[name] = member.read();
      taken.push(member);
    }
    const rest = members.filter((member) => !taken.includes(member));
    const edges = choose(rest.length > 0 ? rest : members, 'edges', context);
    unpacked.main = edges.read();
    context.encoding = unpacked.main.encoding;
    unpacked.nodes ??= chooseNodes(rest, context, edges)?.read();
  }

  for (const { name } of inputTable) {
    const content = contents[name];
    if (!content || !holdsSeveral(content)) continue;
    const members = await membersOf(content, [name]);
    const choosing = { options, warnings, path: content.path };
    unpacked[name] = (name === 'nodes' ? chooseNodes(members, choosing) : choose(members, name, choosing))?.read();
  }
  return unpacked;
}
