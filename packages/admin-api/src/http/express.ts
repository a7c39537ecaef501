import { lazy } from '@ketone/engine/internal/lazy';

/** Express loads with the first router, so that a worker or a script that only opens a store goes without it. */
export const express = lazy(() => require('express') as typeof import('express'));
