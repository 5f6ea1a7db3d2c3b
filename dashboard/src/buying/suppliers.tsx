import type { ComponentProps, ReactNode } from 'react';
import { useLive } from '../api/live';
import { type SupplierFragment, SuppliersDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { type Option, SelectField } from '../ui/controls';
import { nameOf } from '../ui/format';

/** Undefined while they are on their way. */
export function useSuppliers(): readonly SupplierFragment[] | undefined {
  return useLive(SuppliersDocument, { twin: useTwin().id }).data?.twin?.suppliers.nodes;
}

type Props = Omit<ComponentProps<typeof SelectField>, 'options'> & {
  /** What choosing none means. Without it one must be chosen. */
  readonly none?: string;
};

export function SupplierField({ none, ...rest }: Props): ReactNode {
  const suppliers = useSuppliers();
  const options = suppliers?.map((each): Option<string> => [each.id, nameOf(each)]) ?? [];
  // A default value only takes hold if its option is there from the start.
  return (
    <SelectField
      key={options.length}
      required={!none}
      options={[['', none ?? 'Choose…'], ...options]}
      {...rest}
    />
  );
}
