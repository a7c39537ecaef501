/** Answers are sorted, so that every instance gives the same pages whatever order it learnt things in. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function byPolicy(a: { readonly policy: string }, b: { readonly policy: string }): number {
  return compareText(a.policy, b.policy);
}
