import {
  type ComponentProps,
  type ReactNode,
  type RefObject,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { ONCE, useLive } from '../api/live';
import { FindPartsDocument, type PartFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { InputField, type Option, SelectField } from './controls';
import { nameOf } from './format';

type InputProps = ComponentProps<typeof InputField>;

/** Holds back the sending of the input's form for as long as `isHeld`. */
function useHeldSubmit(input: RefObject<HTMLInputElement | null>, isHeld: boolean): void {
  const held = useRef<SubmitEvent>(undefined);
  useEffect(() => {
    const form = input.current?.form;
    if (!isHeld) {
      const event = held.current;
      held.current = undefined;
      if (event) form?.requestSubmit(event.submitter);
      return undefined;
    }
    const hold = (event: SubmitEvent): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
      held.current = event;
    };
    form?.addEventListener('submit', hold);
    return () => form?.removeEventListener('submit', hold);
  }, [input, isHeld]);
}

/** A part's number, with suggestions by number or name. A form with an unknown one cannot be sent. */
export function PartField({
  defaultValue,
  onPart,
  ...rest
}: InputProps & { onPart?: (part: PartFragment | undefined) => void }): ReactNode {
  const [text, setText] = useState(String(defaultValue ?? ''));
  const [listId, input] = [useId(), useRef<HTMLInputElement>(null)];
  const id = text.trim();
  const { data, isAsking, failure } = useLive(FindPartsDocument, { twin: useTwin().id, search: id }, ONCE);
  const found = data?.twin?.parts.nodes ?? [];
  const part = found.find((each) => each.id === id);
  const isUnknown = id !== '' && !part && !isAsking && !failure;
  useEffect(
    () => input.current?.setCustomValidity(isUnknown ? 'Choose a part from the list.' : ''),
    [input, isUnknown],
  );
  useEffect(() => onPart?.(part), [onPart, part]);
  useHeldSubmit(input, id !== '' && !part && isAsking);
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
        onChange={({ target }) => setText(target.value)}
      />
      <datalist id={listId}>
        {found.map((each) => (
          <option key={each.id} value={each.id} label={each.name ?? undefined} />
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
