import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';

export interface Load<T> {
  /** The result for the present inputs, once it is there. */
  readonly value: T | undefined;
  /** The last result for any inputs. */
  readonly latest: T | undefined;
  readonly error: unknown;
  readonly reload: () => void;
}

/** Runs `load` whenever the inputs change, and drops the result of a run that has been overtaken. */
export function useLoad<T>(load: (signal: AbortSignal) => Promise<T>, inputs: readonly unknown[]): Load<T> {
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => new AbortController(), [attempt, ...inputs]);
  const [state, setState] = useState<{ run?: AbortController; value?: T; error?: unknown }>({});
  useLayoutEffect(() => {
    const settle = (outcome: typeof state): void => {
      if (!run.signal.aborted) setState(({ value }) => ({ run, value, ...outcome }));
    };
    load(run.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error }),
    );
    return () => run.abort();
  }, [run]);
  const error = state.run === run ? state.error : undefined;
  return {
    value: state.run === run && error === undefined ? state.value : undefined,
    latest: state.value,
    error,
    reload: () => setAttempt((count) => count + 1),
  };
}

export interface Task {
  readonly isBusy: boolean;
  readonly error: unknown;
  readonly setError: (error: unknown) => void;
  /** Does nothing while an earlier run is under way, so that a double click writes once. */
  readonly run: (work: () => Promise<void>) => void;
}

export function useTask(): Task {
  const isRunning = useRef(false);
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(undefined);
  const run = (work: () => Promise<void>): void => {
    if (isRunning.current) return;
    isRunning.current = true;
    setBusy(true);
    setError(undefined);
    work()
      .catch(setError)
      .finally(() => {
        isRunning.current = false;
        setBusy(false);
      });
  };
  return { isBusy, error, setError, run };
}
