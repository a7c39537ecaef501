const DAY_MS = 86_400_000;

/** What ended more recently may just be waiting for the next clean-up. */
export function isLongPast(milliseconds: number, now: number): boolean {
  return milliseconds < now - 30 * DAY_MS;
}

export function dayOf(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 10);
}
