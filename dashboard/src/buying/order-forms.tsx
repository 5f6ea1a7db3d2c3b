import { CalendarClock, PackagePlus } from 'lucide-react';
import type { OpenOrderFragment } from '../generated/graphql';
import type { EventForm } from '../today/forms/event-dialog';
import { labelOf } from '../ui/format';
import { DayField, NumberField } from '../ui/twin-fields';

export function receiptForm({ order, part, quantity }: OpenOrderFragment): EventForm {
  return {
    name: `Receipt for ${order}`,
    icon: PackagePlus,
    note: `${labelOf(part)}. What has not come stays on order.`,
    Fields: ({ openDay }) => (
      <div className="fields">
        <NumberField label="Units received" name="quantity" min={1} defaultValue={quantity} required />
        <DayField label="Day" name="day" day={openDay} required />
      </div>
    ),
    eventOf: (form) => ({
      type: 'supply.received',
      day: form.day('day'),
      lines: [{ order, part: part.id, quantity: form.number('quantity') }],
    }),
  };
}

export function changeForm({ order, part, quantity, due }: OpenOrderFragment): EventForm {
  return {
    name: `Change ${order}`,
    icon: CalendarClock,
    note: `${labelOf(part)}. Record what the supplier has agreed to.`,
    Fields: () => (
      <div className="fields">
        <DayField label="Now due on" name="dueDay" day={due.day} required />
        <NumberField
          label="Units still to come"
          name="quantity"
          hint="0 cancels the line."
          defaultValue={quantity}
          required
        />
      </div>
    ),
    eventOf(form) {
      // Units are only stated if they were changed, so that a later receipt of that day still counts against them.
      const units = form.number('quantity') === quantity ? undefined : form.number('quantity');
      const line = { order, part: part.id, fromDay: due.day, dueDay: form.day('dueDay'), quantity: units };
      return { type: 'order.changed', lines: [line] };
    },
  };
}
