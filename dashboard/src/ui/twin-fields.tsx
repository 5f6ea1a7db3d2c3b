import { type ComponentProps, type ReactNode, useEffect, useId, useMemo, useRef, useState } from 'react';
import { useTwin } from '../shell/context';
import { InputField, type Option, SelectField } from './controls';
import { nameOf } from './format';
import { matching } from './search';

type InputProps = ComponentProps<typeof InputField>;

const SUGGESTIONS = 30;

/** A part's number, with suggestions by number or name. A form with an unknown one cannot be sent. */
export function PartField({
  defaultValue,
  onPart,
  ...rest
}: InputProps & { onPart?: (id: string) => void }): ReactNode {
  const { parts } = useTwin().network;
  const [text, setText] = useState(String(defaultValue ?? ''));
  const [listId, input] = [useId(), useRef<HTMLInputElement>(null)];
  const found = useMemo(() => matching(parts, text).slice(0, SUGGESTIONS), [parts, text]);
  const part = parts.find(({ id }) => id === text.trim());
  useEffect(() => input.current?.setCustomValidity(text && !part ? 'Choose a part from the list.' : ''));
  return (
    <>
      <InputField
        hint={part?.name}
        placeholder="Number or name"
        {...rest}
        ref={input}
        list={listId}
        autoComplete="off"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          onPart?.(target.value.trim());
        }}
      />
      <datalist id={listId}>
        {found.map((at) => (
          <option key={at} value={parts[at].id} label={parts[at].name ?? undefined} />
        ))}
      </datalist>
    </>
  );
}

interface SiteProps extends Omit<ComponentProps<typeof SelectField>, 'options'> {
  readonly withWarehouse?: boolean;
  /** What choosing none means. Without it one must be chosen. */
  readonly none?: string;
}

export function SiteField({ withWarehouse = false, none, ...rest }: SiteProps): ReactNode {
  const sites = useTwin().network.sites.slice(withWarehouse ? 0 : 1);
  const options = sites.map((site): Option<string> => [site.id, nameOf(site)]);
  return <SelectField required={!none} options={[['', none ?? 'Choose…'], ...options]} {...rest} />;
}

/** A date if the twin has a calendar, else a day's number. Read it with `FormValues.day`. */
export function DayField({ day, ...rest }: InputProps & { day?: number }): ReactNode {
  const { network, dateOf } = useTwin();
  const kind = network.calendar ? { type: 'date', min: dateOf(1) } : { type: 'number', min: 1 };
  return <InputField {...kind} defaultValue={day && (dateOf(day) ?? day)} {...rest} />;
}

export function NumberField(props: InputProps): ReactNode {
  return <InputField type="number" min={0} {...props} />;
}
