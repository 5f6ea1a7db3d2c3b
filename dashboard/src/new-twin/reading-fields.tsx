import type { ReactNode } from 'react';
import type { DateOrder, DecimalMark, Period, ReadingInput } from '../generated/graphql';
import { InputField, type Option, SelectField } from '../ui/controls';
import type { FormValues } from '../ui/form';

const DETECT: Option<string> = ['', 'Detect'];

export function ReadingFields(): ReactNode {
  return (
    <details>
      <summary>Reading options, for when a fault asks for one</summary>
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
        <InputField label="Encoding" name="encoding" hint="Such as windows-1252" />
        <InputField label="Sheet" name="sheet" hint="The one that holds the history" />
        <InputField label="Columns" name="column" hint="Such as part=Artikel; depot=Lager" />
      </div>
    </details>
  );
}

export function readingOf(form: FormValues): ReadingInput {
  return {
    dateOrder: form.text<DateOrder>('dateOrder'),
    decimal: form.text<DecimalMark>('decimal'),
    period: form.text<Period>('period'),
    encoding: form.text('encoding'),
    sheet: form.text('sheet'),
    column: form
      .text('column')
      ?.split(/\s*;\s*/)
      .filter(Boolean),
  };
}
