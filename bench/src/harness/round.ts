/** Measures a contender once. Each file in trials/ returns one from its `prepare`. */
export type Round<Result> = () => Result | Promise<Result>;
