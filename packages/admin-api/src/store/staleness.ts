/** How much older than `maxStaleMs` a copy may get while it takes in a large write. The write may be a revocation, so this is short. */
const CATCH_UP_MS = 5000;

/** How old an instance's copy is, and whether that is too old to answer checks. All times are monotonic. */
export class Staleness {
  /** When the copy was last known to be current. */
  currentAt = -Infinity;
  #progressAt = -Infinity;

  constructor(private readonly maxStaleMs: number | undefined) {}

  get ageMs(): number {
    return performance.now() - this.currentAt;
  }

  /** Why checks must be denied, if they must. */
  get reason(): string | undefined {
    const { maxStaleMs } = this;
    if (maxStaleMs === undefined) return undefined;
    const now = performance.now();
    const overdueMs = now - this.currentAt - maxStaleMs;
    if (overdueMs <= 0 || (overdueMs <= CATCH_UP_MS && now - this.#progressAt <= maxStaleMs))
      return undefined;
    return `The policies are out of date: the last sync was more than ${maxStaleMs} ms ago (maxStaleMs)`;
  }

  /**
   * Called between the steps of taking in a large write. Checks go on for as long as the steps do, but the copy
   * gets no younger by them, and one that is already too old stays so.
   */
  readonly noteProgress = (): void => {
    if (this.reason === undefined) this.#progressAt = performance.now();
  };
}
