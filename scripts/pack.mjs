// Writes the tarballs of what the prepack script has just built. pnpm, unlike npm, turns workspace versions into
// real ones and adds the root's licence.
import { PACKAGES, PNPM, remove, run } from './workspace.mjs';

remove('out');
const filters = PACKAGES.map((name) => `--filter @ketone/${name}`).join(' ');
run(`${PNPM} ${filters} pack --pack-destination out`);
