/** The paper's four problems: `t` allows transshipment, the final `s` allows substitution. */
export const VARIANTS = ['sirp', 'sirpt', 'sirps', 'sirpts'] as const;

export type Variant = (typeof VARIANTS)[number];

export const allowsTransshipment = (variant: Variant): boolean => variant === 'sirpt' || variant === 'sirpts';
export const allowsSubstitution = (variant: Variant): boolean => variant === 'sirps' || variant === 'sirpts';
