// The bill of quantities as a table.
import type { BillRow } from '../../plan/bill.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { billFor } from '../account/bill.ts';
import { csv } from './csv.ts';

export function billCsv(plan: Plan, reading: Reading): string {
  const rows: Partial<BillRow>[] = [...billFor(plan, reading), { item: 'Total', cost: plan.figures.cost }];
  const fields = ['item', 'quantity', 'unit', 'rate', 'cost'] as const;
  return csv<Partial<BillRow>>(
    fields.map((field) => [field, (row) => row[field]]),
    rows,
  );
}
