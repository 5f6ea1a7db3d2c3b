import type { SubmitEvent } from 'react';

/** A submitted form. A field that was left empty reads as undefined. */
export interface FormValues {
  text<Value extends string = string>(name: string): Value | undefined;
  texts(name: string): string[];
  number(name: string): number | undefined;
  /** A day's number, or a date. */
  day(name: string): number | string | undefined;
}

export const dayOrDate = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

export function onSubmit(submit: (values: FormValues) => Promise<void> | void) {
  return (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    const texts = (name: string): string[] =>
      data.getAll(name).flatMap((value) => (typeof value === 'string' && value.trim() ? [value.trim()] : []));
    void submit({
      texts,
      text: <Value extends string>(name: string) => texts(name).at(0) as Value | undefined,
      day: (name) => texts(name).map(dayOrDate).at(0),
      number: (name) => texts(name).map(Number).at(0),
    });
  };
}
