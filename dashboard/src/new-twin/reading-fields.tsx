import type { ReactNode } from 'react';
import type {
  Blanks,
  DateOrder,
  DecimalMark,
  Keepable,
  Period,
  ReadingInput,
  SalesSign,
} from '../generated/graphql';
import { Checkbox, InputField, type Option, SelectField } from '../ui/controls';
import type { FormValues } from '../ui/form';

const DETECT: Option<string> = ['', 'Detect'];
const KEEPABLE: Option<Keepable>[] = [
  ['CLOSURES', 'Keep closures'],
  ['LAUNCHES', 'Keep the time before launches'],
  ['ONE_OFFS', 'Keep one-off orders'],
  ['LATER', 'Keep what is later than the start'],
];

export function ReadingFields(): ReactNode {
  return (
    <details>
      <summary>Reading options, for when a fault or a warning asks for one</summary>
      <div className="fields reading">
        <SelectField
          label="Date order"
          name="dateOrder"
          options={[DETECT, ['DAY_FIRST', 'Day first'], ['MONTH_FIRST', 'Month first']]}
        />
        <SelectField
          label="Decimal mark"
          name="decimal"
          options={[DETECT, ['POINT', 'Point: 1.5'], ['COMMA', 'Comma: 1,5']]}
        />
        <SelectField
          label="Period of the history"
          name="period"
          options={[DETECT, ['DAY', 'Day'], ['WEEK', 'Week'], ['MONTH', 'Month']]}
        />
        <SelectField
          label="Blanks in the history"
          name="blanks"
          options={[
            ['', 'Not reported'],
            ['ZERO', 'Zero: no sale'],
          ]}
        />
        <SelectField
          label="Sign of a sale"
          name="sales"
          options={[DETECT, ['POSITIVE', 'Positive'], ['NEGATIVE', 'Negative, as in a ledger']]}
        />
        <InputField label="Only these rows" name="only" hint="Such as Type=Invoice; Type=Credit note" />
        <InputField label="Units" name="unit" hint="Such as Box=10; Dozen=12" />
        <InputField label="Encoding" name="encoding" hint="Such as windows-1252" />
        <InputField label="Sheet" name="sheet" hint="The one that holds the history" />
        <InputField label="Columns" name="column" hint="Such as part=Artikel; depot=Lager" />
      </div>
      <div className="row" role="group" aria-label="What to keep in the history">
        {KEEPABLE.map(([value, label]) => (
          <Checkbox key={value} name="keep" value={value} label={label} />
        ))}
      </div>
    </details>
  );
}

export function readingOf(form: FormValues): ReadingInput {
  const list = (name: string): string[] | undefined =>
    form
      .text(name)
      ?.split(/\s*;\s*/)
      .filter(Boolean);
  return {
    dateOrder: form.text<DateOrder>('dateOrder'),
    decimal: form.text<DecimalMark>('decimal'),
    period: form.text<Period>('period'),
    encoding: form.text('encoding'),
    sheet: form.text('sheet'),
    blanks: form.text<Blanks>('blanks'),
    sales: form.text<SalesSign>('sales'),
    column: list('column'),
    only: list('only'),
    unit: list('unit'),
    keep: form.texts('keep') as Keepable[],
  };
}
