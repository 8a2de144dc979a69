// An Excel workbook's sheets. Each is unpacked only when it is asked for.
import { InputError, quote } from '../../errors.ts';
import { warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';
import { toUtf8 } from '../bytes/to-utf8.ts';
import { type Visitor, walkXml } from '../bytes/xml.ts';
import type { Zip } from '../bytes/zip.ts';
import { type Member, memberOf, type Opening, once, pathOf } from '../layer/member.ts';
import { contentOfSheet } from '../sheet/content.ts';
import { dateStyles } from './dates.ts';
import { sharedStrings } from './strings.ts';
import { type Book, readWorksheet } from './worksheet.ts';

export function workbookMembers(zip: Zip, { context, wanted }: Opening, path?: string): Member[] {
  const { options, warnings } = context;
  const xmlOf = (file: string): Buffer => toUtf8(zip.file(file), undefined, [], path).utf8;
  const walk = (file: string | undefined, visitor: Visitor): void => {
    if (file && zip.names.includes(file)) walkXml(xmlOf(file), visitor, path);
  };

  const parts = new Map<string | undefined, { type: string; file: string }>();
  walk('xl/_rels/workbook.xml.rels', {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const target = attribute('Target') ?? '';
      const file = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      parts.set(attribute('Id'), { type: attribute('Type')?.split('/').pop() ?? '', file });
    },
  });
  const fileOf = (type: string): string =>
    [...parts.values()].find((part) => part.type === type)?.file ?? `xl/${type}.xml`;

  const sheets: { name: string; file: string }[] = [];
  let [countsFrom1904, awaitsCalculation] = [false, false];
  const isOn = (flag?: string): boolean => flag === '1' || flag === 'true';
  walk('xl/workbook.xml', {
    open(name, attribute) {
      if (name === 'workbookPr') countsFrom1904 ||= isOn(attribute('date1904'));
      else if (name === 'calcPr') awaitsCalculation = isOn(attribute('fullCalcOnLoad'));
      const part = name === 'sheet' ? parts.get(attribute(':id')) : undefined;
      if (part?.type === 'worksheet') sheets.push({ name: attribute('name') ?? '', file: part.file });
    },
  });

  const book = once((): Book => {
    const [strings, dates] = [sharedStrings(), dateStyles(countsFrom1904)];
    walk(fileOf('sharedStrings'), strings.visitor);
    walk(fileOf('styles'), dates.visitor);
    return { strings: strings.list, dateIn: dates.dateIn, awaitsCalculation };
  });

  return sheets.flatMap(({ name, file }) => {
    const inner = pathOf(path, name);
    if (!zip.names.includes(file))
      throw new InputError('malformed', `the workbook lacks its sheet ${quote(name)}; save it again`, { path });
    const parsed = once(() => readWorksheet(xmlOf(file), book(), inner));
    // Empty sheets are no choice. Where one is named, the others need not be looked at.
    if (Object.keys(wanted).length === 0 && parsed().sheet.rows === 0) return [];
    const member = memberOf(name, () => contentOfSheet(parsed().sheet, 'xlsx', inner), options);
    // A sheet that is only looked at gives no warning.
    const read = once((): Content => {
      const { uncalculated } = parsed();
      const reason = `the formula in cell ${uncalculated} has no stored result, so it is read as empty`;
      if (uncalculated)
        warnings.push(
          warning('doubtful', `${reason}; open the workbook in a spreadsheet and save it`, { path: inner }),
        );
      return member.read();
    });
    return { ...member, read };
  });
}
