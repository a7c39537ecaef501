export const FLAVORS = ['exact', 'glob', 'regex'] as const;
export type Flavor = (typeof FLAVORS)[number];

export const KETO_COLLECTIONS = ['policies', 'roles'] as const;
export type KetoCollection = (typeof KETO_COLLECTIONS)[number];
