import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  readonly look?: 'primary' | 'quiet';
}

export function Button({ icon: Icon, look, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${look ?? ''}`} title={rest['aria-label']} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export type Option<Value> = readonly [value: Value, label: string];

interface SegmentedProps<Value> {
  readonly label: string;
  readonly options: readonly Option<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segmented<Value extends string | number>(props: SegmentedProps<Value>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={props.label}>
      {props.options.map(([value, label]) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

interface Labelled {
  readonly label: string;
  readonly hint?: string | null;
}

function Field({ label, hint, id, children }: Labelled & { id: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children}
      {hint && (
        <span className="note" id={`${id}-hint`}>
          {hint}
        </span>
      )}
    </div>
  );
}

export function InputField({ label, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <Field label={label} hint={hint} id={id}>
      <input id={id} type="text" aria-describedby={hint ? `${id}-hint` : undefined} {...rest} />
    </Field>
  );
}

interface SelectProps extends ComponentProps<'select'> {
  readonly options: readonly Option<string | number>[];
}

export function Select({ options, ...rest }: SelectProps): ReactNode {
  return (
    <select {...rest}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField({ label, hint, ...rest }: Labelled & SelectProps): ReactNode {
  const id = useId();
  return (
    <Field label={label} hint={hint} id={id}>
      <Select id={id} aria-describedby={hint ? `${id}-hint` : undefined} {...rest} />
    </Field>
  );
}

export function Checkbox({ label, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <label className="choice">
      <input type="checkbox" {...rest} />
      <span>{label}</span>
      {hint && <span className="note">{hint}</span>}
    </label>
  );
}
