import { type ReactNode, useState } from 'react';
import type { PartFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { usePlace } from '../shell/location';
import { InputField } from '../ui/controls';
import type { FormValues } from '../ui/form';
import { DayField, NumberField, PartField } from '../ui/twin-fields';
import { type Change, ChangeForm, type MasterData } from './change-form';

function Details({ part }: { part?: PartFragment }): ReactNode {
  const { currency } = useTwin();
  return (
    <div className="fields">
      <InputField label="Name" name="name" defaultValue={part?.name ?? ''} />
      <NumberField label={`Price, ${currency}`} name="price" step="any" defaultValue={part?.price ?? ''} />
      <NumberField label="Room for a unit" name="size" step="any" placeholder={String(part?.size ?? 1)} />
    </div>
  );
}

function partIn(form: FormValues): Change {
  const [id, like, name] = [form.text('id'), form.text('like'), form.text('name') ?? null];
  return { changes: { parts: [{ id, like, name, price: form.number('price'), size: form.number('size') }] } };
}

export function NewPartForm(): ReactNode {
  const { params } = usePlace();
  return (
    <ChangeForm
      title="New part"
      note="It starts with no stock. Record a receipt when it arrives."
      changeOf={partIn}
    >
      <div className="fields">
        <InputField label="Part number" name="id" defaultValue={params.get('id') ?? ''} required />
        <PartField label="Sells like" name="like" hint="Its own sales soon take over." required />
      </div>
      <Details />
    </ChangeForm>
  );
}

export function PartForm(): ReactNode {
  const [part, setPart] = useState<PartFragment>();
  return (
    <ChangeForm
      title="Part and price"
      note="Costs that follow from the price change with it."
      changeOf={partIn}
    >
      <PartField label="Part" name="id" onPart={setPart} required />
      {part && <Details key={part.id} part={part} />}
    </ChangeForm>
  );
}

export function NotPartsForm({ data }: { data: MasterData }): ReactNode {
  const codesIn = (form: FormValues): string[] | null =>
    form
      .text('codes')
      ?.split(/[,;]/)
      .flatMap((code) => code.trim() || []) ?? null;
  return (
    <ChangeForm
      title="Codes that are not parts"
      note="Lines with these codes are passed over when sales come in, and not set aside."
      changeOf={(form) => ({ changes: { notParts: codesIn(form) } })}
    >
      <InputField
        label="Codes"
        name="codes"
        placeholder="CARRIAGE, LABOUR"
        defaultValue={data.network.notParts.join(', ')}
      />
    </ChangeForm>
  );
}

export function SupplyForm(): ReactNode {
  const { day, dayOf } = useTwin();

  function supplyIn(form: FormValues): Change {
    const [everyDays, first] = [form.number('everyDays')!, dayOf(form.day('first')!)];
    const quantities = Array.from({ length: everyDays }, (_, at) =>
      at === (first - 1) % everyDays ? form.number('quantity') : 0,
    );
    return { changes: { supply: [{ part: form.text('part'), quantities }] } };
  }

  return (
    <ChangeForm
      title="Regular supply"
      note="It is booked as arrived unless a receipt or a delay says otherwise. 0 units ends it."
      changeOf={supplyIn}
    >
      <div className="fields">
        <PartField label="Part" name="part" required />
        <NumberField label="Units" name="quantity" required />
        <NumberField
          label="Days between deliveries"
          name="everyDays"
          min={1}
          max={366}
          defaultValue={7}
          required
        />
        <DayField label="Next delivery" name="first" day={day + 2} required />
      </div>
    </ChangeForm>
  );
}
