import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

/** A fixed list, or a search for what has been typed so far. */
export type Suggestions =
  readonly string[] | ((typed: string, signal: AbortSignal) => Promise<readonly string[]>);

const TYPING_PAUSE_MS = 150;

/** The list of the input with the id `input`. A search runs only while that input has the focus. */
export function SuggestionList(props: { input: string; from: Suggestions; typed: string }): VNode {
  const { input, from, typed } = props;
  const [found, setFound] = useState<readonly string[]>([]);
  // The function is new at each render, and may know more than the last one did.
  const latest = useRef(from);
  latest.current = from;
  useEffect(() => {
    if (typeof from !== 'function') return undefined;
    const element = document.getElementById(input);
    const run = new AbortController();
    // The form works without suggestions, so a failed search is not shown.
    const search = (): void => {
      if (typeof latest.current === 'function')
        latest.current(typed, run.signal).then(setFound, () => undefined);
    };
    const timer = document.activeElement === element ? setTimeout(search, TYPING_PAUSE_MS) : undefined;
    element?.addEventListener('focus', search, { signal: run.signal });
    return () => {
      clearTimeout(timer);
      run.abort();
    };
  }, [typed]);
  return (
    <datalist id={`${input}-list`}>
      {(typeof from === 'function' ? found : from).map((text) => (
        <option key={text} value={text} />
      ))}
    </datalist>
  );
}
