// Runs before `npm run pack`, and when pnpm installs this repository from git.
import { buildRelease } from './release-build.mjs';

buildRelease({ checkTypes: true });
