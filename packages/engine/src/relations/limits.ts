/** docs/relations.md explains each of these. */
export const RELATION_LIMITS = {
  /** In one schema file. */
  schemaCharacters: 262_144,
  /** In all schema files together. */
  relations: 10_000,
  /** Brackets inside brackets, in a relation or a condition. */
  bracketDepth: 32,
  conditionCharacters: 8192,
  /** Operators applied to the results of operators, in a condition. */
  conditionDepth: 100,
  /** The steps of one evaluation of one condition. */
  conditionCost: 100_000,
} as const;
